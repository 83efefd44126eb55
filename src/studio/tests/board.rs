//! The campaign's board.

use super::*;
use crate::model::campaign::{Campaign, Curve, Outline};
use crate::model::origin::{Origin, StoredLevel};
use crate::model::plan::Size;
use crate::studio::board::BoardCommand;

const OPEN: &str = "------------\n-M---------F\nXXXXXXXXXXXX\n";

impl Designer {
    /// With five short levels, which are quick to prove.
    fn at_a_board(home: &Path) -> Self {
        let mut designer = Self::at(home);
        designer.apply(Command::SetSize(Size::flat(30, 16)));
        designer
            .on_board(BoardCommand::SetOutline(Outline { count: 5, ..Outline::default() }, None));
        designer.press_with(Modifiers::COMMAND, Key::R);
        designer.wait_for_text("Level 5: ");
        designer
    }

    fn on_board(&mut self, command: BoardCommand) {
        self.apply(Command::Board(command));
    }

    fn campaign(&self) -> Campaign {
        self.document().run.campaign.clone()
    }

    fn levels(&self) -> Vec<Origin> {
        self.campaign().stages.into_iter().map(|stage| stage.origin).collect()
    }

    fn level_label(&self, place: usize) -> String {
        format!("Level {}: {}", place + 1, self.levels()[place].name())
    }

    fn lay_out_again(&mut self) {
        let before = self.levels();
        self.click("Lay out again");
        self.wait_until("new levels", |designer| designer.levels() != before);
    }

    fn export_campaign(&mut self, folder: &Path) {
        self.press_with(Modifiers::COMMAND, Key::R);
        self.answer_and_wait(folder);
    }

    fn open_and_read(&mut self, path: PathBuf, news: &str) {
        self.apply(Command::OpenFiles(vec![path]));
        self.wait_for_text(news);
    }
}

/// A platformer level of these last rows, as if a designer had drawn it.
fn drawn(name: &str, rows: &str) -> Origin {
    let scratch = tempdir().unwrap();
    let file = scratch.path().join("level.txt");
    fs::write(&file, "------------\n".repeat(16 - rows.lines().count()) + rows).unwrap();
    let (game, mut levels) = games::open_levels(&file).unwrap();
    Origin::Edited(StoredLevel::new(name, game, levels.remove(0).level))
}

fn walled() -> Origin {
    drawn("Walled", &("-----XX-----\n".repeat(14) + "-M---XX----F\nXXXXXXXXXXXX\n"))
}

#[test]
fn levels_are_moved_locked_and_removed_each_in_one_step_and_the_board_is_resumed() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at_a_board(home.path());
    let (fresh, first) = (designer.campaign(), designer.levels());
    assert!(fresh.stages.is_sorted_by_key(|stage| stage.difficulty) && fresh.twins().is_empty());

    designer.press(&[Key::ArrowRight]);
    designer.press_with(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(designer.levels(), [0, 2, 1, 3, 4].map(|at| first[at].clone()));
    let [from, to] =
        [4, 0].map(|at| designer.harness.get_by_label(&designer.level_label(at)).rect().center());
    for (pos, pressed) in [(from, true), (to, false)] {
        designer.harness.event(egui::Event::PointerMoved(pos));
        designer.harness.run_steps(2);
        let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
        designer.harness.event(egui::Event::PointerButton { pos, button, pressed, modifiers });
        designer.harness.run_steps(2);
    }
    assert_eq!(designer.levels(), [4, 0, 2, 1, 3].map(|at| first[at].clone()));
    designer.press(&[Key::Delete]);
    designer.click("gentle");
    designer.click("Lock level 2");
    let changed = designer.campaign();
    assert_eq!((changed.stages.len(), changed.outline.curve), (4, Curve::Gentle));
    (0..5).for_each(|_| designer.press_with(Modifiers::COMMAND, Key::Z));
    assert_eq!(designer.campaign(), fresh);
    (0..5).for_each(|_| designer.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z));

    designer.lay_out_again();
    let again = designer.campaign();
    let is_kept = |at: usize| again.stages[at] == changed.stages[at];
    assert_eq!([0, 1, 2, 3].map(is_kept), [false, true, false, false]);
    designer.close();
    assert_eq!(Designer::at(home.path()).campaign(), again);
}

