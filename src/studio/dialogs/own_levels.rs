//! The work behind learning from a designer's levels, and exporting into their project.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Done;
use super::exporting::Levels;
use super::file_tasks::imported;
use crate::formats::saved_map;
use crate::games;
use crate::games::learning::Pupil;
use crate::games::own::OwnGame;
use crate::games::own::project::Target;
use crate::kit::error::{Error, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::job::Job;
use crate::kit::{folder, text};
use crate::model::game::Game;
use crate::model::run::LITTER;
use crate::store::export::Destination;
use crate::studio::games::own::import;
use crate::studio::state::{Document, Studio};
use crate::studio::widgets::counted;

pub fn learn(pupil: Result<Pupil>, game: &dyn Game, seed: u64, job: &Job) -> Result<Done> {
    let pupil = pupil?;
    let database = pupil.learn(LITTER, game.sizes().default, (seed, 1.0), job)?;
    Ok(Done::Made(pupil.report(&database), database))
}

/// What could not be opened as a level may be a designer's own, and is then offered for import.
pub fn import_instead(path: &Path, kind: FileKind, error: Error) -> Result<Done> {
    let is_a_grid = |text: String| {
        let widths = Vec::from_iter(text.trim().lines().map(|row| row.chars().count()));
        // One that is mostly sky is a platformer level with a mistake, which the error names.
        widths.len() >= 5
            && widths.iter().all(|&it| it == widths[0])
            && 3 * text.matches('-').count() < text.len()
    };
    match kind {
        FileKind::TiledMap | FileKind::LdtkProject
            if error.cause().to_string() == saved_map::not_ours(kind).to_string() =>
        {
            import::begin(&[path.to_owned()])
        }
        FileKind::Text if !text::read(path).is_ok_and(is_a_grid) => Err(error),
        FileKind::Text | FileKind::Folder => import::begin(&[path.to_owned()]).or(Err(error)),
        _ => Err(error),
    }
}

/// Whether files that were dropped at once are levels, going by their names.
pub fn are_levels(paths: &[PathBuf]) -> bool {
    paths.len() > 1
        && paths.iter().all(|it| ["txt", "tmx", "tmj", "ldtk"].contains(&&*folder::extension(it)))
}

/// As the maps of one file, if all are of one game, or else for import.
pub fn open_together(paths: &[PathBuf]) -> Result<Done> {
    let opened = match paths.iter().map(|path| games::open_levels(path)).collect::<Result<Vec<_>>>()
    {
        Ok(opened) => opened,
        Err(error) if games::open_levels(&paths[0]).is_ok() => return Err(error),
        Err(_) => return import::begin(paths),
    };
    let game: Arc<dyn Game> = opened[0].0.clone();
    if !opened.iter().all(|(its, _)| its.is(&*game)) {
        return Err(invalid!("these levels are of different games; open them one by one"));
    }
    let maps =
        paths.iter().zip(opened).flat_map(|(path, (its, levels))| imported(path, &its, levels));
    Ok(Done::Levels {
        maps: maps.collect(),
        game,
        file_name: counted(paths.len(), "file"),
        path: None,
    })
}

/// The first of the game's examples that is a project, where its definition is being followed.
pub fn usual_project(studio: &Studio) -> Option<PathBuf> {
    let (game, definition) = (OwnGame::of(&*studio.document()?.game)?, studio.watched_path()?);
    let files =
        game.definition.examples.iter().map(|file| definition.with_file_name("").join(file));
    let mut files = files.flat_map(|it| folder::entries(&it).unwrap_or_else(|_| vec![it]));
    files.find(|it| ["tmx", "tmj", "ldtk"].contains(&&*folder::extension(it)))
}

pub fn export_into(
    project: &Path,
    levels: Levels,
    document: &Document,
    destination: &Destination,
    job: &Job,
) -> Result<Done> {
    let game = &*document.game;
    let open = |count| Target::open(game, project, &destination.folder, count);
    let (target, origins) = match levels {
        Levels::Exactly(origins) => (open(origins.len() as u64)?, origins),
        Levels::Campaign => {
            let stages = &document.run.campaign.stages;
            (open(stages.len() as u64)?, stages.iter().map(|it| it.origin.clone()).collect())
        }
        Levels::Batch(order) => {
            let target = open(order.count)?;
            (
                target,
                order.batch(document).origins(job)?.into_iter().map(|(_, origin)| origin).collect(),
            )
        }
    };
    let (added, notes) = target.write(&origins, true, destination.overwrite, job)?;
    let place =
        added.first().filter(|it| it.map.is_some()).map_or(&destination.folder, |it| &it.path);
    let notes = String::from_iter(notes.iter().map(|note| format!("\nNote: {note}.")));
    let news = format!(
        "Exported {} to {}, each with its winning replay.",
        counted(added.len(), "level"),
        place.display()
    );
    Ok(Done::ExportedLevels(news + &notes, destination.clone()))
}
