//! The jumps that a proof may use, flown once for a definition in empty air.
//!
//! Each leaves the cells that must be clear, with a margin, and those where it could land. Jumps
//! that begin alike share their first marks, so one walk through a tree tries them all.

use rustc_hash::FxHashSet;

use super::Input;
use super::body::{Body, Surroundings};
use super::gait::{Gait, STRIDE};
use crate::games::own::definition::physics::Physics;
use crate::games::own::definition::{Jump, Role};

/// In hundredths of a cell: the air that is kept under the feet, over the head and in front.
const MARGIN: i32 = 12;
/// Rows below its start at which a jump goes on straight down.
const DEEPEST: i32 = 6;
const WIDEST: i32 = 20;

/// All lead to the right, from the cell (0, 0). Those to the left are their mirror images.
#[derive(Debug)]
pub struct Leaps {
    /// From the middle of a cell, which will do on a ladder or a rope too.
    pub standing: Vec<Node>,
    /// From the last part of a ledge, or by walking off it.
    pub running: Vec<Node>,
    /// From a wall on the left.
    pub off_a_wall: Vec<Node>,
    /// From the last possible tick. A player may get somewhere by these, but a proof may not.
    pub desperate: Vec<Node>,
    /// The inputs of each jump.
    pub scripts: Vec<Vec<Input>>,
    reaches: Vec<i32>,
}

/// A tree, in which a node is followed by its descendants.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub mark: Mark,
    pub east: i16,
    pub south: i16,
    /// The first node after its descendants.
    pub end: u32,
    /// A jump that comes this way, and how many of its ticks that takes.
    pub script: u16,
    pub ticks: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The cell must be safe to pass.
    Clear,
    /// The feet enter the cell.
    Enter,
    /// The jump ends in the cell if there is footing. At its middle, a wall can be caught too.
    Land { is_centred: bool },
    /// Footing here would end the jump too narrowly to count on.
    Graze,
    /// The jump goes on straight down from the cell.
    Drop,
}

/// How a person would make one jump. Times are in ticks after the take-off.
#[derive(Clone, Copy, Default)]
struct Plan {
    /// Strides before the take-off.
    run_up: i32,
    /// For how long the jump key is down. With 0 the hero walks off.
    hold: i32,
    /// When steering begins, and the column that it stops at.
    wait: i32,
    column: i32,
    /// From one jump in the air to the next.
    air_jumps: Option<i32>,
    dash: Option<i32>,
    is_off_a_wall: bool,
}

impl Leaps {
    pub fn new(gait: &Gait) -> Self {
        let mut scripts = Vec::new();
        let mut tree = |start: Plan, holds: &[i32]| {
            let mut root = Branch::default();
            for plan in plans(gait, start, holds) {
                let (inputs, marks) = fly(gait, plan);
                if root.add(&marks, scripts.len() as u16) {
                    scripts.push(inputs);
                }
            }
            let mut nodes = Vec::new();
            root.flatten(&mut nodes);
            nodes
        };
        let (apex, still) = (gait.apex, Plan::default());
        let holds = [apex, apex / 2, apex / 4, 3 * apex / 4, 3 * apex / 8, 1];
        let overhang = (gait.cell / 2 + gait.half_width - 1) / STRIDE;
        let wall_holds = if gait.wall_jump { &holds[..2] } else { &[] };
        let standing = tree(still, &holds);
        let reach = |rise: i16| {
            let landings = standing.iter().filter(|it| matches!(it.mark, Mark::Land { .. }));
            landings.filter(|it| it.south == -rise).map(|it| i32::from(it.east)).max()
        };
        Self {
            reaches: (0..).map_while(reach).collect(),
            standing,
            running: tree(
                Plan { run_up: gait.strides / 2, ..still },
                &[0, apex, apex / 2, apex / 4],
            ),
            off_a_wall: tree(Plan { is_off_a_wall: true, ..still }, wall_holds),
            desperate: tree(Plan { run_up: overhang + i32::from(gait.coyote), ..still }, &[apex]),
            scripts,
        }
    }

    /// How many columns away a proof can land, so many rows higher up.
    pub fn reach(&self, rise: i32) -> Option<i32> {
        self.reaches.get(usize::try_from(rise).ok()?).copied()
    }

