//! Fitting a network to maps, by Adam.

use ndarray::Zip;

use super::Network;
use super::architecture::Architecture;
use super::batches::{Batch, Batches};
use super::graph::Graph;
use super::tape::Matrix;
use crate::games::wolf3d::learn::training::Split;
use crate::games::wolf3d::learn::{Loss, Report};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::Random;

/// Points on the loss plot.
const REPORTS: usize = 50;
const HELD_OUT_BATCHES: usize = 16;
/// For a layer of 64. Wider ones need smaller steps.
const LEARNING_RATE: f64 = 6e-3;

pub struct Fitting {
    pub architecture: Architecture,
    pub steps: usize,
    pub dropout: f32,
    pub seed: u64,
}

impl Fitting {
    /// Advances `job` once a step.
    pub fn run(&self, split: &Split, job: &Job, report: Report) -> Result<Network> {
        let random = &mut Random::new(self.seed);
        let mut graph = Graph::new(self.architecture, random);
        let training = Batches::new(self.architecture, &split.training);
        let held_out = Batches::new(self.architecture, &split.held_out);
        let tests = if split.held_out.is_empty() { 0 } else { HELD_OUT_BATCHES };
        let tests: Vec<Batch> = (0..tests).map(|_| held_out.draw(random)).collect();

        let width = self.architecture.layers().last().map_or(1, |[inputs, _]| *inputs);
        let rate = LEARNING_RATE * (64.0 / width as f64).min(1.0);
        let mut adam = Adam::new(&graph.variables);
        let mut losses = Vec::new();
        for step in 1..=self.steps {
            job.check()?;
            // Falling to nothing at the end settles the rare cases, which decide how rooms look.
            let rate = rate * (1.0 - (step - 1) as f64 / self.steps as f64);
            let batch = training.draw(random);
            let trial = graph.trial(&batch, (self.dropout > 0.0).then_some((self.dropout, random)));
            losses.push(trial.loss);
            adam.step(&mut graph.variables, trial.gradients(), rate as f32);
            job.advance();

            if step % self.steps.div_ceil(REPORTS) == 0 || step == self.steps {
                let test = |batch| job.check().map(|()| graph.trial(batch, None).loss);
                let held_out = mean(&tests.iter().map(test).collect::<Result<Vec<f32>>>()?);
                report(Loss { step, training: mean(&losses).unwrap_or_default(), held_out });
                losses.clear();
            }
        }
        Ok(graph.to_network())
    }
}

/// After Loshchilov and Hutter's AdamW, with its usual settings.
struct Adam {
    /// For each variable, the running means of its gradient and of that gradient's square.
    means: Vec<[Matrix; 2]>,
    steps: i32,
}

impl Adam {
    const MEMORIES: [f32; 2] = [0.9, 0.999];
    const WEIGHT_DECAY: f32 = 0.01;

    fn new(variables: &[Matrix]) -> Self {
        let zeros = |variable: &Matrix| [(); 2].map(|()| Matrix::zeros(variable.dim()));
        Self { means: variables.iter().map(zeros).collect(), steps: 0 }
    }

    fn step(&mut self, variables: &mut [Matrix], gradients: Vec<Matrix>, rate: f32) {
        self.steps += 1;
        let [short, long] = Self::MEMORIES;
        // The means start from nothing, and are scaled up until they have filled.
        let scales = Self::MEMORIES.map(|memory| 1.0 / (1.0 - memory.powi(self.steps)));
        // A processor is very slow with the tiny numbers that an unused weight's means sink to.
        let flushed = |mean: f32| if mean.abs() < 1e-30 { 0.0 } else { mean };

        for ((variable, gradient), [means, squares]) in
            variables.iter_mut().zip(gradients).zip(&mut self.means)
        {
            Zip::from(variable).and(&gradient).and(means).and(squares).for_each(
                |weight, slope, mean, square| {
                    *mean = flushed(short * *mean + (1.0 - short) * slope);
                    *square = flushed(long * *square + (1.0 - long) * slope * slope);
                    let change = *mean * scales[0] / ((*square * scales[1]).sqrt() + 1e-8);
                    *weight -= rate * (change + Self::WEIGHT_DECAY * *weight);
                },
            );
        }
    }
}

fn mean(values: &[f32]) -> Option<f32> {
    crate::evolve::statistics::mean(values.iter().copied())
}
