//! The networks as candle tensors, which can be differentiated.

use candle_core::{DType, Device, Result, Tensor, Var};
use candle_nn::ops::sigmoid;

use super::Network;
use super::architecture::{Architecture, EXTRAS, GROUNDS, KERNEL, POOL};
use super::batches::Batch;
use crate::random::Random;

pub struct Graph {
    architecture: Architecture,
    layers: Vec<Layer>,
}

struct Layer {
    weights: Var,
    biases: Var,
}

/// The share of an LSTM layer's outputs to drop, and the stream that picks them.
pub type Dropout<'a> = Option<(f32, &'a mut Random)>;

impl Graph {
    /// Weights come from our own stream, because candle's cannot be seeded on a CPU.
    pub fn new(architecture: Architecture, random: &mut Random) -> Result<Self> {
        let layer = |[inputs, outputs]: [usize; 2]| {
            let limit = (6.0 / (inputs + outputs) as f32).sqrt();
            let weights = (0..inputs * outputs).map(|_| random.between(-limit, limit)).collect();
            Ok(Layer {
                weights: Var::from_vec::<_, f32>(weights, (inputs, outputs), &Device::Cpu)?,
                biases: Var::zeros((1, outputs), DType::F32, &Device::Cpu)?,
            })
        };
        let layers = architecture.layers().into_iter().map(layer).collect::<Result<_>>()?;
        Ok(Self { architecture, layers })
    }

    pub fn variables(&self) -> Vec<Var> {
        self.layers.iter().flat_map(|layer| [layer.weights.clone(), layer.biases.clone()]).collect()
    }

    pub fn to_network(&self) -> Result<Network> {
        let mut weights = Vec::new();
        for variable in self.variables() {
            weights.extend(variable.flatten_all()?.to_vec1::<f32>()?);
        }
        Ok(Network::new(self.architecture, &weights))
    }

    /// The mean negative log-likelihood of the batch's answers.
    pub fn loss(&self, batch: &Batch, dropout: Dropout) -> Result<Tensor> {
        let answers = Tensor::new(&batch.answers[..], &Device::Cpu)?;
        candle_nn::loss::cross_entropy(&self.logits(batch, dropout)?, &answers)
    }

    fn logits(&self, batch: &Batch, dropout: Dropout) -> Result<Tensor> {
        let width = self.architecture.inputs();
        let tensor =
            |step: &Vec<f32>| Tensor::from_slice(step, (step.len() / width, width), &Device::Cpu);
        let steps: Vec<Tensor> = batch.steps.iter().map(tensor).collect::<Result<_>>()?;
        let (hidden, last) = self.layers.split_at(self.layers.len() - 1);
        last[0].apply(&match self.architecture {
            Architecture::Mlp { .. } => rectified(hidden, steps[0].clone())?,
            Architecture::Cnn { window, .. } => {
                rectified(&hidden[2..], convolved(hidden, window.patches(), &steps[0])?)?
            }
            Architecture::Lstm { .. } | Architecture::StringLstm { .. } => {
                remembered(hidden, steps, dropout)?
            }
        })
    }
}

fn rectified(layers: &[Layer], input: Tensor) -> Result<Tensor> {
    layers.iter().try_fold(input, |values, layer| layer.apply(&values)?.relu())
}

fn convolved(layers: &[Layer], patches: [Vec<u32>; 2], input: &Tensor) -> Result<Tensor> {
    let (count, width) = input.dims2()?;
    let picture = input.narrow(1, 0, width - EXTRAS)?.reshape((count, (), GROUNDS))?;
    let corners = layers[0].convolve(&picture, &patches[0])?.reshape((count, POOL, ()))?;
    let pooled = corners.max(1)?.relu()?.reshape((count, (), layers[0].outputs()))?;
    let features = layers[1].convolve(&pooled, &patches[1])?.relu()?.reshape((count, ()))?;
    Tensor::cat(&[features, input.narrow(1, width - EXTRAS, EXTRAS)?], 1)?.contiguous()
}

