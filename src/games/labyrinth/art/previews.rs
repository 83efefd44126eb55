//! Pictures of modules, drawn by the ray caster.

use image::{Rgba, RgbaImage};
use rayon::prelude::*;

use super::{BACKDROP, Camera, Canvas, Figure, Light, Scene, pixel};
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::{GROUND, Module};
use crate::games::labyrinth::space::{Point, Voxel, point};
use crate::kit::pixels::blit;

impl Module {
    /// A view with the near walls and the layers from `cut` up lifted off, and its camera.
    pub fn preview(
        &self,
        [width, height]: [u32; 2],
        [yaw, pitch]: [f32; 2],
        cut: i32,
    ) -> (RgbaImage, Camera) {
        let (size, light) = (self.grid.size().corner(), Light::spread(&self.grid, None));
        let mut opened = self.grid.clone();
        let near_sides = Side::LEVEL
            .into_iter()
            .filter(|side| side.step().corner().dot(point(yaw.cos(), yaw.sin(), 0.0)) < -0.3);
        for side in near_sides {
            let is_wall = |at: &Voxel| at.z > GROUND && !self.grid.size().holds(*at + side.step());
            self.grid.size().places().filter(is_wall).for_each(|at| opened.set(at, Material::Air));
        }
        let mut scene = Scene::cutaway(&opened, &light, cut);
        scene.figures =
            self.spawners.iter().map(|it| Figure::of(it.usual(), it.at.foot())).collect();
        let narrowness = (height as f32 / width as f32).max(1.0);
        let camera = Camera::orbit(
            Point { z: 0.42 * size.z, ..size * 0.5 },
            yaw,
            pitch,
            1.5 * size.x * narrowness,
        );
        let mut canvas = Canvas::new(width, height);
        canvas.draw(&scene, &camera, 1);
        (canvas.image, camera)
    }
}

/// Previews in reading order, six to a row.
pub fn module_sheet(modules: &[Module]) -> RgbaImage {
    const COLUMNS: u32 = 6;
    let side = if modules.len() <= 150 { 300 } else { 120 };
    let rows = (modules.len() as u32).div_ceil(COLUMNS);
    let mut sheet = RgbaImage::from_pixel(COLUMNS * side, rows * side, Rgba(pixel(BACKDROP)));
    let preview =
        |module: &Module| module.preview([side; 2], [-2.15, -0.68], module.grid.size().z - 1).0;
    for (preview, number) in modules.par_iter().map(preview).collect::<Vec<_>>().iter().zip(0..) {
        blit(
            &mut sheet,
            preview,
            [number % COLUMNS, number / COLUMNS].map(|it| (it * side) as i32),
            false,
        );
    }
    sheet
}
