//! The other runs of a game: copies of those that were left, and the files that were used lately.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::formats::file_names;
use crate::games;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::{json, text};
use crate::model::generator::Generator;
use crate::model::plan::Size;
use crate::model::run::Run;
use crate::store::{Database, write};

/// In a game's folder.
pub const COPIES: &str = "earlier";
const RECENT: &str = "recent.json";
const MOST_RECENT: usize = 12;
const MOST_COPIES_LISTED: usize = 40;
const PICTURES: usize = 4;

pub struct RunSummary {
    pub title: String,
    pub generations: usize,
    pub kept: usize,
    pub size: Size,
    /// What was kept last, and then what was on the cards.
    pub pictured: Vec<Generator>,
}

pub struct ListedRun {
    pub path: PathBuf,
    /// Whether the designer saved or opened it, and so Save should write there.
    pub is_their_file: bool,
    pub age: Duration,
    /// Or why it cannot be opened.
    pub summary: Result<RunSummary>,
}

#[derive(Default)]
pub struct RunList {
    /// The latest first.
    pub runs: Vec<ListedRun>,
    /// Copies that are too old to be listed.
    pub older: usize,
}

impl RunSummary {
    pub fn of(run: &Run, size: Size) -> Self {
        let mut pictured: Vec<Generator> = Vec::new();
        for generator in
            run.kept.iter().rev().take(PICTURES / 2).chain(run.members().iter().step_by(3))
        {
            if pictured.len() < PICTURES && !pictured.contains(generator) {
                pictured.push(generator.clone());
            }
        }
        Self {
            title: run.title(),
            generations: run.generations.len() - 1,
            kept: run.kept.len(),
            size,
            pictured,
        }
    }
}

/// Writes a copy under the run's name. It replaces only an earlier state of the same run.
pub fn keep_copy(folder: &Path, database: &Database) -> Result<()> {
    // The ending keeps a name such as "nul" from meaning a device on Windows.
    let stem = file_names::slug(&database.run.as_ref().map(Run::title).unwrap_or_default());
    let mut paths = (1..).map(|number| folder.join(COPIES).join(format!("{stem}-{number}.json")));
    let is_free = |path: &PathBuf| {
        !path.exists()
            || Database::open(path, &games::Registry).is_ok_and(|old| database.continues(&old))
    };
    let path = paths.find(is_free).ok_or_else(|| invalid!("there is no free name for a copy"))?;
    database.save_over(&path)
}

fn recent(folder: &Path) -> Vec<PathBuf> {
    text::read(&folder.join(RECENT)).and_then(|text| json::parse(&text)).unwrap_or_default()
}

pub fn note_recent(folder: &Path, file: &Path) {
    let Ok(file) = std::path::absolute(file) else { return };
    let others = recent(folder).into_iter().filter(|other| *other != file);
    let files = Vec::from_iter([file.clone()].into_iter().chain(others).take(MOST_RECENT));
    // Failing costs only a line of the list.
    if let Ok(text) = serde_json::to_string(&files) {
        _ = write::atomically(&folder.join(RECENT), text.as_bytes());
    }
}

/// A copy that `current` or a later copy continues is left out, as it has nothing more to offer.
pub fn list(folder: &Path, current: &Database, job: &Job) -> Result<RunList> {
    let age = |path: &Path| {
        let modified = path.metadata().and_then(|facts| facts.modified()).ok()?;
        Some(SystemTime::now().duration_since(modified).unwrap_or_default())
    };
    let their_files = recent(folder);
    let copies = folder.join(COPIES).read_dir().into_iter().flatten().flatten().map(|it| it.path());
    let copies = copies.filter(|path| {
        path.extension().is_some_and(|it| it == "json") && !their_files.contains(path)
    });
    let mut copies = Vec::from_iter(copies.filter_map(|path| Some((age(&path)?, path, false))));
    copies.sort();
    let older = copies.split_off(copies.len().min(MOST_COPIES_LISTED)).len();
    copies.extend(their_files.into_iter().filter_map(|path| Some((age(&path)?, path, true))));
    copies.sort();

    let (mut runs, mut later) = (Vec::new(), vec![current.clone()]);
    for (age, path, is_their_file) in copies {
        job.check()?;
        let database = Database::open(&path, &games::Registry);
        if database.as_ref().is_ok_and(|other| !other.game.is(&*current.game)) {
            continue;
        }
        if !is_their_file
            && database.as_ref().is_ok_and(|old| later.iter().any(|it| it.continues(old)))
        {
            continue;
        }
        let summary = database.and_then(|database| {
            let summary = database.run.as_ref().map(|run| RunSummary::of(run, database.size));
            later.push(database);
            summary.ok_or_else(|| invalid!("it is a database, and no longer a run"))
        });
        runs.push(ListedRun { path, is_their_file, age, summary });
    }
    Ok(RunList { runs, older })
}
