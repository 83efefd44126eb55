//! How much of a generator's levels the computer player finishes, and how hard they are.

use rayon::prelude::*;

use super::statistics::mean;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator};
use crate::model::level::{Effort, Level};
use crate::model::plan::Size;

/// Play-throughs behind a playability bar.
pub const RATED_LEVELS: usize = 10;

/// What one play-through says of its level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Verdict {
    pub progress: f32,
    /// Known only of a level that was finished.
    pub difficulty: Option<f32>,
}

impl Verdict {
    pub fn of(level: &dyn Level, job: &Job) -> Result<Self> {
        let played = level.play_through(Effort::Quick, job);
        job.check()?;
        let difficulty = played.difficulty_of(level);
        Ok(Self { progress: played.progress, difficulty })
    }

    pub fn is_finished(&self) -> bool {
        self.difficulty.is_some()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rating {
    /// In the order of their seeds.
    pub verdicts: Vec<Verdict>,
}

impl Rating {
    /// Plays the raw levels from `first_seed` on, advancing `job` for each.
    pub fn of(
        generator: &Generator,
        size: Size,
        first_seed: u64,
        levels: usize,
        job: &Job,
    ) -> Result<Self> {
        let verdict = |number: usize| {
            let level = generator.level(Address::raw(size, first_seed.wrapping_add(number as u64)));
            Verdict::of(&*level, job).inspect(|_| job.advance())
        };
        Ok(Self { verdicts: (0..levels).into_par_iter().map(verdict).collect::<Result<_>>()? })
    }

    /// The card's rating, cut short as soon as more than `losses` levels are lost.
    pub fn until_lost(generator: &Generator, size: Size, losses: usize, job: &Job) -> Result<Self> {
        let mut rating = Self::default();
        for level in generator.raw_levels(size, RATED_LEVELS) {
            rating.verdicts.push(Verdict::of(&*level, job)?);
            if rating.verdicts.len() - rating.finished() > losses {
                break;
            }
        }
        Ok(rating)
    }

    /// Mean progress.
    pub fn playability(&self) -> f32 {
        mean(self.verdicts.iter().map(|verdict| verdict.progress)).unwrap_or(0.0)
    }

    pub fn finished(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.is_finished()).count()
    }

    /// The mean over the finished levels, if there are any.
    pub fn difficulty(&self) -> Option<f32> {
        mean(self.verdicts.iter().filter_map(|verdict| verdict.difficulty))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::error::Error;
    use crate::model::toy_game::{SIZE, generator};

    #[test]
    fn playability_is_mean_progress_and_lost_levels_have_no_difficulty() {
        let rating = Rating::of(&generator([0, 0, 100, 0]), SIZE, 0, 10, &Job::default()).unwrap();
        assert_eq!((rating.playability(), rating.finished(), rating.difficulty()), (0.5, 0, None));
    }

    #[test]
    fn a_hopeless_generator_is_not_played_to_the_end() {
        let rating = Rating::until_lost(&generator([100; 4]), SIZE, 2, &Job::default()).unwrap();
        assert_eq!(rating.verdicts.len(), 3);
    }

    #[test]
    fn a_cancelled_rating_gives_no_figures() {
        let job = Job::default();
        job.cancel();
        assert!(matches!(Rating::of(&generator([0; 4]), SIZE, 0, 10, &job), Err(Error::Cancelled)));
    }
}
