//! The method of Brown, Lutfullin and Oreshin: a chromosome of overlapping rectangles becomes
//! rooms, and a genetic algorithm searches for the chromosome that a fitness likes best.

mod fitness;
mod graph;
mod grid;
pub mod paper;
mod rooms;
mod search;

pub use fitness::{Fitness, Measures};
pub use graph::{Graph, members};
pub use grid::{Cells, Grid, Rect};
pub use rooms::{Layout, MOST_ROOMS, Placement, RoomGene};
pub use search::Search;
