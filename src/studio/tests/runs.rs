//! Naming runs, and going from one to another.

use super::*;

#[test]
fn a_run_is_named_left_found_in_the_list_and_left_again_without_a_second_copy() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.breed_by_keys();
    designer.press_with(Modifiers::SHIFT, Key::F2);
    designer.answer("../Ice & Fire");
    assert_eq!(designer.studio().title, "../Ice & Fire – Platformer – Levelbreeder");

    for _ in 0..2 {
        let children = designer.cards();
        designer.press_with(Modifiers::COMMAND, Key::N);
        designer.wait_for("a new run", |studio| studio.title.starts_with("New run"));
        designer.press_with(Modifiers::COMMAND, Key::L);
        designer.wait_for_text("../Ice & Fire: Left");
        designer.harness.get_by_label_contains("../Ice & Fire: Left").click();
        designer.wait_until("the run", |designer| designer.cards() == children);
        designer.breed_by_keys();
    }
    let copies = home.path().join("platformer/earlier");
    assert_eq!(files_in(&copies), [copies.join("ice-fire-1.json")]);
}

#[test]
fn two_runs_of_one_name_keep_a_copy_each_and_a_saved_file_is_listed() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    for card in 0..2 {
        designer.apply(Command::RenameRun("Caves".to_owned()));
        designer.click(&format!("Keep card {card}"));
        designer.press_with(Modifiers::COMMAND, Key::N);
        designer.wait_for("a new run", |studio| studio.title.starts_with("New run"));
    }
    designer.press_with(Modifiers::COMMAND, Key::S);
    designer.answer_and_wait(&home.path().join("mine.json"));
    designer.wait_until("the note", |_| home.path().join("platformer/recent.json").exists());
    designer.press_with(Modifiers::COMMAND, Key::L);
    designer.wait_for_text("New run: mine.json, saved");
    assert_eq!(designer.harness.query_all_by_label_contains("Caves: Left").count(), 2);
}

#[test]
fn a_run_that_has_only_a_wish_is_listed_too() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.apply(Command::Steer(Steering::Wish(vec![Wish {
        about: Topic::Difficulty,
        way: Way::More,
    }])));
    designer.press_with(Modifiers::COMMAND, Key::N);
    designer.wait_for_text("Started a new run");
    designer.press_with(Modifiers::COMMAND, Key::L);
    designer.wait_for_text("New run: Left");
}