fn remembered(layers: &[Layer], mut steps: Vec<Tensor>, mut dropout: Dropout) -> Result<Tensor> {
    for layer in layers {
        let (width, (count, inputs)) = (layer.outputs() / 4, steps[0].dims2()?);
        // Apart, because the first layer's input needs no gradient, and is much the larger.
        let (from_input, from_output) =
            (layer.weights.narrow(0, 0, inputs)?, layer.weights.narrow(0, inputs, width)?);
        let biases = layer.spread_biases(count)?;
        let mut output = Tensor::zeros((count, width), DType::F32, &Device::Cpu)?;
        let mut cells = output.clone();
        for step in &mut steps {
            let sums = ((step.matmul(&from_input)? + output.matmul(&from_output)?)? + &biases)?;
            let gate = |number: usize| sums.narrow(1, number * width, width)?.contiguous();
            let news = (sigmoid(&gate(0)?)? * gate(3)?.tanh()?)?;
            cells = ((sigmoid(&gate(1)?)? * cells)? + news)?;
            output = (sigmoid(&gate(2)?)? * cells.tanh()?)?;
            *step = thinned(&output, &mut dropout)?;
        }
    }
    Tensor::cat(&steps, 0)
}

fn thinned(values: &Tensor, dropout: &mut Dropout) -> Result<Tensor> {
    let Some((share, random)) = dropout else { return Ok(values.clone()) };
    let factor = |_| if random.chance(*share) { 0.0 } else { 1.0 / (1.0 - *share) };
    let mask: Vec<f32> = (0..values.elem_count()).map(factor).collect();
    values * Tensor::from_vec(mask, values.shape(), &Device::Cpu)?
}

impl Layer {
    fn outputs(&self) -> usize {
        self.biases.elem_count()
    }

    fn apply(&self, inputs: &Tensor) -> Result<Tensor> {
        inputs.matmul(&self.weights)? + self.spread_biases(inputs.dim(0)?)?
    }

    /// A product, because candle differentiates that many times faster than a broadcast.
    fn spread_biases(&self, rows: usize) -> Result<Tensor> {
        Tensor::ones((rows, 1), DType::F32, &Device::Cpu)?.matmul(&self.biases)
    }

    /// From pictures by places by channels, to a row for each patch of each picture.
    fn convolve(&self, pictures: &Tensor, patches: &[u32]) -> Result<Tensor> {
        let gathered = pictures.index_select(&Tensor::new(patches, &Device::Cpu)?, 1)?;
        self.apply(&gathered.reshape(((), KERNEL * pictures.dim(2)?))?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::learn::Context;
    use crate::games::wolf3d::learn::corpus::Corpus;
    use crate::games::wolf3d::learn::neural::architecture::Window;
    use crate::games::wolf3d::learn::neural::batches::Batches;
    use crate::games::wolf3d::learn::neural::sampling::Pass;

    #[test]
    fn plain_loops_agree_with_candle() {
        let square = Window { context: Context::Square, order: 12 };
        let wide = Window { context: Context::Wide, order: 5 };
        for architecture in [
            Architecture::Mlp { window: square, width: 16 },
            Architecture::Cnn { window: square, width: 16, kernels: 6 },
            Architecture::Cnn { window: wide, width: 8, kernels: 3 },
            Architecture::Lstm { window: wide, width: 8, layers: 2 },
            Architecture::StringLstm { width: 8, layers: 3 },
        ] {
            let random = &mut Random::new(1);
            let graph = Graph::new(architecture, random).unwrap();
            for layer in &graph.layers {
                layer.biases.set(&layer.weights.narrow(0, 0, 1).unwrap().copy().unwrap()).unwrap();
            }
            let batch = Batches::new(architecture, &Corpus::starter().lessons()[..1]).draw(random);
            let chances = candle_nn::ops::softmax(&graph.logits(&batch, None).unwrap(), 1).unwrap();
            let chances = chances.to_vec2::<f32>().unwrap();

            let network = Network::unpack(&graph.to_network().unwrap().packed()).unwrap();
            let sequences = chances.len() / batch.steps.len();
            for sequence in 0..8 {
                let mut pass = Pass::new(&network);
                for (step, inputs) in batch.steps.iter().enumerate() {
                    let ours =
                        pass.chances(inputs.chunks(architecture.inputs()).nth(sequence).unwrap());
                    let theirs = &chances[step * sequences + sequence];
                    let agree = ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 2e-3);
                    assert!(agree, "{architecture:?}: {ours:?}, not {theirs:?}");
                }
            }
        }
    }
}
