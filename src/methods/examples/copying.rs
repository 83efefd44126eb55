//! Finding large parts of a level that are just as an example has them.

use rustc_hash::FxHashSet;

use super::sheet::Sheet;

/// In columns, over the whole height of a run.
const RUN_WINDOW: usize = 26;
/// The side of a square, in any other level.
const SQUARE_WINDOW: usize = 12;
/// A window with fewer different columns, or in a square rows, is too plain to count as a copy.
const BUSY: usize = 4;

/// The busy windows of the examples.
pub struct Originals {
    /// Moving the things disguises nothing, so terrain is compared by itself. In a run it is also
    /// compared with them, since they may be all that a flat stretch has.
    views: Vec<View>,
}

struct View {
    /// What each tile is taken for.
    tiles: [u8; 256],
    is_a_run: bool,
    hashes: FxHashSet<u64>,
}

impl Originals {
    pub fn new(sheets: &[Sheet], plain: &[u8; 256], is_a_run: bool) -> Self {
        let with_things = is_a_run.then(|| std::array::from_fn(|tile| tile as u8));
        let view = |tiles| View::new(sheets, tiles, is_a_run);
        Self { views: [*plain].into_iter().chain(with_things).map(view).collect() }
    }

    /// How many of its windows are copies, and how many it has.
    pub fn found_in(&self, sheet: &Sheet) -> [usize; 2] {
        self.views.iter().map(|view| view.found_in(sheet)).max().unwrap_or_default()
    }
}

impl View {
    fn new(sheets: &[Sheet], tiles: [u8; 256], is_a_run: bool) -> Self {
        let mut view = Self { tiles, is_a_run, hashes: FxHashSet::default() };
        for sheet in sheets {
            let (across, side) = (view.column_hashes(sheet), view.window_width());
            let down = if is_a_run { Vec::new() } else { view.column_hashes(&sheet.transposed()) };
            for (top, hashes) in across.iter().enumerate() {
                for (left, columns) in hashes.windows(side).enumerate() {
                    if is_busy(columns) && (is_a_run || is_busy(&down[left][top..top + side])) {
                        view.hashes.insert(hash(columns.iter().copied()));
                    }
                }
            }
        }
        view
    }

    fn found_in(&self, sheet: &Sheet) -> [usize; 2] {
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
            let of = |x| hash(tiles(x).map(|&tile| self.tiles[tile as usize].into()));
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
