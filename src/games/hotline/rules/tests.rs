//! The rules, on levels drawn as text.

use super::*;
use crate::games::hotline::cast::{Habit, Kind, Weapon};
use crate::games::hotline::furniture::Pose;
use crate::games::hotline::geometry::{Angle, CELL};
use crate::games::hotline::scene::{self, Material, Scene, Side, Slot};
use crate::kit::rules::Status;

/// Every other character, across and down, is a cell, and those between are walls (`-`, `|`),
/// windows (`w`) and doors (`d`). In the cells: the start `@`; a bat `b` and a rifle `r`; and
/// enemies who stand facing left: melee `M`, gunman `G`, dog `D` and heavy `H`.
pub fn begin(map: &str) -> (Arena, State) {
    let rows: Vec<&str> = map.trim().lines().map(str::trim).collect();
    let mut scene = Scene::empty(rows[0].len() as i32 / 2 + 1, rows.len() as i32 / 2 + 1);
    for (row, y) in rows.iter().zip(0..) {
        for (symbol, x) in row.chars().zip(0..) {
            let slot = Slot(x / 2, y / 2, if y % 2 == 0 { Side::Top } else { Side::Left });
            let pose = Pose { at: [x / 2 * CELL + 16, y / 2 * CELL + 16], angle: Angle::LEFT };
            let enemy = |kind| scene::Enemy { kind, habit: Habit::Standing, pose };
            match symbol {
                '-' | '|' => scene.walls.push((slot, Material::Plain)),
                'w' => scene.walls.push((slot, Material::Window)),
                'd' => scene.doors.push(scene::Door { slot, locked: false }),
                '@' => scene.start = pose.at,
                'b' => scene.weapons.push((Weapon::Bat, pose)),
                'r' => scene.weapons.push((Weapon::Rifle, pose)),
                'M' => scene.enemies.push(enemy(Kind::Armed(Weapon::Pipe))),
                'G' => scene.enemies.push(enemy(Kind::Armed(Weapon::Pistol))),
                'D' => scene.enemies.push(enemy(Kind::Dog)),
                'H' => scene.enemies.push(enemy(Kind::Heavy)),
                _ => {}
            }
        }
    }
    let arena = Arena::new(&scene);
    let state = State::new(&scene, &arena);
    (arena, state)
}

/// Plays a corridor, holding each line of a replay for so many ticks.
fn play(corridor: &str, holding: Option<Weapon>, script: &[(&str, usize)]) -> State {
    let wall = "+-".repeat(corridor.len() / 2) + "+";
    let (arena, mut state) = begin(&format!("{wall}\n{corridor}\n{wall}"));
    state.player.arms = holding.map(Arms::loaded);
    for &(line, ticks) in script {
        (0..ticks).for_each(|_| state.step(&arena, line.parse().unwrap()));
    }
    state
}

#[test]
fn every_kind_of_enemy_kills_a_player_who_stands_still() {
    for enemy in ["M", "G", "D", "H"] {
        let state = play(&format!("|@       {enemy}|"), None, &[("- 0", 80)]);
        assert_eq!(state.status, Status::Dead, "{enemy}");
    }
}

#[test]
fn a_door_blocks_sight_and_a_window_does_not() {
    assert_eq!(play("|@  d    G|", None, &[("- 0", 200)]).status, Status::Running);
    assert_eq!(play("|@  w    G|", None, &[("- 0", 200)]).status, Status::Dead);
}

#[test]
fn walls_and_windows_stop_bodies() {
    for barrier in ["|@|   |M|", "|@w   |M|"] {
        assert!(play(barrier, None, &[("d 0", 40)]).player.at.x <= 24.5, "{barrier}");
    }
}

#[test]
fn a_door_floors_whoever_stands_behind_it_for_a_while() {
    let floored = play("|@  dM  |", None, &[("d 0", 11)]);
    assert!(floored.enemies[0].is_alive() && !floored.enemies[0].is_up());
    assert_eq!(floored.items[0].arms.weapon, Weapon::Pipe);
    assert!(play("|@  dM  |", None, &[("d 0", 11), ("- 0", 125)]).enemies[0].is_up());
    assert_eq!(play("|@  dM  |", None, &[("d 0", 13), ("f 0", 1)]).enemies_left(), 0);
}

#[test]
fn a_shot_draws_enemies_through_doors() {
    let quiet = play("|@    d  M|", Some(Weapon::Pistol), &[("- 0", 100)]);
    let loud = play("|@    d  M|", Some(Weapon::Pistol), &[("f 180", 1), ("- 0", 99)]);
    assert_eq!((quiet.status, loud.status), (Status::Running, Status::Dead));
}

#[test]
fn only_a_bullet_stops_a_heavy() {
    assert_eq!(play("|@ H|", Some(Weapon::Bat), &[("f 0", 60)]).status, Status::Dead);
    assert_eq!(play("|@ H|", Some(Weapon::Pistol), &[("f 0", 60)]).status, Status::Finished);
}

#[test]
fn a_fist_floors_a_person_but_not_a_dog() {
    assert!(!play("|@ M|", None, &[("f 0", 8)]).enemies[0].is_up());
    assert_eq!(play("|@ D|", None, &[("f 0", 60)]).status, Status::Dead);
    assert_eq!(play("|@ D|", Some(Weapon::Bat), &[("f 0", 2)]).enemies_left(), 0);
}

#[test]
fn a_thrown_bat_floors_and_a_thrown_knife_kills() {
    let throw = |weapon| play("|@       G|", Some(weapon), &[("e 0", 1), ("- 0", 20)]);
    let (bat, knife) = (throw(Weapon::Bat), throw(Weapon::Knife));
    assert!(bat.enemies[0].is_alive() && !bat.enemies[0].is_up() && bat.player.arms.is_none());
    assert_eq!(knife.enemies_left(), 0);
}

#[test]
fn a_gun_is_picked_up_loaded_and_runs_dry() {
    let shots = |ticks| {
        let state = play("|@ r  |M|", None, &[("d 0", 5), ("e 0", 1), ("f 0", ticks)]);
        state.player.arms.map(|arms| arms.shots)
    };
    assert_eq!((shots(0), shots(1), shots(200)), (Some(20), Some(19), Some(0)));
}

#[test]
fn the_level_ends_only_back_at_the_start() {
    let cleared = [("d 0", 10), ("f 0", 10)];
    let away = play("|@       M|", Some(Weapon::Rifle), &cleared);
    assert_eq!((away.status, away.progress()), (Status::Running, 0.95));
    let back = play("|@       M|", Some(Weapon::Rifle), &[&cleared[..], &[("a 0", 12)]].concat());
    assert_eq!((back.status, back.progress()), (Status::Finished, 1.0));
}
