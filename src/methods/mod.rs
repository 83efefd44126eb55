//! Ways to make levels that work with any set of tiles.

pub mod agents;
pub mod examples;

#[cfg(feature = "cli")]
pub mod mending;
#[cfg(feature = "cli")]
pub mod tiles;
