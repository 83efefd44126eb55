//! Adding to a database: by breeding, or from another.

use std::collections::{BTreeSet, HashSet};

use super::Database;
use crate::evolve::breed::{Breeding, Litter};
use crate::evolve::observer::{Memory, Observer};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::model::generator::Generator;
use crate::model::run::{LITTER, Pick, Run, Settings};

impl Database {
    /// The listed generators at these indexes, each once, as parents.
    pub fn picks(&self, indexes: &[usize]) -> Result<Vec<Pick>> {
        let pick = |index| Ok(Pick { index, generator: self.generator(index)?.clone() });
        BTreeSet::from_iter(indexes.iter().copied()).into_iter().map(pick).collect()
    }

    /// The run, which is started if need be: with the picks and some that were passed over.
    pub fn run_from(&mut self, picks: &[Pick]) -> &mut Run {
        let library = &mut self.library;
        self.run.get_or_insert_with(|| {
            let mut source: Vec<_> = std::mem::take(library).into_iter().enumerate().collect();
            source.sort_by_key(|(index, _)| !picks.iter().any(|pick| pick.index == *index));
            source.truncate(LITTER);
            source.sort_by_key(|(index, _)| *index);
            Run::starting_with(source.into_iter().map(|(_, generator)| generator).collect())
        })
    }

    /// Adds a generation to the run, with these settings from now on.
    pub fn breed(
        &mut self,
        picks: Vec<Pick>,
        settings: Settings,
        seed: u64,
        job: &Job,
    ) -> Result<Litter> {
        let library = self.library.clone();
        self.run_from(&picks).settings = settings;
        self.breed_with(picks, &library, seed, &Memory::default(), job)
    }

    /// Adds a generation to the run, with new blood from `library`.
    pub fn breed_with(
        &mut self,
        picks: Vec<Pick>,
        library: &[Generator],
        seed: u64,
        memory: &Memory,
        job: &Job,
    ) -> Result<Litter> {
        let (game, size) = (self.game.clone(), self.size);

        let (run, observer) = (self.run_from(&picks), Observer { game: &*game, size, memory, job });
        let litter =
            Breeding { observer, run, library, parents: &picks, seed }.litter(&|_, _| ())?;
        run.push_born(picks, litter.children.clone(), litter.births.clone());
        Ok(litter)
    }

    /// What this database brings to a merge: the listed generators, and what a run kept or draws from.
    pub fn offered(&self) -> impl Iterator<Item = &Generator> {
        self.listed()
            .iter()
            .chain(self.run.iter().flat_map(|run| run.kept.iter().chain(&self.library)))
    }

    /// Adds another database's generators to the library, and says how many were new.
    pub fn absorb(&mut self, other: &Database) -> Result<usize> {
        let (ours, theirs) = (self.game.name(), other.game.name());
        if ours != theirs {
            return Err(invalid!(
                "its generators are for {theirs}, and cannot join those for {ours}"
            ));
        }
        if self.game.edition() != other.game.edition() {
            return Err(invalid!(
                "its generators are for another definition of {}; `levelbreeder own update` \
                 carries them over",
                self.game.title()
            ));
        }
        let mut known: HashSet<_> = self.library.iter().map(Generator::id).collect();
        let before = self.library.len();
        self.library.extend(other.offered().filter(|new| known.insert(new.id())).cloned());
        Ok(self.library.len() - before)
    }
}
