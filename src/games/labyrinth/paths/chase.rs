//! A short A* search, for enemies that are after something that moves.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{STRIDE, Step, Terrain};
use crate::games::labyrinth::space::Voxel;

/// About two rooms' worth of floor.
const MOST_PLACES: usize = 200;

/// The first step toward `goal`, or toward the nearest place to it that was found.
pub fn first_step(terrain: Terrain, from: Voxel, goal: Voxel) -> Option<Step> {
    let estimate = |place: Voxel| (place.corner().distance(goal.corner()) * STRIDE as f32) as u32;
    let mut known = FxHashMap::with_capacity_and_hasher(2 * MOST_PLACES, FxBuildHasher);
    let mut frontier = BinaryHeap::with_capacity(2 * MOST_PLACES);
    let mut nearest = (estimate(from), None);
    frontier.push(Reverse(u64::from(packed(from))));
    known.insert(packed(from), Visit { cost: 0, first: None, is_done: false });

    for _ in 0..MOST_PLACES {
        let Some(Reverse(entry)) = frontier.pop() else { break };
        let Some(visit) = known.get_mut(&(entry as u32)).filter(|it| !it.is_done) else { continue };
        visit.is_done = true;
        let (place, Visit { cost, first, .. }) = (unpacked(entry as u32), *visit);
        if estimate(place) < nearest.0 {
            nearest = (estimate(place), first);
        }
        if place == goal {
            break;
        }
        terrain.steps(place, |step| {
            let cost = cost + step.cost;
            let old = known.entry(packed(step.to)).or_insert(Visit {
                cost: u32::MAX,
                first,
                is_done: false,
            });
            if cost < old.cost {
                *old = Visit { cost, first: first.or(Some(step)), is_done: false };
                let promise = u64::from(cost + estimate(step.to));
                frontier.push(Reverse(promise << 32 | u64::from(packed(step.to))));
            }
        });
    }
    nearest.1
}

#[derive(Clone, Copy)]
struct Visit {
    cost: u32,
    first: Option<Step>,
    /// Whether its steps have been taken since its cost last fell.
    is_done: bool,
}

/// One number that sorts as the place does. No level has a side of 1,024 voxels.
fn packed(Voxel { x, y, z }: Voxel) -> u32 {
    (x << 20 | y << 10 | z) as u32
}

fn unpacked(bits: u32) -> Voxel {
    [20, 10, 0].map(|shift| (bits >> shift & 1023) as i32).into()
}
