//! A run of proved levels whose measured difficulty follows a rising curve.

use rayon::prelude::*;

use crate::kit::error::{Error, Result, check_range, invalid};
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator};
use crate::model::plan::Size;
use crate::model::proof::PlayedLevel;

pub const MOST_STAGES: usize = 200;
/// Levels are chosen from this many times as many, and from no fewer than `LEAST_POOL`.
const CHOICE: usize = 16;
const LEAST_POOL: usize = 240;
/// The difficulty by which a stage may miss the curve to come from another generator.
const FOR_A_CHANGE: f32 = 0.03;

/// How difficulty rises from the first stage to the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Curve {
    #[default]
    Steady,
    /// Slowly at first.
    Gentle,
    /// Quickly at first.
    Steep,
}

impl Curve {
    pub const ALL: [Self; 3] = [Self::Steady, Self::Gentle, Self::Steep];

    pub fn name(self) -> &'static str {
        ["steady", "gentle", "steep"][self as usize]
    }

    fn height(self, along: f32) -> f32 {
        match self {
            Self::Steady => along,
            Self::Gentle => along * along,
            Self::Steep => along * (2.0 - along),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Campaign {
    pub stages: usize,
    pub curve: Curve,
    /// The first and last stage's difficulty. `None` is about as far as the generators go.
    pub from: Option<f32>,
    pub to: Option<f32>,
    pub first_seed: u64,
}

/// One level of a campaign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    /// Which of the generators made it.
    pub index: usize,
    pub address: Address,
    pub difficulty: f32,
    /// What the curve asked for.
    pub wanted: f32,
}

impl Default for Campaign {
    fn default() -> Self {
        Self { stages: 10, curve: Curve::default(), from: None, to: None, first_seed: 0 }
    }
}

impl Campaign {
    /// Proves many levels, and chooses among them. No stage is easier than the one before.
    pub fn plan(&self, generators: &[Generator], size: Size, job: &Job) -> Result<Vec<Stage>> {
        check_range("the number of levels", self.stages, 2..=MOST_STAGES)?;
        if let Some((from, to)) = self.from.zip(self.to).filter(|(from, to)| from > to) {
            return Err(invalid!(
                "a campaign rises, so it cannot go from {from:.2} down to {to:.2}"
            ));
        }
        let mut pool = self.pool(generators, size, job)?;
        if pool.len() < self.stages {
            let (found, stages) = (pool.len(), self.stages);
            return Err(invalid!("only {found} levels were proved, where {stages} are needed"));
        }
        pool.sort_by(|a, b| a.difficulty.total_cmp(&b.difficulty));
        Ok(self.choose(&pool, generators.len()))
    }

    fn pool(&self, generators: &[Generator], size: Size, job: &Job) -> Result<Vec<Stage>> {
        // One level each comes first, as a generator that has none fails slowly.
        let count = (CHOICE * self.stages).max(LEAST_POOL);
        let generators = &generators[..generators.len().min(count)];
        job.set_total(count);
        let prove = |index: usize, number: usize| {
            let seed = self.first_seed.wrapping_add(number as u64);
            let proved = PlayedLevel::proved(&generators[index], size, seed, 1.0, job);
            job.advance();
            match proved {
                Ok(PlayedLevel { origin, difficulty, .. }) => {
                    Ok(difficulty.zip(origin.address()).map(|(difficulty, address)| Stage {
                        index,
                        address,
                        difficulty,
                        wanted: 0.0,
                    }))
                }
                Err(Error::Invalid(_)) => Ok(None),
                Err(error) => Err(error),
            }
        };
        let firsts = (0..generators.len()).into_par_iter().map(|index| prove(index, index));
        let firsts: Vec<Stage> =
            firsts.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
        let numbers = generators.len()..if firsts.is_empty() { 0 } else { count };
        let rest = numbers.into_par_iter().map(|n| prove(firsts[n % firsts.len()].index, n));
        let rest = rest.collect::<Result<Vec<_>>>()?.into_iter().flatten();
        Ok(firsts.into_iter().chain(rest).collect())
    }

    /// `pool` is in order of difficulty.
    fn choose(&self, pool: &[Stage], generators: usize) -> Vec<Stage> {
        // The very ends are too sparse to follow a curve with.
        let (least, most) = (pool[pool.len() / 100], pool[pool.len() - 1 - pool.len() / 100]);
        let from = self.from.unwrap_or(least.difficulty.min(self.to.unwrap_or(1.0)));
        let to = self.to.unwrap_or(most.difficulty.max(from));

        let (mut stages, mut next): (Vec<Stage>, _) = (Vec::new(), 0);
        for number in 0..self.stages {
            let wanted =
                from + (to - from) * self.curve.height(number as f32 / (self.stages - 1) as f32);
            let cost = |&at: &usize| {
                let recent = stages.iter().rev().take(generators.min(4) - 1).zip(1_u8..);
                let repeats = recent.filter(|(stage, _)| stage.index == pool[at].index);
                let sameness: f32 = repeats.map(|(_, ago)| FOR_A_CHANGE / f32::from(ago)).sum();
                (pool[at].difficulty - wanted).abs() + sameness
            };
            // Enough harder levels must be left for the later stages.
            let open = next..=pool.len() - (self.stages - number);
            let best = open.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(next);
            stages.push(Stage { wanted, ..pool[best] });
            next = best + 1;
        }
        stages
    }
}

/// What to tell the designer when the generators cannot follow the curve.
pub fn warning(stages: &[Stage]) -> Option<String> {
    let (first, last) = (stages.first()?.difficulty, stages.last()?.difficulty);
    let miss =
        stages.iter().map(|stage| (stage.difficulty - stage.wanted).abs()).fold(0.0, f32::max);
    let advice = "Add easier or harder generators.";
    if miss > 0.1 {
        Some(format!("The levels miss the curve by up to {miss:.2}. {advice}"))
    } else {
        (last - first < 0.1)
            .then(|| format!("It rises only from {first:.2} to {last:.2}. {advice}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::toy_game::{SIZE, generator};

    fn plan(campaign: Campaign, walls: &[u8]) -> Result<Vec<Stage>> {
        let generators: Vec<_> = walls.iter().map(|&walls| generator([walls; 4])).collect();
        campaign.plan(&generators, SIZE, &Job::default())
    }

    #[test]
    fn difficulty_rises_along_each_curve_and_a_hopeless_generator_is_left_out() {
        let middle = |curve| {
            let campaign =
                Campaign { stages: 9, curve, from: Some(0.05), to: Some(0.5), first_seed: 3 };
            let stages = plan(campaign, &[8, 100, 25, 45]).unwrap();
            assert!(stages.is_sorted_by_key(|stage| stage.difficulty));
            assert!(stages.iter().all(|stage| (stage.difficulty - stage.wanted).abs() < 0.06));
            assert!(stages.iter().all(|stage| stage.index != 1));
            assert_eq!(warning(&stages), None);
            stages[4].difficulty
        };
        assert!(middle(Curve::Gentle) < middle(Curve::Steady));
        assert!(middle(Curve::Steady) < middle(Curve::Steep));
    }

    #[test]
    fn a_curve_out_of_reach_gets_a_warning_and_no_levels_an_error() {
        let stages = plan(Campaign { to: Some(0.9), ..Campaign::default() }, &[10]).unwrap();
        assert!(warning(&stages).unwrap().starts_with("The levels miss the curve"));
        let error = plan(Campaign::default(), &[100]).unwrap_err().to_string();
        assert_eq!(error, "only 0 levels were proved, where 10 are needed");
    }
}
