//! Levelbreeder breeds level generators for games. This library runs them inside a game.
//!
//! ```
//! let database = levelbreeder::Database::starters("platformer")?; // or `open`, or `from_bytes`
//! let level = database.generator(3)?.level(7)?;
//! for row in level.plan() {
//!     println!("{row}");
//! }
//! # Ok::<(), levelbreeder::Error>(())
//! ```
//!
//! Every [`Level`] has been won by the computer player, and follows from its generator and seed
//! alone. Every type is `Send` and `Sync`, and every failure is an [`Error`].
//!
//! A game should turn off the default features: `cli` is the command line, `studio` is the window
//! in which generators are bred, and `neural` trains networks. Generators that use a trained
//! network run without it.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// What only the studio uses is checked for dead code in the build that has a studio.
#![cfg_attr(not(feature = "studio"), allow(dead_code, unused_imports))]

mod agents;
#[cfg(feature = "cli")]
mod bench;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod evolve;
mod export;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod game;
mod games;
mod generator;
mod genes;
mod job;
mod json;
mod kit;
mod objects;
mod pixels;
mod plan;
mod random;
mod runtime;
mod store;
#[cfg(feature = "studio")]
mod studio;
#[cfg(test)]
mod testing;
mod text;

/// The binary's own entry, which is no part of the promised API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use objects::Object;
pub use plan::ObjectKind;
pub use runtime::{Database, Error, ErrorKind, File, Generator, LegendEntry, Level};
