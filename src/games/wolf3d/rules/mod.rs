//! The rules of play. A person, the computer player and a replay all drive [`World::step`].
//!
//! They follow the original's figures at its third difficulty, in arithmetic that gives the same
//! bits on every platform.

mod angle;
mod course;
mod doors;
mod enemies;
mod hero;
mod input;
mod replay;
#[cfg(test)]
mod tests;
mod world;

pub use self::angle::Angle;
pub use self::course::{Course, Space};
pub use self::enemies::{Activity, Enemy};
pub use self::hero::{Hero, RUNNING_TURN, Weapon};
pub use self::input::Input;

pub use self::world::{Notice, World};

pub const TICKS_A_SECOND: f32 = 70.0;

/// A place, or a step between places, in cells. x grows east and y south.
pub type Point = [f32; 2];

pub fn between(from: Point, to: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

pub fn length([x, y]: Point) -> f32 {
    (x * x + y * y).sqrt()
}

/// The greater of the distances along the two axes.
pub fn gap(from: Point, to: Point) -> f32 {
    let [x, y] = between(from, to);
    x.abs().max(y.abs())
}
