//! The studio as a designer uses it: by clicks on labels and by keys, without a window.

mod board;
mod cards;
mod editor;
mod exports;
mod genes;
mod hints;
mod losing_nothing;
mod messages;
mod own_game;
mod playtest;
mod runs;
mod steering;
mod voxel_games;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Key, Modifiers, Role, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::tempdir;

use super::apply::Steering;
use super::command::Command;
use super::state::{Document, Screen, Studio};
use crate::games;
use crate::kit::rules::Status;
use crate::model::generator::Generator;
use crate::model::wish::{Topic, Way, Wish};
use crate::store::Database;

struct Designer {
    harness: Harness<'static, Option<Studio>>,
}

impl Designer {
    fn at(folder: &Path) -> Self {
        let folder = folder.to_owned();
        let frame = move |ui: &mut egui::Ui, studio: &mut Option<Studio>| {
            studio.get_or_insert_with(|| Studio::new(ui.ctx(), Some(folder.clone()), 0)).frame(ui);
        };
        let harness = Harness::builder()
            .with_size(vec2(1024.0, 640.0))
            .with_step_dt(0.1)
            .build_ui_state(frame, None);
        let mut designer = Self { harness };
        designer.wait_for("the run", |studio| studio.document().is_some());
        designer
    }

    fn studio(&self) -> &Studio {
        self.harness.state().as_ref().unwrap()
    }

    fn document(&self) -> &Document {
        self.studio().document().unwrap()
    }

    fn cards(&self) -> Vec<Generator> {
        self.studio().shown().to_vec()
    }

    fn apply(&mut self, command: Command) {
        self.harness.state_mut().as_mut().unwrap().apply(command);
    }

    fn wait_until(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) {
        self.step_until(what, is_done);
        self.harness.run_steps(3);
    }

