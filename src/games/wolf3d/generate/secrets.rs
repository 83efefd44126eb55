//! Secret rooms: dead ends hidden behind a pushwall, or closets cut into the rock.

use super::rooms::Rooms;
use super::{Layout, block, is_all};
use crate::games::wolf3d::grid::{Cell, Direction};
use crate::games::wolf3d::sketch::Ground;
use crate::kit::random::Random;

/// A larger room is too much of the level to hide.
const LARGEST_HIDDEN: usize = 30;

pub fn add(layout: &mut Layout, rooms: &Rooms, count: u8, random: &mut Random) {
    let count = usize::from(count);
    let mut dead_ends: Vec<_> =
        (0..rooms.regions.count()).filter_map(|room| hideable(layout, rooms, room)).collect();
    random.shuffle(&mut dead_ends);
    layout.pushwalls.extend(dead_ends.into_iter().take(count));
    if layout.pushwalls.len() == count {
        return;
    }

    let wall = layout.sketch.all(Ground::Wall);
    let floor = Cell::among(rooms.regions.cells & wall.spread());
    let walls = floor.flat_map(|cell| Direction::ALL.map(|way| (cell, way)));
    let mut sites: Vec<_> =
        walls.filter(|&(cell, way)| layout.sketch[cell.step(way)] == Ground::Wall).collect();
    random.shuffle(&mut sites);
    // A quick test that rules out most sites.
    let is_deep = Direction::ALL.map(|way| way.leading_into(wall, 3) & way.leading_into(wall, 5));
    for (front, way) in sites {
        if layout.pushwalls.len() < count
            && is_deep[way as usize].contains(front.x(), front.y())
            && has_room_for_closet(layout, front, way)
        {
            for cell in block(front, way, 2..=4, 1).flatten() {
                layout.sketch[cell] = Ground::Floor;
                layout.materials[cell] = layout.materials[front];
            }
            layout.sketch[front.step(way)] = Ground::Door;
            layout.pushwalls.push((front.step(way), way));
        }
    }
}

/// The only door of a small room that nobody needs, and the way in.
fn hideable(layout: &Layout, rooms: &Rooms, room: usize) -> Option<(Cell, Direction)> {
    let mut doors = rooms.doors_of(room);
    let ((door, front), None) = (doors.next()?, doors.next()) else { return None };
    let way = if door.sides[1] == room { door.way } else { door.way.opposite() };
    let needed = [layout.start, layout.elevator.lobby].into_iter();
    let mut needed = needed.chain(layout.keys.iter().map(|&(cell, _)| cell));
    let is_hideable = rooms.regions.sizes[room] <= LARGEST_HIDDEN
        && front != room
        && needed.all(|cell| rooms.regions.at(cell) != Some(room))
        && layout.locks.iter().all(|&(cell, _)| cell != door.cell)
        && layout.materials[door.cell.step(way)] == layout.materials[door.cell.step(way.opposite())]
        // The wall comes to rest two cells in, and there must be a way round it.
        && is_all(&layout.sketch, block(door.cell, way, 1..=3, 1), Ground::Floor);
    is_hideable.then_some((door.cell, way))
}

fn has_room_for_closet(layout: &Layout, front: Cell, way: Direction) -> bool {
    let is_by_elevator = |cell: Cell| cell.distance(layout.elevator.cabin()) <= 1;
    let is_by_secret = |&(wall, _): &(Cell, _)| wall.distance(front) <= 6;
    // Its walls may be shared only with rooms of its own material.
    let matches = |cell: Cell| [None, layout.materials[front]].contains(&layout.materials[cell]);
    is_all(&layout.sketch, block(front, way, 1..=5, 2), Ground::Wall)
        && block(front, way, 1..=6, 3).flatten().all(matches)
        && is_all(&layout.sketch, block(front, way, 0..=0, 1), Ground::Floor)
        && !block(front, way, 1..=5, 2).flatten().any(is_by_elevator)
        && !layout.pushwalls.iter().any(is_by_secret)
}
