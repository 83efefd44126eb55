//! Bringing the number of rooms near to what was learned, and the doors within the engine's limit.

use super::repair::{is_doorway, passage};
use super::rooms::Rooms;
use super::{block, is_all};
use crate::games::wolf3d::grid::{Cell, Direction, Grid};
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::random::Random;
use crate::kit::search::Partition;

/// The engine's limit, less the elevator's door and some to spare.
const MOST_DOORS: usize = 58;
/// A smaller room is only a gap between doors.
const LEAST_ROOM: usize = 4;
const WIDEST_NECK: i32 = 5;
/// A new door must have this much floor on each side, and no way round within so many cells.
const LEAST_SIDE: usize = 12;
const SEARCHED: usize = 70;

pub fn settle_doors(sketch: &mut Sketch, wanted_rooms: usize, random: &mut Random) {
    // Within a tenth of what is wanted, the model's own doors stand.
    let rooms = Rooms::of(sketch);
    let (count, doors) = open_doors(sketch, &rooms, wanted_rooms + wanted_rooms / 10);
    let mut lacking =
        (wanted_rooms - wanted_rooms / 10).saturating_sub(count).min(MOST_DOORS - doors);
    if lacking == 0 {
        return;
    }

    // A quick test that rules out most cells: a neck starts at a wall, with floor on both sides.
    let (floor, wall) = (sketch.all(Ground::Floor), sketch.all(Ground::Wall));
    let [eastward, southward] = Direction::AXES.map(|across| {
        let sides = across.left().leading_into(floor, 1) & across.right().leading_into(floor, 1);
        floor & sides & across.opposite().leading_into(wall, 1)
    });
    let mut necks: Vec<Neck> = Cell::among(eastward | southward)
        .flat_map(|first| Direction::AXES.map(|across| Neck::at(sketch, first, across)))
        .flatten()
        .collect();
    necks.sort_by_cached_key(|neck| {
        let size = rooms.regions.at(neck.first).map_or(1, |room| rooms.regions.sizes[room]);
        // Narrow necks first, those of odd width having a middle, and in the largest rooms.
        neck.width + (neck.width + 1) % 2 * 2 - size.ilog2() as i32 * 2 + random.int(0..=3)
    });
    for neck in necks {
        if lacking > 0
            && Neck::at(sketch, neck.first, neck.across) == Some(neck)
            && neck.close(sketch)
        {
            lacking -= 1;
        }
    }
}

/// Turns doors into open arches: those that part nothing, then those of the smallest rooms.
/// Gives the rooms and the doors that are left.
fn open_doors(sketch: &mut Sketch, rooms: &Rooms, most_rooms: usize) -> (usize, usize) {
    let mut sizes = rooms.regions.sizes.clone();
    let (mut merged, mut count) = (Partition::new(sizes.len()), sizes.len());
    let mut doors = rooms.doors.clone();
    loop {
        let mut smaller_side = |sides: [usize; 2]| match sides.map(|room| merged.find(room)) {
            [near, far] if near == far => 0,
            [near, far] => sizes[near].min(sizes[far]),
        };
        let least = doors
            .iter()
            .map(|door| smaller_side(door.sides))
            .enumerate()
            .min_by_key(|&(_, size)| size);
        let is_needless =
            |size| size < LEAST_ROOM || count > most_rooms || doors.len() > MOST_DOORS;
        let Some((index, _)) = least.filter(|&(_, size)| is_needless(size)) else {
            return (count, doors.len());
        };
        let door = doors.swap_remove(index);
        sketch[door.cell] = Ground::Floor;
        let [near, far] = door.sides.map(|room| merged.find(room));
        if merged.join(near, far) {
            sizes[near.min(far)] = sizes[near] + sizes[far];
            count -= 1;
        }
    }
}

/// A line of floor from wall to wall, at the mouth of a wider space.
#[derive(Clone, Copy, PartialEq)]
struct Neck {
    first: Cell,
    across: Direction,
    width: i32,
}

impl Neck {
    fn at(sketch: &Sketch, first: Cell, across: Direction) -> Option<Self> {
        if sketch[first.step(across.opposite())] != Ground::Wall {
            return None;
        }
        let width = super::view(sketch, first.step(across.opposite()), across) as i32;
        let is_open = |ahead, left| {
            first.offset(across, ahead, left).is_some_and(|c| sketch[c].is_walkable())
        };
        let is_mouth = || [-1, width].into_iter().any(|end| is_open(end, -1) || is_open(end, 1));
        let is_neck = width <= WIDEST_NECK
            && !is_open(width, 0)
            && is_mouth()
            && is_all(sketch, block(first, across, 0..=width - 1, 1), Ground::Floor);
        is_neck.then_some(Self { first, across, width })
    }

    /// Builds a wall with a door across it, if that makes two proper rooms.
    fn close(self, sketch: &mut Sketch) -> bool {
        let line = || block(self.first, self.across, 0..=self.width - 1, 0).flatten();
        let Some(door) = line().nth(self.width as usize / 2) else { return false };
        if line().any(|cell| is_doorway(sketch, cell)) {
            return false;
        }
        line().for_each(|cell| sketch[cell] = Ground::Wall);
        let [near, far] = [self.across.left(), self.across.right()].map(|way| door.step(way));
        let parts = passage(sketch, door).is_some()
            && is_room_apart(sketch, near, far)
            && is_room_apart(sketch, far, near);
        if parts {
            sketch[door] = Ground::Door;
        } else {
            line().for_each(|cell| sketch[cell] = Ground::Floor);
        }
        parts
    }
}

fn is_room_apart(sketch: &Sketch, from: Cell, other: Cell) -> bool {
    let (mut seen, mut found, mut done) = (Grid::filled(false), vec![from], 0);
    seen[from] = true;
    while done < found.len().min(SEARCHED) {
        for next in found[done].beside() {
            if sketch[next] == Ground::Floor && !std::mem::replace(&mut seen[next], true) {
                found.push(next);
            }
        }
        done += 1;
    }
    found.len() >= LEAST_SIDE && !seen[other]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::testing::sketch;

    const OPEN: [&str; 4] = ["....#....", ".........", "....#....", "....#...."];
    const SHUT: [&str; 4] = ["....#....", "....D....", "....#....", "....#...."];

    fn settled(rows: &[&str], rooms: usize) -> Sketch {
        let mut drawn = sketch(rows);
        settle_doors(&mut drawn, rooms, &mut Random::new(0));
        drawn
    }

    #[test]
    fn doors_come_and_go_with_the_rooms_wanted() {
        for drawn in [OPEN, SHUT] {
            assert!(settled(&drawn, 1) == sketch(&OPEN));
            assert!(settled(&drawn, 2) == sketch(&SHUT));
        }
    }
}
