//! A network in training: its loss on a batch, and how each weight would change that loss.

use super::Network;
use super::architecture::{Architecture, EXTRAS, GROUNDS, KERNEL, POOL};
use super::batches::Batch;
use super::tape::{Matrix, Tape, Value, matrix};
use crate::kit::random::Random;

pub struct Graph {
    architecture: Architecture,
    /// Each layer's weights, and then its biases.
    pub variables: Vec<Matrix>,
}

/// The share of an LSTM layer's outputs to drop, and the stream that picks them.
pub type Dropout<'a> = Option<(f32, &'a mut Random)>;

/// One batch taken through the network.
pub struct Trial {
    /// The mean negative log-likelihood of the batch's answers.
    pub loss: f32,
    tape: Tape,
    variables: Vec<Value>,
    /// The logits of each step, with the gradient of the loss by them.
    errors: Vec<(Value, Matrix)>,
}

/// Weights and biases.
type Layer = [Value; 2];

impl Graph {
    pub fn new(architecture: Architecture, random: &mut Random) -> Self {
        let layer = |[inputs, outputs]: [usize; 2]| {
            let limit = (6.0 / (inputs + outputs) as f32).sqrt();
            let weights = (0..inputs * outputs).map(|_| random.between(-limit, limit)).collect();
            [matrix(weights, outputs), Matrix::zeros((1, outputs))]
        };
        Self {
            architecture,
            variables: architecture.layers().into_iter().flat_map(layer).collect(),
        }
    }

    pub fn to_network(&self) -> Network {
        Network::new(self.architecture, &Vec::from_iter(self.variables.iter().flatten().copied()))
    }

    pub fn trial(&self, batch: &Batch, dropout: Dropout) -> Trial {
        let mut tape = Tape::default();
        let variables = Vec::from_iter(self.variables.iter().map(|it| tape.weights(it.clone())));
        let logits = self.logits(&mut tape, variables.as_chunks().0, batch, dropout);

        let (mut answers, count) = (batch.answers.iter(), batch.answers.len() as f32);
        let (mut loss, mut errors) = (0.0, Vec::new());
        for step in logits {
            let mut error = log_chances(&tape[step]);
            for (mut row, &answer) in error.rows_mut().into_iter().zip(&mut answers) {
                loss -= f64::from(row[answer as usize] / count);
                row.mapv_inplace(|log_chance| log_chance.exp() / count);
                row[answer as usize] -= 1.0 / count;
            }
            errors.push((step, error));
        }
        Trial { loss: loss as f32, tape, variables, errors }
    }

    /// For each step of the batch.
    fn logits(
        &self,
        tape: &mut Tape,
        layers: &[Layer],
        batch: &Batch,
        dropout: Dropout,
    ) -> Vec<Value> {
        let input = |step: &Vec<f32>| tape.input(matrix(step.clone(), self.architecture.inputs()));
        let steps: Vec<Value> = batch.steps.iter().map(input).collect();

        let (hidden, last) = layers.split_at(layers.len() - 1);
        let features = match self.architecture {
            Architecture::Mlp { .. } => vec![rectified(tape, hidden, steps[0])],
            Architecture::Cnn { window, .. } => {
                let first = convolved(tape, hidden, window.patches(), steps[0]);
                vec![rectified(tape, &hidden[3..], first)]
            }
            Architecture::Lstm { .. } | Architecture::StringLstm { .. } => {
                remembered(tape, hidden, steps, dropout)
            }
        };
        features.into_iter().map(|step| apply(tape, last[0], step)).collect()
    }
}

impl Trial {
    /// In the order of [`Graph::variables`].
    pub fn gradients(self) -> Vec<Matrix> {
        self.tape.gradients(self.errors, &self.variables)
    }
}

