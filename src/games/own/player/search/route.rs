//! The search over whole states. It goes from one change to the next: a key taken, a door
//! unlocked, a fight, a push. The walk between two changes is one flood over the level's moves.

use std::cmp::Reverse;
use std::collections::hash_map::Entry as Slot;
use std::collections::{BinaryHeap, VecDeque};

use rustc_hash::FxHashMap;

use super::moves::{Move, Moves};
use super::pushing::Pushing;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::things::{Entry, Setup, Things};
use crate::kit::digraph::Digraph;
use crate::kit::job::Job;

/// What a gain is worth in steps, to a search for any win. It outweighs every walk.
const GAIN: i64 = 1 << 20;
/// What a point of health is worth in steps.
const HEALTH: i64 = 12;
/// Such a search looks no further from a state that has so many ways to a needed pickup.
const ENOUGH_GAINS: usize = 24;
/// A state takes as long as so many moves, and this also bounds the memory.
const STATE_WORK: usize = 40;

/// A level under its own rules, or under milder ones.
pub struct Course<'a> {
    pub grid: &'a Grid,
    pub setup: &'a Setup,
    pub moves: &'a Moves,
    /// For each cell, whether what it holds counts. The hero passes the others as if they were floor.
    pub matters: Vec<bool>,
    pub first: Things,
    /// `None` where the targets, if any, need not be covered.
    pub pushing: Option<Pushing>,
}

pub enum Crossing {
    Barred,
    Idle,
    Changed(Things),
    Won,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// It takes the nearest gain first, and goes back on that only when it must.
    AnyWin,
    /// It stops on knowing that no win has fewer steps than this.
    ShortestWin { enough: u32 },
}

/// A walk, and the move that ends it with a change.
pub struct Leg {
    pub things: Things,
    pub last_move: usize,
}

#[derive(Default)]
pub struct Route {
    /// The win, or else the way to the best state.
    pub legs: Vec<Leg>,
    pub is_won: bool,
    /// Whether there was nothing left to try.
    pub is_exhausted: bool,
    /// From a search for the shortest win: no win has fewer steps.
    pub at_least: u32,
    pub states: usize,
}

struct Node {
    /// `None` for a win.
    things: Option<Things>,
    stance: u32,
    steps: u32,
    /// What its gains and its wounds add to its place in the queue.
    bias: i64,
    parent: usize,
    last_move: usize,
}

impl Course<'_> {
    pub fn cross(&self, things: &Things, step: &Move) -> Crossing {
        if step.touches.is_empty() {
            return Crossing::Idle;
        }
        let Self { grid, setup, .. } = self;
        let mut changed: Option<Things> = None;
        for cell in self.moves.touches(step) {
            let now = changed.as_ref().unwrap_or(things);
            if now.has_crate(cell) || self.matters[cell] && !now.is_idle(grid, setup, cell) {
                let next = changed.get_or_insert_with(|| things.clone());
                if next.enter(grid, setup, cell, step.heading()) != Entry::Entered {
                    return Crossing::Barred;
                }
            }
            let may_win = match grid.definition.goal {
                Some(goal) => grid.cells[cell] == goal,
                None => changed.is_some(),
            };
            if may_win && self.is_complete(changed.as_ref().unwrap_or(things)) {
                return Crossing::Won;
            }
        }
        changed.filter(|next| next != things).map_or(Crossing::Idle, Crossing::Changed)
    }

    fn is_complete(&self, things: &Things) -> bool {
        things.lacking == 0 && (self.pushing.is_none() || things.bare_targets(self.setup) == 0)
    }

    fn pushes_left(&self, things: &Things) -> Option<u32> {
        self.pushing.as_ref().map_or(Some(0), |pushing| pushing.at_least(&things.crates))
    }

    /// Whether something that a win needs is out of reach from a stance, even with every door open.
    fn is_cut_off(&self, things: &Things, stance: u32, sure: &Digraph) -> bool {
        let Self { grid, setup, moves, .. } = *self;
        let (is_reached, mut is_touched) =
            (sure.reached_from([stance]), vec![false; grid.cells.len()]);
        let open = moves.all.iter().filter(|step| step.is_sure() && is_reached[step.from as usize]);
        open.flat_map(|step| moves.touches(step)).for_each(|cell| is_touched[cell] = true);
        let lacking = grid.needed().into_iter().filter(|&cell| !things.is_used(setup, cell));
        lacking.chain(grid.goal()).any(|cell| !is_touched[cell])
    }

    /// `budget` is in moves looked at.
    pub fn search(&self, aim: Aim, mut budget: usize, job: &Job) -> Route {
        let first = Some(self.first.clone());
        let mut nodes =
            vec![Node { things: first, stance: 0, steps: 0, bias: 0, parent: 0, last_move: 0 }];
        let mut fewest_steps = FxHashMap::from_iter([((0, self.first.clone()), 0)]);
        let mut waiting = BinaryHeap::from([Reverse((0, 0))]);
        let (mut walks, mut route) = (Walks::new(self.moves), Route::default());
        let (mut best, mut is_whole) = (0, true);
        // After a move with no way back, a state may be hopeless whatever else is gathered.
        let drops = (aim == Aim::AnyWin && self.first.lacking > 1).then(|| {
            let sure = self.moves.joined_by(Move::is_sure);
            (sure.components(), sure)
        });
        let merit = |node: &Node| {
            let bare = node.things.as_ref().map(|things| things.bare_targets(self.setup));
            (Reverse(bare), Reverse(node.bias))
        };

        while let Some(Reverse((priority, number))) = waiting.pop() {
            route.at_least = route.at_least.max(priority.max(0) as u32);
            let Node { stance, steps, bias, .. } = nodes[number];
            let Some(things) = nodes[number].things.clone() else {
                (best, route.is_won) = (number, true);
                break;
            };
            let is_enough = matches!(aim, Aim::ShortestWin { enough } if route.at_least >= enough);
            if is_enough || budget == 0 || job.is_cancelled() {
                is_whole = false;
                break;
            }
            if fewest_steps[&(stance, things.clone())] < steps {
                continue;
            }
            route.states += 1;
            best = if merit(&nodes[number]) > merit(&nodes[best]) { number } else { best };

            let last = nodes[nodes[number].parent].stance;
            if let Some((areas, sure)) = &drops
                && areas[stance as usize] != areas[last as usize]
            {
                budget = budget.saturating_sub(self.moves.all.len());
                if self.is_cut_off(&things, stance, sure) {
                    continue;
                }
            }
            let (ends, is_all) = walks.ends(self, &things, stance, aim, &mut budget);
            is_whole &= is_all;
            for End { last_move, steps: more, after } in ends {
                let (stance, steps) = (self.moves.all[last_move].to, steps + more);
                let mut node =
                    Node { things: None, stance, steps, bias, parent: number, last_move };
                let pushes = after.as_ref().map_or(Some(0), |after| self.pushes_left(after));
                let Some(pushes) = pushes else { continue };
                node.bias += after.as_ref().map_or(-GAIN * GAIN, |after| worth(&things, after));
                if let Some(after) = &after {
                    match fewest_steps.entry((stance, after.clone())) {
                        Slot::Occupied(known) if aim == Aim::AnyWin || *known.get() <= steps => {
                            continue;
                        }
                        slot => *slot.or_default() = steps,
                    }
                }
                let priority = match aim {
                    Aim::AnyWin => i64::from(steps + 8 * pushes) + node.bias,
                    Aim::ShortestWin { .. } => i64::from(steps + pushes),
                };
                waiting.push(Reverse((priority, nodes.len())));
                nodes.push(Node { things: after, ..node });
                budget = budget.saturating_sub(STATE_WORK);
            }
        }

        route.is_exhausted = is_whole && !route.is_won;
        while best != 0 {
            let Node { parent, last_move, .. } = nodes[best];
            route.legs.extend(nodes[parent].things.take().map(|things| Leg { things, last_move }));
            best = parent;
        }
        route.legs.reverse();
        route
    }
}

