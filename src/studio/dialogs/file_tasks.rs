//! The file work behind the dialogs. All of it runs on a worker.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::formats::json_level;
use crate::games;
use crate::games::own::OwnGame;
use crate::games::own::project::Levels;
use crate::games::own::project::guessing::Guess;
use crate::kit::error::{Error, InTheWay, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::job::Job;
use crate::model::game::{Game, OpenedLevel};
use crate::model::origin::{Origin, StoredLevel};
use crate::store::export::Destination;
use crate::store::write::Overwrite;
use crate::store::{Catalogue, Database};
use crate::studio::board::{BoardCommand, CampaignFile};
use crate::studio::state::{Document, OpenedMap, RunFile};

/// What came of a task.
pub enum Done {
    /// A run to go on with, and its file.
    Run(Document, Option<PathBuf>),
    EarlierRun(Document),
    Library(Database),
    /// A designer's game, and the file to follow.
    Definition(OwnGame, Option<PathBuf>),
    /// Levels of no game yet, with what has been guessed about them.
    Import(Box<Guess>, Arc<Levels>),
    /// The run, carried over to what that file says now.
    Reloaded(Document, Option<PathBuf>),
    /// By a game's own tool, with what to tell the user.
    Made(String, Database),
    Starters(Database),
    Merge(Database),
    Levels {
        game: Arc<dyn Game>,
        file_name: String,
        /// The file to follow, if it is a plain one.
        path: Option<PathBuf>,
        maps: Vec<OpenedMap>,
    },
    /// For the board in this game's tab.
    Board(Arc<dyn Game>, BoardCommand),
    /// Its game may be known only by name.
    Campaign(CampaignFile),
    Saved(RunFile),
    /// What to tell the designer, and where it went.
    ExportedGenerators(String, PathBuf),
    ExportedLevels(String, Destination),
    ShowedFolder,
}

impl Done {
    /// The game in whose tab it belongs.
    pub fn game(&self) -> Option<Arc<dyn Game>> {
        match self {
            Self::Definition(game, _) => Some(Arc::new(game.clone())),
            Self::Levels { game, .. } | Self::Board(game, _) => Some(game.clone()),
            Self::Run(document, _) | Self::EarlierRun(document) | Self::Reloaded(document, _) => {
                Some(document.game.clone())
            }
            Self::Library(database) | Self::Made(_, database) | Self::Starters(database) => {
                Some(database.game.clone())
            }
            _ => None,
        }
    }

    /// The generators that it brings to that tab.
    pub fn database(&self) -> Option<Database> {
        match self {
            Self::Run(document, _) | Self::EarlierRun(document) | Self::Reloaded(document, _) => {
                Some(document.to_database())
            }
            Self::Library(database) | Self::Made(_, database) | Self::Starters(database) => {
                Some(database.clone())
            }
            _ => None,
        }
    }
}

/// Opens a run, a database, a definition, a campaign or a level, telling them apart by what they hold.
pub fn open(path: &Path, to_merge: bool, seed: u64, job: &Job) -> Result<Done> {
    let kind = FileKind::of(path)?;
    if kind == FileKind::Definition {
        return Ok(Done::Definition(OwnGame::open(path)?, Some(path.to_owned())));
    }
    if kind == FileKind::Campaign && !to_merge {
        return CampaignFile::read(path, job).map(Done::Campaign);
    }
    if !matches!(kind, FileKind::Database | FileKind::Json) && !to_merge {
        let (game, levels) = match games::open_levels(path) {
            Ok(opened) => opened,
            Err(error) => return super::own_levels::import_instead(path, kind, error),
        };
        let maps = imported(path, &game, levels);
        return Ok(Done::Levels {
            game,
            file_name: path.display().to_string(),
            path: path.is_file().then(|| path.to_owned()),
            maps,
        });
    }
    Ok(match Database::open(path, &games::Registry)? {
        database if to_merge => Done::Merge(database),
        database if database.run.is_none() => Done::Library(database),
        database => Done::Run(Document::of(database, seed, job)?, Some(path.to_owned())),
    })
}

/// Names each level after its file, and after its place there if there are several.
pub fn imported(path: &Path, game: &Arc<dyn Game>, levels: Vec<OpenedLevel>) -> Vec<OpenedMap> {
    let count = levels.len();
    let import = |(number, OpenedLevel { level, mut notes })| {
        let name = games::name_of_map(path, &**game, (count > 1).then_some(number));
        let origin = Origin::Imported(StoredLevel::new(&name, game.clone(), level));
        let refusal = check_storable(&origin).err();
        notes
            .extend(refusal.as_ref().map(|cause| format!("it cannot be starred, because {cause}")));
        OpenedMap { origin, notes, can_be_starred: refusal.is_none() }
    };
    levels.into_iter().enumerate().map(import).collect()
}

/// A level that could not be read back would keep the whole run from opening.
pub fn check_storable(origin: &Origin) -> Result<()> {
    let Some(stored) = origin.stored() else { return Ok(()) };
    games::Registry.level(&json_level::to_line(&*stored.game, origin, &*stored.level)).map(drop)
}

/// The studio asks before it replaces even one of our own databases.
pub fn save(database: &Database, path: &Path, overwrite: Overwrite) -> Result<()> {
    database.check_may_replace(path, overwrite, &games::Registry)?;
    if overwrite == Overwrite::OnlyOurs && path.is_file() {
        return Err(Error::in_the_way(path, "already exists".to_owned()));
    }
    database.save(path, overwrite, &games::Registry)
}

/// The run's own file is replaced without asking, unless it has gained something from elsewhere.
pub fn save_run(run: RunFile, own: Option<RunFile>, overwrite: Overwrite) -> Result<Done> {
    let (database, path) = (run.held.to_database(), &run.path);
    let Some(own) = own.filter(|own| own.path.canonicalize().ok() == path.canonicalize().ok())
    else {
        return save(&database, path, overwrite).map(|()| Done::Saved(run));
    };
    match database.save_instead_of(&own.held.to_database(), path, overwrite, &games::Registry) {
        Err(Error::WouldOverwrite(InTheWay { objection, .. })) if objection.ends_with("lost") => {
            let loss = objection.trim_start_matches("already exists");
            let advice = "To bring in its kept generators and starred levels, use File > Merge";
            Err(Error::in_the_way(path, format!("was changed elsewhere{loss}. {advice}")))
        }
        saved => saved.map(|()| Done::Saved(run)),
    }
}

/// Writes an example under the file's own name, so that it gets a run of its own.
pub fn start_definition(example: &str, path: &Path, overwrite: Overwrite) -> Result<Done> {
    let example = OwnGame::example(example).ok_or_else(|| invalid!("this is no example"))?;
    example.named_after(path).write_out(path, overwrite)?;
    Ok(Done::Definition(OwnGame::open(path)?, Some(path.to_owned())))
}
