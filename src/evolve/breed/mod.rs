//! One generation: twelve children of the designer's picks.
//!
//! The nursery makes many candidates, the composer chooses twelve, and those are played. All
//! work is counted in steps, so threads and timing change nothing.

mod candidate;
mod composition;
mod desire;
mod draft;
pub mod mix;
mod nursery;
mod seating;
mod survey;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use self::candidate::{Judge, Study, difficulty_of};
use self::composition::Composer;
use self::desire::Desire;
use self::nursery::{Nursery, ROUNDS};
use self::survey::Survey;
use super::observer::{Observer, stand_in};
use super::portrait::{GLANCE_LEVELS, PORTRAIT_LEVELS};
use super::statistics::{mean, means_and_spreads};
use super::taste::{Guess, Taste};
use super::{levels_within, naming, offspring};
use crate::kit::error::{Result, invalid};
use crate::model::generator::Generator;
use crate::model::run::{Birth, LITTER, Pick, Run};
use crate::model::wish::Topic;

/// What the first glances at the candidates may cost, and the survey of the database.
const NURSERY_MICROSECONDS: usize = 480_000;
const SURVEY_MICROSECONDS: usize = 200_000;
const LEAST_CANDIDATES: usize = 4 * LITTER;

#[derive(Clone, Default)]
pub struct Litter {
    pub children: Vec<Generator>,
    /// One for each child, unless the breeding was plain.
    pub births: Vec<Birth>,
    /// Children that failed screening, taken because too few passed.
    pub makeweights: usize,
    /// What the picks seem to say.
    pub guesses: Vec<Guess>,
}

impl Litter {
    /// What to tell the designer when screening fell short.
    pub fn warning(&self) -> Option<String> {
        (self.makeweights > 0).then(|| {
            format!(
                "Only {} children were playable within the difficulty cap, so the best {} of the \
                 rest fill up the twelve. Try other parents, a higher cap, or exploring more.",
                LITTER - self.makeweights,
                self.makeweights
            )
        })
    }
}

pub struct Breeding<'a> {
    pub observer: Observer<'a>,
    /// Its current generation is the one that the parents were picked from.
    pub run: &'a Run,
    /// The database that new blood comes from. It may be empty.
    pub library: &'a [Generator],
    pub parents: &'a [Pick],
    pub seed: u64,
}

impl Breeding<'_> {
    /// `on_child` is told of each child and its card as soon as that is certain.
    pub fn litter(&self, on_child: &(dyn Fn(usize, &Generator) + Sync)) -> Result<Litter> {
        if self.parents.is_empty() {
            return Err(invalid!("breeding needs at least one parent"));
        }
        if !self.run.settings.screen {
            let child = |number| {
                offspring::child(self.parents, number, self.run.settings.strength, self.seed)
            };
            let mut children: Vec<Generator> = (0..LITTER).map(child).collect();
            naming::name_all(self.observer.size, children.iter_mut(), self.run.names_in_use());
            return Ok(Litter { children, ..Litter::default() });
        }
        self.observer.job.set_total(ROUNDS.len() + LITTER);
        let judge = self.judge()?;
        let mut staples = judge.survey.staples.clone();
        staples.retain(|&entry| !judge.desire.gives_up(entry, &judge.survey));
        let mix = mix::of(self.run.settings.strength, self.parents.len());
        // Playing a candidate costs several times as much as a glance at it.
        let levels_each = if judge.minds_difficulty { 3 * GLANCE_LEVELS } else { GLANCE_LEVELS };
        let count = self.levels_within(NURSERY_MICROSECONDS) / levels_each;
        let count = count.clamp(LEAST_CANDIDATES, self.observer.game.most_candidates());
        let candidates = Nursery::new(self, &judge, mix, &self.past(), &staples)?.raise(count)?;
        let composer = Composer::new(&judge, mix, &staples, &candidates);
        let litter = self.seat(&judge, &composer, candidates, on_child)?;
        Ok(Litter { guesses: judge.desire.taste.guesses.clone(), ..litter })
    }

    fn levels_within(&self, microseconds: usize) -> usize {
        let Observer { game, size, .. } = self.observer;
        let seen = Vec::from_iter(self.parents.iter().map(|pick| stand_in(&pick.generator)));
        levels_within(microseconds, game, size, seen.iter())
    }

    fn judge(&self) -> Result<Judge<'_>> {
        let Self { observer, run, .. } = *self;
        let survey = Survey::of(self.library, self.levels_within(SURVEY_MICROSECONDS), &observer)?;
        let generators = || self.parents.iter().map(|pick| &pick.generator);
        let portraits = observer.portraits(generators(), 2 * PORTRAIT_LEVELS)?;
        let parents = Vec::from_iter(portraits.iter().map(|it| Study::of((**it).clone(), &survey)));
        let comparisons =
            if run.settings.steer { run.comparisons(self.parents) } else { Vec::new() };
        let taste = Taste::learn(&comparisons, &run.settled_topics(), &observer)?;

        let (cap, is_wished) = (
            run.settings.max_difficulty,
            run.wishes.iter().any(|wish| wish.about == Topic::Difficulty),
        );
        let played =
            generators().filter(|_| is_wished || cap < 1.0).map(|it| difficulty_of(it, &observer));
        let difficulty = mean(played.collect::<Result<Vec<_>>>()?.into_iter().flatten());
        // Near the cap, screening alone would turn away most of what is proposed.
        let minds_difficulty = is_wished || difficulty.is_some_and(|it| it > cap - 0.1);
        let (figures, _) =
            means_and_spreads(&Vec::from_iter(parents.iter().map(|it| it.figures.clone())));
        let desire = Desire::new(taste, &run.wishes, &survey, &figures, difficulty.unwrap_or(0.5));
        Ok(Judge { observer, survey, parents, desire, minds_difficulty, cap })
    }

    /// What was kept or picked before, the latest first, and then the rest of the first generation.
    fn past(&self) -> Vec<&Generator> {
        let Run { generations, kept, .. } = self.run;
        let picked = generations.iter().rev().flat_map(|it| &it.picks).map(|pick| &pick.generator);
        let mut seen: HashSet<_> = self.parents.iter().map(|pick| pick.generator.id()).collect();
        let all = kept.iter().rev().take(LITTER / 2).chain(picked).chain(&generations[0].members);
        all.filter(|generator| seen.insert(generator.id())).collect()
    }
}
