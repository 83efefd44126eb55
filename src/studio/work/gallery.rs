//! What the studio shows of a generator: its cloud, its rating and its levels.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Vec2, vec2};
use image::RgbaImage;

use super::anatomy::Anatomy;
use super::memo::{Answer, Memo};
use super::profile::Profile;
use super::relay::Relay;
use super::tiles::TileSheets;
use super::{Priority, Texture, Workers};
use crate::evolve::cloud::{self, CLOUD_LEVELS, Cloud, CloudSum};
use crate::evolve::cloud_marks::Mark;
use crate::evolve::observer::Memory;
use crate::evolve::rating::{RATED_LEVELS, Rating, Verdict};
use crate::evolve::statistics::mean;
use crate::kit::error::{Error, Result};
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator, GeneratorId};
use crate::model::level::CARD_PIXELS;
use crate::model::level::{Effort, Level, Metrics, Outcome, PlayThrough};
use crate::model::origin::Origin;
use crate::model::plan::ObjectKind;
use crate::model::plan::Size;
use crate::model::proof::PlayedLevel;
use crate::model::run::Summary;
use crate::studio::state::Document;
use egui::Color32;

pub const MEGABYTE: usize = 1 << 20;
pub const SLICE: Duration = Duration::from_millis(25);
/// A cloud that takes longer than this waits until the other cards are drawn and rated.
const SLOW_CLOUD: Duration = Duration::from_millis(500);

const ROUGH_CLOUD: usize = 16;

pub struct Gallery {
    ctx: egui::Context,
    memory: Memory,
    faces: Memo<(GeneratorId, Size), Face>,
    ratings: Memo<(GeneratorId, Size), Rating>,
    previews: Memo<(GeneratorId, Address), Texture>,
    /// By their fingerprints.
    stored_previews: Memo<u64, Texture>,
    shown_levels: Memo<(GeneratorId, Choice, u32), ShownLevel>,
    live_face: Relay<Face>,
    live_preview: Relay<Texture>,
    pub anatomy: Anatomy,
    pub tiles: TileSheets,
}

/// A cloud, whole or as far as it has come.
pub struct Face {
    pub cloud: Cloud,
    pub texture: Texture,
    pub levels: usize,
}

impl Face {
    /// The cloud with its marks.
    pub fn paint(&self, painter: &egui::Painter, rect: egui::Rect) {
        self.texture.paint(painter, rect);
        let cell = rect.size() / vec2(self.cloud.width as f32, self.cloud.height as f32);
        let dot = (0.6 * cell.min_elem()).clamp(0.8, 2.0);
        for &Mark { kind, colour: [red, green, blue], at } in &self.cloud.marks {
            let (centre, colour) =
                (rect.min + Vec2::from(at) * cell, Color32::from_rgb(red, green, blue));
            let radius = if kind == ObjectKind::Enemy { dot } else { 1.8 * dot + 1.5 };
            painter.circle_filled(centre, radius + 0.5 * dot, Color32::from_black_alpha(130));
            match kind {
                ObjectKind::Goal => painter.circle_stroke(centre, radius - 1.5, (1.5, colour)),
                _ => painter.circle_filled(centre, radius, colour),
            };
        }
    }
}

/// Which level of a generator to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    /// The one that an export of this seed gives.
    Proved(Size, u64),
    Exactly(Address),
}

/// A level, ready to be looked at and played.
pub struct ShownLevel {
    pub level: Arc<dyn Level>,
    /// `None` for a level from a file.
    pub address: Option<Address>,
    pub played: PlayThrough,
    pub difficulty: Option<f32>,
    pub metrics: Metrics,
    pub picture: Texture,
    /// The computer player's way, in shares of the picture.
    pub path: Vec<Vec2>,
    /// Where it was stopped, likewise, unless it won.
    pub stuck: Option<Vec2>,
    /// The plan's columns and rows, which the picture covers exactly.
    pub cells: Vec2,
    /// How hard each part of that way is.
    pub profile: Profile,
    /// Why this is not the level that was asked for.
    pub excuse: Option<String>,
}

impl Gallery {
    pub fn new(workers: &Workers, memory: &Memory) -> Self {
        Self {
            memory: memory.clone(),
            ctx: workers.ctx.clone(),
            faces: Memo::new(workers, 4 * MEGABYTE, |face| {
                3 * face.cloud.colours.len() + face.texture.bytes()
            }),
            ratings: Memo::new(workers, MEGABYTE / 8, |_| 256),
            previews: Memo::new(workers, 8 * MEGABYTE, Texture::bytes),
            stored_previews: Memo::new(workers, 4 * MEGABYTE, Texture::bytes),
            shown_levels: Memo::new(workers, 8 * MEGABYTE, |shown| shown.picture.bytes()),
            live_face: Relay::default(),
            live_preview: Relay::default(),
            anatomy: Anatomy::new(workers),
            tiles: TileSheets::new(workers),
        }
    }

    /// Has the pictures of a generator stand in for those of its edited version until they come.
    pub fn follow(&mut self, old: &Generator, new: &Generator) {
        self.live_face.follow(old, new);
        self.live_preview.follow(old, new);
        self.anatomy.follow(old, new);
    }

