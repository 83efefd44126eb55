//! Fitting a network to maps, by Adam.

use candle_nn::{AdamW, Optimizer, ParamsAdamW};

use super::Network;
use super::architecture::Architecture;
use super::batches::{Batch, Batches};
use super::graph::Graph;
use crate::error::{Error, Result, invalid};
use crate::games::wolf3d::learn::training::Split;
use crate::games::wolf3d::learn::{Loss, Report};
use crate::job::Job;
use crate::random::Random;

/// Points on the loss plot.
const REPORTS: usize = 50;
/// In weights.
const LARGE_NETWORK: usize = 200_000;
const HELD_OUT_BATCHES: usize = 16;
/// For a layer of 64. Wider ones need smaller steps.
const LEARNING_RATE: f64 = 6e-3;

pub struct Fitting {
    pub architecture: Architecture,
    pub steps: usize,
    pub dropout: f32,
    pub seed: u64,
}

impl From<candle_core::Error> for Error {
    fn from(cause: candle_core::Error) -> Self {
        invalid!("training failed: {cause}")
    }
}

impl Fitting {
    /// Advances `job` once a step.
    pub fn run(&self, split: &Split, job: &Job, report: Report) -> Result<Network> {
        // A small network's products are over before a second thread has woken up.
        let is_small = self.architecture.weight_count() < LARGE_NETWORK;
        let threads = if is_small { 1 } else { rayon::current_num_threads() };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|cause| invalid!("training cannot start: {cause}"))?;
        pool.install(|| self.descend(split, job, report))
    }

    fn descend(&self, split: &Split, job: &Job, report: Report) -> Result<Network> {
        let random = &mut Random::new(self.seed);
        let graph = Graph::new(self.architecture, random)?;
        let training = Batches::new(self.architecture, &split.training);
        let held_out = Batches::new(self.architecture, &split.held_out);
        let tests = if split.held_out.is_empty() { 0 } else { HELD_OUT_BATCHES };
        let tests: Vec<Batch> = (0..tests).map(|_| held_out.draw(random)).collect();

        let width = self.architecture.layers().last().map_or(1, |[inputs, _]| *inputs);
        let rate = LEARNING_RATE * (64.0 / width as f64).min(1.0);
        let mut adam = AdamW::new(graph.variables(), ParamsAdamW::default())?;
        let mut losses = Vec::new();
        for step in 1..=self.steps {
            job.check()?;
            // Falling to nothing at the end settles the rare cases, which decide how rooms look.
            adam.set_learning_rate(rate * (1.0 - (step - 1) as f64 / self.steps as f64));
            let batch = training.draw(random);
            let loss =
                graph.loss(&batch, (self.dropout > 0.0).then_some((self.dropout, random)))?;
            adam.backward_step(&loss)?;
            losses.push(loss.to_scalar::<f32>()?);
            job.advance();

            if step % self.steps.div_ceil(REPORTS) == 0 || step == self.steps {
                let test =
                    |batch| job.check().and_then(|()| Ok(graph.loss(batch, None)?.to_scalar()?));
                let held_out = mean(&tests.iter().map(test).collect::<Result<Vec<f32>>>()?);
                report(Loss { step, training: mean(&losses).unwrap_or_default(), held_out });
                losses.clear();
            }
        }
        Ok(graph.to_network()?)
    }
}

fn mean(values: &[f32]) -> Option<f32> {
    crate::evolve::rating::mean(values.iter().copied())
}
