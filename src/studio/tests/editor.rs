//! Editing a level, by the pointer and by keys.

use egui::{Event, PointerButton, Pos2};

use super::*;
use crate::model::origin::Origin;
use crate::model::region::Square;
use crate::studio::editor::place_of;

const FLAT: [&str; 2] = ["-M--------------------F-", "XXXXXXXXXXXXXXXXXXXXXXXX"];

impl Designer {
    /// In the editor, on flat ground under eight rows of sky.
    fn editing_a_file(scratch: &Path) -> Self {
        let file = scratch.join("Flat.txt");
        fs::write(&file, "-\n".repeat(8) + &FLAT.join("\n")).unwrap();
        let mut designer = Self::at(&scratch.join("home"));
        designer.apply(Command::OpenFiles(vec![file]));
        designer.wait_for("the file", |studio| matches!(studio.view.screen, Screen::File(_)));
        designer.edit();
        designer
    }

    fn edit(&mut self) {
        self.press(&[Key::E]);
        self.wait_for("the brushes", |it| it.editor.as_ref().is_some_and(|it| it.has_brushes()));
        self.wait_for_verdict();
    }

    /// Whether the level in the editor is proved.
    fn wait_for_verdict(&mut self) -> bool {
        self.wait_for("the verdict", |studio| studio.shown_level().is_some());
        self.studio().shown_level().unwrap().unwrap().difficulty.is_some()
    }

    fn rows(&self) -> Vec<String> {
        self.studio().shown_origin().unwrap().level().plan().rows(self.document().game.legend())
    }

    fn drag(&mut self, button: PointerButton, from: Square, to: Square) {
        let [from, to] = [from, to].map(|square| place_of(&self.harness.ctx, square));
        let click = |pos: Pos2, pressed| Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: Modifiers::NONE,
        };
        for event in [
            Event::PointerMoved(from),
            click(from, true),
            Event::PointerMoved(to),
            click(to, false),
        ] {
            self.harness.event(event);
            self.harness.step();
        }
        self.harness.run_steps(2);
    }
}

#[test]
fn a_level_is_broken_repaired_and_exported_with_its_proof() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    designer.drag(PointerButton::Primary, (10, 0), (10, 8));
    assert!(!designer.wait_for_verdict());
    let broken = designer.rows();

    designer.click("Repair");
    designer.wait_for_text("with 1 cell changed");
    assert_eq!(designer.rows(), broken, "a repair is shown before it is taken");
    designer.click("Take the repair");
    assert!(designer.wait_for_verdict());

    let out = scratch.path().join("out");
    designer.click("Export…");
    designer.answer_and_wait(&out);
    let [keys, level] = &files_in(&out)[..] else { panic!("one level and its replay") };
    assert_eq!(fs::read_to_string(level).unwrap(), designer.rows().join("\n") + "\n");
    let level = games::open_levels(level).unwrap().1.remove(0).level;
    assert_eq!(level.replay(&fs::read_to_string(keys).unwrap()).unwrap().status, Status::Finished);
}

#[test]
fn each_tool_does_its_work_and_is_one_step_to_undo() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    let row = |designer: &Designer| designer.rows()[5].clone();
    let (left, right) = (PointerButton::Primary, PointerButton::Secondary);

    designer.click("Brick");
    designer.press(&[Key::R]);
    designer.drag(left, (3, 4), (7, 5));
    designer.drag(right, (5, 4), (5, 5));
    assert_eq!(row(&designer), "---SS-SS----------------");
    designer.press(&[Key::I]);
    designer.drag(left, (0, 9), (0, 9));
    designer.press(&[Key::F]);
    designer.drag(left, (6, 4), (6, 4));
    assert_eq!(row(&designer), "---SS-XX----------------");

    designer.press(&[Key::S]);
    designer.drag(left, (3, 4), (4, 5));
    designer.drag(left, (3, 4), (10, 4));
    designer.press(&[Key::ArrowRight]);
    assert_eq!(row(&designer), "------XX---SS-----------");
    designer.harness.event(Event::Copy);
    designer.harness.run_steps(2);
    designer.click("Paste");
    designer.drag(left, (17, 5), (17, 5));
    assert_eq!(row(&designer), "------XX---SS---SS------");

    designer.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(row(&designer), "------XX---SS-----------");
    (0..8).for_each(|_| designer.press_with(Modifiers::COMMAND, Key::Z));
    assert_eq!(designer.rows()[8..], FLAT);
    assert!(designer.document().run.edited.is_empty(), "a level that is as it was is not listed");
}

