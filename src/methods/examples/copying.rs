//! Finding large parts of a level that are just as an example has them.

use rustc_hash::FxHashSet;

use super::sheet::Sheet;

/// In columns, over the whole height of a run.
pub const RUN_WINDOW: usize = 26;
/// The side of a square, in any other level.
pub const SQUARE_WINDOW: usize = 12;
/// A window with fewer different columns, or in a square rows, is too plain to count as a copy.
const BUSY: usize = 4;

/// The busy windows of the examples. Things are left out, since moving them disguises nothing.
pub struct Originals {
    hashes: FxHashSet<u64>,
    plain: [u8; 256],
    is_a_run: bool,
}

impl Originals {
    pub fn new(sheets: &[Sheet], plain: &[u8; 256], is_a_run: bool) -> Self {
        let mut originals = Self { hashes: FxHashSet::default(), plain: *plain, is_a_run };
        for sheet in sheets {
            let (across, turned) = (originals.column_hashes(sheet), sheet.transposed());
            let down = if is_a_run { Vec::new() } else { originals.column_hashes(&turned) };
            let side = originals.window_width();
            for (top, hashes) in across.iter().enumerate() {
                for (left, columns) in hashes.windows(side).enumerate() {
                    if is_busy(columns) && (is_a_run || is_busy(&down[left][top..top + side])) {
                        originals.hashes.insert(hash(columns.iter().copied()));
                    }
                }
            }
        }
        originals
    }

    /// How many of its windows are copies, and how many it has.
    pub fn found_in(&self, sheet: &Sheet) -> [usize; 2] {
        let bands = self.column_hashes(sheet);
        let windows = bands.iter().flat_map(|band| band.windows(self.window_width()));
        let is_a_copy = |it: &&[u64]| self.hashes.contains(&hash(it.iter().copied()));
        [windows.clone().filter(is_a_copy).count(), windows.count()]
    }

    fn window_width(&self) -> usize {
        if self.is_a_run { RUN_WINDOW } else { SQUARE_WINDOW }
    }

    /// For each row at which a window can begin, a hash of each column from there down.
    fn column_hashes(&self, sheet: &Sheet) -> Vec<Vec<u64>> {
        let rows = if self.is_a_run { sheet.height } else { SQUARE_WINDOW };
        let band = |top: usize| {
            let tiles = |x| sheet.column(x)[top..top + rows].iter();
            let of = |x| hash(tiles(x).map(|&tile| self.plain[tile as usize].into()));
            (0..sheet.width()).map(of).collect()
        };
        (0..(sheet.height + 1).saturating_sub(rows)).map(band).collect()
    }
}

pub fn hash(parts: impl Iterator<Item = u64>) -> u64 {
    parts.fold(0, |hash, part| (hash.rotate_left(23) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

fn is_busy(hashes: &[u64]) -> bool {
    let is_new = |&at: &usize| !hashes[..at].contains(&hashes[at]);
    (0..hashes.len()).filter(is_new).nth(BUSY - 1).is_some()
}
