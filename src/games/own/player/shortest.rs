//! How few steps a win can take under the rules of release 1.0. Every figure here is a lower bound,
//! and exact where that is cheap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::{Hero, World};

/// The needed pickups whose order is searched. Any others are taken as free.
pub const MOST_TRACKED: usize = 7;
const MOST_STATES: usize = 40_000;

/// A number of steps that no win undercuts. The work stops on reaching `enough`.
pub fn at_least(grid: &Grid, enough: u32) -> u32 {
    let definition = &grid.definition;
    let Some((start, goal)) = grid.find(definition.start).zip(grid.goal()) else {
        return 0;
    };
    let needed = grid.needed();
    let mut bound = grid.apart(start, goal) as u32;
    if bound < enough {
        bound = bound.max(spanning_tree(grid, &[&needed[..], &[start, goal]].concat()));
    }
    if bound < enough {
        bound = bound.max(searched(grid, &spread(grid, needed, [start, goal]), enough));
    }
    bound
}

/// A win is a walk through all the stops, which is no shorter than the least tree that joins them.
pub fn spanning_tree(grid: &Grid, stops: &[usize]) -> u32 {
    let flood = grid.flood(stops.iter().copied(), |cell| grid.is_safe(cell, !0));
    let number = |cell| stops.iter().position(|&stop| stop == cell).unwrap_or(0);
    let links = flood.links(grid, stops.len(), number);
    links.iter().map(|&[a, b]| (flood.distance[a] + flood.distance[b] + 1) as u32).sum()
}

/// The pickups that lie furthest from each other and from the ends, as these cost most steps.
pub fn spread(grid: &Grid, mut needed: Vec<usize>, ends: [usize; 2]) -> Vec<usize> {
    if needed.len() <= MOST_TRACKED {
        return needed;
    }
    let mut chosen = ends.to_vec();
    for _ in 0..MOST_TRACKED {
        let flood = grid.flood(chosen.iter().copied(), |cell| grid.is_safe(cell, !0));
        needed.sort_by_key(|&cell| flood.distance[cell]);
        chosen.extend(needed.pop());
    }
    chosen.split_off(ends.len())
}

/// The shortest way through the tracked pickups to the goal, or how far the search had come.
fn searched(grid: &Grid, tracked: &[usize], enough: u32) -> u32 {
    let mut bits = vec![0u8; grid.cells.len()];
    tracked.iter().enumerate().for_each(|(number, &cell)| bits[cell] = 1 << number);
    let all = ((1u32 << tracked.len()) - 1) as u8;

    let mut states: Vec<(Hero, u8)> = vec![(World::new(grid).hero, 0)];
    let (mut waiting, mut seen) = (BinaryHeap::from([Reverse((0, 0))]), FxHashSet::default());
    let mut best = enough;
    while let Some(Reverse((steps, number))) = waiting.pop() {
        if steps >= best || seen.len() == MOST_STATES {
            return best.min(steps);
        }
        let (hero, held) = states[number];
        if !seen.insert((hero.pose(grid), hero.keys, held)) {
            continue;
        }
        for &input in hero.choices(grid) {
            let (mut steps, mut held) = (steps, held);
            let next = hero.after(grid, input, |cell| {
                (steps, held) = (steps + 1, held | bits[cell]);
                if held == all && grid.role(cell) == Role::Goal {
                    best = best.min(steps);
                }
            });
            if !next.is_lost && !seen.contains(&(next.pose(grid), next.keys, held)) {
                waiting.push(Reverse((steps, states.len())));
                states.push((next, held));
            }
        }
    }
    best
}