fn log_chances(logits: &Matrix) -> Matrix {
    let mut logs = logits.clone();
    for mut row in logs.rows_mut() {
        let greatest = row.fold(f32::MIN, |most, &logit| most.max(logit));
        let total = greatest + row.fold(0.0, |sum, logit| sum + (logit - greatest).exp()).ln();
        row.mapv_inplace(|logit| logit - total);
    }
    logs
}

fn apply(tape: &mut Tape, [weights, biases]: Layer, inputs: Value) -> Value {
    let product = tape.product(inputs, weights);
    tape.sum(product, biases)
}

/// A layer whose inputs come in two parts, with its weights already split between them.
fn apply_to_both(tape: &mut Tape, weights: [Value; 2], biases: Value, parts: [Value; 2]) -> Value {
    let first = apply(tape, [weights[0], biases], parts[0]);
    let second = tape.product(parts[1], weights[1]);
    tape.sum(first, second)
}

fn split(tape: &mut Tape, weights: Value, first_rows: usize) -> [Value; 2] {
    [0..first_rows, first_rows..tape[weights].nrows()].map(|rows| tape.rows(weights, rows))
}

fn rectified(tape: &mut Tape, layers: &[Layer], input: Value) -> Value {
    layers.iter().fold(input, |values, &layer| {
        let sums = apply(tape, layer, values);
        tape.relu(sums)
    })
}

/// A convolution, a pool, a convolution, and the first plain layer, which also sees the extras.
fn convolved(tape: &mut Tape, layers: &[Layer], patches: [Vec<u32>; 2], input: Value) -> Value {
    let corners = convolve(tape, layers[0], input, &patches[0], GROUNDS);
    let width = tape[corners].ncols() / POOL;
    let mut pooled = tape.columns(corners, 0..width);
    for corner in 1..POOL {
        let corner = tape.columns(corners, corner * width..(corner + 1) * width);
        pooled = tape.greater(pooled, corner);
    }
    let pooled = tape.relu(pooled);

    let kernels = tape[layers[0][1]].ncols();
    let features = convolve(tape, layers[1], pooled, &patches[1], kernels);
    let features = tape.relu(features);

    let (inputs, feature_count) = (tape[input].ncols(), tape[features].ncols());
    let extras = tape.columns(input, inputs - EXTRAS..inputs);
    let weights = split(tape, layers[2][0], feature_count);
    let sums = apply_to_both(tape, weights, layers[2][1], [features, extras]);
    tape.relu(sums)
}

/// A row is a picture, whose places each have so many channels side by side. So is the result's.
fn convolve(
    tape: &mut Tape,
    layer: Layer,
    pictures: Value,
    patches: &[u32],
    channels: usize,
) -> Value {
    let of_place = |&place: &u32| place as usize * channels..(place as usize + 1) * channels;
    let gathered = tape.columns(pictures, patches.iter().flat_map(of_place));
    let a_patch_a_row = tape.reshaped(gathered, KERNEL * channels);
    let sums = apply(tape, layer, a_patch_a_row);
    tape.reshaped(sums, patches.len() / KERNEL * tape[sums].ncols())
}

fn remembered(
    tape: &mut Tape,
    layers: &[Layer],
    mut steps: Vec<Value>,
    mut dropout: Dropout,
) -> Vec<Value> {
    for &[weights, biases] in layers {
        let (width, (count, inputs)) = (tape[biases].ncols() / 4, tape[steps[0]].dim());
        let weights = split(tape, weights, inputs);
        let mut output = tape.input(Matrix::zeros((count, width)));
        let mut cells = output;

        for step in &mut steps {
            let sums = apply_to_both(tape, weights, biases, [*step, output]);
            let [admit, keep, show, news] =
                [0, 1, 2, 3].map(|gate| tape.columns(sums, gate * width..(gate + 1) * width));
            let [admit, keep, show] = [admit, keep, show].map(|gate| tape.sigmoid(gate));

            let news = tape.tanh(news);
            let (kept, admitted) = (tape.times(keep, cells), tape.times(admit, news));
            cells = tape.sum(kept, admitted);
            let squashed = tape.tanh(cells);
            output = tape.times(show, squashed);
            *step = thinned(tape, output, &mut dropout);
        }
    }
    steps
}