    pub fn end_frame(&mut self) {
        self.faces.end_frame();
        self.ratings.end_frame();
        self.previews.end_frame();
        self.stored_previews.end_frame();
        self.shown_levels.end_frame();
        self.tiles.end_frame();
        self.live_face.end_frame();
        self.live_preview.end_frame();
        self.anatomy.end_frame();
    }

    pub fn face(&self, generator: &Generator, document: &Document) -> Answer<Face> {
        self.live_face.get(generator, |version| self.own_face(version, document))
    }

    fn own_face(&self, generator: &Generator, document: &Document) -> Answer<Face> {
        let size = document.size;
        self.faces.get((generator.id(), size), Priority::Clouds, || {
            let (generator, ctx) = (generator.clone(), self.ctx.clone());
            let mut sum = CloudSum::for_a_screen(document.game.legend());
            move |_: &Job| {
                let (started, before) = (Instant::now(), sum.plans());
                while sum.plans() < CLOUD_LEVELS
                    && (sum.plans() == before || started.elapsed() < SLICE)
                {
                    sum.add(&generator.level(Address::raw(size, sum.plans() as u64)).plan());
                }
                let in_all =
                    started.elapsed() * CLOUD_LEVELS as u32 / (sum.plans() - before) as u32;
                // After its first few levels a cloud changes little, so the ratings go first.
                let is_pressing = sum.plans() < ROUGH_CLOUD && in_all < SLOW_CLOUD;
                let next = if is_pressing { Priority::Clouds } else { Priority::Later };
                let (cloud, levels) = (sum.mean(), sum.plans());
                let face = Face { texture: Texture::new(&ctx, &picture_of(&cloud)), cloud, levels };
                Ok((face, (levels < CLOUD_LEVELS).then_some(next)))
            }
        })
    }

    /// A plan need not have the shape of its level, so this is a guess until a cloud has been drawn.
    pub fn plan_aspect(&self, document: &Document) -> f32 {
        let face = self.face(&document.run.members()[0], document).and_then(Result::ok);
        let Document { game, size, .. } = document;
        self.ctx.data_mut(|data| {
            let id = egui::Id::unique(("plan aspect", game.name(), size));
            let known = data.get_temp_mut_or(id, size.width as f32 / size.height as f32);
            *known = face.map_or(*known, |face| face.cloud.width as f32 / face.cloud.height as f32);
            *known
        })
    }

    /// The play-throughs so far.
    pub fn rating(&self, generator: &Generator, size: Size) -> Arc<Rating> {
        let answer = self.ratings.get((generator.id(), size), Priority::Ratings, || {
            let (generator, mut rating) = (generator.clone(), self.memory.rating(generator, size));
            move |job: &Job| {
                if rating.verdicts.len() < RATED_LEVELS {
                    let level = generator.level(Address::raw(size, rating.verdicts.len() as u64));
                    rating.verdicts.push(Verdict::of(&*level, job)?);
                }
                Ok((
                    rating.clone(),
                    (rating.verdicts.len() < RATED_LEVELS).then_some(Priority::Ratings),
                ))
            }
        });
        answer.and_then(Result::ok).unwrap_or_else(|| Arc::new(self.memory.rating(generator, size)))
    }

    /// A small picture of the first raw level.
    pub fn preview(&self, generator: &Generator, size: Size) -> Option<Arc<Texture>> {
        self.live_preview
            .get(generator, |version| self.own_preview(version, Address::raw(size, 0)))?
            .ok()
    }

    /// The same of any raw level.
    pub fn preview_of(&self, generator: &Generator, size: Size, seed: u64) -> Option<Arc<Texture>> {
        self.own_preview(generator, Address::raw(size, seed))?.ok()
    }

    /// The same of a level of any origin.
    pub fn preview_of_level(&self, origin: &Origin) -> Option<Arc<Texture>> {
        let answer = match origin {
            Origin::Generated(level) => self.own_preview(&level.generator, level.address),
            Origin::Edited(stored) | Origin::Imported(stored) => {
                self.stored_previews.get(stored.fingerprint, Priority::Previews, || {
                    let (level, ctx) = (stored.level.clone(), self.ctx.clone());
                    move |_: &Job| Ok((Texture::new(&ctx, &level.thumbnail(CARD_PIXELS)), None))
                })
            }
        };
        answer?.ok()
    }

    fn own_preview(&self, generator: &Generator, address: Address) -> Answer<Texture> {
        self.previews.get((generator.id(), address), Priority::Previews, || {
            let (generator, ctx) = (generator.clone(), self.ctx.clone());
            move |_: &Job| {
                Ok((Texture::new(&ctx, &generator.level(address).thumbnail(CARD_PIXELS)), None))
            }
        })
    }

    pub fn shown_level(
        &self,
        generator: &Generator,
        choice: Choice,
        max_difficulty: f32,
    ) -> Answer<ShownLevel> {
        let cap = if matches!(choice, Choice::Proved(..)) { max_difficulty } else { 1.0 };
        self.shown_levels.get((generator.id(), choice, cap.to_bits()), Priority::Samples, || {
            let (generator, ctx) = (generator.clone(), self.ctx.clone());
            move |job: &Job| {
                let (sample, excuse) = chosen_level(&generator, choice, cap, job)?;
                Ok((ShownLevel { excuse, ..ShownLevel::new(&ctx, sample)? }, None))
            }
        })
    }

