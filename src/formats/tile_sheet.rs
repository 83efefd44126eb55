//! The picture that holds a tile for each entry of a legend.

use image::{Rgba, RgbaImage, imageops};

use super::png;
use crate::kit::error::Result;
use crate::kit::pixels::{fitted, plain};
use crate::kit::random::{branch, fingerprint};

use crate::model::plan::{LegendEntry, ObjectKind};

const COLUMNS: u32 = 8;
const PLAIN_SIDE: u32 = 16;
const LARGEST_SIDE: u32 = 128;

pub struct TileSheet {
    pub picture: RgbaImage,
    /// Of a tile, in pixels.
    pub side: u32,
    /// It follows from the pixels. So the levels in a folder share a sheet where their art is the
    /// same, and writers that meet at one name bring the same bytes.
    pub file_name: String,
}

impl TileSheet {
    /// The tiles are as large as the largest that `art` gives.
    pub fn new(legend: &[LegendEntry], art: impl Fn(&LegendEntry) -> Option<RgbaImage>) -> Self {
        let art = |entry| art(entry).filter(|tile| !tile.is_empty());
        let tiles: Vec<_> = legend.iter().map(art).collect();
        let sides = tiles.iter().flatten().map(|tile| tile.width().max(tile.height()));
        let side = sides.max().map_or(PLAIN_SIDE, |side| side.min(LARGEST_SIDE));

        let count = legend.len() as u32;
        let mut picture = RgbaImage::new(count.min(COLUMNS) * side, count.div_ceil(COLUMNS) * side);
        for (number, (entry, tile)) in legend.iter().zip(tiles).enumerate() {
            let tile = tile.map_or_else(|| marked(entry, side), |tile| fitted(&tile, side));
            let [left, top] = corner(number, side);
            imageops::replace(&mut picture, &tile, left.into(), top.into());
        }
        let digits = branch(fingerprint(&picture), picture.width().into()) >> 16;
        Self { picture, side, file_name: format!("tiles-{digits:012x}.png") }
    }

    /// In tiles, across and down.
    pub fn grid(&self) -> [u32; 2] {
        [self.picture.width(), self.picture.height()].map(|pixels| pixels / self.side)
    }

    /// A tile's top left pixel.
    pub fn corner(&self, number: usize) -> [u32; 2] {
        corner(number, self.side)
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        png::encode(&self.picture)
    }
}

fn corner(number: usize, side: u32) -> [u32; 2] {
    [number as u32 % COLUMNS * side, number as u32 / COLUMNS * side]
}

/// A tile in the legend's colour. An object bears a sign: an arrow, a ring, a cross or a diamond.
fn marked(entry: &LegendEntry, side: u32) -> RgbaImage {
    let mut tile = plain(entry.colour, side);
    let Some(kind) = entry.object else { return tile };
    let [red, green, blue] = entry.colour.map(u32::from);
    let ink = if 3 * red + 6 * green + blue > 1200 { 0x18 } else { 0xf8 };
    for (x, y, pixel) in tile.enumerate_pixels_mut() {
        // From the middle, where the edge is 16 away.
        let [x, y] = [x, y].map(|at| (2 * at as i32 + 1 - side as i32) * 16 / side as i32);
        let is_inked = match kind {
            ObjectKind::Start => x > -8 && 2 * y.abs() < 11 - x,
            ObjectKind::Goal => (40..130).contains(&(x * x + y * y)),
            ObjectKind::Enemy => (x.abs() - y.abs()).abs() < 3 && x.abs().max(y.abs()) < 10,
            ObjectKind::Item => x.abs() + y.abs() < 11,
        };
        if is_inked {
            *pixel = Rgba([ink, ink, ink, 0xff]);
        }
    }
    tile
}
