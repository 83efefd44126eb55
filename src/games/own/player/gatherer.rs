//! The computer player of release 1.0, which its definitions and generators keep. It goes to the
//! nearest pickup that helps, again and again, and takes back a choice only where a fall has left
//! it with no way to win.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Played;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::{Hero, Input, Phase, World};
use crate::kit::job::Job;
use crate::kit::rules::Status;
use crate::model::level::{Effort, Outcome};

/// A jump counts for so many steps more, so that it walks where walking will do.
const JUMP_COST: u32 = 2;

pub fn play(grid: &Grid, effort: Effort, job: &Job) -> Played {
    let mut second_thoughts = match effort {
        Effort::Quick => 24,
        Effort::Thorough => 2000,
    };
    let mut search = Search { grid, seen: vec![0; 2 * grid.poses()], round: 0, nodes: Vec::new() };
    let mut world = World::new(grid);
    let (mut inputs, mut best) = (Vec::new(), Vec::new());
    // For each leg so far: where its inputs begin, and how many nearer ones were passed over.
    let mut legs: Vec<(usize, usize)> = Vec::new();
    let (mut passed_over, mut most_legs) = (0, 0);
    let outcome = loop {
        if world.status == Status::Finished {
            return Played { outcome: Outcome::Finished, inputs };
        }
        if job.is_cancelled() {
            break Outcome::GaveUp;
        }
        let is_worth_it = passed_over == 0 || search.may_be_won(&world);
        if let Some(leg) = is_worth_it.then(|| search.leg(&world, passed_over)).flatten() {
            legs.push((inputs.len(), std::mem::take(&mut passed_over)));
            for input in leg {
                inputs.extend((world.status == Status::Running).then_some(input));
                world.step(grid, input, |_| {});
            }
            continue;
        }
        if legs.len() >= most_legs {
            (most_legs, best) = (legs.len() + 1, inputs.clone());
        }
        // Without gravity every step can be taken back, so the order never matters.
        let Some((start, passed)) = legs.pop().filter(|_| grid.definition.is_side_view()) else {
            break Outcome::Blocked;
        };
        if second_thoughts == 0 {
            break if search.may_be_won(&World::new(grid)) {
                Outcome::GaveUp
            } else {
                Outcome::Blocked
            };
        }
        (second_thoughts, passed_over, world) = (second_thoughts - 1, passed + 1, World::new(grid));
        inputs.truncate(start);
        inputs.iter().for_each(|&input| world.step(grid, input, |_| {}));
    };
    best.extend(search.toward_goal(&best));
    Played { outcome, inputs: best }
}

struct Search<'a> {
    grid: &'a Grid,
    /// The round in which each pose was last reached: without a gain, and with one.
    seen: Vec<u32>,
    round: u32,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    hero: Hero,
    has_gained: bool,
    has_won: bool,
    from: u32,
    input: Input,
}

