//! The designer's taste, learned from what they picked and what they passed over.
//!
//! A dozen picks cannot fix hundreds of weights, so the model is sparse: a sum of a few likings,
//! each for more or less of one feature. For each liking it weighs every feature by how well that
//! explains the picks which the earlier likings left unexplained. Taste is the weighted mean.

use super::features::{Feature, Features};
use super::history::Comparison;
use super::observer::Observer;
use super::portrait::PORTRAIT_LEVELS;
use super::statistics::{correlation, mean, means_and_spreads};
use crate::kit::error::Result;
use crate::model::wish::{Region, Topic, Way, Wish};

/// For each liking, the belief beforehand that there is no such liking.
const DOUBTS: [f64; 3] = [0.4, 0.8, 0.9];
/// How decisive a liking may be: the log odds of a pick, for each standard deviation.
const STRENGTHS: [f32; 3] = [1.5, 4.0, 10.0];
/// What a choice counts for against the next one, as tastes change.
const FADING: f32 = 0.85;
/// Features that went together this closely are one thing, as far as the picks can tell.
const SAME_THING: f32 = 0.9;
/// A guess that is less sure is not worth the designer's attention.
const WORTH_SAYING: f32 = 0.3;

#[derive(Clone, Debug, Default)]
pub struct Taste {
    /// One for each feature. Among those on show, appeal varied by as much as [`Self::confidence`].
    pub weights: Vec<f32>,
    /// The figures of the latest picks, from which a child's are measured.
    origin: Vec<f32>,
    /// How much each figure varied among the generators on show.
    spreads: Vec<f32>,
    /// From 0 to 1: the belief that the picks follow any liking at all.
    pub confidence: f32,
    /// The surest first, each about another thing.
    pub guesses: Vec<Guess>,
    /// How many choices it was learned from.
    #[cfg_attr(not(feature = "studio"), expect(dead_code, reason = "only the window tells"))]
    pub choices: usize,
}

