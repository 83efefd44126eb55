//! Joining the walkable parts of a sketch by the shortest straight tunnels.

use super::{block, is_all};
use crate::games::wolf3d::grid::{Cell, Cells, Direction, Grid};
use crate::games::wolf3d::search::Regions;
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::random::Random;
use crate::kit::search::Partition;

/// Each round may start from the tunnels of the one before.
const ROUNDS: usize = 3;
/// A tunnel may be this long, and a cell longer for every two in the smaller part that it joins.
const SHORT: i32 = 4;
/// From this length a tunnel becomes a corridor three cells wide, where the rock allows.
const CORRIDOR: i32 = 6;

#[derive(Clone, Copy)]
struct Tunnel {
    /// The floor cell before it.
    from: Cell,
    way: Direction,
    length: i32,
    /// How many tunnels run beside it between the same two walls. It is the middle one.
    breadth: i32,
}

/// Leaves one walkable part, and fills in any that no tunnel reaches. `loops` is the chance, in
/// percent, that two neighbouring rooms get a door which is not needed.
pub fn join(sketch: &mut Sketch, loops: u8, random: &mut Random) {
    let rooms = Regions::of(sketch.all(Ground::Floor));
    let mut spare = Vec::new();
    for _ in 0..ROUNDS {
        let parts = Regions::of(sketch.walkable());
        let (mut joined, mut apart) = (Partition::new(parts.count()), parts.count());
        let mut sizes = parts.sizes.clone();
        spare.clear();
        for tunnel in candidates(sketch, random) {
            let (Some(near), Some(far)) = (parts.at(tunnel.from), parts.at(tunnel.to())) else {
                continue;
            };
            let (near, far) = (joined.find(near), joined.find(far));
            let is_worth_it = tunnel.length <= SHORT + sizes[near].min(sizes[far]) as i32 / 2;
            if near != far && is_worth_it && tunnel.dig(sketch) {
                joined.join(near, far);
                sizes[near.min(far)] = sizes[near] + sizes[far];
                apart -= 1;
            } else if tunnel.length <= SHORT && tunnel.breadth > 1 {
                spare.push(tunnel);
            }
        }
        if apart <= 1 || apart == parts.count() {
            break;
        }
    }
    add_loops(sketch, &rooms, &spare, loops, random);

    let parts = Regions::of(sketch.walkable());
    let largest = parts.largest();
    for cell in Cell::among(parts.select(|part| Some(part) != largest)) {
        sketch[cell] = Ground::Wall;
    }
}

fn add_loops(
    sketch: &mut Sketch,
    rooms: &Regions,
    spare: &[Tunnel],
    loops: u8,
    random: &mut Random,
) {
    let pair = |a: Cell, b: Cell| rooms.at(a).zip(rooms.at(b)).map(|(a, b)| (a.min(b), a.max(b)));
    let beyond = |door: Cell, way: Direction| {
        (1..=SHORT).filter_map(|ahead| door.offset(way, ahead, 0)).find(|&c| rooms.at(c).is_some())
    };
    let through = |door: Cell| {
        let way = super::repair::passage(sketch, door)?;
        pair(beyond(door, way)?, beyond(door, way.opposite())?)
    };
    let mut settled: Vec<_> =
        sketch.cells_where(|g| g == Ground::Door).filter_map(through).collect();
    for tunnel in spare {
        let Some(pair) = pair(tunnel.from, tunnel.to()) else { continue };
        if pair.0 != pair.1 && !settled.contains(&pair) {
            settled.push(pair);
            if random.below(100) < loops.into() {
                tunnel.dig(sketch);
            }
        }
    }
}