    /// The limit only turns a hang into a failure.
    fn step_until(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) {
        let started = Instant::now();
        while !is_done(self) {
            assert!(started.elapsed() < Duration::from_secs(120), "gave up waiting for {what}");
            self.harness.step();
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    fn wait_for(&mut self, what: &str, is_done: impl Fn(&Studio) -> bool) {
        self.wait_until(what, |designer| is_done(designer.studio()));
    }

    fn wait_for_text(&mut self, text: &str) {
        self.wait_until(text, |designer| {
            designer.harness.query_all_by_label_contains(text).next().is_some()
        });
    }

    fn click(&mut self, label: &str) {
        self.harness.get_by_label(label).click();
        self.harness.run_steps(3);
    }

    fn click_card(&mut self, number: usize) {
        self.click(&format!("Card {number}: {}", self.cards()[number].name));
    }

    fn press(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.press_with(Modifiers::NONE, key));
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.harness.run_steps(3);
    }

    /// Types over the text that a dialog suggests, and presses Enter.
    fn answer(&mut self, text: impl AsRef<Path>) {
        self.harness.event(egui::Event::Text(text.as_ref().display().to_string()));
        self.harness.run_steps(2);
        self.press(&[Key::Enter]);
    }

    fn answer_and_wait(&mut self, path: &Path) {
        self.answer(path);
        self.wait_for("the dialog to close", |studio| studio.dialog.is_none());
    }

    fn breed_by_keys(&mut self) {
        let before = self.document().run.generations.len();
        self.press(&[Key::Space, Key::ArrowRight, Key::Space, Key::Enter]);
        self.wait_until("children", |designer| designer.document().run.generations.len() > before);
    }

    /// Waits until the studio has by itself written what is on its cards, with nothing closed.
    fn wait_for_autosave(&mut self, path: &Path) {
        let saved = || Database::open(path, &games::Registry).map(|saved| saved.listed().to_vec());
        self.wait_until("the autosave", |designer| {
            saved().is_ok_and(|saved| saved == designer.cards())
        });
    }

    /// As when the program ends: the run is saved, and no writing thread still holds its slot.
    fn close(self) {
        self.close_slot("run-1");
    }

    fn close_slot(self, slot: &str) {
        let studio = self.studio();
        studio.finish_saving();
        let lock = studio
            .folder
            .as_ref()
            .unwrap()
            .join(studio.tab().game.name())
            .join(format!("{slot}.lock"));
        drop(self);
        std::fs::File::open(lock).unwrap().lock().unwrap();
    }
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

#[test]
fn click_breed_inspect_play_save_and_load() {
    let (home, other_home) = (tempdir().unwrap(), tempdir().unwrap());
    let mut designer = Designer::at(home.path());
    let parents = designer.cards();
    assert_eq!(parents.len(), 12);

    designer.click_card(1);
    designer.click_card(4);
    designer.click("Breed from 2 parents");
    designer.wait_for("ratings", |studio| {
        studio
            .document()
            .unwrap()
            .run
            .generations
            .get(1)
            .is_some_and(|children| children.summary.is_some())
    });
    let children = designer.cards();
    assert!(children.len() == 12 && children.iter().all(|child| child.parents == [1, 4]));

    designer.harness.get_by_label(&format!("Card 2: {}", children[2].name)).click_secondary();
    designer.wait_for_text("Seed 9");
    designer.harness.get_by_label(&format!("Child of {} and {}", parents[1].name, parents[4].name));

    designer.click("Play");
    let progress =
        |studio: &Studio| Some(studio.playing.as_ref()?.attempt.as_ref()?.view().progress());
    designer.wait_for("the level", |studio| progress(studio).is_some());
    let at_start = progress(designer.studio());
    designer.harness.key_down(Key::ArrowRight);
    designer.harness.run_steps(3);
    designer.harness.key_up(Key::ArrowRight);
    assert!(progress(designer.studio()) > at_start);
    designer.press(&[Key::R]);
    assert_eq!(progress(designer.studio()), at_start);
    designer.press(&[Key::Escape, Key::Escape]);
    assert!(matches!(designer.studio().view.screen, Screen::Cards));

    let file = home.path().join("my run.json");
    designer.press_with(Modifiers::COMMAND, Key::S);
    designer.answer_and_wait(&file);

    let mut later = Designer::at(other_home.path());
    later.press_with(Modifiers::COMMAND, Key::O);
    later.answer_and_wait(&file);
    assert_eq!(later.cards(), children);
    later.click("Generation 0");
    assert_eq!(later.cards(), parents);
}

#[test]
fn the_level_just_watched_is_the_one_exported() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.harness.get_by_role_and_label(Role::TextInput, "Seed").focus();
    designer.press_with(Modifiers::COMMAND, Key::A);
    designer.answer("41");
    designer.press(&[Key::W]);
    designer.wait_for_text("Seed 41");
    designer.press(&[Key::N, Key::Plus, Key::Plus, Key::Plus]);
    designer.wait_for("the flag", |studio| {
        let attempt = studio.playing.as_ref().and_then(|session| session.attempt.as_ref());
        attempt.is_some_and(|attempt| attempt.view().status() == Status::Finished)
    });
    let watched = designer.studio().shown_level().unwrap().unwrap();
    designer.press(&[Key::L, Key::Escape]);
    assert_eq!(designer.document().run.starred[0].address().unwrap().seed, 42);

    let folder = home.path().join("levels");
    designer.click("Export…");
    designer.answer_and_wait(&folder);
    let [keys, level] = &files_in(&folder)[..] else { panic!("one level and its replay") };
    let exported = games::open_levels(level).unwrap().1.remove(0).level;
    assert_eq!(exported.plan(), watched.level.plan());
    assert_eq!(
        exported.replay(&fs::read_to_string(keys).unwrap()).unwrap().status,
        Status::Finished
    );
}

#[test]
fn breeding_after_undo_makes_a_branch() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    let parents = designer.cards();
    designer.breed_by_keys();
    let first_litter = designer.cards();

    designer.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((designer.cards(), designer.document().run.marked.len()), (parents.clone(), 2));
    designer.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(designer.cards(), first_litter);

    designer.press_with(Modifiers::COMMAND, Key::Z);
    designer.click("Breed from 2 parents");
    designer.wait_for_text("+1");
    assert_ne!(designer.cards(), first_litter);
    designer.click("+1");
    designer.click(&format!("Generation 1: children of {} + {}", parents[0].name, parents[1].name));
    assert_eq!(designer.cards(), first_litter);
}

