//! Whether a level is proved: the computer player's win, and the demands of the definition.

use super::demands::{self, Demand, Failure, layout};
use super::grid::Grid;
use super::player::search::{self, Attempt, Search};
use super::player::{Played, gatherer};
use crate::kit;
use crate::kit::job::Job;
use crate::kit::rules;
use crate::model::level::{Effort, Outcome, PlayThrough};

/// What a level is held to.
#[derive(Clone, Copy)]
pub struct Standard {
    /// A generated level is proved only if it meets its definition. One from a file is just played.
    pub must_obey: bool,
    /// Whether its definition or its generator has something that release 1.0 lacked.
    pub is_later: bool,
}

/// The computer player's attempt, and the demands that the level fails.
pub fn judge(
    grid: &Grid,
    standard: Standard,
    effort: Effort,
    job: &Job,
) -> (PlayThrough, Vec<Failure>) {
    let Standard { must_obey, is_later } = standard;
    let (Played { mut outcome, mut inputs }, mut failures) = match is_later {
        true => by_search(grid, must_obey, effort, job),
        false => by_gathering(grid, must_obey, effort, job),
    };
    let is_won = outcome == Outcome::Finished;
    // A win that does not count stops short of the goal.
    if is_won && !failures.is_empty() {
        outcome = Outcome::Blocked;
        inputs.pop();
    }
    let replay = kit::replay::write(&inputs);
    if !is_won {
        let nearness = rules::replay(grid, &replay).map_or(0.0, |replayed| replayed.progress);
        let is_too_large = is_later && outcome == Outcome::GaveUp;
        let demand = if is_too_large { Demand::Searchable } else { Demand::Win };
        failures.push(Failure::of(demand, nearness.min(0.95)));
    }
    let progress = failures.iter().map(|failure| 0.05 + 0.85 * failure.nearness).product();
    (PlayThrough { outcome, progress, replay }, failures)
}

/// The demands that a level from a file fails, whether it can be won or not.
#[cfg(feature = "cli")]
pub fn failures(grid: &Grid, standard: Standard) -> Vec<Failure> {
    match standard.is_later {
        true => by_search(grid, true, Effort::Quick, &Job::default()).1,
        false => demands::miscounts(grid).into_iter().chain(demands::too_short(grid)).collect(),
    }
}

fn by_gathering(grid: &Grid, must_obey: bool, effort: Effort, job: &Job) -> (Played, Vec<Failure>) {
    let (played, mut failures) = (gatherer::play(grid, effort, job), Vec::new());
    if must_obey {
        let is_won = played.outcome == Outcome::Finished;
        failures.extend(demands::miscounts(grid));
        failures.extend(is_won.then(|| demands::too_short(grid)).flatten());
    }
    (played, failures)
}

fn by_search(grid: &Grid, must_obey: bool, effort: Effort, job: &Job) -> (Played, Vec<Failure>) {
    let search = Search::new(grid, effort);
    let survey = search.survey();
    let Attempt { played, shortest } = search.play(survey.as_ref(), job);
    if !must_obey {
        return (played, Vec::new());
    }
    let mut failures = demands::miscounts(grid);
    failures.extend(layout::failures(grid));
    failures.extend(demands::of_survey(grid, survey.as_ref()));
    if played.outcome == Outcome::Finished {
        let definition = &grid.definition;
        let least = shortest.unwrap_or_else(|| search::at_least(grid, definition.min_route));
        failures.extend(demands::short_by(grid, least));
        failures.extend(definition.later.max_route.and_then(|most| {
            let steps = rules::run(grid, &played.inputs, |_, _| {}).world.steps;
            Failure::unless_within(Demand::MaxRoute, steps as usize, [0, most as usize])
        }));
    }
    (played, failures)
}
