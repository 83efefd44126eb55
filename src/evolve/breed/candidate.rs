//! A generator that may get a place in the litter, and what is known of it.

use super::desire::Desire;
use super::survey::Survey;
use crate::evolve::look::Look;
use crate::evolve::observer::Observer;
use crate::evolve::portrait::Portrait;
use crate::evolve::rating::Rating;
use crate::kit::error::Result;
use crate::model::generator::Generator;
use crate::model::run::Birth;

/// Levels that are played to tell the difficulty, where that matters.
const PLAYED_LEVELS: usize = 3;

/// What a few levels show of a generator.
#[derive(Clone)]
pub struct Study {
    pub portrait: Portrait,
    pub figures: Vec<f32>,
    pub showings: Vec<f32>,
    pub look: Look,
    pub bulk: f32,
}

impl Study {
    pub fn of(portrait: Portrait, survey: &Survey) -> Self {
        let (look, bulk) = (survey.look(&portrait), survey.bulk(&portrait));
        let (figures, showings) = (portrait.figures(&survey.features), survey.showings(&portrait));
        Self { figures, showings, look, bulk, portrait }
    }
}

#[derive(Clone)]
pub struct Candidate {
    pub generator: Generator,
    pub birth: Birth,
    pub study: Study,
    /// The parent that it looks most like, by its place among them, and how like that it is.
    pub takes_after: usize,
    pub kinship: f32,
    pub appeal: f32,
    pub difficulty: Option<f32>,
}

/// All that candidates are measured against.
pub struct Judge<'a> {
    pub observer: Observer<'a>,
    pub survey: Survey,
    pub parents: Vec<Study>,
    pub desire: Desire,
    /// Whether candidates are played, to tell their difficulty.
    pub minds_difficulty: bool,
    pub cap: f32,
}

impl Judge<'_> {
    /// Looks on until `portrait` has so many levels.
    pub fn candidate(
        &self,
        generator: Generator,
        birth: Birth,
        (portrait, difficulty): (Portrait, Option<f32>),
        levels: usize,
    ) -> Result<Candidate> {
        let study = Study::of(self.observer.deepened(portrait, &generator, levels)?, &self.survey);
        let difficulty = match difficulty {
            None if self.minds_difficulty => difficulty_of(&generator, &self.observer)?,
            known => known,
        };
        let likenesses = self.parents.iter().map(|parent| study.look.likeness(&parent.look));
        let (takes_after, kinship) =
            likenesses.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let appeal = self.desire.appeal(&study.figures, difficulty);
        Ok(Candidate { generator, birth, study, takes_after, kinship, appeal, difficulty })
    }

    pub fn deepened(&self, known: &Candidate, levels: usize) -> Result<Candidate> {
        let seen = (known.study.portrait.clone(), known.difficulty);
        self.candidate(known.generator.clone(), known.birth.clone(), seen, levels)
    }
}

pub fn difficulty_of(generator: &Generator, observer: &Observer) -> Result<Option<f32>> {
    let quiet = &observer.job.without_progress();
    Ok(Rating::of(generator, observer.size, 0, PLAYED_LEVELS, quiet)?.difficulty())
}
