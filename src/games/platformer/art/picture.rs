//! A whole level as one image.

use image::RgbaImage;

use super::backdrop::{self, LAYERS, PERIOD};
use super::cast::{self, Walker};
use super::scene::{Scene, Tile};
use super::{CELL, Stamp};
use crate::games::platformer::layout::{Layout, Scenery};
use crate::pixels::{Sheet, blit};

const MOST_PIXELS: usize = 1 << 24;

/// The level as it is before play, hidden blocks included. It covers the grid exactly, at 16
/// pixels a cell, or at 8, 4 or 2 where more would pass 16 million pixels.
pub fn picture(layout: &Layout, scenery: Scenery) -> RgbaImage {
    let sheet = super::sheet(scenery);
    let shrink = CELL / pixels_a_cell(layout.cells.len());
    // Shrinking the sprites first spares drawing a huge level at full size.
    let shrunk = (shrink > 1).then(|| sheet.shrunk(shrink as u32));
    let drawn = shrunk.as_ref().unwrap_or(sheet);

    let scene = Scene::new(layout);
    let size = [scene.width, scene.height].map(|cells| (cells * CELL / shrink) as u32);
    let mut image = background(drawn, size, shrink);
    let mut draw = |stamp: Stamp| {
        let corner = stamp.corner.map(|pixels| (pixels / shrink as f32).round() as i32);
        blit(&mut image, drawn.image(stamp.frame), corner, stamp.mirrored);
    };

    tiles(sheet, &scene, Scene::behind).for_each(&mut draw);
    scene.markers(sheet, 1.0, 0).into_iter().for_each(&mut draw);
    for &home in &scene.snapper_homes {
        draw(cast::snapper(sheet, home, 20.0, 0));
    }
    tiles(sheet, &scene, Scene::tile).for_each(&mut draw);
    for (column, row) in cells(&scene) {
        if let Some((walker, is_winged)) = Walker::of(layout.get(column, row)) {
            let faces_left = column > scene.start[0];
            let home = cast::home(column, row);
            walker.stamps(sheet, home, faces_left, is_winged, 0).for_each(&mut draw);
        }
    }
    let start = cast::home(scene.start[0], scene.start[1]);
    draw(Stamp::standing(sheet, sheet.frame("hero-small-idle", 0), start, false));
    image
}

fn pixels_a_cell(cells: usize) -> i32 {
    [16, 8, 4].into_iter().find(|side| cells * side * side <= MOST_PIXELS).unwrap_or(2) as i32
}

fn cells(scene: &Scene) -> impl Iterator<Item = (i32, i32)> {
    (0..scene.height).flat_map(|row| (0..scene.width).map(move |column| (column, row)))
}

fn tiles(
    sheet: &Sheet,
    scene: &Scene,
    layer: impl Fn(&Scene, i32, i32) -> Tile,
) -> impl Iterator<Item = Stamp> {
    cells(scene).filter_map(move |(column, row)| {
        let frame = layer(scene, column, row).frame(sheet, column, row, 0)?;
        Some(Stamp::in_cell(frame, column, row))
    })
}

/// One period is drawn, and copied along the rest.
fn background(sheet: &Sheet, [width, height]: [u32; 2], shrink: i32) -> RgbaImage {
    let period = width.min((PERIOD / shrink) as u32);
    let sky = |y: u32| backdrop::sky(sheet, (height - 1 - y) as i32 * shrink).0;
    let rows: Vec<Vec<u8>> = (0..height).map(|y| sky(y).repeat(period as usize)).collect();
    let mut strip = RgbaImage::from_vec(period, height, rows.concat()).expect("a row for each y");
    for layer in LAYERS {
        let image = sheet.image(sheet.frame(layer.sprite, 0));
        blit(&mut strip, image, [0, height as i32 - image.height() as i32], false);
    }

    let mut image = RgbaImage::new(width, height);
    let (row_bytes, period_bytes) = (4 * width as usize, 4 * period as usize);
    for (row, source) in image.chunks_mut(row_bytes).zip(strip.chunks(period_bytes)) {
        for part in row.chunks_mut(period_bytes) {
            part.copy_from_slice(&source[..part.len()]);
        }
    }
    image
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::games::platformer::layout::EMPTY;
    use crate::games::platformer::legend::LEGEND;

    fn filled(width: usize, height: usize, symbol: u8) -> Layout {
        Layout { width, height, cells: vec![symbol; width * height] }
    }

    #[test]
    fn every_symbol_shows_in_every_scenery() {
        let bare = Layout::parse("-------\n-------\n-------\n-------\n#######").unwrap();
        for scenery in Scenery::ALL {
            let without = picture(&bare, scenery);
            for entry in LEGEND.iter().filter(|entry| entry.symbol as u8 != EMPTY) {
                let mut layout = bare.clone();
                layout.set(3, 3, entry.symbol as u8);
                let with = picture(&layout, scenery);
                let mut cell = (48..64).flat_map(|x| (48..64).map(move |y| (x, y)));
                let shows = cell.any(|(x, y)| with.get_pixel(x, y) != without.get_pixel(x, y));
                assert!(shows, "{} in {scenery:?}", entry.name);
            }
        }
    }

    #[test]
    fn only_huge_levels_are_drawn_smaller() {
        let size =
            |width, height| picture(&filled(width, height, b'X'), Scenery::Snow).dimensions();
        assert_eq!(size(180, 16), (2880, 256));
        assert_eq!(size(4097, 16), (4097 * 8, 128));
        assert_eq!([4096 * 16, 10_000 * 100, 10_000 * 256].map(pixels_a_cell), [16, 4, 2]);
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(64))]
        #[test]
        fn any_layout_is_covered_exactly(
            width in 1..12_usize,
            height in 1..24_usize,
            symbols in prop::collection::vec(0..LEGEND.len(), 12 * 24),
            scenery in prop::sample::select(&Scenery::ALL[..]),
        ) {
            let cells = symbols[..width * height].iter().map(|&index| LEGEND[index].symbol as u8);
            let image = picture(&Layout { width, height, cells: cells.collect() }, scenery);
            prop_assert_eq!(image.dimensions(), (16 * width as u32, 16 * height as u32));
            prop_assert!(image.pixels().all(|pixel| pixel[3] == 255));
        }
    }
}
