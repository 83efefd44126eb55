//! What the numbers in a map's two planes mean.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::grid::Direction;

pub const SWITCH: u16 = 21;
pub const PLAIN_DOOR: u16 = 90;
pub const ELEVATOR_DOOR: u16 = 100;
pub const DOORS: RangeInclusive<u16> = 90..=101;
pub const AMBUSH: u16 = 106;
pub const AREAS: RangeInclusive<u16> = 108..=143;

pub const PUSHWALL: u16 = 98;
pub const STATICS: RangeInclusive<u16> = 23..=74;
pub const DEAD_GUARD: u16 = 124;

#[cfg(feature = "cli")]
pub const MOST_DOORS: usize = 64;
#[cfg(feature = "cli")]
pub const MOST_STATICS: usize = 399;
#[cfg(feature = "cli")]
pub const MOST_ACTORS: usize = 149;

/// A code of plane 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    Wall,
    Switch,
    Door(DoorKind),
    Floor,
    /// No valid code. It is played as a wall.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DoorKind {
    Plain,
    Elevator,
    Locked(Key),
    /// Locked, with no key in the game.
    Sealed,
}

impl Tile {
    pub fn of(code: u16) -> Self {
        match code {
            SWITCH => Self::Switch,
            1..=89 => Self::Wall,
            90 | 91 => Self::Door(DoorKind::Plain),
            92 | 93 => Self::Door(DoorKind::Locked(Key::Gold)),
            94 | 95 => Self::Door(DoorKind::Locked(Key::Silver)),
            96..=99 => Self::Door(DoorKind::Sealed),
            100 | 101 => Self::Door(DoorKind::Elevator),
            _ if Self::is_floor(code) => Self::Floor,
            _ => Self::Unknown,
        }
    }

    pub fn is_floor(code: u16) -> bool {
        (AMBUSH..=*AREAS.end()).contains(&code)
    }

    pub fn is_door(self) -> bool {
        matches!(self, Self::Door(_))
    }

    pub fn is_wall(self) -> bool {
        matches!(self, Self::Wall | Self::Switch)
    }
}

impl DoorKind {
    /// The code of such a door that is passed in this direction, or against it.
    pub fn code(self, through: Direction) -> u16 {
        let first = match self {
            Self::Plain => PLAIN_DOOR,
            Self::Locked(Key::Gold) => 92,
            Self::Locked(Key::Silver) => 94,
            Self::Sealed => 96,
            Self::Elevator => ELEVATOR_DOOR,
        };
        first + u16::from(!through.is_east_or_west())
    }

    pub fn opens_with(self, keys: Keys) -> bool {
        match self {
            Self::Plain | Self::Elevator => true,
            Self::Locked(key) => keys.has(key),
            Self::Sealed => false,
        }
    }
}

/// The way through the door that has this code.
pub fn way_through(door: u16) -> Direction {
    Direction::AXES[usize::from(door % 2)]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Gold,
    Silver,
}

impl Key {
    pub const ALL: [Self; 2] = [Self::Gold, Self::Silver];

    pub fn code(self) -> u16 {
        43 + self as u16
    }

    #[cfg(feature = "studio")]
    pub fn name(self) -> &'static str {
        ["gold", "silver"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Keys(u8);

impl Keys {
    pub fn has(self, key: Key) -> bool {
        self.with(key) == self
    }

    pub fn with(self, key: Key) -> Self {
        Self(self.0 | 1 << key as u8)
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }
}

/// What a room's walls are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Material {
    Stone,
    Blue,
    Wood,
    Steel,
    Brick,
    Purple,
}

impl Material {
    pub const ALL: [Self; 6] =
        [Self::Stone, Self::Blue, Self::Wood, Self::Steel, Self::Brick, Self::Purple];

    /// The nearest of ours to any wall of the game.
    pub fn of(wall: u16) -> Self {
        match wall {
            5 | 7..=9 | 34 | 36 | 40 | 41 | 45 => Self::Blue,
            10..=12 | 23 | 29..=32 | 42..=44 | 46..=48 => Self::Wood,
            13..=16 | 21 | 22 | 85 => Self::Steel,
            17 | 18 | 20 | 38 => Self::Brick,
            19 | 25 => Self::Purple,
            _ => Self::Stone,
        }
    }

    /// The walls that generated levels use, each as often as it is listed. None bears an emblem.
    pub fn walls(self) -> &'static [u16] {
        match self {
            Self::Stone => &[1, 1, 2],
            Self::Blue => &[8, 8, 8, 8, 8, 8, 8, 8, 8, 9, 9, 9, 9, 9, 9, 9, 9, 9, 5, 7],
            Self::Wood => &[12],
            Self::Steel => &[15],
            Self::Brick => &[17],
            Self::Purple => &[19],
        }
    }

    pub fn name(self) -> &'static str {
        ["grey stone", "blue stone", "wood", "steel", "red brick", "purple rock"][self as usize]
    }
}

