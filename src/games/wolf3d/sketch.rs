//! Maps as the models see them: three kinds of ground, and a dozen kinds of prop on the floor.

use super::codes::{DOORS, EnemyKind, PUSHWALL, Pickup, Thing, Tile};
use super::grid::{Cell, Cells, Grid};
use super::map::Map;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Wall,
    Floor,
    /// A door or a pushwall.
    Door,
}

impl Ground {
    pub const ALL: [Self; 3] = [Self::Wall, Self::Floor, Self::Door];

    pub fn is_walkable(self) -> bool {
        self != Self::Wall
    }
}

/// A map's geometry alone, which is what the thesis learns and measures.
pub type Sketch = Grid<Ground>;

impl Sketch {
    pub fn all(&self, ground: Ground) -> Cells {
        self.select(|each| each == ground)
    }

    pub fn walkable(&self) -> Cells {
        self.select(Ground::is_walkable)
    }
}

impl Map {
    pub fn sketch(&self) -> Sketch {
        let mut sketch =
            self.tiles.map(|code| if Tile::is_floor(code) { Ground::Floor } else { Ground::Wall });
        let doors = self.tiles.select(|code| DOORS.contains(&code));
        for cell in Cell::among(doors | self.things.select(|code| code == PUSHWALL)) {
            sketch[cell] = self.ground(cell);
        }
        sketch
    }

    #[cfg(feature = "cli")]
    pub fn marks(&self) -> Grid<Mark> {
        let mut marks = Grid::from_fn(|cell| match self.ground(cell) {
            Ground::Floor => Prop::of(self.things[cell]).map_or(Mark::FLOOR, Mark::Prop),
            ground => Mark::Bare(ground),
        });
        Cell::among(self.undrawn()).for_each(|cell| marks[cell] = Mark::WALL);
        marks
    }

    /// What an editor leaves at 0 outside the walls, where it is no part of any room.
    #[cfg(feature = "cli")]
    pub fn undrawn(&self) -> Cells {
        let parts = super::search::Regions::of(self.sketch().walkable());
        let mut is_drawn = vec![false; parts.count()];
        for (cell, part) in parts.among(parts.cells) {
            is_drawn[part] |= self.tiles[cell] != 0 || self.things[cell] != 0;
        }
        parts.select(|part| !is_drawn[part])
    }

    fn ground(&self, cell: Cell) -> Ground {
        match self.tile(cell) {
            Tile::Floor => Ground::Floor,
            Tile::Door(_) => Ground::Door,
            _ if self.is_pushwall(cell) => Ground::Door,
            _ => Ground::Wall,
        }
    }
}

/// One cell of a training map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Bare(Ground),
    Prop(Prop),
}

impl Mark {
    pub const WALL: Self = Self::Bare(Ground::Wall);
    pub const FLOOR: Self = Self::Bare(Ground::Floor);
    pub const DOOR: Self = Self::Bare(Ground::Door);

    pub fn ground(self) -> Ground {
        match self {
            Self::Bare(ground) => ground,
            Self::Prop(_) => Ground::Floor,
        }
    }

    pub fn prop(self) -> Option<Prop> {
        match self {
            Self::Bare(_) => None,
            Self::Prop(prop) => Some(prop),
        }
    }
}

/// The things that the second chain learns to place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prop {
    Guard,
    Dog,
    Trooper,
    Ammunition,
    Health,
    Treasure,
    Pillar,
    Barrel,
    Table,
    Plant,
    Light,
    Litter,
}

impl Prop {
    pub const ALL: [Self; 12] = [
        Self::Guard,
        Self::Dog,
        Self::Trooper,
        Self::Ammunition,
        Self::Health,
        Self::Treasure,
        Self::Pillar,
        Self::Barrel,
        Self::Table,
        Self::Plant,
        Self::Light,
        Self::Litter,
    ];

    /// The nearest prop to a code of plane 1. Starts, keys and the like are placed by rule.
    pub fn of(code: u16) -> Option<Self> {
        Some(match Thing::of(code) {
            Thing::Enemy(spawn) => match spawn.kind {
                EnemyKind::Guard | EnemyKind::Mutant => Self::Guard,
                EnemyKind::Dog | EnemyKind::Ghost | EnemyKind::Spectre => Self::Dog,
                _ => Self::Trooper,
            },
            Thing::Pickup(pickup) => match pickup {
                Pickup::Key(_) => return None,
                Pickup::Health(_) | Pickup::ExtraLife => Self::Health,
                Pickup::Scraps => Self::Litter,
                Pickup::Bullets(_) | Pickup::MachineGun | Pickup::ChainGun => Self::Ammunition,
                Pickup::Treasure(_) => Self::Treasure,
            },
            Thing::Obstacle => match code {
                30 | 39 | 62 | 63 | 69 | 71 => Self::Pillar,
                25 | 33 | 36 | 45 | 68 => Self::Table,
                26 | 31 | 34 | 35 => Self::Plant,
                _ => Self::Barrel,
            },
            Thing::Decoration if matches!(code, 27 | 37) => Self::Light,
            Thing::Decoration => Self::Litter,
            _ => return None,
        })
    }

    pub fn is_enemy(self) -> bool {
        matches!(self, Self::Guard | Self::Dog | Self::Trooper)
    }

    pub fn is_obstacle(self) -> bool {
        matches!(self, Self::Pillar | Self::Barrel | Self::Table | Self::Plant)
    }

    /// Its character in a text grid.
    pub fn symbol(self) -> char {
        b"gdsahtIoTp*,"[self as usize].into()
    }
}
