//! Ways to make levels that work with any set of tiles.

pub mod agents;
