//! PNG files: levels, clouds and sheets of clouds.

use std::path::Path;

use image::{Rgba, RgbaImage};

use crate::error::{Result, invalid};
use crate::evolve::cloud::Cloud;
use crate::store::write::{self, Overwrite};

const MAKER: (&str, &str) = ("Software", "Levelbreeder");
const BACKGROUND: Rgba<u8> = Rgba([0x2b, 0x30, 0x3b, 0xff]);
const MOST_PIXELS: usize = 50_000_000;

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

/// Fails if a picture may not be written here. One that bears our name counts as ours.
pub fn check_destination(path: &Path, overwrite: Overwrite) -> Result<()> {
    write::check_free(path, overwrite, |old| {
        png::Decoder::new(std::io::Cursor::new(old)).read_info().is_ok_and(|reader| {
            let mut texts = reader.info().uncompressed_latin1_text.iter();
            texts.any(|text| (text.keyword.as_str(), text.text.as_str()) == MAKER)
        })
    })
}

/// Clouds of one size, enlarged and laid out in reading order.
pub struct Sheet {
    pub picture: RgbaImage,
    scale: usize,
    gap: usize,
    columns: usize,
}

impl Sheet {
    /// An empty sheet with room for `count` clouds like this one.
    pub fn new(cloud: &Cloud, count: usize) -> Result<Self> {
        let fits = |scale: &usize| {
            cloud.width * scale <= 1100 && cloud.colours.len() * count * scale * scale <= 8_000_000
        };
        let scale = (1..=16).rfind(fits).unwrap_or(1);
        let gap = if count == 1 { 0 } else { 2 * scale };
        let (step_x, step_y) = (cloud.width * scale + gap, cloud.height * scale + gap);
        let columns = (count * step_y * 3 / (2 * step_x)).isqrt().clamp(1, count);
        let (width, height) = (columns * step_x + gap, count.div_ceil(columns) * step_y + gap);
        if width * height > MOST_PIXELS {
            return Err(invalid!("a sheet of {count} such clouds is too large; choose one"));
        }
        let picture = RgbaImage::from_pixel(width as u32, height as u32, BACKGROUND);
        Ok(Self { picture, scale, gap, columns })
    }

    pub fn draw(&mut self, place: usize, cloud: &Cloud) {
        let Self { scale, gap, columns, .. } = *self;
        let (width, height) = (cloud.width * scale, cloud.height * scale);
        let left = gap + place % columns * (width + gap);
        let top = gap + place / columns * (height + gap);
        for y in 0..height {
            for x in 0..width {
                let [red, green, blue] = cloud.colours[y / scale * cloud.width + x / scale];
                self.picture.put_pixel(
                    (left + x) as u32,
                    (top + y) as u32,
                    Rgba([red, green, blue, 0xff]),
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sheet_holds_every_cloud_enlarged() {
        let cloud = |red| Cloud { width: 4, height: 2, colours: vec![[red, 0, 0]; 8] };
        let mut sheet = Sheet::new(&cloud(0), 3).unwrap();
        (0..3).for_each(|place| sheet.draw(place, &cloud(place as u8 + 1)));
        for red in 1..=3 {
            assert_eq!(
                sheet.picture.pixels().filter(|pixel| pixel.0 == [red, 0, 0, 0xff]).count(),
                8 * 16 * 16
            );
        }
    }

    #[test]
    fn only_our_own_pictures_are_replaced() {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("a.png");
        std::fs::write(&path, encode(&RgbaImage::new(2, 2)).unwrap()).unwrap();
        assert!(check_destination(&path, Overwrite::OnlyOurs).is_ok());

        let mut photo =
            png::Encoder::new(std::fs::File::create(&path).unwrap(), 1, 1).write_header().unwrap();
        photo.write_image_data(&[0]).unwrap();
        photo.finish().unwrap();
        assert!(check_destination(&path, Overwrite::OnlyOurs).is_err());
    }
}
