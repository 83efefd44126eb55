//! A platformer level as the rest of the program sees it.

use std::sync::OnceLock;

use image::RgbaImage;
use serde::Deserialize;
use serde_json::json;

use super::layout::{Layout, Scenery};
use super::rules::{self, Course};
use super::{art, legend, metrics, player};
use crate::error::{Result, invalid};
use crate::game::{Credits, Effort, Format, Level, LevelFile, Metrics, PlayThrough, Replayed};
use crate::job::Job;
use crate::kit;
use crate::plan::{LegendEntry, Plan};

pub struct PlatformerLevel {
    pub layout: Layout,
    pub scenery: Scenery,
    /// Most levels only ever add to a cloud, and need none.
    course: OnceLock<Course>,
}

impl PlatformerLevel {
    pub fn new(layout: Layout, scenery: Scenery) -> Self {
        Self { layout, scenery, course: OnceLock::new() }
    }

    pub fn read(json: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Fields {
            plan: Vec<String>,
            #[serde(default)]
            scenery: Scenery,
        }

        let fields: Fields = crate::json::parse(json)?;
        let layout =
            Layout::parse(&fields.plan.join("\n")).map_err(|cause| invalid!("plan: {cause}"))?;
        Ok(Self::new(layout, fields.scenery))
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
        metrics::measure(&self.layout)
    }

    fn picture(&self) -> RgbaImage {
        art::picture(&self.layout, self.scenery)
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        Some(art::legend_tile(entry.symbol, self.scenery))
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.course(), effort, job)
    }

    fn difficulty(&self, replay: &str) -> f32 {
        kit::replay::read(replay).map_or(1.0, |keys| player::difficulty(self.course(), &keys))
    }

    fn is_trivial(&self) -> bool {
        player::holding_right_wins(self.course())
    }

    fn replay(&self, replay: &str) -> Result<Replayed> {
        rules::replay(self.course(), replay)
    }

    fn json_fields(&self) -> String {
        json!({ "scenery": self.scenery }).to_string()
    }

    fn files(&self, _: &Format, _: &Credits) -> Result<Vec<LevelFile>> {
        Ok(vec![LevelFile { name: None, bytes: self.layout.to_text().into_bytes() }])
    }
}
