//! A generator's genes: a team of agents, and where the things that follow them should go. A
//! `blueprint` and a `learned` one are the other kinds of generator.

pub mod blueprint;
#[cfg(feature = "cli")]
mod breeding;
#[cfg(feature = "studio")]
mod describe;
#[cfg(feature = "cli")]
pub mod editing;
pub mod learned;
#[cfg(feature = "cli")]
pub mod recipes;

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::blueprint::Blueprint;
#[cfg(feature = "cli")]
use self::learned::OwnHost;
use super::definition::Definition;
#[cfg(feature = "cli")]
use super::definition::Style;
use super::generate;
use super::level::OwnLevel;
use crate::kit::error::{Result, check_range};
use crate::kit::json;
#[cfg(feature = "cli")]
use crate::kit::random::{Random, fingerprint};
use crate::methods::agents::genes::{Agent, check_team};
#[cfg(feature = "cli")]
use crate::methods::examples::{self, Learned};
use crate::model::genome::Genome;
use crate::model::level::Level;
use crate::model::plan::Size;

#[derive(Clone)]
pub struct OwnGenome {
    pub definition: Arc<Definition>,
    pub plain: Plain,
    pub agents: Vec<Agent>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Plain {
    /// In percent of the width and of the height.
    pub start_x: i32,
    pub start_y: i32,
    pub goal_x: i32,
    pub goal_y: i32,
    /// How many plentiful pickups lie in a row.
    pub trail: i32,
    /// Side view: rows from one floor to the next.
    pub storey: i32,
    /// 1 if each level has its rooms and corridors on lines of its own, and 0 if all share the odd ones.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub shifting: i32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    /// The definition's edition, so that the same genes under another are another generator.
    definition: String,
    plain: Plain,
    agents: Vec<Agent>,
}

/// Reads a team or a blueprint.
pub fn read(definition: &Arc<Definition>, json: &str) -> Result<Arc<dyn Genome>> {
    #[derive(Deserialize)]
    struct Kind {
        rooms: Option<serde::de::IgnoredAny>,
    }

    Ok(match json::parse_part::<Kind>(json)?.rooms {
        Some(_) => Arc::new(Blueprint::read(definition, json)?),
        None => Arc::new(OwnGenome::read(definition, json)?),
    })
}

/// A genome of the kind that suits the definition.
#[cfg(feature = "cli")]
pub fn random(definition: &Arc<Definition>, random: &mut Random) -> Arc<dyn Genome> {
    if let Some(style) = &definition.lessons.style {
        return Arc::new(Learned::random(&OwnHost(definition.clone()), style, random));
    }
    let is_laid_out = match definition.style {
        Style::Missions => true,
        Style::Mazes if !definition.is_side_view() && !definition.is_outdoors() => true,
        Style::Caves => definition.needs_a_layout(),
        _ => definition.needs_a_layout() || definition.is_later && !definition.is_outdoors(),
    };
    match is_laid_out {
        true => Arc::new(blueprint::recipes::random_blueprint(definition, random)),
        false => Arc::new(recipes::random_genome(definition, random)),
    }
}

/// The same genes for a changed definition, or new ones where those could make no level of it.
#[cfg(feature = "cli")]
pub fn carried(genome: &dyn Genome, definition: &Arc<Definition>) -> Arc<dyn Genome> {
    let any = genome as &dyn std::any::Any;
    if let Some(learned) = any.downcast_ref::<Learned<OwnHost>>() {
        let model = &learned.style.model;
        let style = definition.lessons.style.clone().filter(|it| it.model.name == model.name);
        let style = style.unwrap_or_else(|| {
            Arc::new(examples::Style::new(model.clone(), learned::alphabet(definition)))
        });
        return Arc::new(learned.carried_to(OwnHost(definition.clone()), style));
    }
    match (any.downcast_ref::<OwnGenome>(), any.downcast_ref::<Blueprint>()) {
        (Some(team), _) if !definition.needs_a_layout() => Arc::new(team.carried_to(definition)),
        (_, Some(it)) if it.genes.puzzle.is_some() == definition.is_a_puzzle() => {
            Arc::new(Blueprint::new(definition, it.genes.clone()))
        }
        _ => random(definition, &mut Random::new(fingerprint(genome.to_json().as_bytes()))),
    }
}

fn is_zero(number: &i32) -> bool {
    *number == 0
}

impl Plain {
    pub fn numbers(&mut self) -> [(&'static str, &mut i32, RangeInclusive<i32>); 6] {
        [
            ("start_x", &mut self.start_x, 0..=100),
            ("start_y", &mut self.start_y, 0..=100),
            ("goal_x", &mut self.goal_x, 0..=100),
            ("goal_y", &mut self.goal_y, 0..=100),
            ("trail", &mut self.trail, 1..=5),
            ("storey", &mut self.storey, 3..=6),
        ]
    }
}

impl OwnGenome {
    pub fn read(definition: &Arc<Definition>, json: &str) -> Result<Self> {
        let Record { mut plain, mut agents, .. } = json::parse_part(json)?;
        for (name, value, limits) in plain.numbers() {
            check_range(name, *value, limits)?;
        }
        check_range("shifting", plain.shifting, 0..=1)?;
        check_team(&agents, &definition.terrain)?;
        agents.shrink_to_fit();
        Ok(Self { definition: definition.clone(), plain, agents })
    }

    pub fn build(&self, size: Size, seed: u64) -> OwnLevel {
        OwnLevel::drawn_by_agents(generate::grid(self, size, seed))
    }
}

impl Genome for OwnGenome {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(self.build(size, seed))
    }

    fn to_json(&self) -> String {
        let definition = format!("{:016x}", self.definition.edition);
        json::compact(&Record { definition, plain: self.plain, agents: self.agents.clone() })
    }
}
