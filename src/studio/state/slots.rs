//! The files in which a game's run saves itself.
//!
//! A studio locks the slot that it uses, so a second studio takes another, and so does one that
//! cannot read its slot: no run is ever written over.

use std::cmp::Reverse;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use super::earlier;
use crate::games;
use crate::kit::error::{InFile, Result, invalid};
use crate::model::game::Game;
use crate::store::{Database, write};

const SLOTS: usize = 50;
const MAIN: &str = "run";
/// Named apart, so that the next start resumes the main run even if this one is newer.
const SECOND: &str = "second";

pub struct Taken {
    pub path: PathBuf,
    pub lock: File,
    pub saved: Option<Database>,
}

/// The slot of the game's latest run, or else an empty one. `news` gets what the designer should know.
pub fn take(home: &Path, game: &dyn Game, news: &mut Vec<String>) -> Result<Taken> {
    let folder = home.join(game.name());
    fs::create_dir_all(&folder).in_file(&folder)?;
    write::remove_leftovers(&folder);
    if let Some(taken) = first_free(&folder, MAIN, game, news)? {
        news.extend(gather_others(&folder, game, &taken));
        return Ok(taken);
    }
    news.push("Another Levelbreeder is open, so this window keeps a run of its own.".to_owned());
    let taken = first_free(&folder, SECOND, game, news)?;
    taken.ok_or_else(|| invalid!("all {SLOTS} places for runs are taken")).in_file(&folder)
}

fn latest_first(folder: &Path, kind: &str) -> Vec<PathBuf> {
    let mut paths =
        Vec::from_iter((1..=SLOTS).map(|number| folder.join(format!("{kind}-{number}.json"))));
    paths.sort_by_cached_key(|path| Reverse(path.metadata().and_then(|it| it.modified()).ok()));
    paths
}

/// `None` if another studio has it.
fn lock(path: &Path) -> Result<Option<File>> {
    let guard = File::create(path.with_extension("lock")).in_file(path)?;
    // A file system that cannot lock is no reason not to save.
    Ok((!matches!(guard.try_lock(), Err(TryLockError::WouldBlock))).then_some(guard))
}

/// `None` if the main run is open elsewhere, or if no slot is free.
fn first_free(
    folder: &Path,
    kind: &str,
    game: &dyn Game,
    news: &mut Vec<String>,
) -> Result<Option<Taken>> {
    let mut has_failed = false;
    for path in latest_first(folder, kind) {
        // After a damaged run, an older one would only confuse.
        if has_failed && path.exists() {
            continue;
        }
        let lock = lock(&path)?;
        match (path.exists().then(|| Database::open(&path, &games::Registry)).transpose(), lock) {
            // Two of a designer's games may share a folder.
            (Ok(Some(saved)), _) if !saved.game.is(game) => {}
            (Ok(saved), Some(lock)) => return Ok(Some(Taken { path, lock, saved })),
            (Err(cause), Some(_)) => {
                news.push(format!(
                    "The last run cannot be resumed, and is left as it is. {cause}."
                ));
                has_failed = true;
            }
            (_, None) if kind == MAIN => break,
            (_, None) => {}
        }
    }
    Ok(None)
}

/// Moves the runs that other studios left into the list of earlier runs, and says so.
fn gather_others(folder: &Path, game: &dyn Game, main: &Taken) -> Option<String> {
    let gather = |path: PathBuf| {
        let _lock = lock(&path).ok()??;
        let left = Database::open(&path, &games::Registry).ok().filter(|it| it.game.is(game))?;
        let has_more = !main.saved.as_ref().is_some_and(|main| main.continues(&left));
        if has_more {
            earlier::keep_copy(folder, &left).ok()?;
        }
        _ = fs::remove_file(&path);
        Some(left.run.filter(|_| has_more)?.title())
    };
    let paths = [MAIN, SECOND].into_iter().flat_map(|kind| latest_first(folder, kind));
    let titles =
        Vec::from_iter(paths.filter(|path| *path != main.path && path.exists()).filter_map(gather));
    (!titles.is_empty()).then(|| {
        format!(
            "This is your main run. What another window left is in File > Runs, as “{}”.",
            titles.join("” and “")
        )
    })
}
