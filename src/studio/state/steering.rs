//! What the studio remembers for steering.

use super::Document;
use crate::evolve::breed::Litter;
use crate::evolve::painting::FREE;
use crate::evolve::wording::DIFFICULTY;
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::plan::LegendEntry;
use crate::model::run::LITTER;
use crate::model::run::Pick;
use crate::studio::work::Pending;
use std::sync::{Arc, Mutex};

/// The next twelve, on their way.
pub struct PendingGeneration {
    pub work: Pending<NewGeneration>,
    /// A search that is stopped still gives its best so far.
    pub is_search: bool,
    /// The children that are certain already, each at its card.
    pub arrivals: Arc<Mutex<[Option<Generator>; LITTER]>>,
}

impl PendingGeneration {
    pub fn arrivals(&self) -> [Option<Generator>; LITTER] {
        self.arrivals.lock().map(|arrivals| arrivals.clone()).unwrap_or_default()
    }
}

/// A litter that is bred while the designer is still choosing, in case they press Breed next.
pub struct LitterAhead {
    pub of: Document,
    /// `None` once the designer has stopped it.
    pub litter: Option<PendingGeneration>,
}

pub enum NewGeneration {
    Bred(Vec<Pick>, Litter),
    Found { members: Vec<Generator>, report: String, is_warning: bool },
}

/// Choices that outlast a change of game, so each is checked against the game on show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SteeringView {
    pub brush: Option<char>,
    pub brush_size: usize,
    pub axes: Option<[&'static str; 2]>,
    pub maps_database: bool,
}

impl Default for SteeringView {
    fn default() -> Self {
        Self { brush: None, brush_size: 3, axes: None, maps_database: false }
    }
}

impl SteeringView {
    /// Until the palette has chosen, a legend's second entry, as its first is the background.
    pub fn brush(&self, legend: &[LegendEntry]) -> char {
        let is_known =
            |&brush: &char| brush == FREE || legend.iter().any(|entry| entry.symbol == brush);
        self.brush.filter(is_known).or(legend.get(1).map(|entry| entry.symbol)).unwrap_or(FREE)
    }

    /// Whether levels must be played to be plotted.
    pub fn plots_difficulty(&self) -> bool {
        self.axes.is_some_and(|axes| axes.contains(&DIFFICULTY))
    }

    /// At first two of the metrics that the game's generators differ most in.
    pub fn axes(&self, game: &dyn Game, metrics: &[&'static str]) -> [&'static str; 2] {
        let chosen = self.axes.filter(|axes| axes.iter().all(|axis| metrics.contains(axis)));
        let mut usual =
            game.niche_axes().iter().map(|axis| axis.metric).chain(metrics.iter().copied());
        chosen.unwrap_or_else(|| [(); 2].map(|()| usual.next().unwrap_or_default()))
    }
}