    /// A generation's figures, once every cloud and rating of it is whole.
    pub fn summary(&self, members: &[Generator], document: &Document) -> Option<Summary> {
        let faces: Vec<_> = members.iter().map(|member| self.own_face(member, document)).collect();
        let ratings: Vec<_> =
            members.iter().map(|member| self.rating(member, document.size)).collect();
        let clouds = faces.iter().map(|face| {
            face.as_ref()?
                .as_ref()
                .ok()
                .filter(|face| face.levels == CLOUD_LEVELS)
                .map(|face| &face.cloud)
        });
        let clouds: Vec<&Cloud> = clouds.collect::<Option<_>>()?;
        let playability = mean(ratings.iter().map(|rating| rating.playability()))?;
        let is_rated = ratings.iter().all(|rating| rating.verdicts.len() == RATED_LEVELS);
        is_rated.then(|| Summary { playability, variety: cloud::variety(&clouds) })
    }
}

impl ShownLevel {
    pub fn new(ctx: &egui::Context, level: PlayedLevel) -> Result<Self> {
        let picture = Texture::of_level(ctx, &*level.level);
        Ok(Self { picture, ..Self::without_picture(level)? })
    }

    /// For the editor, which draws its own.
    pub fn without_picture(level: PlayedLevel) -> Result<Self> {
        let PlayedLevel { origin, level, played, difficulty } = level;
        let plan = level.plan();
        let cells = vec2(plan.width as f32, plan.height as f32);
        // A player who is stuck at once has no replay, and still stands somewhere.
        let places =
            level.replay(if played.replay.is_empty() { "-" } else { &played.replay })?.path;
        let path = Vec::from_iter(places.iter().map(|&at| Vec2::from(at) / cells));
        let obstacle = (played.outcome == Outcome::Blocked).then(|| level.obstacle()).flatten();
        let obstacle = obstacle.map(|(x, y)| vec2(x as f32 + 0.5, y as f32 + 0.5) / cells);
        let stuck = obstacle.or(path.last().copied()).filter(|_| difficulty.is_none());
        let hazards = difficulty.map(|_| level.hazards(&played.replay)).unwrap_or_default();
        let profile = Profile::new(&places, &hazards, difficulty.unwrap_or(0.0));
        let metrics = level.metrics();
        Ok(Self {
            level,
            address: origin.address(),
            played,
            difficulty,
            metrics,
            picture: Texture::default(),
            path,
            stuck,
            cells,
            profile,
            excuse: None,
        })
    }

    /// Anyone's level, after the computer player has tried its best.
    pub fn of_file(ctx: &egui::Context, origin: Origin, job: &Job) -> Result<Self> {
        Self::new(ctx, PlayedLevel::of(origin, Effort::Thorough, job)?)
    }
}

/// Whether several whole levels of this size would fill the memory, so that a screen with many
/// shows their previews.
pub fn is_large(size: Size) -> bool {
    size.width.min(size.height) > 100
}

/// With an excuse, if it is not the level that was asked for.
fn chosen_level(
    generator: &Generator,
    choice: Choice,
    cap: f32,
    job: &Job,
) -> Result<(PlayedLevel, Option<String>)> {
    let exactly =
        |address| PlayedLevel::of(Origin::generated(generator, address), Effort::Quick, job);
    let (size, seed) = match choice {
        Choice::Exactly(address) => return Ok((exactly(address)?, None)),
        Choice::Proved(size, seed) => (size, seed),
    };
    let proved = |cap| PlayedLevel::proved(generator, size, seed, cap, job);
    match proved(cap) {
        Err(Error::Invalid(_)) => {}
        other => return Ok((other?, None)),
    }
    if let Some(Ok(level)) = (cap < 1.0).then(|| proved(1.0)) {
        let excuse =
            format!("No attempt at this seed is within the cap of {cap:.2}. This one is above it.");
        return Ok((level, Some(excuse)));
    }
    let excuse = "The computer player won no attempt at this seed. This is the raw level.";
    Ok((exactly(Address::raw(size, seed))?, Some(excuse.to_owned())))
}

/// A very long cloud is narrowed here, as the graphics card would blur its rows together too.
fn picture_of(cloud: &Cloud) -> RgbaImage {
    let merged = cloud.width.div_ceil(16 * cloud.height);
    RgbaImage::from_fn(cloud.width.div_ceil(merged) as u32, cloud.height as u32, |x, y| {
        let row = &cloud.colours[y as usize * cloud.width..][..cloud.width];
        let cells = &row[x as usize * merged..((x as usize + 1) * merged).min(cloud.width)];
        let mean = |channel: usize| {
            (cells.iter().map(|cell| usize::from(cell[channel])).sum::<usize>() / cells.len()) as u8
        };
        image::Rgba([mean(0), mean(1), mean(2), 0xff])
    })
}