fn thinned(tape: &mut Tape, values: Value, dropout: &mut Dropout) -> Value {
    let Some((share, random)) = dropout else { return values };
    let factor = |_| if random.chance(*share) { 0.0 } else { 1.0 / (1.0 - *share) };
    let mask = tape.input(tape[values].mapv(factor));
    tape.times(values, mask)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::learn::Context;
    use crate::games::wolf3d::learn::corpus::Corpus;
    use crate::games::wolf3d::learn::neural::WEIGHT_STEP;
    use crate::games::wolf3d::learn::neural::architecture::Window;
    use crate::games::wolf3d::learn::neural::batches::Batches;
    use crate::games::wolf3d::learn::neural::sampling::Pass;

    /// One of each kind, with biases that are not zero.
    fn graphs() -> [(Graph, Batch); 5] {
        let square = Window { context: Context::Square, order: 12 };
        let wide = Window { context: Context::Wide, order: 5 };
        let architectures = [
            Architecture::Mlp { window: square, width: 16 },
            Architecture::Cnn { window: square, width: 16, kernels: 6 },
            Architecture::Cnn { window: wide, width: 8, kernels: 3 },
            Architecture::Lstm { window: wide, width: 8, layers: 2 },
            Architecture::StringLstm { width: 8, layers: 3 },
        ];
        architectures.map(|architecture| {
            let random = &mut Random::new(1);
            let mut graph = Graph::new(architecture, random);
            for biases in graph.variables.iter_mut().skip(1).step_by(2) {
                biases.mapv_inplace(|_| random.between(-0.3, 0.3));
            }
            (graph, Batches::new(architecture, &Corpus::starter().lessons()[..1]).draw(random))
        })
    }

    #[test]
    fn sampling_agrees_with_training() {
        for (mut graph, batch) in graphs() {
            // A saved network has its weights rounded.
            let rounded = |weight: f32| (weight / WEIGHT_STEP).round() * WEIGHT_STEP;
            graph.variables.iter_mut().for_each(|weights| weights.mapv_inplace(rounded));
            let (architecture, Trial { tape, errors, .. }) =
                (graph.architecture, graph.trial(&batch, None));
            let network = Network::unpack(&graph.to_network().packed()).unwrap();
            for sequence in 0..8 {
                let mut pass = Pass::new(&network);
                for (inputs, (logits, _)) in batch.steps.iter().zip(&errors) {
                    let input = inputs.chunks(architecture.inputs()).nth(sequence).unwrap();
                    let sampled = pass.chances(input);
                    let trained = log_chances(&tape[*logits]).row(sequence).mapv(f32::exp);
                    let agree = sampled.iter().zip(&trained).all(|(a, b)| (a - b).abs() < 1e-5);
                    assert!(agree, "{architecture:?}: {sampled:?}, not {trained:?}");
                }
            }
        }
    }

    #[test]
    fn a_step_along_each_gradient_changes_the_loss_by_what_it_says() {
        const STEP: f32 = 2e-3;
        for (mut graph, batch) in graphs() {
            let trial = |graph: &Graph| graph.trial(&batch, Some((0.25, &mut Random::new(2))));
            for (place, gradient) in trial(&graph).gradients().into_iter().enumerate() {
                let slope = gradient.fold(0.0, |sum, it| sum + it * it).sqrt();
                let [ahead, behind, _] = [1.0, -2.0, 1.0].map(|steps| {
                    graph.variables[place].scaled_add(steps * STEP / slope, &gradient);
                    trial(&graph).loss
                });
                let measured = (ahead - behind) / (2.0 * STEP);
                let name = graph.architecture.label();
                assert!(
                    (measured / slope - 1.0).abs() < 0.05,
                    "{name}, {place}: {measured}, not {slope}"
                );
            }
        }
    }
}
