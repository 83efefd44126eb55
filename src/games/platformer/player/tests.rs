//! The computer player at work on tiny levels.

use proptest::prelude::*;

use super::*;
use crate::games::platformer::layout::Layout;
use crate::games::platformer::rules::tests::any_layout;
use crate::kit;
use crate::kit::rules::replay;

pub fn course(rows: &[&str]) -> Course {
    Course::new(&Layout::parse(&rows.join("\n")).unwrap())
}

/// Plays, and checks that the replay bears out what is claimed of it.
fn play(course: &Course, effort: Effort) -> PlayThrough {
    let played = play_through(course, effort, &Job::default());
    let replayed = replay(course, &played.replay).unwrap();
    let has_won = played.outcome == Outcome::Finished;
    assert_eq!(replayed.status == Status::Finished, has_won);
    assert_eq!(played.progress == 1.0, has_won);
    assert!((replayed.progress - played.progress).abs() < 0.002);
    played
}

fn outcome(rows: &[&str], effort: Effort) -> Outcome {
    play(&course(rows), effort).outcome
}

fn gap(columns: usize) -> Course {
    let (ground, gap) = ("X".repeat(14), "-".repeat(columns));
    let air = "-".repeat(2 * ground.len() + columns - 2);
    course(&["-", "-", "-", "-", "-", &format!("M{air}F"), &format!("{ground}{gap}{ground}")])
}

#[test]
fn flat_ground_is_run_without_a_change_of_keys() {
    let played = play(&gap(0), Effort::Quick);
    assert_eq!(played.outcome, Outcome::Finished);
    assert!(played.replay.lines().all(|line| line == "RS"), "{}", played.replay);
}

#[test]
fn a_long_jump_is_found_and_a_chasm_is_blocked_where_it_is() {
    assert_eq!(play(&gap(10), Effort::Quick).outcome, Outcome::Finished);
    let played = play(&gap(16), Effort::Thorough);
    assert_eq!(played.outcome, Outcome::Blocked);
    assert!((0.55..0.7).contains(&played.progress), "{}", played.progress);
}

#[test]
fn the_player_turns_back_when_it_must() {
    let level = [
        "##########################--",
        "#---------------------------",
        "#---------------------------",
        "#%%#######################--",
        "#------------------------#--",
        "#------------------------#--",
        "######################%%%#--",
        "-------------------------#--",
        "M------------------------#-F",
        "XXXXXXXXXXXXXXXXXXXXXXXXXXXX",
    ];
    assert_eq!(outcome(&level, Effort::Quick), Outcome::Finished);
}

#[test]
fn a_hidden_block_is_found_though_the_guide_sees_no_way() {
    let level = [
        "--------", "--------", "-----#--", "-----#--", "-----#--", "---2-#--", "-----#--",
        "M----#-F", "XXXXXXXX",
    ];
    assert!(!SearchContext::new(&course(&level)).guide.sees_exit());
    assert_eq!(outcome(&level, Effort::Thorough), Outcome::Finished);
}

#[test]
fn a_wall_of_bricks_is_passed_by_growing_first() {
    let level = [
        "#########---",
        "#-----------",
        "#-----------",
        "#SSSSSSS#---",
        "#-------#---",
        "#-------#---",
        "#--@--#-#---",
        "#-------#---",
        "#M------#--F",
        "XXXXXXXXXXXX",
    ];
    assert_eq!(outcome(&level, Effort::Thorough), Outcome::Finished);
}

#[test]
fn the_player_waits_for_a_flower_that_fills_the_way() {
    let level =
        ["##############", "##############", "M------------F", "XXXXXXXTTXXXXX", "XXXXXXXTTXXXXX"];
    assert_eq!(outcome(&level, Effort::Quick), Outcome::Finished);
}

#[test]
fn a_small_closed_room_is_blocked_even_at_quick_effort() {
    assert_eq!(outcome(&["###-", "#M#F", "XXXX"], Effort::Quick), Outcome::Blocked);
}

#[test]
fn a_search_that_is_cut_short_gives_up() {
    assert_eq!(play(&gap(16), Effort::Quick).outcome, Outcome::GaveUp);
    let job = Job::default();
    job.cancel();
    assert_eq!(play_through(&gap(2), Effort::Thorough, &job).outcome, Outcome::GaveUp);
}

#[test]
fn the_widest_level_is_within_the_quick_budget() {
    let (air, ground) = ("--------g-------".repeat(624), "XXXXXXXXXXXX---X".repeat(625));
    assert_eq!(
        outcome(&["-", "-", &format!("M{air}F"), &ground], Effort::Quick),
        Outcome::Finished
    );
}

#[test]
fn holding_right_wins_only_where_nothing_is_in_the_way() {
    assert!(holding_right_wins(&gap(0)));
    assert!(!holding_right_wins(&gap(4)));
    assert!(!holding_right_wins(&course(&["M--g--F", "XXXXXXX"])));
}

proptest! {
    #![proptest_config(crate::testing::seeded(256))]

    #[test]
    fn any_level_gets_an_honest_outcome_and_a_win_a_difficulty(layout in any_layout()) {
        let course = Course::new(&layout);
        let played = play(&course, Effort::Quick);
        if played.outcome == Outcome::Finished {
            prop_assert_eq!(&play(&course, Effort::Thorough), &played);
        }
        let difficulty = difficulty::of(&course, &kit::replay::read(&played.replay).unwrap());
        prop_assert!((0.0..=1.0).contains(&difficulty));
    }
}
