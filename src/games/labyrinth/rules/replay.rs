//! Running a replay: a line of [`Input`] a tick.

use std::fmt::Write;

use super::{Input, World};
use crate::error::Result;
use crate::game::{Replayed, Status};
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::plan::place_in_plan;
use crate::kit;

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
    let world = observe(course, &kit::replay::read(replay)?, |world, _| {
        let World { tick, body, hearts, gold, .. } = world;
        let ([x, y, z], heading): ([f32; 3], _) = (body.feet.into(), body.heading.steps());
        let progress = world.progress();
        _ = writeln!(trace, "{tick},{x:.3},{y:.3},{z:.3},{heading},{hearts},{gold},{progress:.3}");
        path.push(place_in_plan(course, body.feet));
    });
    Ok(Replayed { status: world.status, progress: world.progress(), path, trace })
}
