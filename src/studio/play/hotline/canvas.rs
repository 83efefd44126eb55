//! Stamps and marks on the screen, given in the level's pixels.

use std::sync::Arc;

use egui::epaint::Vertex;
use egui::{
    Color32, ColorImage, Context, Id, Mesh, Painter, Stroke, TextureHandle, TextureOptions, pos2,
};

use super::camera::Lens;
use crate::games::hotline::art::{SHEET, Stamp};
use crate::games::hotline::geometry::Point;
use crate::games::hotline::picture::SHADOW;
use crate::pixels::Places;

/// The atlas is enlarged so many times and then sampled smoothly, which keeps the art's pixels
/// square and steady at any zoom and angle.
const ENLARGEMENT: u32 = 3;

pub struct Canvas<'a> {
    pub painter: &'a Painter,
    pub lens: Lens,
    atlas: Arc<Atlas>,
}

struct Atlas {
    texture: TextureHandle,
    places: Places,
}

impl<'a> Canvas<'a> {
    pub fn new(painter: &'a Painter, lens: Lens) -> Self {
        let [red, green, blue, _] = SHEET.colour('m').0;
        painter.rect_filled(lens.screen, 0.0, Color32::from_rgb(red, green, blue));
        Self { painter, lens, atlas: atlas(painter.ctx()) }
    }

    /// Draws things that lie on the floor.
    pub fn flat(&self, stamps: impl IntoIterator<Item = Stamp>) {
        self.tinted(stamps, Color32::WHITE);
    }

    /// Draws things that cast shadows.
    pub fn raised(&self, stamps: &[Stamp]) {
        let (fall, [red, green, blue, alpha]) = SHADOW;
        let shadows = stamps.iter().map(|&stamp| Stamp { at: stamp.at + fall.into(), ..stamp });
        self.tinted(shadows, Color32::from_rgba_unmultiplied(red, green, blue, alpha));
        self.flat(stamps.iter().copied());
    }

    pub fn line(&self, points: impl IntoIterator<Item = Point>, width: f32, colour: Color32) {
        let points = points.into_iter().map(|point| self.lens.on_screen(point)).collect();
        self.painter.line(points, Stroke::new(width * self.lens.zoom, colour));
    }

    pub fn disc(&self, centre: Point, radius: f32, colour: Color32) {
        self.painter.circle_filled(self.lens.on_screen(centre), radius * self.lens.zoom, colour);
    }

    pub fn ring(&self, centre: Point, radius: f32, colour: Color32) {
        let (centre, zoom) = (self.lens.on_screen(centre), self.lens.zoom);
        self.painter.circle_stroke(centre, radius * zoom, Stroke::new(1.5 * zoom, colour));
    }

    pub fn tinted(&self, stamps: impl IntoIterator<Item = Stamp>, color: Color32) {
        let mut mesh = Mesh::with_texture(self.atlas.texture.id());
        let atlas_size = self.atlas.texture.size_vec2() / ENLARGEMENT as f32;
        for stamp in stamps {
            let [left, top, width, height] = self.atlas.places.of(stamp.frame).map(|it| it as f32);
            let reach = (width + height) * self.lens.zoom;
            if !self.lens.screen.expand(reach).contains(self.lens.on_screen(stamp.at)) {
                continue;
            }
            let first = mesh.vertices.len() as u32;
            let corners = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)];
            mesh.vertices.extend(corners.map(|(x, y)| {
                let corner = stamp.at + (Point::new(x, y) - stamp.pivot).turned(stamp.angle);
                let uv = pos2((left + x) / atlas_size.x, (top + y) / atlas_size.y);
                Vertex { pos: self.lens.on_screen(corner), uv, color }
            }));
            mesh.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
        }
        self.painter.add(mesh);
    }
}

fn atlas(context: &Context) -> Arc<Atlas> {
    let id = Id::unique("hotline atlas");
    if let Some(atlas) = context.data(|data| data.get_temp(id)) {
        return atlas;
    }
    let (small, places) = SHEET.atlas();
    let (width, height) = (small.width() * ENLARGEMENT, small.height() * ENLARGEMENT);
    let large = image::RgbaImage::from_fn(width, height, |x, y| {
        *small.get_pixel(x / ENLARGEMENT, y / ENLARGEMENT)
    });
    let image = ColorImage::from_rgba_unmultiplied([width as usize, height as usize], &large);
    let texture = context.load_texture("hotline atlas", image, TextureOptions::LINEAR);
    let atlas = Arc::new(Atlas { texture, places });
    context.data_mut(|data| data.insert_temp(id, atlas.clone()));
    atlas
}
