//! A platformer generator's genes: a team of agents, and the floor and scenery they start with.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::layout::Scenery;
use super::level::PlatformerLevel;
use super::tiles::TILES;
use super::{editing, finishing, legend, recipes};
use crate::agents::genes::{Agent, check_team};
use crate::agents::{self, Area, Canvas, variation};
use crate::error::{Result, check_range};
use crate::game::{Genome, Level, same_game};
use crate::genes::{Drawing, Section};
use crate::json;
use crate::plan::{Patch, Size};
use crate::random::Random;

pub const FLOORS: RangeInclusive<i32> = 0..=4;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlatformerGenome {
    pub scenery: Scenery,
    /// Rows of ground laid before the agents start. The paper's generators have none.
    pub floor: i32,
    pub agents: Vec<Agent>,
}

impl PlatformerGenome {
    pub fn read(json: &str) -> Result<Self> {
        let genome: Self = json::parse_part(json)?;
        check_range("floor", genome.floor, FLOORS)?;
        check_team(&genome.agents, &TILES)?;
        Ok(genome)
    }

    /// What the agents find when they start.
    fn canvas(&self, size: Size) -> Canvas<'_> {
        let height = size.height as i32;
        let mut canvas = Canvas::new(&TILES, size.width as i32 - finishing::LEDGES, height);
        canvas.fill_rows(height - self.floor..height, b'X');
        canvas
    }
}

impl Genome for PlatformerGenome {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        let mut canvas = self.canvas(size);
        agents::draw(&self.agents, &mut canvas, seed);
        Arc::new(PlatformerLevel::new(finishing::finish(&canvas), self.scenery))
    }

    fn drawn_toward(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        let tile = TILES.find(legend::LEGEND[patch.entry].symbol).ok()?;
        let on_canvas = |x: usize| x as i32 - finishing::START_LEDGE;
        let area = Area {
            columns: on_canvas(patch.columns.start)..on_canvas(patch.columns.end),
            rows: patch.rows.start as i32..patch.rows.end as i32,
        };
        let canvas = [size.width as i32 - finishing::LEDGES, size.height as i32];
        let mut child = self.clone();
        agents::add_painter(&mut child.agents, (&TILES, tile), &area, canvas, random);
        Some(Arc::new(child))
    }

    fn steps(&self) -> usize {
        100
    }

    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        let other: &Self = same_game(other);
        let (agents, share) = variation::crossover(&self.agents, &other.agents, random);
        // Agents are suited to their floor, so it comes from the parent that gave more of them.
        let floor = if share >= 0.5 { self.floor } else { other.floor };
        Arc::new(Self { scenery: *random.pick(&[self.scenery, other.scenery]), floor, agents })
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        let mut child = self.clone();
        variation::mutate(&mut child.agents, strength, &TILES, random, recipes::new_agent);
        if random.chance(0.2 * strength) {
            child.floor = (child.floor + random.pick(&[-1, 1])).clamp(0, *FLOORS.end());
        }
        if random.chance(0.3 * strength) {
            child.scenery = *random.pick(&Scenery::ALL);
        }
        Arc::new(child)
    }

    fn to_json(&self) -> String {
        json::compact(self)
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(json)?))
    }

    fn drawing(&self, size: Size, seed: u64) -> Option<Drawing> {
        let drawing = agents::record(&self.agents, &mut self.canvas(size), seed, &legend::LEGEND);
        let [left, right] = [finishing::START_LEDGE, finishing::END_LEDGE].map(|it| it as usize);
        Some(drawing.between(left, right, legend::index_of(TILES.blank().code)?))
    }

    fn describe(&self) -> Vec<(String, String)> {
        let floor = match self.floor {
            0 => "no floor".to_owned(),
            rows => format!("a floor {rows} deep"),
        };
        let summary = format!(
            "{} agents, listed in the order that they start, draw on {floor}.",
            self.agents.len()
        );
        let mut agents: Vec<&Agent> = self.agents.iter().collect();
        agents.sort_by_key(|agent| agent.spawn_time);
        let agents = agents.into_iter().map(|agent| agent.describe(&TILES));
        [(format!("{:?}", self.scenery), summary)].into_iter().chain(agents).collect()
    }
}
