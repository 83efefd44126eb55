//! Tiled's Wang sets, which say which terrain each tile has at its edges and corners.
//!
//! The colours are ranked, from the one that the others lie on. A cell is of the highest colour
//! that its tile has anywhere, and an edge or a corner of the lowest of the cells that share it.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::tileset::TileRef;
use crate::kit::random::branch;
use crate::model::plan::Plan;

/// Clockwise from the top edge. 0 is no colour.
pub type WangId = [u8; 8];
const TOWARD: [(i32, i32); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct WangSet {
    /// Each with how often it is taken among those of its id.
    pub tiles: Vec<(WangId, TileRef, u32)>,
    /// From the lowest rank.
    pub colours: Vec<u8>,
    /// Whether it colours the edges, and the corners.
    pub uses: [bool; 2],
}

/// The colours of all edges and corners of a level, on a grid twice as fine as its cells.
struct Lattice {
    width: usize,
    colours: Vec<u8>,
}

impl Lattice {
    fn around(&self, x: usize, y: usize) -> [usize; 8] {
        let at = |cell: usize, step: i32| (2 * cell + 1).wrapping_add_signed(step as isize);
        TOWARD.map(|(east, south)| at(y, south) * self.width + at(x, east))
    }

    fn id(&self, x: usize, y: usize) -> WangId {
        self.around(x, y).map(|at| self.colours[at])
    }
}

impl WangSet {
    /// The ranks follow from the tiles alone, so that every map is read in the same way.
    #[cfg(feature = "cli")]
    pub fn new(tiles: Vec<(WangId, TileRef, u32)>) -> Self {
        use std::collections::{BTreeMap, BTreeSet};
        let uses =
            [0, 1].map(|odd| tiles.iter().any(|it| it.0[odd..].iter().step_by(2).any(|&c| c != 0)));
        let mut set = Self { tiles, colours: Vec::new(), uses };
        let mut partners = BTreeMap::<u8, BTreeSet<u8>>::new();
        for (id, ..) in &set.tiles {
            set.used(*id)
                .for_each(|colour| partners.entry(colour).or_default().extend(set.used(*id)));
        }
        let base = partners.iter().rev().max_by_key(|(_, others)| others.len());
        set.colours.extend(base.map(|(&colour, _)| colour));
        let mut done = 0;
        while set.colours.len() < partners.len() {
            let near = set.colours.get(done).map(|colour| Vec::from_iter(&partners[colour]));
            let next = near.unwrap_or_else(|| partners.keys().collect()).into_iter().copied();
            set.colours.extend(Vec::from_iter(next.filter(|it| !set.colours.contains(it))));
            done += 1;
        }
        if partners.contains_key(&0) {
            set.tiles.push(([0; 8], 0, 1));
        }
        set
    }

    /// The id of a tile that is flipped as `flips` says.
    #[cfg(feature = "cli")]
    pub fn flipped(id: WangId, flips: u32) -> WangId {
        use super::tileset::{FLIPPED_ACROSS, FLIPPED_DOWN, TRANSPOSED};
        let mirrors = [(TRANSPOSED, 14), (FLIPPED_ACROSS, 8), (FLIPPED_DOWN, 12)];
        let mirrors = mirrors.into_iter().filter(|(flip, _)| flips & flip != 0);
        mirrors.fold(id, |id, (_, sum)| std::array::from_fn(|at| id[(sum - at) % 8]))
    }

    pub fn is_sound(&self) -> bool {
        !self.tiles.is_empty() && !self.colours.is_empty()
    }

    /// The colour of a cell that has a tile of this id.
    pub fn colour_of(&self, id: WangId) -> u8 {
        self.used(id).max_by_key(|&colour| self.rank(colour)).unwrap_or(0)
    }

    /// The colour that each cell has once it is drawn.
    pub fn drawable(&self, colours: &Plan) -> Vec<u8> {
        self.ids_for(colours, &self.by_id()).into_iter().map(|id| self.colour_of(id)).collect()
    }

    pub fn tiles_for(&self, colours: &Plan, seed: u64) -> Vec<TileRef> {
        let by_id = self.by_id();
        let tile = |(id, cell): (WangId, u64)| {
            let choices =
                by_id.get(&id).unwrap_or_else(|| &by_id[&self.nearest(id, |_| true).unwrap_or(id)]);
            let whole: u64 = choices.iter().map(|&(_, weight)| u64::from(weight)).sum();
            let mut ticket = branch(seed, cell) % whole.max(1);
            let wins = |&&(_, weight): &&(TileRef, u32)| {
                ticket.checked_sub(weight.into()).map(|rest| ticket = rest).is_none()
            };
            choices.iter().find(wins).unwrap_or(&choices[0]).0
        };
        self.ids_for(colours, &by_id).into_iter().zip(0..).map(tile).collect()
    }

    fn by_id(&self) -> FxHashMap<WangId, Vec<(TileRef, u32)>> {
        let mut by_id = FxHashMap::<_, Vec<_>>::default();
        self.tiles
            .iter()
            .for_each(|&(id, tile, weight)| by_id.entry(id).or_default().push((tile, weight)));
        by_id
    }

    fn used(&self, id: WangId) -> impl Iterator<Item = u8> + use<> {
        let uses = self.uses;
        id.into_iter().enumerate().filter(move |(at, _)| uses[at % 2]).map(|(_, colour)| colour)
    }

    /// A colour that the set lacks is as its lowest.
    fn rank(&self, colour: u8) -> usize {
        self.colours.iter().position(|&it| it == colour).unwrap_or(0)
    }

    fn nearest(&self, id: WangId, is_allowed: impl Fn(&WangId) -> bool) -> Option<WangId> {
        let changes = |other: &WangId| other.iter().zip(id).filter(|(a, b)| **a != *b).count();
        // The cell keeps its colour if it can, or water would give way to a path beside it each time.
        let cost = |other: &WangId| (self.colour_of(*other) != self.colour_of(id), changes(other));
        self.tiles.iter().map(|it| it.0).filter(is_allowed).min_by_key(cost)
    }

    fn ids_for<T>(&self, cells: &Plan, known: &FxHashMap<WangId, T>) -> Vec<WangId> {
        let (width, height) = (cells.width, cells.height);
        let squares = || (0..width * height).map(|cell| (cell % width, cell / width));
        let mut ranks = vec![usize::MAX; (2 * width + 1) * (2 * height + 1)];
        let mut lattice = Lattice { width: 2 * width + 1, colours: vec![0; ranks.len()] };
        for ((x, y), &colour) in squares().zip(&cells.cells) {
            let rank = self.rank(colour);
            for (side, at) in lattice.around(x, y).into_iter().enumerate() {
                if self.uses[side % 2] && rank < ranks[at] {
                    (ranks[at], lattice.colours[at]) = (rank, self.colours[rank]);
                }
            }
        }
        // Where no tile joins the colours, some give way to lower ones. That cannot go on for ever.
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (x, y) in squares() {
                let id = lattice.id(x, y);
                let is_lower = |other: &WangId| {
                    let mut pairs = other.iter().zip(id);
                    pairs.all(|(&new, old)| new == old || self.rank(new) < self.rank(old))
                };
                if let Some(lower) =
                    (!known.contains_key(&id)).then(|| self.nearest(id, is_lower)).flatten()
                {
                    lattice
                        .around(x, y)
                        .into_iter()
                        .zip(lower)
                        .for_each(|(at, it)| lattice.colours[at] = it);
                    has_changed = true;
                }
            }
        }
        squares().map(|(x, y)| lattice.id(x, y)).collect()
    }
}
