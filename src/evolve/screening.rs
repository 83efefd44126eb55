//! Whether a generator is worth showing: playable, within the cap, and no twin of another.

use super::cloud::Cloud;
use super::rating::{RATED_LEVELS, mean};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::Generator;
use crate::model::level::{Effort, Outcome};
use crate::model::plan::Size;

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
}

pub fn is_twin<'a>(cloud: &Cloud, others: impl IntoIterator<Item = &'a Cloud>) -> bool {
    others.into_iter().any(|other| cloud.difference(other) < TWIN_DIFFERENCE)
}
