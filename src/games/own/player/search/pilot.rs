//! Plays a route through the real rules, move by move, and steps around what walks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::moves::{How, Move, Stance};
use super::route::{Course, Crossing, Leg};
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::body::Body;
use crate::games::own::rules::gait::Gait;
use crate::games::own::rules::{Input, World, walkers};
use crate::kit::digraph::Digraph;
use crate::kit::job::Job;
use crate::kit::rules::Status;

/// How far a detour may lead from the route, in steps.
const LEEWAY: u32 = 14;
/// What a wound that the route did not foresee counts for, in steps.
const WOUND: u32 = 30;
/// How much more a step that is left counts than one that is taken.
const HASTE: u32 = 4;
/// Walkers that are further away do not make a state new.
const NEAR: i32 = 6;

type Inputs = SmallVec<[Input; 4]>;

struct Node {
    world: World,
    leg: usize,
    stance: u32,
    cost: u32,
    parent: usize,
    inputs: Inputs,
}

/// The inputs that play all the legs, or as many as it could, and whether they win.
pub fn fly(course: &Course, legs: &[Leg], mut budget: usize, job: &Job) -> (Vec<Input>, bool) {
    let Course { grid, moves, .. } = *course;
    let guide = Guide::new(course, legs);
    let (world, inputs) = (World::new(grid), Inputs::new());
    let mut nodes = vec![Node { world, leg: 0, stance: 0, cost: 0, parent: 0, inputs }];
    let (mut waiting, mut seen, mut best) = (BinaryHeap::new(), FxHashSet::default(), 0);
    let mut newest = Some(0);
    while nodes[best].leg < legs.len() && nodes[best].world.status == Status::Running {
        // A move is played only when its turn comes, since most never get one.
        if let Some(number) = newest.take() {
            let Node { leg, stance, cost, ref world, .. } = nodes[number];
            let waits = (!world.walkers.is_empty()).then_some(None);
            for choice in moves.from(stance).map(Some).chain(waits) {
                if let Some((leg, more, left)) = guide.outlook(leg, stance, choice) {
                    waiting.push(Reverse((
                        cost + more + HASTE * left,
                        Reverse(number),
                        choice,
                        leg,
                        more,
                    )));
                }
            }
        }
        let next = waiting.pop().filter(|_| budget > 0 && !job.is_cancelled());
        let Some(Reverse((_, Reverse(parent), choice, leg, more))) = next else { break };
        budget -= 1;

        let (before, step) = (&nodes[parent], choice.map(|place| &moves.all[place]));
        let mut flight = Flight { grid, world: before.world.clone(), inputs: Inputs::new() };
        let stance = step.map_or(before.stance, |step| step.to);
        if !flight.make(step, moves.stances[stance as usize]) {
            continue;
        }
        let Flight { world, inputs, .. } = flight;
        let is_near =
            |it: &&walkers::Walker| grid.apart(it.cell.into(), world.hero.cell(grid)) <= NEAR;
        let near = world.walkers.iter().filter(is_near).map(|it| (it.cell, it.heading));
        let near = SmallVec::<[_; 4]>::from_iter(near);
        let period = walkers::period(grid);
        let beat = if near.is_empty() { 0 } else { world.ticks % period * 3 / period };
        if seen.insert((leg, stance, world.things.health, near, beat))
            || world.status == Status::Finished
        {
            let wounds = (before.world.walkers.len() - world.walkers.len()) as u32;
            let cost = before.cost + more + WOUND * wounds;
            if leg > nodes[best].leg || world.status == Status::Finished {
                best = nodes.len();
            }
            newest = Some(nodes.len());
            nodes.push(Node { world, leg, stance, cost, parent, inputs });
        }
    }
    let back = std::iter::successors(Some(best), |&at| (at != 0).then(|| nodes[at].parent));
    let inputs = Vec::from_iter(back).into_iter().rev().flat_map(|at| nodes[at].inputs.clone());
    (inputs.collect(), nodes[best].world.status == Status::Finished)
}

/// How much of the route is left from each place near it.
struct Guide<'a> {
    course: &'a Course<'a>,
    legs: &'a [Leg],
    /// For each leg, the cost from a stance to where its last move begins.
    costs: Vec<FxHashMap<u32, u32>>,
    /// For each leg, the cost of its last move and of all later legs.
    later: Vec<u32>,
}

impl<'a> Guide<'a> {
    fn new(course: &'a Course<'a>, legs: &'a [Leg]) -> Self {
        let (all, arrivals) = (&course.moves.all, course.moves.arrivals());
        let starts = [0].into_iter().chain(legs.iter().map(|leg| all[leg.last_move].to));
        let costs =
            legs.iter().zip(starts).map(|(leg, start)| costs(course, &arrivals, leg, start));
        let mut guide = Self { course, legs, costs: costs.collect(), later: vec![0; legs.len()] };
        for (number, leg) in legs.iter().enumerate().rev() {
            let last = &all[leg.last_move];
            guide.later[number] =
                u32::from(last.cost) + guide.left(number + 1, last.to).unwrap_or(0);
        }
        guide
    }

    fn left(&self, leg: usize, stance: u32) -> Option<u32> {
        self.costs.get(leg).map_or(Some(0), |costs| Some(costs.get(&stance)? + self.later[leg]))
    }

