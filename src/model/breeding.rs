//! What breeding needs of a game and of its genomes. The runtime is built without it.

use std::sync::Arc;

#[cfg(feature = "studio")]
use super::genes::Drawing;
use super::genes::Section;
use super::genome::{Attachments, Genome};
use super::level::Metrics;
#[cfg(feature = "studio")]
use super::metric_label::MetricLabel;
use super::plan::{Patch, Size};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::random::Random;

/// Implemented for each game, in its `genome/breeding.rs`.
pub trait Breedable {
    /// Tells apart games of one name whose generators cannot be mixed.
    fn edition(&self) -> u64 {
        0
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome>;

    /// Whether its random genomes are learned from examples.
    fn has_examples(&self) -> bool {
        false
    }

    /// How the game's paper makes and changes genomes, if our way adds to it.
    fn paper_method(&self) -> Option<PaperMethod> {
        None
    }

    /// The metrics over which the offline search spreads its results.
    fn niche_axes(&self) -> &[NicheAxis];
    /// How a designer would speak of the metrics. One that is left out is not something that they
    /// can see, so it is never taken for their taste or put on a card.
    fn metric_words(&self) -> &[(&'static str, MetricWords)];
    /// The label, unit and meaning of every metric.
    #[cfg(feature = "studio")]
    fn metric_labels(&self) -> &[MetricLabel] {
        &[]
    }

    /// The symbols of rival styles, of which nearly every level has a trace. A generator offers one
    /// only if it builds largely in it.
    fn styles(&self) -> &[char] {
        &[]
    }

    /// The most candidates that a litter is chosen from. A game in which few are enough is quicker
    /// with fewer.
    fn most_candidates(&self) -> usize {
        240
    }
    /// Asked before that search. Fails if the game's rules rule out every level of this size.
    /// Otherwise it may say what stands most in the way, in case the search falls short.
    fn check_feasible(&self, _size: Size, _job: &Job) -> Result<Option<String>> {
        Ok(None)
    }

    /// Named genomes that a designer can start from, besides the starters.
    #[cfg(feature = "studio")]
    fn presets(&self) -> Vec<(String, Arc<dyn Genome>)> {
        Vec::new()
    }
}

/// Implemented for each game's genome, in the same file.
pub trait Heritable {
    /// A child of this and another genome of the same game, as plain breeding makes it.
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome>;

    /// Whether it has a gene that release 1.0 does not know.
    fn has_later_genes(&self) -> bool {
        false
    }

    /// Whether it shows a paper's method bare. Such a one makes a poor first card.
    #[cfg(feature = "studio")]
    fn is_experiment(&self) -> bool {
        false
    }

    /// A copy with one whole part of another genome of the same game. Everything else stays.
    fn grafted(&self, donor: &dyn Genome, portion: Portion, random: &mut Random) -> Graft;
    /// A changed copy. `strength` runs from 0, one small change, to 1.
    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome>;

    /// A copy with one gene changed, which may be one that no cloud shows.
    fn tweaked(&self, random: &mut Random) -> Arc<dyn Genome> {
        self.mutated(0.0, random)
    }
    /// The genes in a designer's words, each as a heading and a sentence.
    #[cfg(feature = "studio")]
    fn describe(&self) -> Vec<(String, String)>;

    /// A changed copy that is likelier to fill a patch of its plans, if the game knows a way.
    /// Without one, steering to a painted target has only mutation and crossover.
    fn drawn_toward(&self, _: &Patch, _: Size, _: &mut Random) -> Option<Arc<dyn Genome>> {
        None
    }

    /// The same for a taste or a wish, which asks for more of a thing and not for a block of it.
    fn with_more_in(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        self.drawn_toward(patch, size, random)
    }
    /// Roughly the microseconds that a level of the usual size takes, with its plan and metrics.
    /// Steering counts its budgets in these, so that its results do not depend on the machine.
    fn microseconds_per_level(&self) -> usize {
        200
    }

    /// A genome whose levels are much like these and far quicker to make, if there is one. Breeding
    /// compares candidates by their stand-ins, and plays the real thing.
    fn stand_in(&self) -> Option<Arc<dyn Genome>> {
        None
    }
    /// Adds what a database must carry for this genome to be read again.
    fn attach(&self, _attachments: &mut Attachments) {}

    /// The genes that a designer can edit and lock, as paths into [`Genome::to_json`].
    fn genes(&self) -> Vec<Section> {
        Vec::new()
    }

    /// As `Game::read_genome`, with whatever this genome has attached at hand.
    fn with_genes(&self, _json: &str) -> Result<Arc<dyn Genome>> {
        Err(invalid!("this game's genes cannot be edited"))
    }

    /// How agents draw the level of this size and seed, if agents do.
    #[cfg(feature = "studio")]
    fn drawing(&self, _size: Size, _seed: u64) -> Option<Drawing> {
        None
    }

    /// Words for the name of a generator whose levels have these mean metrics.
    fn name_words(&self, metrics: &Metrics) -> NameWords;
}

#[derive(Clone, Copy)]
pub struct PaperMethod {
    pub random_genome: fn(&mut Random) -> Arc<dyn Genome>,
    /// As [`Heritable::mutated`].
    pub mutated: fn(&dyn Genome, f32, &mut Random) -> Arc<dyn Genome>,
}

#[derive(Clone, Copy, Debug)]
pub struct NicheAxis {
    pub metric: &'static str,
    /// How far apart two generators must be on this metric to count as different.
    pub step: f32,
}

/// A name is one of the adjectives and one of the nouns. Neither list is empty.
pub struct NameWords {
    pub adjectives: Vec<&'static str>,
    pub nouns: Vec<&'static str>,
}

/// How much of a donor to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Portion {
    /// A part that changes how levels play, and leaves their look.
    Detail,
    /// A part that is plain to see in the cloud.
    Bulk,
}

pub struct Graft {
    pub genome: Arc<dyn Genome>,
    /// What was taken, as in "a wing" or "the enemies".
    pub part: String,
}

impl Graft {
    pub fn new(genome: impl Genome, part: impl Into<String>) -> Self {
        Self { genome: Arc::new(genome), part: part.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MetricWords {
    /// So many things in a level: the singular and the plural.
    Count(&'static str, &'static str),
    /// Things for so much level: the plural.
    Rate(&'static str),
    /// What to say of a low figure, and of a high one.
    Scale(&'static str, &'static str),
}
