//! Saves the run after each step, and finds it again at the next start.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::slots::{self, Taken};
use super::{Document, earlier};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::model::game::Game;
use crate::store::{Database, write};

const LAST_GAME: &str = "last-game.txt";

pub fn usual_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("LEVELBREEDER_HOME").filter(|folder| !folder.is_empty());
    chosen.map(PathBuf::from).or_else(|| Some(dirs::data_dir()?.join("levelbreeder")))
}

pub fn last_game(folder: &Path) -> Option<String> {
    Some(fs::read_to_string(folder.join(LAST_GAME)).ok()?.trim().to_owned())
}

pub fn note_last_game(folder: &Path, game: &str) {
    // Failing costs only the choice of the first tab, and saving the run reports the cause.
    _ = write::atomically(&folder.join(LAST_GAME), game.as_bytes());
}

pub struct Resumed {
    pub document: Document,
    pub autosave: Autosave,
    /// What went wrong on the way, for the designer.
    pub problems: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Autosave(Option<Arc<Slot>>);

struct Slot {
    path: PathBuf,
    _lock: File,

    waiting: Mutex<Waiting>,
    writing: Mutex<()>,
    problem: Mutex<Option<String>>,
}

#[derive(Default)]
struct Waiting {
    /// Runs that were replaced, which must be safe before the slot is written over.
    set_aside: Vec<Document>,
    /// An older state that this replaces is never written.
    latest: Option<Document>,
    has_writer: bool,
}

/// The latest run of this game that no other studio has open, or else `fresh`, or else a new one.
pub fn resume(
    folder: Option<&Path>,
    game: &dyn Game,
    mut fresh: Option<Database>,
    seed: u64,
    job: &Job,
) -> Result<Resumed> {
    let (mut of_starters, mut problems) = (None, Vec::new());
    loop {
        let folder = folder.ok_or_else(|| invalid!("there is no home folder"));
        let (autosave, database) = match folder.and_then(|it| slots::take(it, game, &mut problems))
        {
            Ok(Taken { path, lock: _lock, saved }) => {
                let (waiting, writing, problem) = Default::default();
                (Autosave(Some(Arc::new(Slot { path, _lock, waiting, writing, problem }))), saved)
            }
            Err(cause) => {
                problems.push(format!(
                    "This run will not be saved by itself: {cause}. Use File > Save."
                ));
                (Autosave(None), None)
            }
        };
        let given = database.or(fresh.take()).map(|database| Document::of(database, seed, job));
        if let Some(document) = given.transpose()?.or(of_starters) {
            let mut said = std::collections::HashSet::new();
            problems.retain(|problem| said.insert(problem.clone()));
            return Ok(Resumed { document, autosave, problems });
        }
        // A search for starters may be long, and be overtaken by another, so it holds no slot.
        drop(autosave);
        of_starters = Some(Document::fresh(game, seed, job)?);
        job.check()?;
    }
}

impl Autosave {
    pub fn save(&self, document: &Document, ctx: &egui::Context) {
        let Some(slot) = self.0.clone() else { return };
        let mut waiting = lock(&slot.waiting);
        waiting.latest = Some(document.clone());
        if !std::mem::replace(&mut waiting.has_writer, true) {
            drop(waiting);
            // A thread of its own, so that no long job on the workers can delay it.
            let ctx = ctx.clone();
            std::thread::spawn(move || {
                if !slot.write_waiting() {
                    ctx.request_repaint();
                }
            });
        }
    }

    /// Returns once the latest state is on disk, or has failed to get there.
    pub fn finish(&self) {
        self.0.iter().for_each(|slot| _ = slot.write_waiting());
    }

    /// Has the next save keep a copy of a run that it replaces. Says whether there is any to keep.
    pub fn set_aside(&self, document: &Document) -> bool {
        let slot = self.0.as_ref().filter(|_| document.holds_work());
        slot.map(|slot| lock(&slot.waiting).set_aside.push(document.clone())).is_some()
    }

    pub fn take_problem(&self) -> Option<String> {
        lock(&self.0.as_ref()?.problem).take()
    }
}

impl Slot {
    /// Says whether all went well. What could not be written waits for the next try.
    fn write_waiting(&self) -> bool {
        // Reading an earlier copy is parallel work. It must not wait for the usual workers, because
        // all of those may be waiting in `finish` for this very write.
        static WRITER: LazyLock<Option<ThreadPool>> =
            LazyLock::new(|| ThreadPoolBuilder::new().num_threads(1).build().ok());
        match &*WRITER {
            Some(writer) => writer.install(|| self.write_here()),
            None => self.write_here(),
        }
    }

    fn write_here(&self) -> bool {
        let _one_at_a_time = lock(&self.writing);
        let Waiting { mut set_aside, latest, .. } = std::mem::take(&mut *lock(&self.waiting));
        let write = || -> Result<()> {
            for document in &set_aside {
                earlier::keep_copy(
                    self.path.parent().unwrap_or(&self.path),
                    &document.to_database(),
                )?;
            }
            latest.iter().try_for_each(|document| document.to_database().save_over(&self.path))
        };
        let Err(cause) = write() else { return true };
        *lock(&self.problem) =
            Some(format!("The run could not be saved: {cause}. Use File > Save."));
        let mut waiting = lock(&self.waiting);
        waiting.set_aside.append(&mut set_aside);
        waiting.latest = waiting.latest.take().or(latest);
        false
    }
}

/// A panic elsewhere is no reason to stop saving.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
