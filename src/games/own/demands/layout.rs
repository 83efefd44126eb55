//! The demands that a level's plan shows to be met or not, without play.

use std::collections::VecDeque;

use super::rooms::Found;
use super::{Demand, Failure};
use crate::games::own::definition::Role;
use crate::games::own::grid::{Flood, Grid, STRAIGHT};
use crate::games::own::player::search::moves::{Moves, first_entry};
use crate::games::own::rules::things::Entry;
use crate::kit::rect::Rect;

pub fn failures(grid: &Grid) -> Vec<Failure> {
    let found = Found::in_level(grid);
    let is_crowded = |&cell: &usize| {
        !found.is_drawn(cell) && grid.beside(cell).any(|other| grid.role(other) == Role::Enemy)
    };
    let failures = [
        Failure::at(Demand::SafeStart, dangers_near_the_start(grid)),
        Failure::at(Demand::EnemiesApart, grid.with_role(Role::Enemy).filter(is_crowded)),
        Failure::at(Demand::CorridorWidth, narrows(grid, &found)),
        Failure::at(Demand::NoSkippedLock, skipped_locks(grid)),
        too_few_fights(grid),
    ];
    failures.into_iter().flatten().collect()
}

pub fn too_few_fights(grid: &Grid) -> Option<Failure> {
    let least = grid.definition.later.min_fights?;
    Failure::unless_within(Demand::Fights, fewest_fights(grid)?, [least, usize::MAX])
}

/// Steps from the start, through doors and over dangers.
pub fn steps_from_start(grid: &Grid) -> Flood {
    grid.flood([grid.start()], |cell| grid.role(cell) != Role::Solid)
}

pub fn dangers_near_the_start(grid: &Grid) -> Vec<usize> {
    let Some(steps) = grid.definition.later.safe_start else { return Vec::new() };
    let flood = steps_from_start(grid);
    let near = flood.order.iter().copied().take_while(|&cell| flood.distance[cell] <= steps);
    near.filter(|&cell| matches!(grid.role(cell), Role::Enemy | Role::Deadly)).collect()
}

/// The cells that lie in no open square of the corridor's width, and are no doorway.
pub fn narrows(grid: &Grid, found: &Found) -> Vec<usize> {
    let Some(width) = grid.definition.later.corridor_width.filter(|&width| width > 1) else {
        return Vec::new();
    };
    let is_open = |(x, y)| grid.role_at(x, y).is_some_and(|role| !role.is_barrier());
    let mut is_wide = vec![false; grid.cells.len()];
    let squares = Rect::new(0, 0, grid.width, grid.height).squares();
    let squares = squares.map(|(x, y)| Rect::new(x, y, width, width));
    let wide = squares.filter(|square| square.squares().all(is_open));
    for area in wide.chain(found.areas.iter().copied()) {
        area.squares().filter_map(|(x, y)| grid.at(x, y)).for_each(|cell| is_wide[cell] = true);
    }
    let is_a_doorway = |cell: usize| {
        let leads_on = |heading| {
            grid.ahead(cell, heading).is_some_and(|next| is_wide[next] && is_open(grid.place(next)))
        };
        leads_on((1, 0)) && leads_on((-1, 0)) || leads_on((0, 1)) && leads_on((0, -1))
    };
    let is_narrow =
        |&cell: &usize| !is_wide[cell] && is_open(grid.place(cell)) && !is_a_doorway(cell);
    grid.all().filter(is_narrow).collect()
}

/// The locks of which both sides can be reached while they stay shut. With physics, gravity is left
/// out, so that no jump, however skilful, gets round one.
fn skipped_locks(grid: &Grid) -> Vec<usize> {
    let definition = &grid.definition;
    let switches = definition.with_role(Role::Switch).fold(0, |all, tile| all | 1 << tile);
    let is_a_lock = |&cell: &usize| grid.tile(cell).needs & switches == 0;
    let locks = Vec::from_iter(grid.with_role(Role::Door).filter(is_a_lock));
    let is_alone = |lock: usize| grid.tile(lock).needs & definition.spent != 0;
    let top = |lock: usize| {
        let up = |&cell: &usize| grid.continues_a_door(cell).then(|| cell - grid.width as usize);
        std::iter::successors(Some(lock), up).last()
    };
    // A key that is kept opens all its doors at once, so they are shut together.
    let group = |lock: usize| (grid.tile(lock).needs, top(lock).filter(|_| is_alone(lock)));
    let mut sorted = locks.clone();
    sorted.sort_by_key(|&lock| group(lock));

    let is_by_cells = definition.is_side_view() && definition.gait.is_none() && !locks.is_empty();
    let (jumps, mut skipped) = (is_by_cells.then(|| Moves::of(grid)), Vec::new());
    for shut in sorted.chunk_by(|&a, &b| group(a) == group(b)) {
        let is_reached = match &jumps {
            Some(moves) => reached_by(moves, grid, shut),
            None => reached(grid, shut),
        };
        let is_skipped = |&lock: &usize| {
            let is_a_side = |&cell: &usize| !grid.role(cell).is_barrier() && !shut.contains(&cell);
            let sides = Vec::from_iter(grid.beside(lock).filter(is_a_side));
            !sides.is_empty() && sides.iter().all(|&side| is_reached[side])
        };
        skipped.extend(shut.iter().copied().filter(is_skipped));
    }
    skipped
}

fn reached_by(moves: &Moves, grid: &Grid, shut: &[usize]) -> Vec<bool> {
    let open = moves.joined_by(|step| !moves.touches(step).any(|cell| shut.contains(&cell)));
    let mut is_reached = vec![false; grid.cells.len()];
    let stances = moves.stances.iter().zip(open.reached_from([0]));
    stances.for_each(|(stance, is_there)| is_reached[stance.cell] |= is_there);
    is_reached
}

fn reached(grid: &Grid, shut: &[usize]) -> Vec<bool> {
    let (mut is_reached, mut waiting) = (vec![false; grid.cells.len()], vec![grid.start()]);
    shut.iter().chain(&waiting).for_each(|&cell| is_reached[cell] = true);
    while let Some(cell) = waiting.pop() {
        for heading in STRAIGHT {
            let Some(next) = grid.ahead(cell, heading).filter(|&next| !is_reached[next]) else {
                continue;
            };
            // An enemy is no wall: in the designer's game it may be beaten.
            let entry = first_entry(grid, next, heading);
            if entry == Entry::Entered || entry == Entry::Lost && grid.role(next) == Role::Enemy {
                is_reached[next] = true;
                waiting.push(next);
            }
        }
    }
    is_reached
}

/// The enemies that stand on every way to the goal. `None` if there is no way.
fn fewest_fights(grid: &Grid) -> Option<usize> {
    let (goal, mut is_done) = (grid.goal()?, vec![false; grid.cells.len()]);
    let mut waiting = VecDeque::from([(grid.start(), 0)]);
    while let Some((cell, fights)) = waiting.pop_front() {
        if cell == goal {
            return Some(fights);
        }
        if std::mem::replace(&mut is_done[cell], true) {
            continue;
        }
        for heading in STRAIGHT {
            let is_open = |&next: &usize| first_entry(grid, next, heading) == Entry::Entered;
            match grid.ahead(cell, heading).filter(is_open) {
                Some(next) if grid.role(next) == Role::Enemy => {
                    waiting.push_back((next, fights + 1))
                }
                Some(next) => waiting.push_front((next, fights)),
                None => {}
            }
        }
    }
    None
}
