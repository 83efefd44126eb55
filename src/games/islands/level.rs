//! An islands level as the rest of the program sees it.

use std::sync::{Arc, OnceLock};

use image::RgbaImage;

use super::dungeon::Dungeon;
use super::formats::{json_level, model};
use super::survey::Survey;
use super::{art, legend, metrics, player, rules};
use crate::error::Result;
use crate::game::{Credits, Effort, Format, Level, LevelFile, Metrics, PlayThrough, Replayed};
use crate::job::Job;
use crate::plan::{LegendEntry, Plan};

/// Cheap to clone, so that a play view can keep one.
#[derive(Clone)]
pub struct IslandsLevel(Arc<Shared>);

struct Shared {
    dungeon: Dungeon,
    /// Most levels only ever add to a cloud, and need none.
    survey: OnceLock<Survey>,
}

impl IslandsLevel {
    pub fn new(dungeon: Dungeon) -> Self {
        Self(Arc::new(Shared { dungeon, survey: OnceLock::new() }))
    }

    pub fn dungeon(&self) -> &Dungeon {
        &self.0.dungeon
    }

    pub fn survey(&self) -> &Survey {
        self.0.survey.get_or_init(|| Survey::of(self.dungeon()))
    }
}

impl Level for IslandsLevel {
    fn plan(&self) -> Plan {
        legend::plan(self.dungeon())
    }

    fn metrics(&self) -> Metrics {
        metrics::measure(self.dungeon(), self.survey())
    }

    fn picture(&self) -> RgbaImage {
        art::picture(self.dungeon())
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        art::legend_tile(entry)
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.dungeon(), self.survey(), effort, job)
    }

    /// A person's fights on the main path do not depend on the way that the computer went.
    fn difficulty(&self, _replay: &str) -> f32 {
        player::strain::difficulty(self.dungeon(), self.survey())
    }

    fn is_trivial(&self) -> bool {
        let route = self.survey().route.iter();
        route.filter(|&&island| !self.dungeon().islands[island].monsters.is_empty()).count() < 2
    }

    fn replay(&self, replay: &str) -> Result<Replayed> {
        rules::replay(self.dungeon(), self.survey(), replay)
    }

    fn json_fields(&self) -> String {
        json_level::fields(self.dungeon())
    }

    fn files(&self, _: &Format, credits: &Credits) -> Result<Vec<LevelFile>> {
        Ok(vec![LevelFile { name: None, bytes: model::glb(self.dungeon(), &credits.title) }])
    }
}
