use super::*;
use crate::games::wolf3d::codes::{AMBUSH, DoorKind, Key};
use crate::games::wolf3d::grid::Cell;
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::testing::map;
use crate::kit::rules::Status;

/// Holds each replay line for so many ticks.
fn played(map: Map, script: &[(&str, usize)]) -> World {
    let course = Course::new(map);
    let mut world = World::new(&course);
    for &(line, ticks) in script {
        (0..ticks).for_each(|_| world.step(&course, line.parse::<Input>().unwrap()));
    }
    world
}

fn column(rows: &[&str], script: &[(&str, usize)]) -> i32 {
    played(map(rows), script).hero.cell().x()
}

#[test]
fn running_is_twice_walking_and_walls_and_barrels_stop_both() {
    assert_eq!(column(&["S........."], &[("W", 50)]), 5);
    assert_eq!(column(&["S........."], &[("WR", 50)]), 9);
    assert_eq!(column(&["S..o......"], &[("WR", 50)]), 3);
    assert_eq!(column(&["S........."], &[("- 100", 1), ("WR", 100)]), 10);
}

#[test]
fn a_door_lets_through_only_while_fully_open() {
    assert_eq!(column(&["SD."], &[("W", 100)]), 1);
    assert_eq!(column(&["SD."], &[("U", 1), ("WR", 60)]), 1);
    assert_eq!(column(&["SD."], &[("U", 1), ("WR", 80)]), 3);
    assert_eq!(column(&["SD."], &[("U", 1), ("-", 370), ("WR", 80)]), 1);
    assert_eq!(column(&["SD."], &[("U", 1), ("WR", 70), ("-", 900), ("WR", 20)]), 3);
}

#[test]
fn a_lock_needs_its_own_key() {
    assert_eq!(column(&["SkG."], &[("WRU", 100)]), 4);
    let refused = played(map(&["SjG."]), &[("WRU", 100)]);
    assert_eq!(refused.notices, [Notice::Refused(DoorKind::Locked(Key::Gold))]);
}

#[test]
fn a_pushwall_slides_two_cells_or_as_far_as_it_can() {
    for (row, furthest) in [("SP....", 3), ("SP.o..", 2), ("SPo...", 1)] {
        assert_eq!(column(&[row], &[("WU", 600)]), furthest, "{row}");
    }
}

#[test]
fn a_switch_works_only_from_east_or_west() {
    assert_eq!(played(map(&["SE"]), &[("U", 1)]).status, Status::Finished);
    assert_eq!(played(map(&["S", "E"]), &[("U 360", 1), ("U", 9)]).status, Status::Running);
}

#[test]
fn a_guard_kills_an_idle_hero_and_falls_to_one_who_fires() {
    assert_eq!(played(map(&["S..g"]), &[("-", 3000)]).status, Status::Dead);
    let won = played(map(&["S..g"]), &[("F", 100), ("W", 60)]);
    assert_eq!((won.enemies[0].activity, won.hero.bullets), (Activity::Dead, 8 - 5 + 4));
}

#[test]
fn a_shot_is_heard_in_its_own_area_but_not_by_an_ambush() {
    let is_roused = |floor| {
        let mut map = map(&["S.#g"]);
        map.tiles[Cell::nearest(4, 1)] = floor;
        played(map, &[("F", 1)]).enemies[0].is_hunting()
    };
    assert_eq!([108, 109, AMBUSH].map(is_roused), [true, false, false]);
}

#[test]
fn supplies_lie_until_they_are_of_use() {
    let world = played(map(&["ShaM"]), &[("W", 60)]);
    assert_eq!((world.hero.bullets, world.hero.weapon()), (22, Weapon::MachineGun));
    assert_eq!(world.pickups.count(|pickup| pickup.is_some()), 1);
}

#[test]
fn the_border_is_solid_whatever_the_map_says() {
    let mut open = map(&["S"]);
    open.tiles = open.tiles.map(|_| 108);
    assert_eq!(played(open, &[("WR", 500)]).hero.cell().x(), 62);
}
