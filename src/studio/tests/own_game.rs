//! A designer's own game: starting one, and following its file.

use super::*;
use crate::studio::dialogs::Dialog;

const TINY: &str = r##"name = "Tiny"
size = [14, 10]
movement = "top-down"
fill = "wall"
[tiles]
wall = { symbol = "#", colour = "#333333", role = "solid" }
floor = { symbol = ".", colour = "#cccccc", role = "open" }
hero = { symbol = "@", colour = "#ff0000", role = "start" }
door = { symbol = ">", colour = "#00ff00", role = "goal" }
"##;
const LAVA: &str = r##"lava = { symbol = "~", colour = "#ff6600", role = "deadly" }"##;

impl Designer {
    fn with_definition(home: &Path, text: &str) -> (Self, PathBuf) {
        let (mut designer, file) = (Self::at(home), home.join("tiny.toml"));
        fs::write(&file, text).unwrap();
        designer.apply(Command::OpenFiles(vec![file.clone()]));
        (designer, file)
    }

    fn wait_for_game(&mut self, title: &str) {
        self.wait_for(title, |studio| studio.document().is_some_and(|it| it.game.title() == title));
    }

    fn names(&self) -> Vec<String> {
        self.cards().into_iter().map(|card| card.name).collect()
    }
}

#[test]
fn a_run_follows_its_definition_through_a_mistake_and_a_restart() {
    let home = tempdir().unwrap();
    let (mut designer, file) = Designer::with_definition(home.path(), TINY);
    designer.wait_for_game("Tiny");
    designer.breed_by_keys();
    let children = designer.names();

    fs::write(&file, TINY.replace("solid", "soild!")).unwrap();
    designer.wait_for_text("line 6");
    fs::write(&file, TINY.replace("#333333", "#102030")).unwrap();
    designer.wait_for_text("Reloaded Tiny.");
    assert!(designer.studio().notices.iter().all(|notice| !notice.is_problem));
    assert_eq!(designer.document().game.legend()[0].colour, [0x10, 0x20, 0x30]);
    assert_eq!(designer.names(), children);

    designer.wait_for_autosave(&home.path().join("own-tiny/run-1.json"));
    designer.close();
    fs::write(&file, format!("{TINY}{LAVA}")).unwrap();
    let mut designer = Designer::at(home.path());
    designer.wait_for_text("found new generators");
    designer.press(&[Key::PageUp]);
    assert_eq!(designer.names(), children);
    designer.press(&[Key::W]);
    designer.wait_for_text("The computer player took");
}

#[test]
fn undoing_a_reload_leaves_a_run_that_opens() {
    let home = tempdir().unwrap();
    let (mut designer, file) = Designer::with_definition(home.path(), TINY);
    designer.wait_for_game("Tiny");
    fs::write(&file, TINY.replace("#333333", "#444")).unwrap();
    designer.wait_for_text("Reloaded");
    designer.breed_by_keys();
    while designer.studio().tab().workspace.as_ref().unwrap().undo.undo_step().is_some() {
        designer.press_with(Modifiers::COMMAND, Key::Z);
        let saved = designer.document().to_database().to_text().unwrap();
        assert_eq!(Database::parse(&saved, &games::Registry).unwrap().listed(), designer.cards());
    }
    assert_eq!(designer.document().game.legend()[0].colour, [0x33; 3]);
}

#[test]
fn a_definition_that_cannot_be_met_says_why_until_it_is_mended() {
    let home = tempdir().unwrap();
    let impossible = format!("min_route = 5000\n{TINY}");
    let (mut designer, file) = Designer::with_definition(home.path(), &impossible);
    designer.wait_for_text("min_route = 5000");
    fs::write(&file, TINY).unwrap();
    designer.wait_for_game("Tiny");
}

#[test]
fn a_renamed_game_takes_its_run_along() {
    let home = tempdir().unwrap();
    let (mut designer, file) = Designer::with_definition(home.path(), TINY);
    designer.wait_for_game("Tiny");
    designer.breed_by_keys();
    let children = designer.names();
    fs::write(&file, TINY.replace("Tiny", "Smallish")).unwrap();
    designer.wait_for_text("Reloaded Smallish");
    assert_eq!(designer.names(), children);
    assert_eq!(designer.studio().tabs.len(), games::all().len() + 1);
    fs::write(&file, TINY.replace("Tiny", "Small")).unwrap();
    designer.wait_for_game("Small");
}

#[test]
fn a_new_game_starts_from_an_example_under_its_files_name() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.press_with(Modifiers::COMMAND, Key::D);
    designer.answer_and_wait(&home.path().join("deep_down"));
    designer.wait_for_game("Deep down");
    assert!(fs::read_to_string(home.path().join("deep_down.toml")).unwrap().contains("brass_key"));
}

#[test]
fn what_is_done_during_a_reload_is_carried_over_too() {
    let home = tempdir().unwrap();
    let (mut designer, file) = Designer::with_definition(home.path(), TINY);
    designer.wait_for_game("Tiny");
    fs::write(&file, format!("{TINY}{LAVA}")).unwrap();
    // With no frame in between, the reload cannot land first.
    designer
        .step_until("the reload", |designer| designer.studio().tab().source.reloading.is_some());
    let kept = designer.cards().remove(3);
    designer.apply(Command::ToggleKeep(kept.clone()));
    designer.wait_for_text("Reloaded");
    assert_eq!(designer.document().run.kept[0].name, kept.name);
}

