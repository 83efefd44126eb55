//! The rules as the replay driver runs them, and the trace that they leave.

use super::{Course, Input, World};
use crate::kit::rules::{Rules, Status};

impl Rules for Course {
    type Input = Input;
    type World = World;

    const TRACE_COLUMNS: &str = "tick,x,y,degrees,health,bullets,keys,outcome";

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
        world.progress(self)
    }

    fn place(&self, world: &World) -> [f32; 2] {
        world.hero.position
    }

    fn trace_row(&self, world: &World, _: usize, _: Input) -> String {
        let World { ticks, hero, status, .. } = world;
        let ([x, y], degrees, keys) = (hero.position, hero.angle.degrees(), hero.keys.count());
        let (health, bullets, outcome) = (hero.health, hero.bullets, status.name());
        format!("{ticks},{x:?},{y:?},{degrees},{health},{bullets},{keys},{outcome}")
    }
}
