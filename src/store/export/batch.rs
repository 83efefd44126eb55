//! Many levels at once, on every core and in constant memory.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::{Destination, Written};
use crate::kit::error::{Error, Result, check_range, invalid};
use crate::kit::job::Job;
use crate::model::game::Game;
use crate::model::generator::{Address, Generator};
use crate::model::origin::Origin;
use crate::model::plan::Size;
use crate::model::proof::PlayedLevel;

pub const MOST_LEVELS: u64 = 100_000_000;
/// Levels made between two reports.
const LEVELS_PER_THREAD: usize = 32;

pub struct Batch<'a> {
    pub game: &'a dyn Game,
    /// The level of seed `s` comes from generator `s` modulo their number.
    pub generators: &'a [Generator],
    pub size: Size,
    pub first_seed: u64,
    pub count: u64,
    /// `None` asks for raw levels, which are not proved.
    pub max_difficulty: Option<f32>,
}

impl Batch<'_> {
    /// Writes the levels, and reports each in order with the index of its generator.
    pub fn write(
        &self,
        destination: &Destination,
        job: &Job,
        mut report: impl FnMut(usize, Written) -> Result<()>,
    ) -> Result<()> {
        check_range("the number of levels", self.count, 1..=MOST_LEVELS)?;
        if self.first_seed.checked_add(self.count - 1).is_none() {
            return Err(invalid!("the seeds would run past the largest, which is {}", u64::MAX));
        }
        destination.check()?;
        job.set_total(self.count as usize);

        let chunk = LEVELS_PER_THREAD * rayon::current_num_threads();
        for start in (0..self.count).step_by(chunk) {
            let numbers = start..self.count.min(start + chunk as u64);
            let seeds: Vec<u64> = numbers.map(|number| self.first_seed + number).collect();
            let (samples, unproved) = self.prove(&seeds, job);
            let write = |(sample, &seed)| self.write_one(seed, sample, destination, job);
            let results: Vec<_> = samples.into_par_iter().zip(&seeds).map(write).collect();

            // Every file that was written is reported, even after one that could not be.
            let mut failure = None;
            for (result, &seed) in results.into_iter().zip(&seeds) {
                match result {
                    Ok(written) => report(self.index(seed), written)?,
                    Err(error) => _ = failure.get_or_insert(error),
                }
            }
            failure.or(unproved).map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    fn index(&self, seed: u64) -> usize {
        (seed % self.generators.len() as u64) as usize
    }

    /// The proofs up to the first seed that has none, and its error. A raw level needs none.
    fn prove(&self, seeds: &[u64], job: &Job) -> (Vec<Option<PlayedLevel>>, Option<Error>) {
        // A generator that yields nothing fails slowly, so later seeds are not begun.
        let first_failure = AtomicU64::new(u64::MAX);
        let prove = |&seed: &u64| {
            let generator = &self.generators[self.index(seed)];
            let cap = self.max_difficulty.filter(|_| seed <= first_failure.load(Relaxed));
            let proved = cap.map(|cap| PlayedLevel::proved(generator, self.size, seed, cap, job));
            proved.transpose().inspect_err(|_| _ = first_failure.fetch_min(seed, Relaxed))
        };
        let mut samples = Vec::new();
        for result in seeds.par_iter().map(prove).collect::<Vec<_>>() {
            match result {
                Ok(sample) => samples.push(sample),
                Err(error) => return (samples, Some(error)),
            }
        }
        (samples, None)
    }

    fn write_one(
        &self,
        seed: u64,
        sample: Option<PlayedLevel>,
        destination: &Destination,
        job: &Job,
    ) -> Result<Written> {
        job.check()?;
        let generator = &self.generators[self.index(seed)];
        let written = match sample {
            Some(sample) => destination.write_proved(self.game, &sample),
            None => destination
                .write_raw(self.game, &Origin::generated(generator, Address::raw(self.size, seed))),
        };
        written.inspect(|_| job.advance())
    }
}
