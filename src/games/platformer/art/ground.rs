//! Ground tiles for every choice of open sides, pieced together from four drawings.

use image::RgbaImage;

use crate::games::platformer::rules::CELL;
use crate::kit::pixels::{Frame, SpriteSheet};

const VARIANTS: usize = 4;

/// The sides of a ground cell that have no ground beyond them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpenSides {
    pub top: bool,
    pub bottom: bool,
    pub left: bool,
    pub right: bool,
}

pub fn frame(sheet: &SpriteSheet, open: OpenSides, variant: usize) -> Frame {
    let sides = [open.top, open.bottom, open.left, open.right];
    let shape = sides.into_iter().fold(0, |shape, side| shape * 2 + usize::from(side));
    sheet.frame("ground", shape * VARIANTS + variant % VARIANTS)
}

pub fn add_tiles(sheet: &mut SpriteSheet) {
    let tile = |number: usize| {
        let [top, bottom, left, right] = [8, 4, 2, 1].map(|bit| (number / VARIANTS) & bit != 0);
        let half = CELL as u32 / 2;
        let quarters = [top, bottom].map(|end| {
            [left, right].map(|side| {
                let name = match (end, side) {
                    (false, false) => "ground-fill",
                    (true, false) => "ground-ledge",
                    (false, true) => "ground-pillar",
                    (true, true) => "ground-island",
                };
                sheet.image(sheet.frame(name, number % VARIANTS))
            })
        });
        RgbaImage::from_fn(CELL as u32, CELL as u32, |x, y| {
            *quarters[(y / half) as usize][(x / half) as usize].get_pixel(x, y)
        })
    };
    let tiles: Vec<RgbaImage> = (0..16 * VARIANTS).map(tile).collect();
    sheet.add("ground", tiles);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::platformer::art;
    use crate::games::platformer::layout::Scenery;

    #[test]
    fn only_a_corner_between_two_open_sides_is_rounded() {
        let sheet = art::sheet(Scenery::Meadow);
        let open = OpenSides { top: true, bottom: false, left: false, right: true };
        let tile = sheet.image(frame(sheet, open, 6));
        let corners = [(0, 0), (15, 0), (0, 15), (15, 15)];
        assert_eq!(corners.map(|(x, y)| tile.get_pixel(x, y)[3]), [255, 0, 255, 255]);
    }
}
