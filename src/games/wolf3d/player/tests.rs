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

/// The map with one thing in place of another.
fn with_thing(rows: &[&str], old: u16, new: u16) -> Map {
    let map = map(rows);
    Map { things: map.things.map(|code| if code == old { new } else { code }), ..map }
}

#[test]
fn spear_of_destinys_bosses_fight_and_its_spear_ends_a_level() {
    let rows = ["aaaah...........", "SMaah........B..G.X", "aaaah..........."];
    for (boss, outcome) in
        [(125, true), (142, true), (143, true), (161, true), (107, true), (106, false)]
    {
        let played = play(with_thing(&rows, 214, boss), Effort::Thorough);
        assert_eq!(played.outcome == Outcome::Finished, outcome, "{boss}");
    }
    let past_a_spectre = play(with_thing(&["S....B..E"], 214, 106), Effort::Quick);
    assert!(past_a_spectre.outcome == Outcome::Finished && past_a_spectre.replay.contains('F'));
    assert_eq!(play(with_thing(&["S..X"], 99, 74), Effort::Quick).outcome, Outcome::Finished);
    assert_eq!(play(with_thing(&["S.o.E"], 24, 71), Effort::Quick).outcome, Outcome::Blocked);
}

#[test]
fn a_switch_is_thrown_from_a_doorway_or_from_where_a_pushwall_stood() {
    check(&["S..DE"], Outcome::Finished);
    check(&["EG.S.k"], Outcome::Finished);
    check(&["EG.S.j"], Outcome::Blocked);
    check(&["S", "PE", ".", "."], Outcome::Finished);
}

#[test]
fn every_code_that_the_engine_lets_one_onto_is_floor() {
    for floor in [0, 107, 144, 170, 255, u16::MAX] {
        let mut map = map(&["S..D..g.E"]);
        map.tiles = map.tiles.map(|code| if code == 108 { floor } else { code });
        assert_eq!(play(map, Effort::Quick).outcome, Outcome::Finished, "{floor}");
    }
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
