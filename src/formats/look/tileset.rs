//! A picture that tiles are cut from, and how a tile is named.

use std::sync::OnceLock;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::RgbaImage;
use serde::{Deserialize, Serialize};

use super::LONGEST_SIDE;
use crate::formats::png;
use crate::kit::error::{Result, check_range};
use crate::model::plan::Colour;

const LONGEST_PICTURE: u32 = 4096;

/// 0 is no tile. From the top: Tiled's three flips, the tileset's place, and the tile's id plus 1.
pub type TileRef = u32;
pub const FLIPPED_ACROSS: u32 = 1 << 31;
pub const FLIPPED_DOWN: u32 = 1 << 30;
/// Columns and rows change places, before either other flip.
pub const TRANSPOSED: u32 = 1 << 29;
pub const FLIPS: u32 = FLIPPED_ACROSS | FLIPPED_DOWN | TRANSPOSED;
const ID_BITS: u32 = 20;
#[cfg(feature = "cli")]
pub const MOST_TILESETS: usize = 256;

pub fn tile_ref(tileset: usize, id: u32) -> TileRef {
    (tileset as u32) << ID_BITS | id.saturating_add(1).min((1 << ID_BITS) - 1)
}

/// The tileset's place and the tile's id.
pub fn parts_of(tile: TileRef) -> Option<(usize, u32)> {
    let id = (tile & ((1 << ID_BITS) - 1)).checked_sub(1)?;
    Some((((tile & !FLIPS) >> ID_BITS) as usize, id))
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tileset {
    pub name: String,
    /// In base64. Empty if its picture could not be had.
    pub png: String,
    pub clear_colour: Option<Colour>,
    pub tile: [u32; 2],
    pub margin: u32,
    pub spacing: u32,
    /// Added to where each tile is drawn.
    pub offset: [i32; 2],
    #[serde(skip)]
    pub picture: OnceLock<Option<RgbaImage>>,
}

/// A rectangle of a tileset's picture: its left, top, width and height.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Figure {
    pub tileset: usize,
    pub area: [u32; 4],
}

impl Tileset {
    #[cfg(feature = "cli")]
    pub fn take_picture(&mut self, bytes: &[u8]) -> Result<()> {
        png::decode(bytes, ("a tileset", LONGEST_PICTURE))?;
        (self.png, self.picture) = (STANDARD.encode(bytes), OnceLock::new());
        Ok(())
    }

    pub fn check(&self) -> Result<()> {
        let mut figures =
            self.tile.into_iter().chain([self.margin, self.spacing].map(|it| it.max(1)));
        figures.try_for_each(|it| check_range("a tile's side or margin", it, 1..=LONGEST_SIDE))
    }

    pub fn picture(&self) -> Option<&RgbaImage> {
        let decode = || {
            let bytes = STANDARD.decode(&self.png).ok()?;
            let mut picture = png::decode(&bytes, ("a tileset", LONGEST_PICTURE)).ok()?;
            let clear =
                picture.pixels_mut().filter(|it| self.clear_colour.is_some_and(|c| it.0[..3] == c));
            clear.for_each(|pixel| pixel[3] = 0);
            Some(picture)
        };
        self.picture.get_or_init(decode).as_ref()
    }

    pub fn area_of(&self, id: u32) -> Option<[u32; 4]> {
        let Self { tile: [width, height], margin, spacing, .. } = *self;
        let columns =
            (self.picture()?.width() + spacing).saturating_sub(margin) / (width + spacing);
        let (column, row) = (id.checked_rem(columns)?, id / columns);
        Some([
            margin + column * (width + spacing),
            margin + row * (height + spacing),
            width,
            height,
        ])
    }

    pub fn cut(&self, [left, top, width, height]: [u32; 4], flips: u32) -> Option<RgbaImage> {
        let picture = self.picture()?;
        let fits = |start: u32, length: u32, all| length > 0 && start.saturating_add(length) <= all;
        if !fits(left, width, picture.width()) || !fits(top, height, picture.height()) {
            return None;
        }
        let has = |flip| flips & flip != 0;
        let (wide, high) = if has(TRANSPOSED) { (height, width) } else { (width, height) };
        Some(RgbaImage::from_fn(wide, high, |x, y| {
            let x = if has(FLIPPED_ACROSS) { wide - 1 - x } else { x };
            let y = if has(FLIPPED_DOWN) { high - 1 - y } else { y };
            let (x, y) = if has(TRANSPOSED) { (y, x) } else { (x, y) };
            *picture.get_pixel(left + x, top + y)
        }))
    }

    pub fn tile(&self, id: u32, flips: u32) -> Option<RgbaImage> {
        self.cut(self.area_of(id)?, flips)
    }
}
