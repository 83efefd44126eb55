//! A designer's game, once its file has been read and found sound.

pub mod fields;
pub mod reading;
mod slips;
pub mod storage;

use serde::Serialize;

use super::art::sprites::Sprite;
use super::legend;
use crate::kit::json;
use crate::kit::random::fingerprint;
use crate::methods::agents::{self, TileSet};
use crate::model::plan::{Colour, LegendEntry, Size};

/// A set of tiles, as a bit each.
pub type Tiles = u64;
pub const MOST_TILES: usize = Tiles::BITS as usize;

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
}

#[derive(Clone, Debug, Serialize)]
pub struct Tile {
    pub name: String,
    pub symbol: char,
    pub colour: Colour,
    pub role: Role,
    /// The fewest and the most in a level.
    pub count: Option<[usize; 2]>,
    pub needs: Tiles,
    pub sprite: Option<Sprite>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Role {
    Open,
    Solid,
    Deadly,
    Pickup,
    Door,
    Start,
    Goal,
    Ladder,
    Platform,
}

impl Role {
    /// Whether agents draw it. The rest are placed when they have finished.
    pub fn is_terrain(self) -> bool {
        !matches!(self, Self::Pickup | Self::Door | Self::Start | Self::Goal)
    }

    pub fn is_barrier(self) -> bool {
        matches!(self, Self::Solid | Self::Deadly)
    }
}

impl Tile {
    pub fn most(&self) -> usize {
        self.count.map_or(usize::MAX, |[_, most]| most)
    }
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
    /// The pickups that open a door.
    pub keys: Tiles,
    pub start: u8,
    pub goal: u8,
    /// The open tile that is dug with, and that things lie on.
    pub floor: u8,
    /// What is built with. A top-down game may have nothing, or only something deadly.
    pub wall: Option<u8>,
    /// The rows that a jump rises in each of its ticks.
    pub arc: Vec<i32>,
    pub terrain: TileSet,
    pub legend: Vec<LegendEntry>,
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
        allowed.rev().max_by_key(|&tile| (tile == self.fill, self.tile(tile).most()))
    }

    pub fn is_side_view(&self) -> bool {
        self.jump.is_some()
    }

    /// Whether generators that suit the other suit this too: it has no new kind of thing to draw.
    #[cfg(feature = "studio")]
    pub fn is_drawn_like(&self, other: &Self) -> bool {
        let outline = |it: &Self| (it.is_side_view(), it.style, it.tile(it.fill).role);
        let is_known = |tile: &Tile| {
            let is_same = |old: &Tile| old.name == tile.name || old.symbol == tile.symbol;
            other.tiles.iter().any(|old| old.role == tile.role && is_same(old))
        };
        outline(self) == outline(other)
            && self.tiles.iter().filter(|tile| tile.role.is_terrain()).all(is_known)
    }
}

impl Definition {
    /// `stated` has a start, a goal and an open tile.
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
        Self {
            text,
            edition: fingerprint(json::compact(&stated).as_bytes()),
            roles,
            keys: stated.with_role(Role::Door).fold(0, |keys, door| keys | stated.tile(door).needs),
            start: usual(Role::Start),
            goal: usual(Role::Goal),
            floor: usual(Role::Open),
            wall,
            arc: stated.jump.map_or(Vec::new(), arc),
            terrain: terrain(&stated),
            legend: stated.tiles.iter().map(|tile| legend::entry(tile, &stated)).collect(),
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

    /// Whether the goal waits for every pickup of this kind.
    pub fn is_needed(&self, tile: u8) -> bool {
        self.tile(self.goal).needs >> tile & 1 == 1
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
