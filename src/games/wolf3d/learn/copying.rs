//! Telling whether a level copies a piece of a training map.
//!
//! A 16×16 window of wall and walkable cells is *telling* if it is at least a fifth of each, and
//! has more than two different rows and columns. Plainer ones recur by chance.

use rustc_hash::FxHashSet;

use crate::games::wolf3d::grid::{CELLS, SIDE};
use crate::games::wolf3d::sketch::{Ground, Sketch};

const WINDOW: usize = 16;
const TELLING_WALKABLE: std::ops::RangeInclusive<u32> = 52..=204;
const BASE: u64 = 0x9e37_79b9_7f4a_7c15;

/// Hashes of the windows of some maps, in every turn and mirror image.
pub struct Windows(FxHashSet<u64>);

impl Windows {
    pub fn of(sketches: &[Sketch]) -> Self {
        let mirrored = sketches.iter().flat_map(|sketch| (0..8).map(|way| sketch.mirrored(way)));
        let windows = mirrored.flat_map(|sketch| mixed_windows(&walkable_rows(&sketch)));
        Self(windows.map(|window| window.hash).collect())
    }

    pub fn are_copied_by(&self, sketch: &Sketch) -> bool {
        let rows = walkable_rows(sketch);
        // Hashing first and looking up afterwards lets the cache misses overlap.
        mixed_windows(&rows).into_iter().any(|Window { hash, shift, top }| {
            self.0.contains(&hash)
                && is_varied(&std::array::from_fn(|y| (rows[top + y] >> shift) as u16))
        })
    }
}

struct Window {
    hash: u64,
    shift: usize,
    top: usize,
}

/// A bit for each cell.
fn walkable_rows(sketch: &Sketch) -> Vec<u64> {
    let bits = |row: &[Ground]| {
        row.iter().fold(0, |bits, ground| bits << 1 | u64::from(ground.is_walkable()))
    };
    sketch.values().chunks(SIDE).map(bits).collect()
}

/// Those that have enough of both wall and floor.
fn mixed_windows(rows: &[u64]) -> Vec<Window> {
    let (mut windows, oldest) = (Vec::with_capacity(CELLS), BASE.wrapping_pow(WINDOW as u32));
    for shift in 0..=SIDE - WINDOW {
        let strip: [u16; SIDE] = std::array::from_fn(|y| (rows[y] >> shift) as u16);
        let (mut hash, mut walkable) = (0u64, 0);
        for (y, &row) in strip.iter().enumerate() {
            let leaving = y.checked_sub(WINDOW).map_or(0, |y| strip[y]);
            hash = hash.wrapping_mul(BASE).wrapping_add(row.into());
            hash = hash.wrapping_sub(oldest.wrapping_mul(leaving.into()));
            walkable = walkable + row.count_ones() - leaving.count_ones();
            if y + 1 >= WINDOW && TELLING_WALKABLE.contains(&walkable) {
                windows.push(Window { hash, shift, top: y + 1 - WINDOW });
            }
        }
    }
    windows
}

fn is_varied(rows: &[u16; WINDOW]) -> bool {
    let column = |x: usize| rows.iter().fold(0, |bits, row| bits << 1 | row >> x & 1);
    let has_three = |mut lines: Vec<u16>| {
        lines.sort_unstable();
        lines.dedup();
        lines.len() > 2
    };
    has_three(rows.to_vec()) && has_three((0..WINDOW).map(column).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::grid::{Cell, Grid};
    use crate::games::wolf3d::learn::corpus::Corpus;

    #[test]
    fn a_shifted_or_mirrored_copy_is_caught() {
        let [original, other] = [0, 40].map(|map| &Corpus::starter().sketches()[map]);
        let windows = Windows::of(std::slice::from_ref(original));
        let shifted = Grid::from_fn(|cell| original[Cell::nearest(cell.x() + 7, cell.y() - 5)]);
        assert!(windows.are_copied_by(&shifted) && windows.are_copied_by(&shifted.mirrored(5)));
        assert!(!windows.are_copied_by(other));
    }

    #[test]
    fn one_corner_is_no_copy() {
        let is_floor = |cell: Cell| cell.x() > 30 && cell.y() > 30;
        let corner =
            Grid::from_fn(|cell| if is_floor(cell) { Ground::Floor } else { Ground::Wall });
        assert!(!Windows::of(std::slice::from_ref(&corner)).are_copied_by(&corner));
    }
}
