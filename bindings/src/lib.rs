//! Levelbreeder's runtime behind a C interface, which WebAssembly exports too.
//!
//! Every function has the same rule of safety: a pointer is null, or is what the header says it
//! is and has not been freed.

#![allow(clippy::missing_safety_doc, reason = "the one rule is stated above")]
#![warn(missing_docs)]

mod boundary;
mod database;
mod export;
mod level;
/// cbindgen:ignore
#[cfg(target_family = "wasm")]
mod wasm;

pub use self::boundary::*;
pub use self::database::*;
pub use self::export::*;
pub use self::level::*;
