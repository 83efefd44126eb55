//! A platformer level as the rest of the program sees it.

use std::sync::OnceLock;

use image::RgbaImage;

use super::layout::{Layout, Scenery};
use super::rules::Course;
use super::sceneries::Sceneries;
use super::{art, formats, legend, metrics, player};
use crate::kit;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::kit::rules::Replayed;
use crate::model::game::Format;
#[cfg(feature = "studio")]
use crate::model::level::{self, Forecast, Hazard};
use crate::model::level::{Credits, Effort, Level, LevelFile, Metrics, PlayThrough};
use crate::model::plan::{LegendEntry, Plan};

pub struct PlatformerLevel {
    pub layout: Layout,
    /// `None` for a level from a file that names none.
    sceneries: Option<Sceneries>,
    /// Most levels only ever add to a cloud, and need none.
    course: OnceLock<Course>,
}

impl PlatformerLevel {
    pub fn new(layout: Layout, sceneries: impl Into<Sceneries>) -> Self {
        Self { layout, sceneries: Some(sceneries.into()), course: OnceLock::new() }
    }

    #[cfg(feature = "cli")]
    pub fn without_scenery(layout: Layout) -> Self {
        Self { layout, sceneries: None, course: OnceLock::new() }
    }

    /// Its own, or else a guess.
    pub fn looks(&self) -> Sceneries {
        self.sceneries.clone().unwrap_or_else(|| {
            let top_row = &self.layout.cells[..self.layout.width];
            let roof = top_row.iter().filter(|&&symbol| legend::is_solid(symbol)).count();
            if 3 * roof > top_row.len() { Scenery::Cavern } else { Scenery::Meadow }.into()
        })
    }

    fn course(&self) -> &Course {
        self.course.get_or_init(|| Course::new(&self.layout))
    }
}

impl Level for PlatformerLevel {
    fn plan(&self) -> Plan {
        let Layout { width, height, ref cells } = self.layout;
        let cells = cells.iter().map(|&symbol| legend::index_of(symbol).unwrap_or(0)).collect();
        Plan { width, height, cells }
    }

    fn metrics(&self) -> Metrics {
        metrics::of(&self.layout)
    }

    fn picture(&self) -> RgbaImage {
        parts::require_art();
        art::picture(&self.layout, &self.looks())
    }

    #[cfg(feature = "cli")]
    fn thumbnail(&self, pixels: u32) -> RgbaImage {
        art::thumbnail(&self.layout, &self.looks(), pixels)
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        parts::require_art();
        Some(art::legend_tile(entry.symbol, self.looks().first))
    }

    #[cfg(feature = "studio")]
    fn sceneries(&self) -> Option<level::Sceneries> {
        let names = Scenery::ALL.iter().map(|scenery| format!("{scenery:?}")).collect();
        Some(level::Sceneries {
            names,
            chosen: self.looks().first as usize,
            is_guessed: self.sceneries.is_none(),
        })
    }

    #[cfg(feature = "studio")]
    fn in_scenery(&self, number: usize) -> Option<std::sync::Arc<dyn Level>> {
        Some(std::sync::Arc::new(Self::new(self.layout.clone(), *Scenery::ALL.get(number)?)))
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.course(), effort, job)
    }

    fn difficulty(&self, replay: &str) -> f32 {
        kit::replay::read(replay).map_or(1.0, |keys| player::difficulty::of(self.course(), &keys))
    }

    #[cfg(feature = "studio")]
    fn hazards(&self, replay: &str) -> Vec<Hazard> {
        player::difficulty::hazards(self.course(), &kit::replay::read(replay).unwrap_or_default())
    }

    #[cfg(feature = "studio")]
    fn forecast(&self, difficulty: f32) -> Option<Forecast> {
        Some(player::difficulty::forecast(difficulty))
    }

    #[cfg(feature = "cli")]
    fn is_trivial(&self) -> bool {
        player::holding_right_wins(self.course())
    }

    #[cfg(feature = "cli")]
    fn replay(&self, replay: &str) -> Result<Replayed> {
        crate::kit::rules::replay(self.course(), replay)
    }

    fn json_fields(&self) -> String {
        formats::json::fields(self)
    }

    fn files(&self, _: &Format, _: &Credits) -> Result<Vec<LevelFile>> {
        Ok(vec![LevelFile { name: None, bytes: self.layout.to_text().into_bytes() }])
    }
}
