//! Agents that walk over a grid and draw on it, with any set of tiles.
//!
//! They follow Kerssemakers, Tuxen, Togelius and Yannakakis, "A procedural procedural level
//! generator generator", with more moves and actions for levels that have a ground.

mod canvas;
mod describe;
mod draw;
mod editing;
pub mod genes;
mod layouts;
mod painter;
mod shapes;
mod tile_set;
pub mod variation;
mod walker;
mod works;

pub use canvas::{Area, Canvas};
pub use draw::{draw, record};
pub use editing::section;
pub use painter::add_painter;
pub use tile_set::{Tile, TileSet};
