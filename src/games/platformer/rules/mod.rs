//! The rules of the Mario AI Framework, tick for tick, so that a replay that wins here wins there.
//!
//! A [`Course`] is what never changes in a level, and a [`World`] is everything that does. Lengths
//! are in pixels, with y growing downwards. The order of every `f32` operation is part of the
//! rules, and whatever a comment calls a quirk looks like a bug and must be kept.

mod body;
mod course;
mod event;
mod hero;
mod keys;
mod movement;
mod replay;
mod spawning;
mod striking;
mod terrain;
#[cfg(test)]
pub(super) mod tests;
mod touches;
mod world;

pub use body::{Body, Kind};
pub use course::{CELL, Cell, Course};
pub use event::Event;
pub use hero::{Hero, Mode};
pub use keys::Keys;
pub use movement::{Facing, HALF_WIDTH};

pub use world::World;
