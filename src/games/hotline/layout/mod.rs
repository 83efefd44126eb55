//! The method of Brown, Lutfullin and Oreshin: a chromosome of overlapping rectangles becomes
//! rooms, and a genetic algorithm searches for the chromosome that a fitness likes best.

mod fitness;
mod graph;
pub mod paper;
mod rooms;
mod search;

pub use fitness::{Fitness, Measures};
pub use graph::Graph;
pub use rooms::{Layout, MOST_ROOMS, Placement, RoomGene};
pub use search::Search;

use crate::kit::bit_grid::BitGrid;
pub use crate::kit::rect::Rect;

/// A set of the game's 32-pixel cells.
pub type Cells = BitGrid<24>;
