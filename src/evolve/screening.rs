//! Whether a generator is worth showing: playable, within the cap, and no twin of another.

use super::cloud::Cloud;
use super::rating::RATED_LEVELS;
use super::rating::{Rating, Verdict};
use super::statistics::mean;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::Address;
use crate::model::generator::Generator;
use crate::model::level::{Effort, Outcome};
use crate::model::level::{Level, PlayThrough};
use crate::model::plan::Size;
use rayon::prelude::*;
use std::sync::Arc;

/// Small clouds serve to find twins, as both are made from the same seeds.
pub const TWIN_LEVELS: usize = 12;
const TWIN_DIFFERENCE: f32 = 0.1;

#[derive(Clone, Copy, Debug)]
pub struct Screening {
    pub is_passed: bool,
    /// Mean progress, less how far the mean difficulty is above the cap.
    pub merit: f32,
}

impl Screening {
    /// Plays as few of the card's levels as it takes to know whether more than `losses` are lost.
    /// Difficulty costs more than a play-through, so it is measured only under a cap.
    pub fn of(
        generator: &Generator,
        size: Size,
        losses: usize,
        cap: f32,
        job: &Job,
    ) -> Result<Self> {
        let (mut progress, mut difficulties, mut lost) = (Vec::new(), Vec::new(), 0);
        for level in generator.raw_levels(size, RATED_LEVELS) {
            let played = level.play_through(Effort::Quick, job);
            job.check()?;
            progress.push(played.progress);
            lost += usize::from(played.outcome != Outcome::Finished);
            if cap < 1.0 {
                difficulties.extend(played.difficulty_of(&*level));
            }
            let is_sure_to_pass = cap >= 1.0 && lost + RATED_LEVELS - progress.len() <= losses;
            if lost > losses || is_sure_to_pass {
                break;
            }
        }
        let excess = (mean(difficulties.into_iter()).unwrap_or(1.0) - cap).max(0.0);
        let merit = mean(progress.into_iter()).unwrap_or(0.0) - excess;
        Ok(Self { is_passed: lost <= losses && excess == 0.0, merit })
    }

    /// For a generator that gets a card if it passes. It also gives as much of the card's rating as it
    /// took to decide: a good start or a bad one ends it early, unless there is a cap to keep.
    pub fn with_rating(
        generator: &Generator,
        size: Size,
        losses: usize,
        cap: f32,
        job: &Job,
    ) -> Result<(Self, Rating)> {
        let mut plays = Vec::new();
        for seeds in [0..2, 2..4, 4..7, 7..RATED_LEVELS as u64] {
            let play = |seed| {
                let level = generator.level(Address::raw(size, seed));
                (level.play_through(Effort::Quick, job), level)
            };
            plays.par_extend(Vec::from_iter(seeds).into_par_iter().map(play));
            job.check()?;
            let lost =
                plays.iter().filter(|(played, _)| played.outcome != Outcome::Finished).count();
            if lost > losses.min(plays.len().div_ceil(3)) {
                let merit =
                    mean(plays.iter().map(|(played, _)| played.progress)).unwrap_or(0.0) - 1.0;
                return Ok((Self { is_passed: false, merit }, Rating::default()));
            }
            if lost == 0 && plays.len() >= 4 && cap >= 1.0 {
                break;
            }
        }
        let verdict = |(played, level): &(PlayThrough, Arc<dyn Level>)| Verdict {
            progress: played.progress,
            difficulty: played.difficulty_of(&**level),
        };
        let rating = Rating { verdicts: plays.par_iter().map(verdict).collect() };
        let excess = (rating.difficulty().unwrap_or(1.0) - cap).max(0.0);
        Ok((Self { is_passed: excess == 0.0, merit: rating.playability() - excess }, rating))
    }
}

pub fn is_twin<'a>(cloud: &Cloud, others: impl IntoIterator<Item = &'a Cloud>) -> bool {
    others.into_iter().any(|other| cloud.difference(other) < TWIN_DIFFERENCE)
}