    /// The leg after a move or a wait, its cost and what is left. `None` if it leaves the route.
    fn outlook(&self, leg: usize, stance: u32, choice: Option<usize>) -> Option<(usize, u32, u32)> {
        let Some(place) = choice else { return Some((leg, 1, self.left(leg, stance)?)) };
        let step = Some(&self.course.moves.all[place]).filter(|step| step.is_sure())?;
        // Any move that makes the leg's change will do.
        let leg = match (self.course.cross(&self.legs[leg].things, step), self.legs.get(leg + 1)) {
            (Crossing::Idle, _) => leg,
            (Crossing::Changed(after), Some(next)) if after == next.things => leg + 1,
            (Crossing::Won, _) => self.legs.len(),
            _ => (place == self.legs[leg].last_move).then_some(leg + 1)?,
        };
        Some((leg, step.cost.into(), self.left(leg, step.to)?))
    }
}

fn costs(course: &Course, arrivals: &Digraph, leg: &Leg, start: u32) -> FxHashMap<u32, u32> {
    let (all, mut costs, mut limit) = (&course.moves.all, FxHashMap::default(), u32::MAX);
    let mut waiting = BinaryHeap::from([Reverse((0, all[leg.last_move].from))]);
    while let Some(Reverse((cost, stance))) = waiting.pop().filter(|next| next.0.0 <= limit) {
        if costs.contains_key(&stance) {
            continue;
        }
        costs.insert(stance, cost);
        limit = if stance == start { cost + LEEWAY } else { limit };
        for step in arrivals.from(stance).iter().map(|&place| &all[place as usize]) {
            if !costs.contains_key(&step.from)
                && matches!(course.cross(&leg.things, step), Crossing::Idle)
            {
                waiting.push(Reverse((cost + u32::from(step.cost), step.from)));
            }
        }
    }
    costs
}

/// One move, as it is played.
struct Flight<'a> {
    grid: &'a Grid,
    world: World,
    inputs: Inputs,
}

impl Flight<'_> {
    fn press(&mut self, input: Input) {
        if self.world.status == Status::Running {
            self.world.step(self.grid, input, |_| {});
            self.inputs.push(input);
        }
    }

    /// Makes the move, or waits. Says whether that ended in a win, or where it should.
    fn make(&mut self, step: Option<&Move>, end: Stance) -> bool {
        let (definition, how) = (&self.grid.definition, step.map(|step| step.how));
        let has_arrived = match (how, definition.gait.as_ref().zip(definition.leaps())) {
            (Some(How::Tick(input)), _) => self.tick(input, end),
            (_, None) => self.rest(end),
            (Some(How::Leap { script, ticks, side }), Some((gait, leaps))) => {
                // A ladder must be caught before the feet are past it.
                let early = u16::from(self.grid.role(end.cell) == Role::Ladder);
                for &input in &leaps.scripts[usize::from(script)][..usize::from(ticks - early)] {
                    self.press(Input { east: side * input.east, ..input });
                }
                self.steer(gait, end)
            }
            (Some(_), Some((gait, _))) => self.steer(gait, end),
            (None, Some((gait, _))) => {
                (0..gait.strides).for_each(|_| self.press(Input::NONE));
                end.wall == 0
            }
        };
        self.world.status == Status::Finished || has_arrived && self.world.status == Status::Running
    }

    fn tick(&mut self, input: Input, end: Stance) -> bool {
        self.press(input);
        self.world.hero.cell(self.grid) == end.cell
    }

    /// Waits, if the hero can do that where it is.
    fn rest(&mut self, end: Stance) -> bool {
        let before = self.world.hero;
        self.tick(Input::NONE, end) && self.world.hero == before
    }

    /// Brings the body to the middle of a cell that is near it, or below it.
    fn steer(&mut self, gait: &Gait, end: Stance) -> bool {
        let square = self.grid.place(end.cell);
        let Body { x, y, .. } = Body::at(gait, square);
        let is_ladder = self.grid.role(end.cell) == Role::Ladder;
        let has_ground =
            matches!(self.grid.role_at(square.0, square.1 + 1), Some(Role::Solid | Role::Platform));
        let rows = (square.1 - self.world.hero.y).abs();
        for _ in 0..(4 + rows) * (2 * gait.strides + gait.apex) {
            let running = self.world.body.filter(|_| self.world.status == Status::Running);
            let Some(body) = running.filter(|body| body.square(gait).1 <= square.1 + 1) else {
                break;
            };
            let is_at_rest = body.is_standing || body.is_holding;
            let is_inside = body.square(gait) == square;
            if is_inside
                && body.y == y
                && if end.wall == 0 { is_at_rest && body.x == x } else { body.is_sliding }
            {
                return true;
            }
            let east = if end.wall == 0 { (x - body.x).signum() as i8 } else { end.wall };
            let must_grab = is_ladder && is_inside && !body.is_holding && !has_ground;
            let south = match must_grab {
                true if body.y == y || !body.is_standing => -1,
                _ if is_at_rest => (y - body.y).signum() as i8,
                _ => 0,
            };
            self.press(Input::toward(east, south));
        }
        false
    }
}
