//! The rules at work on tiny levels.
