//! The PNG files that a definition names.

use std::sync::Arc;

use image::RgbaImage;
use serde::{Serialize, Serializer};

use crate::kit::error::{Result, invalid};
use crate::kit::random::fingerprint;

pub const LONGEST_SIDE: u32 = 128;
const LARGEST_FILE: usize = 256 << 10;
const LONGEST_ATLAS_SIDE: u32 = 4096;
pub const LARGEST_ATLAS: usize = 4 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Sprite {
    /// As the definition spells it.
    pub file: String,

    pub png: Arc<[u8]>,
    pub image: Arc<RgbaImage>,
}

impl Sprite {
    pub fn decode(file: &str, png: Vec<u8>) -> Result<Self> {
        if png.len() > LARGEST_FILE {
            return Err(invalid!("it is larger than the limit of {} KB", LARGEST_FILE >> 10));
        }
        Self::within(file, png, ("a sprite", LONGEST_SIDE))
    }

    fn within(file: &str, png: Vec<u8>, limit: (&str, u32)) -> Result<Self> {
        let image = crate::formats::png::decode(&png, limit)?;
        Ok(Self { file: file.to_owned(), png: png.into(), image: Arc::new(image) })
    }
}

/// One picture with many tiles, which are numbered from 0, row by row.
pub struct Atlas {
    /// `None` for a definition that does without its art.
    pub sheet: Option<Sprite>,
    pub side: u32,
    margin: u32,
    spacing: u32,
}

impl Atlas {
    pub fn decode(file: &str, png: Option<Vec<u8>>, layout: [u32; 3]) -> Result<Self> {
        let [side, margin, spacing] = layout;
        let decode = |png| Sprite::within(file, png, ("an atlas", LONGEST_ATLAS_SIDE));
        let atlas = Self { sheet: png.map(decode).transpose()?, side, margin, spacing };
        match atlas.grid() {
            Some([0, _] | [_, 0]) => Err(invalid!("it is smaller than one tile")),
            _ => Ok(atlas),
        }
    }

    /// In tiles, across and down.
    fn grid(&self) -> Option<[u32; 2]> {
        let (width, height) = self.sheet.as_ref()?.image.dimensions();
        let Self { side, margin, spacing, .. } = *self;
        Some([width, height].map(|all| (all + spacing).saturating_sub(margin) / (side + spacing)))
    }

    pub fn last_index(&self) -> usize {
        self.grid().map_or(u32::MAX, |[columns, rows]| columns * rows - 1) as usize
    }

    pub fn tile(&self, index: usize) -> Option<Sprite> {
        let (sheet, [columns, _]) = (self.sheet.as_ref()?, self.grid()?);
        let [left, top] = [index as u32 % columns, index as u32 / columns]
            .map(|place| self.margin + place * (self.side + self.spacing));
        let pixel = |x, y| *sheet.image.get_pixel(left + x, top + y);
        let image = Arc::new(RgbaImage::from_fn(self.side, self.side, pixel));
        Some(Sprite { image, ..sheet.clone() })
    }
}

/// Toward the definition's edition, only what it shows counts.
impl Serialize for Sprite {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.image.width(), fingerprint(&self.image)).serialize(serializer)
    }
}
