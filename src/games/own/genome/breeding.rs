//! How generators of this game are made at random, crossed and mutated.

use std::ops::Range;
use std::sync::Arc;

#[cfg(feature = "studio")]
use super::describe;
use super::{OwnGenome, Plain, editing, recipes};
use crate::games::own::definition::{Definition, Role};
use crate::games::own::metrics;
use crate::games::own::{OwnGame, feasibility, names};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::methods::agents::genes::{Action, Trigger};
use crate::methods::agents::{self, Area, variation};
use crate::model::breeding::{Breedable, Heritable, NameWords, NicheAxis};
use crate::model::breeding::{Graft, MetricWords, Portion};
#[cfg(feature = "studio")]
use crate::model::genes::Drawing;
use crate::model::genes::Section;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Metrics;
use crate::model::plan::{Patch, Size};

/// Which of them vary depends on the game, so there are many.
const NICHE_AXES: [NicheAxis; 13] = [
    NicheAxis { metric: "open", step: 0.05 },
    NicheAxis { metric: "narrow", step: 0.08 },
    NicheAxis { metric: "hazards", step: 0.025 },
    NicheAxis { metric: "climbs", step: 0.02 },
    NicheAxis { metric: "pits", step: 0.06 },
    NicheAxis { metric: "open_x", step: 0.025 },
    NicheAxis { metric: "start_x", step: 0.3 },
    NicheAxis { metric: "start_y", step: 0.3 },
    NicheAxis { metric: "goal_x", step: 0.3 },
    NicheAxis { metric: "goal_y", step: 0.3 },
    NicheAxis { metric: "open_y", step: 0.025 },
    NicheAxis { metric: "loops", step: 6.0 },
    NicheAxis { metric: "enemies", step: 6.0 },
];
const AXES_OF_EVERY_GAME: usize = 10;

impl Breedable for OwnGame {
    fn edition(&self) -> u64 {
        self.definition.edition
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        super::random(&self.definition, random)
    }

    fn has_examples(&self) -> bool {
        self.definition.lessons.style.is_some()
    }

    fn metric_words(&self) -> &[(&'static str, MetricWords)] {
        metrics::WORDS
    }

    #[cfg(feature = "studio")]
    fn metric_labels(&self) -> &[crate::model::metric_label::MetricLabel] {
        metrics::LABELS
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        let count = match self.definition.is_later {
            true => NICHE_AXES.len() - usize::from(!self.definition.has(Role::Enemy)),
            false => AXES_OF_EVERY_GAME,
        };
        &NICHE_AXES[..count]
    }

    fn check_feasible(&self, size: Size, job: &Job) -> Result<Option<String>> {
        feasibility::check_feasible(&self.definition, size, job)
    }
}

impl Heritable for OwnGenome {
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        let other = &self.as_a_team(other, random);
        let (agents, share) = variation::crossover(&self.agents, &other.agents, random);
        // The two ends and the storeys suit their agents, so they follow most of them.
        let (major, minor) = if share >= 0.5 { (self, other) } else { (other, self) };
        let plain = Plain { trail: minor.plain.trail, ..major.plain };
        Arc::new(Self { definition: self.definition.clone(), plain, agents })
    }

    fn has_later_genes(&self) -> bool {
        self.definition.is_later
    }

    fn grafted(&self, donor: &dyn Genome, portion: Portion, random: &mut Random) -> Graft {
        let donor = self.as_a_team(donor, random);
        let (mut child, theirs) = (self.clone(), donor.plain);
        if portion == Portion::Detail && random.chance(0.3) {
            child.plain =
                Plain { storey: self.plain.storey, shifting: self.plain.shifting, ..theirs };
            return Graft::new(child, "the start and goal");
        }
        child.plain.shifting |= theirs.shifting;
        let part;
        (child.agents, part) =
            agents::graft(&self.agents, &donor.agents, portion, &self.definition.terrain, random);
        Graft::new(child, part)
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(self.changed(strength, random))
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

    fn with_more_in(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        let (wanted, part) =
            (self.definition.tiles.get(patch.entry)?, &Area::in_percent(patch, size));
        if !wanted.role.is_terrain() {
            return self.drawn_toward(patch, size, random);
        }
        let recruit = |random: &mut Random| recipes::new_agent(&self.definition, random);
        let agents = agents::reinforced(
            &self.agents,
            wanted.symbol,
            part,
            &self.definition.terrain,
            random,
            recruit,
        )?;
        Some(Arc::new(Self { agents, ..self.clone() }))
    }

    fn microseconds_per_level(&self) -> usize {
        (self.definition.size.width * self.definition.size.height * 2 / 3).max(50) as usize
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(&self.definition, json)?))
    }

    #[cfg(feature = "studio")]
    fn drawing(&self, size: Size, seed: u64) -> Option<Drawing> {
        let canvas = &mut crate::games::own::generate::canvas(self, size, seed);
        Some(agents::record(&self.agents, canvas, seed, &self.definition.legend))
    }

    fn attach(&self, attachments: &mut Attachments) {
        self.definition.attach(attachments);
    }

    #[cfg(feature = "studio")]
    fn describe(&self) -> Vec<(String, String)> {
        describe::sentences(self)
    }

    fn name_words(&self, metrics: &Metrics) -> NameWords {
        names::words(self, metrics)
    }
}

impl OwnGenome {
    /// A blueprint has no part that agents could use, so a new team stands in for it.
    fn as_a_team(&self, other: &dyn Genome, random: &mut Random) -> Self {
        let team = (other as &dyn std::any::Any).downcast_ref().cloned();
        team.unwrap_or_else(|| recipes::random_genome(&self.definition, random))
    }

    fn changed(&self, strength: f32, random: &mut Random) -> Self {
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
