//! Running a network forward, one cell at a time.

use super::architecture::{
    Architecture, EXTRAS, GROUNDS, KERNEL, MAP_END, POOL, ROW_END, push_token,
};
use super::{Layer, Network};
use crate::games::wolf3d::grid::{CELLS, Cell, Grid};
use crate::games::wolf3d::learn::guide::Guide;
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::random::Random;

impl Network {
    pub fn sample(&self, guide: &Guide, random: &mut Random) -> Sketch {
        if matches!(self.architecture, Architecture::StringLstm { .. }) {
            return self.sample_string(guide, random);
        }
        let (mut sketch, mut input) = (Grid::filled(Ground::Wall), Vec::new());
        let mut pass = Pass::new(self);
        for cell in Cell::all() {
            if cell.x() == 0 {
                pass.forget();
            }
            if pass.memories.is_empty() && guide.forbids(&sketch, cell) {
                continue;
            }
            input.clear();
            self.architecture.push_input(&sketch, cell, guide.blend(cell), &mut input);
            let chances = pass.chances(&input);
            sketch[cell] = guide.draw([chances[0], chances[1], chances[2]], &sketch, cell, random);
        }
        sketch
    }

    /// The thesis throws away text that is no map. Here a short row is filled up with wall, and a
    /// long one is cut, so that every seed gives a sketch.
    fn sample_string(&self, guide: &Guide, random: &mut Random) -> Sketch {
        let (mut sketch, mut input) = (Grid::filled(Ground::Wall), Vec::new());
        let (mut pass, mut token, mut x, mut y) = (Pass::new(self), MAP_END, 0, 0);
        for _ in 0..2 * CELLS {
            let cell = Cell::nearest(x, y);
            input.clear();
            push_token(token, guide.blend(cell), &mut input);
            let chances = pass.chances(&input);
            if random.chance(chances[ROW_END] + chances[MAP_END]) {
                (token, x, y) = (ROW_END, 0, y + 1);
                continue;
            }
            let ground = guide.draw([chances[0], chances[1], chances[2]], &sketch, cell, random);
            if Cell::at(x, y).is_some() {
                sketch[cell] = ground;
            } else if Cell::at(0, y).is_none() {
                break;
            }
            (token, x) = (ground as usize, x + 1);
        }
        sketch
    }
}

/// A network with its memory and its working space.
pub struct Pass<'a> {
    network: &'a Network,
    patches: [Vec<u32>; 2],
    /// Of each LSTM layer: its last output, and its cells.
    memories: Vec<[Vec<f32>; 2]>,
    values: Vec<f32>,
    next: Vec<f32>,
}

impl<'a> Pass<'a> {
    pub fn new(network: &'a Network) -> Self {
        let (mut patches, mut memories) = Default::default();
        match network.architecture {
            Architecture::Mlp { .. } => {}
            Architecture::Cnn { window, .. } => patches = window.patches(),
            Architecture::Lstm { width, layers, .. }
            | Architecture::StringLstm { width, layers } => {
                memories = vec![[vec![0.0; width], vec![0.0; width]]; layers];
            }
        }
        Self { network, patches, memories, values: Vec::new(), next: Vec::new() }
    }

    fn forget(&mut self) {
        self.memories.iter_mut().flatten().for_each(|memory| memory.fill(0.0));
    }

    pub fn chances(&mut self, input: &[f32]) -> &[f32] {
        let [hidden @ .., last] = &self.network.layers[..] else { return &[1.0; GROUNDS] };
        self.values.clear();
        self.values.extend(input);
        match self.network.architecture {
            Architecture::Mlp { .. } => self.rectified_layers(hidden),
            Architecture::Cnn { .. } => {
                self.convolutions(&hidden[0], &hidden[1]);
                self.values.extend(&input[input.len() - EXTRAS..]);
                self.rectified_layers(&hidden[2..]);
            }
            Architecture::Lstm { .. } | Architecture::StringLstm { .. } => self.remember(hidden),
        }
        last.apply(&self.values, &mut self.next);
        soften(&mut self.next);
        &self.next
    }

    fn rectified_layers(&mut self, layers: &[Layer]) {
        for layer in layers {
            layer.apply(&self.values, &mut self.next);
            self.values.clear();
            self.values.extend(self.next.iter().map(|value| value.max(0.0)));
        }
    }

    fn convolutions(&mut self, first: &Layer, second: &Layer) {
        first.convolve(&self.values, &self.patches[0], &mut self.next);
        // Starting each pool at zero makes its maximum a ReLU as well.
        self.values.clear();
        self.values.resize(self.next.len() / POOL, 0.0);
        for corner in self.next.chunks_exact(self.values.len()) {
            self.values.iter_mut().zip(corner).for_each(|(most, &value)| *most = most.max(value));
        }
        second.convolve(&self.values, &self.patches[1], &mut self.next);
        self.values.clear();
        self.values.extend(self.next.iter().map(|value| value.max(0.0)));
    }

    fn remember(&mut self, layers: &[Layer]) {
        let sigmoid = |value: f32| 1.0 / (1.0 + exp(-value));
        let tanh = |value: f32| 2.0 * sigmoid(2.0 * value) - 1.0;
        for (layer, [outputs, cells]) in layers.iter().zip(&mut self.memories) {
            self.values.extend(&*outputs);
            layer.apply(&self.values, &mut self.next);
            let width = cells.len();
            for (unit, (output, cell)) in outputs.iter_mut().zip(cells).enumerate() {
                let [admit, keep, show, news] =
                    [0, 1, 2, 3].map(|gate| self.next[gate * width + unit]);
                *cell = sigmoid(keep) * *cell + sigmoid(admit) * tanh(news);
                *output = sigmoid(show) * tanh(*cell);
            }
            self.values.clone_from(outputs);
        }
    }
}

impl Layer {
    fn apply(&self, inputs: &[f32], outputs: &mut Vec<f32>) {
        outputs.clone_from(&self.biases);
        accumulate(inputs, &self.weights, outputs);
    }

    /// Applies the layer to each patch of a picture whose channels lie side by side.
    fn convolve(&self, picture: &[f32], patches: &[u32], outputs: &mut Vec<f32>) {
        let (kernels, per_place) = (self.biases.len(), self.weights.len() / KERNEL);
        let channels = per_place / kernels;
        outputs.clear();
        for patch in patches.chunks_exact(KERNEL) {
            let first = outputs.len();
            outputs.extend(&self.biases);
            for (&place, weights) in patch.iter().zip(self.weights.chunks_exact(per_place)) {
                let inputs = &picture[place as usize * channels..][..channels];
                accumulate(inputs, weights, &mut outputs[first..]);
            }
        }
    }
}

/// Most inputs are zero, being one-hot or rectified, and are skipped.
#[inline]
fn accumulate(inputs: &[f32], weights: &[f32], sums: &mut [f32]) {
    let width = sums.len();
    for (index, &input) in inputs.iter().enumerate().filter(|(_, input)| **input != 0.0) {
        let weights = &weights[index * width..][..width];
        sums.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += input * weight);
    }
}

/// Softmax.
fn soften(values: &mut [f32]) {
    let greatest = values.iter().copied().fold(f32::MIN, f32::max);
    values.iter_mut().for_each(|value| *value = exp(*value - greatest));
    let sum: f32 = values.iter().sum();
    values.iter_mut().for_each(|value| *value /= sum);
}

/// The platform's own would let a saved generator make other levels on another system.
fn exp(value: f32) -> f32 {
    crate::kit::maths::exponential(f64::from(value.clamp(-60.0, 60.0))) as f32
}
