//! The labyrinth's modules and the islands' presets, in the whole studio.

use super::*;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::{GROUND, ModuleSet};
use crate::games::labyrinth::space::voxel;

fn in_game(home: &Path, title: &str) -> Designer {
    let mut designer = Designer::at(home);
    designer.click(title);
    designer
        .wait_for("its run", |studio| studio.document().is_some_and(|it| it.game.title() == title));
    designer
}

#[test]
fn a_draft_of_modules_outlives_the_studio_and_saving_it_keeps_the_run() {
    let home = tempdir().unwrap();
    let mut designer = in_game(home.path(), "Labyrinth");
    let settings = crate::model::run::Settings { screen: false, ..Default::default() };
    designer.apply(Command::SetSettings(settings));
    designer.breed_by_keys();
    designer.wait_for("a level", |studio| studio.shown_origin().is_some());
    designer.press(&[Key::K, Key::L]);
    for label in
        ["Tools", "Edit modules…", "New", "Exit east: closed", "gold", "Layer to paint on", "Close"]
    {
        designer.click(label);
    }
    let before = designer.document().run.clone();
    designer.close();

    let mut designer = in_game(home.path(), "Labyrinth");
    designer.click("Tools");
    designer.click("Edit modules…");
    designer.harness.get_by_label("Module my-room");
    designer.click("Save modules");
    designer.wait_for("the editor to close", |studio| studio.dialog.is_none());
    let text = designer.document().to_database().to_text().unwrap();
    let run = Database::parse(&text, &games::Registry).unwrap().run.unwrap();
    assert_eq!((run.generations.len(), run.drafts.len(), run.starred.len()), (2, 0, 1));
    assert_eq!((&run.starred, &run.kept[0]), (&before.starred, &run.members()[0]));
    let room = ModuleSet::of(&run.members()[11]).modules().iter().find(|it| it.name == "my-room");
    let painted = room.map(|room| (room.sides().to_string(), room.grid.at(voxel(6, 6, GROUND))));
    assert_eq!(painted, Some(("NE".to_owned(), Material::Gold)));
    designer.wait_for_text("Child of");

    designer.apply(Command::Undo);
    assert_eq!(
        (&designer.document().run.drafts, &designer.cards()[..]),
        (&before.drafts, before.members())
    );
}

#[test]
fn a_preset_is_chosen_from_a_menu_and_adds_no_generation() {
    let home = tempdir().unwrap();
    let mut designer = in_game(home.path(), "Islands");
    for _ in 0..2 {
        designer.apply(Command::Back);
        designer.harness.run_steps(3);
        designer.click("Tools");
        designer.click("The thesis's parameters");
        assert_eq!(designer.studio().subject().unwrap().name, "The thesis's parameters");
    }
    let run = &designer.document().run;
    assert_eq!((run.generations.len(), run.kept.len()), (1, 1));
}

#[test]
fn an_island_of_the_designers_own_is_added_to_the_run() {
    let home = tempdir().unwrap();
    let mut designer = in_game(home.path(), "Islands");
    designer.click("Tools");
    designer.click("Your islands…");
    designer.click("Use in this run");
    designer.wait_for("the dialog to close", |studio| studio.dialog.is_none());
    let text = designer.document().to_database().to_text().unwrap();
    let run = Database::parse(&text, &games::Registry).unwrap().run.unwrap();
    let own = games::islands::designs::adding::own_designs(&run.members()[11..]);
    assert_eq!(&*own[0].name, "My Island");
}
