//! Looking at cards, comparing them, and breeding ahead.

use super::*;

#[test]
fn looking_at_a_card_and_comparing_two_marks_neither() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    let cards = designer.cards();
    designer.click("Look at card 5");
    assert_eq!(designer.studio().view.focus, 5);

    designer.harness.get_by_label(&format!("Card 2: {}", cards[2].name)).hover();
    designer.harness.run_steps(2);
    designer.click("Compare: card 2");
    for card in [5, 2] {
        designer.wait_for_text(&format!("Play seed 1 of {}", cards[card].name));
    }
    designer.click(&format!("Play seed 1 of {}", cards[2].name));
    assert!(designer.studio().playing.is_some());
    assert_eq!(
        (designer.studio().subject(), designer.studio().view.sample_seed),
        (Some(&cards[2]), 1)
    );
    assert_eq!(designer.document().run.marked, []);
}

#[test]
fn a_head_start_changes_no_child_and_a_later_wish_is_not_missed() {
    let litter = |waits: bool| {
        let home = tempdir().unwrap();
        let mut designer = Designer::at(home.path());
        let cards = designer.cards();
        cards[..2].iter().for_each(|card| designer.apply(Command::ToggleMark(card.clone())));
        if waits {
            let is_bred = |studio: &Studio| {
                studio
                    .ahead
                    .as_ref()
                    .and_then(|it| it.litter.as_ref())
                    .is_some_and(|it| it.arrivals().iter().all(Option::is_some))
            };
            designer.wait_for("the litter ahead", is_bred);
        }
        let wish = Wish { about: Topic::of_metric("coins"), way: Way::More };
        designer.apply(Command::Steer(Steering::Wish(vec![wish])));
        if waits {
            designer.harness.run_steps(2);
        }
        designer.apply(Command::Breed);
        designer.wait_until("children", |designer| designer.cards() != cards);
        assert!(designer.studio().ahead.is_none());
        designer.cards()
    };
    assert_eq!(litter(true), litter(false));
}

#[test]
fn an_ancestor_is_picked_from_the_family_tree() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    let founder = designer.cards()[0].clone();
    designer.breed_by_keys();
    designer.breed_by_keys();
    designer.click("History");
    designer.harness.get_by_label(&format!("Ancestor {}", founder.name)).scroll_to_me();
    designer.harness.run_steps(8);
    designer.click(&format!("Ancestor {}", founder.name));
    designer.click("Breed from 1 parent");
    designer.wait_for_text(&format!("Child of {}", founder.name));
    assert_eq!(designer.document().run.generations[3].picks[0].generator, founder);
}

#[test]
fn breeding_that_is_stopped_stays_stopped_until_it_is_asked_for() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.click_card(0);
    designer.apply(Command::Breed);
    designer.apply(Command::StopBreeding);
    designer.harness.run_steps(3);
    assert!(designer.studio().ahead.as_ref().is_some_and(|it| it.litter.is_none()));
    designer.click("Breed from 1 parent");
    designer.wait_for_text("Child of");
}

#[test]
fn a_starred_level_has_a_thumbnail_from_which_it_is_unstarred() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.wait_for_text("Metrics");
    designer.click("Metrics");
    designer.wait_for_text("per 100 columns");
    designer.press(&[Key::Period]);
    designer.wait_for("the sample", |studio| studio.shown_level().is_some());
    designer.press(&[Key::L, Key::Num6]);
    let level = designer.document().run.starred[0].clone();
    designer.wait_for("its picture", |studio| studio.gallery.preview_of_level(&level).is_some());
    designer.harness.get_by_label_contains("Unstar").click();
    designer.harness.run_steps(3);
    assert_eq!(designer.document().run.starred, []);
}
