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

#[cfg(feature = "studio")]
pub use self::body::Body;
pub use self::body::Kind;
pub use self::course::{CELL, Cell, Course};
#[cfg(feature = "studio")]
pub use self::event::Event;
pub use self::hero::{Hero, Mode};
pub use self::keys::Keys;
#[cfg(feature = "studio")]
pub use self::movement::Facing;
pub use self::movement::HALF_WIDTH;
pub use self::world::World;
