//! The computer player at work on tiny levels.
