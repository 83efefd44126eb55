//! Pictures as PNG files.

use std::io::Cursor;

use image::{Rgba, RgbaImage};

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

/// A picture of this kind, such as "a sprite", may have sides of at most so many pixels.
pub fn decode(png: &[u8], (kind, longest): (&str, u32)) -> Result<RgbaImage> {
    let damaged = |cause| invalid!("it is not a PNG picture, or is damaged ({cause})");
    let mut decoder = png::Decoder::new(Cursor::new(png));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    if width.max(height) > longest {
        return Err(invalid!(
            "it is {width}×{height} pixels, but {kind} can be at most {longest}×{longest}"
        ));
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
    let samples = frame.color_type.samples();
    Ok(RgbaImage::from_fn(frame.width, frame.height, |x, y| {
        let at = y as usize * frame.line_size + x as usize * samples;
        Rgba(match bytes[at..at + samples] {
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, 255],
            [red, green, blue, alpha] => [red, green, blue, alpha],
            _ => [bytes[at], bytes[at], bytes[at], 255],
        })
    }))
}