/// Something that the designer seems to want.
#[derive(Clone, Debug, PartialEq)]
pub struct Guess {
    pub wish: Wish,
    /// From 0 to 1: the belief that the picks follow this.
    pub sureness: f32,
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

struct Learner {
    features: Features,
    lessons: Vec<Lesson>,
    /// How likely each feature is to be liked or disliked, before the picks are heard.
    priors: Vec<f64>,
}

impl Taste {
    /// Learns from comparisons, of which the latest comes first. It leaves alone the topics that
    /// the designer has `settled`, by a wish or by dismissing a guess.
    pub fn learn(
        comparisons: &[Comparison],
        settled: &[Topic],
        observer: &Observer,
    ) -> Result<Self> {
        let portray = |it: &Comparison| {
            observer.portraits(it.picked.iter().chain(&it.passed_over), PORTRAIT_LEVELS)
        };
        let portraits: Vec<_> = comparisons.iter().map(portray).collect::<Result<_>>()?;
        let Some(latest) = portraits.first() else { return Ok(Self::default()) };
        let features = Features::of(observer.game, &latest[0].mean_metrics());
        let figures: Vec<Vec<Vec<f32>>> = portraits
            .iter()
            .map(|shown| shown.iter().map(|it| it.figures(&features)).collect())
            .collect();

        // In a generation that is alike in some figure, its small differences mean little.
        let (overall, overall_spreads) = means_and_spreads(&figures.concat());
        let floor = |at: usize| 0.1 * overall_spreads[at] + features.grain(at, overall[at]);
        let (mut lessons, mut mean_spreads) = (Vec::new(), vec![0.0; overall.len()]);
        for (age, (shown, comparison)) in figures.iter().zip(comparisons).enumerate() {
            let (means, mut spreads) = means_and_spreads(shown);
            for (at, (spread, mean)) in spreads.iter_mut().zip(&mut mean_spreads).enumerate() {
                *spread += floor(at);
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
            weights: vec![0.0; overall.len()],
            origin: means_and_spreads(&figures[0][..lessons[0].picks]).0,
            choices: lessons.len(),
            ..Self::default()
        };
        let priors = (0..overall.len())
            .map(|at| visibility(&features, at, mean_spreads[at], &overall))
            .collect();
        let mut learner = Learner { features, lessons, priors };
        settled.iter().for_each(|topic| learner.rule_out(topic));
        DOUBTS.into_iter().for_each(|doubt| learner.add_liking(&mut taste, doubt));

        let explained = learner.lessons.iter().flat_map(|lesson| &lesson.explained);
        let spread = mean(explained.map(|it| it * it)).unwrap_or(0.0).sqrt().max(1e-6);
        taste.weights.iter_mut().for_each(|weight| *weight *= taste.confidence / spread);
        taste.guesses.sort_by(|a, b| b.sureness.total_cmp(&a.sureness));
        taste.guesses.truncate(DOUBTS.len());
        Ok(Self { spreads: mean_spreads, ..taste })
    }

    /// How much better than the latest picks a generator with these figures should please, in
    /// standard deviations. It is near 0 while the picks say little.
    pub fn appeal(&self, figures: &[f32]) -> f32 {
        let scores = scores(figures, &self.origin, &self.spreads).zip(&self.weights);
        // A leap in one figure is worth less and less, so that no side issue takes over.
        scores
            .filter(|(_, weight)| weight.abs() > 2e-4)
            .map(|(score, weight)| score.asinh() * weight)
            .sum()
    }
}

impl Guess {
    pub fn sureness_in_words(&self) -> &'static str {
        match self.sureness {
            ..0.55 => "a hunch",
            ..0.85 => "likely",
            _ => "sure",
        }
    }
}

/// How likely a feature is to catch the eye. One that hardly varied cannot have, nor can one that
/// is drawn in nearly the colour of the background.
fn visibility(features: &Features, place: usize, spread: f32, means: &[f32]) -> f64 {
    let (ingredient, region) = match features.all[place] {
        Feature::Cover(ingredient, region) => (ingredient, region),
        Feature::Metric(_, words) => return if words.is_some() { 2.0 } else { 0.0 },
    };
    // The first figures are the ingredients' covers of the whole plan.
    let background = (0..features.ingredients.len()).max_by(|&a, &b| means[a].total_cmp(&means[b]));
    let [own, behind] = [ingredient, background.unwrap_or(0)].map(|at| &features.ingredients[at]);
    let contrast: f64 =
        (0..3).map(|at| f64::from(own.colour[at].abs_diff(behind.colour[at]))).sum();
    let contrast = if own == behind { 0.5 } else { (contrast / 200.0).powi(2).min(1.0) };
    let extent = match region {
        Region::Anywhere => 2.0,
        Region::Left | Region::Right | Region::Top | Region::Bottom => 1.0,
        _ => 0.4,
    };
    let kind = if own.is_variant { 0.5 } else { 1.0 };
    f64::from(spread / 0.03).min(1.0).powi(2) * contrast.max(0.05) * extent * kind
}

impl Learner {
    fn rule_out(&mut self, topic: &Topic) {
        let Some(place) = self.features.place_of(topic) else { return };
        for other in 0..self.priors.len() {
            if self.features.are_akin(place, other)
                || self.correlation(place, other).abs() >= SAME_THING
            {
                self.priors[other] = 0.0;
            }
        }
    }

    fn correlation(&self, a: usize, b: usize) -> f32 {
        correlation(self.lessons.iter().flat_map(|lesson| &lesson.scores).map(|it| (it[a], it[b])))
    }

    fn add_liking(&mut self, taste: &mut Taste, doubt: f64) {
        let log_likelihood = |feature: usize, weight: f32| -> f64 {
            self.lessons.iter().map(|lesson| lesson.log_likelihood(feature, weight)).sum()
        };
        let without = log_likelihood(0, 0.0);
        let each = (1.0 - doubt) / (2.0 * STRENGTHS.len() as f64 * self.priors.iter().sum::<f64>());
        // For each feature, the odds of a liking for less and for more.
        let (mut weights, mut odds) =
            (vec![0.0; self.priors.len()], vec![[0.0; 2]; self.priors.len()]);
        for (feature, prior) in self.priors.iter().enumerate().filter(|(_, prior)| **prior > 0.0) {
            for weight in STRENGTHS.into_iter().flat_map(|strength| [strength, -strength]) {
                let own = each * prior * (log_likelihood(feature, weight) - without).exp();
                weights[feature] += own * f64::from(weight);
                odds[feature][usize::from(weight > 0.0)] += own;
            }
        }
        let whole = doubt + odds.as_flattened().iter().sum::<f64>();
        let weights: Vec<f32> = weights.iter().map(|sum| (sum / whole) as f32).collect();
        // One choice can always be explained somehow.
        let most = if self.lessons.len() == 1 { 0.8 } else { 1.0 };
        taste.confidence = taste.confidence.max(most * (1.0 - doubt / whole) as f32);
        taste.weights.iter_mut().zip(&weights).for_each(|(sum, weight)| *sum += weight);
        for lesson in &mut self.lessons {
            for (explained, scores) in lesson.explained.iter_mut().zip(&lesson.scores) {
                *explained += scores.iter().zip(&weights).map(|(a, b)| a * b).sum::<f32>();
            }
        }
        let beliefs = odds.iter().map(|ways| ways.map(|odds| most * (odds / whole) as f32));
        self.add_guess(&mut taste.guesses, &Vec::from_iter(beliefs));
    }

