//! The PNG files that a definition names.

use std::io::Cursor;
use std::sync::Arc;

use image::{Rgba, RgbaImage};
use serde::{Serialize, Serializer};

use crate::kit::error::{Result, invalid};
use crate::kit::random::fingerprint;

const LONGEST_SIDE: u32 = 128;
pub const LARGEST_FILE: usize = 256 << 10;

#[derive(Clone, Debug, PartialEq)]
pub struct Sprite {
    /// As the definition spells it.
    pub file: String,

    pub png: Arc<[u8]>,
    pub image: Arc<RgbaImage>,
}

impl Sprite {
    pub fn decode(file: &str, png: Vec<u8>) -> Result<Self> {
        let damaged = |cause| invalid!("it is not a PNG picture, or is damaged ({cause})");
        let mut decoder = png::Decoder::new(Cursor::new(&png));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        if width.max(height) > LONGEST_SIDE {
            return Err(invalid!(
                "it is {width}×{height} pixels, but a sprite can be at most \
                 {LONGEST_SIDE}×{LONGEST_SIDE}"
            ));
        }
        let mut reader = decoder.read_info().map_err(damaged)?;
        let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
        let samples = frame.color_type.samples();
        let image = RgbaImage::from_fn(frame.width, frame.height, |x, y| {
            let at = y as usize * frame.line_size + x as usize * samples;
            Rgba(match bytes[at..at + samples] {
                [grey, alpha] => [grey, grey, grey, alpha],
                [red, green, blue] => [red, green, blue, 255],
                [red, green, blue, alpha] => [red, green, blue, alpha],
                _ => [bytes[at], bytes[at], bytes[at], 255],
            })
        });
        Ok(Self { file: file.to_owned(), png: png.into(), image: Arc::new(image) })
    }
}

/// Toward the definition's edition, only what it shows counts.
impl Serialize for Sprite {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.image.width(), fingerprint(&self.image)).serialize(serializer)
    }
}
