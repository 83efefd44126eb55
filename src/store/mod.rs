//! The database: a file of generators of one game, perhaps with the run that bred them.

mod file_format;
#[cfg(test)]
mod tests;
pub mod write;

use std::collections::{BTreeSet, HashSet};
use std::path::Path;
use std::sync::Arc;

use crate::error::{InFile, Result, invalid};
use crate::evolve::LITTER;
use crate::evolve::breed::{Breeding, Litter, Settings};
use crate::evolve::history::{Pick, Run};
use crate::game::Game;
use crate::generator::Generator;
use crate::job::Job;
use crate::plan::Size;
use crate::text;
use write::Overwrite;

/// Finds a game by name, so that the store need not know the list of games.
pub trait FindGame: Fn(&str) -> Result<Arc<dyn Game>> {}
impl<F: Fn(&str) -> Result<Arc<dyn Game>>> FindGame for F {}

#[derive(Clone)]
pub struct Database {
    pub game: Arc<dyn Game>,
    /// The size that its levels have unless another is asked for.
    pub size: Size,
    /// Without a run, the generators. With one, those that it draws newcomers from, where none
    /// means the game's starters.
    pub library: Vec<Generator>,
    pub run: Option<Run>,
}

impl Database {
    pub fn parse(text: &str, find_game: impl FindGame) -> Result<Self> {
        file_format::parse(text, find_game)
    }

    pub fn open(path: &Path, find_game: impl FindGame) -> Result<Self> {
        Self::parse(&text::read(path)?, find_game).in_file(path)
    }

    pub fn to_text(&self) -> Result<String> {
        file_format::to_text(self)
    }

    /// Writes the file whole or not at all.
    pub fn save(&self, path: &Path, overwrite: Overwrite) -> Result<()> {
        self.check_may_replace(path, overwrite)?;
        write::durably(path, self.to_text().in_file(path)?.as_bytes())
    }

    /// Without leave, it may replace only a database that it holds all of, such as an earlier
    /// state of the same run.
    pub fn check_may_replace(&self, path: &Path, overwrite: Overwrite) -> Result<()> {
        write::check_free(path, overwrite, |bytes| {
            let same_game = |name: &str| {
                (name == self.game.name())
                    .then(|| self.game.clone())
                    .ok_or_else(|| invalid!("another game"))
            };
            let old = text::decode(bytes).and_then(|text| Self::parse(&text, same_game));
            old.is_ok_and(|old| self.holds_all_of(&old))
        })
    }

    fn holds_all_of(&self, other: &Database) -> bool {
        let generations =
            |database: &Database| database.run.as_ref().map_or(0, |run| run.generations.len());
        let held: HashSet<_> = self.everything().map(Generator::id).collect();
        generations(self) >= generations(other)
            && other.everything().all(|generator| held.contains(&generator.id()))
    }

    pub fn everything(&self) -> impl Iterator<Item = &Generator> {
        self.library.iter().chain(self.run.iter().flat_map(Run::generators))
    }

    /// The generators that indexes refer to: for a run, the current generation.
    pub fn listed(&self) -> &[Generator] {
        self.run.as_ref().map_or(&self.library, Run::members)
    }

    pub fn generator(&self, index: usize) -> Result<&Generator> {
        let count = self.listed().len();
        self.listed().get(index).ok_or_else(|| {
            invalid!(
                "there is no generator {index}: the {count} here are numbered 0 to {}",
                count - 1
            )
        })
    }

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

    /// Adds a generation to the run.
    pub fn breed(
        &mut self,
        picks: Vec<Pick>,
        settings: Settings,
        seed: u64,
        job: &Job,
    ) -> Result<Litter> {
        let (game, size) = (self.game.clone(), self.size);
        let run = self.run_from(&picks);
        run.settings = settings;
        let breeding = Breeding { game: &*game, size, parents: &picks, settings, seed };
        let litter = breeding.litter(run, job)?;
        run.push(picks, litter.children.clone());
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
