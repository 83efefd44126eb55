//! Running a replay: a line of [`Input`] a tick.

use std::fmt::Write;

use super::{Input, TICKS_A_SECOND, World};
use crate::error::{Result, invalid};
use crate::game::{Replayed, Status};
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::plan::place_in_plan;

/// Ten hours.
const MOST_TICKS: usize = 36_000 * TICKS_A_SECOND as usize;

pub fn parse(replay: &str) -> Result<Vec<Input>> {
    let lines = replay.trim_end().lines();
    if lines.clone().count() > MOST_TICKS {
        return Err(invalid!("a replay can have at most {MOST_TICKS} lines"));
    }
    let read = |(line, number): (&str, usize)| {
        line.parse().map_err(|cause| invalid!("line {number}: {cause}"))
    };
    lines.zip(1..).map(read).collect()
}

/// Shows `watch` the world after each tick, until the inputs or the game end.
pub fn observe(course: &Course, inputs: &[Input], mut watch: impl FnMut(&World, Input)) -> World {
    let mut world = World::new(course);
    for &input in inputs {
        world.step(course, input);
        watch(&world, input);
        if world.status != Status::Running {
            break;
        }
    }
    world
}

pub fn run(course: &Course, replay: &str) -> Result<Replayed> {
    let (mut path, mut trace) =
        (Vec::new(), "tick,x,y,z,heading,hearts,gold,progress\n".to_owned());
    let world = observe(course, &parse(replay)?, |world, _| {
        let World { tick, body, hearts, gold, .. } = world;
        let ([x, y, z], heading): ([f32; 3], _) = (body.feet.into(), body.heading.steps());
        let progress = world.progress();
        _ = writeln!(trace, "{tick},{x:.3},{y:.3},{z:.3},{heading},{hearts},{gold},{progress:.3}");
        path.push(place_in_plan(course, body.feet));
    });
    Ok(Replayed { status: world.status, progress: world.progress(), path, trace })
}
