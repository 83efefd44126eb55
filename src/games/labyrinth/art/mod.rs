//! Drawing on the CPU: one ray caster for play, the cutaway and module previews, and the picture.

mod camera;
mod canvas;
mod figures;
mod legend_tile;
mod light;
mod picture;
mod ray;
mod textures;

pub use self::camera::Camera;
pub use self::canvas::Canvas;
pub use self::figures::{Figure, SPRITES, cast, sprite};
pub use self::legend_tile::legend_tile;
pub use self::light::Light;
pub use self::picture::{module_sheet, picture};
pub use self::ray::ladder_plane;
pub use self::textures::swatch;
use super::grid::Grid;
use super::material::Theme;

/// Red, green and blue, where 1 is the brightest that can be shown.
pub type Tint = [f32; 3];

/// Behind a cutaway. It is the studio's own panel colour.
const BACKDROP: Tint = [24.0 / 255.0, 28.0 / 255.0, 37.0 / 255.0];

/// What there is to draw.
pub struct Scene<'a> {
    grid: &'a Grid,
    light: &'a Light,
    pub figures: Vec<Figure>,
    /// In seconds, for water and lava.
    pub clock: f32,
    /// The light that reaches everywhere.
    ambient: Tint,
    /// What the distance fades to.
    fog: Tint,
    /// Seen from outside, with the layers from this one up lifted off.
    cut: Option<i32>,
}

impl<'a> Scene<'a> {
    pub fn first_person(grid: &'a Grid, light: &'a Light, theme: Theme) -> Self {
        let fog = match theme {
            Theme::Temple => [0.10, 0.09, 0.14],
            Theme::Grotto => [0.03, 0.10, 0.14],
            Theme::Foundry => [0.12, 0.06, 0.06],
        };
        Self {
            grid,
            light,
            figures: Vec::new(),
            clock: 0.0,
            ambient: [0.25, 0.26, 0.36],
            fog,
            cut: None,
        }
    }

    /// A doll's house: where bedrock faces the camera, the walls behind it are left out too.
    pub fn cutaway(grid: &'a Grid, light: &'a Light, cut: i32) -> Self {
        let (ambient, cut) = ([0.62, 0.62, 0.68], Some(cut.min(grid.size().z)));
        Self { grid, light, figures: Vec::new(), clock: 0.0, ambient, fog: BACKDROP, cut }
    }
}

fn mix(from: Tint, to: Tint, share: f32) -> Tint {
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share)
}

fn times(tint: Tint, other: Tint) -> Tint {
    std::array::from_fn(|channel| tint[channel] * other[channel])
}

fn plus(tint: Tint, other: Tint) -> Tint {
    std::array::from_fn(|channel| tint[channel] + other[channel])
}

fn scaled(tint: Tint, factor: f32) -> Tint {
    tint.map(|value| value * factor)
}

fn tint(colour: [u8; 3]) -> Tint {
    colour.map(|value| f32::from(value) * (1.0 / 255.0))
}

fn pixel(tint: Tint) -> [u8; 4] {
    let [red, green, blue] = tint.map(|value| (value * 255.0 + 0.5) as u8);
    [red, green, blue, 255]
}
