//! A definition's physics in whole numbers, so that every platform computes the same jump.
//!
//! A tick is the time of one stride, and an odd number of strides makes a cell. So the hero can
//! always stop at the very middle of a cell, and a jump from there is the same everywhere.

use crate::games::own::definition::physics::Physics;

/// The distance run in a tick. It is the unit of all lengths here.
pub const STRIDE: i32 = 1 << 16;
/// The distance climbed, or slid down a wall, in a tick.
pub const CREEP: i32 = STRIDE / 2;
/// Ticks in a second. There are a few more where the run speed does not divide it.
const LEAST_RATE: i32 = 54;

/// Times are in ticks.
#[derive(Clone, Debug)]
pub struct Gait {
    pub strides: i32,
    pub cell: i32,
    /// In thousandths of a tick a second.
    pub rate: i32,
    pub half_width: i32,
    pub height: i32,
    pub apex: i32,
    pub gravity: i32,
    pub fastest_fall: i32,
    pub coyote: u8,
    pub air_jumps: u8,
    /// Its strides and its ticks.
    pub dash: Option<[i32; 2]>,
    pub wall_jump: bool,
}

impl Gait {
    pub fn new(physics: Physics) -> Self {
        let strides = ((1000 * LEAST_RATE + physics.run_speed - 1) / physics.run_speed) | 1;
        let (cell, rate) = (strides * STRIDE, strides * physics.run_speed);
        let length = |thousandths: i32| (i64::from(thousandths) * i64::from(cell) / 1000) as i32;
        let ticks = |thousandths: i32| (thousandths * rate + 500_000) / 1_000_000;
        let apex = ticks(physics.time_to_apex);
        let gravity = 2 * length(physics.jump_height) / (apex * apex);
        let dash = |[far, long]: [i32; 2]| [(far * strides + 500) / 1000, ticks(long)];
        // No slower than in a usual engine, where a long fall would otherwise carry less far.
        let usual_fall = (24_000 * i64::from(cell) / i64::from(rate)) as i32;
        Self {
            strides,
            cell,
            rate,
            half_width: length(physics.hero[0]) / 2,
            height: length(physics.hero[1]),
            apex,
            gravity,
            fastest_fall: (5 * gravity * apex / 4).max(usual_fall).min(cell - 1),
            coyote: ticks(physics.coyote_time) as u8,
            air_jumps: physics.air_jumps,
            dash: physics.dash.map(dash),
            wall_jump: physics.wall_jump,
        }
    }

    /// So many hundredths of a cell.
    pub fn percent(&self, hundredths: i32) -> i32 {
        self.cell / 100 * hundredths
    }

    /// So many hundredths of a second.
    pub fn ticks(&self, hundredths: i32) -> u8 {
        (hundredths * self.rate / 100_000).min(255) as u8
    }

    /// The column or row that holds a place.
    pub fn line(&self, place: i32) -> i32 {
        place.div_euclid(self.cell)
    }

    pub fn middle(&self, column: i32) -> i32 {
        column * self.cell + self.cell / 2
    }

    /// The room that a proof leaves between the hero and a wall or a ceiling.
    pub fn clearance(&self) -> i32 {
        self.percent(4)
    }

    pub fn headroom(&self) -> i32 {
        self.line(self.height + self.clearance()) + 1
    }

    /// The columns that the hero needs on each side of its own.
    pub fn elbow_room(&self) -> i32 {
        self.line(self.middle(0) + self.half_width + self.clearance())
    }
}
