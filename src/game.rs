//! What a game must provide. Breeding, storage, exports and the card grid know only this.

use std::any::Any;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::RgbaImage;
use serde::Serialize;

use crate::error::{Result, invalid};
use crate::genes::{Drawing, Section};
use crate::job::Job;
use crate::objects::Object;
use crate::plan::{LegendEntry, Patch, Plan, Size, Sizes};
use crate::random::Random;

/// One kind of level, with its rules.
pub trait Game: Any + Send + Sync {
    /// As typed on the command line and saved in files.
    fn name(&self) -> &str;
    /// As shown in the studio.
    fn title(&self) -> &str;
    /// Tells apart games of one name whose generators cannot be mixed.
    fn edition(&self) -> u64 {
        0
    }
    fn legend(&self) -> &[LegendEntry];
    fn sizes(&self) -> Sizes;
    /// The game's own export formats, the usual one first. `export` adds those of every game.
    fn formats(&self) -> &[Format];
    /// The text of the starter database.
    fn starters(&self) -> &str;

    /// The game as it is with a database's attachments at hand, if it has a use for any. That
    /// one then reads the database's genomes.
    fn with_attachments(&self, _attachments: &Attachments) -> Result<Option<Arc<dyn Game>>> {
        Ok(None)
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome>;
    /// Reads what [`Genome::to_json`] wrote, refusing any value out of range.
    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>>;
    /// The metrics over which the offline search spreads its results.
    fn niche_axes(&self) -> &[NicheAxis];
    /// Asked before that search. Fails if the game's rules rule out every level of this size.
    /// Otherwise it may say what stands most in the way, in case the search falls short.
    fn survey(&self, _size: Size, _job: &Job) -> Result<Option<String>> {
        Ok(None)
    }
    /// Words for the name of a generator whose levels have these mean metrics.
    fn name_words(&self, genome: &dyn Genome, metrics: &Metrics) -> NameWords;
    /// Named genomes that a designer can start from, besides the starters.
    fn presets(&self) -> Vec<(String, Arc<dyn Genome>)> {
        Vec::new()
    }

    /// Whether `path` looks like one of this game's own formats, going by names alone.
    fn claims(&self, path: &Path) -> bool;
    /// Opens a file or folder in one of the game's own formats, which may hold several maps.
    fn open_levels(&self, path: &Path) -> Result<Vec<OpenedLevel>>;
    /// Rebuilds a level from the whole text of its `json` export.
    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>>;
    /// Where the real game looks for levels, if it is installed here.
    fn levels_folder(&self) -> Option<PathBuf> {
        None
    }
    /// Times the work that only this game does, for `levelbreeder bench`.
    fn own_measures(&self) -> Vec<Measure> {
        Vec::new()
    }
}

/// The heritable part of a generator.
pub trait Genome: Any + Send + Sync {
    /// A pure function of its arguments, in every release. `size` is within the game's limits.
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level>;
    /// A child of this and another genome of the same game.
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome>;
    /// A changed copy. `strength` runs from 0, one small change, to 1.
    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome>;
    /// One line of JSON, the same for equal genomes.
    fn to_json(&self) -> String;
    /// The genes in a designer's words, each as a heading and a sentence.
    fn describe(&self) -> Vec<(String, String)>;
    /// A changed copy that is likelier to fill a patch of its plans, if the game knows a way.
    /// Without one, steering to a painted target has only mutation and crossover.
    fn drawn_toward(&self, _: &Patch, _: Size, _: &mut Random) -> Option<Arc<dyn Genome>> {
        None
    }
    /// Roughly the microseconds that a level of the usual size takes, with its plan and metrics.
    /// Steering counts its budgets in these, so that its results do not depend on the machine.
    fn steps(&self) -> usize {
        200
    }
    /// Adds what a database must carry for this genome to be read again.
    fn attach(&self, _attachments: &mut Attachments) {}

    /// The genes that a designer can edit and lock, as paths into [`Self::to_json`].
    fn genes(&self) -> Vec<Section> {
        Vec::new()
    }
    /// As [`Game::read_genome`], with whatever this genome has attached at hand.
    fn with_genes(&self, _json: &str) -> Result<Arc<dyn Genome>> {
        Err(invalid!("this game's genes cannot be edited"))
    }
    /// How agents draw the level of this size and seed, if agents do.
    fn drawing(&self, _size: Size, _seed: u64) -> Option<Drawing> {
        None
    }
}

/// Bulky data that genomes share and refer to by name, such as a learned model. A name includes a
/// checksum, so that two attachments of one name are the same.
pub type Attachments = BTreeMap<String, Arc<str>>;

pub trait Level: Any + Send + Sync {
    fn plan(&self) -> Plan;
    /// Figures that need no play-through.
    fn metrics(&self) -> Metrics;
    /// The level in the game's art. It covers the plan exactly, so that a path can be laid over it.
    fn picture(&self) -> RgbaImage;
    /// The game's art for one entry of its legend, for the tile sheet of an editor's export. Any
    /// size will do. Without it the tile is plain, in the legend's colour.
    fn tile(&self, _entry: &LegendEntry) -> Option<RgbaImage> {
        None
    }
    /// Its start, goal, enemies and items, where the plan and the legend do not tell them all.
    fn objects(&self) -> Option<Vec<Object>> {
        None
    }

