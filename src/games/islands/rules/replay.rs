//! Running a replay through the rules.

use std::fmt::Write;

use super::{Input, World};
use crate::error::Result;
use crate::game::{Replayed, Status};
use crate::games::islands::dungeon::Dungeon;
use crate::games::islands::legend;
use crate::games::islands::survey::Survey;
use crate::kit;

pub fn replay(dungeon: &Dungeon, survey: &Survey, text: &str) -> Result<Replayed> {
    let inputs: Vec<Input> = kit::replay::read(text)?;
    let (extent, [columns, rows]) = (dungeon.extent(), legend::plan_size(dungeon));
    let mut world = World::new(dungeon);
    let mut trace = "tick,input,x,y,island,health,stamina,monsters\n".to_owned();
    let (mut path, mut progress) = (Vec::new(), 0.0);

    for (input, tick) in inputs.into_iter().zip(1..) {
        world.step(dungeon, input);
        let World { hero, island, fight, .. } = &world;
        let (x, y) = (hero.place.x, hero.place.y);
        path.push([x / extent.x * columns as f32, y / extent.y * rows as f32]);
        progress = survey.progress(*island).max(progress);
        let (health, stamina, monsters) = (hero.health, hero.stamina, fight.foes.len());
        // Writing to a string cannot fail.
        let _ = writeln!(
            trace,
            "{tick},{input},{x:.2},{y:.2},{island},{health:.1},{stamina:.1},{monsters}"
        );
        if world.status != Status::Running {
            break;
        }
    }
    let progress = if world.status == Status::Finished { 1.0 } else { progress };
    Ok(Replayed { status: world.status, progress, path, trace })
}