impl Search<'_> {
    /// The way to a win, or to a rest after taking something that helps. Passes over the nearest.
    fn leg(&mut self, world: &World, mut pass_over: usize) -> Option<Vec<Input>> {
        let end = self.explore(world, true, |node| {
            let is_end = node.has_won || (node.has_gained && node.hero.phase == Phase::Resting);
            match is_end {
                false => Verdict::GoOn,
                true if pass_over == 0 => Verdict::Found,
                true => {
                    pass_over -= 1;
                    Verdict::Drop
                }
            }
        })?;
        Some(self.inputs_to(end))
    }

    /// From the end of `so_far` to the place of rest that is nearest to the goal.
    fn toward_goal(&mut self, so_far: &[Input]) -> Vec<Input> {
        let (grid, mut world) = (self.grid, World::new(self.grid));
        so_far.iter().for_each(|&input| world.step(grid, input, |_| {}));
        self.explore(
            &world,
            false,
            |node| if node.has_won { Verdict::Drop } else { Verdict::GoOn },
        );
        let goal = grid.goal().unwrap_or(0);
        let resting = (0..self.nodes.len()).filter(|&node| {
            self.nodes[node].hero.phase == Phase::Resting && !self.nodes[node].has_won
        });
        let nearest =
            resting.min_by_key(|&node| grid.apart(self.nodes[node].hero.cell(grid), goal));
        nearest.map_or(Vec::new(), |node| self.inputs_to(node))
    }

    /// False only if the goal or a needed pickup is out of reach, whatever is gathered first.
    fn may_be_won(&self, world: &World) -> bool {
        let grid = self.grid;
        let mut touched = Vec::from_iter(grid.all().map(|cell| world.is_used(cell)));
        let mut keys = world.hero.keys;
        loop {
            let (mut seen, mut waiting) =
                (vec![false; grid.poses()], vec![Hero { keys, ..world.hero }]);
            let keys_before = keys;
            while let Some(hero) = waiting.pop() {
                for &input in hero.choices(grid) {
                    let next = hero.after(grid, input, |cell| touched[cell] = true);
                    keys |= next.keys;
                    if !next.is_lost && !std::mem::replace(&mut seen[next.pose(grid)], true) {
                        waiting.push(next);
                    }
                }
            }
            if keys == keys_before {
                let mut wanted = grid.needed().into_iter().chain(grid.goal());
                return wanted.all(|cell| touched[cell]);
            }
        }
    }

    /// Shows `judge` every state that can be reached, the nearest first, until it finds one.
    fn explore(
        &mut self,
        world: &World,
        minds_gains: bool,
        mut judge: impl FnMut(&Node) -> Verdict,
    ) -> Option<usize> {
        let Self { grid, seen, nodes, .. } = self;
        self.round += 1;
        nodes.clear();
        nodes.push(Node {
            hero: world.hero,
            has_gained: false,
            has_won: false,
            from: 0,
            input: Input::NONE,
        });
        let slot = |node: &Node| 2 * node.hero.pose(grid) + usize::from(node.has_gained);
        let mut waiting = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((cost, number))) = waiting.pop() {
            let node = nodes[number as usize];
            if !node.has_won && std::mem::replace(&mut seen[slot(&node)], self.round) == self.round
            {
                continue;
            }
            match judge(&node) {
                Verdict::Found => return Some(number as usize),
                Verdict::Drop => continue,
                Verdict::GoOn => {}
            }
            for &input in node.hero.choices(grid) {
                let (mut next, mut steps) = (Node { from: number, input, ..node }, 0);
                let mut lacking = world.things.lacking;
                next.hero = node.hero.after(grid, input, |cell| {
                    let is_new =
                        grid.definition.is_needed(grid.cells[cell]) && !world.is_used(cell);
                    (steps, lacking) = (steps + 1, lacking.saturating_sub(is_new.into()));
                    next.has_gained |= is_new && minds_gains;
                    // The last pickup and the goal may both lie on one jump.
                    next.has_won |= grid.role(cell) == Role::Goal
                        && (lacking == 0
                            || (world.things.lacking == 1
                                && node.has_gained
                                && node.hero.keys == world.hero.keys));
                });
                next.has_gained |= minds_gains && next.hero.keys != world.hero.keys;
                if next.has_won || (!next.hero.is_lost && seen[slot(&next)] != self.round) {
                    let cost = cost + u32::max(steps, 1) + JUMP_COST * u32::from(input.jump);
                    waiting.push(Reverse((cost, nodes.len() as u32)));
                    nodes.push(next);
                }
            }
        }
        None
    }

    fn inputs_to(&self, mut node: usize) -> Vec<Input> {
        let mut inputs = Vec::new();
        while node != 0 {
            inputs.push(self.nodes[node].input);
            node = self.nodes[node].from as usize;
        }
        inputs.reverse();
        inputs
    }
}

enum Verdict {
    GoOn,
    Drop,
    Found,
}