#[test]
fn a_kept_generator_is_renamed_bred_from_again_and_exported() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.click("Keep card 0");
    designer.press(&[Key::F2]);
    designer.answer("Old Faithful");
    designer.click("Twelve new ones");
    assert!(designer.cards().iter().all(|card| !designer.document().is_kept(card)));

    designer.click_card(3);
    designer.click("Kept: 1");
    designer.click("Card 0: Old Faithful");
    designer.click("Breed from 2 parents");
    designer.wait_for_text("and Old Faithful");

    let file = home.path().join("kept.json");
    designer.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
    designer.answer_and_wait(&file);
    assert_eq!(
        Database::open(&file, &games::Registry).unwrap().listed(),
        designer.document().run.kept
    );
}

#[test]
fn the_run_resumes_and_a_second_studio_leaves_it_alone() {
    let home = tempdir().unwrap();
    let mut first = Designer::at(home.path());
    first.breed_by_keys();
    let children = first.cards();

    let mut second = Designer::at(home.path());
    second.wait_for_text("Another Levelbreeder is open");
    assert_ne!(second.cards(), children);
    let saved = home.path().join("platformer/run-1.json");
    first.wait_for_autosave(&saved);

    // The first studio is still open, so this is all that a kill would leave.
    let new_home = tempdir().unwrap();
    fs::create_dir(new_home.path().join("platformer")).unwrap();
    fs::copy(saved, new_home.path().join("platformer/run-1.json")).unwrap();
    assert_eq!(Designer::at(new_home.path()).cards(), children);
}

#[test]
fn a_damaged_autosave_is_reported_and_kept() {
    let home = tempdir().unwrap();
    let damaged = home.path().join("platformer/run-1.json");
    fs::create_dir(damaged.parent().unwrap()).unwrap();
    fs::write(&damaged, "{ \"format\": ").unwrap();

    let mut designer = Designer::at(home.path());
    designer.wait_for_text("run-1.json: the file is cut short");
    designer.breed_by_keys();
    designer.wait_for_text("cannot be resumed");
    designer.wait_for_autosave(&damaged.with_file_name("run-2.json"));
    assert_eq!(fs::read_to_string(&damaged).unwrap(), "{ \"format\": ");
}

#[test]
fn a_file_is_replaced_only_after_asking() {
    let home = tempdir().unwrap();
    let file = home.path().join("notes.json");
    fs::write(&file, "my notes").unwrap();
    let mut designer = Designer::at(home.path());
    designer.press_with(Modifiers::COMMAND, Key::S);
    designer.answer(&file);
    designer.wait_for_text("already exists");
    assert_eq!(fs::read_to_string(&file).unwrap(), "my notes");

    designer.click("Replace");
    designer.wait_for_text("Saved the run");
    assert_eq!(Database::open(&file, &games::Registry).unwrap().listed(), designer.cards());
}

#[test]
fn dropped_files_are_opened_and_merged_and_a_bad_one_changes_nothing() {
    let home = tempdir().unwrap();
    let starters = games::open_source(Path::new("platformer")).unwrap();
    let part = |name: &str, range: std::ops::Range<usize>| {
        let (path, library) = (home.path().join(name), starters.library[range].to_vec());
        fs::write(&path, Database { library, ..starters.clone() }.to_text().unwrap()).unwrap();
        path
    };
    let mut designer = Designer::at(home.path());
    designer.apply(Command::OpenFiles(vec![part("a.json", 0..3), part("b.json", 2..5)]));
    designer.wait_for_text("Merged 2 new generators: the database now has 5.");
    assert_eq!(designer.cards(), starters.library[3..5]);

    let level = home.path().join("level.txt");
    fs::write(&level, "M---\nXXZX\n").unwrap();
    designer.apply(Command::OpenFiles(vec![level.clone()]));
    designer.wait_for_text("level.txt: line 2, column 3");
    assert_eq!(designer.cards(), starters.library[3..5]);

    fs::write(&level, "M---\nXXXX\n").unwrap();
    designer.apply(Command::OpenFiles(vec![level]));
    designer.wait_for_text("Proved");
}

