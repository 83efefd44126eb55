//! The paper's shapes. Each gives the number of tiles that it changed.

use super::canvas::{Area, Canvas};
use crate::kit::random::Random;

pub fn outline(canvas: &mut Canvas, area: &Area, code: u8) -> i32 {
    let Area { columns, rows } = area;
    let on_edge = |&(x, y): &(i32, i32)| {
        x == columns.start || x == columns.end - 1 || y == rows.start || y == rows.end - 1
    };
    area.cells().filter(on_edge).map(|(x, y)| canvas.paint(x, y, code)).sum()
}

/// A ring one cell thick.
pub fn circle(canvas: &mut Canvas, x: i32, y: i32, radius: i32, code: u8) -> i32 {
    let ring = radius * (radius - 1) + 1..=radius * (radius + 1) - i32::from(radius == 1);
    let on_ring = |&(dx, dy): &(i32, i32)| ring.contains(&(dx * dx + dy * dy));
    let offsets = Area::around(0, 0, 2 * radius + 1, 2 * radius + 1).cells();
    offsets.filter(on_ring).map(|(dx, dy)| canvas.paint(x + dx, y + dy, code)).sum()
}

pub fn cross(canvas: &mut Canvas, x: i32, y: i32, arm: i32, code: u8) -> i32 {
    canvas.paint_area(&Area::around(x, y, 2 * arm + 1, 1), code)
        + canvas.paint_area(&Area::around(x, y, 1, 2 * arm + 1), code)
}

/// One generation of Conway's Game of Life, in which cells that hold `code` are alive. The area
/// is at most 9 by 7.
pub fn life(canvas: &mut Canvas, area: &Area, code: u8, random: &mut Random) -> i32 {
    let (left, top) = (area.columns.start - 1, area.rows.start - 1);
    let (width, height) = (area.columns.len() as i32, area.rows.len() as i32);

    // A bit a cell, with a margin of one all round.
    let mut alive = [0u16; 9];
    for (x, y) in (Area { columns: 0..width + 2, rows: 0..height + 2 }).cells() {
        alive[y as usize] |= u16::from(canvas.get(left + x, top + y) == code) << x;
    }
    // Nothing is born of nothing, so a barren area is sown first. A mirrored sowing looks meant.
    if alive == [0; 9] {
        for (x, y) in (Area { columns: 1..(width + 3) / 2, rows: 1..height + 1 }).cells() {
            alive[y as usize] |= u16::from(random.chance(0.45)) * (1 << x | 1 << (width + 1 - x));
        }
    }

    let mut changed = 0;
    for (x, y) in (Area { columns: 1..width + 1, rows: 1..height + 1 }).cells() {
        let rows = &alive[y as usize - 1..=y as usize + 1];
        let in_block: u32 = rows.iter().map(|row| (row >> (x - 1) & 0b111).count_ones()).sum();
        if in_block == 3 || (in_block == 4 && rows[1] >> x & 1 == 1) {
            changed += canvas.paint(left + x, top + y, code);
        } else if canvas.get(left + x, top + y) == code {
            changed += canvas.paint(left + x, top + y, canvas.blank());
        }
    }
    changed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::agents::TileSet;

    fn check(before: [&str; 5], shape: impl Fn(&mut Canvas) -> i32, cost: i32, after: [&str; 5]) {
        let tiles = TileSet::for_tests();
        let mut canvas = Canvas::parse(&tiles, &before);
        assert_eq!(shape(&mut canvas), cost);
        assert_eq!(canvas.lines(), after);
    }

    const BLANK: [&str; 5] = ["....."; 5];

    #[test]
    fn shapes_look_like_their_names() {
        let frame = |canvas: &mut Canvas| outline(canvas, &Area::around(2, 2, 5, 3), b'*');
        check(BLANK, frame, 12, [".....", "*****", "*...*", "*****", "....."]);
        let ring = |canvas: &mut Canvas| circle(canvas, 2, 2, 2, b'*');
        check(BLANK, ring, 12, [".***.", "*...*", "*...*", "*...*", ".***."]);
    }

    #[test]
    fn a_shape_is_clipped_by_the_edge_and_by_higher_layers() {
        let before = [".....", ".....", ".....", ".....", "#####"];
        let plus = |canvas: &mut Canvas| cross(canvas, 0, 3, 2, b'*');
        check(before, plus, 5, [".....", "*....", "*....", "***..", "#####"]);
    }

    #[test]
    fn a_blinker_blinks() {
        let step = |canvas: &mut Canvas| {
            life(canvas, &Area::around(2, 2, 5, 5), b'=', &mut Random::new(0))
        };
        let flat = [".....", ".....", ".===.", ".....", "....."];
        check(flat, step, 4, [".....", "..=..", "..=..", "..=..", "....."]);
    }
}
