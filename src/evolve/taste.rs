//! The designer's taste, learned from what they picked and what they passed over.
//!
//! A dozen picks cannot fix hundreds of weights, so the model is sparse: a sum of a few likings,
//! each for more or less of one feature. For each liking it weighs every feature by how well that
//! explains the picks which the earlier likings left unexplained. Taste is the weighted mean.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::history::Comparison;
use super::portrait::{Feature, Portrait, Region};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::{Generator, GeneratorId};
use crate::model::plan::{LegendEntry, Size};

/// Levels in the portrait of a generator that was on show.
pub const PORTRAIT_LEVELS: usize = 12;
/// For each liking, the belief beforehand that there is no such liking.
const DOUBTS: [f64; 3] = [0.3, 0.8, 0.9];
/// How decisive a liking may be: the log odds of a pick, for each standard deviation.
const STRENGTHS: [f32; 3] = [1.0, 2.5, 6.0];
/// What a choice counts for against the next one, as tastes change.
const FADING: f32 = 0.85;

#[derive(Clone, Debug, Default)]
pub struct Taste {
    features: Vec<Feature>,
    weights: Vec<f32>,
    /// The figures of the latest picks, from which a child's are measured.
    origin: Vec<f32>,
    /// How much each figure varied among the generators on show.
    spreads: Vec<f32>,
    /// From 0 to 1: the belief that the picks follow any liking at all.
    confidence: f32,
    /// How many choices it was learned from.
    pub choices: usize,
}

/// One thing that the designer seems to want more of, or less.
#[derive(Clone, Debug, PartialEq)]
pub struct Liking {
    pub feature: Feature,
    /// Its share of the whole taste; negative for less.
    pub weight: f32,
}

/// One comparison, in standard deviations from the mean of those on show.
struct Lesson {
    weight: f32,
    /// The picks come first.
    scores: Vec<Vec<f32>>,
    picks: usize,
    /// What the likings found so far make of each generator.
    explained: Vec<f32>,
}

impl Taste {
    /// Learns from comparisons, of which the latest comes first.
    pub fn learn(
        comparisons: &[Comparison],
        legend: &[LegendEntry],
        size: Size,
        job: &Job,
    ) -> Result<Self> {
        let portray_all = |comparison: &Comparison| {
            let shown = comparison.picked.par_iter().chain(&comparison.passed_over);
            shown.map(|generator| remembered_portrait(generator, legend, size, job)).collect()
        };
        let portraits: Vec<Vec<Portrait>> =
            comparisons.par_iter().map(portray_all).collect::<Result<_>>()?;
        let Some(latest) = portraits.first() else { return Ok(Self::default()) };
        let features = latest[0].features();
        let figures: Vec<Vec<Vec<f32>>> =
            portraits.iter().map(|shown| shown.iter().map(Portrait::figures).collect()).collect();

        // In a generation that is alike in some figure, its small differences mean little.
        let (overall, overall_spreads) = means_and_spreads(&figures.concat());
        let floor = |((feature, mean), spread): ((&Feature, f32), f32)| match feature {
            Feature::Cover(..) => 0.1 * spread + 0.002,
            Feature::Metric(_) => 0.1 * spread + 0.01 * mean.abs() + 1e-4,
        };
        let floors: Vec<f32> =
            features.iter().zip(overall).zip(overall_spreads).map(floor).collect();

        let (mut lessons, mut mean_spreads) = (Vec::new(), vec![0.0; features.len()]);
        for (age, (shown, comparison)) in figures.iter().zip(comparisons).enumerate() {
            let (means, mut spreads) = means_and_spreads(shown);
            for ((spread, floor), mean) in spreads.iter_mut().zip(&floors).zip(&mut mean_spreads) {
                *spread += floor;
                *mean += *spread / figures.len() as f32;
            }
            lessons.push(Lesson {
                weight: FADING.powi(age as i32),
                scores: shown.iter().map(|each| scores(each, &means, &spreads).collect()).collect(),
                picks: comparison.picked.len(),
                explained: vec![0.0; shown.len()],
            });
        }

        let mut taste = Self {
            weights: vec![0.0; features.len()],
            features,
            origin: means_and_spreads(&figures[0][..lessons[0].picks]).0,
            spreads: mean_spreads,
            confidence: 0.0,
            choices: lessons.len(),
        };
        DOUBTS.into_iter().for_each(|doubt| taste.add_liking(&mut lessons, doubt));
        Ok(taste)
    }

