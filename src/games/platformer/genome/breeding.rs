//! How generators of this game are made at random, crossed and mutated.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

#[cfg(feature = "studio")]
use super::describe;
use super::{PlatformerGenome, editing, paper, steering, stories, variation};
use crate::games::platformer::{Platformer, metrics, names};
#[cfg(feature = "studio")]
use crate::games::platformer::{generate, legend};
use crate::kit::error::Result;
use crate::kit::random::Random;
#[cfg(feature = "studio")]
use crate::methods::agents::Recorder;
use crate::model::breeding::{Breedable, Heritable, NameWords, NicheAxis, PaperMethod};
use crate::model::breeding::{Graft, MetricWords, Portion};
#[cfg(feature = "studio")]
use crate::model::genes::Drawing;
use crate::model::genes::Section;
use crate::model::genome::{Genome, same_game};
use crate::model::level::Metrics;
use crate::model::plan::{Patch, Size};

const NICHE_AXES: [NicheAxis; 13] = [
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
    NicheAxis { metric: "high_road", step: 0.5 },
    NicheAxis { metric: "build_up", step: 25.0 },
];

impl Breedable for Platformer {
    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(stories::random_genome(random))
    }

    fn paper_method(&self) -> Option<PaperMethod> {
        Some(PaperMethod {
            random_genome: |random| Arc::new(paper::random_genome(random)),
            mutated: |genome, strength, random| {
                Arc::new(paper::mutated(same_game(genome), strength, random))
            },
        })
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

/// A learned genome has no part that these could use, so a stranger stands in for it.
fn as_a_story<'a>(genome: &'a dyn Genome, random: &mut Random) -> Cow<'a, PlatformerGenome> {
    let story = (genome as &dyn Any).downcast_ref();
    story.map_or_else(|| Cow::Owned(stories::random_genome(random)), Cow::Borrowed)
}

impl Heritable for PlatformerGenome {
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(variation::crossed(self, &as_a_story(other, random), random))
    }

    fn has_later_genes(&self) -> bool {
        let has_lists = !self.sections.is_empty() || !self.things.is_empty();
        has_lists || self.curve.is_some() || self.power_ups.is_some()
    }

    #[cfg(feature = "studio")]
    fn is_experiment(&self) -> bool {
        paper::is_of_its_kind(self)
    }

    fn grafted(&self, donor: &dyn Genome, portion: Portion, random: &mut Random) -> Graft {
        let (child, part) = variation::grafted(self, &as_a_story(donor, random), portion, random);
        Graft::new(child, part)
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(variation::mutated(self, strength, random))
    }

    fn drawn_toward(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        Some(Arc::new(steering::drawn_toward(self, patch, size, random)?))
    }

    fn with_more_in(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        Some(Arc::new(steering::with_more_in(self, patch, size, random)?))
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
        let entry_of = |code| legend::index_of(generate::tiles::symbol_of(code)).unwrap_or(0);
        let mut recorder = Recorder::new([size.width, size.height].map(|it| it as usize), entry_of);
        generate::drawn(self, size, seed, &mut recorder);
        Some(recorder.drawing)
    }

    #[cfg(feature = "studio")]
    fn describe(&self) -> Vec<(String, String)> {
        describe::sentences(self)
    }

    fn name_words(&self, metrics: &Metrics) -> NameWords {
        let longest = self.sections.iter().max_by_key(|section| section.share);
        names::words(longest.map_or(self.scenery, |section| self.scenery_of(section)), metrics)
    }
}
