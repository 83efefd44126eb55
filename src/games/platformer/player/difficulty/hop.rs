//! One jump or drop from a ledge to another, and the chance that a person fails at it.

use super::ledges::{Ledge, Ledges};
use super::person;
use crate::games::platformer::legend;
use crate::games::platformer::player::{BACK, RUN};
use crate::games::platformer::rules::{CELL, Cell, Course, HALF_WIDTH, Hero, Keys, World};
use crate::kit::rules::Status;

/// A window this wide is never missed, so wider ones need not be measured.
const WIDEST_WINDOW: usize = 13;
/// In pixels: enough for full speed, or for the widest window.
const RUN_UP: f32 = 14.0 * CELL;
const LONGEST_FLIGHT: usize = 40;
/// For how many ticks Jump is held in a full jump and in a short one.
const HOLDS: [usize; 2] = [8, 3];
/// Braking takes about the ground that is covered in this many ticks.
const BRAKING_TICKS: f32 = 3.0;
const TOP_SPEED: f32 = 10.9;
/// For how many ticks a full jump stays above a ledge that is four rows up, three rows up and so
/// on to level ground. Each row down adds about one more.
const FLIGHT_TICKS: [f32; 5] = [10.0, 12.0, 14.0, 15.0, 16.0];

#[derive(Clone, Copy)]
pub struct Hop {
    from: Ledge,
    to: Ledge,
    /// 1 rightwards, −1 leftwards.
    direction: i32,
    /// The last column from which to take off.
    pub take_off: i32,
    is_over_pit: bool,
    /// The risk that remains with perfect timing.
    landing_risk: f32,
}

impl Hop {
    /// `None` if the jump is plainly out of reach, or the ledge does not lie that way.
    pub fn new(
        course: &Course,
        ledges: &Ledges,
        from: Ledge,
        to: Ledge,
        direction: i32,
    ) -> Option<Self> {
        let (edge, near, far) = if direction > 0 {
            (from.last, to.first, to.last)
        } else {
            (from.first, to.last, to.first)
        };
        let is_climb = to.row < from.row;
        let take_off = if is_climb { from.nearest_column(near - direction) } else { edge };
        let mut hop = Self { from, to, direction, take_off, is_over_pit: false, landing_risk: 0.0 };
        if (far - take_off) * direction < 0 || hop.widest_possible_window() == 0 {
            return None;
        }

        let is_pit = |column, row| ledges.is_pit(course, Cell { column, row });
        if (1..=hop.gap()).any(|step| is_pit(take_off + step * direction, from.row)) {
            (hop.is_over_pit, hop.landing_risk) = (true, person::SLIP);
        }
        let beyond = Cell { column: far + direction, row: to.row };
        if !legend::is_solid(course.symbol(beyond)) {
            let room = to.columns() as f32 * CELL + 2.0 * HALF_WIDTH;
            let miss = person::missteers(room, hop.gap() as f32 * CELL);
            let overshoot = person::stake(is_pit(beyond.column, beyond.row));
            hop.landing_risk += miss * (person::stake(hop.is_over_pit) + overshoot) / 2.0;
        }
        Some(hop)
    }

    /// At least the chance of coming through, and far cheaper to find.
    pub fn best_survival(&self) -> f32 {
        self.survival_with(self.widest_possible_window())
    }

    /// Plays the hop. `None` if it never lands.
    pub fn survival(&self, course: &Course) -> Option<f32> {
        let run_up = self.run_up(course);
        let is_drop = self.to.row > self.from.row && self.gap() <= 1;
        if is_drop && run_up.last().is_some_and(|world| self.lands(course, world, 0)) {
            return Some(self.best_survival());
        }
        if !self.is_over_pit {
            // So little is at stake that the window is not worth measuring.
            let mut samples = run_up.iter().rev().take(WIDEST_WINDOW).step_by(3);
            let lands = |world| HOLDS.iter().any(|&hold| self.lands(course, world, hold));
            return samples.any(lands).then(|| self.best_survival());
        }

        let (mut widest, enough) = (0, self.widest_possible_window());
        for hold in HOLDS {
            if widest < enough {
                widest = widest.max(self.window(course, &run_up, hold, enough));
            }
        }
        (widest > 0).then(|| self.survival_with(widest))
    }