    fn add_liking(&mut self, lessons: &mut [Lesson], doubt: f64) {
        let log_likelihood = |feature: usize, weight: f32| -> f64 {
            lessons.iter().map(|lesson| lesson.log_likelihood(feature, weight)).sum()
        };
        let without = log_likelihood(0, 0.0);
        let priors: Vec<f64> = (0..self.features.len()).map(|at| self.visibility(at)).collect();
        let each = (1.0 - doubt) / (2.0 * STRENGTHS.len() as f64 * priors.iter().sum::<f64>());

        let (mut weights, mut belief) = (vec![0.0; priors.len()], 0.0);
        for (feature, prior) in priors.iter().enumerate() {
            for weight in STRENGTHS.into_iter().flat_map(|strength| [strength, -strength]) {
                let odds = each * prior * (log_likelihood(feature, weight) - without).exp();
                weights[feature] += odds * f64::from(weight);
                belief += odds;
            }
        }
        let weights: Vec<f32> = weights.iter().map(|sum| (sum / (belief + doubt)) as f32).collect();
        self.confidence = self.confidence.max((belief / (belief + doubt)) as f32);
        self.weights.iter_mut().zip(&weights).for_each(|(sum, weight)| *sum += weight);
        for lesson in lessons {
            for (explained, scores) in lesson.explained.iter_mut().zip(&lesson.scores) {
                *explained += scores.iter().zip(&weights).map(|(a, b)| a * b).sum::<f32>();
            }
        }
    }

    /// How likely a feature is to catch the eye. One that hardly varied cannot have.
    fn visibility(&self, feature: usize) -> f64 {
        let seen = f64::from(self.spreads[feature] / 0.03).min(1.0).powi(2);
        match self.features[feature] {
            Feature::Cover(_, Region::Everywhere) => 2.0 * seen,
            Feature::Cover(_, Region::Middle) => 0.5 * seen,
            Feature::Cover(..) => seen,
            Feature::Metric(_) => 1.0,
        }
    }

    /// One choice can always be explained somehow, so it takes two.
    pub fn is_sure(&self) -> bool {
        self.choices > 1 && self.confidence > 0.8
    }

    /// How much better than the latest picks a generator with these figures should please.
    pub fn appeal(&self, figures: &[f32]) -> f32 {
        // A leap in one figure is worth less and less, so that no side issue takes over.
        let scores = scores(figures, &self.origin, &self.spreads).map(f32::asinh);
        scores.zip(&self.weights).map(|(score, weight)| score * weight).sum()
    }

    /// The strongest likings, each about another thing.
    pub fn likings(&self) -> Vec<Liking> {
        const MOST: usize = 3;
        const WORTH_SAYING: f32 = 0.08;
        let whole: f32 = self.weights.iter().map(|weight| weight.abs()).sum();
        let mut order: Vec<_> = self.features.iter().zip(&self.weights).collect();
        order.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));

        // The strongest region of an entry speaks for its other regions too.
        let mut likings: Vec<Liking> = Vec::new();
        for (&feature, weight) in order.into_iter().filter(|_| whole > 0.0) {
            let weight = weight / whole;
            match likings.iter_mut().find(|liking| liking.is_about(feature)) {
                Some(liking) if liking.weight * weight > 0.0 => liking.weight += weight,
                Some(_) => {}
                None => likings.push(Liking { feature, weight }),
            }
        }
        likings.sort_by(|a, b| b.weight.abs().total_cmp(&a.weight.abs()));
        likings.retain(|liking| liking.weight.abs() >= WORTH_SAYING);
        likings.truncate(MOST);
        likings
    }

    /// Such as "more coin at the top; fewer pits". `None` until a liking stands out.
    pub fn in_words(&self, legend: &[LegendEntry]) -> Option<String> {
        let words: Vec<_> = self.likings().iter().map(|each| each.in_words(legend)).collect();
        (!words.is_empty()).then(|| words.join("; "))
    }
}

/// Every generation learns again from the same earlier ones, whose levels would otherwise take a
/// quarter of its time. A portrait follows from its key, so remembering changes no result.
fn remembered_portrait(
    generator: &Generator,
    legend: &[LegendEntry],
    size: Size,
    job: &Job,
) -> Result<Portrait> {
    const MOST: usize = 256;
    static KNOWN: Mutex<VecDeque<((GeneratorId, Size), Portrait)>> = Mutex::new(VecDeque::new());
    let (key, known) =
        ((generator.id(), size), || KNOWN.lock().unwrap_or_else(PoisonError::into_inner));
    if let Some((_, portrait)) = known().iter().find(|(each, _)| *each == key) {
        return Ok(portrait.clone());
    }
    let portrait = Portrait::blank(legend.len()).deepened(generator, size, PORTRAIT_LEVELS, job)?;
    let mut known = known();
    known.truncate(MOST - 1);
    known.push_front((key, portrait.clone()));
    Ok(portrait)
}

