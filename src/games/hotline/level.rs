//! A level as the rest of the program sees it.

use std::sync::{Arc, OnceLock};

use image::RgbaImage;

use super::art::picture;
use super::formats::{self, hlm2};
use super::rules::Arena;
use super::scene::Scene;
use super::{fence, legend, metrics, player};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::kit::rules::Replayed;
use crate::kit::rules::{Rules, Status};
use crate::model::game::Format;
use crate::model::level::{Credits, Effort, Level, LevelFile, Metrics, PlayThrough};
#[cfg(feature = "studio")]
use crate::model::level::{Forecast, Hazard};
use crate::model::plan::{LegendEntry, Plan};

#[derive(Clone)]
pub struct HotlineLevel {
    pub scene: Scene,
    /// Made on first use, since most levels are only averaged into a cloud.
    arena: Arc<OnceLock<Arena>>,
}

impl HotlineLevel {
    pub fn new(scene: Scene) -> Self {
        Self { scene, arena: Arc::default() }
    }

    pub fn arena(&self) -> &Arena {
        self.arena.get_or_init(|| Arena::new(&self.scene))
    }

    /// For a level that has no fence: the same with one, if its proof wins that too.
    fn harmlessly_fenced(&self) -> Option<Scene> {
        let fence = self.scene.fence.is_empty().then(|| fence::of(&self.scene));
        let fenced =
            Self::new(Scene { fence: fence.filter(|it| !it.is_empty())?, ..self.scene.clone() });
        let mut state = fenced.start();
        for line in self.play_through(Effort::Quick, &Job::default()).replay.lines() {
            fenced.step(&mut state, line.parse().ok()?);
        }
        (state.status == Status::Finished).then_some(fenced.scene)
    }
}

impl Level for HotlineLevel {
    fn plan(&self) -> Plan {
        legend::plan(&self.scene)
    }

    fn metrics(&self) -> Metrics {
        metrics::of(&self.scene)
    }

    fn picture(&self) -> RgbaImage {
        parts::require_art();
        picture::draw(&self.scene, &self.start())
    }

    #[cfg(feature = "studio")]
    fn floors(&self) -> usize {
        self.scene.storeys() as usize
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        parts::require_art();
        super::art::legend_tile::legend_tile(entry)
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.arena(), &self.start(), effort, job)
    }

    fn difficulty(&self, _replay: &str) -> f32 {
        player::difficulty::of(self.arena(), &self.start())
    }

    #[cfg(feature = "studio")]
    fn hazards(&self, replay: &str) -> Vec<Hazard> {
        player::difficulty::hazards(self, &crate::kit::replay::read(replay).unwrap_or_default())
    }

    #[cfg(feature = "studio")]
    fn forecast(&self, difficulty: f32) -> Option<Forecast> {
        Some(player::difficulty::forecast(difficulty))
    }

    #[cfg(feature = "cli")]
    fn is_trivial(&self) -> bool {
        self.scene.enemies.len() < 3 || self.scene.doors.len() < 3
    }

    #[cfg(feature = "cli")]
    fn replay(&self, replay: &str) -> Result<Replayed> {
        crate::kit::rules::replay(self, replay)
    }

    fn json_fields(&self) -> String {
        formats::json::fields(self)
    }

    fn files(&self, _format: &Format, credits: &Credits) -> Result<Vec<LevelFile>> {
        Ok(hlm2::files(self.harmlessly_fenced().as_ref().unwrap_or(&self.scene), credits))
    }
}
