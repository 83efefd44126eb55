//! A genome with a name and its parents. With a seed it makes a level.

use std::fmt;
use std::sync::Arc;

use super::genome::Genome;
use super::level::Level;
use super::locks::Locks;
use super::plan::Size;
use crate::kit::error::{Result, invalid};
use crate::kit::random::{branch, fingerprint};

pub const LONGEST_NAME: usize = 80;

#[derive(Clone)]
pub struct Generator {
    pub name: String,
    /// Indexes in the source that it was bred from.
    pub parents: Vec<usize>,
    /// What its children must have as it has.
    pub locks: Locks,
    /// The generator that it was before a designer first edited it.
    pub edited_from: Option<GeneratorId>,
    genome: Arc<dyn Genome>,
    id: GeneratorId,
}

/// A fingerprint of the genome: generators with the same id make the same levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GeneratorId(pub u64);

/// Which of a generator's levels is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub size: Size,
    pub seed: u64,
    /// 0 is the raw level. Later attempts stand in for it when it cannot be proved.
    pub attempt: u32,
}

impl Address {
    #[cfg(feature = "cli")]
    pub fn raw(size: Size, seed: u64) -> Self {
        Self { size, seed, attempt: 0 }
    }

    /// The seed that a genome is given for this attempt.
    pub fn genome_seed(self) -> u64 {
        branch(self.seed, self.attempt.into())
    }
}

impl Generator {
    pub fn new(name: String, parents: Vec<usize>, genome: Arc<dyn Genome>) -> Self {
        let id = GeneratorId(fingerprint(genome.to_json().as_bytes()));
        Self { name, parents, locks: Locks::default(), edited_from: None, genome, id }
    }

    pub fn id(&self) -> GeneratorId {
        self.id
    }

    pub fn level(&self, address: Address) -> Arc<dyn Level> {
        self.genome.level(address.size, address.genome_seed())
    }
}

#[cfg(feature = "cli")]
impl Generator {
    /// The id that it had when it was bred or found.
    #[cfg(feature = "studio")]
    pub fn original(&self) -> GeneratorId {
        self.edited_from.unwrap_or(self.id)
    }

    pub fn genome(&self) -> &dyn Genome {
        &*self.genome
    }

    pub fn genome_shared(&self) -> Arc<dyn Genome> {
        self.genome.clone()
    }

    /// The raw levels of seeds 0, 1, 2 and so on.
    pub fn raw_levels(&self, size: Size, count: usize) -> impl Iterator<Item = Arc<dyn Level>> {
        (0..count as u64).map(move |seed| self.level(Address::raw(size, seed)))
    }

    pub fn mean_metrics(&self, size: Size) -> super::level::Metrics {
        const LEVELS: usize = 8;
        let mut levels = self.raw_levels(size, LEVELS).map(|level| level.metrics());
        let mut sums = levels.next().unwrap_or_default();
        for metrics in levels {
            sums.0.iter_mut().zip(metrics.0).for_each(|((_, sum), (_, value))| *sum += value);
        }
        sums.0.iter_mut().for_each(|(_, sum)| *sum /= LEVELS as f32);
        sums
    }
}

impl PartialEq for Generator {
    fn eq(&self, other: &Self) -> bool {
        (self.id, &self.name, &self.parents) == (other.id, &other.name, &other.parents)
            && (&self.locks, self.edited_from) == (&other.locks, other.edited_from)
    }
}

impl fmt::Debug for Generator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?} ({:016x}, from {:?})", self.name, self.id.0, self.parents)
    }
}

/// A name must fit on a card and on one line of a listing.
pub fn check_name(name: &str) -> Result<()> {
    if name.trim().is_empty() {
        return Err(invalid!("a name cannot be empty"));
    }
    if name.chars().count() > LONGEST_NAME {
        return Err(invalid!("a name can have at most {LONGEST_NAME} characters"));
    }
    if name.contains(char::is_control) {
        return Err(invalid!("the name {name:?} holds a line break or other control character"));
    }
    Ok(())
}
