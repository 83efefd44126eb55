//! A designer's game, once its file has been read and found sound.

#[cfg(feature = "studio")]
pub mod draft;
pub mod fields;
mod lessons;
pub mod physics;
pub mod reading;
#[cfg(feature = "cli")]
mod room_files;
pub mod rooms;
mod slips;
pub mod storage;
pub mod tiles;

use std::sync::OnceLock;

use serde::Serialize;

use self::lessons::Lessons;
use self::physics::Physics;
use self::rooms::Room;
pub use self::tiles::{Heading, MOST_TILES, Moves, Role, Tile, Tiles};
use super::art::sprites::Sprite;
use super::legend;
use super::rules::gait::Gait;
use super::rules::leaps::Leaps;
use crate::kit::json;
use crate::kit::random::fingerprint;
use crate::methods::agents::{self, TileSet};
use crate::model::plan::{LegendEntry, Size};

/// What the file says. Tiles are named by their place in `tiles`.
#[derive(Clone, Debug, Serialize)]
pub struct Stated {
    pub name: String,
    pub size: Size,
    /// `None` in a top-down game.
    pub jump: Option<Jump>,
    pub fill: u8,
    pub border: Option<u8>,
    pub min_route: u32,
    pub style: Style,
    pub tiles: Vec<Tile>,
    /// Left out where unused, so that a definition of release 1.0 keeps its edition.
    #[serde(skip_serializing_if = "Later::is_unused")]
    pub later: Later,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rooms: Vec<Room>,
    /// As it spells them. Only what they hold counts toward the edition.
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub examples: Vec<String>,
    /// The atlas as a whole. Only the tiles that are cut from it count toward the edition.
    #[serde(skip)]
    pub atlas: Option<Sprite>,
}

/// The keys of a game that release 1.0 lacked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Later {
    pub physics: Option<Physics>,
    pub health: Option<u8>,
    pub safe_start: Option<i32>,
    pub corridor_width: Option<i32>,
    pub max_route: Option<u32>,
    pub min_fights: Option<usize>,
    /// In pixels, of the atlas's tiles.
    pub tile_side: Option<u32>,
}

impl Later {
    fn is_unused(&self) -> bool {
        *self == Self::default()
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Jump {
    pub height: i32,
    pub length: i32,
}

/// What the first generators lean toward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Style {
    Mixed,
    Rooms,
    Caves,
    Mazes,
    Missions,
}

/// What the file says, with what follows from it.
#[derive(Debug)]
pub struct Definition {
    stated: Stated,
    /// The file, as its designer wrote it.
    pub text: String,
    /// The same for two files that differ only in comments and layout.
    pub edition: u64,
    pub roles: [Role; MOST_TILES],
    /// The pickups and switches that open a door.
    pub keys: Tiles,
    /// Those of them that a door uses up.
    pub spent: Tiles,
    /// The pickups that the goal waits for.
    pub needed: Tiles,
    pub start: u8,
    /// A game with targets may have none.
    pub goal: Option<u8>,
    /// The open tile that is dug with, and that things lie on.
    pub floor: u8,
    /// What is built with. A top-down game may have nothing, or only something deadly.
    pub wall: Option<u8>,
    /// The rows that a jump rises in each of its ticks.
    pub arc: Vec<i32>,
    pub gait: Option<Gait>,
    leaps: OnceLock<Leaps>,
    /// Whether it has a key that release 1.0 lacked.
    pub is_later: bool,
    pub terrain: TileSet,
    pub legend: Vec<LegendEntry>,
    pub lessons: Lessons,
}

impl std::ops::Deref for Definition {
    type Target = Stated;

    fn deref(&self) -> &Stated {
        &self.stated
    }
}

impl Stated {
    pub fn tile(&self, tile: u8) -> &Tile {
        &self.tiles[tile as usize]
    }

    pub fn numbered(&self) -> impl DoubleEndedIterator<Item = (u8, &Tile)> {
        self.tiles.iter().enumerate().map(|(number, tile)| (number as u8, tile))
    }

    pub fn with_role(&self, role: Role) -> impl DoubleEndedIterator<Item = u8> {
        self.numbered().filter(move |(_, tile)| tile.role == role).map(|(number, _)| number)
    }

    /// The tile of a role that may be used most freely: the fill, or else the first uncounted.
    pub fn usual(&self, role: Role) -> Option<u8> {
        let allowed = self.with_role(role).filter(|&tile| self.tile(tile).most() > 0);
        allowed.rev().max_by_key(|&tile| {
            (!self.tile(tile).is_a_prop(), tile == self.fill, self.tile(tile).most())
        })
    }

    pub fn is_side_view(&self) -> bool {
        self.jump.is_some()
    }

    pub fn has(&self, role: Role) -> bool {
        self.with_role(role).next().is_some()
    }

    /// The health that touching it takes. `None` where it loses the level, or does no harm.
    pub fn damage(&self, tile: &Tile) -> Option<u8> {
        self.later.health?;
        tile.traits.damage.or((tile.role == Role::Enemy).then_some(1))
    }

    /// Whether it asks for something that agents cannot draw.
    #[cfg(feature = "cli")]
    pub fn needs_a_layout(&self) -> bool {
        let Later { physics, corridor_width, min_fights, .. } = self.later;
        let roles = [Role::Switch, Role::OneWay, Role::Pushable, Role::Rope];
        physics.is_some()
            || corridor_width.is_some_and(|width| width > 1)
            || min_fights.is_some_and(|fights| fights > 0)
            || !self.rooms.is_empty()
            || roles.into_iter().any(|role| self.has(role))
    }