#[test]
fn an_edited_level_keeps_its_star_its_pins_and_its_generator_in_the_run() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.wait_for_text("Proved");
    designer.edit();
    let before = designer.rows();
    designer.press(&[Key::S]);
    designer.drag(PointerButton::Primary, (0, 0), (20, 15));
    designer.press(&[Key::K, Key::L]);
    designer.click("Re-roll the rest");
    designer.wait_until("the re-roll", |designer| designer.rows() != before);
    assert!(designer.wait_for_verdict());
    let after = designer.rows();
    assert!(before.iter().zip(&after).all(|(before, after)| before[..21] == after[..21]));
    designer.close();

    let mut designer = Designer::at(home.path());
    let run = designer.document().run.clone();
    assert_eq!(run.starred, [Origin::Edited(run.edited[0].level.clone())]);
    assert_eq!(
        (run.edited[0].pins.len(), run.edited[0].generator.as_ref()),
        (1, run.members().first())
    );
    designer.press(&[Key::Num6]);
    designer.click(&format!("{}, edited", run.edited[0].level.name));
    assert_eq!(designer.rows(), after);

    designer.click("Breed from this");
    designer.wait_for("the search", |studio| studio.editor.is_none() && studio.breeding.is_some());
}

#[test]
fn every_game_can_be_painted_on_and_played_from_the_editor() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    for game in games::all() {
        designer.click(game.title());
        designer.wait_for_text("Proved");
        designer.edit();
        let before = designer.rows();
        designer.press(&[Key::R]);
        designer.drag(PointerButton::Secondary, (4, 4), (20, 15));
        designer.drag(PointerButton::Primary, (6, 6), (14, 12));
        assert_ne!(designer.rows(), before, "{}", game.name());

        designer.press(&[Key::P]);
        designer.wait_for("play", |studio| {
            studio.playing.as_ref().is_some_and(|it| it.attempt.is_some())
        });
        designer.press(&[Key::Escape]);
        assert!(designer.studio().editor.is_some());
        designer.press(&[Key::Escape]);
        assert_eq!(
            (designer.studio().editor.is_some(), designer.document().run.edited.len()),
            (false, 1)
        );
    }
}

#[test]
fn an_opened_file_is_followed_through_a_bad_save_and_a_good_one() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    designer.press(&[Key::Escape]);
    designer.wait_for_text("Proved");

    let file = scratch.path().join("Flat.txt");
    fs::write(&file, "M-Z\nXXX\n").unwrap();
    designer.wait_for_text("as it was before that change");
    assert_eq!(designer.rows()[8..], FLAT);
    fs::write(&file, "-\n".repeat(8) + FLAT[0] + "\nXXX------------------XXX").unwrap();
    designer.wait_for("the verdict", |studio| {
        studio.shown_level().is_some_and(|it| it.unwrap().difficulty.is_none())
    });
    assert!(designer.studio().notices.iter().all(|notice| !notice.is_problem));
}

#[test]
fn a_star_and_a_stage_that_were_given_in_the_editor_follow_through_undo_and_redo() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    designer.press(&[Key::L]);
    designer.click("Add to campaign");
    designer.wait_for_text("In the campaign");
    designer.drag(PointerButton::Primary, (10, 8), (10, 8));
    designer.press_with(Modifiers::COMMAND, Key::Z);
    designer.press_with(Modifiers::COMMAND, Key::Y);
    assert!(designer.wait_for_verdict());
    let run = &designer.document().run;
    let (edit, stage) = (Origin::Edited(run.edited[0].level.clone()), &run.campaign.stages[0]);
    assert_eq!((&run.starred[0], &stage.origin, stage.difficulty.is_some()), (&edit, &edit, true));
}