impl Liking {
    fn is_about(&self, feature: Feature) -> bool {
        match (self.feature, feature) {
            (Feature::Cover(ours, _), Feature::Cover(theirs, _)) => ours == theirs,
            (ours, theirs) => ours == theirs,
        }
    }

    pub fn in_words(&self, legend: &[LegendEntry]) -> String {
        let either = |more, less| if self.weight > 0.0 { more } else { less };
        match self.feature {
            Feature::Cover(entry, region) => {
                let place = match region {
                    Region::Everywhere => "",
                    Region::Left => " on the left",
                    Region::Right => " on the right",
                    Region::Top => " at the top",
                    Region::Bottom => " at the bottom",
                    Region::Middle => " in the middle",
                };
                format!("{} {}{place}", either("more", "less"), legend[entry].word(legend))
            }
            Feature::Metric(name) => {
                let is_count = name.ends_with('s') && !name.ends_with("ss");
                let way =
                    if is_count { either("more", "fewer") } else { either("higher", "lower") };
                format!("{way} {}", name.replace('_', " "))
            }
        }
    }
}

impl Lesson {
    /// Of each pick beating all that were passed over, were this weight added to the taste.
    fn log_likelihood(&self, feature: usize, weight: f32) -> f64 {
        /// Some picks are slips or whims, and one of them must not rule a liking out.
        const WHIM: f64 = 0.05;
        let odds =
            |at: usize| f64::from(self.explained[at] + weight * self.scores[at][feature]).exp();
        let passed_over: f64 = (self.picks..self.scores.len()).map(odds).sum();
        let by_whim = WHIM / (self.scores.len() - self.picks + 1) as f64;
        let of_pick = |odds: f64| (by_whim + (1.0 - WHIM) * odds / (odds + passed_over)).ln();
        f64::from(self.weight) * (0..self.picks).map(odds).map(of_pick).sum::<f64>()
    }
}

fn scores(figures: &[f32], means: &[f32], spreads: &[f32]) -> impl Iterator<Item = f32> {
    let score = |((figure, mean), spread): ((&f32, &f32), &f32)| (figure - mean) / spread;
    figures.iter().zip(means).zip(spreads).map(score)
}

/// The mean and the standard deviation of each column.
pub fn means_and_spreads(rows: &[Vec<f32>]) -> (Vec<f32>, Vec<f32>) {
    let of_column = |column: usize| {
        let mean = rows.iter().map(|row| row[column]).sum::<f32>() / rows.len() as f32;
        let squares: f32 = rows.iter().map(|row| (row[column] - mean).powi(2)).sum();
        (mean, (squares / rows.len() as f32).sqrt())
    };
    (0..rows.first().map_or(0, Vec::len)).map(of_column).unzip()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::random::Random;
    use crate::model::game::Game;
    use crate::model::toy_game::{Corridor, SIZE, generator};

    /// Four choices of the two that `like` puts first, among twelve at random.
    fn taste_of(like: impl Fn(&[u8; 4]) -> i32) -> Taste {
        let mut random = Random::new(4);
        let comparison = |_| {
            let mut shown = [(); 12].map(|()| [(); 4].map(|()| random.below(100) as u8));
            shown.sort_by_key(|walls| -like(walls));
            let shown = shown.map(generator);
            Comparison { picked: shown[..2].into(), passed_over: shown[2..].into() }
        };
        let comparisons: Vec<_> = (0..4).map(comparison).collect();
        Taste::learn(&comparisons, Corridor.legend(), SIZE, &Job::default()).unwrap()
    }

    #[test]
    fn it_finds_what_is_liked_and_where() {
        let taste = taste_of(|walls| i32::from(walls[2] + walls[3]));
        let words = taste.in_words(Corridor.legend()).unwrap();
        // In a corridor these two are the same thing.
        let right = ["more wall on the right", "less floor on the right"];
        assert!(right.iter().any(|right| words.starts_with(right)), "{words}");
        assert!(taste.confidence > 0.95);

        let appeal = |walls| {
            let portrait = Portrait::blank(2).deepened(&generator(walls), SIZE, 9, &Job::default());
            taste.appeal(&portrait.unwrap().figures())
        };
        assert!(appeal([10, 10, 90, 90]) > appeal([90, 90, 10, 10]));
    }

    #[test]
    fn picks_at_random_leave_it_in_doubt() {
        assert!(taste_of(|_| 0).confidence < 0.5);
    }

    #[test]
    fn with_no_choices_there_is_nothing_to_say() {
        let taste = Taste::learn(&[], Corridor.legend(), SIZE, &Job::default()).unwrap();
        assert_eq!((taste.in_words(Corridor.legend()), taste.choices), (None, 0));
    }
}
