//! A platformer generator's genes: sections along a curve, agents, and things that are asked for.

#[cfg(feature = "cli")]
mod breeding;
pub mod curve;
#[cfg(feature = "cli")]
mod describe;
#[cfg(feature = "cli")]
pub mod editing;
#[cfg(feature = "cli")]
pub mod paper;
#[cfg(feature = "cli")]
pub mod recipes;
pub mod section;
#[cfg(feature = "cli")]
mod steering;
#[cfg(feature = "cli")]
pub mod stories;
#[cfg(feature = "cli")]
mod variation;

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::curve::Curve;
use self::section::{PowerUps, SECTIONS, Section, THINGS, Thing};
use super::generate;
use super::generate::tiles::TILES;
use super::layout::Scenery;
use super::level::PlatformerLevel;
use super::sceneries::Sceneries;
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::json;
use crate::methods::agents::genes::{AGENTS, Agent, check_team_of};
use crate::model::genome::Genome;
use crate::model::level::Level;
use crate::model::plan::Size;

pub const FLOORS: RangeInclusive<i32> = 0..=4;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlatformerGenome {
    /// For whatever has none of its own.
    pub scenery: Scenery,
    /// The least rows of ground that are laid before agents start. The paper's have none.
    pub floor: i32,
    /// They draw over the whole level, after the sections.
    pub agents: Vec<Agent>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sections: Vec<Section>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub curve: Option<Curve>,
    /// Without it, some of the prize blocks hold one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power_ups: Option<PowerUps>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub things: Vec<Thing>,
}

impl PlatformerGenome {
    pub fn read(json: &str) -> Result<Self> {
        let genome: Self = json::parse_part(json)?;
        check_range("floor", genome.floor, FLOORS)?;
        check_team_of(genome.team_sizes(), &genome.agents, &TILES)?;
        check_range("the number of sections", genome.sections.len(), SECTIONS)?;
        for (number, section) in genome.sections.iter().enumerate() {
            section.check().map_err(|cause| invalid!("sections[{number}]: {cause}"))?;
        }
        check_range("the number of things", genome.things.len(), THINGS)?;
        for (number, thing) in genome.things.iter().enumerate() {
            thing.check().map_err(|cause| invalid!("things[{number}]: {cause}"))?;
        }
        // A clone has no room to spare in its lists, which counts in a long run.
        Ok(genome.clone())
    }

    /// Sections make a level by themselves.
    fn team_sizes(&self) -> RangeInclusive<usize> {
        if self.sections.is_empty() { AGENTS } else { 0..=*AGENTS.end() }
    }

    fn scenery_of(&self, section: &Section) -> Scenery {
        section.scenery.unwrap_or(self.scenery)
    }

    fn sceneries(&self, width: i32) -> Sceneries {
        let starts = section::spans(&self.sections, width);
        Sceneries::along(self.scenery, starts.map(|(it, span)| (span.start, self.scenery_of(it))))
    }
}

impl Genome for PlatformerGenome {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        let sceneries = self.sceneries(size.width as i32);
        Arc::new(PlatformerLevel::new(generate::layout(self, size, seed), sceneries))
    }

    fn to_json(&self) -> String {
        json::compact(self)
    }
}
