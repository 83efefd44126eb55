//! Dressing terrain as the examples do, where no rule and no Wang set says how.
//!
//! Each cell takes the tiles of an example's cell that has the same terrain all round, and of
//! those, one whose tiles have been seen beside the ones just laid.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Ground;
use super::tileset::TileRef;
use crate::kit::error::{Result, invalid};
use crate::kit::random::branch;

/// Added to the terrain of a cell that is cut off from the start.
const OUTSIDE: u8 = 128;
const CHOICES: u64 = 10;
/// Of each cell of a 3x3 window, when no example has all of it.
const WEIGHTS: [u32; 9] = [2, 6, 2, 6, 100, 6, 2, 6, 2];

type Window = [u8; 9];
/// An example, and a cell of it.
type Source = (usize, usize);

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Mimicry {
    /// Each different pile of tiles, with one for each mimicked layer.
    stacks: Vec<Vec<TileRef>>,
    samples: Vec<Sample>,
    #[serde(skip)]
    index: OnceLock<Index>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Sample {
    terrain: Terrain,
    stacks: Vec<u32>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Terrain {
    width: usize,
    cells: Vec<u8>,
}

#[derive(Debug, Default)]
struct Index {
    /// In the order in which they were first seen.
    windows: Vec<(Window, Vec<Source>)>,
    /// Stacks that lie side by side, and one above the other.
    pairs: [FxHashSet<[u32; 2]>; 2],
}

impl Terrain {
    pub fn of(ground: &Ground) -> Self {
        let cells = ground.plan.cells.iter().zip(&ground.is_outside);
        let cells = cells.map(|(&tile, &is_outside)| tile | if is_outside { OUTSIDE } else { 0 });
        Self { width: ground.plan.width, cells: cells.collect() }
    }

    /// Beyond the edge, the terrain goes on as it is.
    fn near(&self, cell: usize, east: isize, south: isize) -> u8 {
        let x = (cell % self.width).saturating_add_signed(east).min(self.width - 1);
        let y = (cell / self.width).saturating_add_signed(south);
        self.cells[y.min(self.cells.len() / self.width - 1) * self.width + x]
    }

    pub fn window(&self, cell: usize) -> Window {
        std::array::from_fn(|at| self.near(cell, at as isize % 3 - 1, at as isize / 3 - 1))
    }
}

impl Mimicry {
    /// Each example comes with its mimicked layers.
    #[cfg(feature = "cli")]
    pub fn new<'a>(examples: impl Iterator<Item = (&'a Ground, Vec<&'a [TileRef]>)>) -> Self {
        let (mut mimicry, mut numbers) = (Self::default(), FxHashMap::default());
        for (ground, layers) in examples.filter(|(_, layers)| !layers.is_empty()) {
            let stack = |cell: usize| {
                let stack =
                    Vec::from_iter(layers.iter().map(|it| it.get(cell).copied().unwrap_or(0)));
                *numbers.entry(stack).or_insert_with_key(|stack| {
                    mimicry.stacks.push(stack.clone());
                    mimicry.stacks.len() as u32 - 1
                })
            };
            let stacks = (0..ground.plan.cells.len()).map(stack).collect();
            mimicry.samples.push(Sample { terrain: Terrain::of(ground), stacks });
        }
        mimicry
    }

    pub fn check(&self) -> Result<()> {
        let is_sound = |Sample { terrain, stacks }: &Sample| {
            !stacks.is_empty()
                && stacks.len() == terrain.cells.len()
                && stacks.len().checked_rem(terrain.width) == Some(0)
                && stacks.iter().all(|&it| (it as usize) < self.stacks.len())
        };
        self.samples
            .iter()
            .all(is_sound)
            .then_some(())
            .ok_or_else(|| invalid!("its examples are damaged"))
    }

    /// One for each cell, or none if nothing is mimicked.
    pub fn stacks_for(&self, ground: &Ground) -> Vec<&[TileRef]> {
        if self.samples.is_empty() {
            return Vec::new();
        }
        let (terrain, index) = (Terrain::of(ground), self.index.get_or_init(|| self.indexed()));
        let stack = |(sample, cell): Source| self.samples[sample].stacks[cell];
        let (mut chosen, mut nearest) = (Vec::<Source>::new(), FxHashMap::default());
        for cell in 0..terrain.cells.len() {
            let window = terrain.window(cell);
            let (like, sources) = *nearest.entry(window).or_insert_with(|| index.nearest(window));
            let before = [
                (cell % terrain.width > 0).then(|| chosen[cell - 1]),
                cell.checked_sub(terrain.width).map(|above| chosen[above]),
            ];
            // Going on in the example where the last cells left off keeps large shapes whole.
            let onward = (0..2).filter_map(|axis| {
                let (sample, cell) = before[axis]?;
                let theirs = &self.samples[sample].terrain;
                let next = cell + [1, theirs.width][axis];
                (next < theirs.cells.len() && theirs.window(next) == *like)
                    .then_some((sample, next))
            });
            let pick =
                |turn| branch(ground.seed, cell as u64 * CHOICES + turn) as usize % sources.len();
            let merit = |source: &Source| {
                let fits = |&axis: &usize| {
                    before[axis]
                        .is_none_or(|it| index.pairs[axis].contains(&[stack(it), stack(*source)]))
                };
                let theirs = &self.samples[source.0].terrain;
                let further =
                    [(0, -2), (0, 2), (-2, 0), (2, 0)].into_iter().filter(|&(east, south)| {
                        theirs.near(source.1, east, south) == terrain.near(cell, east, south)
                    });
                3 * (0..2).filter(fits).count() + further.count()
            };
            // Of equals, the last wins.
            let candidates = (0..CHOICES).map(|turn| sources[pick(turn)]).chain(onward);
            chosen.extend(candidates.max_by_key(merit));
        }
        chosen.into_iter().map(|source| &self.stacks[stack(source) as usize][..]).collect()
    }

    fn indexed(&self) -> Index {
        let (mut index, mut places) = (Index::default(), FxHashMap::default());
        for (number, Sample { terrain, stacks }) in self.samples.iter().enumerate() {
            for (cell, &stack) in stacks.iter().enumerate() {
                let place = *places.entry(terrain.window(cell)).or_insert_with_key(|&window| {
                    index.windows.push((window, Vec::new()));
                    index.windows.len() - 1
                });
                index.windows[place].1.push((number, cell));
                let right = stacks.get(cell + 1).filter(|_| (cell + 1) % terrain.width > 0);
                for (pairs, next) in
                    index.pairs.iter_mut().zip([right, stacks.get(cell + terrain.width)])
                {
                    pairs.extend(next.map(|&next| [stack, next]));
                }
            }
        }
        index
    }
}

impl Index {
    fn nearest(&self, window: Window) -> (&Window, &[Source]) {
        let apart = |(other, _): &&(Window, Vec<Source>)| -> u32 {
            let cost = |at: usize| match other[at] ^ window[at] {
                0 => 0,
                OUTSIDE => WEIGHTS[at] / 4,
                _ => WEIGHTS[at],
            };
            (0..9).map(cost).sum()
        };
        let (like, sources) = self.windows.iter().min_by_key(apart).unwrap_or(&self.windows[0]);
        (like, sources)
    }
}
