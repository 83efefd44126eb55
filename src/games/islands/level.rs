//! An islands level as the rest of the program sees it.

use std::sync::{Arc, OnceLock};

use image::RgbaImage;

use super::dungeon::Dungeon;
use super::formats::{glb, json};
use super::routes::Routes;
use super::{art, legend, metrics, player};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::kit::rules::Replayed;
use crate::model::game::Format;
use crate::model::level::{Credits, Effort, Level, LevelFile, Metrics, PlayThrough};
#[cfg(feature = "studio")]
use crate::model::level::{Forecast, Hazard};
use crate::model::plan::{LegendEntry, Plan};

/// Cheap to clone, so that a play view can keep one.
#[derive(Clone)]
pub struct IslandsLevel(Arc<Shared>);

struct Shared {
    dungeon: Dungeon,
    /// Most levels only ever add to a cloud, and need none.
    routes: OnceLock<Routes>,
}

impl IslandsLevel {
    pub fn new(dungeon: Dungeon) -> Self {
        Self(Arc::new(Shared { dungeon, routes: OnceLock::new() }))
    }

    pub fn dungeon(&self) -> &Dungeon {
        &self.0.dungeon
    }

    pub fn routes(&self) -> &Routes {
        self.0.routes.get_or_init(|| Routes::of(self.dungeon()))
    }
}

impl Level for IslandsLevel {
    fn plan(&self) -> Plan {
        legend::plan(self.dungeon())
    }

    fn metrics(&self) -> Metrics {
        metrics::of(self.dungeon(), self.routes())
    }

    fn picture(&self) -> RgbaImage {
        parts::require_art();
        art::picture(self.dungeon())
    }

    #[cfg(feature = "cli")]
    fn thumbnail(&self, pixels: u32) -> RgbaImage {
        art::picture_within(self.dungeon(), 1.8 * pixels as f32)
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        parts::require_art();
        art::legend_tile(entry)
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.dungeon(), self.routes(), effort, job)
    }

    /// A person's fights on the main path do not depend on the way that the computer went.
    fn difficulty(&self, _replay: &str) -> f32 {
        player::difficulty::of(self.dungeon(), self.routes())
    }

    #[cfg(feature = "studio")]
    fn hazards(&self, _replay: &str) -> Vec<Hazard> {
        player::difficulty::hazards(self.dungeon(), self.routes())
    }

    #[cfg(feature = "studio")]
    fn forecast(&self, difficulty: f32) -> Option<Forecast> {
        Some(player::difficulty::forecast(difficulty))
    }

    #[cfg(feature = "cli")]
    fn is_trivial(&self) -> bool {
        let route = self.routes().route.iter();
        route.filter(|&&island| !self.dungeon().islands[island].monsters.is_empty()).count() < 2
    }

    #[cfg(feature = "cli")]
    fn replay(&self, replay: &str) -> Result<Replayed> {
        crate::kit::rules::replay(self, replay)
    }

    fn json_fields(&self) -> String {
        json::fields(self.dungeon())
    }

    fn files(&self, _: &Format, credits: &Credits) -> Result<Vec<LevelFile>> {
        Ok(vec![LevelFile { name: None, bytes: glb::glb(self.dungeon(), &credits.title) }])
    }
}
