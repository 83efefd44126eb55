//! Pictures as PNG files.

use image::RgbaImage;

use crate::kit::error::{Result, invalid};

/// Marks a picture as ours.
pub const MAKER: (&str, &str) = ("Software", "Levelbreeder");

pub fn encode(picture: &RgbaImage) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, picture.width(), picture.height());
    encoder.set_color(png::ColorType::Rgba);
    let written = encoder.add_text_chunk(MAKER.0.into(), MAKER.1.into()).and_then(|()| {
        let mut writer = encoder.write_header()?;
        writer.write_image_data(picture)?;
        writer.finish()
    });
    written.map_err(|error| invalid!("the picture cannot be encoded: {error}"))?;
    Ok(bytes)
}
