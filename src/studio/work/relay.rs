//! Keeps a picture on show, and moving, while its generator is edited in every frame.
//!
//! A memo drops work that a frame does not ask for, so a drag alone would finish none. A relay
//! asks for one version until it has an answer, and only then goes on to the latest.

use std::cell::RefCell;

use super::memo::Answer;
use crate::model::generator::{Generator, GeneratorId};

pub struct Relay<V>(RefCell<Option<Leg<V>>>);

struct Leg<V> {
    latest: GeneratorId,
    awaited: Generator,
    last_answer: Answer<V>,
    was_asked: bool,
}

impl<V> Default for Relay<V> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

impl<V> Relay<V> {
    pub fn follow(&mut self, old: &Generator, new: &Generator) {
        let leg = self.0.get_mut();
        let (awaited, last_answer) = match leg.take().filter(|leg| leg.latest == old.id()) {
            Some(Leg { awaited, last_answer, .. }) => (awaited, last_answer),
            None => (old.clone(), None),
        };
        *leg = Some(Leg { latest: new.id(), awaited, last_answer, was_asked: false });
    }

    /// What nobody looks at is not followed, lest it come back showing a version long gone.
    pub fn end_frame(&mut self) {
        self.0.get_mut().take_if(|leg| !std::mem::take(&mut leg.was_asked));
    }

    /// The answer for a generator or, until there is one, for an earlier version of it.
    pub fn get(&self, generator: &Generator, ask: impl Fn(&Generator) -> Answer<V>) -> Answer<V> {
        let mut leg = self.0.borrow_mut();
        let Some(leg) = leg.as_mut().filter(|leg| leg.latest == generator.id()) else {
            return ask(generator);
        };
        leg.was_asked = true;
        if let Some(answer) = ask(&leg.awaited) {
            leg.awaited = generator.clone();
            leg.last_answer = ask(generator).or(Some(answer));
        }
        leg.last_answer.clone()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::toy_game::generator;

    #[test]
    fn a_slow_picture_is_waited_for_while_edits_go_on() {
        let versions = [0, 1, 2, 3].map(|walls| generator([walls; 4]));
        let mut relay = Relay::default();
        let mut shown = |latest: usize, ready: usize| {
            relay.follow(&versions[latest - 1], &versions[latest]);
            let ask = |asked: &Generator| (*asked == versions[ready]).then(|| Ok(Arc::new(ready)));
            *relay.get(&versions[latest], ask).unwrap().unwrap()
        };
        assert_eq!([shown(1, 0), shown(2, 0), shown(3, 1)], [0, 0, 1]);
    }
}