#[test]
fn a_star_from_before_stays_on_the_original() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    designer.press(&[Key::Escape, Key::L]);
    let starred = designer.document().run.starred.clone();
    designer.edit();
    designer.press_with(Modifiers::COMMAND, Key::A);
    designer.press(&[Key::K, Key::B]);
    designer.drag(PointerButton::Primary, (10, 0), (10, 8));
    assert_eq!((starred.len(), &designer.document().run.starred), (1, &starred));

    // A repair that is only proposed is not what is played.
    designer.wait_for_verdict();
    designer.click("Unpin all");
    designer.click("Repair");
    designer.wait_for_text("Take the repair");
    designer.press(&[Key::P]);
    assert!(!designer.wait_for_verdict());
}

#[test]
fn an_edited_level_follows_its_definition_even_to_a_new_name_and_the_run_opens_again() {
    let scratch = tempdir().unwrap();
    let (home, file) = (scratch.path().join("home"), scratch.path().join("game.toml"));
    let text = games::own::OwnGame::example("dungeon").unwrap().definition.text.clone();
    fs::write(&file, &text).unwrap();
    let mut designer = Designer::at(&home);
    designer.apply(Command::OpenFiles(vec![file.clone()]));
    designer.wait_for("the game", |studio| studio.tab().game.title() == "Dungeon");
    designer.wait_for_text("Proved");
    designer.edit();
    designer.drag(PointerButton::Secondary, (1, 1), (20, 1));
    let rows = designer.rows();

    fs::write(&file, text.replace("#93a57c", "#cc5599")).unwrap();
    designer.wait_for_text("Edited levels follow the new rules too");
    assert_eq!(designer.rows(), rows);
    designer.wait_for_verdict();
    designer.drag(PointerButton::Secondary, (1, 2), (20, 2));
    let rows = designer.rows();

    fs::write(&file, text.replace("\"Dungeon\"", "\"Crypt\"")).unwrap();
    designer.wait_for_text("Reloaded Crypt");
    let saved = designer.document().to_database().to_text().unwrap();
    let run = Database::parse(&saved, &games::Registry).unwrap().run.unwrap();
    assert_eq!(run.edited, designer.document().run.edited);
    assert_eq!(run.edited[0].level.game.title(), "Crypt");
    assert_eq!(run.edited[0].level.level.plan().rows(designer.document().game.legend()), rows);
}

#[test]
fn a_name_that_is_still_being_typed_is_kept_on_leaving() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    designer.harness.get_by_role_and_label(Role::TextInput, "Name").click();
    designer.harness.run_steps(2);
    designer.press_with(Modifiers::COMMAND, Key::A);
    designer.harness.event(Event::Text("Lobby".to_owned()));
    designer.harness.run_steps(2);
    designer.click("‹ Back");
    assert!(designer.studio().editor.is_none());
    assert_eq!(designer.document().run.edited[0].level.name, "Lobby");
}

#[test]
fn a_level_is_drawn_on_by_keys_alone_and_the_edit_is_not_lost_from_sight() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    let ground = |designer: &Designer| designer.rows().concat().matches('X').count();
    let before = ground(&designer);
    designer.press(&[Key::ArrowUp]);
    designer.harness.key_down(Key::D);
    designer.press(&[Key::ArrowRight, Key::ArrowRight]);
    designer.harness.event(Event::PointerMoved(place_of(&designer.harness.ctx, (2, 2))));
    designer.harness.run_steps(2);
    designer.harness.key_up(Key::D);
    designer.press(&[Key::ArrowRight]);
    assert_eq!(ground(&designer), before + 3);

    designer.press(&[Key::Period, Key::D]);
    assert!(designer.rows().concat().contains("XXX#"), "{:#?}", designer.rows());
    designer.press(&[Key::Escape]);
    designer.wait_for_text("is in the side panel's Levels tab");
}

#[test]
fn export_takes_the_repair_that_is_on_show() {
    let scratch = tempdir().unwrap();
    let mut designer = Designer::editing_a_file(scratch.path());
    designer.drag(PointerButton::Primary, (10, 0), (10, 8));
    assert!(!designer.wait_for_verdict());
    designer.click("Repair");
    designer.wait_for_text("with 1 cell changed");
    designer.click("Export…");
    assert!(designer.wait_for_verdict());
}
