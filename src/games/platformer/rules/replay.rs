//! The rules as the replay driver runs them, and the trace that they leave.

use super::course::{CELL, Course};
use super::hero::Mode;
use super::keys::Keys;
use super::world::World;
use crate::kit::rules::{Rules, Status};

impl Rules for Course {
    type Input = Keys;
    type World = World;

    const TRACE_COLUMNS: &str = "tick,x,y,vx,vy,mode,outcome";

    fn start(&self) -> World {
        World::new(self)
    }

    fn step(&self, world: &mut World, input: Keys) {
        world.step(self, input);
    }

    fn status(&self, world: &World) -> Status {
        world.status()
    }

    fn progress(&self, world: &World) -> f32 {
        world.progress(self)
    }

    fn place(&self, world: &World) -> [f32; 2] {
        let [x, y] = world.hero().position();
        [x / CELL, (y - world.hero().height() / 2.0) / CELL]
    }

    fn trace_row(&self, world: &World, tick: usize, _: Keys) -> String {
        let ([x, y], [vx, vy]) = (world.hero().position(), world.hero().velocity());
        let mode = match world.hero().mode() {
            Mode::Small => "small",
            Mode::Large => "large",
            Mode::Fire => "fire",
        };
        // `{:?}` gives the shortest digits that read back exactly.
        format!("{tick},{x:?},{y:?},{vx:?},{vy:?},{mode},{}", world.status().name())
    }
}
