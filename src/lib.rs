//! Levelbreeder breeds level generators for games.
//!
//! The program is the product: see the README for the studio and the command line.

// What only the studio uses is checked for dead code in the build that has a studio.
#![cfg_attr(not(feature = "studio"), allow(dead_code, unused_imports))]

mod agents;
mod bench;
mod cli;
mod error;
mod evolve;
mod export;
mod game;
mod games;
mod generator;
mod genes;
mod job;
mod json;
mod kit;
mod objects;
mod pixels;
mod plan;
mod random;
mod store;
#[cfg(feature = "studio")]
mod studio;
#[cfg(test)]
mod testing;
mod text;

pub use cli::main;
