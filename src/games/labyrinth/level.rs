//! A course as the rest of the program sees it.

use std::sync::{Arc, OnceLock};

use image::RgbaImage;

use super::art::{self, Light};
use super::course::Course;
use super::formats::{self, glb, json, vox};
use super::player::{self, difficulty};
use super::{legend, metrics};
use crate::kit;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::kit::rules::Replayed;
use crate::model::game::Format;
use crate::model::level::{Credits, Effort, Level, LevelFile, Metrics, PlayThrough};
#[cfg(feature = "studio")]
use crate::model::level::{Forecast, Hazard};
use crate::model::objects::Object;
use crate::model::plan::{LegendEntry, Plan};

/// Cheap to clone.
#[derive(Clone)]
pub struct LabyrinthLevel {
    pub course: Arc<Course>,
    light: Arc<OnceLock<Light>>,
}

impl LabyrinthLevel {
    pub fn new(course: Course) -> Self {
        Self { course: Arc::new(course), light: Arc::default() }
    }

    /// Spread once. The picture needs it, so a worker has done that before anybody plays.
    pub fn light(&self) -> &Light {
        self.light.get_or_init(|| Light::spread(&self.course.grid, Some(self.course.exit)))
    }
}

impl Level for LabyrinthLevel {
    fn plan(&self) -> Plan {
        legend::plan(&self.course)
    }

    fn metrics(&self) -> Metrics {
        metrics::of(&self.course)
    }

    fn picture(&self) -> RgbaImage {
        parts::require_art();
        art::picture(&self.course, self.light())
    }

    #[cfg(feature = "studio")]
    fn floors(&self) -> usize {
        self.course.cells().z as usize
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        parts::require_art();
        art::legend_tile(entry.symbol)
    }

    fn objects(&self) -> Option<Vec<Object>> {
        Some(legend::objects(&self.course))
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(&self.course, effort, job)
    }

    fn difficulty(&self, replay: &str) -> f32 {
        difficulty::of(&self.course, &kit::replay::read(replay).unwrap_or_default())
    }

    #[cfg(feature = "studio")]
    fn hazards(&self, replay: &str) -> Vec<Hazard> {
        difficulty::hazards(&self.course, &kit::replay::read(replay).unwrap_or_default())
    }

    #[cfg(feature = "studio")]
    fn forecast(&self, difficulty: f32) -> Option<Forecast> {
        Some(difficulty::forecast(difficulty))
    }

    /// The exit is so near that there is no maze to speak of.
    #[cfg(feature = "cli")]
    fn is_trivial(&self) -> bool {
        let cells = self.course.cells();
        metrics::route(&self.course)
            .is_some_and(|route| route as i32 <= cells.x.min(cells.y).min(4) + cells.z - 2)
    }

    #[cfg(feature = "cli")]
    fn replay(&self, replay: &str) -> Result<Replayed> {
        crate::kit::rules::replay(&*self.course, replay)
    }

    fn json_fields(&self) -> String {
        json::fields(&self.course)
    }

    fn files(&self, format: &Format, credits: &Credits) -> Result<Vec<LevelFile>> {
        let bytes = match *format {
            formats::VOX => vox::write(&self.course),
            formats::GLB => glb::write(&self.course, &credits.title),
            _ => return Err(invalid!("the labyrinth has no format {}", format.name)),
        };
        Ok(vec![LevelFile { name: None, bytes }])
    }
}
