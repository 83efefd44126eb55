//! Finding generators for a definition, and carrying them over when it changes.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use super::OwnGame;
use super::genome::OwnGenome;
use crate::evolve::database_search::DatabaseSearch;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::text;
use crate::model::generator::Generator;
use crate::model::genome::same_game;
use crate::model::origin::Origin;
use crate::store::Database;

pub const STARTERS: usize = 24;

impl OwnGame {
    /// The generators that `init` finds unless it is told otherwise.
    pub fn find_starters(&self, job: &Job) -> Result<Database> {
        let size = self.definition.size;
        let library = DatabaseSearch { game: self, size, max_difficulty: 1.0, seed: 0 }
            .find(STARTERS, job)?;
        Ok(Database { game: Arc::new(self.clone()), size, library, run: None })
    }

    /// A database of another edition of this game, with every generator carried over to this one.
    pub fn adopt(&self, mut database: Database) -> Result<Database> {
        let Some(old) = Self::of(&*database.game) else {
            return Err(invalid!("it is for {}, not for a game of your own", database.game.name()));
        };
        let carried = |generator: &Generator| {
            let genome = same_game::<OwnGenome>(generator.genome()).carried_to(&self.definition);
            Generator::new(generator.name.clone(), generator.parents.clone(), Arc::new(genome))
        };
        // An edited generator names its original by a fingerprint, which changes too.
        let originals =
            HashSet::<_>::from_iter(database.everything().filter_map(|it| it.edited_from));
        let originals = database.everything().filter(|it| originals.contains(&it.id()));
        let new_ids: HashMap<_, _> = originals.map(|it| (it.id(), carried(it).id())).collect();
        let carry = |generator: &mut Generator| {
            let mut new = carried(generator);
            new.locks = generator.locks.within(new.genome());
            new.edited_from = generator.edited_from.map(|id| *new_ids.get(&id).unwrap_or(&id));
            *generator = new;
        };
        database.library.iter_mut().for_each(carry);
        if let Some(run) = &mut database.run {
            for generation in run.generations.iter_mut().map(Arc::make_mut) {
                generation.summary = None;
                generation.members.iter_mut().for_each(carry);
                generation.picks.iter_mut().for_each(|pick| carry(&mut pick.generator));
            }
            run.marked.iter_mut().chain(&mut run.kept).for_each(carry);
            run.starred.iter_mut().filter_map(Origin::generator_mut).for_each(carry);
        }
        let is_resized = old.definition.size != self.definition.size;
        let size = if is_resized { self.definition.size } else { database.size };
        Ok(Database { game: Arc::new(self.clone()), size, ..database })
    }

    /// What did not come through [`Self::adopt`] as it was.
    pub fn notes_on_adopting(old: &Database, new: &Database) -> Vec<String> {
        let pairs = old.everything().zip(new.everything());
        let unlocked = pairs.filter(|(old, new)| old.locks.len() > new.locks.len());
        let unlocked = Vec::from_iter(BTreeSet::from_iter(unlocked.map(|(old, _)| &old.name)));
        let mut notes = Vec::new();
        if !unlocked.is_empty() {
            let names = text::in_a_row(&unlocked);
            notes.push(format!("locks on genes that are gone were taken off {names}"));
        }
        let mut starred = old.run.iter().flat_map(|run| &run.starred);
        if old.game.edition() != new.game.edition() && starred.any(|it| it.stored().is_none()) {
            notes.push("starred levels follow the new rules too".to_owned());
        }
        notes
    }
}
