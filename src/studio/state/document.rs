//! The designer's work on one game: what undo steps through and what is saved.

use std::collections::HashMap;
use std::sync::Arc;

use crate::games;
use crate::games::own::OwnGame;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::{Random, branch};
use crate::model::breeding::Breedable;
use crate::model::campaign::Campaign;
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::origin::Origin;
use crate::model::plan::Size;
use crate::model::run::LITTER;
use crate::model::run::{Generation, Pick, Run};
use crate::store::Database;

#[derive(Clone)]
pub struct Document {
    pub game: Arc<dyn Game>,
    pub size: Size,
    /// Where "twelve new ones" come from.
    pub library: Arc<[Generator]>,
    /// Starters are not saved with a run: every copy of the program has them.
    pub library_is_starters: bool,
    pub run: Run,
}

impl Document {
    /// Twelve of the game's starters.
    pub fn fresh(game: &dyn Game, seed: u64, job: &Job) -> Result<Self> {
        let Database { game, size, library, .. } = games::starters_as(game, job)?;
        let run = Run::starting_with(draw_newcomers(&library, &[], seed));
        let library_is_starters = ships_starters(&*game);
        Ok(Self { game, size, library: library.into(), library_is_starters, run })
    }

    pub fn of(database: Database, seed: u64, job: &Job) -> Result<Self> {
        let Database { game, size, mut library, run } = database;
        let library_is_starters = library.is_empty() && ships_starters(&*game);
        if library.is_empty() {
            library = games::starters_as(&*game, job)?.library;
        }
        let run = run.unwrap_or_else(|| Run::starting_with(draw_newcomers(&library, &[], seed)));
        Ok(Self { game, size, library: library.into(), library_is_starters, run })
    }

    /// A run with no history, to which the database, the shelves, the campaign and the drafts
    /// come along.
    pub fn next_run(&self, seed: u64) -> Self {
        let Run { kept, starred, edited, playtests, campaign, drafts, .. } = self.run.clone();
        let fresh = Run::starting_with(draw_newcomers(&self.library, &[], self.next_seed(seed)));
        Self {
            run: Run { kept, starred, edited, playtests, campaign, drafts, ..fresh },
            ..self.clone()
        }
    }

    /// The same work under a changed definition. If that has new things to draw, new generators
    /// are found too.
    pub fn carried_to(&self, game: &OwnGame, seed: u64, job: &Job) -> Result<Self> {
        let mut carried = Self::of(game.adopt(self.to_database())?, seed, job)?;
        let old = OwnGame::of(&*self.game);
        let examples = |it: &OwnGame| it.definition.lessons.model().map(|model| model.name.clone());
        if old.is_some_and(|old| {
            game.definition.is_drawn_like(&old.definition) && examples(old) == examples(game)
        }) {
            return game.check_feasible(carried.size, job).map(|_| carried);
        }
        let fresh = Self::fresh(game, seed, job)?;
        if self.has_history() {
            carried.show_newcomers(&fresh.library, seed);
        } else {
            (carried.run.generations, carried.run.marked) = (fresh.run.generations, Vec::new());
        }
        Ok(Self { library: fresh.library, ..carried })
    }

    pub fn to_database(&self) -> Database {
        let library = if self.library_is_starters { Vec::new() } else { self.library.to_vec() };
        Database { game: self.game.clone(), size: self.size, library, run: Some(self.run.clone()) }
    }

    /// Without the library.
    pub fn to_history(&self) -> Database {
        Database { library: Vec::new(), ..self.to_database() }
    }

    /// Whether there is anything here that a fresh start would not give again.
    pub fn holds_work(&self) -> bool {
        self.has_history()
            || !self.library_is_starters
            || !self.run.playtests.is_empty()
            || self.run.painting.is_some()
            || self.run.name.is_some()
            || !self.run.wishes.is_empty()
            || !self.run.drafts.is_empty()
            || self.run.campaign != Campaign::default()
    }

    /// Whether anything has been bred, kept, starred or edited.
    pub fn has_history(&self) -> bool {
        let Run { generations, kept, starred, edited, campaign, .. } = &self.run;
        let is_as_drawn = self.run.members().iter().all(|member| self.library.contains(member));
        generations.len() > 1
            || !kept.is_empty()
            || !starred.is_empty()
            || !edited.is_empty()
            || !campaign.stages.is_empty()
            || !is_as_drawn
    }

    /// Summaries are of levels of one size, so they are made again.
    pub fn resize(&mut self, size: Size) {
        self.size = size;
        let rated =
            self.run.generations.iter_mut().filter(|generation| generation.summary.is_some());
        rated.for_each(|generation| Arc::make_mut(generation).summary = None);
    }

    pub fn is_marked(&self, generator: &Generator) -> bool {
        self.run.marked.iter().any(|marked| marked.id() == generator.id())
    }

    pub fn is_kept(&self, generator: &Generator) -> bool {
        self.run.kept.iter().any(|kept| kept.id() == generator.id())
    }

    pub fn is_starred(&self, level: &Origin) -> bool {
        self.run.starred.iter().any(|starred| starred.is_same_level(level))
    }

    pub fn toggle_mark(&mut self, generator: Generator) {
        toggle(&mut self.run.marked, generator, |a, b| a.id() == b.id());
    }