    /// What one jump from the ground is sure to reach, in whole cells.
    pub fn plain_reach(physics: Physics) -> Jump {
        let length = physics.run_speed * physics.time_to_apex / 500_000;
        Jump {
            height: (physics.jump_height - 10 * MARGIN - 30) / 1000,
            length: length.clamp(1, 12),
        }
    }
}

/// The plainest come first, and so are the ones that a replay shows.
fn plans(gait: &Gait, start: Plan, holds: &[i32]) -> Vec<Plan> {
    let apex = gait.apex;
    let mut tricks = vec![(None, None)];
    let air_jumps = [apex + 1, 7 * apex / 4].into_iter().filter(|_| gait.air_jumps > 0);
    tricks.extend(air_jumps.map(|period| (Some(period), None)));
    for (period, _) in tricks.clone().into_iter().filter(|_| gait.dash.is_some()) {
        tricks.push((period, Some(period.unwrap_or(0) * i32::from(gait.air_jumps) + apex)));
    }

    let mut plans = Vec::new();
    for (air_jumps, dash) in tricks {
        let is_plain = air_jumps.is_none() && dash.is_none();
        let top = air_jumps.unwrap_or(0) * i32::from(gait.air_jumps) + apex;
        let dashed = gait.dash.filter(|_| dash.is_some()).map_or(0, |[strides, _]| strides);
        let widest = ((start.run_up + top + 2 * apex + dashed) / gait.strides).min(WIDEST);
        for &hold in holds.iter().filter(|&&hold| is_plain || hold == apex) {
            let waits = match hold {
                0 => vec![0],
                _ if is_plain => vec![0, hold / 4, hold / 2, 3 * hold / 4, hold - 2, 5 * hold / 4],
                _ => vec![0, apex / 2, top - apex / 2, top - 2],
            };
            // The heights in between serve only for short hops under a ceiling.
            let widest = if [0, apex, apex / 2, apex / 4].contains(&hold) { widest } else { 2 };
            let nearest = if start.is_off_a_wall { -1 } else { i32::from(start.run_up > 0) };
            for wait in waits {
                let plan = |column| Plan { hold, wait, column, air_jumps, dash, ..start };
                plans.extend((nearest..=widest.max(1)).map(plan));
            }
        }
    }
    plans
}

/// Empty air, but for what the jump starts from.
struct Rig(Option<(i32, i32)>);

impl Surroundings for Rig {
    fn role(&self, column: i32, row: i32) -> Role {
        if self.0 == Some((column, row)) { Role::Solid } else { Role::Open }
    }

    fn stops(&mut self, column: i32, row: i32) -> bool {
        self.0 == Some((column, row))
    }
}

/// A mark, its cell, and the tick in which it is left.
type Trace = Vec<(Mark, (i32, i32), usize)>;

fn fly(gait: &Gait, plan: Plan) -> (Vec<Input>, Trace) {
    let (mut body, mut rig) = (Body::at(gait, (0, 0)), Rig(Some((0, 1))));
    if plan.is_off_a_wall {
        // Slides for long enough to come against the wall and to lose its footing.
        rig = Rig(Some((-1 - gait.elbow_room(), 0)));
        for _ in 0..gait.strides + i32::from(gait.coyote) + 2 {
            body.y = 1;
            body.step(gait, Input::toward(-1, 0), &mut rig);
        }
        body.y = gait.cell;
    }
    let aim = gait.middle(plan.column);
    let mut tracer = Tracer::new(gait, body, aim);
    let mut inputs = Vec::new();
    for tick in -plan.run_up.. {
        let period = plan.air_jumps.filter(|period| tick / period <= i32::from(gait.air_jumps));
        let since_jump = period.map_or(tick, |period| tick % period);
        let is_steering = tick < 0 || tick >= plan.wait || plan.dash == Some(tick);
        let input = Input {
            east: if is_steering { (aim - body.x).signum() as i8 } else { 0 },
            south: 0,
            jump: tick >= 0 && since_jump < plan.hold,
            dash: plan.dash == Some(tick) && aim > body.x,
        };
        let before = body;
        body.step(gait, input, &mut rig);
        inputs.push(input);
        rig.0 = rig.0.filter(|_| body.is_standing || tick < 0);
        tracer.follow(before, body, inputs.len());
        if body.square(gait).1 >= DEEPEST || body.is_standing && tick > gait.strides * 2 {
            break;
        }
    }
    if body.x == aim && !body.is_standing {
        tracer.marks.push((Mark::Drop, body.square(gait), inputs.len()));
    }
    (inputs, tracer.marks)
}

