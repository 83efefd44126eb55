//! Running a replay through the rules, and what it shows of a level's difficulty.

use std::fmt::Write;

use super::definition::Role;
use super::grid::Grid;
use super::rules::{Input, Phase, World};
use crate::error::Result;
use crate::game::{Replayed, Status};
use crate::kit;

/// How far a game has come: each needed pickup and kind of key counts, and so does the way to
/// the goal.
pub struct Progress {
    to_goal: Vec<i32>,
    at_start: i32,
    errands: usize,
    pub best: f32,
}

impl Progress {
    pub fn new(grid: &Grid, world: &World) -> Self {
        let to_goal =
            grid.flood(grid.find(grid.definition.goal), |cell| grid.is_safe(cell, !0)).distance;
        let at_start = to_goal[world.hero.cell(grid)].max(1);
        let errands = world.lacking + grid.definition.keys.count_ones() as usize;
        Self { to_goal, at_start, errands, best: 0.0 }
    }

    pub fn follow(&mut self, grid: &Grid, world: &World) {
        const SHORT_OF_A_WIN: f32 = 0.95;
        let left = world.lacking + (grid.definition.keys & !world.hero.keys).count_ones() as usize;
        let way =
            (1.0 - self.to_goal[world.hero.cell(grid)] as f32 / self.at_start as f32).max(0.0);
        let share = ((self.errands - left) as f32 + way) / (self.errands + 1) as f32;
        let now = if world.status == Status::Finished { 1.0 } else { SHORT_OF_A_WIN * share };
        self.best = self.best.max(now);
    }
}

pub fn replay(grid: &Grid, text: &str) -> Result<Replayed> {
    let mut world = World::new(grid);
    let mut progress = Progress::new(grid, &world);
    let (mut path, mut trace) = (Vec::new(), "tick,input,x,y,steps,lacking\n".to_owned());
    for (input, tick) in kit::replay::read::<Input>(text)?.into_iter().zip(1..) {
        world.step(grid, input, |_| {});
        progress.follow(grid, &world);
        let World { hero, steps, lacking, .. } = &world;
        path.push([hero.x as f32 + 0.5, hero.y as f32 + 0.5]);
        // Writing to a string cannot fail.
        let _ = writeln!(trace, "{tick},{input},{},{},{steps},{lacking}", hero.x, hero.y);
        if world.status != Status::Running {
            break;
        }
    }
    Ok(Replayed { status: world.status, progress: progress.best, path, trace })
}

/// Grows with the length of the win, its jumps, and the ticks at which a slip would lose.
pub fn difficulty(grid: &Grid, replay: &str) -> f32 {
    /// What it counts for to pass a danger that lies to one side, which a person steers clear of.
    const IN_PASSING: f32 = 0.1;
    let mut world = World::new(grid);
    let (mut jumps, mut perils, mut before) = (0, 0.0, Input::NONE);
    for input in kit::replay::read::<Input>(replay).unwrap_or_default() {
        let hero = world.hero;
        let loses = |slip: &&Input| hero.after(grid, **slip, |_| {}).is_lost;
        let under = (hero.y..grid.height).filter_map(|y| grid.role_at(hero.x, y));
        let is_over_death = hero.phase != Phase::Resting
            && under
                .take_while(|&role| role != Role::Deadly)
                .all(|role| matches!(role, Role::Open | Role::Pickup));
        let slips = hero.choices(grid).iter().filter(loses).count();
        perils += match slips {
            _ if is_over_death => 1.0,
            0 => 0.0,
            _ if grid.definition.is_side_view() => 1.0,
            // Going a step too far is the likeliest slip.
            _ if loses(&&before) => 0.5,
            slips => IN_PASSING * (slips * slips) as f32,
        };
        jumps += u32::from(input.jump);
        world.step(grid, input, |_| {});
        before = input;
    }
    let strain = world.steps as f32 / 500.0 + jumps as f32 / 60.0 + perils / 40.0;
    strain / (1.0 + strain)
}