    fn survival_with(&self, window: usize) -> f32 {
        (1.0 - person::stake(self.is_over_pit) * person::mistimes(window))
            * (1.0 - self.landing_risk)
    }

    /// The number of columns between the take-off and the ledge.
    fn gap(&self) -> i32 {
        ((self.to.nearest_column(self.take_off) - self.take_off).abs() - 1).max(0)
    }

    /// At top speed, with nothing in the way.
    fn widest_possible_window(&self) -> usize {
        let flight = match usize::try_from(self.to.row - self.from.row + 4) {
            Ok(index) => FLIGHT_TICKS[index.min(4)] + index.saturating_sub(4) as f32,
            Err(_) => return 0,
        };
        let needed = (self.gap() as f32 * CELL - 2.0 * HALF_WIDTH) / TOP_SPEED;
        ((flight - needed + 1.0) as usize).min(WIDEST_WINDOW)
    }

    /// The world at each tick of a run along the ledge, from a standing start.
    fn run_up(&self, course: &Course) -> Vec<World> {
        let direction = self.direction as f32;
        let end = (self.take_off as f32 + 0.5) * CELL + direction * (CELL / 2.0 + HALF_WIDTH);
        let start = (end - direction * RUN_UP)
            .clamp(self.from.left() + HALF_WIDTH, self.from.right() - HALF_WIDTH - 1.0);
        let mut world = World::starting_at(course, [start, self.from.level()]);
        // The hero lands in the first tick, and is ready to jump after the second.
        world.step(course, Keys::NONE);
        world.step(course, Keys::NONE);

        let mut run_up = Vec::new();
        while world.status() == Status::Running && world.hero().can_jump() {
            run_up.push(world.clone());
            world.step(course, if self.direction > 0 { RUN } else { BACK });
            let ([x, _], [vx, _]) = (world.hero().position(), world.hero().velocity());
            if vx == 0.0 || (x - end) * direction > 0.0 {
                break;
            }
        }
        run_up
    }

    /// The most ticks in a row in which a take-off lands, up to `enough`.
    fn window(&self, course: &Course, run_up: &[World], hold: usize, enough: usize) -> usize {
        let (mut widest, mut window) = (0, 0);
        for world in run_up.iter().rev().take(WIDEST_WINDOW + 3) {
            window = if self.lands(course, world, hold) { window + 1 } else { 0 };
            widest = widest.max(window);
            if widest >= enough {
                return enough;
            }
        }
        // If a jump from a standing start lands, there is no such thing as too early.
        if window > 0 && run_up.len() < WIDEST_WINDOW {
            enough.min(widest + WIDEST_WINDOW / 2)
        } else {
            widest
        }
    }

    fn lands(&self, course: &Course, take_off: &World, hold: usize) -> bool {
        let mut world = take_off.clone();
        let mut has_left = false;
        for tick in 0..LONGEST_FLIGHT {
            let jump = if tick < hold { Keys::JUMP } else { Keys::NONE };
            world.step(course, self.steer(world.hero()) | jump);

            let hero = world.hero();
            if world.status() == Status::Finished || self.to.carries(hero) {
                return true;
            }
            let has_fallen_past =
                hero.position()[1] > self.to.level() && hero.velocity()[1] > 0.0 && tick >= hold;
            if has_fallen_past || (has_left && hero.is_grounded()) {
                return false;
            }
            has_left |= !hero.is_grounded();
        }
        false
    }

    /// Makes for the near end of the ledge, keeping out from under it on the way up.
    fn steer(&self, hero: &Hero) -> Keys {
        let ([x, y], [vx, _]) = (hero.position(), hero.velocity());
        let direction = self.direction as f32;
        let first_free = self.to.nearest_column(self.take_off + self.direction);
        let middle = (first_free as f32 + 0.5) * CELL;

        let is_below = y > self.to.level();
        let must_clear_edge = self.to.row > self.from.row && y <= self.from.level();
        let target = if is_below && first_free != self.take_off {
            middle - direction * (CELL / 2.0 + HALF_WIDTH + 1.0)
        } else if must_clear_edge && first_free == self.take_off {
            middle + direction * CELL
        } else if self.to.columns() > 1 {
            middle + direction * CELL / 2.0
        } else {
            middle
        };
        if x + BRAKING_TICKS * vx < target { RUN } else { BACK }
    }
}
