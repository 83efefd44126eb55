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

#[cfg(feature = "cli")]
mod bench;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod evolve;
mod formats;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod games;
mod kit;
mod methods;
mod model;
mod runtime;
mod store;
#[cfg(feature = "studio")]
mod studio;
#[cfg(test)]
mod testing;

/// The binary's own entry, which is no part of the promised API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use crate::cli::main;
pub use crate::model::objects::Object;
pub use crate::model::plan::ObjectKind;
pub use crate::runtime::{Database, Error, ErrorKind, File, Generator, LegendEntry, Level};
