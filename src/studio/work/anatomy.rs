//! What the studio shows of a genome: its genes, a level as it is drawn, and each agent's work.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use image::{Rgba, RgbaImage};

use super::gallery::{MEGABYTE, SLICE};
use super::memo::Memo;
use super::relay::Relay;
use super::{Priority, Texture, Workers};
use crate::evolve::cloud::CLOUD_LEVELS;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator, GeneratorId};
use crate::model::genes::{Drawing, GeneTable};
use crate::model::plan::Size;
use crate::studio::theme;

/// The most small levels that follow an edit at once.
pub const THUMBNAILS: usize = 6;

pub struct Anatomy {
    ctx: egui::Context,
    tables: RefCell<HashMap<GeneratorId, Arc<GeneTable>>>,
    studies: Memo<(GeneratorId, Address), Study>,
    traces: Memo<(GeneratorId, Size, usize), Texture>,
    thumbnails: Memo<(GeneratorId, Address), Texture>,
    live_thumbnails: [Relay<Texture>; THUMBNAILS],
    live_study: Relay<Study>,
    live_trace: Relay<Texture>,
}

/// A level that has not been played through, and so is quick enough to follow a slider.
pub struct Study {
    pub picture: Texture,
    pub drawing: Option<Drawing>,
}

impl Anatomy {
    pub fn new(workers: &Workers) -> Self {
        Self {
            ctx: workers.ctx.clone(),
            tables: RefCell::default(),
            studies: Memo::new(workers, 8 * MEGABYTE, |study| study.picture.bytes()),
            traces: Memo::new(workers, MEGABYTE, Texture::bytes),
            thumbnails: Memo::new(workers, 4 * MEGABYTE, Texture::bytes),
            live_thumbnails: Default::default(),
            live_study: Relay::default(),
            live_trace: Relay::default(),
        }
    }

    pub fn follow(&mut self, old: &Generator, new: &Generator) {
        self.live_thumbnails.iter_mut().for_each(|relay| relay.follow(old, new));
        self.live_study.follow(old, new);
        self.live_trace.follow(old, new);
    }

    pub fn end_frame(&mut self) {
        const MOST_TABLES: usize = 8;
        self.studies.end_frame();
        self.traces.end_frame();
        self.thumbnails.end_frame();
        self.live_thumbnails.iter_mut().for_each(Relay::end_frame);
        self.live_study.end_frame();
        self.live_trace.end_frame();
        if self.tables.get_mut().len() > MOST_TABLES {
            self.tables.get_mut().clear();
        }
    }

    pub fn table(&self, generator: &Generator) -> Arc<GeneTable> {
        let make = || Arc::new(GeneTable::of(generator.genome()));
        self.tables.borrow_mut().entry(generator.id()).or_insert_with(make).clone()
    }

    pub fn study(&self, generator: &Generator, address: Address) -> Option<Arc<Study>> {
        const WIDEST: u32 = 8192;
        let ask = |generator: &Generator| {
            self.studies.get((generator.id(), address), Priority::Clouds, || {
                let (generator, ctx) = (generator.clone(), self.ctx.clone());
                move |_: &Job| {
                    let picture = picture(&ctx, &generator, address, WIDEST);
                    Ok((Study { picture, drawing: generator.drawing(address) }, None))
                }
            })
        };
        self.live_study.get(generator, ask)?.ok()
    }

    /// A small picture, for one of a run of at most [`THUMBNAILS`] seeds.
    pub fn thumbnail(&self, generator: &Generator, address: Address) -> Option<Arc<Texture>> {
        const WIDEST: u32 = 360;
        let ask = |generator: &Generator| {
            self.thumbnails.get((generator.id(), address), Priority::Samples, || {
                let (generator, ctx) = (generator.clone(), self.ctx.clone());
                move |_: &Job| Ok((picture(&ctx, &generator, address, WIDEST), None))
            })
        };
        self.live_thumbnails[address.seed as usize % THUMBNAILS].get(generator, ask)?.ok()
    }

    /// A veil for the cloud, which glows where one agent draws in the cloud's levels.
    pub fn trace(&self, generator: &Generator, size: Size, agent: usize) -> Option<Arc<Texture>> {
        let ask = |generator: &Generator| {
            self.traces.get((generator.id(), size, agent), Priority::Urgent, || {
                let (generator, ctx) = (generator.clone(), self.ctx.clone());
                let (mut tally, mut seeds) = (Tally::default(), 0..CLOUD_LEVELS as u64);
                move |_: &Job| {
                    let started = Instant::now();
                    for seed in &mut seeds {
                        let drawing = generator.drawing(Address::raw(size, seed));
                        drawing.iter().for_each(|drawing| tally.add(drawing, agent));
                        if started.elapsed() > SLICE {
                            break;
                        }
                    }
                    let next = (!seeds.is_empty()).then_some(Priority::Samples);
                    Ok((Texture::new(&ctx, &tally.veil()), next))
                }
            })
        };
        self.live_trace.get(generator, ask)?.ok()
    }
}

/// A level in its art, reduced until it is no wider than this.
fn picture(ctx: &egui::Context, generator: &Generator, address: Address, widest: u32) -> Texture {
    let picture = super::picture_for_a_screen(&*generator.level(address));
    Texture::new(ctx, &crate::kit::pixels::shrunk(&picture, picture.width().div_ceil(widest)))
}

/// How often an agent has drawn on each cell.
#[derive(Default)]
struct Tally {
    width: usize,
    counts: Vec<u32>,
}

impl Tally {
    fn add(&mut self, drawing: &Drawing, agent: usize) {
        self.width = drawing.ground.width;
        self.counts.resize(drawing.ground.cells.len(), 0);
        let strokes = drawing.strokes.iter().filter(|stroke| stroke.agent == Some(agent));
        strokes.flat_map(|stroke| &stroke.cells).for_each(|&(place, _)| self.counts[place] += 1);
    }

    fn veil(&self) -> RgbaImage {
        const SHADE: f32 = 150.0;
        let most = self.counts.iter().copied().max().unwrap_or(0).max(1) as f32;
        let height = self.counts.len().checked_div(self.width).unwrap_or(0);
        RgbaImage::from_fn(self.width as u32, height as u32, |x, y| {
            // The root keeps what it seldom draws in sight.
            let glow = (self.counts[y as usize * self.width + x as usize] as f32 / most).sqrt();
            let [red, green, blue, _] =
                theme::BACKGROUND.lerp_to_gamma(theme::GOLD, glow).to_array();
            Rgba([red, green, blue, (SHADE + (255.0 - SHADE) * glow) as u8])
        })
    }
}
