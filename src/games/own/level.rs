//! One level of a designer's game.

use std::sync::Arc;

use image::RgbaImage;

use super::definition::{Definition, Role};
use super::demands::Failure;
use super::generate::missions::chart::Chart;
use super::grid::Grid;
use super::judging::{self, Standard};
use super::{art, formats, metrics, player};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::kit::rules::Replayed;
#[cfg(feature = "cli")]
use crate::model::editing::Flaw;
use crate::model::game::Format;
#[cfg(feature = "studio")]
use crate::model::level::Hazard;
use crate::model::level::{Credits, Effort, Level, LevelFile, Metrics, PlayThrough};
use crate::model::plan::{LegendEntry, Plan, Size};

#[derive(Clone)]
pub struct OwnLevel {
    pub grid: Arc<Grid>,
    /// The mission that it was laid out along, if it was.
    #[cfg_attr(not(feature = "studio"), expect(dead_code))]
    pub chart: Option<Arc<Chart>>,
    standard: Standard,
}

impl OwnLevel {
    pub fn drawn_by_agents(grid: Grid) -> Self {
        let standard = Standard { must_obey: true, is_later: grid.definition.is_later };
        Self { grid: Arc::new(grid), chart: None, standard }
    }

    pub fn laid_out(grid: Grid, chart: Option<Chart>) -> Self {
        let standard = Standard { must_obey: true, is_later: true };
        Self { grid: Arc::new(grid), chart: chart.map(Arc::new), standard }
    }

    /// It is held to nothing but that it can be won.
    pub fn free(grid: Grid) -> Self {
        let standard = Standard { must_obey: false, is_later: grid.definition.is_later };
        Self { grid: Arc::new(grid), chart: None, standard }
    }

    pub fn from_rows(definition: Arc<Definition>, rows: &[impl AsRef<str>]) -> Result<Self> {
        let width = rows.first().map_or(0, |row| row.as_ref().chars().count());
        super::sizes(&definition).check(Size::flat(width as u32, rows.len() as u32))?;
        let mut cells = Vec::with_capacity(width * rows.len());
        for (row, number) in rows.iter().map(AsRef::as_ref).zip(1..) {
            if row.chars().count() != width {
                return Err(invalid!("row {number} is not {width} symbols long, as the first is"));
            }
            for symbol in row.chars() {
                let tile = definition.numbered().find(|(_, tile)| tile.symbol == symbol);
                cells.push(
                    tile.ok_or_else(|| invalid!("row {number}: {symbol:?} is no tile's symbol"))?.0,
                );
            }
        }
        let grid = Grid { definition, width: width as i32, height: rows.len() as i32, cells };
        for tile in [grid.definition.start].into_iter().chain(grid.definition.goal) {
            let (count, symbol) = (grid.count(tile), grid.definition.tile(tile).symbol);
            if count != 1 {
                return Err(invalid!("a level has exactly one {symbol:?}, but this has {count}"));
            }
        }
        if grid.goal().is_none() && grid.with_role(Role::Target).next().is_none() {
            return Err(invalid!("a level of a game without a goal needs a target"));
        }
        Ok(Self::free(grid))
    }

    /// The computer player's attempt, and the demands of the definition that the level fails.
    pub fn judged(&self, effort: Effort, job: &Job) -> (PlayThrough, Vec<Failure>) {
        judging::judge(&self.grid, self.standard, effort, job)
    }

    #[cfg(feature = "cli")]
    pub fn broken(&self) -> Vec<Flaw> {
        super::demands::words::flaws(&self.grid, judging::failures(&self.grid, self.standard))
    }
}

impl Level for OwnLevel {
    fn plan(&self) -> Plan {
        let Grid { width, height, ref cells, .. } = *self.grid;
        Plan { width: width as usize, height: height as usize, cells: cells.clone() }
    }

    fn metrics(&self) -> Metrics {
        metrics::of(&self.grid)
    }

    fn picture(&self) -> RgbaImage {
        parts::require_art();
        art::picture(&self.grid)
    }

    fn tile(&self, entry: &LegendEntry) -> Option<RgbaImage> {
        parts::require_art();
        art::legend_tile(&self.grid.definition, entry.symbol)
    }

    #[cfg(feature = "cli")]
    fn broken_rules(&self) -> Vec<String> {
        self.broken().into_iter().map(|flaw| flaw.words).collect()
    }

    fn play_through(&self, effort: Effort, job: &Job) -> PlayThrough {
        self.judged(effort, job).0
    }

    fn difficulty(&self, replay: &str) -> f32 {
        player::difficulty::of(&self.grid, replay)
    }

    #[cfg(feature = "studio")]
    fn hazards(&self, replay: &str) -> Vec<Hazard> {
        player::difficulty::hazards(&self.grid, replay)
    }

    #[cfg(feature = "cli")]
    fn is_trivial(&self) -> bool {
        let enough = (self.grid.width + self.grid.height) as u32 / 5;
        match self.standard.is_later {
            true if self.grid.definition.min_route >= enough => false,
            true => player::search::at_least(&self.grid, enough) < enough,
            false => player::shortest::at_least(&self.grid, enough) < enough,
        }
    }

    #[cfg(feature = "cli")]
    fn replay(&self, replay: &str) -> Result<Replayed> {
        crate::kit::rules::replay(&*self.grid, replay)
    }

    fn json_fields(&self) -> String {
        formats::json::fields(self)
    }

    fn files(&self, format: &Format, _: &Credits) -> Result<Vec<LevelFile>> {
        Err(invalid!("{} has no format {:?} of its own", self.grid.definition.name, format.name))
    }
}
