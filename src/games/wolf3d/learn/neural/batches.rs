//! Random training examples for a network.

use super::architecture::{Architecture, MAP_END, ROW_END, push_token};
use crate::games::wolf3d::grid::{Cell, SIDE};
use crate::games::wolf3d::learn::corpus::{Blend, Lesson};
use crate::games::wolf3d::sketch::Sketch;
use crate::kit::random::Random;

const CELLS_IN_A_BATCH: usize = 256;
const SEQUENCES_IN_A_BATCH: usize = 24;
/// Symbols in a row of the string form, and in a whole map.
const LINE: usize = SIDE + 1;
const TEXT: usize = SIDE * LINE + 1;

/// Sequences of equal length, side by side. Only an LSTM's are longer than one.
pub struct Batch {
    /// For each step, the input of every sequence.
    pub steps: Vec<Vec<f32>>,
    /// The right answers, step after step.
    pub answers: Vec<u32>,
}

pub struct Batches {
    architecture: Architecture,
    /// Every lesson in its eight symmetries.
    maps: Vec<(Sketch, Blend)>,
}

impl Batches {
    pub fn new(architecture: Architecture, lessons: &[Lesson]) -> Self {
        let symmetries = lessons.iter().flat_map(|lesson| {
            let blend = std::array::from_fn(|style| f32::from(style == lesson.style));
            (0..8).map(move |symmetry| (lesson.sketch.mirrored(symmetry), blend))
        });
        Self { architecture, maps: symmetries.collect() }
    }

    pub fn draw(&self, random: &mut Random) -> Batch {
        let (sequences, length) = match self.architecture {
            Architecture::Mlp { .. } | Architecture::Cnn { .. } => (CELLS_IN_A_BATCH, 1),
            Architecture::Lstm { .. } => (SEQUENCES_IN_A_BATCH, SIDE),
            Architecture::StringLstm { .. } => (SEQUENCES_IN_A_BATCH, 2 * LINE),
        };
        let mut steps = vec![Vec::new(); length];
        let mut answers = vec![0; length * sequences];
        for sequence in 0..sequences {
            let (sketch, blend) = random.pick(&self.maps);
            let (x, y) = (if length == 1 { random.below(SIDE) } else { 0 }, random.below(SIDE));
            for (step, inputs) in steps.iter_mut().enumerate() {
                let answer = if matches!(self.architecture, Architecture::StringLstm { .. }) {
                    push_token(token(sketch, y * LINE + step + TEXT - 1), blend, inputs);
                    token(sketch, y * LINE + step)
                } else {
                    let cell = Cell::nearest((x + step) as i32, y as i32);
                    self.architecture.push_input(sketch, cell, blend, inputs);
                    sketch[cell] as usize
                };
                answers[step * sequences + sequence] = answer as u32;
            }
        }
        Batch { steps, answers }
    }
}

/// A symbol of the map's string form, which repeats for ever.
fn token(sketch: &Sketch, place: usize) -> usize {
    match (place % TEXT % LINE, place % TEXT / LINE) {
        (_, SIDE) => MAP_END,
        (SIDE, _) => ROW_END,
        (x, y) => sketch[Cell::nearest(x as i32, y as i32)] as usize,
    }
}
