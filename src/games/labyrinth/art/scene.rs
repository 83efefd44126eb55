//! What the ray caster is to draw.

use super::{BACKDROP, Figure, Light, Tint};
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::material::Theme;

/// What there is to draw.
pub struct Scene<'a> {
    pub(super) grid: &'a Grid,
    pub(super) light: &'a Light,
    pub figures: Vec<Figure>,
    /// In seconds, for water and lava.
    pub clock: f32,
    /// The light that reaches everywhere.
    pub(super) ambient: Tint,
    /// What the distance fades to.
    pub(super) fog: Tint,
    /// Seen from outside, with the layers from this one up lifted off.
    pub(super) cut: Option<i32>,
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
