//! Finding generators for a definition, and carrying them over when it changes.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::OwnGame;
use super::genome;
use crate::evolve::database_search::DatabaseSearch;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::text;
use crate::store::{Database, Stars};

pub const STARTERS: usize = 24;

impl OwnGame {
    /// The generators that `init` finds unless it is told otherwise.
    pub fn find_starters(&self, job: &Job) -> Result<Database> {
        let size = self.definition.size;
        let library =
            DatabaseSearch { game: self, size, max_difficulty: 1.0, seed: 0, paper: None }
                .find(STARTERS, job)?;
        Ok(Database { game: Arc::new(self.clone()), size, library, run: None })
    }

    /// A database of another edition of this game, with every generator carried over to this one.
    pub fn adopt(&self, mut database: Database) -> Result<Database> {
        let Some(old) = Self::of(&*database.game) else {
            return Err(invalid!("it is for {}, not for a game of your own", database.game.name()));
        };
        let is_resized = old.definition.size != self.definition.size;
        database.carry(Stars::Follow, |it| genome::carried(it.genome(), &self.definition));
        let size = if is_resized { self.definition.size } else { database.size };
        database = Database { game: Arc::new(self.clone()), size, ..database };
        database.carry_edited_levels();
        Ok(database)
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
        let Some(run) = new.run.as_ref().filter(|_| old.game.edition() != new.game.edition())
        else {
            return notes;
        };
        let (carried, left): (Vec<_>, Vec<_>) =
            run.edited.iter().partition(|it| it.level.game.edition() == new.game.edition());
        let following = [
            (run.starred.iter().any(|it| it.stored().is_none()), "starred levels"),
            (!carried.is_empty(), "edited levels"),
            (!run.campaign.stages.is_empty(), "the campaign's levels"),
        ];
        let following = Vec::from_iter(following.iter().filter(|it| it.0).map(|it| it.1));
        if !following.is_empty() {
            notes.push(format!("{} follow the new rules too", text::in_a_row(&following)));
        }
        if !left.is_empty() {
            let names = text::in_a_row(&Vec::from_iter(left.iter().map(|it| &it.level.name)));
            notes.push(format!(
                "the old rules stay for {names}, for the sake of tiles that are gone"
            ));
        }
        notes
    }
}
