//! The texture that the view is drawn into, as fine as this machine has time for.

use std::sync::Mutex;
use std::time::Instant;

use egui::{Color32, ColorImage, Id, Painter, Rect, TextureHandle, TextureOptions};

use crate::games::labyrinth::art::{Camera, Canvas, Scene};
use crate::studio::widgets::pictures::{WHOLE, kept};

/// The heights to choose from, for a picture of 16 by 9.
const HEIGHTS: [f32; 6] = [216.0, 288.0, 360.0, 450.0, 540.0, 720.0];
const USUAL: usize = 2;
/// Seconds of drawing a frame above which it gets coarser, and below which finer.
const SLOW: f32 = 0.028;
const FAST: f32 = 0.009;
const FRAMES_TO_JUDGE: usize = 20;
const MOST_THREADS: usize = 8;

pub struct Screen {
    canvas: Canvas,
    texture: TextureHandle,
    fineness: usize,
    timings: Vec<f32>,
    threads: usize,
}

impl Screen {
    pub fn paint(painter: &Painter, rect: Rect, scene: &Scene, camera: &Camera) {
        let (ctx, id) = (painter.ctx(), Id::unique("labyrinth screen"));
        let shared = kept(ctx, id, || {
            let blank = ColorImage::filled([1, 1], Color32::BLACK);
            Mutex::new(Self {
                canvas: Canvas::new(1, 1),
                texture: ctx.load_texture("labyrinth", blank, TextureOptions::NEAREST),
                fineness: USUAL,
                timings: Vec::new(),
                threads: rayon::current_num_threads().min(MOST_THREADS),
            })
        });
        let Ok(mut screen) = shared.lock() else { return };
        screen.draw(rect.aspect_ratio().clamp(0.5, 4.0), scene, camera);
        painter.image(screen.texture.id(), rect, WHOLE, Color32::WHITE);
    }

    fn draw(&mut self, aspect: f32, scene: &Scene, camera: &Camera) {
        let height = HEIGHTS[self.fineness] * (16.0 / 9.0 / aspect).sqrt();
        let size = ((height * aspect) as u32, height as u32);
        if self.canvas.image.dimensions() != size {
            self.canvas = Canvas::new(size.0, size.1);
        }
        let started = Instant::now();
        self.canvas.draw(scene, camera, self.threads);
        self.judge(started.elapsed().as_secs_f32());
        let size = [size.0 as usize, size.1 as usize];
        self.texture.set(
            ColorImage::from_rgba_premultiplied(size, &self.canvas.image),
            TextureOptions::NEAREST,
        );
    }

    /// Goes by the median, so that one stall changes nothing.
    fn judge(&mut self, seconds: f32) {
        self.timings.push(seconds);
        if self.timings.len() == FRAMES_TO_JUDGE {
            self.timings.sort_by(f32::total_cmp);
            self.fineness = match self.timings[FRAMES_TO_JUDGE / 2] {
                SLOW.. => self.fineness.saturating_sub(1),
                ..FAST => (self.fineness + 1).min(HEIGHTS.len() - 1),
                _ => self.fineness,
            };
            self.timings.clear();
        }
    }
}
