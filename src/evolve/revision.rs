//! What a designer's edits and locks do to a run, whose past must stay as it happened.

use std::sync::Arc;

use crate::model::generator::{Generator, GeneratorId};
use crate::model::locks::Locks;
use crate::model::origin::Origin;
use crate::model::run::Run;

impl Run {
    /// Whether a generation is the one before it over again, with edits.
    pub fn is_revision(&self, number: usize) -> bool {
        let generation = &self.generations[number];
        let originals =
            |number: usize| self.generations[number].members.iter().map(Generator::original);
        generation.picks.is_empty()
            && generation.from.is_some_and(|from| originals(from).eq(originals(number)))
    }

    /// Puts an edited generator on its card. The generation as it was stays in the history, unless
    /// it is itself a revision that nothing has come of.
    pub fn revise(&mut self, card: usize, edited: Generator) {
        let has_sequel = self.generations.iter().any(|later| later.from == Some(self.current));
        if has_sequel || !self.is_revision(self.current) {
            self.push(Vec::new(), self.members().to_vec());
        }
        let generation = Arc::make_mut(&mut self.generations[self.current]);
        generation.summary = None;
        let old = std::mem::replace(&mut generation.members[card], edited.clone());
        self.pass_mark(old.id(), &edited);
    }

    /// A marked generator's mark goes to its edited version.
    pub fn pass_mark(&mut self, from: GeneratorId, to: &Generator) {
        let Some(place) = self.marked.iter().position(|marked| marked.id() == from) else { return };
        self.marked.remove(place);
        if self.marked.iter().all(|marked| marked.id() != to.id()) {
            self.marked.insert(place, to.clone());
        }
    }

    /// Sets a generator's locks wherever it can be bred from. Past parents keep those they had.
    pub fn set_locks(&mut self, id: GeneratorId, locks: &Locks) {
        let lock = |generator: &mut Generator| {
            if generator.id() == id {
                generator.locks.clone_from(locks);
            }
        };
        for generation in &mut self.generations {
            if generation.members.iter().any(|member| member.id() == id) {
                Arc::make_mut(generation).members.iter_mut().for_each(lock);
            }
        }
        self.marked.iter_mut().chain(&mut self.kept).for_each(lock);
        self.starred.iter_mut().filter_map(Origin::generator_mut).for_each(lock);
    }
}
