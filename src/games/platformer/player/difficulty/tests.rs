//! Difficulty on tiny levels.

use super::*;
use crate::games::platformer::player::play_through;
use crate::games::platformer::player::tests::course;
use crate::kit;
use crate::kit::job::Job;
use crate::model::level::{Effort, Outcome};

fn measure(rows: &[&str]) -> f32 {
    let course = course(rows);
    let played = play_through(&course, Effort::Thorough, &Job::default());
    assert_eq!(played.outcome, Outcome::Finished);
    of(&course, &kit::replay::read(&played.replay).unwrap())
}

/// A level with open sky, in which these two rows lie between long stretches of ground.
fn measure_stretch(above: &str, ground: &str) -> f32 {
    let (air, run_up) = ("-".repeat(14), "X".repeat(15));
    let above = format!("M{air}{above:-<width$}{air}F", width = ground.len());
    measure(&["-", "-", "-", "-", "-", "-", &above, &format!("{run_up}{ground}{run_up}")])
}

#[track_caller]
fn assert_rises(difficulties: &[f32]) {
    assert!(difficulties.is_sorted_by(|easier, harder| easier < harder), "{difficulties:?}");
}

#[test]
fn flat_ground_has_no_difficulty() {
    assert_eq!(measure_stretch("", "XXXX"), 0.0);
}

#[test]
fn wider_gaps_are_harder() {
    let difficulties = [2, 4, 6, 8, 10].map(|columns| measure_stretch("", &"-".repeat(columns)));
    assert_rises(&difficulties);
    assert!(difficulties[0] < 0.02 && difficulties[4] > 0.3, "{difficulties:?}");
}

#[test]
fn a_very_wide_level_is_as_hard_as_its_stretches() {
    let repeated =
        |gap: usize, times| measure_stretch("", &format!("{:X<30}", "-".repeat(gap)).repeat(times));
    let [wide, wider, with_wider_gaps] = [repeated(6, 30), repeated(6, 120), repeated(7, 120)];
    assert!(
        (wide - wider).abs() < 0.03 && wider < with_wider_gaps,
        "{wide} {wider} {with_wider_gaps}"
    );
}

#[test]
fn narrower_landings_are_harder() {
    let island = |ground| measure_stretch("", &format!("------{ground}------"));
    assert_rises(&["XXXXXX", "XXX", "XX", "X"].map(island));
}

#[test]
fn more_enemies_are_harder_and_harder_still_in_a_crowd() {
    let enemies = ["g", "g-----g-----g", "ggg", "yyy", "YYY"];
    assert_rises(&enemies.map(|enemies| measure_stretch(enemies, "XXXXXXXXXXXXXX")));
}

#[test]
fn enemies_that_fall_into_a_pit_do_not_count() {
    assert_eq!(measure_stretch("-g-", "---"), measure_stretch("", "---"));
}

#[test]
fn a_climb_that_can_be_tried_again_costs_little() {
    let level = ["-", "-", "-----#---", "-----#---", "-----#---", "M----#--F", "XXXXXXXXX"];
    assert!(measure(&level) < 0.02);
}

#[test]
fn a_safe_way_counts_even_if_the_replay_takes_a_daring_one() {
    let level = [
        "-",
        "-",
        "-",
        "-",
        "-",
        "M---------------------------F",
        "XXXXXXXXXXXXX---------XXXXXXX",
        "XXXXXXXXXXXXX--XXXXX--XXXXXXX",
    ];
    assert!(measure(&level) < 0.05);
}

#[test]
fn a_gap_that_needs_a_bounce_is_hard() {
    assert!(measure_stretch("--------K", "--------------") >= person::TRICK - 0.01);
}

#[test]
fn an_ordinary_first_level_takes_a_try_or_two() {
    let level = [
        "-",
        "-",
        "-",
        "-",
        "--------SQS@S-----------------------------------------SSQS------------------------------------#----------------------",
        "--------------------------tt-------TT--------------------------------#---#-------------------##--------tt------------",
        "--------------------tt----tt-------TT-------------------------------##---##-----------------###--------tt------------",
        "M---------g-----g---tt--g-tt--g-g--TT-----k--------g-g---g---------###---###---g-g-g---k---####--------tt--g-g------F",
        "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX---XXXXXXXXXXXX----XXXXXX---XXXXXXXXXXXXXXXXXXXXXX---XXXXXXXXXXXXXXXXXXX",
    ];
    let difficulty = measure(&level);
    assert!((0.2..0.5).contains(&difficulty), "{difficulty}");
}
