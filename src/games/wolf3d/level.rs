//! A Wolf3D level as the rest of the program sees it.

use std::sync::{Arc, OnceLock};

use image::RgbaImage;

use super::map::Map;
use super::rules::Course;
use super::{art, formats, legend, metrics, player};
use crate::kit;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::kit::rules::Replayed;
use crate::model::game::Format;
#[cfg(feature = "studio")]
use crate::model::level::Hazard;
use crate::model::level::{Credits, Effort, Level, LevelFile, Metrics, PlayThrough};
use crate::model::plan::{LegendEntry, Plan};

/// An exit within so many steps of the start makes no level.
#[cfg(feature = "cli")]
const TRIVIAL_STEPS: u16 = 20;

pub struct WolfLevel {
    pub map: Map,
    /// The share of cells that repair changed; 0 for a map from a file.
    pub repaired: f32,
    /// Most levels only ever add to a cloud, and need none.
    course: OnceLock<Arc<Course>>,
}

impl WolfLevel {
    pub fn new(map: Map, repaired: f32) -> Self {
        Self { map, repaired, course: OnceLock::new() }
    }

    pub fn course(&self) -> &Arc<Course> {
        self.course.get_or_init(|| Arc::new(Course::new(self.map.clone())))
    }
}

impl Level for WolfLevel {
    fn plan(&self) -> Plan {
        legend::plan(&self.map)
    }

    fn metrics(&self) -> Metrics {
        metrics::of(&self.map, self.repaired)
    }

    fn picture(&self) -> RgbaImage {
        parts::require_art();
        art::picture(&self.map)
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        parts::require_art();
        super::art::legend_tile::legend_tile(entry.symbol)
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.course(), effort, job)
    }

    fn difficulty(&self, replay: &str) -> f32 {
        kit::replay::read(replay)
            .map_or(1.0, |inputs| player::difficulty::of(self.course(), &inputs))
    }

    #[cfg(feature = "studio")]
    fn hazards(&self, replay: &str) -> Vec<Hazard> {
        player::difficulty::hazards(self.course(), &kit::replay::read(replay).unwrap_or_default())
    }

    #[cfg(feature = "cli")]
    fn is_trivial(&self) -> bool {
        let course = self.course();
        course.steps_to_exit[course.start.0] < TRIVIAL_STEPS
    }

    #[cfg(feature = "cli")]
    fn replay(&self, replay: &str) -> Result<Replayed> {
        crate::kit::rules::replay(&**self.course(), replay)
    }

    fn json_fields(&self) -> String {
        formats::json::fields(self)
    }

    fn files(&self, format: &Format, credits: &Credits) -> Result<Vec<LevelFile>> {
        let map = Map { name: credits.title.clone(), ..self.map.clone() };
        Ok(formats::files(&[map], format, credits))
    }

    #[cfg(feature = "cli")]
    fn export_note(&self, format: &Format) -> Option<&'static str> {
        formats::note(std::slice::from_ref(&self.map), format)
    }
}
