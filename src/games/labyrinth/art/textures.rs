//! A small texture for each material, worked out from its colour.

use std::sync::LazyLock;

use image::{Rgba, RgbaImage};

use super::{Tint, mix, pixel, scaled, tint};
use crate::games::labyrinth::material::Material;
use crate::kit::random::branch;

pub const SIDE: usize = 16;

pub struct Texture {
    texels: [Tint; SIDE * SIDE],
    /// What it looks like from far off.
    pub mean: Tint,
}

/// For each material, its sides and then its top.
static TEXTURES: LazyLock<Vec<[Texture; 2]>> = LazyLock::new(|| {
    // One at a time, as all of them would overflow the small stack of an engine's thread.
    let both = |&it: &Material| [false, true].map(|is_top| Texture::new(it, is_top));
    Material::ALL.iter().map(both).collect()
});

pub fn texture(material: Material, is_top: bool) -> &'static Texture {
    &TEXTURES[material as usize][usize::from(is_top)]
}

/// A material as the module editor shows it.
pub fn swatch(material: Material) -> RgbaImage {
    RgbaImage::from_fn(SIDE as u32, SIDE as u32, |x, y| {
        let (x, y) = (x as usize, y as usize);
        let is_top = material != Material::Door;
        let colour = pixel(texture(material, is_top).texel(x, y));
        Rgba(if is_hole(material, x, y) { [0; 4] } else { colour })
    })
}

/// Whether one can see through a material here.
pub fn is_hole(material: Material, x: usize, y: usize) -> bool {
    match material {
        Material::Air => true,
        Material::Ladder => !matches!((x, y % 8), (2 | 3 | 12 | 13, _) | (4..=11, 3 | 4)),
        Material::Gate => !matches!(x % 4, 1 | 2) && y % 8 != 3,
        Material::Portcullis => !matches!(x % 8, 3 | 4) && !matches!(y % 8, 3 | 4),
        _ => false,
    }
}

impl Texture {
    fn new(material: Material, is_top: bool) -> Self {
        let texels = std::array::from_fn(|at| {
            paint(material, is_top, (at % SIDE) as i32, (at / SIDE) as i32)
        });
        let mean = [0, 1, 2].map(|channel| texels.iter().map(|it: &Tint| it[channel]).sum::<f32>());
        Self { texels, mean: scaled(mean, 1.0 / texels.len() as f32) }
    }

    /// It repeats in both directions.
    pub fn texel(&self, x: usize, y: usize) -> Tint {
        self.texels[y % SIDE * SIDE + x % SIDE]
    }
}

