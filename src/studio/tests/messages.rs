//! The bar that holds news and problems.

use super::*;

#[test]
fn messages_cover_and_move_nothing_and_none_is_dropped() {
    let home = tempdir().unwrap();
    let mut designer = Designer::at(home.path());
    let places = |designer: &Designer| {
        ["Legend: coin", "Sample", "Play"].map(|label| designer.harness.get_by_label(label).rect())
    };
    let before = places(&designer);
    let missing = |number| home.path().join(format!("{}{number}.json", "a long name ".repeat(12)));
    for count in [1, 8] {
        designer.apply(Command::OpenFiles((0..count).map(missing).collect()));
        designer.wait_for("the messages", |studio| studio.notices.len() == count);
        assert_eq!(places(&designer), before);
        let latest =
            designer.harness.get_by_label(&designer.studio().notices[count - 1].text).rect();
        let card = designer.harness.get_by_label_contains("Card 11: ").rect();
        assert!(card.bottom() <= latest.top() && latest.bottom() <= before[0].top());
        assert!(latest.right() <= designer.harness.get_by_label("OK").rect().left());
    }
    designer.click("OK");
    assert!(designer.studio().notices.is_empty());
}
