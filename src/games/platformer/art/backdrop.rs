//! What lies behind a level: the sky, clouds and two ranges, which repeat sideways.

use std::f32::consts::TAU;

use image::{Rgba, RgbaImage};

use crate::games::platformer::layout::Scenery;
use crate::kit::pixels::{SpriteSheet, blit};
use crate::kit::random::Random;

/// The width of every layer that repeats, in pixels.
pub const PERIOD: i32 = 1024;
/// How far above the level's bottom the sky stops changing colour.
const SKY_HEIGHT: i32 = 272;
/// The height of each stripe of one colour.
pub const SKY_BAND: i32 = 8;

/// A sprite that stands on the level's bottom edge.
pub struct Layer {
    pub sprite: &'static str,
    pub repeats: bool,
}

/// From the back to the front.
pub const LAYERS: [Layer; 5] = [
    Layer { sprite: "heavens", repeats: true },
    Layer { sprite: "sun-in-sky", repeats: false },
    Layer { sprite: "clouds", repeats: true },
    Layer { sprite: "far-range", repeats: true },
    Layer { sprite: "near-range", repeats: true },
];

/// The colour of the sky so many pixels above the level's bottom.
pub fn sky(sheet: &SpriteSheet, altitude: i32) -> Rgba<u8> {
    let lowest = 64;
    let rise = altitude.clamp(lowest, SKY_HEIGHT) / SKY_BAND * SKY_BAND - lowest;
    let (low, high) = (sheet.colour('_'), sheet.colour('^'));
    Rgba([0, 1, 2, 3].map(|channel| {
        let (low, high) = (i32::from(low[channel]), i32::from(high[channel]));
        (low + (high - low) * rise / (SKY_HEIGHT - lowest)) as u8
    }))
}

pub(super) fn add_layers(sheet: &mut SpriteSheet, scenery: Scenery) {
    use Skyline::*;
    let (far, near) = match scenery {
        Scenery::Meadow => (Hills, Hills),
        Scenery::Desert => (Mesas, Hills),
        Scenery::Snow => (Peaks, Hills),
        Scenery::Cavern => (Spires, Peaks),
        Scenery::Dusk => (Peaks, Hills),
    };
    let random = &mut Random::new(scenery as u64);

    let far = far.heights(72.0, 76.0, random);
    let far_range = range(&far, 160, [sheet.colour('('), sheet.colour(')')]);
    let near = near.heights(46.0, 36.0, random);
    let layers = [
        heavens(sheet, scenery, random),
        sun_in_sky(sheet, scenery),
        clouds(sheet, random),
        far_range,
        near_range(sheet, &near, random),
    ];
    for (layer, image) in LAYERS.iter().zip(layers) {
        sheet.add(layer.sprite, [image]);
    }
}

#[derive(Clone, Copy)]
enum Skyline {
    Hills,
    Mesas,
    Peaks,
    Spires,
}

impl Skyline {
    /// The height at each x of one period, from `base` to about `base + rise`.
    fn heights(self, base: f32, rise: f32, random: &mut Random) -> Vec<i32> {
        // Whole numbers of waves, so that the ends meet.
        let waves = match self {
            Self::Hills => [(3.0, 0.4), (7.0, 0.42), (11.0, 0.18)],
            Self::Mesas => [(4.0, 0.45), (7.0, 0.43), (23.0, 0.12)],
            Self::Peaks => [(5.0, 0.62), (12.0, 0.3), (37.0, 0.08)],
            Self::Spires => [(5.0, 0.3), (17.0, 0.5), (43.0, 0.2)],
        };
        let waves = waves.map(|(count, weight)| (count, weight, random.unit()));
        let height = |x: i32| {
            let wave = |&(count, weight, phase): &(f32, f32, f32)| {
                let turn = (x as f32 / PERIOD as f32 * count + phase).fract();
                weight
                    * match self {
                        Self::Hills | Self::Mesas => 0.5 + 0.5 * (turn * TAU).cos(),
                        Self::Peaks | Self::Spires => (2.0 * turn - 1.0).abs(),
                    }
            };
            let share: f32 = waves.iter().map(wave).sum();
            let cliff = |at: f32| ((share - at) * 14.0).clamp(0.0, 1.0);
            let share = match self {
                Self::Hills | Self::Peaks => share,
                Self::Mesas => 0.4 * share.min(0.5) + 0.35 * cliff(0.5) + 0.25 * cliff(0.7),
                Self::Spires => (1.3 * share * share).min(1.1),
            };
            (base + rise * share).round() as i32
        };
        (0..PERIOD).map(height).collect()
    }
}