fn paint(material: Material, is_top: bool, x: i32, y: i32) -> Tint {
    let base = tint(material.colour());
    let grain = 0.95 + 0.1 * noise(x, y, material as u64);
    let ring = (2 * x - 15).abs().max((2 * y - 15).abs()) / 2;
    let diamond = ((2 * x - 15).abs() + (2 * y - 15).abs()) / 2;
    let shade = match material {
        Material::Sandstone if is_top => masonry(x, y, 16, 16, 0.8),
        Material::Sandstone => masonry(x, y, 16, 8, 0.74),
        Material::Brick => masonry(x, y, 8, 4, 0.55),
        Material::Slate => masonry(x, y, 8, 8, 0.66),
        Material::Marble if is_top => masonry(x, y, 16, 16, 0.85) * (0.9 + 0.12 * blotch(x, y, 4)),
        Material::Marble => [0.78, 0.94, 1.02, 0.92][x as usize % 4],
        Material::Mosaic if diamond == 6 || diamond < 2 => return scaled([0.92, 0.84, 0.6], grain),
        Material::Mosaic => {
            (0.85 + 0.3 * noise(x / 2, y / 2, 1)) * if diamond < 6 { 0.75 } else { 1.0 }
        }
        Material::Gold => [1.2, 1.1, 0.8, 1.0, 1.05, 0.8, 1.1, 0.75][ring as usize],
        Material::Rock | Material::Bedrock => cobbles(x, y),
        Material::Moss if !is_top && y > 4 + (5.0 * noise(x, 0, 2)) as i32 => {
            return paint(Material::Rock, false, x, y);
        }
        Material::Moss => 0.7 + 0.35 * blotch(x, y, 4) + 0.25 * noise(x, y, 3),
        Material::Planks => masonry(x, y, 16, 4, 0.6) * (0.9 + 0.2 * noise(x / 5, y, 4)),
        Material::Door if matches!(y, 3 | 4 | 11 | 12) => return scaled([0.3, 0.32, 0.36], grain),
        Material::Door => masonry(y, x, 16, 4, 0.6) * 1.15,
        Material::Iron if matches!((x, y), (2 | 13, 2 | 13)) => 1.4,
        Material::Iron if is_top && ring < 5 => {
            if (x + y) % 4 == 0 {
                1.15
            } else {
                0.9
            }
        }
        Material::Iron => masonry(x, y, 16, 16, 0.6) * (0.85 + 0.2 * blotch(x, y, 8)),
        Material::Crystal => {
            return mix(scaled(base, 0.6), [0.9, 1.0, 1.0], (cobbles(x, y) - 0.6) * 1.6);
        }
        Material::Lamp if ring == 7 || x == 7 || x == 8 => return [0.36, 0.24, 0.14],
        Material::Lamp => return mix([1.0, 1.0, 0.88], [1.0, 0.72, 0.32], diamond as f32 / 13.0),
        Material::Lava => {
            return mix([1.0, 0.82, 0.2], [0.72, 0.13, 0.03], (cobbles(x, y) - 0.55) * 1.7);
        }
        Material::Water => 0.85 + 0.6 * (blotch(x, 2 * y, 4) - 0.45).max(0.0),
        Material::Ladder | Material::Gate => {
            if x % 2 == 0 || y % 8 == 3 {
                1.0
            } else {
                0.75
            }
        }
        Material::Portcullis => match (x % 8, y % 8) {
            (3 | 4, 3 | 4) => 1.35,
            (3, _) | (_, 3) => 1.1,
            _ => 0.8,
        },
        Material::Air => 1.0,
    };
    scaled(base, shade * grain)
}

/// Blocks in staggered courses, each with its own shade and a lit edge.
fn masonry(x: i32, y: i32, width: i32, height: i32, mortar: f32) -> f32 {
    let x = (x + y / height % 2 * width / 2) % SIDE as i32;
    let block = 0.92 + 0.14 * noise(x / width, y / height, 5);
    match (x % width, y % height) {
        (across, down) if across == width - 1 || down == height - 1 => mortar,
        (0, _) | (_, 0) => block * 1.08,
        _ => block,
    }
}

/// Stones with dark cracks between them: about 0.6 in a crack, and 1.1 on a stone.
fn cobbles(x: i32, y: i32) -> f32 {
    const STONES: [(i32, i32); 6] = [(2, 3), (9, 1), (13, 7), (6, 8), (1, 12), (10, 13)];
    let apart = |a: i32, b: i32| (a - b).abs().min(SIDE as i32 - (a - b).abs()) as f32;
    let mut stones = STONES.map(|(u, v)| (apart(x, u).hypot(apart(y, v)), noise(u, v, 6)));
    stones.sort_by(|a, b| a.0.total_cmp(&b.0));
    (0.68 + 0.16 * (stones[1].0 - stones[0].0)).min(0.92 + 0.22 * stones[0].1)
}

/// Smooth noise with bumps of this size.
fn blotch(x: i32, y: i32, size: i32) -> f32 {
    let knot = |u: i32, v: i32| noise((x / size + u) * size % 16, (y / size + v) * size % 16, 7);
    let between = |a: f32, b: f32, at: i32| a + (b - a) * (at % size) as f32 / size as f32;
    between(between(knot(0, 0), knot(1, 0), x), between(knot(0, 1), knot(1, 1), x), y)
}

fn noise(x: i32, y: i32, salt: u64) -> f32 {
    (branch(salt, (y * 64 + x) as u64) >> 56) as f32 / 255.0
}
