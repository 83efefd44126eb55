//! How generators of this game are made at random, crossed and mutated.

use std::sync::Arc;

#[cfg(feature = "studio")]
use super::describe;
use super::genes::Genes;
use super::{WolfGenome, editing};
use crate::games::wolf3d::learn::corpus::Corpus;
use crate::games::wolf3d::learn::model::{Learner, Model};
use crate::games::wolf3d::learn::neural::architecture::Window;
use crate::games::wolf3d::learn::shelf::{self, Shelf};
use crate::games::wolf3d::learn::{Context, markov};
use crate::games::wolf3d::{Wolf3d, names};
use crate::kit::error::Result;
use crate::kit::random::Random;
use crate::model::breeding::{Breedable, Heritable, NameWords, NicheAxis};
use crate::model::genes::Section;
use crate::model::genome::{Attachments, Genome, same_game};
use crate::model::level::Metrics;

impl Breedable for Wolf3d {
    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        let window = Window { context: Context::Wide, order: *random.pick(&[3, 4, 4, 5]) };
        let model = Model { corpus: Corpus::starter().clone(), learner: Learner::Markov(window) };
        Arc::new(WolfGenome::random(model, random))
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &[
            NicheAxis { metric: "walkable", step: 0.05 },
            NicheAxis { metric: "room_size", step: 15.0 },
            NicheAxis { metric: "middle_x", step: 0.06 },
            NicheAxis { metric: "middle_y", step: 0.06 },
        ]
    }
}

impl Heritable for WolfGenome {
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        let other: &Self = same_game(other);
        // The model comes with the larger part of the map, whose styles were chosen for it.
        let (main, minor) = if random.chance(0.5) { (self, other) } else { (other, self) };
        Arc::new(Self {
            model: main.model.clone(),
            genes: main.genes.crossed(&minor.genes, random),
        })
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        let mut child = self.clone();
        child.genes.mutate(strength, self.model.corpus.styles.len(), random);
        if let Learner::Markov(window) = &mut child.model.learner
            && random.chance(0.3 * strength)
        {
            // Order 1 sees too little to draw a room, so mutation does not stray there.
            let order = window.order.saturating_add_signed(*random.pick(&[-1, 1]));
            window.order = order.clamp(2, *markov::orders(window.context).end());
        }
        Arc::new(child)
    }

    fn microseconds_per_level(&self) -> usize {
        match self.model.learner {
            Learner::Markov(_) => 1_200,
            Learner::Network(_) => 12_000,
        }
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(json, &Shelf::of(&self.model))?))
    }

    fn attach(&self, attachments: &mut Attachments) {
        let network = match &self.model.learner {
            Learner::Markov(_) => None,
            Learner::Network(network) => Some(&**network),
        };
        shelf::attach(&self.model.corpus, network, attachments);
    }

    #[cfg(feature = "studio")]
    fn describe(&self) -> Vec<(String, String)> {
        describe::sentences(self)
    }

    fn name_words(&self, _: &Metrics) -> NameWords {
        names::words(self)
    }
}

impl WolfGenome {
    pub fn random(model: Model, random: &mut Random) -> Self {
        Self { genes: Genes::random(model.corpus.styles.len(), random), model }
    }
}
