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

pub use self::canvas::{Area, Canvas};
pub use self::draw::{draw, record};
pub use self::editing::section;
pub use self::painter::add_painter;
pub use self::tile_set::{Tile, TileSet};