#[test]
fn two_games_whose_names_differ_only_in_signs_have_a_run_each() {
    let home = tempdir().unwrap();
    let (mut designer, plain) = Designer::with_definition(home.path(), TINY);
    designer.wait_for_game("Tiny");
    designer.apply(Command::ToggleKeep(designer.cards().remove(0)));
    let plus = home.path().join("plus.toml");
    fs::write(&plus, TINY.replace("Tiny", "Tiny+")).unwrap();
    for (file, title, kept) in [(&plus, "Tiny+", 0), (&plain, "Tiny", 1), (&plus, "Tiny+", 0)] {
        designer.apply(Command::OpenFiles(vec![file.clone()]));
        designer.wait_for_game(title);
        assert_eq!(designer.document().run.kept.len(), kept, "{title}");
    }
}

#[test]
fn several_games_stay_open_through_a_restart_until_one_is_closed() {
    let home = tempdir().unwrap();
    let (mut designer, _) = Designer::with_definition(home.path(), TINY);
    designer.wait_for_game("Tiny");
    let other = home.path().join("other.toml");
    fs::write(&other, TINY.replace("Tiny", "Other")).unwrap();
    designer.apply(Command::OpenFiles(vec![other]));
    designer.wait_for_game("Other");
    designer.close();

    let (mut designer, first) = (Designer::at(home.path()), games::all().len());
    let titles = |it: &Designer| {
        Vec::from_iter(it.studio().tabs[first..].iter().map(|it| it.game.title().to_owned()))
    };
    assert_eq!(titles(&designer), ["Tiny", "Other"]);
    designer.apply(Command::ShowGame(first));
    designer.wait_for_game("Tiny");
    fs::write(home.path().join("tiny.toml"), TINY.replace("#333333", "#444")).unwrap();
    designer.wait_for_text("Reloaded Tiny");
    designer.apply(Command::CloseGame(first));
    assert_eq!(titles(&designer), ["Other"]);
}

#[test]
fn the_form_changes_the_file_and_keeps_its_comments() {
    let home = tempdir().unwrap();
    let text = format!("# Mine.\n{}", TINY.replace("[14, 10]", "[24, 16] # small"));
    let (mut designer, file) = Designer::with_definition(home.path(), &text);
    designer.wait_for_game("Tiny");
    for label in ["Rules…", "Safe start", "Rooms", "+ Add a room"] {
        designer.wait_for_text(label);
        designer.click(label);
    }
    designer.wait_for(
        "a sound draft",
        |studio| matches!(&studio.dialog, Some(Dialog::Definition(form)) if form.is_sound),
    );
    designer.click("Save the definition");
    designer.wait_for_text("Reloaded Tiny");
    let saved = fs::read_to_string(file).unwrap();
    let kept = text.replace("[tiles]", "safe_start = 5\n[tiles]");
    assert!(saved.starts_with(&kept) && saved.contains("[[rooms]]"), "{saved}");
}

#[test]
fn a_game_cannot_take_the_name_of_another_that_is_open() {
    let home = tempdir().unwrap();
    let (mut designer, _) = Designer::with_definition(home.path(), TINY);
    designer.wait_for_game("Tiny");
    let other = home.path().join("other.toml");
    fs::write(&other, TINY.replace("Tiny", "Other")).unwrap();
    designer.apply(Command::OpenFiles(vec![other.clone()]));
    designer.wait_for_game("Other");
    fs::write(&other, TINY).unwrap();
    designer.wait_for_text("has the name Tiny");
    assert_eq!(designer.document().game.title(), "Other");
}

#[test]
fn a_dropped_project_is_corrected_bred_from_and_added_to() {
    let home = tempdir().unwrap();
    for file in ["burrow.ldtk", "burrow.png"] {
        let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/projects/burrow");
        fs::copy(example.join(file), home.path().join(file)).unwrap();
    }
    let mut designer = Designer::at(home.path());
    designer.apply(Command::OpenFiles(vec![home.path().join("burrow.ldtk")]));
    designer.wait_for_text("Beetle: enemy");
    designer.click("Beetle: enemy");
    designer.click("Pickup");
    designer.click("Breed levels like these");
    designer.wait_for_game("Burrow");
    let game = designer.document().game.clone();
    let beetle = game.legend().iter().find(|entry| entry.name == "Beetle").unwrap();
    assert_eq!(beetle.object, Some(crate::model::plan::ObjectKind::Item));

    designer.wait_for("a sample", |studio| studio.shown_origin().is_some());
    designer.press_with(Modifiers::COMMAND, Key::E);
    designer.answer_and_wait(&home.path().join("out"));
    let copy: serde_json::Value =
        fs::read_to_string(home.path().join("out/burrow.ldtk")).unwrap().parse().unwrap();
    assert_eq!(copy["levels"].as_array().unwrap().len(), 6);
}

#[test]
fn levels_that_are_dropped_together_are_learned_from() {
    let home = tempdir().unwrap();
    let files = ["01-last-mile-73f2-30x16-seed8.txt", "02-old-road-33d7-30x16-seed109.txt"];
    let mut designer = Designer::at(home.path());
    designer
        .apply(Command::OpenFiles(files.map(|it| fixture("version-1/campaign").join(it)).into()));
    designer.wait_for_text("Learn from these");
    designer.click("Learn from these");
    designer.wait_for_text("Learned from 2 examples");
    assert!(designer.cards().iter().all(|card| card.genome().to_json().contains("examples-")));
}
