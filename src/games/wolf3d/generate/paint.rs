//! Plane 0: a material for each room's walls, a code for each door, an area for each room.

use super::Layout;
use super::repair::{is_doorway, passage};
use crate::games::wolf3d::codes::{AREAS, DoorKind, Material, PUSHWALL, SWITCH};
use crate::games::wolf3d::grid::{Cell, Direction, Grid};
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::search::{Regions, can_be_blocked};
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::random::Random;
use crate::kit::search::Partition;

/// Gives each room the material at its middle.
///
/// A wall has one texture for all its faces. So where rooms of two materials share a wall, it is
/// made thicker, and where there is no space for that the smaller room takes the other's material.
pub fn part_wings(
    sketch: &mut Sketch,
    material_at: impl Fn(Cell) -> Material,
) -> Grid<Option<Material>> {
    let rooms = Regions::of(sketch.all(Ground::Floor));
    let materials: Vec<Material> = rooms.middles().into_iter().map(material_at).collect();
    let mut shared = Vec::new();
    let [east, north, west, south] = Direction::ALL.map(|way| way.leading_into(rooms.cells, 1));
    let twice_faced = (east | west) & (north | south) | east & west | north & south;
    for (cell, room) in rooms.among((twice_faced & sketch.all(Ground::Wall)).spread()) {
        for way in Direction::ALL.into_iter().filter(|&way| rooms.at(cell.step(way)).is_none()) {
            let wall = cell.step(way);
            for other in wall.beside().into_iter().filter(|&other| other > cell) {
                if let Some(across) = rooms.at(other).filter(|&across| across != room)
                    && sketch[wall] == Ground::Wall
                {
                    shared.push((wall, [(cell, room), (other, across)]));
                }
            }
        }
    }

    let mut alike = Partition::new(rooms.count());
    let mut leaders: Vec<usize> = (0..rooms.count()).collect();
    // A room that changes its material may clash anew, with a neighbour that it matched.
    let mut is_settled = false;
    while !std::mem::replace(&mut is_settled, true) {
        for &(wall, mut faces) in &shared {
            let [near, far] = faces.map(|(_, room)| leaders[alike.find(room)]);
            let is_open = |&(cell, _): &(Cell, usize)| sketch[cell] == Ground::Floor;
            if materials[near] == materials[far] || !faces.iter().all(is_open) {
                continue;
            }
            faces.sort_by_key(|&(_, room)| std::cmp::Reverse(rooms.sizes[room]));
            match faces.iter().find(|&&(cell, _)| can_thicken(sketch, wall, cell)) {
                Some(&(cell, _)) => sketch[cell] = Ground::Wall,
                None => {
                    alike.join(near, far);
                    let larger = if rooms.sizes[near] >= rooms.sizes[far] { near } else { far };
                    (leaders[alike.find(near)], is_settled) = (larger, false);
                }
            }
        }
    }
    let materials: Vec<_> =
        (0..rooms.count()).map(|room| materials[leaders[alike.find(room)]]).collect();
    let mut materials = rooms.painted(&materials);
    Cell::among(rooms.cells & sketch.all(Ground::Wall)).for_each(|cell| materials[cell] = None);
    materials
}

fn can_thicken(sketch: &Sketch, wall: Cell, cell: Cell) -> bool {
    let behind = Cell::nearest(2 * cell.x() - wall.x(), 2 * cell.y() - wall.y());
    sketch[behind] == Ground::Floor
        && !is_doorway(sketch, cell)
        && can_be_blocked(cell, |near| sketch[near] == Ground::Floor)
}

/// The level with its walls, doors and floor, and nothing on it but pushwalls.
pub fn map(layout: &Layout, random: &mut Random) -> Map {
    let sketch = &layout.sketch;
    let mut things = Grid::filled(0);
    layout.pushwalls.iter().for_each(|&(cell, _)| things[cell] = PUSHWALL);
    // No door will join a secret room to the one before it, so the two share an area.
    let floor = sketch.all(Ground::Floor);
    let areas = Regions::of(floor | things.select(|code| code == PUSHWALL));
    let area_codes = area_codes(&areas);

    let rock = Material::Stone.walls()[0];
    let mut tiles = areas.painted(&area_codes).map(|code| code.unwrap_or(rock));
    let mut tile = |cell: Cell| match (sketch[cell], areas.at(cell)) {
        (Ground::Door, None) => {
            let lock = layout.locks.iter().find(|&&(door, _)| door == cell);
            let kind = match lock {
                Some(&(_, key)) => DoorKind::Locked(key),
                None if cell == layout.elevator.door() => DoorKind::Elevator,
                None => DoorKind::Plain,
            };
            kind.code(passage(sketch, cell).unwrap_or(Direction::East))
        }
        _ => match cell.beside().into_iter().find_map(|next| layout.materials[next]) {
            Some(material) if things[cell] == PUSHWALL => material.walls()[0],
            Some(material) => *random.pick(material.walls()),
            None => rock,
        },
    };
    Cell::among((floor.spread() | sketch.all(Ground::Door)) - floor)
        .for_each(|cell| tiles[cell] = tile(cell));
    layout.elevator.switches().into_iter().for_each(|cell| tiles[cell] = SWITCH);
    Map { name: String::new(), tiles, things }
}

/// Rooms with one code hear each other, so when codes run out the most distant is used again.
fn area_codes(areas: &Regions) -> Vec<u16> {
    let middles = areas.middles();
    let mut codes: Vec<u16> = AREAS.take(middles.len()).collect();
    for &middle in &middles[codes.len()..] {
        let nearest_user = |code: &u16| {
            let users = codes.iter().zip(&middles).filter(|(used, _)| *used == code);
            users.map(|(_, &other)| other.distance(middle)).min()
        };
        codes.extend(AREAS.max_by_key(nearest_user));
    }
    codes
}