#[test]
fn a_new_run_sets_the_old_one_aside_and_can_be_undone() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.breed_by_keys();
    let children = designer.cards();
    designer.press_with(Modifiers::COMMAND, Key::N);
    designer.wait_for_text("Started a new run");
    assert_eq!(designer.document().run.generations.len(), 1);

    let earlier = home.path().join("platformer/earlier");
    let copy = || {
        files_in(&earlier).into_iter().find(|file| file.extension().is_some_and(|it| it == "json"))
    };
    designer.wait_until("the copy", |_| earlier.is_dir() && copy().is_some());
    assert_eq!(Database::open(&copy().unwrap(), &games::Registry).unwrap().listed(), children);
    designer.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(designer.cards(), children);
}

#[test]
fn every_game_fills_every_side_tab_and_can_be_watched() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    for game in games::all() {
        designer.click(game.title());
        designer.wait_for_text("Proved");
        assert_eq!((designer.document().game.name(), designer.cards().len()), (game.name(), 12));
        let first_gene = designer.cards()[0].genome().describe().remove(0).0;
        for (key, text) in [
            (Key::Num2, &*first_gene),
            (Key::Num3, "1,000 levels"),
            (Key::Num4, "Learn my taste"),
            (Key::Num5, "Difficulty cap"),
            (Key::Num6, "No level is starred"),
            (Key::Num1, "Watch"),
        ] {
            designer.press(&[key]);
            designer.wait_for_text(text);
        }
        designer.press(&[Key::W]);
        designer.wait_for_text("Watching");
        designer.press(&[Key::Escape]);
    }
}

#[test]
fn a_slider_drag_is_one_step_and_the_help_lists_the_keys() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    let usual = designer.document().run.settings;
    designer.click("Breeding");
    designer.harness.get_by_role_and_label(Role::Slider, "Refine").focus();
    designer.press(&[Key::ArrowRight, Key::ArrowRight, Key::Escape]);
    assert!(designer.document().run.settings.strength > usual.strength);
    assert_eq!(designer.studio().view.focus, 0);
    designer.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(designer.document().run.settings, usual);

    designer.press(&[Key::F1]);
    designer.harness.get_by_label("Move among the cards");
}

#[test]
fn keys_that_arrive_in_one_frame_take_effect_in_turn() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    let event = |key, pressed| egui::Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers: Modifiers::NONE,
    };
    let taps =
        [Key::Space, Key::ArrowRight, Key::Space].map(|key| [event(key, true), event(key, false)]);
    let mut events = taps.concat();
    for _ in 0..3 {
        let ctx = designer.harness.ctx.clone();
        designer.harness.state_mut().as_mut().unwrap().pace_keys(&ctx, &mut events);
        designer.harness.input_mut().events.append(&mut events);
        designer.harness.step();
    }
    assert_eq!(designer.document().run.marked, designer.cards()[..2]);
}

#[test]
fn a_level_from_a_file_is_starred_kept_with_the_run_and_exported() {
    let scratch = tempfile::tempdir().unwrap();
    let [home, file, out] = ["home", "My Level.txt", "out"].map(|name| scratch.path().join(name));
    let rows = "------------\n".repeat(14) + "-M---------F\nXXXXXXXXXXXX\n";
    std::fs::write(&file, &rows).unwrap();
    // The side panel says "Proved" of its sample too, so that word alone comes too early.
    let is_solved =
        |studio: &Studio| matches!(&studio.view.screen, Screen::File(file) if file.shown.is_some());
    let mut designer = Designer::at(&home);
    designer.apply(Command::OpenFiles(vec![file.clone()]));
    designer.wait_for("the level", is_solved);
    designer.wait_for_text("Proved");
    designer.click("Star level");
    designer.close();
    std::fs::remove_file(file).unwrap();

    let mut designer = Designer::at(&home);
    let starred = designer.document().run.starred[0].clone();
    assert_eq!((starred.name(), starred.kind()), ("My Level", "imported"));
    designer.apply(Command::ShowStarred(starred));
    designer.wait_for("the level", is_solved);
    designer.wait_for_text("Proved");
    assert!(designer.studio().is_shown_level_starred());
    designer.click("Export…");
    designer.answer_and_wait(&out);
    let [_keys, level] = &files_in(&out)[..] else { panic!("a level comes with its replay") };
    assert_eq!(std::fs::read_to_string(level).unwrap(), rows);
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}
