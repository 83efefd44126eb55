use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::*;
use crate::games;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::space::voxel;

fn editor() -> Harness<'static, Option<Database>> {
    let (document, mut tool) =
        (Document::fresh(&Labyrinth::default(), 0, &Default::default()).unwrap(), (EDITOR.open)());
    let frame = move |ui: &mut Ui, saved: &mut Option<Database>| {
        theme::install(ui.ctx());
        *saved = saved.take().or_else(|| tool.show(ui, &document, &Workers::new(ui.ctx())));
    };
    Harness::builder().with_size(vec2(960.0, 500.0)).build_ui_state(frame, None)
}

fn click(harness: &mut Harness<Option<Database>>, label: &str) {
    harness.get_by_label(label).click();
    harness.run_steps(3);
}

#[test]
fn a_room_of_ones_own_is_painted_and_saved_into_the_database() {
    let mut harness = editor();
    for label in ["New", "Exit east: closed", "gold", "Layer to paint on", "Save into the database"]
    {
        click(&mut harness, label);
    }
    while harness.state().is_none() {
        assert!(harness.query_by_label_contains("odule my-room").is_none());
        harness.step();
    }

    let reopened =
        Database::parse(&harness.state().as_ref().unwrap().to_text().unwrap(), &games::Registry)
            .unwrap();
    let modules = labyrinth::modules_of(&reopened.listed()[11]).modules();
    let room = modules.iter().find(|module| module.name == "my-room").unwrap();
    assert_eq!(
        (room.sides().to_string(), room.grid.at(voxel(6, 6, GROUND))),
        ("NE".to_owned(), Material::Gold)
    );
}

#[test]
fn an_exit_that_fails_shows_at_once_and_undo_mends_it() {
    let mut harness = editor();
    for label in ["New", "Exit up: closed", "air", "Layer to paint on"] {
        click(&mut harness, label);
    }
    harness.get_by_label("Exit up: works");
    (0..4).for_each(|_| harness.key_press(Key::PageUp));
    harness.run_steps(9);
    click(&mut harness, "Layer to paint on");
    harness.get_by_label("Exit up: fails");
    harness.get_by_label("The up exit needs a ladder at 6,6,7.");
    click(&mut harness, "Undo");
    harness.get_by_label("Exit up: works");
}

#[test]
fn any_exits_of_a_bare_room_can_be_opened_and_closed_again() {
    for role in [Role::Ordinary, Role::SetPiece] {
        let mut room = Module::blank("room".to_owned(), Theme::Grotto, role);
        let exits: Vec<_> = room.possible_exits().filter(|exit| exit.cell.z == 0).collect();
        for &exit in exits.iter().chain(&exits[1..]) {
            draft::toggle_exit(&mut room, exit);
            assert_eq!(room.faults(), [], "{exit}");
        }
    }
}

#[test]
fn a_stroke_is_one_step_to_undo() {
    let mut draft = Draft::new(ModuleSet::shipped());
    (1..4).for_each(|x| draft.edit(|module| module.grid.set(voxel(x, 1, 4), Material::Gold)));
    let painted = draft.modules();
    draft.undo();
    assert_eq!((draft.modules().as_slice(), draft.can_undo()), (draft.source.modules(), false));
    draft.redo();
    assert_eq!(draft.modules(), painted);
}
