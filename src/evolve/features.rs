//! What can be measured of a generator: its metrics, and how much of each ingredient lies where.

use crate::model::breeding::MetricWords;
use crate::model::game::Game;
use crate::model::level::Metrics;
use crate::model::plan::{Colour, LegendEntry};
use crate::model::wish::{Region, Topic};

/// A legend entry, or a whole family of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Ingredient {
    pub word: String,
    pub entries: Vec<usize>,
    pub colour: Colour,
    /// Whether it is one entry of a family of several, which a cloud does not tell apart.
    pub is_variant: bool,
}

impl Ingredient {
    /// In the legend's order, each family before its entries.
    pub fn all(legend: &[LegendEntry]) -> Vec<Self> {
        let mut all = Vec::new();
        for (place, LegendEntry { name, family, colour, .. }) in legend.iter().enumerate() {
            let kin = Vec::from_iter((0..legend.len()).filter(|&at| legend[at].family == *family));
            let (is_variant, family) = (kin.len() > 1, family.to_lowercase());
            let name = name.to_lowercase();
            let word = if name == family { format!("plain {name}") } else { name };
            if kin[0] == place {
                all.push(Self { word: family, entries: kin, colour: *colour, is_variant: false });
            }
            if is_variant {
                all.push(Self { word, entries: vec![place], colour: *colour, is_variant });
            }
        }
        all
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The share of a region that an ingredient covers.
    Cover(usize, Region),
    /// It has no words if a designer cannot see it.
    Metric(&'static str, Option<MetricWords>),
}

/// What each of a portrait's figures stands for.
#[derive(Clone, Debug, Default)]
pub struct Features {
    pub ingredients: Vec<Ingredient>,
    pub all: Vec<Feature>,
}

impl Features {
    /// `metrics` are those of any level of the game.
    pub fn of(game: &dyn Game, metrics: &Metrics) -> Self {
        let ingredients = Ingredient::all(game.legend());
        let covers = |region| (0..ingredients.len()).map(move |at| Feature::Cover(at, region));
        let metrics =
            metrics.0.iter().map(|&(name, _)| Feature::Metric(name, words_of(game, name)));
        let all = Region::ALL.into_iter().flat_map(covers).chain(metrics).collect();
        Self { ingredients, all }
    }

    pub fn topic(&self, place: usize) -> Topic {
        match self.all[place] {
            Feature::Cover(at, region) => {
                Topic::Cover { of: self.ingredients[at].word.clone(), region }
            }
            Feature::Metric(name, _) => Topic::Metric(name.to_owned()),
        }
    }

    pub fn place_of(&self, topic: &Topic) -> Option<usize> {
        self.all.iter().position(|feature| match (*feature, topic) {
            (Feature::Cover(at, own), Topic::Cover { of, region }) => {
                own == *region && self.ingredients[at].word == *of
            }
            (Feature::Metric(own, _), Topic::Metric(name)) => own == name,
            _ => false,
        })
    }

    /// Whether two features are one, or are of one family of the legend.
    pub fn are_akin(&self, a: usize, b: usize) -> bool {
        match (self.all[a], self.all[b]) {
            (Feature::Cover(a, _), Feature::Cover(b, _)) => self.ingredients[a]
                .entries
                .iter()
                .any(|it| self.ingredients[b].entries.contains(it)),
            _ => a == b,
        }
    }

    /// A difference in a figure that is too small to matter, among figures of this mean.
    pub fn grain(&self, place: usize, mean: f32) -> f32 {
        match self.all[place] {
            Feature::Cover(..) => 0.003,
            Feature::Metric(..) => 0.01 * mean.abs() + 1e-4,
        }
    }
}

pub fn words_of(game: &dyn Game, metric: &str) -> Option<MetricWords> {
    game.metric_words().iter().find(|(name, _)| *name == metric).map(|&(_, words)| words)
}

impl Region {
    pub const ALL: [Self; 10] = [
        Self::Anywhere,
        Self::Left,
        Self::Right,
        Self::Top,
        Self::Bottom,
        Self::Middle,
        Self::TopLeft,
        Self::TopRight,
        Self::BottomLeft,
        Self::BottomRight,
    ];

    /// Its columns and rows, in quarters of the plan.
    pub fn quarters(self) -> [std::ops::Range<usize>; 2] {
        match self {
            Self::Anywhere => [0..4, 0..4],
            Self::Left => [0..2, 0..4],
            Self::Right => [2..4, 0..4],
            Self::Top => [0..4, 0..2],
            Self::Bottom => [0..4, 2..4],
            Self::Middle => [1..3, 1..3],
            Self::TopLeft => [0..2, 0..2],
            Self::TopRight => [2..4, 0..2],
            Self::BottomLeft => [0..2, 2..4],
            Self::BottomRight => [2..4, 2..4],
        }
    }
}
