//! The picture and the verdict that follow each change. Each has a worker, and neither waits for
//! the other.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::editing::Flaw;
use crate::model::level::{Effort, Level, Outcome};
use crate::model::origin::{Origin, StoredLevel};
use crate::model::proof::PlayedLevel;
use crate::studio::work::{Pending, ShownLevel, Texture, Workers};

/// Until the latest level's picture or verdict comes, it has that of an earlier one.
#[derive(Default)]
pub struct LiveProof {
    picture: Option<Texture>,
    /// The level whose picture was last asked for.
    drawn: Option<Arc<dyn Level>>,
    drawing: Option<Pending<Texture>>,
    verdict: Option<Verdict>,
    proving: Option<Proving>,
}

pub struct Verdict {
    /// Without its picture.
    pub shown: Arc<ShownLevel>,
    pub flaws: Vec<Flaw>,
    /// Whether the quick player gave up, and the thorough one is still trying.
    pub is_provisional: bool,
}

struct Proving {
    level: Arc<dyn Level>,
    work: Pending<()>,
    verdicts: Receiver<Verdict>,
}

impl LiveProof {
    /// Drops the proof of the level before. `like` gives the name and the game.
    pub fn follow(&mut self, level: &Arc<dyn Level>, like: &StoredLevel, workers: &Workers) {
        let is_it = |known: &Arc<dyn Level>| Arc::ptr_eq(known, level);
        if !self.proving.as_ref().is_some_and(|proving| is_it(&proving.level)) {
            let (latest, like, ctx) = (level.clone(), like.clone(), workers.ctx.clone());
            let (sender, verdicts) = channel();
            let work = workers.start(move |job| {
                job.check()?;
                let tell = |verdict| {
                    _ = sender.send(verdict);
                    ctx.request_repaint();
                };
                prove(StoredLevel::new(&like.name, like.game, latest), &tell, job)
            });
            self.proving = Some(Proving { level: level.clone(), work, verdicts });
        }
        // A picture cannot be cancelled, so a drag must not start one in every frame.
        if self.drawing.is_none() && !self.drawn.as_ref().is_some_and(is_it) {
            let (latest, ctx) = (level.clone(), workers.ctx.clone());
            self.drawn = Some(level.clone());
            self.drawing = Some(workers.start(move |_| {
                let picture = Texture::of_level(&ctx, &*latest);
                ctx.request_repaint();
                Ok(picture)
            }));
        }
    }

    /// Takes in what has come, and says whether a verdict was among it.
    pub fn collect(&mut self) -> Result<bool> {
        if let Some(picture) = self.drawing.as_ref().and_then(Pending::take) {
            self.drawing = None;
            self.picture = Some(picture?);
        }
        let Some(Proving { work, verdicts, .. }) = &self.proving else { return Ok(false) };
        work.take().transpose()?;
        Ok(verdicts.try_iter().last().map(|latest| self.verdict = Some(latest)).is_some())
    }

    pub fn picture(&self) -> Option<&Texture> {
        self.picture.as_ref()
    }

    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.as_ref()
    }

    pub fn is_up_to_date(&self) -> bool {
        self.proving.as_ref().is_some_and(|proving| self.is_of(&proving.level))
    }

    /// Whether the verdict is on this very level.
    pub fn is_of(&self, level: &Arc<dyn Level>) -> bool {
        self.verdict().is_some_and(|verdict| Arc::ptr_eq(&verdict.shown.level, level))
    }
}

fn prove(stored: StoredLevel, tell: &dyn Fn(Verdict), job: &Job) -> Result<()> {
    let (flaws, origin) = (stored.level.flaws(), Origin::Edited(stored));
    for effort in [Effort::Quick, Effort::Thorough] {
        let played = PlayedLevel::of(origin.clone(), effort, job)?;
        let is_provisional = effort == Effort::Quick && played.played.outcome == Outcome::GaveUp;
        let shown = Arc::new(ShownLevel::without_picture(played)?);
        tell(Verdict { shown, flaws: flaws.clone(), is_provisional });
        if !is_provisional {
            break;
        }
    }
    Ok(())
}
