//! Getting small pictures and sprite sheets onto the graphics card, and keeping them there.

use std::sync::Arc;

use egui::{
    Color32, ColorImage, Context, Id, Pos2, Rect, TextureHandle, TextureId, TextureOptions, Vec2,
    pos2, vec2,
};
use image::RgbaImage;

use crate::kit::pixels::{Frame, Places};
use crate::model::plan::Colour;

/// The texture coordinates of all of a picture.
pub const WHOLE: Rect = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));

pub fn opaque([red, green, blue]: Colour) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub fn texture(ctx: &Context, image: &RgbaImage, options: TextureOptions) -> TextureHandle {
    let size = [image.width() as usize, image.height() as usize];
    ctx.load_texture("picture", ColorImage::from_rgba_unmultiplied(size, image), options)
}

/// Made when it is first wanted, and then kept for as long as the window is open.
pub fn kept<T: Send + Sync + 'static>(ctx: &Context, id: Id, make: impl FnOnce() -> T) -> Arc<T> {
    ctx.data(|data| data.get_temp(id)).unwrap_or_else(|| {
        let made = Arc::new(make());
        ctx.data_mut(|data| data.insert_temp(id, made.clone()));
        made
    })
}

/// A small picture that never changes, drawn with crisp pixels.
pub fn kept_texture(ctx: &Context, name: &str, paint: impl FnOnce() -> RgbaImage) -> TextureId {
    let id = Id::unique(("kept picture", name));
    kept(ctx, id, || texture(ctx, &paint(), TextureOptions::NEAREST)).id()
}

/// All the frames of a sprite sheet in one texture.
pub struct Atlas {
    pub texture: TextureHandle,
    places: Places,
    /// In the art's pixels.
    size: Vec2,
}

impl Atlas {
    /// With crisp pixels, for sprites that stay upright and at a whole scale.
    pub fn crisp(ctx: &Context, (image, places): (RgbaImage, Places)) -> Self {
        let texture = texture(ctx, &image, TextureOptions::NEAREST);
        Self { size: texture.size_vec2(), texture, places }
    }

    /// Enlarged and then sampled smoothly, which keeps the art's pixels square and steady at any
    /// zoom and angle.
    pub fn smooth(ctx: &Context, (image, places): (RgbaImage, Places)) -> Self {
        const TIMES: u32 = 3;
        let (width, height) = (image.width() * TIMES, image.height() * TIMES);
        let large =
            RgbaImage::from_fn(width, height, |x, y| *image.get_pixel(x / TIMES, y / TIMES));
        let texture = texture(ctx, &large, TextureOptions::LINEAR);
        Self { size: texture.size_vec2() / TIMES as f32, texture, places }
    }

    /// A frame's size in the art's pixels, and its texture coordinates.
    pub fn find(&self, frame: Frame, is_mirrored: bool) -> (Vec2, Rect) {
        let [left, top, width, height] = self.places.of(frame).map(|part| part as f32);
        let size = vec2(width, height);
        let mut uv = Rect::from_min_size((vec2(left, top) / self.size).to_pos2(), size / self.size);
        if is_mirrored {
            std::mem::swap(&mut uv.min.x, &mut uv.max.x);
        }
        (size, uv)
    }
}
