//! A hero who is a box under gravity.

use std::ops::RangeInclusive;

use super::Input;
use super::gait::{CREEP, Gait, STRIDE};
use crate::games::own::definition::Role;

/// What a body moves through.
pub trait Surroundings {
    fn role(&self, column: i32, row: i32) -> Role;
    /// Whether the cell stops a body that presses against it. A door may open.
    fn stops(&mut self, column: i32, row: i32) -> bool;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Body {
    /// The middle of its feet.
    pub x: i32,
    pub y: i32,
    /// Its speed downward.
    pub fall: i32,
    /// 1 or -1.
    pub facing: i8,
    pub is_standing: bool,
    /// On a ladder or a rope.
    pub is_holding: bool,
    pub is_sliding: bool,
    /// Ticks left: to jump in, for a jump that was asked for, of a dash, and of a wall's push.
    footing: u8,
    wish: u8,
    pub dashing: u8,
    pushed: u8,
    air_jumps: u8,
    pub may_dash: bool,
    held: Input,
}

impl Body {
    /// At the bottom of a cell.
    pub fn at(gait: &Gait, (column, row): (i32, i32)) -> Self {
        let (x, y) = (gait.middle(column), (row + 1) * gait.cell);
        let mut body = Self { x, y, facing: 1, is_standing: true, ..Self::default() };
        body.rest(gait);
        body
    }

    /// The cell of its feet.
    pub fn square(&self, gait: &Gait) -> (i32, i32) {
        (gait.line(self.x), gait.line(self.y - 1))
    }

    pub fn columns(&self, gait: &Gait) -> RangeInclusive<i32> {
        gait.line(self.x - gait.half_width)..=gait.line(self.x + gait.half_width - 1)
    }

    pub fn rows(&self, gait: &Gait) -> RangeInclusive<i32> {
        gait.line(self.y - gait.height)..=gait.line(self.y - 1)
    }

    pub fn step(&mut self, gait: &Gait, input: Input, around: &mut impl Surroundings) {
        let before = std::mem::replace(&mut self.held, input);
        // A jump that is pressed just before landing still counts.
        self.wish = match input.jump && !before.jump {
            true => gait.ticks(10),
            false => self.wish.saturating_sub(1),
        };
        if input.east != 0 && self.dashing == 0 && self.pushed == 0 {
            self.facing = input.east;
        }
        if let Some([strides, ticks]) = gait.dash {
            if input.dash && !before.dash && self.may_dash && self.dashing == 0 {
                (self.dashing, self.may_dash, self.pushed) = (ticks as u8, false, 0);
                self.take_off(0);
            }
            if self.dashing > 0 {
                let left = i32::from(self.dashing);
                for _ in strides * (left - 1) / ticks..strides * left / ticks {
                    self.stride(gait, self.facing, around);
                }
                self.dashing -= 1;
                return;
            }
        }

        self.grab_a_ladder(gait, input, around);
        if self.wish > 0 {
            self.jump(gait, around);
        }
        let east = if self.pushed > 0 { self.facing } else { input.east };
        self.pushed = self.pushed.saturating_sub(1);
        self.stride(gait, east, around);
        if !(self.is_holding && self.climb(gait, input.south, around)) {
            self.fly(gait, input, around);
        }
    }

    fn rest(&mut self, gait: &Gait) {
        (self.fall, self.footing, self.pushed) = (0, gait.coyote + 1, 0);
        (self.air_jumps, self.may_dash) = (gait.air_jumps, true);
    }

    fn take_off(&mut self, speed: i32) {
        (self.fall, self.footing) = (-speed, 0);
        (self.is_standing, self.is_holding, self.is_sliding) = (false, false, false);
    }

    fn jump(&mut self, gait: &Gait, around: &impl Surroundings) {
        if self.footing == 0 {
            let mut sides = [self.facing, -self.facing].into_iter();
            if let Some(side) = sides.find(|&side| self.is_at_a_wall(gait, side, around)) {
                (self.facing, self.pushed) = (-side, (gait.apex / 2) as u8);
            } else if self.air_jumps > 0 {
                self.air_jumps -= 1;
            } else {
                return;
            }
        }
        self.wish = 0;
        self.take_off(gait.gravity * gait.apex);
    }

