//! How every island lies to the way from start to end.

use super::dungeon::{Dungeon, Island, Role};
use crate::kit::search::{self, WayToRoot, way_back};

pub struct Routes {
    /// The main path, or the shortest way if an edited file has broken that. Empty if the bridges
    /// do not lead to the end at all.
    pub route: Vec<usize>,
    /// One for each island; `None` if it is cut off from the route.
    pub ways_to_roots: Vec<Option<WayToRoot>>,
}

impl Routes {
    pub fn of(dungeon: &Dungeon) -> Self {
        let (start, end) = (dungeon.find(Role::Start), dungeon.find(Role::End));
        let way = |is_open: fn(&Island) -> bool| {
            let ways_to_roots = ways_to_roots(dungeon, &[end], is_open);
            ways_to_roots[start].map(|_| way_back(&ways_to_roots, start).collect::<Vec<_>>())
        };
        let route = way(|island| island.role != Role::Side).or_else(|| way(|_| true));
        let route = route.unwrap_or_default();
        Self { ways_to_roots: ways_to_roots(dungeon, &route, |_| true), route }
    }

    /// From this island to the route, both included.
    pub fn way_back(&self, island: usize) -> impl Iterator<Item = usize> {
        way_back(&self.ways_to_roots, island)
    }

    /// How far along the route an island lies, or branches off: from 0 up to, but without, 1.
    pub fn progress(&self, island: usize) -> f32 {
        self.ways_to_roots[island]
            .map_or(0.0, |way_to_root| way_to_root.root as f32 / self.route.len() as f32)
    }

    /// The bridges that close a way round some part of the route.
    pub fn bypasses(&self, dungeon: &Dungeon) -> impl Iterator<Item = [usize; 2]> {
        let is_bypass = |ends: &[usize; 2]| match ends.map(|end| self.ways_to_roots[end]) {
            [Some(a), Some(b)] => a.root != b.root && a.distance + b.distance > 0,
            _ => false,
        };
        dungeon.bridges.iter().copied().filter(is_bypass)
    }
}

/// Breadth-first search from `roots`, over the islands that are open.
pub fn ways_to_roots(
    dungeon: &Dungeon,
    roots: &[usize],
    is_open: fn(&Island) -> bool,
) -> Vec<Option<WayToRoot>> {
    let islands = &dungeon.islands;
    search::ways_to_roots(islands.len(), roots, |island| {
        islands[island].links.iter().copied().filter(|&next| is_open(&islands[next]))
    })
}