    pub fn toggle_keep(&mut self, generator: Generator) {
        toggle(&mut self.run.kept, generator, |a, b| a.id() == b.id());
    }

    pub fn toggle_star(&mut self, level: Origin) {
        toggle(&mut self.run.starred, level, Origin::is_same_level);
    }

    /// The marked generators, numbered by their cards. Those from elsewhere come after the twelve.
    pub fn picks(&self) -> Vec<Pick> {
        let mut spare_indexes = LITTER..;
        let pick = |generator: &Generator| {
            let card = self.run.members().iter().position(|member| member.id() == generator.id());
            Pick {
                index: card.or_else(|| spare_indexes.next()).unwrap_or(LITTER),
                generator: generator.clone(),
            }
        };
        let mut picks: Vec<Pick> = self.run.marked.iter().map(pick).collect();
        picks.sort_by_key(|pick| pick.index);
        picks
    }

    /// Whether breeding from either would give the same litter.
    pub fn breeds_like(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.run, &other.run);
        let rest = |run: &Run| Run {
            generations: Vec::new(),
            name: None,
            painting: None,
            drafts: Default::default(),
            edited: Vec::new(),
            playtests: Default::default(),
            campaign: Campaign::default(),
            ..run.clone()
        };
        Arc::ptr_eq(&self.game, &other.game)
            && Arc::ptr_eq(&self.library, &other.library)
            && self.size == other.size
            && ours.generations.len() == theirs.generations.len()
            && ours
                .generations
                .iter()
                .zip(&theirs.generations)
                .all(|(ours, theirs)| ours.is_same_as(theirs))
            && rest(ours) == rest(theirs)
    }

    /// The seed of the next step, which differs for every generation of a run.
    pub fn next_seed(&self, seed: u64) -> u64 {
        branch(seed, self.run.generations.len() as u64)
    }

    /// Goes on to up to twelve of these, the least seen first.
    pub fn show_newcomers(&mut self, from: &[Generator], seed: u64) {
        let newcomers = draw_newcomers(from, &self.run.generations, self.next_seed(seed));
        self.run.push(Vec::new(), newcomers);
    }

    /// Adds a database's generators to the library, and a run's kept generators and its starred
    /// and edited levels to ours. Its campaign comes too, if we have none. Gives the generators
    /// that were not in the library, and notes on what stays behind.
    pub fn merge(&mut self, other: &Database) -> Result<(Vec<Generator>, Vec<String>)> {
        let other = match OwnGame::of(&*self.game).filter(|_| self.game.is(&*other.game)) {
            Some(own) => own.adopt(other.clone())?,
            None => other.clone(),
        };
        let mut merged = Database { library: self.library.to_vec(), ..self.to_database() };
        let mut notes = merged.absorb(&other)?;
        let newcomers = merged.library[self.library.len()..].to_vec();
        self.library_is_starters &= *merged.library == *self.library;
        self.library = merged.library.into();
        if let Some(Run { mut kept, mut starred, mut edited, campaign, playtests, .. }) = other.run
        {
            kept.retain(|generator| !self.is_kept(generator));
            starred.retain(|level| !self.is_starred(level));
            self.run.kept.extend(kept);
            self.run.starred.extend(starred);
            let ours = &mut self.run;
            edited.retain(|it| {
                ours.edited.iter().all(|own| own.level.fingerprint != it.level.fingerprint)
            });
            ours.edited.extend(edited);
            if ours.playtests.lacking(&playtests) > 0 {
                notes.push("The marks of its playtests stay behind".to_owned());
            }
            if !campaign.stages.is_empty() && ours.campaign.stages.is_empty() {
                ours.campaign = campaign;
            } else if !campaign.stages.is_empty() && campaign != ours.campaign {
                notes.push("Its campaign stays behind, as this run has one of its own".to_owned());
            }
        }
        Ok((newcomers, notes))
    }
}

/// Those of a designer's game follow from its definition, so they are saved like any other library.
pub fn ships_starters(game: &dyn Game) -> bool {
    OwnGame::of(game).is_none()
}

fn toggle<T>(list: &mut Vec<T>, item: T, same: impl Fn(&T, &T) -> bool) {
    match list.iter().position(|other| same(other, &item)) {
        Some(place) => drop(list.remove(place)),
        None => list.push(item),
    }
}

fn draw_newcomers(from: &[Generator], history: &[Arc<Generation>], seed: u64) -> Vec<Generator> {
    let mut seen: HashMap<_, (usize, &Generator)> = HashMap::new();
    for member in history.iter().flat_map(|generation| &generation.members) {
        seen.entry(member.id()).or_insert((0, member)).0 += 1;
    }
    let mut order: Vec<&Generator> = from.iter().collect();
    if order.len() > LITTER {
        Random::new(seed).shuffle(&mut order);
        let times_seen = |it: &Generator| seen.get(&it.id()).map_or(0, |&(times, _)| times);
        order.sort_by_key(|it| (times_seen(it), it.genome().is_experiment()));
    }
    // One that has been seen before may have been renamed since.
    let as_known = |generator: &'_ Generator| {
        seen.get(&generator.id()).map_or(generator, |&(_, known)| known).clone()
    };
    order.into_iter().take(LITTER).map(as_known).collect()
}
