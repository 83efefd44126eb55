//! A short A* search, for enemies that are after something that moves.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{STRIDE, Step, Terrain};
use crate::games::labyrinth::space::Voxel;

/// About two rooms' worth of floor.
const MOST_PLACES: usize = 200;

/// The first step toward `goal`, or toward the nearest place to it that was found.
pub fn first_step(terrain: Terrain, from: Voxel, goal: Voxel) -> Option<Step> {
    let estimate = |place: Voxel| (place.corner().distance(goal.corner()) * STRIDE as f32) as u32;
    let mut known: FxHashMap<Voxel, (u32, Option<Step>)> = FxHashMap::default();
    let mut frontier = BinaryHeap::from([Reverse((0, from))]);
    let mut nearest = (estimate(from), None);
    known.insert(from, (0, None));

    for _ in 0..MOST_PLACES {
        let Some(Reverse((_, place))) = frontier.pop() else { break };
        let (cost, first) = known[&place];
        if estimate(place) < nearest.0 {
            nearest = (estimate(place), first);
        }
        if place == goal {
            break;
        }
        terrain.steps(place, |step| {
            let cost = cost + step.cost;
            if known.get(&step.to).is_none_or(|&(old, _)| cost < old) {
                known.insert(step.to, (cost, first.or(Some(step))));
                frontier.push(Reverse((cost + estimate(step.to), step.to)));
            }
        });
    }
    nearest.1
}
