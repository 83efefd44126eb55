//! A learned model, ready to draw.

use std::sync::Arc;

use super::corpus::Corpus;
use super::guide::Guide;
use super::markov;
use super::neural::Network;
use super::neural::architecture::Window;
use crate::games::wolf3d::sketch::Sketch;
use crate::kit::error::{Result, check_range};
use crate::kit::random::Random;

/// What draws a generator's geometry, with the maps that it learned from.
#[derive(Clone)]
pub struct Model {
    pub corpus: Arc<Corpus>,
    pub learner: Learner,
}

#[derive(Clone)]
pub enum Learner {
    Markov(Window),
    Network(Arc<Network>),
}

impl Model {
    #[cfg(feature = "cli")]
    pub fn label(&self) -> String {
        match &self.learner {
            Learner::Markov(window) => format!("markov-{} {}", window.order, window.context.name()),
            Learner::Network(network) => network.architecture.label(),
        }
    }

    pub fn sample(&self, guide: &Guide, random: &mut Random) -> Sketch {
        match &self.learner {
            Learner::Markov(window) => self.corpus.preparing(|| {
                self.corpus.chain(window.context).sample(window.order, guide, random)
            }),
            Learner::Network(network) => network.sample(guide, random),
        }
    }
}

pub fn check_chain(window: Window) -> Result<()> {
    let name = format!("with the {} context, order", window.context.name());
    check_range(&name, window.order, markov::orders(window.context))
}
