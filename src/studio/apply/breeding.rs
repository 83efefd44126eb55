//! Breeding, which starts as soon as a parent is marked so that Breed has little left to wait for.

use std::sync::{Arc, Mutex};

use crate::evolve::breed::Breeding;
use crate::evolve::observer::Observer;
use crate::model::generator::Generator;
use crate::model::run::LITTER;
use crate::studio::state::{Document, LitterAhead, NewGeneration, PendingGeneration, Studio};

impl Studio {
    pub(super) fn start_breeding(&mut self) {
        let Some(document) = self.document().cloned() else { return };
        let ahead = self.ahead.take().filter(|ahead| ahead.of.breeds_like(&document));
        self.breeding =
            ahead.and_then(|ahead| ahead.litter).or_else(|| Some(self.begin_litter(document)));
    }

    /// The parents stay marked, so this also keeps it from starting again by itself.
    pub(super) fn stop_breeding(&mut self) {
        self.breeding = None;
        self.ahead = self.document().cloned().map(|of| LitterAhead { of, litter: None });
        self.tell("Breeding was stopped. The parents are still marked.".to_owned());
    }

    /// Called in every frame. The litter is the same as a later start would give.
    pub fn breed_ahead(&mut self) {
        let document =
            self.document().filter(|it| !it.run.marked.is_empty() && self.breeding.is_none());
        match (document, &self.ahead) {
            (None, _) => self.ahead = None,
            (Some(document), Some(ahead)) if ahead.of.breeds_like(document) => {}
            // A drag would start it again in every frame, and play needs the processor.
            _ if self.playing.is_some() || self.workers.ctx.dragged_id().is_some() => {
                self.ahead = None
            }
            (Some(document), _) => {
                let of = document.clone();
                self.ahead = Some(LitterAhead { litter: Some(self.begin_litter(of.clone())), of });
            }
        }
        // Asking for a child's pictures has them made, and kept for its card.
        let litter =
            self.breeding.as_ref().or(self.ahead.as_ref().and_then(|ahead| ahead.litter.as_ref()));
        if let Some((litter, document)) = litter.zip(self.document()) {
            let arrivals = litter.arrivals();
            for child in arrivals.iter().flatten() {
                self.gallery.preview_of(child, document.size, 0);
            }
            if let Some(children) = arrivals.into_iter().collect::<Option<Vec<_>>>() {
                self.insights.contrasts(&children, document);
                self.gallery.summary(&children, document);
            }
        }
    }

    fn begin_litter(&self, document: Document) -> PendingGeneration {
        let (seed, memory, ctx) =
            (document.next_seed(self.seed), self.memory.clone(), self.workers.ctx.clone());
        let arrivals: Arc<Mutex<[Option<Generator>; LITTER]>> = Arc::default();
        let shared = arrivals.clone();
        let on_child = move |card: usize, child: &Generator| {
            if let Ok(mut arrivals) = shared.lock() {
                arrivals[card] = Some(child.clone());
            }
            ctx.request_repaint_after_secs(0.03);
        };
        let work = self.workers.start_aside(move |job| {
            let (parents, Document { game, size, library, run, .. }) =
                (document.picks(), &document);
            let observer = Observer { game: &**game, size: *size, memory: &memory, job };
            let litter =
                Breeding { observer, run, library, parents: &parents, seed }.litter(&on_child)?;
            Ok(NewGeneration::Bred(parents, litter))
        });
        PendingGeneration { work, is_search: false, arrivals }
    }
}