/// The best first: short, and in the middle of a broad wall.
fn candidates(sketch: &Sketch, random: &mut Random) -> Vec<Tunnel> {
    let (mut tunnels, floor, wall) =
        (Vec::new(), sketch.all(Ground::Floor), sketch.all(Ground::Wall));
    for way in Direction::AXES {
        let sideways = if way == Direction::East { Direction::South } else { Direction::East };
        let rock = wall & way.left().leading_into(wall, 1) & way.right().leading_into(wall, 1);
        let lengths = lengths(floor, rock, way);
        for first in lengths.cells_where(|length| length > 0) {
            let length = lengths[first];
            if lengths[first.step(sideways.opposite())] == length {
                continue;
            }
            let row = std::iter::successors(Some(first), |cell| Some(cell.step(sideways)));
            let breadth = row.take_while(|&cell| lengths[cell] == length).count() as i32;
            let middle = first.offset(sideways, breadth / 2, 0);
            tunnels.extend(middle.map(|from| Tunnel { from, way, length: length.into(), breadth }));
        }
    }
    tunnels
        .sort_by_cached_key(|each| 3 * each.length - 2 * each.breadth.min(3) + random.int(0..=3));
    tunnels
}

/// [`length_from`] for every cell of a sketch with a solid border, found by pushing all tunnels
/// through the rock together.
fn lengths(floor: Cells, rock: Cells, way: Direction) -> Grid<u8> {
    let (mut lengths, back) = (Grid::filled(0), way.opposite());
    let (mut faces, mut length) = (back.leading_into(floor, 1) & rock, 1);
    let last_cells = way.leading_into(floor, 1);
    while !faces.is_empty() {
        for last in Cell::among(faces & last_cells) {
            lengths[last.offset(back, length, 0).unwrap_or(last)] = length as u8;
        }
        (faces, length) = (back.leading_into(faces, 1) & rock, length + 1);
    }
    lengths
}

/// The length of the tunnel that starts beside this cell, or 0 if none could.
fn length_from(sketch: &Sketch, from: Cell, way: Direction) -> u8 {
    if sketch[from] != Ground::Floor {
        return 0;
    }
    let (mut cell, mut length) = (from.step(way), 0);
    let is_rock = |cell: Cell| {
        [cell, cell.step(way.left()), cell.step(way.right())].map(|each| sketch[each])
            == [Ground::Wall; 3]
    };
    while sketch[cell] == Ground::Wall && is_rock(cell) && !cell.is_border() {
        (cell, length) = (cell.step(way), length + 1);
    }
    if sketch[cell] == Ground::Floor { length } else { 0 }
}

impl Tunnel {
    fn to(self) -> Cell {
        self.from.offset(self.way, self.length + 1, 0).unwrap_or(self.from)
    }

    /// Fails if an earlier tunnel has come too close.
    fn dig(self, sketch: &mut Sketch) -> bool {
        let Self { from, way, length, .. } = self;
        if i32::from(length_from(sketch, from, way)) != length {
            return false;
        }
        let is_corridor =
            length >= CORRIDOR && is_all(sketch, block(from, way, 1..=length, 2), Ground::Wall);
        let widened = block(from, way, 2..=length - 1, i32::from(is_corridor));
        for cell in block(from, way, 1..=length, 0).chain(widened).flatten() {
            sketch[cell] = Ground::Floor;
        }
        sketch[from.step(way)] = Ground::Door;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::testing::sketch;

    fn joined(rows: &[&str]) -> Sketch {
        let mut drawn = sketch(rows);
        join(&mut drawn, 0, &mut Random::new(0));
        drawn
    }

    #[test]
    fn a_door_goes_in_the_middle_of_the_wall() {
        assert!(joined(&["...##..."; 3]) == sketch(&["...##...", "...D....", "...##..."]));
    }

    #[test]
    fn a_long_tunnel_is_a_corridor() {
        let expected = ["...#....#...", "...D........", "...#....#..."];
        assert!(joined(&["...######..."; 3]) == sketch(&expected));
    }

    #[test]
    fn a_part_that_no_tunnel_reaches_is_filled() {
        assert!(joined(&["...", "...", "", "#####.."]) == sketch(&["...", "..."]));
    }
}
