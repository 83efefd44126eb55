//! The hints of a first start.

use super::*;

impl Designer {
    fn has_a_hint(&self) -> bool {
        self.harness.query_by_label_contains("Hint ").is_some()
    }
}

#[test]
fn hints_lead_through_one_generation_and_take_no_keys() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.wait_for_text("Hint 1 of 4");
    designer.press(&[Key::Space, Key::ArrowRight, Key::Space]);
    designer.wait_for_text("Hint 2 of 4");
    designer.press(&[Key::Enter]);
    designer.wait_for_text("Hint 3 of 4");
    designer.press(&[Key::P]);
    assert!(designer.studio().playing.is_some() && !designer.has_a_hint());
    designer.press(&[Key::Escape]);
    designer.wait_for_text("Hint 4 of 4");
    designer.breed_by_keys();
    assert!(!designer.has_a_hint());
}

#[test]
fn hints_come_only_at_the_first_start_unless_they_are_asked_for() {
    let home = tempdir().unwrap();
    let mut first = Designer::at(home.path());
    first.click("Hide the hints");
    assert!(!first.has_a_hint());
    drop(first);

    let mut later = Designer::at(home.path());
    assert!(!later.has_a_hint());
    later.click("Help");
    later.click("Show the hints");
    later.wait_for_text("Hint 1 of 4");
}
