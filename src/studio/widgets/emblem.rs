//! The two signs of things that are put by: a bookmark for a generator, and a star for a level.

use std::f32::consts::TAU;

use egui::{
    Button, Color32, Context, Id, Image, Rect, Response, Role, Sense, TextureOptions, Ui, Vec2,
    WidgetInfo, vec2,
};
use image::{Rgba, RgbaImage};

use super::pictures;
use crate::studio::theme;

const SIDE: f32 = 16.0;

#[derive(Clone, Copy, Debug, Hash)]
pub enum Emblem {
    Bookmark,
    Star,
}

impl Emblem {
    pub fn button(self, ctx: &Context, label: &str, is_on: bool) -> Button<'static> {
        let image = self.image(ctx, is_on).tint(if is_on { self.colour() } else { theme::TEXT });
        Button::new((image, label.to_owned())).gap(3.0)
    }

    /// The sign alone, to click. `label` is for screen readers, and tells it from others in `ui`.
    pub fn toggle(self, ui: &Ui, rect: Rect, is_on: bool, label: &str) -> Response {
        let response = ui.interact(rect, ui.scope_id().with(label), Sense::CLICK);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_on, label));
        let colour = if is_on || response.hovered() { self.colour() } else { theme::QUIET };
        let place = Rect::from_center_size(rect.center().round(), Vec2::splat(SIDE));
        self.image(ui.ctx(), is_on).tint(colour).paint_at(ui, place);
        response
    }

    fn colour(self) -> Color32 {
        match self {
            Self::Bookmark => theme::GOOD,
            Self::Star => theme::GOLD,
        }
    }

    fn image(self, ctx: &Context, is_filled: bool) -> Image<'static> {
        let make = || pictures::texture(ctx, &self.picture(is_filled), TextureOptions::LINEAR);
        let texture = pictures::kept(ctx, Id::unique((self, is_filled)), make);
        Image::new((texture.id(), Vec2::splat(SIDE)))
    }

    /// In points from its middle.
    fn corners(self) -> Vec<Vec2> {
        let ray = |number: u32| {
            let reach = if number.is_multiple_of(2) { 7.2 } else { 3.2 };
            reach * Vec2::angled(TAU * (number as f32 / 10.0 - 0.25)) + vec2(0.0, 0.5)
        };
        match self {
            Self::Bookmark => [[-4.5, -6.5], [4.5, -6.5], [4.5, 6.5], [0.0, 2.8], [-4.5, 6.5]]
                .map(Vec2::from)
                .into(),
            Self::Star => (0..10).map(ray).collect(),
        }
    }

    /// White, at two pixels to a point.
    fn picture(self, is_filled: bool) -> RgbaImage {
        let corners = self.corners();
        let edges = || corners.iter().zip(corners.iter().cycle().skip(1));
        RgbaImage::from_fn(2 * SIDE as u32, 2 * SIDE as u32, |x, y| {
            let at = (vec2(x as f32, y as f32) + Vec2::splat(0.5 - SIDE)) / 2.0;
            let (mut distance, mut is_inside) = (f32::MAX, false);
            for (&from, &to) in edges() {
                let (edge, offset) = (to - from, at - from);
                let along = (offset.dot(edge) / edge.length_sq()).clamp(0.0, 1.0);
                distance = distance.min((offset - along * edge).length());
                is_inside ^=
                    (from.y > at.y) != (to.y > at.y) && offset.x < edge.x * offset.y / edge.y;
            }
            let cover =
                if is_filled && is_inside { 1.0 } else { (1.7 - 2.0 * distance).clamp(0.0, 1.0) };
            Rgba([0xff, 0xff, 0xff, (255.0 * cover) as u8])
        })
    }
}
