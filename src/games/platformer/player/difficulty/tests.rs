//! Difficulty on tiny levels.
