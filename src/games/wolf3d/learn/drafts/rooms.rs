//! The rooms of each starter style, with their furniture.

use std::ops::{Index, RangeInclusive};

use crate::games::wolf3d::sketch::{Ground, Mark, Prop};
use crate::kit::random::Random;

type Design = fn(&mut Random) -> Room;

pub struct Style {
    pub name: &'static str,
    /// Each with its weight.
    designs: &'static [(u32, Design)],
    pub wall_thicknesses: &'static [i32],
    pub door_chance: f32,
    pub walkable: RangeInclusive<i32>,
}

pub static STYLES: [Style; 4] = [
    Style {
        name: "barracks",
        designs: &[(5, dormitory), (3, mess), (3, store), (4, corridor), (1, courtyard)],
        wall_thicknesses: &[1],
        door_chance: 1.0,
        walkable: 1500..=2200,
    },
    Style {
        name: "catacomb",
        designs: &[(4, tunnel), (3, ossuary), (4, crypt), (1, courtyard)],
        wall_thicknesses: &[1, 2, 3],
        door_chance: 0.55,
        walkable: 1100..=1600,
    },
    Style {
        name: "cell block",
        designs: &[(4, cells), (3, corridor), (2, mess), (1, store)],
        wall_thicknesses: &[1, 1, 2],
        door_chance: 0.9,
        walkable: 1300..=1900,
    },
    Style {
        name: "great hall",
        designs: &[(4, hall), (3, rotunda), (3, gallery), (2, corridor), (1, courtyard)],
        wall_thicknesses: &[1, 1, 3],
        door_chance: 1.0,
        walkable: 1500..=2200,
    },
];

impl Style {
    pub fn room(&self, random: &mut Random) -> Room {
        let weights: Vec<u32> = self.designs.iter().map(|&(weight, _)| weight).collect();
        self.designs[random.weighted(&weights)].1(random)
    }
}

/// A place is `[across, along]`. The room is entered in row 0, at `entrance` across.
pub struct Room {
    width: i32,
    length: i32,
    marks: Vec<Mark>,
    pub entrance: i32,
    /// Doors may lead off its sides every so many cells, or else only at the middle.
    outlet_spacing: Option<i32>,
}

impl Index<[i32; 2]> for Room {
    type Output = Mark;

    fn index(&self, [across, along]: [i32; 2]) -> &Mark {
        &self.marks[(along * self.width + across) as usize]
    }
}

impl Room {
    fn new(width: i32, length: i32) -> Self {
        let marks = vec![Mark::FLOOR; (width * length) as usize];
        Self { width, length, marks, entrance: width / 2, outlet_spacing: None }
    }

    pub fn places(&self) -> impl Iterator<Item = [i32; 2]> + use<> {
        let width = self.width;
        (0..width * self.length).map(move |index| [index % width, index / width])
    }

    pub fn doors(&self) -> usize {
        self.marks.iter().filter(|&&mark| mark == Mark::DOOR).count()
    }

    /// Where doors may lead off the right side, the far end and the left side.
    pub fn outlets(&self) -> [Vec<[i32; 2]>; 3] {
        let rows: Vec<i32> = match self.outlet_spacing {
            Some(spacing) => (1..self.length).step_by(spacing as usize).collect(),
            None => vec![self.length / 2],
        };
        let side = |across| rows.iter().map(|&along| [across, along]).collect::<Vec<_>>();
        let mut sides = [side(0), vec![[self.width / 2, self.length - 1]], side(self.width - 1)];
        sides.iter_mut().for_each(|side| side.retain(|&at| self[at].ground() == Ground::Floor));
        sides
    }

    /// Marks the bare floor that `test` picks, given its distance from the nearer side and the
    /// nearer end, so that the room stays symmetrical.
    fn mark(mut self, mark: Mark, test: impl Fn(i32, i32) -> bool) -> Self {
        for (index, [across, along]) in self.places().enumerate() {
            let (side, end) =
                (across.min(self.width - 1 - across), along.min(self.length - 1 - along));
            if self.marks[index] == Mark::FLOOR && test(side, end) {
                self.marks[index] = mark;
            }
        }
        self
    }

    fn set(self, prop: Prop, test: impl Fn(i32, i32) -> bool) -> Self {
        self.mark(Mark::Prop(prop), test)
    }

    fn lit(self) -> Self {
        let (axis, middle) = (self.width / 2, self.length / 2);
        self.set(Prop::Light, |side, end| side == axis && end > 0 && (middle - end) % 4 == 0)
    }

    /// Puts each prop, with its chance, on a bare cell: enemies anywhere, the rest by a side wall.
    fn scatter(mut self, props: &[(Prop, f32)], random: &mut Random) -> Self {
        for &(prop, chance) in props {
            let by_wall = *random.pick(&[0, self.width - 1]);
            let across = if prop.is_enemy() { random.int(0..=self.width - 1) } else { by_wall };
            let index = (random.int(1..=self.length - 1) * self.width + across) as usize;
            if random.chance(chance) && self.marks[index] == Mark::FLOOR {
                self.marks[index] = Mark::Prop(prop);
            }
        }
        self
    }
}

fn odd(random: &mut Random, halves: RangeInclusive<i32>) -> i32 {
    2 * random.int(halves) + 1
}

fn corridor(random: &mut Random) -> Room {
    let room = Room { outlet_spacing: Some(3), ..Room::new(3, odd(random, 5..=12)) };
    room.lit().scatter(&[(Prop::Guard, 0.8), (Prop::Dog, 0.3), (Prop::Litter, 0.2)], random)
}

