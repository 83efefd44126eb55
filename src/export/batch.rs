//! Many levels at once, on every core and in constant memory.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::{Destination, Written};
use crate::error::{Result, check_range, invalid};
use crate::evolve::proof::Sample;
use crate::game::Game;
use crate::generator::{Address, Generator};
use crate::job::Job;
use crate::plan::Size;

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
        job.set_total(self.count as usize);

        let chunk = LEVELS_PER_THREAD * rayon::current_num_threads();
        for start in (0..self.count).step_by(chunk) {
            let numbers = start..self.count.min(start + chunk as u64);
            // A generator that yields nothing fails slowly, so later levels are not begun.
            let first_failure = AtomicU64::new(u64::MAX);
            let write = |number: u64| {
                (number < first_failure.load(Relaxed)).then(|| {
                    let written = self.write_one(self.first_seed + number, destination, job);
                    written.inspect_err(|_| _ = first_failure.fetch_min(number, Relaxed))
                })
            };
            let results: Vec<_> = numbers.into_par_iter().filter_map(write).collect();

            // Every file that was written is reported, even one that comes after a failure.
            let mut failure = None;
            for result in results {
                match result {
                    Ok((index, written)) => report(index, written)?,
                    Err(error) => _ = failure.get_or_insert(error),
                }
            }
            failure.map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    fn write_one(
        &self,
        seed: u64,
        destination: &Destination,
        job: &Job,
    ) -> Result<(usize, Written)> {
        job.check()?;
        let index = (seed % self.generators.len() as u64) as usize;
        let generator = &self.generators[index];
        let written = match self.max_difficulty {
            None => destination.write_raw(self.game, generator, Address::raw(self.size, seed))?,
            Some(cap) => {
                let sample = Sample::proved(generator, self.size, seed, cap, job)?;
                destination.write_proved(self.game, generator, &sample)?
            }
        };
        job.advance();
        Ok((index, written))
    }
}