    /// The computer player's attempt. A cancelled job ends it early, as `GaveUp`.
    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough;
    /// How hard the level is for a person, from 0 to 1, given a winning replay.
    fn difficulty(&self, replay: &str) -> f32;
    /// Whether it can be won without really playing, which earns no credit in the offline search.
    fn is_trivial(&self) -> bool;
    /// Runs a replay through the rules. An error names the line that is no input.
    fn replay(&self, replay: &str) -> Result<Replayed>;

    /// What the `json` export needs, besides the plan, for [`Game::read_level`]: one line
    /// that is a JSON object. As a tree of values, a large level would take many times the memory.
    fn json_fields(&self) -> String;
    /// The level in one of [`Game::formats`].
    fn files(&self, format: &Format, credits: &Credits) -> Result<Vec<LevelFile>>;
}

/// Named figures, in the same order for every level of a game.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Metrics(pub Vec<(&'static str, f32)>);

impl Metrics {
    /// The named figure, or 0 if the game has none of that name.
    pub fn get(&self, name: &str) -> f32 {
        self.0.iter().find(|(each, _)| *each == name).map_or(0.0, |&(_, value)| value)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct NicheAxis {
    pub metric: &'static str,
    /// How far apart two generators must be on this metric to count as different.
    pub step: f32,
}

/// A name is one of the adjectives and one of the nouns. Neither list is empty.
pub struct NameWords {
    pub adjectives: Vec<&'static str>,
    pub nouns: Vec<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub name: &'static str,
    pub description: &'static str,
    /// The file's extension, or `None` for a format that is a folder.
    pub extension: Option<&'static str>,
    /// Whether the format records a title and an author.
    pub has_credits: bool,
}

/// Users' text, which a format must keep from breaking its own syntax.
#[derive(Clone, Debug, Default)]
pub struct Credits {
    pub title: String,
    pub author: String,
}

pub struct LevelFile {
    /// The file's name inside the level's folder, or `None` when the level is this one file.
    pub name: Option<String>,
    pub bytes: Vec<u8>,
}

pub struct OpenedLevel {
    pub level: Arc<dyn Level>,
    /// What the reader passed over or made up for, in words for the user.
    pub notes: Vec<String>,
}

/// How many steps the computer player may spend. Each game sets its own two budgets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// For rating and proving generated levels. What it wins decides which attempt is exported,
    /// so it is pinned like the generators themselves.
    Quick,
    /// For one level that somebody cares about. It wins whatever `Quick` wins.
    Thorough,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlayThrough {
    pub outcome: Outcome,
    /// From 0 to 1; 1 only when finished.
    pub progress: f32,
    /// One line a tick: the win, or else the way to the furthest point reached.
    pub replay: String,
}

impl PlayThrough {
    /// The difficulty of the level that was played, which is known only if it was finished.
    pub fn difficulty_of(&self, level: &dyn Level) -> Option<f32> {
        (self.outcome == Outcome::Finished).then(|| level.difficulty(&self.replay))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Finished,
    /// The search ran out of states.
    Blocked,
    /// The search ran out of budget.
    GaveUp,
}

/// What the rules made of a replay.
#[derive(Clone, Debug)]
pub struct Replayed {
    pub status: Status,
    pub progress: f32,
    /// The player's place after each tick, in plan cells from the top left corner.
    pub path: Vec<[f32; 2]>,
    /// CSV: a header, then a row a tick.
    pub trace: String,
}

/// How a game in play stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Running,
    Finished,
    Dead,
}

/// One figure of `levelbreeder bench`.
#[derive(Clone, Debug, Serialize)]
pub struct Measure {
    pub measure: String,
    pub value: f64,
    pub unit: &'static str,
}

/// The concrete type behind a genome that is known to be of the same game.
pub fn same_game<T: Genome>(genome: &dyn Genome) -> &T {
    (genome as &dyn Any).downcast_ref().expect("a database holds genomes of one game")
}