/// In steps, of which fewer are better.
fn worth(before: &Things, after: &Things) -> i64 {
    let wounds = i64::from(before.health) - i64::from(after.health);
    HEALTH * wounds - if is_a_gain(before, after) { GAIN } else { 0 }
}

fn is_a_gain(before: &Things, after: &Things) -> bool {
    after.lacking < before.lacking
        || after.keys & !before.keys != 0
        || after.has_traded_since(before)
}

/// A change that can be walked to.
struct End {
    last_move: usize,
    steps: u32,
    /// `None` for a win.
    after: Option<Things>,
}

/// Floods that share their memory.
struct Walks {
    steps: Vec<u32>,
    reached: Vec<u32>,
    waiting: VecDeque<(u32, u32)>,
}

impl Walks {
    fn new(moves: &Moves) -> Self {
        let steps = vec![u32::MAX; moves.stances.len()];
        Self { steps, reached: Vec::new(), waiting: VecDeque::new() }
    }

    /// The changes in reach of a state, and whether those are all.
    fn ends(
        &mut self,
        course: &Course,
        things: &Things,
        from: u32,
        aim: Aim,
        budget: &mut usize,
    ) -> (Vec<End>, bool) {
        self.reached.drain(..).for_each(|stance| self.steps[stance as usize] = u32::MAX);
        self.waiting.clear();
        self.reach(from, 0);
        let (mut ends, mut gains) = (Vec::new(), 0);
        while let Some((stance, so_far)) = self.waiting.pop_front() {
            if gains >= ENOUGH_GAINS && aim == Aim::AnyWin {
                return (ends, false);
            }
            if so_far > self.steps[stance as usize] {
                continue;
            }
            let places = course.moves.from(stance);
            *budget = budget.saturating_sub(places.len());
            for (step, last_move) in course.moves.all[places.clone()].iter().zip(places) {
                let steps =
                    so_far + u32::from(if aim == Aim::AnyWin { step.cost } else { step.steps });
                let after = match course.cross(things, step) {
                    _ if !step.is_sure() => continue,
                    Crossing::Barred => continue,
                    Crossing::Idle => {
                        self.reach(step.to, steps);
                        continue;
                    }
                    Crossing::Changed(after) => Some(after),
                    Crossing::Won => None,
                };
                gains += usize::from(after.as_ref().is_some_and(|it| it.lacking < things.lacking));
                ends.push(End { last_move, steps, after });
            }
        }
        // Of two ways to one state, the shorter must be met first.
        ends.sort_by_key(|end| end.steps);
        (ends, true)
    }

    fn reach(&mut self, stance: u32, steps: u32) {
        let known = &mut self.steps[stance as usize];
        if steps < *known {
            self.reached.extend((*known == u32::MAX).then_some(stance));
            *known = steps;
            self.waiting.push_back((stance, steps));
        }
    }
}

/// Whether the cell holds something that a way to the goal may turn on.
pub fn opens_ways(grid: &Grid, cell: usize) -> bool {
    grid.role(cell) == Role::Door || grid.definition.is_key(grid.cells[cell])
}
