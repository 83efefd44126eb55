//! The list of games. Games do not import each other.

pub mod platformer;