/// A code of plane 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Thing {
    Nothing,
    Start(Direction),
    /// Blocks its cell, but not sight or shots.
    Obstacle,
    Decoration,
    Pickup(Pickup),
    /// Turns a patrol to face so many eighths of a turn anticlockwise from the east.
    TurnPoint(u8),
    Pushwall,
    Victory,
    Enemy(Spawn),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pickup {
    Key(Key),
    Health(u8),
    /// One point of health, for a player who has ten or less.
    Scraps,
    ExtraLife,
    Bullets(u8),
    MachineGun,
    ChainGun,
    Treasure(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spawn {
    pub kind: EnemyKind,
    pub facing: Direction,
    pub patrols: bool,
    /// The first of the game's difficulties at which it appears: 1, 3 or 4.
    pub from_difficulty: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnemyKind {
    Guard,
    Officer,
    Trooper,
    Dog,
    Mutant,
    /// Drops the gold key.
    KeyBoss,
    /// Its death ends the level.
    FinalBoss,
    LesserBoss,
    /// Cannot be killed.
    Ghost,
}

/// Each kind's first code at each difficulty: four standing, then four patrolling.
const RANKS: [(EnemyKind, [u16; 3]); 5] = [
    (EnemyKind::Guard, [108, 144, 180]),
    (EnemyKind::Officer, [116, 152, 188]),
    (EnemyKind::Trooper, [126, 162, 198]),
    (EnemyKind::Dog, [134, 170, 206]),
    (EnemyKind::Mutant, [216, 234, 252]),
];
const DIFFICULTIES: [u8; 3] = [1, 3, 4];
const STARTS: [Direction; 4] =
    [Direction::North, Direction::East, Direction::South, Direction::West];

impl Thing {
    /// Most cells hold nothing, and need no call.
    #[inline]
    pub fn of(code: u16) -> Self {
        if code == 0 { Self::Nothing } else { Self::decoded(code) }
    }

    #[inline(never)]
    fn decoded(code: u16) -> Self {
        match code {
            19..=22 => Self::Start(STARTS[usize::from(code - 19)]),
            24..=26 | 28 | 30 | 31 | 33..=36 | 39..=41 | 45 | 58..=60 | 62 | 63 | 68 | 69 => {
                Self::Obstacle
            }
            29 => Self::Pickup(Pickup::Health(4)),
            43 => Self::Pickup(Pickup::Key(Key::Gold)),
            44 => Self::Pickup(Pickup::Key(Key::Silver)),
            47 => Self::Pickup(Pickup::Health(10)),
            48 => Self::Pickup(Pickup::Health(25)),
            49 => Self::Pickup(Pickup::Bullets(8)),
            50 => Self::Pickup(Pickup::MachineGun),
            51 => Self::Pickup(Pickup::ChainGun),
            52..=55 => Self::Pickup(Pickup::Treasure([100, 500, 1000, 5000][code as usize - 52])),
            56 => Self::Pickup(Pickup::ExtraLife),
            57 | 61 => Self::Pickup(Pickup::Scraps),
            72 => Self::Pickup(Pickup::Bullets(25)),
            90..=97 => Self::TurnPoint((code - 90) as u8),
            PUSHWALL => Self::Pushwall,
            99 => Self::Victory,
            _ if STATICS.contains(&code) || code == DEAD_GUARD => Self::Decoration,
            _ => Spawn::of(code).map_or(Self::Nothing, Self::Enemy),
        }
    }

    /// The key that is to be had where this thing is.
    pub fn key(self) -> Option<Key> {
        match self {
            Self::Pickup(Pickup::Key(key)) => Some(key),
            Self::Enemy(Spawn { kind: EnemyKind::KeyBoss, .. }) => Some(Key::Gold),
            _ => None,
        }
    }
}

pub fn start_code(facing: Direction) -> u16 {
    19 + STARTS.iter().take_while(|&&start| start != facing).count() as u16
}

impl Spawn {
    fn of(code: u16) -> Option<Self> {
        let alone = |kind| {
            Some(Self { kind, facing: Direction::South, patrols: false, from_difficulty: 1 })
        };
        match code {
            197 | 214 => alone(EnemyKind::KeyBoss),
            178 | 179 | 196 | 215 => alone(EnemyKind::FinalBoss),
            160 => alone(EnemyKind::LesserBoss),
            224..=227 => alone(EnemyKind::Ghost),
            _ => RANKS.iter().find_map(|&(kind, firsts)| {
                let rank = firsts.iter().position(|&first| (first..first + 8).contains(&code))?;
                let place = usize::from(code - firsts[rank]);
                let (facing, patrols) = (Direction::ALL[place % 4], place >= 4);
                Some(Self { kind, facing, patrols, from_difficulty: DIFFICULTIES[rank] })
            }),
        }
    }

    /// `None` for bosses and ghosts, which generated levels do not hold.
    pub fn code(self) -> Option<u16> {
        let (_, firsts) = RANKS.iter().find(|(kind, _)| *kind == self.kind)?;
        let rank = DIFFICULTIES.iter().position(|&from| from == self.from_difficulty)?;
        Some(firsts[rank] + 4 * u16::from(self.patrols) + self.facing as u16)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enemy_codes_read_back() {
        let spawns = (0..300).filter_map(|code| Some((code, Spawn::of(code)?.code()?)));
        assert_eq!(spawns.filter(|(code, again)| code == again).count(), 5 * 3 * 8);
    }

    #[test]
    fn starts_and_enemies_count_their_facings_differently() {
        assert_eq!(Thing::of(19), Thing::Start(Direction::North));
        assert_eq!(start_code(Direction::West), 22);
        assert_eq!(Spawn::of(109).unwrap().facing, Direction::North);
    }

    #[test]
    fn generated_walls_are_of_their_material_and_bear_no_emblem() {
        for material in Material::ALL {
            for &wall in material.walls() {
                assert_eq!(Material::of(wall), material);
                assert!(![3, 4, 6, 10, 11, 18, 20].contains(&wall));
            }
        }
    }
}
