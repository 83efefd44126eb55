//! The start and the goal of a level that has none of its own.
//!
//! They are not stored in a designer's project, so they follow from the roles of the other cells
//! alone, and come out the same when the level is read back.

use super::definition::Role;
use super::grid::{Flood, Grid};
use super::player::search::moves::{Move, Moves};
use crate::kit::digraph::Digraph;

/// Where the hero can get to from the start, with every door open.
pub struct Reach {
    moves: Moves,
    /// For each cell, the moves that it takes to be in it, or [`Flood::FAR`].
    pub steps: Vec<i32>,
    /// For each stance, whether a sure way leads to it.
    is_reached: Vec<bool>,
}

impl Reach {
    pub fn of(grid: &Grid) -> Self {
        let (moves, mut steps) = (Moves::of(grid), vec![Flood::FAR; grid.cells.len()]);
        let (mut is_reached, mut waiting) = (vec![false; moves.stances.len()], vec![(0, 0)]);
        (is_reached[0], steps[grid.start()]) = (true, 0);
        let mut done = 0;
        while let Some(&(stance, count)) = waiting.get(done) {
            done += 1;
            for step in moves.all[moves.from(stance)].iter().filter(|it| it.is_sure()) {
                for cell in moves.touches(step).chain([moves.stances[step.to as usize].cell]) {
                    steps[cell] = steps[cell].min(count + 1);
                }
                if !std::mem::replace(&mut is_reached[step.to as usize], true) {
                    waiting.push((step.to, count + 1));
                }
            }
        }
        Self { moves, steps, is_reached }
    }

    pub fn has(&self, cell: usize) -> bool {
        self.steps[cell] != Flood::FAR
    }

    /// The plain ground that is reached, in reading order.
    pub fn footholds(&self, grid: &Grid) -> Vec<usize> {
        grid.all().filter(|&cell| self.has(cell) && is_a_foothold(grid, cell)).collect()
    }

    /// For each cell, whether the hero can rest there with no way on to `goal`.
    pub fn stranded_from(&self, goal: usize) -> Vec<bool> {
        let Self { moves, .. } = self;
        let backward = moves.all.iter().filter(|it| it.is_sure()).map(|it: &Move| (it.to, it.from));
        let there = moves.stances.iter().zip(0..).filter(|(it, _)| it.cell == goal).map(|it| it.1);
        let can_win = Digraph::new(moves.stances.len(), backward).reached_from(there);
        let mut is_stranded = vec![false; self.steps.len()];
        for ((stance, can_win), is_reached) in
            moves.stances.iter().zip(can_win).zip(&self.is_reached)
        {
            is_stranded[stance.cell] |= stance.is_a_rest && *is_reached && !can_win;
        }
        is_stranded
    }

    /// The foothold that takes the most moves.
    pub fn farthest(&self, grid: &Grid) -> Option<usize> {
        self.footholds(grid).into_iter().max_by_key(|&cell| self.steps[cell])
    }
}

/// Whether it is plain, and the hero can stand in it.
pub fn is_a_foothold(grid: &Grid, cell: usize) -> bool {
    let ((x, y), definition) = (grid.place(cell), &grid.definition);
    let is_clear =
        |(east, up)| grid.role_at(x + east, y - up).is_none_or(|role| !role.is_barrier());
    let (elbow, head) = (definition.elbow_room(), definition.headroom());
    grid.role(cell) == Role::Open
        && !grid.tile(cell).is_a_prop()
        && !grid.is_fixed(cell)
        && (!definition.is_side_view()
            || matches!(grid.role_at(x, y + 1), Some(Role::Solid | Role::Platform))
                && (-elbow..=elbow)
                    .flat_map(|east| (0..head).map(move |up| (east, up)))
                    .all(is_clear))
}

/// The open spaces of a level, heedless of gravity.
pub fn spaces(grid: &Grid, is_open: impl Fn(Role) -> bool) -> Vec<Vec<usize>> {
    let (mut is_done, mut spaces) = (vec![false; grid.cells.len()], Vec::new());
    for first in grid.all() {
        let (mut waiting, mut space) = (vec![first], Vec::new());
        while let Some(cell) = waiting.pop() {
            if is_open(grid.role(cell)) && !std::mem::replace(&mut is_done[cell], true) {
                space.push(cell);
                waiting.extend(grid.beside(cell));
            }
        }
        spaces.extend((!space.is_empty()).then_some(space));
    }
    spaces
}

/// The space that is played in: the start's, or the one with the most things, or the largest.
pub fn home(grid: &Grid) -> Vec<usize> {
    let merit = |space: &Vec<usize>| {
        // A goal is left out, since it may be one that was supplied.
        let is_a_thing =
            |&&cell: &&usize| grid.holds_an_entity(cell) && grid.role(cell) != Role::Goal;
        let has_start = space.iter().any(|&cell| grid.role(cell) == Role::Start);
        (has_start, space.iter().filter(is_a_thing).count(), space.len())
    };
    spaces(grid, |role| !role.is_barrier()).into_iter().max_by_key(merit).unwrap_or_default()
}

/// The leftmost foothold of the home space. In a side view, it is the first of a few along the
/// level from which nearly as much is reached as from any of them.
pub fn usual_start(grid: &Grid) -> Option<usize> {
    let mut footholds = home(grid);
    footholds.retain(|&cell| is_a_foothold(grid, cell));
    footholds.sort_by_key(|&cell| (grid.place(cell).0, -grid.place(cell).1));
    if !grid.definition.is_side_view() {
        let is_roomy = |&&cell: &&usize| {
            grid.beside(cell).filter(|&it| !grid.role(it).is_barrier()).count() == 4
        };
        return footholds.iter().find(is_roomy).or(footholds.first()).copied();
    }
    let (mut trial, mut best) = (grid.clone(), None::<(usize, usize)>);
    for &cell in footholds.iter().step_by(footholds.len().div_ceil(4).max(1)) {
        let ground = std::mem::replace(&mut trial.cells[cell], grid.definition.start);
        let reached = Reach::of(&trial).footholds(&trial).len() + 1;
        trial.cells[cell] = ground;
        if best.is_none_or(|(most, _)| 4 * reached > 5 * most) {
            best = Some((reached, cell));
        }
        if 5 * reached >= 4 * footholds.len() {
            break;
        }
    }
    best.map(|(_, cell)| cell)
}

/// Puts in whichever end is lacking, if there is a place for it. Says whether each was lacking.
pub fn supply(grid: &mut Grid) -> [bool; 2] {
    let definition = grid.definition.clone();
    let lacks_start = grid.find(definition.start).is_none();
    if let Some(cell) = lacks_start.then(|| usual_start(grid)).flatten() {
        grid.cells[cell] = definition.start;
    }
    let lacking_goal = definition.goal.filter(|_| grid.goal().is_none());
    if let Some(goal) = lacking_goal.filter(|_| grid.find(definition.start).is_some()) {
        let anywhere = || grid.all().rfind(|&cell| is_a_foothold(grid, cell));
        if let Some(cell) = Reach::of(grid).farthest(grid).or_else(anywhere) {
            grid.cells[cell] = goal;
        }
    }
    [lacks_start, lacking_goal.is_some()]
}
