use egui::{Event, PointerButton};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::*;
use crate::games::labyrinth::Labyrinth;
use crate::games::labyrinth::entity::{Entity, Spawner};
use crate::games::labyrinth::level::LabyrinthLevel;
use crate::games::labyrinth::material::{Material, Theme};
use crate::games::labyrinth::modules::{Module, ModuleSet, Role};
use crate::games::labyrinth::space::voxel;
use crate::kit::job::Job;
use crate::model::level::{Effort, Level, Outcome};

fn document() -> Document {
    Document::fresh(&Labyrinth::default(), 0, &Job::default()).unwrap()
}

fn editor() -> Harness<'static, Option<Editor>> {
    let document = document();
    let frame = move |ui: &mut Ui, editor: &mut Option<Editor>| {
        theme::install(ui.ctx());
        editor.show(ui, &document, &Workers::new(ui.ctx()));
    };
    Harness::builder().with_size(vec2(1000.0, 610.0)).build_ui_state(frame, None)
}

fn click(harness: &mut Harness<Option<Editor>>, labels: &[&str]) {
    for label in labels {
        harness.get_by_label(label).click();
        harness.run_steps(3);
    }
}

fn module(harness: &Harness<Option<Editor>>) -> Module {
    harness.state().as_ref().unwrap().draft.page().module.clone()
}

fn right_click(harness: &mut Harness<Option<Editor>>, modifiers: Modifiers) {
    harness
        .get_by_label("Layer to paint on")
        .click_button_modifiers(PointerButton::Secondary, modifiers);
    harness.run_steps(3);
}

#[test]
fn an_exit_that_fails_shows_at_once_and_undo_mends_it() {
    let mut harness = editor();
    click(&mut harness, &["New", "Exit up: closed", "air", "Layer to paint on"]);
    harness.get_by_label("Exit up: works");
    (0..4).for_each(|_| harness.key_press(Key::PageUp));
    harness.run_steps(9);
    click(&mut harness, &["Layer to paint on"]);
    harness.get_by_label("Exit up: fails");
    harness.get_by_label("The up exit needs a ladder at 6,6,7.");
    click(&mut harness, &["Undo"]);
    harness.get_by_label("Exit up: works");
}

#[test]
fn a_right_click_erases_whatever_is_chosen() {
    let (mut harness, at) = (editor(), voxel(6, 6, GROUND));
    let column = |harness: &Harness<_>| {
        let module = module(harness);
        (module.spawners.len(), [0, 4].map(|up| module.grid.at(at.above(up))))
    };
    click(&mut harness, &["New", "Exit up: closed", "bat", "Layer to paint on"]);
    assert_eq!(column(&harness), (1, [Material::Ladder; 2]));
    right_click(&mut harness, Modifiers::NONE);
    assert_eq!(column(&harness), (0, [Material::Ladder; 2]));
    right_click(&mut harness, Modifiers::NONE);
    assert_eq!(column(&harness), (0, [Material::Air, Material::Ladder]));
    click(&mut harness, &["Layer to paint on"]);
    right_click(&mut harness, Modifiers::SHIFT);
    assert_eq!(column(&harness), (0, [Material::Air; 2]));
}

#[test]
fn a_spawner_is_put_together_and_told_in_words() {
    let mut harness = editor();
    click(&mut harness, &["New", "coins", "Or instead…", "Gem", "Layer to paint on"]);
    let mut spawner = module(&harness).spawners.remove(0);
    assert_eq!(spawner.choices, [(Entity::Coins, 1), (Entity::Gem, 1)]);
    (spawner.chance, spawner.choices[0].1) = (50, 3);
    assert_eq!(
        Paint::Spawner(spawner).in_words(),
        "coins (75%) or gem (25%), in 50% of these rooms"
    );
}

#[test]
fn escape_ends_a_walk_and_is_used_up() {
    let mut harness = editor();
    click(&mut harness, &["Walk this room"]);
    harness.get_by_label_contains("Walking reliquary");
    let (key, modifiers) = (Key::Escape, Modifiers::NONE);
    harness.event(Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers });
    harness.step();
    assert!(!harness.ctx.input(|input| input.key_pressed(key)));
    harness.run_steps(2);
    harness.get_by_label("Walk this room");
}

#[test]
fn every_built_in_room_can_be_walked_to_its_portal() {
    for module in ModuleSet::shipped().modules().iter().filter(|it| !it.exits.is_empty()) {
        let level = LabyrinthLevel::new(walk::course_round(module).unwrap());
        let played = level.play_through(Effort::Thorough, &Job::default());
        assert_eq!(played.outcome, Outcome::Finished, "{}", module.name);
    }
}

#[test]
fn another_theme_gives_its_stone_and_leaves_the_rest() {
    let room = |theme: Theme, floor| {
        let mut room = Module::blank("room".to_owned(), theme, Role::Ordinary);
        room.grid.set(voxel(4, 4, 2), floor);
        room.grid.set(voxel(5, 4, 2), Material::Gold);
        room
    };
    let mut changed = room(Theme::Temple, Material::Marble);
    edits::set_theme(&mut changed, Theme::Foundry);
    assert_eq!(changed, room(Theme::Foundry, Material::Slate));
}

#[test]
fn any_exits_of_a_bare_room_can_be_opened_and_closed_again() {
    for role in [Role::Ordinary, Role::SetPiece] {
        let mut room = Module::blank("room".to_owned(), Theme::Grotto, role);
        let exits: Vec<_> = room.possible_exits().filter(|exit| exit.cell.z == 0).collect();
        for &exit in exits.iter().chain(&exits[1..]) {
            edits::toggle_exit(&mut room, exit);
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
    assert_eq!((draft.to_text(), draft.can_undo()), (None, false));
    draft.redo();
    assert_eq!(draft.modules(), painted);
}

#[test]
fn a_draft_with_faults_is_read_back_and_takes_no_name_that_would_stop_that() {
    let mut draft = Draft::new(ModuleSet::shipped());
    draft.turn_to(5);
    draft.edit(|module| module.spawners.push(Spawner::certain(voxel(0, 0, 0), Entity::Bat)));
    assert!(["", "a/b", "reliquary"].iter().all(|name| draft.rename(name).is_err()));
    draft.rename("höhle").unwrap();
    let (back, has_same_source) =
        Draft::resumed(ModuleSet::shipped(), &draft.to_text().unwrap()).unwrap();
    assert_eq!((back.modules(), back.current(), has_same_source), (draft.modules(), 5, true));
    assert_eq!(back.page().faults.len(), 1);
}

#[test]
fn saving_leaves_another_set_of_the_designers_alone_and_says_so() {
    let renamed = |name| {
        let mut draft = Draft::new(ModuleSet::shipped());
        draft.rename(name).unwrap();
        draft
    };
    let saved =
        |draft: Draft, document: &Document| match saving::adopt(&draft, document, &Job::default())
            .unwrap()
        {
            Command::CarryOver { document, news, .. } => (*document, news),
            _ => panic!("saving carries the run over"),
        };
    let mut mixed = document();
    mixed.run.kept.push(saved(renamed("first"), &mixed).0.run.members()[0].clone());
    let (Document { run, .. }, news) = saved(renamed("second"), &mixed);
    let names =
        [&run.kept[0], &run.members()[0]].map(|it| ModuleSet::of(it).modules()[0].name.clone());
    assert_eq!(names, ["first", "second"]);
    assert!(news.contains("except 1 generator with another set"), "{news}");
}
