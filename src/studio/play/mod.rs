//! Playing and watching.

mod platformer;
mod view;