struct Tracer<'a> {
    gait: &'a Gait,
    aim: i32,
    /// The highest that the feet have been.
    top: i32,
    cleared: FxHashSet<(i32, i32)>,
    marks: Trace,
}

impl<'a> Tracer<'a> {
    fn new(gait: &'a Gait, body: Body, aim: i32) -> Self {
        let cells = body.rows(gait).flat_map(|y| body.columns(gait).map(move |x| (x, y)));
        Self { gait, aim, top: body.y, cleared: cells.collect(), marks: Vec::new() }
    }

    fn follow(&mut self, before: Body, body: Body, tick: usize) {
        let (gait, margin) = (self.gait, self.gait.percent(MARGIN));
        // Sideways first, as the body moves. In front the margin ends where the hero will stop.
        let (mut left, mut right) = (body.x.min(before.x), body.x.max(before.x));
        let ahead = margin.min((self.aim - body.x).abs() + gait.clearance());
        left -= if body.x < before.x { ahead } else { 0 };
        right += if body.x > before.x { ahead } else { 0 };
        let columns = gait.line(left - gait.half_width)..=gait.line(right + gait.half_width - 1);
        let is_aloft = !before.is_standing;
        let head = |y: i32| gait.line(y - gait.height - if is_aloft { margin } else { 0 });
        for x in columns.filter(|x| !before.columns(gait).contains(x)) {
            let feet = gait.line(before.y - 1 + if is_aloft { margin } else { 0 });
            (head(before.y)..=feet).for_each(|y| self.clear((x, y), tick));
        }

        let (column, row) = (body.square(gait).0, before.square(gait).1);
        let floor = (row + 1) * gait.cell;
        if !body.is_standing && body.y > before.y && body.y >= floor {
            let is_sure = self.top <= floor - margin && before.y < floor;
            let is_centred = gait.wall_jump && body.x == gait.middle(column);
            let mark = if is_sure { Mark::Land { is_centred } } else { Mark::Graze };
            self.marks.push((mark, (column, row), tick));
            let sides = body.columns(gait).filter(|&x| x != column);
            self.marks.extend(sides.map(|x| (Mark::Graze, (x, row), tick)));
        }
        for x in body.columns(gait) {
            (head(body.y)..=body.square(gait).1).for_each(|y| self.clear((x, y), tick));
        }
        if body.square(gait) != before.square(gait) {
            self.marks.push((Mark::Enter, body.square(gait), tick));
        }
        self.top = self.top.min(body.y);
    }

    fn clear(&mut self, square: (i32, i32), tick: usize) {
        if self.cleared.insert(square) {
            self.marks.push((Mark::Clear, square, tick));
        }
    }
}

#[derive(Default)]
struct Branch(Vec<(Node, Branch)>);

impl Branch {
    /// Says whether any of it was new.
    fn add(&mut self, marks: &[(Mark, (i32, i32), usize)], script: u16) -> bool {
        let Some((&(mark, (east, south), ticks), rest)) = marks.split_first() else { return false };
        let (east, south, ticks) = (east as i16, south as i16, ticks as u16);
        let is_same = |(it, _): &(Node, _)| (it.mark, it.east, it.south) == (mark, east, south);
        let known = self.0.iter().position(is_same);
        let place = known.unwrap_or_else(|| {
            self.0.push((Node { mark, east, south, end: 0, script, ticks }, Self::default()));
            self.0.len() - 1
        });
        self.0[place].1.add(rest, script) || known.is_none()
    }

    fn flatten(&self, nodes: &mut Vec<Node>) {
        for (node, branch) in &self.0 {
            let place = nodes.len();
            nodes.push(*node);
            branch.flatten(nodes);
            nodes[place].end = nodes.len() as u32;
        }
    }
}
