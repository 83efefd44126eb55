//! Trees, rocks and other decoration: each is put down whole, on the terrain that it was found on.

use serde::{Deserialize, Serialize};

use super::Ground;
use super::tileset::TileRef;
use crate::kit::random::Random;
use crate::model::plan::Plan;

const TRIES: usize = 150;
/// So many of a stamp's lowest rows stand on the terrain that they were found on.
const FOOT: usize = 2;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Stamp {
    /// Each with its column and row from the stamp's corner, and the terrain under it.
    tiles: Vec<([u16; 2], u8, TileRef)>,
    /// How often the examples have it.
    pub count: u32,
}

/// A cell's terrain. A shore is told from the midst of it, since a Wang set draws half land there.
fn footing(plan: &Plan, cell: usize) -> u8 {
    const AT_AN_EDGE: u8 = 128;
    let beside = [cell.wrapping_sub(plan.width), cell + plan.width, cell.wrapping_sub(1), cell + 1];
    let is_at_an_edge =
        beside.iter().any(|&it| plan.cells.get(it).is_some_and(|&it| it != plan.cells[cell]));
    plan.cells[cell] | if is_at_an_edge { AT_AN_EDGE } else { 0 }
}

/// The largest first, since they are the hardest to find room for.
#[cfg(feature = "cli")]
pub fn stamps_in<'a>(examples: impl Iterator<Item = (&'a Ground, &'a [TileRef])>) -> Vec<Stamp> {
    let mut counts = std::collections::BTreeMap::<_, u32>::new();
    for (Ground { plan, .. }, layer) in examples {
        let (width, mut is_done) = (plan.width, vec![false; layer.len()]);
        for first in 0..layer.len() {
            let (mut waiting, mut squares) = (vec![[first % width, first / width]], Vec::new());
            while let Some([x, y]) = waiting.pop() {
                let cell = (x < width && y < plan.height).then(|| y * width + x);
                if cell
                    .is_some_and(|it| layer[it] != 0 && !std::mem::replace(&mut is_done[it], true))
                {
                    squares.push([x, y]);
                    waiting.extend([
                        [x + 1, y],
                        [x, y + 1],
                        [x.wrapping_sub(1), y],
                        [x, y.wrapping_sub(1)],
                    ]);
                }
            }
            // The edge of the map may have cut it.
            let is_cut =
                |&[x, y]: &[usize; 2]| x == 0 || y == 0 || x + 1 == width || y + 1 == plan.height;
            if squares.is_empty() || squares.iter().any(is_cut) {
                continue;
            }
            squares.sort_unstable();
            let (left, top) = (squares[0][0], first / width);
            let tile = |&[x, y]: &[usize; 2]| {
                (
                    [(x - left) as u16, (y - top) as u16],
                    footing(plan, y * width + x),
                    layer[y * width + x],
                )
            };
            *counts.entry(Vec::from_iter(squares.iter().map(tile))).or_default() += 1;
        }
    }
    let mut stamps =
        Vec::from_iter(counts.into_iter().map(|(tiles, count)| Stamp { tiles, count }));
    stamps.sort_by_key(|stamp| std::cmp::Reverse(stamp.tiles.len()));
    stamps
}

/// `example_cells` is the area in which the stamps were counted.
pub fn scatter(stamps: &[Stamp], example_cells: usize, ground: &Ground, seed: u64) -> Vec<TileRef> {
    let (plan, mut layer) = (&ground.plan, vec![0; ground.plan.cells.len()]);
    let footings = Vec::from_iter((0..layer.len()).map(|cell| footing(plan, cell)));
    for (stamp, number) in stamps.iter().zip(0..) {
        // Each has chances of its own, so that an edit moves only what it touches.
        let random = &mut Random::new(seed.wrapping_add(number));
        let height = stamp.tiles.iter().map(|it| usize::from(it.0[1])).max().unwrap_or(0);
        let share = stamp.count as usize * layer.len() + random.below(example_cells.max(1));
        for _ in 0..share / example_cells.max(1) {
            let corners = Vec::from_iter(
                (0..TRIES).map(|_| [plan.width, plan.height].map(|it| random.below(it))),
            );
            let cells_at = |[left, top]: [usize; 2]| -> Option<Vec<usize>> {
                let cell = |&([x, y], terrain, _): &([u16; 2], u8, TileRef)| {
                    let (x, y) = (left + usize::from(x), top + usize::from(y));
                    let cell = (x < plan.width && y < plan.height).then(|| y * plan.width + x)?;
                    // The crown of a tree may hang over anything.
                    let suits = footings[cell] == terrain || y + FOOT <= top + height;
                    (suits && layer[cell] == 0 && !ground.is_taken[cell]).then_some(cell)
                };
                stamp.tiles.iter().map(cell).collect()
            };
            let cells = corners.into_iter().find_map(cells_at).unwrap_or_default();
            cells.into_iter().zip(&stamp.tiles).for_each(|(cell, &(.., tile))| layer[cell] = tile);
        }
    }
    layer
}
