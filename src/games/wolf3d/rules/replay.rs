//! Running a replay through the rules: its trace, and how hard it shows the level to be.

use std::fmt::Write;

use super::{Activity, Course, Enemy, Input, Notice, World};
use crate::error::Result;
use crate::game::{Replayed, Status};
use crate::games::wolf3d::codes::{EnemyKind, Pickup};
use crate::kit;

/// Plays a `.keys` file until the game ends or the lines run out.
pub fn replay(course: &Course, text: &str) -> Result<Replayed> {
    let (mut path, mut trace) =
        (Vec::new(), String::from("tick,x,y,degrees,health,bullets,keys,outcome\n"));
    let world = run(course, &kit::replay::read(text)?, |World { ticks, hero, status, .. }| {
        let ([x, y], degrees, keys) = (hero.position, hero.angle.degrees(), hero.keys.count());
        let (health, bullets, outcome) = (hero.health, hero.bullets, serde_json::json!(status));
        let outcome = outcome.as_str().unwrap_or_default();
        path.push(hero.position);
        // Writing to a string cannot fail.
        let _ =
            writeln!(trace, "{ticks},{x:?},{y:?},{degrees},{health},{bullets},{keys},{outcome}");
    });
    Ok(Replayed { status: world.status, progress: world.progress(course), path, trace })
}

/// From 0 to 1: what the winning replay had to face, against the health that the level offers.
pub fn difficulty(course: &Course, inputs: &[Input]) -> f32 {
    let (mut worst_crowd, mut damage) = (0.0f32, 0.0);
    let world = run(course, inputs, |world| {
        for notice in &world.notices {
            match notice {
                Notice::Hurt { damage: points, .. } => damage += f32::from(*points),
                Notice::Fired => {
                    let hunters = world.stirring().filter(|enemy| enemy.is_hunting());
                    worst_crowd = worst_crowd.max(hunters.map(menace).sum());
                }
                _ => {}
            }
        }
    });
    let was_roused = |enemy: &&Enemy| enemy.is_hunting() || enemy.activity == Activity::Dead;
    let roused: f32 = world.enemies.iter().filter(was_roused).map(menace).sum();
    let healing = |pickup: &Option<Pickup>| match pickup {
        Some(Pickup::Health(points)) => f32::from(*points),
        _ => 0.0,
    };
    let health: f32 = World::new(course).pickups.values().iter().map(healing).sum();

    let load = (roused + 2.0 * worst_crowd + damage / 10.0) / (40.0 + health / 20.0);
    load / (1.0 + load)
}

/// In guards.
fn menace(enemy: &Enemy) -> f32 {
    match enemy.kind {
        EnemyKind::Dog => 0.5,
        EnemyKind::Guard => 1.0,
        EnemyKind::Officer | EnemyKind::Mutant | EnemyKind::Ghost => 2.0,
        EnemyKind::Trooper => 3.0,
        EnemyKind::LesserBoss => 8.0,
        EnemyKind::KeyBoss | EnemyKind::FinalBoss => 25.0,
    }
}

fn run(course: &Course, inputs: &[Input], mut watch: impl FnMut(&World)) -> World {
    let mut world = World::new(course);
    for &input in inputs {
        if world.status != Status::Running {
            break;
        }
        world.step(course, input);
        watch(&world);
    }
    world
}
