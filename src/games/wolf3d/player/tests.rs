use proptest::prelude::*;

use super::*;
use crate::games::wolf3d::grid::{Cell, Grid};
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::testing::{map, seeded};
use crate::kit;
use crate::kit::random::Random;

/// Also holds the replay to what the player claims of it.
#[track_caller]
fn play(map: Map, effort: Effort) -> PlayThrough {
    let course = Course::new(map);
    let played = play_through(&course, effort, &Job::default());
    let replayed = kit::rules::replay(&course, &played.replay).unwrap();
    assert_eq!(replayed.status == Status::Finished, played.outcome == Outcome::Finished);
    assert_eq!(replayed.progress, played.progress);
    played
}

#[track_caller]
fn check(rows: &[&str], outcome: Outcome) {
    assert_eq!(play(map(rows), Effort::Thorough).outcome, outcome);
}

#[test]
fn it_fetches_keys_in_order() {
    check(&["k.V..S..G.E", "##.#.######", "####j"], Outcome::Finished);
}

#[test]
fn it_pushes_walls_from_the_side_that_works() {
    check(&["SP..", "##.#", "##.E"], Outcome::Finished);
    check(&["S.P...", "###.##", "###P##", "###..E", "###.", "###."], Outcome::Finished);
}

#[test]
fn it_knifes_its_way_when_bullets_run_out() {
    check(&["S..D.d.d.D.s..D.d.d..D..g.X"], Outcome::Finished);
}

#[test]
fn it_arms_itself_and_takes_the_key_from_the_boss() {
    let hall = "#####...#..........";
    let rows = ["aaaa#...#..........", "aaaaP.S.D........B.G.X", "Maah#...#..........", hall, hall];
    check(&rows, Outcome::Finished);
}

#[test]
fn blocked_means_that_there_is_no_way() {
    check(&["S...G.kE"], Outcome::Blocked);
    check(&["SP...E"], Outcome::Blocked);
    let played = play(map(&["S.......V.E"]), Effort::Quick);
    assert!((0.3..0.5).contains(&played.progress), "{}", played.progress);
}

#[test]
fn a_fight_that_cannot_be_won_is_given_up() {
    assert_eq!(play(map(&["S.B.B.B.X"]), Effort::Quick).outcome, Outcome::GaveUp);
}

#[test]
fn more_enemies_make_a_level_harder() {
    let difficulty = |row| {
        let replay = play(map(&[row]), Effort::Quick).replay;
        super::difficulty::of(&Course::new(map(&[row])), &kit::replay::read(&replay).unwrap())
    };
    assert!(
        ["S.aM......X", "S.aM....g.X", "S.aM..s.g.X"].map(difficulty).is_sorted_by(|a, b| a < b)
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_map_of_random_codes_is_played_truthfully(seed: u64) {
        let random = &mut Random::new(seed);
        let mut plane = |usual: u16, share| {
            Grid::from_fn(|_: Cell| if random.chance(share) { random.below(260) as u16 } else { usual })
        };
        let map = Map { name: String::new(), tiles: plane(108, 0.3), things: plane(0, 0.04) };
        prop_assert!((0.0..=1.0).contains(&play(map, Effort::Quick).progress));
    }
}
