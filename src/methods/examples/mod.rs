//! Levels in the style of a few examples, for any set of tiles. `docs/learning.md` has the method.
//!
//! A level is stitched together from strips of the examples, at seams where they agree. The best
//! seam on offer is always taken, so there is no contradiction to run into.

mod copying;
#[cfg(feature = "cli")]
mod editing;
mod genes;
pub mod habits;
mod learned;
#[cfg(feature = "cli")]
pub mod likeness;
mod model;
mod seams;
mod sheet;
mod stitching;
mod style;
mod swaps;
#[cfg(test)]
mod tests;
#[cfg(feature = "cli")]
mod variation;
mod weaving;

pub use self::genes::Genes;
pub use self::learned::{Host, Learned, Shelf};
pub use self::model::Model;
#[cfg(feature = "cli")]
pub use self::model::{Example, MOST_EXAMPLES, OUTSIDE, SHORTEST_SIDE};
pub use self::style::{Alphabet, Kind, Letter, Style};
pub use self::weaving::Loom;
