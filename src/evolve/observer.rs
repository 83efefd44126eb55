//! Looking at generators, and remembering what was seen.
//!
//! Each generation looks again at the database and at earlier generations, and a card shows the
//! play-throughs that screened it. What is remembered follows from its key, so it changes no result.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::portrait::Portrait;
use super::rating::Rating;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::game::Game;
use crate::model::generator::{Generator, GeneratorId};
use crate::model::plan::Size;

/// Its clones share what they remember.
#[derive(Clone, Default)]
pub struct Memory {
    portraits: Arc<Recent<(GeneratorId, Size, usize), Arc<Portrait>>>,
    ratings: Arc<Recent<(GeneratorId, Size), Rating>>,
}

impl Memory {
    /// As much of a card's rating as breeding has made already.
    pub fn rating(&self, generator: &Generator, size: Size) -> Rating {
        self.ratings.get(&(generator.id(), size)).unwrap_or_default()
    }
}

#[derive(Clone, Copy)]
pub struct Observer<'a> {
    pub game: &'a dyn Game,
    pub size: Size,
    pub memory: &'a Memory,
    pub job: &'a Job,
}

impl Observer<'_> {
    /// Of their stand-ins, where they have any.
    pub fn portraits<'g>(
        &self,
        generators: impl IntoIterator<Item = &'g Generator>,
        levels: usize,
    ) -> Result<Vec<Arc<Portrait>>> {
        self.exact_portraits(&Vec::from_iter(generators.into_iter().map(stand_in)), levels)
    }

    pub fn exact_portraits(
        &self,
        generators: &[Generator],
        levels: usize,
    ) -> Result<Vec<Arc<Portrait>>> {
        let portrait = |generator: &Generator| {
            let key = (generator.id(), self.size, levels);
            if let Some(known) = self.memory.portraits.get(&key) {
                return Ok(known);
            }
            let portrait = Arc::new(Portrait::default().deepened(
                generator,
                self.game.legend(),
                self.size,
                levels,
                self.job,
            )?);
            self.memory.portraits.put(key, portrait.clone());
            Ok(portrait)
        };
        generators.par_iter().with_max_len(1).map(portrait).collect()
    }

    pub fn deepened(
        &self,
        portrait: Portrait,
        generator: &Generator,
        levels: usize,
    ) -> Result<Portrait> {
        portrait.deepened(&stand_in(generator), self.game.legend(), self.size, levels, self.job)
    }

    pub fn remember(&self, generator: &Generator, portrait: &Portrait, rating: Rating) {
        let Memory { portraits, ratings } = self.memory;
        portraits.put(
            (stand_in(generator).id(), self.size, portrait.levels),
            Arc::new(portrait.clone()),
        );
        ratings.put((generator.id(), self.size), rating);
    }
}

pub fn stand_in(generator: &Generator) -> Generator {
    let quicker = generator.genome().stand_in();
    quicker.map_or_else(
        || generator.clone(),
        |genome| Generator::new(String::new(), Vec::new(), genome),
    )
}

/// The values that were used last.
struct Recent<K, V>(Mutex<VecDeque<(K, V)>>);

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    const MOST: usize = 256;

    fn get(&self, key: &K) -> Option<V> {
        let mut entries = self.entries();
        let place = entries.iter().position(|(each, _)| each == key)?;
        let (key, value) = entries.remove(place)?;
        entries.push_front((key, value.clone()));
        Some(value)
    }

    fn put(&self, key: K, value: V) {
        let mut entries = self.entries();
        entries.truncate(Self::MOST - 1);
        entries.push_front((key, value));
    }

    fn entries(&self) -> MutexGuard<'_, VecDeque<(K, V)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