fn dormitory(random: &mut Random) -> Room {
    let props =
        [(Prop::Guard, 0.9), (Prop::Guard, 0.4), (Prop::Ammunition, 0.6), (Prop::Health, 0.4)];
    Room::new(odd(random, 2..=3), random.int(5..=10))
        .set(Prop::Table, |side, end| side == 0 && end == 1)
        .lit()
        .scatter(&props, random)
}

fn mess(random: &mut Random) -> Room {
    let props = [(Prop::Guard, 1.0), (Prop::Guard, 0.7), (Prop::Trooper, 0.3), (Prop::Health, 0.9)];
    Room::new(odd(random, 3..=5), odd(random, 3..=5))
        .set(Prop::Table, |side, end| side == 2 && end % 3 == 2)
        .set(Prop::Plant, |side, end| side + end == 0)
        .lit()
        .scatter(&props, random)
}

fn store(random: &mut Random) -> Room {
    let props =
        [(Prop::Ammunition, 1.0), (Prop::Ammunition, 0.5), (Prop::Health, 0.5), (Prop::Dog, 0.3)];
    Room::new(random.int(4..=6), random.int(4..=6))
        .set(Prop::Barrel, |side, end| side + end == 0)
        .scatter(&props, random)
}

/// A walk round a solid block.
fn courtyard(random: &mut Random) -> Room {
    let walk = random.int(2..=3);
    let props =
        [(Prop::Guard, 1.0), (Prop::Dog, 0.8), (Prop::Trooper, 0.3), (Prop::Ammunition, 0.5)];
    Room::new(odd(random, 4..=6), odd(random, 4..=7))
        .mark(Mark::WALL, |side, end| side >= walk && end >= walk)
        .set(Prop::Light, |side, end| side == 1 && end == 1)
        .scatter(&props, random)
}

/// An aisle with a row of cells on either side.
fn cells(random: &mut Random) -> Room {
    let (depth, pitch) = (random.int(3..=4), 4);
    let props =
        [(Prop::Litter, 1.0), (Prop::Litter, 0.7), (Prop::Health, 0.6), (Prop::Treasure, 0.4)];
    let front = if random.chance(0.6) { Mark::DOOR } else { Mark::FLOOR };
    let mut room = Room::new(2 * depth + 5, pitch * random.int(2..=4) - 1)
        .mark(Mark::WALL, |side, end| side <= depth && end % pitch == 3)
        .mark(Mark::WALL, |side, end| side == depth && end % pitch != 1)
        .mark(front, |side, _| side == depth);
    room.outlet_spacing = Some(room.length);
    room.lit().scatter(&props, random).scatter(&[(Prop::Guard, 0.9), (Prop::Guard, 0.6)], random)
}

fn hall(random: &mut Random) -> Room {
    let column = *random.pick(&[Mark::WALL, Mark::WALL, Mark::Prop(Prop::Pillar)]);
    let guards = [(Prop::Guard, 1.0), (Prop::Guard, 1.0), (Prop::Guard, 0.6), (Prop::Trooper, 0.6)];
    Room::new(odd(random, 4..=6), 3 * random.int(3..=5) + 2)
        .mark(column, |side, end| side == 2 && end % 3 == 2)
        .set(Prop::Plant, |side, end| side + end == 0)
        .lit()
        .scatter(&guards, random)
        .scatter(&[(Prop::Treasure, 0.8), (Prop::Health, 0.6), (Prop::Ammunition, 0.8)], random)
}

/// A hall with its corners cut away.
fn rotunda(random: &mut Random) -> Room {
    let cut = random.int(1..=2);
    let props = [(Prop::Guard, 1.0), (Prop::Guard, 0.5), (Prop::Trooper, 0.3), (Prop::Health, 0.6)];
    Room::new(odd(random, 3..=5), odd(random, 3..=5))
        .mark(Mark::WALL, |side, end| side < cut && end < cut)
        .set(Prop::Pillar, |side, end| side == cut && end == cut)
        .lit()
        .scatter(&props, random)
}

/// A wide passage with alcoves.
fn gallery(random: &mut Random) -> Room {
    let exhibit = *random.pick(&[Prop::Pillar, Prop::Plant, Prop::Treasure]);
    Room::new(7, 4 * random.int(2..=4) + 3)
        .mark(Mark::WALL, |side, end| side == 0 && end % 2 == 0)
        .set(exhibit, |side, end| side == 0 && end % 4 == 1)
        .lit()
        .scatter(&[(Prop::Guard, 0.9), (Prop::Dog, 0.4), (Prop::Ammunition, 0.6)], random)
}

fn tunnel(random: &mut Random) -> Room {
    let room = Room::new(random.int(1..=2), random.int(6..=14));
    let props = [(Prop::Litter, 0.7), (Prop::Dog, 0.3), (Prop::Ammunition, 0.2)];
    Room { outlet_spacing: Some(4), ..room }.scatter(&props, random)
}

/// A narrow passage with niches.
fn ossuary(random: &mut Random) -> Room {
    let props =
        [(Prop::Litter, 1.0), (Prop::Treasure, 0.9), (Prop::Health, 0.7), (Prop::Guard, 0.9)];
    Room::new(random.int(4..=5), 4 * random.int(1..=3) + 3)
        .mark(Mark::WALL, |side, end| side == 0 && end % 2 == 0)
        .scatter(&props, random)
}

fn crypt(random: &mut Random) -> Room {
    let props =
        [(Prop::Guard, 0.8), (Prop::Treasure, 0.6), (Prop::Ammunition, 0.5), (Prop::Litter, 0.6)];
    let corner = *random.pick(&[Mark::WALL, Mark::Prop(Prop::Barrel), Mark::FLOOR]);
    Room::new(odd(random, 2..=3), odd(random, 2..=3))
        .mark(corner, |side, end| side + end == 0)
        .lit()
        .scatter(&props, random)
}