    /// From the middle of the nearest cell on, so that a wall jump asks for no exact pixel.
    fn is_at_a_wall(&self, gait: &Gait, side: i8, around: &impl Surroundings) -> bool {
        let reach = gait.middle(gait.elbow_room());
        let column = gait.line(if side > 0 { self.x + reach } else { self.x - reach - 1 });
        gait.wall_jump && around.role(column, self.square(gait).1) == Role::Solid
    }

    fn stride(&mut self, gait: &Gait, east: i8, around: &mut impl Surroundings) {
        let moved = Self { x: self.x + i32::from(east) * STRIDE, ..*self };
        let columns = moved.columns(gait);
        let front = if east > 0 { *columns.end() } else { *columns.start() };
        let is_new = !self.columns(gait).contains(&front);
        if !(is_new && self.rows(gait).any(|row| around.stops(front, row))) {
            self.x = moved.x;
        }
    }

    fn grab_a_ladder(&mut self, gait: &Gait, input: Input, around: &impl Surroundings) {
        let is_slow = self.fall >= -gait.gravity * gait.apex / 2;
        if input.south != 0 && is_slow && self.is_on_a_ladder(gait, input.south, around) {
            self.y += (-self.y).rem_euclid(CREEP);
            (self.is_holding, self.is_standing, self.is_sliding) = (true, false, false);
            self.rest(gait);
        }
    }

    /// Going down, the top of a ladder counts too.
    fn is_on_a_ladder(&self, gait: &Gait, south: i8, around: &impl Surroundings) -> bool {
        let mut feet = [self.y - 1, self.y - i32::from(south <= 0)].into_iter();
        feet.any(|y| around.role(gait.line(self.x), gait.line(y)) == Role::Ladder)
    }

    /// Says whether it still holds on.
    fn climb(&mut self, gait: &Gait, south: i8, around: &mut impl Surroundings) -> bool {
        let is_at_bottom = self.y % gait.cell == 0;
        if self.is_on_a_ladder(gait, south, around) {
            let moved = Self { y: self.y + i32::from(south) * CREEP, ..*self };
            let row = if south > 0 { *moved.rows(gait).end() } else { *moved.rows(gait).start() };
            let is_stopped = |column| {
                around.stops(column, row) || south > 0 && around.role(column, row) == Role::Platform
            };
            if self.rows(gait).contains(&row) || !self.columns(gait).any(is_stopped) {
                self.y = moved.y;
            }
        }
        let (column, row) = self.square(gait);
        self.is_holding = match around.role(column, row) {
            Role::Rope => is_at_bottom && south <= 0,
            role => role == Role::Ladder,
        };
        self.is_holding
    }

    fn fly(&mut self, gait: &Gait, input: Input, around: &mut impl Surroundings) {
        // Letting go of the key makes a lower jump.
        let gravity = gait.gravity * if self.fall < 0 && !input.jump { 3 } else { 1 };
        self.is_sliding = self.fall >= 0
            && !self.is_standing
            && input.east != 0
            && self.is_at_a_wall(gait, input.east, around);
        let down;
        (down, self.fall) = match self.is_sliding {
            true => (CREEP - self.y.rem_euclid(CREEP), CREEP),
            false => (self.fall + gravity / 2, (self.fall + gravity).min(gait.fastest_fall)),
        };
        let moved = Self { y: self.y + down.min(gait.fastest_fall), ..*self };
        (self.is_standing, self.footing) = (false, self.footing.saturating_sub(1));

        let (head, below) = (*moved.rows(gait).start(), self.square(gait).1 + 1);
        if down < 0 && head < *self.rows(gait).start() {
            if self.columns(gait).any(|column| around.stops(column, head)) {
                (self.y, self.fall) = ((head + 1) * gait.cell + gait.height, 0);
                return;
            }
        } else if down > 0 && moved.y >= below * gait.cell {
            let holds_up = |column| match around.role(column, below) {
                Role::Platform => true,
                Role::Ladder => around.role(column, below - 1) != Role::Ladder,
                _ => around.stops(column, below),
            };
            self.is_standing = self.columns(gait).any(holds_up);
            let is_at_a_rope = around.role(gait.line(self.x), below - 1) == Role::Rope;
            self.is_holding = !self.is_standing && is_at_a_rope && input.south <= 0;
            if self.is_standing || self.is_holding {
                (self.y, self.is_sliding) = (below * gait.cell, false);
                return self.rest(gait);
            }
        }
        self.y = moved.y;
    }
}
