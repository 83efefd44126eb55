//! Running a replay through the rules, and the trace that it leaves.

use std::fmt::Write;

use super::course::{CELL, Course};
use super::hero::Mode;
use super::world::World;
use crate::error::Result;
use crate::game::{Replayed, Status};
use crate::kit;

/// Plays a `.keys` file until the game ends or the lines run out.
pub fn replay(course: &Course, text: &str) -> Result<Replayed> {
    let mut world = World::new(course);
    let mut path = Vec::new();
    let mut trace = String::from("tick,x,y,vx,vy,mode,outcome\n");

    for (keys, tick) in kit::replay::read(text)?.into_iter().zip(1..) {
        if world.status() != Status::Running {
            break;
        }
        world.step(course, keys);
        let [x, y] = world.hero().position();
        path.push([x / CELL, (y - world.hero().height() / 2.0) / CELL]);
        add_row(&mut trace, tick, &world);
    }
    Ok(Replayed { status: world.status(), progress: world.progress(course), path, trace })
}

fn add_row(trace: &mut String, tick: usize, world: &World) {
    let ([x, y], [vx, vy]) = (world.hero().position(), world.hero().velocity());
    let mode = match world.hero().mode() {
        Mode::Small => "small",
        Mode::Large => "large",
        Mode::Fire => "fire",
    };
    let outcome = match world.status() {
        Status::Running => "running",
        Status::Finished => "finished",
        Status::Dead => "dead",
    };
    // Writing to a string cannot fail. `{:?}` gives the shortest digits that read back exactly.
    let _ = writeln!(trace, "{tick},{x:?},{y:?},{vx:?},{vy:?},{mode},{outcome}");
}
