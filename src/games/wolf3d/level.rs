//! A Wolf3D level as the rest of the program sees it.

use std::sync::{Arc, OnceLock};

use image::RgbaImage;
use serde::Deserialize;
use serde_json::json;

use super::codes::{Thing, Tile};
use super::criteria::Criteria;
use super::grid::{Cell, Grid, SIDE};
use super::map::Map;
use super::rules::{self, Course};
use super::sketch::Prop;
use super::{art, formats, legend, player};
use crate::error::{Result, invalid};
use crate::game::{Credits, Effort, Format, Level, LevelFile, Metrics, PlayThrough, Replayed};
use crate::job::Job;
use crate::kit;
use crate::plan::{LegendEntry, Plan};

/// An exit within so many steps of the start makes no level.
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

    pub fn read(json: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Planes {
            tiles: Vec<Vec<u16>>,
            things: Vec<Vec<u16>>,
        }

        let plane = |name: &str, rows: Vec<Vec<u16>>| {
            let is_square = rows.iter().all(|row| row.len() == SIDE);
            let plane = Grid::from_values(rows.concat()).filter(|_| is_square);
            plane.ok_or_else(|| invalid!("{name}: it must be {SIDE} rows of {SIDE} codes"))
        };
        let Planes { tiles, things } = crate::json::parse(json)?;
        let (tiles, things) = (plane("tiles", tiles)?, plane("things", things)?);
        Ok(Self::new(Map { name: String::new(), tiles, things }, 0.0))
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
        let map = &self.map;
        let criteria = Criteria::of(&map.sketch(), &[]);
        let things =
            |test: fn(Thing) -> bool| map.things.count(|code| test(Thing::of(code))) as f32;
        let props =
            |prop| map.things.count(|code| code != 0 && Prop::of(code) == Some(prop)) as f32;
        let floor: Vec<Cell> = map.tiles.cells_where(Tile::is_floor).collect();
        let middle = |place: fn(Cell) -> i32| {
            floor.iter().copied().map(place).sum::<i32>() as f32
                / (SIDE * floor.len().max(1)) as f32
        };
        Metrics(vec![
            ("walkable", criteria.walkable),
            ("rooms", criteria.rooms),
            ("room_size", criteria.room_size),
            ("doors", map.tiles.count(|code| Tile::of(code).is_door()) as f32),
            ("keys", things(|thing| thing.key().is_some())),
            ("secrets", things(|thing| thing == Thing::Pushwall)),
            ("enemies", things(|thing| matches!(thing, Thing::Enemy(_)))),
            ("supplies", props(Prop::Ammunition) + props(Prop::Health)),
            ("treasure", props(Prop::Treasure)),
            ("middle_x", middle(Cell::x)),
            ("middle_y", middle(Cell::y)),
            ("repaired", self.repaired),
        ])
    }

    fn picture(&self) -> RgbaImage {
        art::picture(&self.map)
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        super::legend_tile::legend_tile(entry.symbol)
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        player::play_through(self.course(), effort, job)
    }

    fn difficulty(&self, replay: &str) -> f32 {
        kit::replay::read(replay).map_or(1.0, |inputs| rules::difficulty(self.course(), &inputs))
    }

    fn is_trivial(&self) -> bool {
        let course = self.course();
        course.steps_to_exit[course.start.0] < TRIVIAL_STEPS
    }

    fn replay(&self, replay: &str) -> Result<Replayed> {
        rules::replay(self.course(), replay)
    }

    fn json_fields(&self) -> String {
        let rows = |plane: &Grid<u16>| json!(plane.values().chunks(SIDE).collect::<Vec<_>>());
        json!({ "tiles": rows(&self.map.tiles), "things": rows(&self.map.things) }).to_string()
    }

    fn files(&self, format: &Format, credits: &Credits) -> Result<Vec<LevelFile>> {
        let map = Map { name: credits.title.clone(), ..self.map.clone() };
        Ok(formats::files(&[map], format, credits))
    }
}
