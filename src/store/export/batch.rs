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
const LEVELS_PER_THREAD: u32 = 32;
/// They are all in memory at once, so there are fewer if they would have more cells than this.
const CELLS_PER_THREAD: u32 = 100_000;
/// The most generators that are tried for one seed.
const TURNS: usize = 6;

pub struct Batch<'a> {
    pub game: &'a dyn Game,
    /// The level of seed `s` comes from generator `s` modulo their number.
    pub generators: &'a [Generator],
    pub size: Size,
    pub first_seed: u64,
    pub count: u64,
    /// `None` asks for raw levels, which are not proved.
    pub max_difficulty: Option<f32>,
    /// Whether a generator that has no level under the cap passes its turn to another.
    pub has_stand_ins: bool,
}

/// The index of a level's generator, and its proof. A raw level needs none.
type Turn = (usize, Option<PlayedLevel>);

impl Batch<'_> {
    /// Writes the levels, and reports each in order with the index of its generator.
    pub fn write(
        &self,
        destination: &Destination,
        job: &Job,
        mut report: impl FnMut(usize, Written) -> Result<()>,
    ) -> Result<()> {
        self.check()?;
        destination.check()?;
        job.set_total(self.count as usize);

        let Size { width, height, depth } = self.size;
        let each = (CELLS_PER_THREAD / (width * height * depth)).clamp(1, LEVELS_PER_THREAD);
        let chunk = each as usize * rayon::current_num_threads();
        for start in (0..self.count).step_by(chunk) {
            let numbers = start..self.count.min(start + chunk as u64);
            let seeds: Vec<u64> = numbers.map(|number| self.first_seed + number).collect();
            let (turns, unproved) = self.prove(&seeds, job);
            let write = |(turn, &seed)| self.write_one(seed, turn, destination, job);
            let results: Vec<_> = turns.into_par_iter().zip(&seeds).map(write).collect();

            // Every file that was written is reported, even after one that could not be.
            let mut failure = None;
            for result in results {
                match result {
                    Ok((index, written)) => report(index, written)?,
                    Err(error) => _ = failure.get_or_insert(error),
                }
            }
            failure.or(unproved).map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    /// The same levels, each with the index of its generator, for one who writes them all at once.
    pub fn origins(&self, job: &Job) -> Result<Vec<(usize, Origin)>> {
        self.check()?;
        let seeds = Vec::from_iter((0..self.count).map(|number| self.first_seed + number));
        let (turns, unproved) = self.prove(&seeds, job);
        let origin = |((index, sample), seed): (Turn, u64)| {
            let raw = || Origin::generated(&self.generators[index], Address::raw(self.size, seed));
            (index, sample.map_or_else(raw, |sample| sample.origin))
        };
        unproved.map_or_else(|| Ok(turns.into_iter().zip(seeds).map(origin).collect()), Err)
    }

    fn check(&self) -> Result<()> {
        check_range("the number of levels", self.count, 1..=MOST_LEVELS)?;
        match self.first_seed.checked_add(self.count - 1) {
            Some(_) => Ok(()),
            None => Err(invalid!("the seeds would run past the largest, which is {}", u64::MAX)),
        }
    }

    fn index(&self, seed: u64) -> usize {
        (seed % self.generators.len() as u64) as usize
    }

    /// The turns up to the first seed that has no proof, and its error.
    fn prove(&self, seeds: &[u64], job: &Job) -> (Vec<Turn>, Option<Error>) {
        // A generator that yields nothing fails slowly, so later seeds are not begun.
        let first_failure = AtomicU64::new(u64::MAX);
        let prove = |&seed: &u64| {
            let cap = self.max_difficulty.filter(|_| seed <= first_failure.load(Relaxed));
            let Some(cap) = cap else { return Ok((self.index(seed), None)) };
            self.prove_one(seed, cap, job)
                .inspect_err(|_| _ = first_failure.fetch_min(seed, Relaxed))
        };
        let mut turns = Vec::new();
        for result in seeds.par_iter().map(prove).collect::<Vec<_>>() {
            match result {
                Ok(turn) => turns.push(turn),
                Err(error) => return (turns, Some(error)),
            }
        }
        (turns, None)
    }

    fn prove_one(&self, seed: u64, cap: f32, job: &Job) -> Result<Turn> {
        let (first, count) = (self.index(seed), self.generators.len());
        let turn = |index: usize| {
            let proved = PlayedLevel::proved(&self.generators[index], self.size, seed, cap, job)?;
            Ok((index, Some(proved)))
        };
        // Neighbours may be of one kind, so stand-ins come from all over the list.
        let others =
            (0..count).step_by(count.div_ceil(TURNS)).skip(1).filter(|_| self.has_stand_ins);
        turn(first).or_else(|error| {
            job.check()?;
            others.map(|by| turn((first + by) % count)).find(Result::is_ok).unwrap_or(Err(error))
        })
    }

    fn write_one(
        &self,
        seed: u64,
        (index, sample): Turn,
        destination: &Destination,
        job: &Job,
    ) -> Result<(usize, Written)> {
        job.check()?;
        let generator = &self.generators[index];
        let written = match sample {
            Some(sample) => destination.write_proved(self.game, &sample),
            None => destination
                .write_raw(self.game, &Origin::generated(generator, Address::raw(self.size, seed))),
        };
        written.inspect(|_| job.advance()).map(|written| (index, written))
    }
}
