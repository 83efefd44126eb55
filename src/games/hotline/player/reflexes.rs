//! Judgements that need no memory.

use crate::games::hotline::cast::Kind;
use crate::games::hotline::geometry::{Angle, Point};
use crate::games::hotline::rules::{Arena, Arms, BODY, Enemy, PLAYER_SPEED, State};

/// The ticks that a dodge looks ahead.
const FORESIGHT: u32 = 10;

/// The enemy in sight that will be dangerous soonest, and that no bullet is on its way to.
pub fn most_pressing(state: &State) -> Option<usize> {
    let can_shoot = state.player.arms.is_some_and(Arms::can_shoot);
    let is_doomed = |enemy: &Enemy| {
        state.bullets.iter().filter(|bullet| bullet.is_players).any(|bullet| {
            let far = bullet.at + bullet.velocity() * 20.0;
            enemy.at.nearest_between(bullet.at, far).distance(enemy.at) < BODY
        })
    };
    let in_sight = state.enemies.iter().enumerate().filter(|(_, enemy)| {
        enemy.is_alive()
            && enemy.is_exposed
            && (can_shoot || enemy.kind != Kind::Heavy || enemy.is_alert())
            && !is_doomed(enemy)
    });
    let leisure = |enemy: &Enemy| {
        let distance = enemy.at.distance(state.player.at);
        match (enemy.is_up(), enemy.is_alert()) {
            (false, _) => distance + 200.0,
            (true, false) => distance + 100.0,
            (true, true) if enemy.has_gun() && can_shoot => distance.min(60.0 + distance / 10.0),
            (true, true) => distance,
        }
    };
    in_sight.min_by_key(|(_, enemy)| leisure(enemy).to_bits()).map(|(index, _)| index)
}

/// The wanted keys, unless they walk into a bullet and others do not.
pub fn dodge(arena: &Arena, state: &State, wanted: [i32; 2]) -> [i32; 2] {
    let hostile = || state.bullets.iter().filter(|bullet| !bullet.is_players);
    let is_safe = |&walk: &[i32; 2]| {
        let mut at = state.player.at;
        (0..FORESIGHT).all(|tick| {
            at = arena.slide(at, Point::from(walk).unit() * PLAYER_SPEED);
            hostile().all(|bullet| {
                let from = bullet.at + bullet.velocity() * tick as f32;
                at.nearest_between(from, from + bullet.velocity()).distance(at) > BODY
            })
        })
    };
    if hostile().next().is_none() {
        return wanted;
    }
    let others = (0..8).map(|eighth| keys(Angle::from(45 * eighth)));
    [wanted, [0, 0]].into_iter().chain(others).find(is_safe).unwrap_or(wanted)
}

/// The nearest of the eight ways that keys can walk.
pub fn keys(way: Angle) -> [i32; 2] {
    Angle::from((way.degrees() + 22) / 45 * 45).direction().pixel()
}

/// The keys that close a gap on each axis, which lines a body up with a doorway.
pub fn keys_along(gap: Point) -> [i32; 2] {
    let key = |gap: f32| i32::from(gap > PLAYER_SPEED / 2.0) - i32::from(gap < -PLAYER_SPEED / 2.0);
    [key(gap.x), key(gap.y)]
}
