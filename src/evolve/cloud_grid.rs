//! Clouds as one picture.

use image::{Rgba, RgbaImage};

use super::cloud::Cloud;
use crate::kit::error::{Result, invalid};
use crate::model::plan::ObjectKind;

const BACKGROUND: Rgba<u8> = Rgba([0x2b, 0x30, 0x3b, 0xff]);

const MOST_PIXELS: usize = 50_000_000;

/// Clouds of one size, enlarged and laid out in reading order.
pub struct CloudGrid {
    pub picture: RgbaImage,
    scale: usize,
    gap: usize,
    columns: usize,
}

impl CloudGrid {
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
        for mark in &cloud.marks {
            let [x, y] = mark.at.map(|cells| cells * scale as f32);
            let radius = if mark.kind == ObjectKind::Enemy { 0.6 } else { 1.5 } * scale as f32;
            let span = |middle: f32, length: usize| {
                (middle - radius) as usize..length.min((middle + radius) as usize + 1)
            };
            for (column, row) in
                span(y, height).flat_map(|row| span(x, width).map(move |column| (column, row)))
            {
                let reach = (column as f32 + 0.5 - x).hypot(row as f32 + 0.5 - y) / radius;
                // The goal is a ring.
                if reach <= 1.0 && (mark.kind != ObjectKind::Goal || reach > 0.6) {
                    let [red, green, blue] = mark.colour;
                    self.picture.put_pixel(
                        (left + column) as u32,
                        (top + row) as u32,
                        Rgba([red, green, blue, 0xff]),
                    );
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sheet_holds_every_cloud_enlarged() {
        let cloud =
            |red| Cloud { width: 4, height: 2, colours: vec![[red, 0, 0]; 8], marks: Vec::new() };
        let mut sheet = CloudGrid::new(&cloud(0), 3).unwrap();
        (0..3).for_each(|place| sheet.draw(place, &cloud(place as u8 + 1)));
        for red in 1..=3 {
            assert_eq!(
                sheet.picture.pixels().filter(|pixel| pixel.0 == [red, 0, 0, 0xff]).count(),
                8 * 16 * 16
            );
        }
    }
}