    /// The likeliest feature speaks for all that say the same thing.
    fn add_guess(&self, guesses: &mut Vec<Guess>, beliefs: &[[f32; 2]]) {
        let all = beliefs.as_flattened();
        let best = (0..all.len()).max_by(|&a, &b| all[a].total_cmp(&all[b])).unwrap_or(0);
        let (best, way) = (best / 2, best % 2);
        let agreement = |other: usize| match self.correlation(best, other) {
            together if together <= -SAME_THING => Some(1 - way),
            together if together >= SAME_THING || self.features.are_akin(best, other) => Some(way),
            _ => None,
        };
        let sureness: f32 =
            (0..beliefs.len()).filter_map(|at| Some(beliefs[at][agreement(at)?])).sum();
        let mut said = guesses.iter().filter_map(|guess| self.features.place_of(&guess.wish.about));
        if sureness >= WORTH_SAYING && said.all(|place| agreement(place).is_none()) {
            let wish = Wish { about: self.features.topic(best), way: [Way::Less, Way::More][way] };
            guesses.push(Guess { wish, sureness });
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evolve::observer::Memory;
    use crate::kit::job::Job;
    use crate::kit::random::Random;
    use crate::model::toy_game::{Corridor, SIZE, generator};

    /// So many choices of the two that `like` puts first, among twelve at random.
    fn taste_of(choices: usize, seed: u64, settled: &[Topic], like: fn(&[u8; 4]) -> i32) -> Taste {
        let mut random = Random::new(seed);
        let comparison = |_| {
            let mut shown = [(); 12].map(|()| [(); 4].map(|()| random.below(100) as u8));
            shown.sort_by_key(|walls| -like(walls));
            let shown = shown.map(generator);
            Comparison { picked: shown[..2].into(), passed_over: shown[2..].into() }
        };
        let comparisons: Vec<_> = (0..choices).map(comparison).collect();
        let observer = Observer {
            game: &Corridor,
            size: SIZE,
            memory: &Memory::default(),
            job: &Job::default(),
        };
        Taste::learn(&comparisons, settled, &observer).unwrap()
    }

    fn right(walls: &[u8; 4]) -> i32 {
        i32::from(walls[2] + walls[3])
    }

    #[test]
    fn it_finds_what_is_liked_and_where_and_grows_surer() {
        let [first, later] = [1, 4].map(|choices| taste_of(choices, 4, &[], right));
        let words = later.guesses[0].wish.in_words(&Corridor);
        // In a corridor these are the same thing.
        assert!(
            ["more wall on the right", "less floor on the right"].contains(&&*words),
            "{words}"
        );
        assert_eq!(later.guesses[0].sureness_in_words(), "sure");
        assert!(first.guesses.iter().all(|guess| guess.sureness_in_words() != "sure"));
        assert!(first.confidence < later.confidence);
    }

    #[test]
    fn picks_at_random_are_seldom_taken_for_a_taste() {
        let is_fooled =
            |&seed: &u64| taste_of(4, seed, &[], |_| 0).guesses.iter().any(|it| it.sureness > 0.55);
        assert!((0..40).filter(is_fooled).count() <= 4);
    }

    #[test]
    fn a_dismissed_guess_neither_speaks_nor_steers() {
        let wrong = taste_of(4, 4, &[], right).guesses.remove(0).wish.about;
        let taste = taste_of(4, 4, &[wrong], right);
        assert!(
            taste.guesses.iter().all(|guess| !guess.wish.in_words(&Corridor).contains("right"))
        );
    }

    #[test]
    fn with_no_choices_there_is_nothing_to_say() {
        let taste = taste_of(0, 0, &[], right);
        assert_eq!((taste.guesses.len(), taste.choices, taste.appeal(&[1.0])), (0, 0, 0.0));
    }
}
