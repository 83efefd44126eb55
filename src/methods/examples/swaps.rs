//! Small changes that bring in nothing strange.
//!
//! Lay an example over a level, and take a cluster of the cells in which they differ. All around
//! it they agree, so each 3x3 window that it touches becomes one of the example's.

use super::sheet::Sheet;
use super::style::Style;
use crate::kit::random::Random;

const LARGEST_CLUSTER: usize = 36;
const CELLS_PER_TRY: usize = 6;
/// Places of the examples that are looked at for one that has the same 2x2 window.
const LOOKS: usize = 24;

type Square = (i32, i32);

/// `percent` is how many of the possible tries are made.
pub fn vary(style: &Style, sheet: &mut Sheet, percent: i32, random: &mut Random) {
    let mut cluster = Vec::new();
    for _ in 0..sheet.cells.len() * percent as usize / 100 / CELLS_PER_TRY {
        let here = anywhere(sheet, random);
        let window = window_at(style, sheet, here);
        // In the midst of one tile a swap would only add clutter.
        if window.iter().all(|&tile| tile == window[0]) {
            continue;
        }
        let donor = random.pick(&style.sheets);
        let mut places = (0..LOOKS).map(|_| anywhere(donor, random));
        let Some(there) = places.find(|&it| window_at(style, donor, it) == window) else {
            continue;
        };
        let shift = (there.0 - here.0, there.1 - here.1);
        let first = (here.0 + random.int(-1..=2), here.1 + random.int(-1..=2));
        if grow(style, [sheet, donor], shift, first, &mut cluster).is_some() {
            for &(x, y) in &cluster {
                let tile = donor.at((x + shift.0) as usize, (y + shift.1) as usize);
                sheet.cells[x as usize * sheet.height + y as usize] = tile;
            }
        }
    }
}

fn anywhere(sheet: &Sheet, random: &mut Random) -> Square {
    (random.below(sheet.width() - 1) as i32, random.below(sheet.height - 1) as i32)
}

fn window_at(style: &Style, sheet: &Sheet, (x, y): Square) -> [u8; 4] {
    let tile = |(east, south)| sheet.at(x as usize + east, y as usize + south);
    [(0, 0), (0, 1), (1, 0), (1, 1)].map(|step| style.plain[tile(step) as usize])
}

/// `None` if the cluster is too large, or comes near the edge of either sheet.
fn grow(
    style: &Style,
    [sheet, donor]: [&Sheet; 2],
    shift: Square,
    first: Square,
    cluster: &mut Vec<Square>,
) -> Option<()> {
    let differs = |(x, y): Square| {
        let tiles = [sheet.get(x, y)?, donor.get(x + shift.0, y + shift.1)?];
        Some(style.plain[tiles[0] as usize] != style.plain[tiles[1] as usize])
    };
    cluster.clear();
    cluster.extend(differs(first)?.then_some(first));
    let mut done = 0;
    while let Some(&(x, y)) = cluster.get(done) {
        done += 1;
        for near in (0..25).map(|step| (x + step % 5 - 2, y + step / 5 - 2)) {
            if differs(near)? && !cluster.contains(&near) {
                cluster.push(near);
            }
        }
        if cluster.len() > LARGEST_CLUSTER {
            return None;
        }
    }
    Some(())
}
