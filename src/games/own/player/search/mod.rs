//! The computer player for every rule of a definition.
//!
//! `moves` finds how the hero gets about, `route` the order in which to change things, and `pilot`
//! plays that order through the real rules. `survey` looks at all other orders.

mod flights;
pub mod moves;
mod pilot;
pub mod pushing;
mod route;
pub mod survey;
#[cfg(test)]
mod tests;

use self::moves::{Moves, is_a_danger};
use self::pushing::Pushing;
use self::route::{Aim, Course, opens_ways};
use self::survey::Survey;
use super::{Played, shortest};
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::things::{Setup, Things};
use crate::kit::job::Job;
use crate::model::level::{Effort, Outcome};

/// Moves that a quick search may look at.
const QUICK_BUDGET: usize = 8_000_000;
const THOROUGH_BUDGET: usize = 100_000_000;
/// So many times fewer are played by the pilot, or kept by the survey.
const PILOT_SHARE: usize = 600;
const SURVEY_SHARE: usize = 40;

pub struct Search<'a> {
    grid: &'a Grid,
    setup: Setup,
    moves: Moves,
    budget: usize,
}

pub struct Attempt {
    pub played: Played,
    /// The steps of the shortest win, if that is the one that was played.
    pub shortest: Option<u32>,
}

impl<'a> Search<'a> {
    pub fn new(grid: &'a Grid, effort: Effort) -> Self {
        let usual = if effort == Effort::Quick { QUICK_BUDGET } else { THOROUGH_BUDGET };
        let moves = Moves::of(grid);
        Self { grid, setup: Setup::new(grid), budget: usual + 100 * moves.all.len(), moves }
    }

    /// For trying many levels, of which only the easy ones matter.
    #[cfg(feature = "cli")]
    pub fn hasty(self) -> Self {
        Self { budget: self.budget / 12, ..self }
    }

    /// `None` if there are too many orders of play to look at.
    pub fn survey(&self) -> Option<Survey> {
        survey::of(&self.course(), self.budget / SURVEY_SHARE)
    }

    pub fn play(&self, survey: Option<&Survey>, job: &Job) -> Attempt {
        let (grid, course) = (self.grid, self.course());
        let is_needed = |&cell: &usize| {
            grid.role(cell) == Role::Goal || grid.definition.is_needed(grid.cells[cell])
        };
        let is_hopeless = survey.is_some_and(|survey| survey.out_of_reach.iter().any(is_needed));
        let budget = if is_hopeless { self.budget / 50 } else { self.budget };
        let is_quick_to_find = grid.definition.gait.is_none() && course.first.crates.is_empty();
        let wants_shortest = grid.definition.is_a_puzzle()
            || grid.definition.later.max_route.is_some() && is_quick_to_find;
        let shortest = (wants_shortest && !is_hopeless)
            .then(|| course.search(Aim::ShortestWin { enough: u32::MAX }, budget, job))
            .filter(|route| route.is_won || route.is_exhausted);
        let steps = shortest.as_ref().filter(|route| route.is_won).map(|route| route.at_least);
        let route = shortest.unwrap_or_else(|| course.search(Aim::AnyWin, budget, job));

        let (inputs, is_won) = pilot::fly(
            &course,
            &route.legs,
            self.budget / PILOT_SHARE + self.moves.stances.len(),
            job,
        );
        let outcome = match is_won {
            true => Outcome::Finished,
            false if is_hopeless || route.is_exhausted => Outcome::Blocked,
            false => Outcome::GaveUp,
        };
        Attempt { played: Played { outcome, inputs }, shortest: steps }
    }

    /// The states that are looked at on the way to the shortest win.
    pub fn effort_to_solve(&self) -> usize {
        let aim = Aim::ShortestWin { enough: u32::MAX };
        self.course().search(aim, self.budget, &Job::default()).states
    }

    /// The level as it is, but for the pickups that help with nothing.
    fn course(&self) -> Course<'_> {
        let Self { grid, setup, moves, .. } = self;
        let matters = |cell: usize| {
            opens_ways(grid, cell)
                || is_a_danger(grid, cell)
                || grid.definition.is_needed(grid.cells[cell])
                || grid.tile(cell).traits.heals > 0
        };
        let (matters, first) = (grid.all().map(matters).collect(), Things::new(grid, setup));
        let pushing = (!setup.targets.is_empty()).then(|| Pushing::new(grid, &setup.targets));
        Course { grid, setup, moves, matters, first, pushing }
    }
}

/// A number of steps that no win undercuts. The work stops on reaching `enough`.
pub fn at_least(grid: &Grid, enough: u32) -> u32 {
    if enough == 0 {
        return 0;
    }
    let has_physics = grid.definition.gait.is_some();
    let moves = if has_physics { Moves::floating(grid) } else { Moves::of(grid) };
    let search = Search { grid, setup: Setup::new(grid), moves, budget: QUICK_BUDGET };
    let (needed, ends) = (grid.needed(), [grid.start(), grid.goal().unwrap_or(grid.start())]);

    // Every win of the level wins this too: nothing hurts, and the goal waits for few pickups.
    let bound = |pushes: bool| {
        let mut course = search.course();
        course.matters = grid.all().map(|cell| opens_ways(grid, cell)).collect();
        let tracked = shortest::spread(grid, needed.clone(), ends);
        tracked.iter().for_each(|&cell| course.matters[cell] = true);
        course.first.lacking = tracked.len();
        if !pushes {
            course.first.crates.clear();
            course.pushing = None;
        }
        // Outside a puzzle, pushes are a small part of the way, and would take most of the time.
        let budget = if pushes && !grid.definition.is_a_puzzle() {
            search.budget / 100
        } else {
            search.budget
        };
        let route = course.search(Aim::ShortestWin { enough }, budget, &Job::default());
        if route.is_exhausted { enough } else { route.at_least }
    };
    let hurts = |cell| grid.definition.damage(grid.tile(cell)).is_some();
    let is_walked = !has_physics && !grid.with_role(Role::Deadly).any(hurts);
    let mut steps = 0;
    if needed.len() > shortest::MOST_TRACKED && is_walked && grid.goal().is_some() {
        steps = shortest::spanning_tree(grid, &[&needed[..], &ends].concat());
    }
    if steps < enough && grid.goal().is_some() {
        steps = steps.max(bound(false));
    }
    if steps < enough && !search.setup.targets.is_empty() {
        steps = steps.max(bound(true));
    }
    steps
}