#[test]
fn a_level_is_swapped_for_a_new_one_or_a_starred_one_and_all_are_played_through() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at_a_board(home.path());
    let (before, mine) = (designer.levels(), drawn("Mine", OPEN));
    designer.apply(Command::ToggleStar(mine.clone()));
    designer.click(&designer.level_label(2));
    designer.press(&[Key::S]);
    designer
        .wait_until("the offers", |it| it.harness.query_all_by_label_contains("Use ").count() == 7);
    designer.harness.get_all_by_label_contains("Use ").next().unwrap().click();
    designer.harness.run_steps(3);
    let swapped = designer.campaign();
    assert!(swapped.stages[2].is_locked && !before.contains(&swapped.stages[2].origin));
    assert!(swapped.twins().is_empty());

    designer.click("Swap…");
    designer.wait_for_text("Use Mine");
    designer.click("Use Mine, edited");
    designer.wait_until("its proof", |it| it.campaign().stages[2].difficulty.is_some());
    assert_eq!(designer.levels()[2], mine);

    designer.click("Play through");
    for level in designer.levels() {
        designer.wait_for("the level", |studio| {
            let attempt = studio.playing.as_ref().and_then(|session| session.attempt.as_ref());
            attempt.is_some_and(|it| it.shown.level.plan() == level.level().plan())
        });
        let next = crate::studio::actions::Action::LaterSeed.command(designer.studio());
        assert_eq!(next.is_none(), level == before[4]);
        next.into_iter().for_each(|next| designer.apply(next));
    }
}

#[test]
fn an_edit_keeps_its_place_and_is_accounted_for_when_it_leaves() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at_a_board(home.path());
    let (old, mine) = (designer.levels()[1].clone(), drawn("Mine", OPEN));
    let studio = designer.harness.state_mut().as_mut().unwrap();
    studio.change(|undo| undo.edit("drawing").follow_edit_on_board(&old, &mine, None));
    designer.wait_until("its proof", |it| it.campaign().stages[1].difficulty.is_some());
    designer.lay_out_again();
    assert_eq!(designer.levels()[1], mine);

    designer.click("Lock level 2");
    designer.lay_out_again();
    designer.wait_for_text("Mine left the board");
    assert_eq!(Some(&designer.document().run.edited[0].level), mine.stored());
}

#[test]
fn levels_are_added_from_the_cards_and_twins_and_unproved_ones_are_marked() {
    let home = tempdir().unwrap();
    let (mut designer, out) = (Designer::at(home.path()), home.path().join("out"));
    let twin = drawn("Twin", &OPEN.replacen("--", "-o", 1));
    for level in [walled(), drawn("Mine", OPEN), twin] {
        designer.on_board(BoardCommand::Add(level));
    }
    designer.apply(Command::ShowNewcomers);
    designer.wait_for_text("Added Twin to the campaign as level 2 of 3, locked.");
    assert!(matches!(designer.studio().view.screen, Screen::Cards));
    designer.on_board(BoardCommand::Add(walled()));
    designer.wait_for_text("Walled is level 3 of the campaign already.");

    designer.press_with(Modifiers::COMMAND, Key::R);
    designer.wait_for_text(
        "Level 3 is not proved, so the campaign cannot be exported. Levels 1 and 2 are near twins.",
    );
    designer.press_with(Modifiers::COMMAND, Key::R);
    designer.answer(&out);
    designer.wait_for_text("Level 3 is not proved, so nothing was written.");
    assert!(!out.exists());

    designer.press(&[Key::Escape, Key::End, Key::Delete]);
    designer.export_campaign(&out);
    let list: serde_json::Value =
        fs::read_to_string(out.join("campaign.json")).unwrap().parse().unwrap();
    assert!(list["levels"][0]["origin"] == "edited" && list["levels"][1]["name"] == "Twin");

    let other_home = tempdir().unwrap();
    let mut other = Designer::at(other_home.path());
    other.open_and_read(out.join("campaign.json"), "a campaign of 2 levels");
    let seen =
        |it: &Designer| Vec::from_iter(it.levels().iter().map(|it| (it.kind(), it.level().plan())));
    assert_eq!(seen(&other), seen(&designer));
}

