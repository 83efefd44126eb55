//! Pictures as PNG files.

use image::RgbaImage;

use crate::kit::error::{Result, invalid};

/// Marks a picture as ours.
pub const MAKER: (&str, &str) = ("Software", "Levelbreeder");

/// Marks clouds or a sheet of modules, which are only looked at and can be drawn again.
#[cfg(feature = "cli")]
pub const OVERVIEW: (&str, &str) = ("Title", "Overview");

pub fn encode(picture: &RgbaImage) -> Result<Vec<u8>> {
    encode_with(picture, &[MAKER])
}

#[cfg(feature = "cli")]
pub fn encode_overview(picture: &RgbaImage) -> Result<Vec<u8>> {
    encode_with(picture, &[MAKER, OVERVIEW])
}

fn encode_with(picture: &RgbaImage, marks: &[(&str, &str)]) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, picture.width(), picture.height());
    encoder.set_color(png::ColorType::Rgba);
    let add = |&(key, text): &(&str, &str)| encoder.add_text_chunk(key.into(), text.into());
    let written = marks.iter().try_for_each(add).and_then(|()| {
        let mut writer = encoder.write_header()?;
        writer.write_image_data(picture)?;
        writer.finish()
    });
    written.map_err(|error| invalid!("the picture cannot be encoded: {error}"))?;
    Ok(bytes)
}
