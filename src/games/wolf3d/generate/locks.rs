//! Locked doors that bar the way out, each with its key off the path and before it.

use super::Layout;
use super::repair::is_doorway;
use super::rooms::{Door, Rooms};
use crate::games::wolf3d::codes::Key;
use crate::games::wolf3d::grid::Cell;
use crate::kit::random::Random;

/// The gold lock comes last on the way, and the silver one before the gold key.
pub fn add(layout: &mut Layout, rooms: &Rooms, count: u8, random: &mut Random) {
    let Some(start) = rooms.regions.at(layout.start) else { return };
    let mut goal = rooms.regions.at(layout.elevator.lobby);
    for key in Key::ALL.into_iter().take(count.into()) {
        goal = goal.and_then(|goal| lock(layout, rooms, start, goal, key, random));
    }
}

/// Locks a room that every way to `goal` leads through, and gives the room of the key.
fn lock(
    layout: &mut Layout,
    rooms: &Rooms,
    start: usize,
    goal: usize,
    key: Key,
    random: &mut Random,
) -> Option<usize> {
    let route = rooms.route(start, goal);
    let is_unlocked = |door: &Door| layout.locks.iter().all(|&(cell, _)| cell != door.cell);
    let (gate, before) = route.iter().skip((route.len() * 2 / 3).max(1)).find_map(|&gate| {
        let before =
            rooms.depths(&[start], |door| is_unlocked(door) && door.beyond(gate).is_none());
        before[goal].is_none().then_some((gate, before))
    })?;

    let detours = rooms.depths(&route, |_| true);
    let hiding_places = (0..rooms.regions.count()).filter(|&room| room != start);
    let merits = hiding_places.filter_map(|room| {
        Some((3 * detours[room]?.min(4) + before[room]? + random.below(3), room))
    });
    let (_, hiding_place) = merits.max()?;
    let middle = rooms.regions.middles()[hiding_place];
    let spots = Cell::among(rooms.regions.select(|room| room == hiding_place));
    let spots = spots.filter(|&cell| !is_doorway(&layout.sketch, cell));
    let spot = spots.min_by_key(|cell| cell.distance(middle))?;

    let entrances =
        rooms.doors_of(gate).filter(|(door, next)| before[*next].is_some() && is_unlocked(door));
    let entrances: Vec<_> = entrances.map(|(door, _)| (door.cell, key)).collect();
    // A room that the earlier lock already shuts needs no second key.
    entrances.first()?;
    layout.locks.extend(entrances);
    layout.keys.push((spot, key));
    Some(hiding_place)
}
