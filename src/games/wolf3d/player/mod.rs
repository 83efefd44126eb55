//! The computer player.
//!
//! A [`Pilot`] plays by reflex, through the real rules. When it dies or gets nowhere, the game is
//! wound back, and that stretch is played again with foresight: a few ways to move are each tried
//! on a copy of the world, and the best is taken.

pub mod difficulty;
mod objective;
mod pilot;
#[cfg(test)]
mod tests;

use self::pilot::{Footwork, Pilot};
use super::route::{self, Route, Situation};
use super::rules::{Course, Input, Notice, World, gap};
use crate::kit;
use crate::kit::job::Job;
use crate::kit::rules::Status;
use crate::model::level::{Effort, Outcome, PlayThrough};

const CHECKPOINT_TICKS: u32 = 280;
/// Foresight chooses again this often, and looks this far ahead.
const DECISION_TICKS: u32 = 12;
const FORESIGHT_TICKS: u32 = 60;
const FOOTWORK: [Footwork; 8] =
    [[0, 0], [-1, 0], [0, -1], [0, 1], [-1, -1], [-1, 1], [1, -1], [1, 1]];
/// Arrangements of pushwalls for each tick of the budget: both are steps of about equal worth.
const TICKS_AN_ARRANGEMENT: u32 = 200;

/// Ticks that may be simulated, those of foresight included.
fn budget(effort: Effort) -> u32 {
    match effort {
        Effort::Quick => 120_000,
        Effort::Thorough => 4_000_000,
    }
}

#[derive(Clone)]
struct Game {
    world: World,
    pilot: Pilot,
}

impl Game {
    fn step(&mut self, course: &Course, footwork: Option<Footwork>) -> Input {
        let input = self.pilot.decide(course, &self.world, footwork);
        self.world.step(course, input);
        input
    }

    fn is_under_threat(&self) -> bool {
        let place = self.world.hero.position;
        self.world.stirring().any(|enemy| enemy.is_hunting() && gap(enemy.position, place) < 12.0)
    }
}

struct Attempt<'a> {
    course: &'a Course,
    game: Game,
    inputs: Vec<Input>,
    checkpoints: Vec<Game>,
    ticks_left: u32,
    /// Since the last checkpoint that broke new ground.
    failures: u32,
    /// Foresight is used up to this tick.
    danger_until: u32,
}

pub fn play_through(course: &Course, effort: Effort, job: &Job) -> PlayThrough {
    let situation = Situation::at_start(course);
    let route =
        route::find(&course.map, &situation, (budget(effort) / TICKS_AN_ARRANGEMENT) as usize, job);
    let pushes = if let Route::Pushing(pushes) = &route { pushes.clone() } else { Vec::new() };
    let game = Game { world: World::new(course), pilot: Pilot::new(pushes) };
    let (checkpoints, ticks_left) = (vec![game.clone()], budget(effort));
    let mut attempt = Attempt {
        course,
        game,
        inputs: Vec::new(),
        checkpoints,
        ticks_left,
        failures: 0,
        danger_until: 0,
    };

    let mut best = (-1.0, Vec::new());
    loop {
        attempt.play(job);
        let progress = attempt.game.world.progress(course);
        if progress > best.0 {
            best = (progress, attempt.inputs.clone());
        }
        let outcome = match route {
            _ if attempt.game.world.status == Status::Finished => Outcome::Finished,
            Route::None => Outcome::Blocked,
            Route::Pushing(_) if attempt.ticks_left > 0 && !job.is_cancelled() => {
                attempt.wind_back();
                continue;
            }
            _ => Outcome::GaveUp,
        };
        return PlayThrough { outcome, progress: best.0, replay: kit::replay::write(&best.1) };
    }
}

impl Attempt<'_> {
    /// Plays until the game ends, the pilot is at a loss, or the budget is spent.
    fn play(&mut self, job: &Job) {
        while self.is_alive() && !job.is_cancelled() {
            let now = self.game.world.ticks;
            if self.checkpoints.last().is_none_or(|last| now >= last.world.ticks + CHECKPOINT_TICKS)
            {
                self.checkpoints.push(self.game.clone());
                self.failures *= u32::from(now < self.danger_until + 2 * CHECKPOINT_TICKS);
            }
            let is_wary = now < self.danger_until && self.game.is_under_threat();
            let footwork = if is_wary { self.best_footwork() } else { None };
            self.advance(DECISION_TICKS, footwork);
        }
    }

    fn is_alive(&self) -> bool {
        let Game { world, pilot } = &self.game;
        world.status == Status::Running && !pilot.is_at_a_loss(world) && self.ticks_left > 0
    }

    fn advance(&mut self, ticks: u32, footwork: Option<Footwork>) {
        for _ in 0..ticks {
            if self.is_alive() {
                self.inputs.push(self.game.step(self.course, footwork));
                self.spend(1);
            }
        }
    }

    /// A crowd makes each tick dearer, so that the budget bounds the time on any map.
    fn spend(&mut self, ticks: u32) {
        let price = 1 + self.game.world.crowd() as u32 / 32;
        self.ticks_left = self.ticks_left.saturating_sub(ticks * price);
    }

    /// Each failure at one place goes further back, and hesitates, so that the dice fall otherwise.
    fn wind_back(&mut self) {
        self.failures += 1;
        self.danger_until = self.danger_until.max(self.game.world.ticks + 2 * CHECKPOINT_TICKS);
        let dropped = 1 << self.failures.trailing_zeros();
        self.checkpoints.truncate(self.checkpoints.len().saturating_sub(dropped).max(1));
        self.game = self.checkpoints[self.checkpoints.len() - 1].clone();
        self.inputs.truncate(self.game.world.ticks as usize);
        self.game.pilot.thrift = (1 + self.failures / 2).min(4) as u8;
        self.spend(CHECKPOINT_TICKS);
        self.advance(self.failures % 23, Some([0, 0]));
    }

    /// `None` leaves the feet to the pilot, which wins a tie.
    fn best_footwork(&mut self) -> Option<Footwork> {
        let choices = FOOTWORK.into_iter().map(Some).chain([None]);
        self.spend((FOOTWORK.len() as u32 + 1) * FORESIGHT_TICKS);
        choices.max_by_key(|&footwork| self.merit(footwork)).flatten()
    }

    fn merit(&self, footwork: Option<Footwork>) -> i32 {
        // The less health is left, the dearer it is.
        let caution = 3 + (100 - i32::from(self.game.world.hero.health)) / 12;
        let (mut game, mut merit) = (self.game.clone(), if footwork.is_none() { 10 } else { 0 });
        for _ in 0..FORESIGHT_TICKS {
            game.step(self.course, footwork);
            let worth = |notice: &Notice| match *notice {
                Notice::Wounded { damage } => i32::from(damage),
                Notice::Hurt { damage, .. } => -caution * i32::from(damage),
                Notice::Fired => -8,
                Notice::Took(_) => 20,
                _ => 0,
            };
            merit += game.world.notices.iter().map(worth).sum::<i32>();
        }
        match game.world.status {
            Status::Running => merit,
            Status::Finished => i32::MAX,
            Status::Dead => merit - 10_000,
        }
    }
}
