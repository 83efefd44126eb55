//! A platformer generator's genes: a team of agents, and the floor and scenery they start with.

#[cfg(feature = "cli")]
mod breeding;
#[cfg(feature = "studio")]
mod describe;
#[cfg(feature = "cli")]
pub mod editing;
#[cfg(feature = "cli")]
pub mod recipes;

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::generate;
use super::generate::tiles::TILES;
use super::layout::Scenery;
use super::level::PlatformerLevel;
use crate::kit::error::{Result, check_range};
use crate::kit::json;
use crate::methods::agents::genes::{Agent, check_team};
use crate::model::genome::Genome;
use crate::model::level::Level;
use crate::model::plan::Size;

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
}

impl Genome for PlatformerGenome {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(PlatformerLevel::new(generate::layout(self, size, seed), self.scenery))
    }

    fn to_json(&self) -> String {
        json::compact(self)
    }
}
