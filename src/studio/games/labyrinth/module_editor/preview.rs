//! The module in 3D, with the layer in hand outlined and each exit marked.

use std::sync::Arc;

use egui::{Color32, Rect, Sense, Shape, Stroke, TextureHandle, TextureOptions, Ui, Vec2};

use super::draft::Page;
use super::layer::exit_state;
use crate::games::labyrinth::art::Camera;
use crate::games::labyrinth::modules::GROUND;
use crate::games::labyrinth::space::{Point, point};
use crate::studio::games::labyrinth::lenses::Orbit;
use crate::studio::theme;
use crate::studio::widgets::pictures::{WHOLE, texture};

#[derive(Default)]
pub struct Preview {
    orbit: Orbit,
    drawn: Option<Drawn>,
}

struct Drawn {
    page: Arc<Page>,
    view: (Orbit, [u32; 2], i32),
    texture: TextureHandle,
    camera: Camera,
}

impl Preview {
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, page: &Arc<Page>, layer: i32) {
        let (size, response) = (rect.size(), ui.allocate_rect(rect, Sense::DRAG));
        self.orbit.drag(response.on_hover_cursor(egui::CursorIcon::Grab).drag_delta());
        let (module, scale) = (&page.module, ui.pixels_per_point().min(1.5));
        // The ceiling is lifted off until the brush nears it.
        let cut = layer.max(GROUND) + 4;
        let view = (self.orbit, [size.x, size.y].map(|side| (side * scale).max(1.0) as u32), cut);
        self.drawn.take_if(|drawn| !Arc::ptr_eq(&drawn.page, page) || drawn.view != view);
        let drawn = self.drawn.get_or_insert_with(|| {
            let (image, camera) = module.preview(view.1, view.0.0, cut);
            Drawn {
                page: page.clone(),
                view,
                texture: texture(ui.ctx(), &image, TextureOptions::LINEAR),
                camera,
            }
        });

        let painter = ui.painter_at(rect);
        painter.image(drawn.texture.id(), rect, WHOLE, Color32::WHITE);
        let on_screen = |place: Point| {
            Some(rect.center() + Vec2::from(drawn.camera.project(place)?.0) * rect.height())
        };
        let width = module.grid.size().x as f32;
        let corners = [(0.0, 0.0), (width, 0.0), (width, width), (0.0, width)];
        let outline =
            corners.into_iter().filter_map(|(x, y)| on_screen(point(x, y, layer as f32 + 0.5)));
        painter.add(Shape::closed_line(
            outline.collect(),
            Stroke::new(1.0, theme::ACCENT.gamma_multiply(0.7)),
        ));
        for &exit in &module.exits {
            let Some(place) = on_screen(exit.threshold().foot().above(0.8)) else { continue };
            painter.circle(
                place,
                7.5,
                exit_state(page, exit).1,
                Stroke::new(1.0, theme::BACKGROUND),
            );
            let initial = exit.side.name()[..1].to_uppercase();
            painter.text(
                place,
                egui::Align2::CENTER_CENTER,
                initial,
                egui::FontId::proportional(11.0),
                theme::BACKGROUND,
            );
        }
    }
}
