//! How generators of this game are made at random, crossed and mutated.

use std::sync::Arc;

#[cfg(feature = "studio")]
use super::describe;
use super::{FLOORS, PlatformerGenome, editing, recipes};
use crate::games::platformer::generate::finishing;
use crate::games::platformer::generate::tiles::TILES;
use crate::games::platformer::layout::Scenery;
use crate::games::platformer::metrics;
use crate::games::platformer::{Platformer, legend, names};
use crate::kit::error::Result;
use crate::kit::random::Random;
use crate::methods::agents::{self, Area, variation};
use crate::model::breeding::{Breedable, Heritable, NameWords, NicheAxis};
use crate::model::breeding::{Graft, MetricWords, Portion};
#[cfg(feature = "studio")]
use crate::model::genes::Drawing;
use crate::model::genes::Section;
use crate::model::genome::{Genome, same_game};
use crate::model::level::Metrics;
use crate::model::plan::{Patch, Size};

const NICHE_AXES: [NicheAxis; 11] = [
    NicheAxis { metric: "pits", step: 0.22 },
    NicheAxis { metric: "ground_height", step: 2.0 },
    NicheAxis { metric: "slope", step: 4.0 },
    NicheAxis { metric: "floating", step: 70.0 },
    NicheAxis { metric: "roof", step: 2.0 },
    NicheAxis { metric: "platforms", step: 60.0 },
    NicheAxis { metric: "masonry", step: 300.0 },
    NicheAxis { metric: "coins", step: 70.0 },
    NicheAxis { metric: "prizes", step: 20.0 },
    NicheAxis { metric: "pipes", step: 7.0 },
    NicheAxis { metric: "cannons", step: 8.0 },
];

impl Breedable for Platformer {
    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(recipes::random_genome(random))
    }

    fn metric_words(&self) -> &[(&'static str, MetricWords)] {
        metrics::WORDS
    }

    #[cfg(feature = "studio")]
    fn metric_labels(&self) -> &[crate::model::metric_label::MetricLabel] {
        metrics::LABELS
    }

    fn most_candidates(&self) -> usize {
        140
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &NICHE_AXES
    }
}

impl Heritable for PlatformerGenome {
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        let other: &Self = same_game(other);
        let (agents, share) = variation::crossover(&self.agents, &other.agents, random);
        // Agents are suited to their floor, so it comes from the parent that gave more of them.
        let floor = if share >= 0.5 { self.floor } else { other.floor };
        Arc::new(Self { scenery: *random.pick(&[self.scenery, other.scenery]), floor, agents })
    }

    fn grafted(&self, donor: &dyn Genome, portion: Portion, random: &mut Random) -> Graft {
        let donor: &Self = same_game(donor);
        let (agents, part) = agents::graft(&self.agents, &donor.agents, portion, &TILES, random);
        let mut child = Self { agents, ..*self };
        if portion == Portion::Bulk {
            // The donor's agents may need ground to stand on, and a new scenery shows that much is new.
            child.floor = *random.pick(&[self.floor, self.floor.max(donor.floor)]);
            child.scenery = *random.pick(&[self.scenery, donor.scenery, donor.scenery]);
        }
        Graft::new(child, part)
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

    fn with_more_in(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        let (tile, part) = (legend::LEGEND[patch.entry].symbol, &Area::in_percent(patch, size));
        let agents =
            agents::reinforced(&self.agents, tile, part, &TILES, random, recipes::new_agent)?;
        Some(Arc::new(Self { agents, ..*self }))
    }

    fn microseconds_per_level(&self) -> usize {
        100
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(json)?))
    }

    #[cfg(feature = "studio")]
    fn drawing(&self, size: Size, seed: u64) -> Option<Drawing> {
        let drawing = agents::record(
            &self.agents,
            &mut crate::games::platformer::generate::canvas(self, size),
            seed,
            &legend::LEGEND,
        );
        let [left, right] = [finishing::START_LEDGE, finishing::END_LEDGE].map(|it| it as usize);
        Some(drawing.between(left, right, legend::index_of(TILES.blank().code)?))
    }

    #[cfg(feature = "studio")]
    fn describe(&self) -> Vec<(String, String)> {
        describe::sentences(self)
    }

    fn name_words(&self, metrics: &Metrics) -> NameWords {
        names::words(self.scenery, metrics)
    }
}
