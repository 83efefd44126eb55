//! The rules as the replay driver runs them, and the trace that they leave.

use super::{Input, World};
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::legend::place_in_plan;
use crate::kit::rules::{Rules, Status};

impl Rules for Course {
    type Input = Input;
    type World = World;

    const TRACE_COLUMNS: &str = "tick,x,y,z,heading,hearts,gold,progress";

    fn start(&self) -> World {
        World::new(self)
    }

    fn step(&self, world: &mut World, input: Input) {
        world.step(self, input);
    }

    fn status(&self, world: &World) -> Status {
        world.status
    }

    fn progress(&self, world: &World) -> f32 {
        world.progress()
    }

    fn place(&self, world: &World) -> [f32; 2] {
        place_in_plan(self, world.body.feet)
    }

    fn trace_row(&self, world: &World, _: usize, _: Input) -> String {
        let World { tick, body, hearts, gold, .. } = world;
        let ([x, y, z], heading): ([f32; 3], _) = (body.feet.into(), body.heading.steps());
        format!("{tick},{x:.3},{y:.3},{z:.3},{heading},{hearts},{gold},{:.3}", world.progress())
    }
}
