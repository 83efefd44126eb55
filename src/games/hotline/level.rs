//! A level as the rest of the program sees it.

use std::fmt::Write;
use std::sync::{Arc, OnceLock};

use image::RgbaImage;
use serde::Deserialize;
use serde_json::json;

use super::geometry::TILE;
use super::rules::{Arena, State};
use super::scene::Scene;
use super::{hlm2, legend, metrics, picture, player};
use crate::error::Result;
use crate::game::{
    Credits, Effort, Format, Level, LevelFile, Metrics, PlayThrough, Replayed, Status,
};
use crate::job::Job;
use crate::json;
use crate::kit;
use crate::plan::{LegendEntry, Plan};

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

    pub fn read(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Fields {
            scene: Scene,
        }

        let Fields { scene } = json::parse(text)?;
        scene.check()?;
        Ok(Self::new(scene))
    }

    pub fn arena(&self) -> &Arena {
        self.arena.get_or_init(|| Arena::new(&self.scene))
    }

    pub fn start(&self) -> State {
        State::new(&self.scene, self.arena())
    }
}

impl Level for HotlineLevel {
    fn plan(&self) -> Plan {
        legend::plan(&self.scene)
    }

    fn metrics(&self) -> Metrics {
        metrics::measure(&self.scene)
    }

    fn picture(&self) -> RgbaImage {
        picture::draw(&self.scene, &self.start())
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        super::legend_tile::legend_tile(entry)
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.arena(), &self.start(), effort, job)
    }

    fn difficulty(&self, _replay: &str) -> f32 {
        player::difficulty(self.arena(), &self.start())
    }

    fn is_trivial(&self) -> bool {
        self.scene.enemies.len() < 3 || self.scene.doors.len() < 3
    }

    fn replay(&self, replay: &str) -> Result<Replayed> {
        let mut state = self.start();
        let mut path = Vec::new();
        let mut trace = String::from("tick,x,y,aim,weapon,shots,enemies\n");
        for input in kit::replay::read(replay)? {
            state.step(self.arena(), input);
            let (at, aim) = (state.player.at, state.player.aim.degrees());
            let (weapon, shots) =
                state.player.arms.map_or(("none", 0), |arms| (arms.weapon.name(), arms.shots));
            let (tick, enemies) = (state.tick, state.enemies_left());
            writeln!(trace, "{tick},{:.2},{:.2},{aim},{weapon},{shots},{enemies}", at.x, at.y)
                .expect("a string takes any text");
            path.push([at.x, at.y].map(|pixels| pixels / TILE as f32));
            if state.status != Status::Running {
                break;
            }
        }
        Ok(Replayed { status: state.status, progress: state.progress(), path, trace })
    }

    fn json_fields(&self) -> String {
        json!({ "scene": self.scene }).to_string()
    }

    fn files(&self, _format: &Format, credits: &Credits) -> Result<Vec<LevelFile>> {
        Ok(hlm2::files(&self.scene, credits))
    }
}
