//! The rules as the replay driver runs them, and the trace that they leave.

use super::things::Things;
use super::{Input, World};
use crate::games::own::grid::Grid;
use crate::kit::rules::{Rules, Status};

/// A world, and the most progress that has been made in it.
pub struct Journey {
    pub world: World,
    progress: Progress,
}

impl Rules for Grid {
    type Input = Input;
    type World = Journey;

    const TRACE_COLUMNS: &str = "tick,input,x,y,steps,lacking";

    fn start(&self) -> Journey {
        let world = World::new(self);
        Journey { progress: Progress::new(self, &world), world }
    }

    fn step(&self, journey: &mut Journey, input: Input) {
        journey.world.step(self, input, |_| {});
        journey.progress.follow(self, &journey.world);
    }

    fn status(&self, journey: &Journey) -> Status {
        journey.world.status
    }

    fn progress(&self, journey: &Journey) -> f32 {
        journey.progress.best
    }

    fn place(&self, journey: &Journey) -> [f32; 2] {
        journey.world.place(self)
    }

    fn trace_row(&self, journey: &Journey, tick: usize, input: Input) -> String {
        let World { hero, steps, things: Things { lacking, .. }, .. } = &journey.world;
        format!("{tick},{input},{},{},{steps},{lacking}", hero.x, hero.y)
    }
}

/// How far a game has come: each needed pickup, kind of key and target counts, and so does the
/// way to the goal.
#[derive(Clone)]
pub struct Progress {
    to_goal: Vec<i32>,
    at_start: i32,
    objectives: usize,
    pub best: f32,
}

impl Progress {
    pub fn new(grid: &Grid, world: &World) -> Self {
        let to_goal = grid.flood(grid.goal(), |cell| grid.is_safe(cell, !0)).distance;
        let at_start = to_goal[world.hero.cell(grid)].max(1);
        Self { to_goal, at_start, objectives: objectives_left(grid, world), best: 0.0 }
    }

    pub fn follow(&mut self, grid: &Grid, world: &World) {
        const SHORT_OF_A_WIN: f32 = 0.95;
        let left = objectives_left(grid, world);
        let way =
            (1.0 - self.to_goal[world.hero.cell(grid)] as f32 / self.at_start as f32).max(0.0);
        let share =
            (self.objectives.saturating_sub(left) as f32 + way) / (self.objectives + 1) as f32;
        let now = if world.status == Status::Finished { 1.0 } else { SHORT_OF_A_WIN * share };
        self.best = self.best.max(now);
    }
}

fn objectives_left(grid: &Grid, world: &World) -> usize {
    let keys = (grid.definition.keys & !world.things.keys).count_ones() as usize;
    world.things.lacking + keys + world.things.bare_targets(&world.setup)
}
