//! Saves the run after each step, and finds it again at the next start.
//!
//! A game's folder has numbered slots. A studio locks the slot that it uses, so a second studio
//! takes another, and so does one that cannot read its slot: no run is ever written over.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Document, earlier};
use crate::games;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::job::Job;
use crate::model::game::Game;
use crate::store::{Database, write};

const SLOTS: usize = 50;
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
    let mut of_starters = None;
    loop {
        let mut problems = Vec::new();
        let folder = folder.ok_or_else(|| invalid!("there is no home folder"));
        let (autosave, database) = match folder.and_then(|it| take_slot(it, game, &mut problems)) {
            Ok((slot, database)) => (Autosave(Some(Arc::new(slot))), database),
            Err(cause) => {
                problems.push(format!(
                    "This run will not be saved by itself: {cause}. Use File > Save."
                ));
                (Autosave(None), None)
            }
        };
        let given = database.or(fresh.take()).map(|database| Document::of(database, seed, job));
        if let Some(document) = given.transpose()?.or(of_starters) {
            return Ok(Resumed { document, autosave, problems });
        }
        // A search for starters may be long, and be overtaken by another, so it holds no slot.
        drop(autosave);
        of_starters = Some(Document::fresh(game, seed, job)?);
        job.check()?;
    }
}

fn take_slot(
    folder: &Path,
    game: &dyn Game,
    problems: &mut Vec<String>,
) -> Result<(Slot, Option<Database>)> {
    let folder = folder.join(game.name());
    fs::create_dir_all(&folder).in_file(&folder)?;
    let mut paths: Vec<PathBuf> =
        (1..=SLOTS).map(|number| folder.join(format!("run-{number}.json"))).collect();
    paths.sort_by_cached_key(|path| {
        std::cmp::Reverse(path.metadata().and_then(|facts| facts.modified()).ok())
    });

    let mut has_failed = false;
    for path in paths {
        // After a damaged run, an older one would only confuse.
        if has_failed && path.exists() {
            continue;
        }
        let guard = File::create(path.with_extension("lock")).in_file(&folder)?;
        // A file system that cannot lock is no reason not to save.
        if matches!(guard.try_lock(), Err(TryLockError::WouldBlock)) {
            problems.resize(
                1,
                "Another Levelbreeder is open, so this window keeps a run of its own.".to_owned(),
            );
            continue;
        }
        match path.exists().then(|| open_run(&path, game)).transpose() {
            Ok(database) => {
                let (waiting, writing, problem) = Default::default();
                return Ok((Slot { path, _lock: guard, waiting, writing, problem }, database));
            }
            Err(cause) => {
                problems.push(format!(
                    "The last run cannot be resumed, and is left as it is. {cause}."
                ));
                has_failed = true;
            }
        }
    }
    Err(invalid!("all {SLOTS} places for runs are taken")).in_file(&folder)
}

fn open_run(path: &Path, game: &dyn Game) -> Result<Database> {
    let database = Database::open(path, &games::Registry)?;
    if database.game.name() != game.name() {
        return Err(invalid!("it is a run of {}", database.game.name())).in_file(path);
    }
    Ok(database)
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
        let _one_at_a_time = lock(&self.writing);
        let Waiting { mut set_aside, latest, .. } = std::mem::take(&mut *lock(&self.waiting));
        let write = || -> Result<()> {
            for document in &set_aside {
                earlier::keep_copy(
                    self.path.parent().unwrap_or(&self.path),
                    &document.to_database(),
                )?;
            }
            latest.iter().try_for_each(|document| {
                write::durably(&self.path, document.to_database().to_text()?.as_bytes())
            })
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
