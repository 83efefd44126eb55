//! Levels as files.

pub mod hlm2;
pub mod json;
#[cfg(feature = "cli")]
pub mod opening;
