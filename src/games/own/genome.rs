//! A generator's genes: a team of agents, and where the things that follow them should go.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::definition::{Definition, Role};
use super::level::OwnLevel;
use super::{build, editing, recipes};
use crate::agents::genes::{Action, Agent, Trigger, check_team};
use crate::agents::{self, Area, variation};
use crate::error::{Result, check_range};
use crate::game::{Attachments, Genome, Level, same_game};
use crate::genes::{Drawing, Section};
use crate::json;
use crate::plan::{Patch, Size};
use crate::random::Random;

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
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    /// The definition's edition, so that the same genes under another are another generator.
    definition: String,
    plain: Plain,
    agents: Vec<Agent>,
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
        let Record { mut plain, agents, .. } = json::parse_part(json)?;
        for (name, value, limits) in plain.numbers() {
            check_range(name, *value, limits)?;
        }
        check_team(&agents, &definition.terrain)?;
        Ok(Self { definition: definition.clone(), plain, agents })
    }

    pub fn build(&self, size: Size, seed: u64) -> OwnLevel {
        OwnLevel::generated(build::grid(self, size, seed))
    }

    pub fn changed(&self, strength: f32, random: &mut Random) -> Self {
        let mut child = self.clone();
        let new_agent = |random: &mut Random| recipes::new_agent(&self.definition, random);
        variation::mutate(&mut child.agents, strength, &self.definition.terrain, random, new_agent);
        for (_, value, limits) in child.plain.numbers() {
            if random.chance(0.3 * strength) {
                let reach = ((limits.end() - limits.start()) / 4).max(1);
                *value =
                    (*value + random.int(-reach..=reach)).clamp(*limits.start(), *limits.end());
            }
        }
        child
    }

    /// The same genes for a changed definition. A tile is found again by its name, or else by its
    /// symbol or its role. One that is gone gives way to the floor.
    pub fn carried_to(&self, definition: &Arc<Definition>) -> Self {
        let carry = |symbol: &mut char| {
            let old = self.definition.tile(self.definition.terrain.of_gene(*symbol).code);
            let terrain = || definition.tiles.iter().filter(|tile| tile.role.is_terrain());
            let same = terrain().find(|tile| tile.name == old.name);
            let same = same.or_else(|| terrain().find(|tile| tile.symbol == old.symbol));
            let alike = definition.tile(definition.usual(old.role).unwrap_or(definition.floor));
            *symbol = same.unwrap_or(alike).symbol;
        };
        let mut agents = self.agents.clone();
        for agent in &mut agents {
            carry(&mut agent.tile);
            if let Action::Room { accent, .. } | Action::Row { accent, .. } = &mut agent.action {
                carry(accent);
            }
            if let Trigger::Hits { tile }
            | Trigger::AreaFull { tile, .. }
            | Trigger::AreaLacks { tile, .. } = &mut agent.trigger
            {
                carry(tile);
            }
        }
        Self { definition: definition.clone(), plain: self.plain, agents }
    }
}

impl Genome for OwnGenome {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(self.build(size, seed))
    }

    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        let other: &Self = same_game(other);
        let (agents, share) = variation::crossover(&self.agents, &other.agents, random);
        // The two ends and the storeys suit their agents, so they follow most of them.
        let (major, minor) = if share >= 0.5 { (self, other) } else { (other, self) };
        let plain = Plain { trail: minor.plain.trail, ..major.plain };
        Arc::new(Self { definition: self.definition.clone(), plain, agents })
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(self.changed(strength, random))
    }

    fn to_json(&self) -> String {
        let definition = format!("{:016x}", self.definition.edition);
        json::compact(&Record { definition, plain: self.plain, agents: self.agents.clone() })
    }

    fn describe(&self) -> Vec<(String, String)> {
        let Plain { start_x, start_y, goal_x, goal_y, trail, storey } = self.plain;
        let mut summary = format!(
            "The start lies near {start_x}% across and {start_y}% down, and the goal far from it, \
             toward {goal_x}% and {goal_y}%. Plentiful pickups come in rows of {trail}."
        );
        if self.definition.is_side_view() {
            summary += &format!(" Floors are {storey} rows apart.");
        }
        let mut agents: Vec<&Agent> = self.agents.iter().collect();
        agents.sort_by_key(|agent| agent.spawn_time);
        let agents = agents.into_iter().map(|agent| agent.describe(&self.definition.terrain));
        [("Layout".to_owned(), summary)].into_iter().chain(agents).collect()
    }

    fn drawn_toward(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        let (mut child, wanted) = (self.clone(), self.definition.tiles.get(patch.entry)?);
        let percent =
            |cells: &Range<usize>, side: u32| (50 * (cells.start + cells.end)) as i32 / side as i32;
        let middle = (percent(&patch.columns, size.width), percent(&patch.rows, size.height));
        match wanted.role {
            Role::Start => (child.plain.start_x, child.plain.start_y) = middle,
            Role::Goal => (child.plain.goal_x, child.plain.goal_y) = middle,
            _ => {
                let tile = self.definition.terrain.find(wanted.symbol).ok()?;
                let whole = |cells: &Range<usize>| cells.start as i32..cells.end as i32;
                let area = Area { columns: whole(&patch.columns), rows: whole(&patch.rows) };
                let canvas = [size.width as i32, size.height as i32];
                agents::add_painter(
                    &mut child.agents,
                    (&self.definition.terrain, tile),
                    &area,
                    canvas,
                    random,
                );
            }
        }
        Some(Arc::new(child))
    }

    fn steps(&self) -> usize {
        (self.definition.size.width * self.definition.size.height * 2 / 3).max(50) as usize
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(&self.definition, json)?))
    }

    fn drawing(&self, size: Size, seed: u64) -> Option<Drawing> {
        let canvas = &mut build::canvas(self, size);
        Some(agents::record(&self.agents, canvas, seed, &self.definition.legend))
    }

    fn attach(&self, attachments: &mut Attachments) {
        self.definition.attach(attachments);
    }
}
