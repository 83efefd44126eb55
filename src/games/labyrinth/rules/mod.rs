//! The rules. A person, the computer player and a replay all drive [`World::step`].
//!
//! Arithmetic is only `+ - * /` and square roots, which every platform rounds alike.

mod body;
mod enemy;
mod heading;
mod input;
mod replay;
#[cfg(test)]
mod tests;
mod trap;
mod world;

pub use self::body::Body;
pub use self::enemy::Enemy;
pub use self::heading::Heading;
pub use self::input::{Button, Input};
pub use self::trap::{Trap, TrapState};
#[cfg(feature = "studio")]
pub use self::world::{Event, PRICE, STRIKE_TICKS};
pub use self::world::{MOST_HEARTS, World};

pub const TICKS_A_SECOND: u32 = 30;
pub const TICK: f32 = 1.0 / TICKS_A_SECOND as f32;
