//! Saves the run after each step, and finds it again at the next start.
//!
//! A game's folder has numbered slots. A studio locks the slot that it uses, so a second studio
//! takes another, and so does one that cannot read its slot: no run is ever written over.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::Document;
use crate::error::{InFile, Result, invalid};
use crate::game::Game;
use crate::games;
use crate::random::fingerprint;
use crate::store::{Database, write};
use crate::studio::work::{Priority, Workers};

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
    /// The latest state that is not yet written. An older one that it replaces never is.
    waiting: Mutex<Option<Document>>,
    writing: Mutex<()>,
    problem: Mutex<Option<String>>,
}

/// The latest run of this game that no other studio has open, or else a fresh one.
pub fn resume(folder: Option<&Path>, game: &dyn Game, seed: u64) -> Result<Resumed> {
    let mut problems = Vec::new();
    let folder = folder.ok_or_else(|| invalid!("there is no home folder"));
    let (autosave, database) = match folder
        .and_then(|folder| take_slot(folder, game, &mut problems))
    {
        Ok((slot, database)) => (Autosave(Some(Arc::new(slot))), database),
        Err(cause) => {
            problems
                .push(format!("This run will not be saved by itself: {cause}. Use File > Save."));
            (Autosave(None), None)
        }
    };
    let document = database
        .map_or_else(|| Document::fresh(game, seed), |database| Document::of(database, seed))?;
    Ok(Resumed { document, autosave, problems })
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
        let lock = File::create(path.with_extension("lock")).in_file(&folder)?;
        // A file system that cannot lock is no reason not to save.
        if matches!(lock.try_lock(), Err(TryLockError::WouldBlock)) {
            problems.resize(
                1,
                "Another Levelbreeder is open, so this window keeps a run of its own.".to_owned(),
            );
            continue;
        }
        match path.exists().then(|| open_run(&path, game)).transpose() {
            Ok(database) => {
                let (waiting, writing, problem) = Default::default();
                return Ok((Slot { path, _lock: lock, waiting, writing, problem }, database));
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
    let database = Database::open(path, games::find)?;
    if database.game.name() != game.name() {
        return Err(invalid!("it is a run of {}", database.game.name())).in_file(path);
    }
    Ok(database)
}

impl Autosave {
    pub fn save(&self, document: &Document, workers: &Workers) {
        let Some(slot) = &self.0 else { return };
        let was_idle = slot
            .waiting
            .lock()
            .is_ok_and(|mut waiting| waiting.replace(document.clone()).is_none());
        if was_idle {
            let autosave = self.clone();
            // Behind the clouds, so that a long run does not slow the answer to a click.
            workers.submit(Priority::Samples, move || autosave.finish());
        }
    }

    /// Returns once the latest state is on disk.
    pub fn finish(&self) {
        let Some(slot) = &self.0 else { return };
        let _one_at_a_time = slot.writing.lock();
        if let Some(document) = slot.waiting.lock().ok().and_then(|mut waiting| waiting.take()) {
            slot.write(&document, |_| slot.path.clone());
        }
    }

    /// Keeps a run that is about to be replaced, and gives the folder where it will be.
    pub fn set_aside(&self, document: &Document, workers: &Workers) -> Option<PathBuf> {
        let (slot, document) =
            (self.0.clone().filter(|_| document.holds_work())?, document.clone());
        let folder = slot.path.with_file_name("earlier");
        let inside = folder.clone();
        workers.submit(Priority::Urgent, move || {
            slot.write(&document, |text| {
                inside.join(format!("run-{:016x}.json", fingerprint(text.as_bytes())))
            });
        });
        Some(folder)
    }

    pub fn take_problem(&self) -> Option<String> {
        self.0.as_ref()?.problem.lock().ok()?.take()
    }
}

impl Slot {
    fn write(&self, document: &Document, path: impl FnOnce(&str) -> PathBuf) {
        let written = document
            .to_database()
            .to_text()
            .and_then(|text| write::durably(&path(&text), text.as_bytes()));
        if let (Err(cause), Ok(mut problem)) = (written, self.problem.lock()) {
            *problem = Some(format!("The run could not be saved: {cause}. Use File > Save."));
        }
    }
}
