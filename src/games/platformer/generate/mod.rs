//! From genes and a seed to a level: the agents draw, and their drawing is finished.

pub mod finishing;
pub mod tiles;

use self::tiles::TILES;
use super::genome::PlatformerGenome;
use super::layout::Layout;
use crate::methods::agents::{self, Canvas};
use crate::model::plan::Size;

pub fn layout(genome: &PlatformerGenome, size: Size, seed: u64) -> Layout {
    let mut canvas = canvas(genome, size);
    agents::draw(&genome.agents, &mut canvas, seed);
    finishing::finish(&canvas)
}

/// What the agents find when they start.
pub fn canvas(genome: &PlatformerGenome, size: Size) -> Canvas<'static> {
    let height = size.height as i32;
    let mut canvas = Canvas::new(&TILES, size.width as i32 - finishing::LEDGES, height);
    canvas.fill_rows(height - genome.floor..height, b'X');
    canvas
}