    /// Whether its levels are nothing but a matter of pushing.
    pub fn is_a_puzzle(&self) -> bool {
        self.has(Role::Target) && !self.has(Role::Door) && self.rooms.is_empty()
    }

    /// Whether generators that suit the other suit this too: it has no new kind of thing to draw.
    #[cfg(feature = "studio")]
    pub fn is_drawn_like(&self, other: &Self) -> bool {
        let outline = |it: &Self| {
            let method = (it.needs_a_layout(), it.is_a_puzzle());
            (it.is_side_view(), it.style, it.tile(it.fill).role, method)
        };
        let is_known = |tile: &Tile| {
            let is_same = |old: &Tile| old.name == tile.name || old.symbol == tile.symbol;
            other.tiles.iter().any(|old| old.role == tile.role && is_same(old))
        };
        outline(self) == outline(other)
            && self.tiles.iter().filter(|tile| tile.role.is_terrain()).all(is_known)
    }
}

impl Definition {
    /// `stated` has a start and an open tile.
    pub fn new(stated: Stated, text: String) -> Self {
        let mut roles = [Role::Solid; MOST_TILES];
        roles.iter_mut().zip(&stated.tiles).for_each(|(role, tile)| *role = tile.role);
        let usual = |role| stated.usual(role).unwrap_or_default();
        let wall = match (stated.tile(stated.fill).role, stated.is_side_view()) {
            (Role::Deadly, false) => Some(stated.fill),
            (_, false) => [Role::Solid, Role::Deadly]
                .into_iter()
                .filter_map(|role| stated.usual(role))
                .find(|&tile| stated.tile(tile).most() >= FEW),
            (_, true) => stated.usual(Role::Solid),
        };
        let keys =
            stated.with_role(Role::Door).fold(0, |keys, door| keys | stated.tile(door).needs);
        let spent = stated.numbered().filter(|(_, tile)| tile.traits.is_spent);
        let is_later = |tile: &Tile| {
            tile.role.is_later() || !tile.traits.are_plain() || !tile.in_project.is_plain()
        };
        let goal = stated.usual(Role::Goal);
        Self {
            text,
            edition: fingerprint(json::compact(&stated).as_bytes()),
            roles,
            keys,
            spent: spent.fold(0, |spent, (number, _)| spent | 1 << number) & keys,
            needed: goal.map_or(0, |goal| stated.tile(goal).needs),
            start: usual(Role::Start),
            goal,
            floor: usual(Role::Open),
            wall,
            arc: stated.jump.map_or(Vec::new(), arc),
            gait: stated.later.physics.map(Gait::new),
            leaps: OnceLock::new(),
            is_later: !stated.later.is_unused()
                || !stated.rooms.is_empty()
                || stated.style == Style::Missions
                || stated.tiles.iter().any(is_later),
            terrain: terrain(&stated),
            legend: legend::of(&stated),
            lessons: Lessons::default(),
            stated,
        }
    }

    pub fn can_jump(&self) -> bool {
        !self.arc.is_empty()
    }

    /// Whether its levels start out open, and are built up rather than dug out.
    pub fn is_outdoors(&self) -> bool {
        self.fill == self.floor
    }

    /// Whether its levels are for running along from left to right, rather than for climbing about in.
    pub fn is_a_run(&self) -> bool {
        self.can_jump() && self.is_outdoors() && 2 * self.size.width >= 5 * self.size.height
    }

    /// Whether the goal waits for every pickup of this kind.
    pub fn is_needed(&self, tile: u8) -> bool {
        self.needed >> tile & 1 == 1
    }

    pub fn is_key(&self, tile: u8) -> bool {
        self.keys >> tile & 1 == 1
    }

    /// The jumps that a proof may use, in a game with physics.
    pub fn leaps(&self) -> Option<&Leaps> {
        self.gait.as_ref().map(|gait| self.leaps.get_or_init(|| Leaps::new(gait)))
    }

    /// The columns that the hero needs on each side of its own.
    pub fn elbow_room(&self) -> i32 {
        self.gait.as_ref().map_or(0, Gait::elbow_room)
    }

    /// The rows that the hero needs to pass.
    pub fn headroom(&self) -> i32 {
        self.gait.as_ref().map_or(1, Gait::headroom)
    }
}

/// A parabola in whole rows, which lasts a tick for each column of the jump's length.
fn arc(Jump { height, length }: Jump) -> Vec<i32> {
    let ticks = if height == 0 { 0 } else { length.max(2) };
    let peak = (ticks / 2) * (ticks - ticks / 2);
    let above = |tick: i32| match tick * (ticks - tick) {
        0 => 0,
        part => ((height * part + peak / 2) / peak).max(1),
    };
    (0..ticks).map(|tick| above(tick + 1) - above(tick)).collect()
}

fn terrain(stated: &Stated) -> TileSet {
    let mut tiles: Vec<agents::Tile> = (stated.numbered())
        .filter(|(_, tile)| tile.role.is_terrain())
        .map(|(code, tile)| agents::Tile {
            symbol: tile.symbol,
            code,
            name: tile.name.clone(),
            // In a side view nothing but the fill may break a ladder.
            layer: u8::from(code != stated.fill) + u8::from(tile.role == Role::Ladder),
            footing: matches!(tile.role, Role::Solid | Role::Platform),
            pillar_width: None,
        })
        .collect();
    tiles.sort_by_key(|tile| tile.code != stated.fill);
    TileSet::for_sheets(tiles)
}

/// A tile of which a level may hold fewer than this is placed one by one, and not built with.
pub const FEW: usize = 12;
