//! Breeding, rating and searching for generators. Nothing here knows any one game.

pub mod breed;
pub mod cloud;
pub mod history;
pub mod naming;
mod offspring;
pub mod proof;
pub mod rating;
pub mod search;

#[cfg(test)]
pub mod toy_game;

/// Generators in one generation.
pub const LITTER: usize = 12;
