//! What the search wins, what it refuses, and that it agrees with trying every input.

use std::collections::{HashSet, VecDeque};

use proptest::prelude::*;

use super::*;
use crate::games::own::level::OwnLevel;
use crate::games::own::rules::{Input, World};
use crate::games::own::testing::{level, physics};
use crate::kit::rules::Status;
use crate::model::editing::Editable;
use crate::model::level::Level;
use crate::model::region::Region;
use crate::testing::seeded;

fn outcome(keys: &str, plan: &str) -> Outcome {
    let level = level(keys, plan);
    let played = level.play_through(Effort::Quick, &Job::default());
    let is_won = level.replay(&played.replay).unwrap().status == Status::Finished;
    assert_eq!(is_won, played.outcome == Outcome::Finished, "{plan}");
    played.outcome
}

fn is_won(keys: &str, plan: &str) -> bool {
    outcome(keys, plan) == Outcome::Finished
}

fn has_flaw(keys: &str, plan: &str, words: &str) -> bool {
    level(keys, plan).broken_rules().iter().any(|flaw| flaw.contains(words))
}

/// The steps of the shortest win, by trying every input in every state.
fn by_brute_force(level: &OwnLevel) -> Option<u32> {
    let (mut waiting, mut seen) = (VecDeque::from([World::new(&level.grid)]), HashSet::new());
    while let Some(world) = waiting.pop_front() {
        for (east, south) in [(1, 0), (-1, 0), (0, 1), (0, -1)] {
            let mut next = world.clone();
            next.step(&level.grid, Input::toward(east, south), |_| {});
            match next.status {
                Status::Finished => return Some(next.steps),
                Status::Running if seen.insert((next.hero, next.things.clone())) => {
                    waiting.push_back(next)
                }
                _ => {}
            }
        }
    }
    None
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn it_wins_just_what_can_be_won_and_no_win_undercuts_its_bound(
        mut cells in prop::collection::vec(prop::sample::select(b"..........####kD/G>eh%*^o".to_vec()), 20),
        ends in prop::sample::subsequence(Vec::from_iter(0..20), 3).prop_shuffle(),
        has_target in prop::bool::weighted(0.3),
    ) {
        (cells[ends[0]], cells[ends[1]]) = (b'@', b'F');
        cells[ends[2]] = if has_target { b'x' } else { b'k' };
        let plan = Vec::from_iter(cells.chunks(5).map(String::from_utf8_lossy)).join(" ");
        let level = level("health = 3", &plan);
        let shortest = by_brute_force(&level);
        let wanted = if shortest.is_some() { Outcome::Finished } else { Outcome::Blocked };
        prop_assert_eq!(outcome("health = 3", &plan), wanted, "{}", plan);
        prop_assert!(shortest.is_none_or(|steps| at_least(&level.grid, 99) <= steps), "{}", plan);
    }
}

#[test]
fn a_key_that_can_be_wasted_strands_the_player() {
    assert!(is_won("", "$D@kDF") && has_flaw("", "$D@kDF", "stranded"));
    assert!(!has_flaw("", "kD@kDF", "stranded"));
    assert!(has_flaw("", "m@kE.DF", "stranded"));
}

#[test]
fn a_drop_strands_a_player_who_may_have_left_something_behind() {
    assert!(has_flaw("", "*@>.F", "stranded"));
    assert!(!has_flaw("", "@*>.F", "stranded"));
    assert!(!has_flaw("", "$@>.F", "stranded"));
    let pit = "....... ....... ....... @.....F ###.### ###.### ###.### ###.###";
    assert!(has_flaw(&physics(3.2, ""), pit, "stranded"));
    assert!(!has_flaw(&physics(3.2, ", wall_jump = true"), &pit.replace("#.#", "..."), "stranded"));
}

#[test]
fn the_player_gathers_everything_before_a_drop_with_no_way_back() {
    let plan = "******....@>******F ******######******* ******######*******";
    assert!(is_won("", plan));
}