#[test]
fn an_exported_campaign_opens_as_its_files_are_now_and_that_is_undone() {
    let home = tempdir().unwrap();
    let (mut designer, out) = (Designer::at_a_board(home.path()), home.path().join("out"));
    designer.export_campaign(&out);
    let exported = designer.levels();
    designer.press(&[Key::Delete]);
    let before = designer.campaign();
    let first = files_in(&out).into_iter().find(|it| it.extension().unwrap() == "txt").unwrap();
    fs::write(&first, fs::read_to_string(&first).unwrap().replacen('-', "o", 1)).unwrap();

    designer.open_and_read(out.join("campaign.json"), "It replaces the one on the board");
    assert_eq!(
        (designer.levels()[0].kind(), &designer.levels()[1..]),
        ("imported", &exported[1..])
    );
    assert_ne!(designer.levels()[0].level().plan(), exported[0].level().plan());
    designer.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(designer.campaign(), before);
}

#[test]
fn a_campaign_of_release_1_opens_from_its_files_or_else_from_its_generators() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.click("Islands");
    let list = fixture("version-1/campaign/campaign.json");
    designer.open_and_read(list.clone(), "a campaign of 3 levels");
    let (read, campaign) = (designer.levels(), designer.campaign());
    assert_eq!(
        (designer.document().game.name(), campaign.outline.curve),
        ("platformer", Curve::Gentle)
    );
    assert!(read.iter().all(|level| level.kind() == "imported"));

    // The same list, as if its levels were pictures.
    let text = fs::read_to_string(list).unwrap().replace(".txt", ".png");
    let pictures = home.path().join("campaign.json");
    for row in text.parse::<serde_json::Value>().unwrap()["levels"].as_array().unwrap() {
        image::RgbaImage::new(1, 1).save(home.path().join(row["path"].as_str().unwrap())).unwrap();
    }
    fs::write(&pictures, &text).unwrap();
    designer.open_and_read(pictures.clone(), "it is a PNG picture, and no generator called");
    assert_eq!(designer.campaign(), campaign);

    designer.open_and_read(fixture("version-1/campaign/generators.json"), "Opened a database");
    designer.open_and_read(pictures.clone(), "It has 3 levels made again here");
    for (made, read) in designer.levels().iter().zip(read) {
        assert_eq!((made.kind(), made.level().plan()), ("generated", read.level().plan()));
    }
    fs::write(&pictures, text.replace("platformer", "own-voyage")).unwrap();
    designer.open_and_read(pictures, "open its definition first");
}

#[test]
fn a_merge_brings_edited_levels_and_the_campaign_or_says_that_it_stays_behind() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    let theirs = Database::open(&fixture("version-2/campaign.json"), &games::Registry).unwrap();
    let merge = || Command::Finish(Box::new(crate::studio::dialogs::Done::Merge(theirs.clone())));
    let run = theirs.run.as_ref().unwrap();
    designer.apply(merge());
    designer.wait_for_text("1 edited level and 3 campaign levels");
    assert_eq!(
        (&designer.campaign(), &designer.document().run.edited),
        (&run.campaign, &run.edited)
    );

    designer.on_board(BoardCommand::Remove(0));
    designer.apply(merge());
    designer.wait_for_text("Its campaign stays behind");
    designer.press_with(Modifiers::COMMAND, Key::N);
    assert_eq!(designer.campaign().stages, run.campaign.stages[1..]);
}

#[test]
fn an_export_over_an_earlier_one_sets_its_unused_levels_aside_and_keeps_the_locks() {
    let home = tempdir().unwrap();
    let (mut designer, out) = (Designer::at_a_board(home.path()), home.path().join("out"));
    designer.export_campaign(&out);
    let (count, files) = (designer.levels().len(), files_in(&out));
    designer.on_board(BoardCommand::Remove(count - 1));
    designer.on_board(BoardCommand::ToggleLock(0));
    designer.press_with(Modifiers::COMMAND, Key::R);
    designer.answer(&out);
    designer.wait_for_text("already exists");
    designer.click("Replace");
    designer.wait_for_text("Moved 1 level of the campaign that was there");
    let moved = files_in(&out.join("earlier/1"));
    assert_eq!((moved.len(), files.iter().filter(|file| !file.exists()).count()), (2, 2));

    designer.on_board(BoardCommand::ToggleLock(0));
    designer.open_and_read(out.join("campaign.json"), "It replaces the one on the board");
    assert!(designer.campaign().stages[0].is_locked);
}
