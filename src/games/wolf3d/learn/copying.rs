//! Telling whether a level copies a piece of a training map.
//!
//! A 16×16 window of wall and walkable cells is *telling* if it is at least a fifth of each, and
//! has more than two different rows and columns. Plainer ones recur by chance.

use crate::games::wolf3d::grid::{CELLS, Cells, SIDE};
use crate::games::wolf3d::sketch::Sketch;

const WINDOW: usize = 16;
const TELLING_WALKABLE: std::ops::RangeInclusive<u16> = 52..=204;
const SIEVE_BITS: u32 = 22;
const BASE: u64 = 0x9e37_79b9_7f4a_7c15;

/// Hashes of the telling windows of some maps, in every turn and mirror image.
pub struct Windows {
    /// Grouped by the word of the sieve that they fall in. That is much quicker to fill than a set.
    hashes: Vec<u64>,
    /// Where each group starts, and where the last one ends.
    starts: Vec<u32>,
    /// A bit for the start of each hash. It is small enough for the processor's cache, and rules
    /// out nine windows in ten.
    sieve: Vec<u64>,
}

impl Windows {
    pub fn of(sketches: &[Sketch]) -> Self {
        const WORDS: usize = 1 << (SIEVE_BITS - 6);
        let mut telling = Vec::new();
        for sketch in sketches.iter().flat_map(|sketch| (0..8).map(|way| sketch.mirrored(way))) {
            let rows = sketch.walkable();
            telling.extend(
                mixed_windows(&rows).into_iter().filter(|it| it.is_varied(&rows)).map(|it| it.hash),
            );
        }
        let (mut sieve, mut starts) = (vec![0; WORDS], vec![0; WORDS + 1]);
        for (word, bit) in telling.iter().copied().map(place_in_sieve) {
            sieve[word] |= bit;
            starts[word] += 1;
        }
        // Each start is first its group's end, and moves down as the group is filled.
        (1..=WORDS).for_each(|word| starts[word] += starts[word - 1]);
        let mut hashes = vec![0; telling.len()];
        for hash in telling {
            let start = &mut starts[place_in_sieve(hash).0];
            *start -= 1;
            hashes[*start as usize] = hash;
        }
        Self { hashes, starts, sieve }
    }

    fn holds(&self, hash: u64) -> bool {
        let (word, _) = place_in_sieve(hash);
        self.hashes[self.starts[word] as usize..self.starts[word + 1] as usize].contains(&hash)
    }

    pub fn are_copied_by(&self, sketch: &Sketch) -> bool {
        let rows = sketch.walkable();
        // Hashing first and looking up afterwards, with no branch, lets the cache misses overlap.
        let (mut windows, mut suspects) = (mixed_windows(&rows), 0);
        for index in 0..windows.len() {
            let (word, bit) = place_in_sieve(windows[index].hash);
            windows[suspects] = windows[index];
            suspects += usize::from(self.sieve[word] & bit != 0);
        }
        windows[..suspects].iter().any(|window| self.holds(window.hash))
    }
}

fn place_in_sieve(hash: u64) -> (usize, u64) {
    let place = hash.wrapping_mul(BASE) >> (64 - SIEVE_BITS);
    ((place / 64) as usize, 1 << (place % 64))
}

#[derive(Clone, Copy)]
struct Window {
    hash: u64,
    left: u8,
    top: u8,
}

impl Window {
    fn is_varied(self, walkable: &Cells) -> bool {
        let rows =
            walkable.0[self.top.into()..][..WINDOW].iter().map(|row| (row >> self.left) as u16);
        // Columns of two kinds only would part every row in the same place, or not at all.
        let is_parted = |row: &u16| ![0, u16::MAX].contains(row);
        let partings = rows.clone().filter(is_parted).map(|row| row.min(!row));
        has_kinds::<3>(rows) && has_kinds::<2>(partings)
    }
}

fn has_kinds<const KINDS: usize>(mut lines: impl Iterator<Item = u16>) -> bool {
    let (mut seen, mut count) = ([0; KINDS], 0);
    lines.any(|line| {
        if !seen[..count].contains(&line) {
            seen[count] = line;
            count += 1;
        }
        count == KINDS
    })
}

/// Those that have enough of both wall and floor.
fn mixed_windows(walkable: &Cells) -> Vec<Window> {
    let (mut windows, oldest) = (Vec::with_capacity(CELLS), BASE.wrapping_pow(WINDOW as u32));
    for left in 0..=SIDE - WINDOW {
        let strip: [u16; SIDE] = std::array::from_fn(|y| (walkable.0[y] >> left) as u16);
        let counts: [u16; SIDE] = std::array::from_fn(|y| strip[y].count_ones() as u16);
        let (mut hash, mut count) = (0u64, 0);
        for (y, &row) in strip.iter().enumerate() {
            let (leaving, lost) = y.checked_sub(WINDOW).map_or((0, 0), |y| (strip[y], counts[y]));
            let change = u64::from(row).wrapping_sub(oldest.wrapping_mul(leaving.into()));
            hash = hash.wrapping_mul(BASE).wrapping_add(change);
            count = count + counts[y] - lost;
            if y + 1 >= WINDOW && TELLING_WALKABLE.contains(&count) {
                windows.push(Window { hash, left: left as u8, top: (y + 1 - WINDOW) as u8 });
            }
        }
    }
    windows
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::grid::{Cell, Grid};
    use crate::games::wolf3d::learn::corpus::Corpus;
    use crate::games::wolf3d::sketch::Ground;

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
