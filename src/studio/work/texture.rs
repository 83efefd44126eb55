//! A picture on the graphics card, cut into pieces because a level can be wider than any texture.

use egui::{
    Color32, ColorImage, Context, Painter, Rect, TextureFilter, TextureHandle, TextureOptions,
    Vec2, pos2, vec2,
};
use image::RgbaImage;

use crate::model::level::Level;

/// Every OpenGL that can run the studio takes a texture of this side.
const PIECE: u32 = 2048;

#[derive(Default)]
pub struct Texture {
    pub size: Vec2,
    /// Each with the pixels that it covers.
    pieces: Vec<(Rect, TextureHandle)>,
}

impl Texture {
    /// Crisp when enlarged, and smooth when reduced.
    pub fn new(ctx: &Context, picture: &RgbaImage) -> Self {
        let options =
            TextureOptions { minification: TextureFilter::Linear, ..TextureOptions::NEAREST }
                .with_mipmap_mode(Some(TextureFilter::Linear));
        let mut pieces = Vec::new();
        for top in (0..picture.height()).step_by(PIECE as usize) {
            for left in (0..picture.width()).step_by(PIECE as usize) {
                let (width, height) =
                    (PIECE.min(picture.width() - left), PIECE.min(picture.height() - top));
                // Straight into the piece, as copies of this size leave holes in the heap.
                let rows = picture
                    .chunks(4 * picture.width() as usize)
                    .skip(top as usize)
                    .take(height as usize);
                let mut pixels = Vec::with_capacity((width * height) as usize);
                for row in rows {
                    let row = &row.as_chunks::<4>().0[left as usize..][..width as usize];
                    pixels.extend(row.iter().map(|&[red, green, blue, alpha]| {
                        Color32::from_rgba_unmultiplied(red, green, blue, alpha)
                    }));
                }
                let image = ColorImage::new([width as usize, height as usize], pixels);
                let covers = Rect::from_min_size(
                    pos2(left as f32, top as f32),
                    vec2(width as f32, height as f32),
                );
                pieces.push((covers, ctx.load_texture("picture", image, options)));
            }
        }
        Self { size: vec2(picture.width() as f32, picture.height() as f32), pieces }
    }

    pub fn of_level(ctx: &Context, level: &dyn Level) -> Self {
        Self::new(ctx, &picture_for_a_screen(level))
    }

    pub fn aspect(&self) -> f32 {
        self.size.x / self.size.y
    }

    /// Mipmaps included.
    pub fn bytes(&self) -> usize {
        (self.size.x * self.size.y) as usize * 16 / 3
    }

    /// Stretches the whole picture over `rect`. The painter's clip picks the part that shows.
    pub fn paint(&self, painter: &Painter, rect: Rect) {
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        let to_screen =
            egui::emath::RectTransform::from_to(Rect::from_min_size(whole.min, self.size), rect);
        for (covers, texture) in &self.pieces {
            let place = to_screen.transform_rect(*covers);
            if place.intersects(painter.clip_rect()) {
                painter.image(texture.id(), place, whole, Color32::WHITE);
            }
        }
    }
}

/// A vast level is drawn smaller, because its pixels are in memory three times on their way to the
/// graphics card.
pub fn picture_for_a_screen(level: &dyn Level) -> RgbaImage {
    const VAST_PLAN: usize = 1_000_000;
    const ENOUGH_PIXELS: u32 = 2_000_000;
    let is_vast = level.plan().cells.len() > VAST_PLAN;
    if is_vast { level.thumbnail(ENOUGH_PIXELS) } else { level.picture() }
}