#[test]
fn the_player_makes_no_detour_for_health_that_it_does_not_need() {
    let played = level("health = 3", "h@kD.F").play_through(Effort::Quick, &Job::default());
    assert_eq!(played.replay, "R\n".repeat(4));
}

#[test]
fn a_lock_with_a_way_round_it_and_a_walled_in_pickup_are_flaws() {
    assert!(has_flaw("", "k@D.F .....", "lock can be skipped"));
    assert!(!has_flaw("", "k@D.F ..#..", "lock can be skipped"));
    assert!(has_flaw("", "$#@.F", "1 pickup cannot be reached"));
}

#[test]
fn the_layout_is_held_to_the_definition() {
    assert!(
        has_flaw("safe_start = 2", "e.@.F", "safe_start")
            && !has_flaw("safe_start = 2", "e..@F", "safe_start")
    );
    assert!(has_flaw("", "ee.@F", "side by side"));
    assert!(has_flaw("corridor_width = 2", "@....F ..##..", "corridor_width"));
    assert!(!has_flaw("corridor_width = 2", "@...F ..#..", "corridor_width"));
    assert!(has_flaw("health = 9\nmin_fights = 2", "@e.e.F #....#", "min_fights"));
    assert!(has_flaw("max_route = 3", "@...F", "takes 4 steps"));
}

#[test]
fn the_player_waits_for_a_patrol_and_leads_a_chaser_round_a_block() {
    assert!(is_won("", "###.### ###p### @.....F ###.###"));
    assert!(is_won("", "@....### .###.### .....c.F"));
    assert!(!is_won("", "@..p..F"));
}

#[test]
fn a_jump_needs_a_margin_and_room_for_the_whole_hero() {
    let step = "..... ..... ..... ....F ...## ...## @..##";
    assert!(is_won(&physics(3.2, ""), step));
    assert_eq!(outcome(&physics(3.05, ""), step), Outcome::Blocked);
    assert_eq!(outcome(&physics(3.2, ""), "..#.. @...F"), Outcome::Blocked);
}

#[test]
fn each_trick_reaches_what_a_plain_jump_does_not() {
    let sky = "............ ".repeat(7);
    let gap = format!("{sky}@..........F ##^^^^^^^###");
    let cliff = format!("{sky}...........F {}@........###", ".........### ".repeat(4));
    let shaft = format!("..... ..... ..... ....F {}@..##", "...## ".repeat(9));
    for (trick, plan) in [
        (", dash = { length = 4, time = 0.15 }", &gap),
        (", air_jumps = 1", &gap),
        (", air_jumps = 1", &cliff),
        (", wall_jump = true", &shaft),
    ] {
        assert!(is_won(&physics(3.2, trick), plan), "{trick}");
        assert_eq!(outcome(&physics(3.2, ""), plan), Outcome::Blocked, "{trick}");
    }
}

#[test]
fn physics_combine_with_ladders_ropes_doors_and_enemies() {
    let plan = "............ .......D.... ..-----D...F #H^^^^^##### .H.......... .H.......... \
                .H.......... .H.......... .H@...p....k";
    assert!(is_won(&physics(2.2, ""), plan));
    assert!(!is_won(
        &physics(2.2, ""),
        &plan.replace('k', ".").replacen("............", ".......#....", 1)
    ));
}

#[test]
fn a_repair_knows_the_later_rules() {
    let tunnel = "...#... ...#... @.....F";
    for (keys, plan) in
        [("", "@kD.DF"), ("", "o..x @..F"), ("", "@.e.F"), (&*physics(3.2, ""), tunnel)]
    {
        let (level, job) = (level(keys, plan), &Job::default());
        assert!(!is_won(keys, plan), "{plan}");
        let repaired = level.repaired(&Region::outside(&level.plan(), &[]), job).expect(plan);
        assert_eq!(repaired.play_through(Effort::Quick, job).outcome, Outcome::Finished, "{plan}");
        assert!(level.plan().changes_in(&repaired.plan()).len() <= 3, "{plan}");
    }
}
