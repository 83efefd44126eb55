//! The game's art for each entry of its legend, as the sheet of an editor's export has it.

use std::cell::RefCell;
use std::sync::Arc;

use egui::{Color32, Mesh, Painter, Rect, TextureFilter, TextureHandle, TextureOptions, Vec2};
use image::imageops;

use super::memo::Memo;
use super::{Priority, Workers};
use crate::formats::tile_sheet::TileSheet;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator, GeneratorId};
use crate::model::plan::LegendEntry;
use crate::studio::state::Document;
use crate::studio::widgets::pictures::{self, opaque};

pub struct TileSheets {
    ctx: egui::Context,
    /// By generator, as its scenery may decide the art, and by the game's edition.
    sheets: Memo<(GeneratorId, u64), Sheet>,
    /// Stands in until the next has come, so that the tiles do not blink at every edit.
    latest: RefCell<Option<Arc<Sheet>>>,
}

struct Sheet {
    legend: Vec<LegendEntry>,
    texture: TextureHandle,
    /// Each entry's texture coordinates.
    places: Vec<Rect>,
}

/// A legend to paint with: in art once that has come, and until then in its colours.
pub struct Tiles<'a> {
    legend: &'a [LegendEntry],
    sheet: Option<Arc<Sheet>>,
}

impl TileSheets {
    pub fn new(workers: &Workers) -> Self {
        let sheets = Memo::new(workers, 4, |_| 1);
        Self { ctx: workers.ctx.clone(), sheets, latest: RefCell::default() }
    }

    pub fn end_frame(&mut self) {
        self.sheets.end_frame();
    }

    pub fn of<'a>(&self, generator: &Generator, document: &'a Document) -> Tiles<'a> {
        let Document { game, size, .. } = document;
        let answer = self.sheets.get((generator.id(), game.edition()), Priority::Samples, || {
            let (generator, game, ctx) = (generator.clone(), game.clone(), self.ctx.clone());
            let address = Address::raw(*size, 0);
            move |_: &Job| {
                let level = generator.level(address);
                let sheet = TileSheet::new(game.legend(), |entry| level.tile(entry));
                Ok((Sheet::new(&ctx, &sheet, game.legend()), None))
            }
        });
        let mut latest = self.latest.borrow_mut();
        *latest = answer.and_then(Result::ok).or(latest.take());
        let legend = game.legend();
        Tiles { legend, sheet: latest.clone().filter(|sheet| sheet.legend == legend) }
    }
}

impl Sheet {
    /// Enlarged and then sampled smoothly, which keeps the art's pixels square at any size.
    fn new(ctx: &egui::Context, sheet: &TileSheet, legend: &[LegendEntry]) -> Self {
        let (picture, times) = (&sheet.picture, 48_u32.div_ceil(sheet.side));
        let (width, height) = (times * picture.width(), times * picture.height());
        let large = imageops::resize(picture, width, height, imageops::Nearest);
        let whole = Vec2::new(picture.width() as f32, picture.height() as f32);
        let place = |number| {
            let corner = Vec2::from(sheet.corner(number).map(|at| at as f32));
            // A little inside its edge, so that no neighbour shows.
            let rect = Rect::from_min_size(corner.to_pos2(), Vec2::splat(sheet.side as f32));
            let Rect { min, max } = rect.shrink(0.02 * sheet.side as f32);
            Rect::from_min_max((min.to_vec2() / whole).to_pos2(), (max.to_vec2() / whole).to_pos2())
        };
        let options = TextureOptions::LINEAR.with_mipmap_mode(Some(TextureFilter::Nearest));
        let texture = pictures::texture(ctx, &large, options);
        Self { legend: legend.to_vec(), texture, places: (0..legend.len()).map(place).collect() }
    }
}

impl Tiles<'_> {
    /// One tile, over the legend's first colour, which is the background.
    pub fn paint(&self, painter: &Painter, rect: Rect, symbol: char) {
        let Some(entry) = self.legend.iter().find(|entry| entry.symbol == symbol) else { return };
        let ground = if self.sheet.is_some() { &self.legend[0] } else { entry };
        painter.rect_filled(rect, 0.0, opaque(ground.colour));
        self.paint_art(painter, [(rect, symbol)]);
    }

    /// The art alone, of any number of cells.
    pub fn paint_art(&self, painter: &Painter, cells: impl IntoIterator<Item = (Rect, char)>) {
        let Some(sheet) = &self.sheet else { return };
        let mut mesh = Mesh::with_texture(sheet.texture.id());
        for (rect, symbol) in cells {
            if let Some(entry) = self.legend.iter().position(|entry| entry.symbol == symbol) {
                mesh.add_rect_with_uv(rect, sheet.places[entry], Color32::WHITE);
            }
        }
        painter.add(mesh);
    }
}
