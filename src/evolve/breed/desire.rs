//! What the designer wants of the children: their wishes, and their taste as far as it is known.

use super::survey::Survey;
use crate::evolve::features::Feature;
use crate::evolve::taste::Taste;
use crate::kit::random::Random;
use crate::model::plan::Patch;
use crate::model::wish::{Region, Topic, Way, Wish};

/// A difference in difficulty that is worth having, even in a game whose levels are all much alike.
const DIFFICULTY_SPREAD: f32 = 0.05;
/// What a wish counts for against a taste that is sure.
const WISH_WEIGHT: f32 = 1.5;

pub struct Desire {
    pub taste: Taste,
    pulls: Vec<Pull>,
    /// The covers that are wanted most, each with its share of the wanting, negative for less.
    leanings: Vec<(usize, Region, f32)>,
}

/// A wish that this game can measure.
struct Pull {
    /// The place of its figure, or `None` for difficulty.
    feature: Option<usize>,
    way: Way,
    /// The parents' figure.
    origin: f32,
    spread: f32,
}

impl Desire {
    /// `figures` and `difficulty` are the parents' means.
    pub fn new(
        taste: Taste,
        wishes: &[Wish],
        survey: &Survey,
        figures: &[f32],
        difficulty: f32,
    ) -> Self {
        let pull = |Wish { about, way }: &Wish| {
            let (feature, origin, spread) = match survey.features.place_of(about) {
                Some(at) => (Some(at), figures[at], survey.spreads[at]),
                None if *about == Topic::Difficulty => (None, difficulty, DIFFICULTY_SPREAD),
                None => return None,
            };
            Some(Pull { feature, way: *way, origin, spread })
        };
        let pulls: Vec<Pull> = wishes.iter().filter_map(pull).collect();
        let wished = pulls.iter().filter_map(|pull| match pull.way {
            Way::More => Some((pull.feature?, WISH_WEIGHT)),
            Way::Less => Some((pull.feature?, -WISH_WEIGHT)),
            Way::Between(_) => None,
        });
        let wanted = || taste.weights.iter().copied().enumerate().chain(wished.clone());
        let whole: f32 = wanted().map(|(_, weight)| weight.abs()).sum();
        let leaning = |(at, weight): (usize, f32)| match survey.features.all[at] {
            Feature::Cover(ingredient, region) if weight.abs() > 0.02 * whole => {
                Some((ingredient, region, weight / whole))
            }
            _ => None,
        };
        let leanings = wanted().filter_map(leaning).collect();
        Self { taste, pulls, leanings }
    }

    /// From 0, when nothing steers, to 1.
    pub fn force(&self) -> f32 {
        if self.pulls.is_empty() { self.taste.confidence } else { 1.0 }
    }

    /// How much better than the parents a generator should please. A difficulty that has not been
    /// measured is taken to be theirs.
    pub fn appeal(&self, figures: &[f32], difficulty: Option<f32>) -> f32 {
        let gain = |&Pull { feature, way, origin, spread }: &Pull| {
            let figure = feature.map_or(difficulty.unwrap_or(origin), |at| figures[at]);
            let gain = match way {
                Way::More => figure - origin,
                Way::Less => origin - figure,
                Way::Between([low, high]) => {
                    let miss = |figure: f32| (low - figure).max(figure - high).max(0.0);
                    miss(origin) - miss(figure)
                }
            };
            WISH_WEIGHT * (gain / spread).asinh()
        };
        let say_of_taste = if self.pulls.is_empty() { 1.0 } else { 0.4 };
        say_of_taste * self.taste.appeal(figures) + self.pulls.iter().map(gain).sum::<f32>()
    }

    /// A part of the plan and what is wanted there, drawn as often as that is wanted.
    pub fn patch(&self, survey: &Survey, random: &mut Random) -> Option<Patch> {
        let mut ticket = random.unit();
        let &(ingredient, region, share) = self.leanings.iter().find(|leaning| {
            ticket -= leaning.2.abs();
            ticket < 0.0
        })?;
        let entries = &survey.features.ingredients[ingredient].entries;
        let entry = if share > 0.0 { *random.pick(entries) } else { survey.background };
        let [columns, rows] = [0, 1].map(|axis| {
            let (quarters, length) = (&region.quarters()[axis], survey.plan_size[axis]);
            let count = quarters.len() - random.below(2);
            let first = quarters.start + random.below(quarters.len() - count + 1);
            first * length / 4..((first + count) * length).div_ceil(4)
        });
        (share > 0.0 || !entries.contains(&entry)).then_some(Patch { entry, columns, rows })
    }

    /// Whether the designer has asked for less of a legend entry, which then may die out.
    pub fn gives_up(&self, entry: usize, survey: &Survey) -> bool {
        let features = &survey.features;
        let mut less =
            self.pulls.iter().filter(|pull| pull.way == Way::Less).filter_map(|pull| pull.feature);
        less.any(|at| match features.all[at] {
            Feature::Cover(ingredient, region) => {
                region == Region::Anywhere
                    && features.ingredients[ingredient].entries.contains(&entry)
            }
            Feature::Metric(..) => survey.is_counted_by(entry, at),
        })
    }
}
