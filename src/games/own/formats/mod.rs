//! A designer's game has no format of its own, only those of every game.
pub mod json;
