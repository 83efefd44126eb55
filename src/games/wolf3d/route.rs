//! Whether an exit can be reached, and by pushing which walls. Enemies count as beaten.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::codes::{Keys, Tile};
use super::grid::{Cell, Direction, Grid};
use super::map::Map;
use super::rules::{Course, Space};
use super::search::{UNREACHED, distances};
use crate::kit::job::Job;

/// Bounds the memory that a map full of pushwalls can take.
const MOST_NODES: usize = 500_000;
/// What a push into unreached floor promises, in cells of reach.
const BREAKTHROUGH: usize = 100;

/// A pushwall, and the way that it slides.
pub type Push = (Cell, Direction);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Route {
    /// Take every key within reach, and push these walls these ways, in order.
    Pushing(Vec<Push>),
    /// Every arrangement of the pushwalls was tried.
    None,
    /// There are more arrangements than the budget allows.
    Unknown,
}

/// Where things stand when a search begins.
#[derive(Clone)]
pub struct Situation {
    pub spaces: Grid<Space>,
    pub place: Cell,
    pub keys: Keys,
}

/// Tries at most `budget` arrangements of the pushwalls, those that open up the most first.
pub fn find(map: &Map, first: &Situation, budget: usize, job: &Job) -> Route {
    let reaches_exit = |steps: &Grid<u16>| {
        steps.cells_where(|steps| steps != UNREACHED).any(|cell| map.is_exit(cell))
    };
    let unbarred =
        first.spaces.map(|space| if space == Space::Pushwall { Space::Open } else { space });
    if !reaches_exit(&Situation { spaces: unbarred, ..*first }.explore(map)) {
        return Route::None;
    }

    let mut tree = vec![Node { last_push: None, keys: first.keys }];
    let (mut open, mut tried) = (BinaryHeap::from([(0, 0)]), FxHashSet::default());
    for _ in 0..budget {
        let Some((_, node)) = open.pop() else { return Route::None };
        let mut pushes = pushes_to(&tree, node);
        let mut situation = Situation { keys: tree[node].keys, ..first.clone() };
        pushes.iter().for_each(|&(wall, way)| situation.push(wall, way));
        let steps = situation.explore(map);
        if reaches_exit(&steps) {
            return Route::Pushing(pushes);
        } else if job.is_cancelled() || tree.len() > MOST_NODES {
            break;
        }

        pushes.sort_unstable();
        let whereabouts = steps.cells_where(|steps| steps != UNREACHED).next();
        if !tried.insert((pushes, whereabouts, situation.keys)) {
            continue;
        }
        let reach = steps.count(|steps| steps != UNREACHED);
        for (wall, way) in situation.possible_pushes(&steps) {
            let breaks_through = steps[wall.step(way)] == UNREACHED;
            open.push((reach + BREAKTHROUGH * usize::from(breaks_through), tree.len()));
            tree.push(Node { last_push: Some((node, (wall, way))), keys: situation.keys });
        }
    }
    Route::Unknown
}

/// Its pushes stand for a situation, which would take a thousand times the room.
struct Node {
    /// With the node that it was made from.
    last_push: Option<(usize, Push)>,
    keys: Keys,
}

fn pushes_to(tree: &[Node], node: usize) -> Vec<Push> {
    let back = std::iter::successors(tree[node].last_push, |&(parent, _)| tree[parent].last_push);
    let mut pushes: Vec<Push> = back.map(|(_, push)| push).collect();
    pushes.reverse();
    pushes
}

impl Situation {
    pub fn at_start(course: &Course) -> Self {
        Self { spaces: course.spaces.clone(), place: course.start.0, keys: Keys::default() }
    }

    /// Takes every key within reach, and gives the steps to all that is then within reach.
    pub fn explore(&mut self, map: &Map) -> Grid<u16> {
        loop {
            let steps =
                distances([self.place], |cell| is_passable(map, &self.spaces, self.keys, cell));
            let found = steps
                .cells_where(|steps| steps != UNREACHED)
                .filter_map(|cell| map.thing(cell).key());
            let keys = found.fold(self.keys, Keys::with);
            if std::mem::replace(&mut self.keys, keys) == keys {
                return steps;
            }
        }
    }

    /// For one who can reach what `steps` reaches.
    pub fn possible_pushes(&self, steps: &Grid<u16>) -> impl Iterator<Item = Push> {
        let walls = self.spaces.cells_where(|space| space == Space::Pushwall);
        walls.flat_map(|wall| Direction::ALL.map(|way| (wall, way))).filter(|&(wall, way)| {
            steps[wall.step(way.opposite())] != UNREACHED
                && self.spaces[wall.step(way)] == Space::Open
        })
    }

    pub fn push(&mut self, wall: Cell, way: Direction) {
        let (near, far) = (wall.step(way), wall.step(way).step(way));
        let rest = if self.spaces[far] == Space::Open { far } else { near };
        (self.spaces[wall], self.spaces[rest]) = (Space::Open, Space::Wall);
        self.place = wall.step(way.opposite());
    }
}

/// Whether one who holds these keys can walk through the cell, opening it if it is a door.
pub fn is_passable(map: &Map, spaces: &Grid<Space>, keys: Keys, cell: Cell) -> bool {
    match spaces[cell] {
        Space::Open => true,
        Space::Door => matches!(map.tile(cell), Tile::Door(kind) if kind.opens_with(keys)),
        _ => false,
    }
}