/// Land under a skyline, lit from the upper left.
fn range(heights: &[i32], image_height: u32, [lit, shaded]: [Rgba<u8>; 2]) -> RgbaImage {
    let height = |x: i32| heights[x.rem_euclid(PERIOD) as usize];
    RgbaImage::from_fn(PERIOD as u32, image_height, |x, y| {
        let (x, altitude) = (x as i32, (image_height - y) as i32);
        let depth = height(x) - altitude;
        let light = 2 + (height(x + 4) - height(x - 16)).clamp(0, 22);
        let is_dithered = depth < light + 4 && (x + altitude) % 2 == 0 && light > 4;
        match depth {
            ..0 => Rgba([0; 4]),
            _ if depth < light || is_dithered => lit,
            _ => shaded,
        }
    })
}

fn near_range(sheet: &SpriteSheet, heights: &[i32], random: &mut Random) -> RgbaImage {
    let height = 136;
    let mut layer = RgbaImage::new(PERIOD as u32, height);
    let mut x = 8;
    while x < PERIOD - 32 {
        let landmark = sheet.image(sheet.frame("landmark", random.below(12)));
        let under = &heights[x as usize..][..landmark.width() as usize];
        let foot = under.iter().min().unwrap_or(&0) - 2;
        blit(&mut layer, landmark, [x, (height - landmark.height()) as i32 - foot], false);
        x += if random.chance(0.4) { random.int(18..=28) } else { random.int(60..=150) };
    }
    let land = range(heights, height, [sheet.colour('['), sheet.colour(']')]);
    blit(&mut layer, &land, [0, 0], false);

    // Haze thickens towards the bottom, so that a pit never looks as if it had a floor.
    let haze = RgbaImage::from_fn(PERIOD as u32, 48, |_, y| {
        let mut colour = sheet.colour('%');
        colour[3] = (y / 4 * 20) as u8;
        colour
    });
    blit(&mut layer, &haze, [0, (height - haze.height()) as i32], false);
    layer
}

fn clouds(sheet: &SpriteSheet, random: &mut Random) -> RgbaImage {
    let mut layer = RgbaImage::new(PERIOD as u32, 264);
    for (number, left) in (0..PERIOD).step_by(128).enumerate() {
        let top = [8, 68, 32, 88][number % 4] + random.int(0..=20);
        let cloud = sheet.image(sheet.frame("cloud", number));
        blit(&mut layer, cloud, [left + random.int(0..=60), top], false);
    }
    layer
}

/// The stars or snowflakes, or the roof of the cave.
fn heavens(sheet: &SpriteSheet, scenery: Scenery, random: &mut Random) -> RgbaImage {
    let mut layer = RgbaImage::new(PERIOD as u32, 320);
    if scenery == Scenery::Cavern {
        // The rock has the colour of the high sky, into which it runs on without an edge.
        let depths = Skyline::Spires.heights(72.0, 84.0, random);
        layer = range(&depths, layer.height(), [sheet.colour('^'); 2]);
        image::imageops::flip_vertical_in_place(&mut layer);
    }
    let (specks, lowest_speck) = match scenery {
        Scenery::Meadow | Scenery::Desert => (0, 0),
        Scenery::Snow => (260, 240),
        Scenery::Cavern => (40, 220),
        Scenery::Dusk => (130, 140),
    };
    for _ in 0..specks {
        let mut speck = sheet.colour('*');
        speck[3] = random.int(60..=190) as u8;
        layer.put_pixel(
            random.below(PERIOD as usize) as u32,
            random.below(lowest_speck) as u32,
            speck,
        );
    }
    layer
}

fn sun_in_sky(sheet: &SpriteSheet, scenery: Scenery) -> RgbaImage {
    let altitude = match scenery {
        Scenery::Desert => 228,
        Scenery::Dusk => 152,
        Scenery::Meadow | Scenery::Snow | Scenery::Cavern => return RgbaImage::new(1, 1),
    };
    let (sun, left) = (sheet.image(sheet.frame("sun", 0)), 300);
    let mut layer = RgbaImage::new(left + sun.width(), altitude);
    blit(&mut layer, sun, [left as i32, 0], false);
    layer
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ends_of_a_skyline_meet() {
        for skyline in [Skyline::Hills, Skyline::Mesas, Skyline::Peaks, Skyline::Spires] {
            let heights = skyline.heights(70.0, 70.0, &mut Random::new(1));
            let steepest = heights.windows(2).map(|pair| pair[0].abs_diff(pair[1])).max().unwrap();
            assert!(heights[0].abs_diff(heights[heights.len() - 1]) <= steepest);
        }
    }
}
