//! The genes that say where the maze is open, tall or solid.

use serde::{Deserialize, Serialize};

use crate::games::labyrinth::exits::Transform;
use crate::games::labyrinth::space::{Voxel, voxel};
use crate::kit::error::{Error, Result, invalid};
use crate::kit::random::Random;
#[cfg(feature = "cli")]
use crate::model::genes::{Control, Grid, spelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zone {
    Plain,
    /// Halls, with no walls between them.
    Open,
    /// Shafts.
    Tall,
    /// Rock, unless a way must be dug through it.
    Solid,
}

const SYMBOLS: [(Zone, char); 4] =
    [(Zone::Plain, '.'), (Zone::Open, 'o'), (Zone::Tall, '^'), (Zone::Solid, '#')];

/// Zones in a box that is stretched over a maze of any size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct Map(Vec<Zone>);

impl Map {
    pub const SIZE: Voxel = voxel(4, 4, 3);

    pub fn at(&self, place: Voxel) -> Zone {
        self.0[Self::SIZE.index_of(place)]
    }

    pub fn set(&mut self, place: Voxel, zone: Zone) {
        self.0[Self::SIZE.index_of(place)] = zone;
    }

    /// The zone under the middle of one cell of a maze.
    pub fn over(&self, cell: Voxel, cells: Voxel) -> Zone {
        let Voxel { x, y, z } = (cell * 2 + voxel(1, 1, 1)).scaled(Self::SIZE);
        self.at(voxel(x / (2 * cells.x), y / (2 * cells.y), z / (2 * cells.z)))
    }

    pub fn places_of(&self, zone: Zone) -> impl Iterator<Item = Voxel> {
        Self::SIZE.places().filter(move |&place| self.at(place) == zone)
    }

    /// For painting it.
    #[cfg(feature = "cli")]
    pub fn control(&self) -> Control {
        let brushes = [
            ("Plain", [0x8a, 0x90, 0xa4]),
            ("Halls", [0xe6, 0xc8, 0x8c]),
            ("Shafts", [0x64, 0x5c, 0xd0]),
            ("Rock", [0x10, 0x13, 0x1b]),
        ];
        Control::Grid(Grid {
            columns: Self::SIZE.x as usize,
            rows: Self::SIZE.y as usize,
            layers: &["Bottom", "Middle", "Top"],
            cells: self.0.iter().map(|&zone| zone as u8).collect(),
            brushes: brushes.map(|(name, colour)| (name.to_owned(), colour)).into(),
            spell: |cells| {
                spelled(Self(cells.iter().map(|&cell| SYMBOLS[usize::from(cell)].0).collect()))
            },
        })
    }

    /// A building's outline, with a hall and a shaft or two in it.
    pub fn random(random: &mut Random) -> Self {
        // The outlines of single floors: a bit a place, set where there is rock.
        const OUTLINES: [u16; 14] = [
            0x0000, 0x0660, 0x9009, 0xf99f, 0x3300, 0x0666, 0x9990, 0x1370, 0xff00, 0x137f, 0x6006,
            0xc813, 0x0770, 0xf00f,
        ];
        let mut map = Self(vec![Zone::Plain; Self::SIZE.volume()]);
        let mut outline = *random.pick(&OUTLINES);
        let mut turn = *random.pick(&Transform::ALL);
        for z in 0..Self::SIZE.z {
            for place in voxel(4, 4, 1).places().filter(|it| outline >> (4 * it.y + it.x) & 1 == 1)
            {
                map.set(turn.place(place, 4).above(z), Zone::Solid);
            }
            if random.chance(0.75) {
                outline = *random.pick(&OUTLINES);
                turn = *random.pick(&Transform::ALL);
            }
        }
        for (zone, most, extent) in
            [(Zone::Open, 4, voxel(3, 3, 1)), (Zone::Tall, 3, voxel(1, 2, 3))]
        {
            for _ in 0..random.int(0..=most) {
                let block = Self::random_block(extent, random);
                let built: Vec<_> = block.filter(|&place| map.at(place) != Zone::Solid).collect();
                built.into_iter().for_each(|place| map.set(place, zone));
            }
        }
        map
    }

    /// The places of a box that is this large, or a little smaller.
    pub fn random_block(extent: Voxel, random: &mut Random) -> impl Iterator<Item = Voxel> + use<> {
        let size = Voxel::from(<[i32; 3]>::from(extent).map(|it| random.int((it - 1).max(1)..=it)));
        let corner = Voxel::from(<[i32; 3]>::from(Self::SIZE - size).map(|it| random.int(0..=it)));
        size.places().map(move |place| corner + place)
    }
}

/// A string a floor from the bottom up, with its rows parted by spaces.
impl From<Map> for Vec<String> {
    fn from(map: Map) -> Self {
        let row = |row: &[Zone]| row.iter().map(|&zone| SYMBOLS[zone as usize].1).collect();
        let floor = |floor: &[Zone]| floor.chunks(4).map(row).collect::<Vec<String>>().join(" ");
        map.0.chunks(16).map(floor).collect()
    }
}

impl TryFrom<Vec<String>> for Map {
    type Error = Error;

    fn try_from(floors: Vec<String>) -> Result<Self> {
        let is_square = |floor: &String| floor.split(' ').map(str::len).eq([4; 4]);
        if floors.len() != Self::SIZE.z as usize || !floors.iter().all(is_square) {
            return Err(invalid!("the map must be 3 floors, each of 4 rows of 4 symbols"));
        }
        let zone = |symbol| {
            let found = SYMBOLS.into_iter().find(|each| each.1 == symbol).map(|each| each.0);
            found.ok_or_else(|| invalid!("{symbol:?} is no zone; choose from . o ^ #"))
        };
        floors.concat().replace(' ', "").chars().map(zone).collect::<Result<_>>().map(Self)
    }
}
