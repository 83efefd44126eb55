//! A hero who is one cell large, and moves by whole cells.

use super::Input;
use super::things::Entry;
use crate::games::own::definition::{Heading, Role, Tiles};
use crate::games::own::grid::Grid;

/// Rows that a fall covers in a tick, after its first.
const FALL_SPEED: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    /// On the ground or on a ladder. In a top-down game, always.
    Resting,
    /// One step past an edge, from where a jump still counts.
    Teetering,
    Falling,
    /// So many ticks into a jump.
    Jumping(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hero {
    pub x: i32,
    pub y: i32,
    pub phase: Phase,
    pub keys: Tiles,
    pub is_lost: bool,
}

impl Hero {
    pub fn at(grid: &Grid, cell: usize, keys: Tiles) -> Self {
        let (x, y) = grid.place(cell);
        let phase = if grid.holds_up(x, y) { Phase::Resting } else { Phase::Falling };
        Self { x, y, phase, keys, is_lost: false }
    }

    pub fn cell(&self, grid: &Grid) -> usize {
        (self.y * grid.width + self.x) as usize
    }

    /// A number below [`Grid::poses`] for its cell and phase.
    pub fn pose(&self, grid: &Grid) -> usize {
        let phase = match self.phase {
            Phase::Resting => 0,
            Phase::Teetering => 1,
            Phase::Falling => 2,
            Phase::Jumping(ticks) => 2 + ticks as usize,
        };
        phase * grid.cells.len() + self.cell(grid)
    }

    /// Every input that can make a difference now.
    pub fn choices(&self, grid: &Grid) -> &'static [Input] {
        const ALL: [Input; 8] = [
            Input::toward(0, -1),
            Input::toward(0, 1),
            Input::toward(1, 0),
            Input::toward(-1, 0),
            Input::NONE,
            Input::jumping(1),
            Input::jumping(-1),
            Input::jumping(0),
        ];
        match self.phase {
            _ if !grid.definition.is_side_view() => &ALL[..4],
            Phase::Resting => &ALL,
            Phase::Teetering => &ALL[2..],
            Phase::Falling | Phase::Jumping(_) => &ALL[2..5],
        }
    }

    /// The hero a tick later, where keys are all that changes. `visit` hears of each cell that it
    /// enters alive.
    pub fn after(self, grid: &Grid, input: Input, mut visit: impl FnMut(usize)) -> Self {
        let mut keys = self.keys;
        let hero = self.moved(grid, input, |cell, _| match grid.role(cell) {
            _ if grid.blocks(cell, keys) => Entry::Barred,
            Role::Deadly => Entry::Lost,
            _ => {
                keys |= grid.definition.keys & 1 << grid.cells[cell];
                visit(cell);
                Entry::Entered
            }
        });
        Self { keys, ..hero }
    }

    /// The hero a tick later. `enter` decides what comes of each step.
    pub fn moved(
        self,
        grid: &Grid,
        input: Input,
        enter: impl FnMut(usize, Heading) -> Entry,
    ) -> Self {
        let mut motion = Motion { grid, hero: self, enter };
        let (east, south) = (i32::from(input.east), i32::from(input.south));
        match grid.definition.jump {
            None => _ = motion.shift(east, if east == 0 { south } else { 0 }),
            Some(jump) => motion.under_gravity(east, south, input.jump, jump.length),
        }
        motion.hero
    }
}

impl Grid {
    pub fn poses(&self) -> usize {
        let phases = if self.definition.is_side_view() { 3 + self.definition.arc.len() } else { 1 };
        phases * self.cells.len()
    }

    /// Whether someone in this cell stays there.
    pub fn holds_up(&self, x: i32, y: i32) -> bool {
        use Role::*;
        !self.definition.is_side_view()
            || matches!(self.role_at(x, y + 1), Some(Solid | Platform | Ladder | Door))
            || matches!(self.role_at(x, y), Some(Ladder | Rope))
    }

    pub fn can_climb(&self, x: i32, y: i32) -> bool {
        let is_rung = |y| matches!(self.role_at(x, y), Some(Role::Ladder | Role::Door));
        is_rung(y) || is_rung(y - 1)
    }
}

struct Motion<'a, Enter> {
    grid: &'a Grid,
    hero: Hero,
    enter: Enter,
}

impl<Enter: FnMut(usize, Heading) -> Entry> Motion<'_, Enter> {
    /// Moves one cell, and says whether it could.
    fn shift(&mut self, east: i32, south: i32) -> bool {
        let Self { grid, hero, .. } = self;
        if hero.is_lost || (east, south) == (0, 0) {
            return false;
        }
        let Some(cell) = grid.at(hero.x + east, hero.y + south) else {
            hero.is_lost = south > 0 && grid.definition.is_side_view();
            return false;
        };
        if grid.role(cell) == Role::Platform && south > 0 {
            return false;
        }
        let entry = (self.enter)(cell, (east, south));
        if entry != Entry::Barred {
            (hero.x, hero.y, hero.is_lost) = (hero.x + east, hero.y + south, entry == Entry::Lost);
        }
        entry != Entry::Barred
    }

    fn is_held(&self) -> bool {
        self.grid.holds_up(self.hero.x, self.hero.y)
    }

    fn fall(&mut self, rows: i32) {
        for _ in 0..rows {
            _ = !self.is_held() && self.shift(0, 1);
        }
    }

    fn under_gravity(&mut self, east: i32, south: i32, wants_jump: bool, length: i32) {
        let can_jump = wants_jump && self.grid.definition.can_jump();
        let mut unless_held = Phase::Falling;
        match self.hero.phase {
            Phase::Resting | Phase::Teetering if can_jump => return self.fly(0, east, length),
            Phase::Jumping(tick) => return self.fly(tick, east, length),
            Phase::Resting => {
                let may_climb = south > 0 || self.grid.can_climb(self.hero.x, self.hero.y);
                if !(may_climb && self.shift(0, south)) && self.shift(east, 0) {
                    unless_held = Phase::Teetering;
                }
            }
            Phase::Teetering => {
                self.fall(1);
                self.shift(east, 0);
            }
            Phase::Falling => {
                self.shift(east, 0);
                self.fall(FALL_SPEED);
            }
        }
        self.hero.phase = if self.is_held() { Phase::Resting } else { unless_held };
    }

    fn fly(&mut self, tick: u8, east: i32, length: i32) {
        let arc = &self.grid.definition.arc;
        let (rise, next) = (arc[tick as usize], arc.get(tick as usize + 1));
        for _ in 0..rise {
            self.shift(0, -1);
        }
        // The shortest jumps last longer than they are long, and go straight up at first.
        if i32::from(tick) + length >= arc.len() as i32 {
            self.shift(east, 0);
        }
        self.fall(-rise);
        let is_rising = arc[tick as usize + 1..].iter().any(|&rise| rise > 0);
        self.hero.phase = match next {
            _ if !is_rising && self.is_held() => Phase::Resting,
            Some(_) => Phase::Jumping(tick + 1),
            None => Phase::Falling,
        };
    }
}
