//! Levelbreeder breeds level generators for games.

mod error;
mod game;
mod games;
mod job;
mod json;
mod pixels;
mod plan;
mod random;
#[cfg(feature = "studio")]
mod studio;
mod text;
