//! Taste, painting, ranges and campaigns.

use super::*;

impl Designer {
    fn click_at(&mut self, label: &str, share: egui::Vec2) {
        let pos = self.harness.get_by_label(label).rect().lerp_inside(share);
        self.harness.event(egui::Event::PointerMoved(pos));
        self.harness.run_steps(2);
        for pressed in [true, false] {
            let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
            self.harness.event(egui::Event::PointerButton { pos, button, pressed, modifiers });
        }
        self.harness.run_steps(3);
    }

    /// At a size at which searches are quick.
    fn of_small_islands(home: &Path) -> Self {
        let mut designer = Self::at(home);
        designer.click("Islands");
        designer.wait_for_text("Proved");
        designer.apply(Command::SetSize(crate::model::plan::Size::flat(8, 8)));
        designer
    }
}

#[test]
fn taste_is_learned_from_picks_and_can_be_cleared_and_that_undone() {
    let home = tempdir().unwrap();
    let mut designer = Designer::of_small_islands(home.path());
    let choices = |designer: &Designer| designer.document().run.comparisons(&[]).len();
    designer.breed_by_keys();
    designer.press(&[Key::Num4]);
    assert_eq!(choices(&designer), 1);
    designer.click("Forget");
    assert_eq!(choices(&designer), 0);
    designer.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(choices(&designer), 1);
    designer.click("Learn my taste");
    assert!(!designer.document().run.settings.steer);
}

#[test]
fn a_target_is_painted_by_keys_and_searched_for() {
    let home = tempdir().unwrap();
    let mut designer = Designer::of_small_islands(home.path());
    let before = designer.cards();
    designer.press(&[Key::B]);
    designer.wait_for_text("Paint something to search");
    designer.press(&[Key::Space]);
    designer.click("Find twelve for this target");
    designer.wait_for_text("of what is painted");
    assert!(designer.cards().len() == 12 && designer.cards() != before);
    designer.press_with(Modifiers::COMMAND, Key::Z);
    assert!(designer.cards() == before && designer.document().run.painting.is_some());
}

#[test]
fn a_click_in_the_range_plays_that_level() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    designer.press(&[Key::Num3]);
    designer.wait_for_text("1,000 levels");
    designer.click_at("Range plot", vec2(0.5, 0.5));
    assert!(designer.studio().playing.is_some());
    assert_eq!(designer.studio().view.sample_attempt, Some(0));
}

#[test]
fn a_campaign_is_exported_from_the_kept_generators() {
    let home = tempdir().unwrap();
    let mut designer = Designer::of_small_islands(home.path());
    designer.press(&[Key::K, Key::ArrowRight, Key::K]);
    designer.press_with(Modifiers::COMMAND, Key::R);
    designer.answer_and_wait(&home.path().join("campaign"));
    let list = fs::read_to_string(home.path().join("campaign/campaign.json")).unwrap();
    let list: serde_json::Value = list.parse().unwrap();
    let (levels, kept) = (list["levels"].as_array().unwrap(), &designer.document().run.kept);
    assert_eq!(levels.len(), 10);
    assert!(levels.iter().all(|level| kept.iter().any(|it| level["generator"] == it.name)));
}
