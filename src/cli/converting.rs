//! The commands that open levels and write them anew: `convert` and `repair`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use rayon::prelude::*;
use serde_json::json;

use super::arguments::{Force, Under};
use super::output::{Output, all_but_the_last_said, say, while_writing};
use crate::evolve::repair::repair;
use crate::formats;
use crate::games;
use crate::games::own::OwnGame;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::job::Job;
use crate::kit::json::rounded;
use crate::kit::text::{counted, in_a_row};
use crate::model::game::{Format, OpenedLevel};
use crate::model::level::{Credits, Effort};
use crate::model::origin::{Origin, StoredLevel};
use crate::model::proof::PlayedLevel;
use crate::model::region::Square;
use crate::store::export::{Destination, Written};
use crate::store::write;

const FILES_AT_ONCE: usize = 32;
/// On a line for people. `--json` lists them all.
const MOST_CELLS_LISTED: usize = 12;

#[derive(Debug, Args)]
pub struct Convert {
    /// json, png, tmx, tmj, ldtk, or one of the game's own, such as mario
    #[arg(long, value_name = "F")]
    format: String,
    /// Write each level as it is, with no proof that it can be won
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    files: Files,
}

#[derive(Debug, Args)]
pub struct Repair {
    /// json, png, tmx, tmj, ldtk, or one of the game's own [default: the format that it is in]
    #[arg(long, value_name = "F")]
    format: Option<String>,
    #[command(flatten)]
    files: Files,
}

#[derive(Debug, Args)]
struct Files {
    /// Levels in any format that `solve` reads, or folders or archives of them
    #[arg(required = true, value_name = "LEVEL")]
    levels: Vec<PathBuf>,
    #[command(flatten)]
    under: Under,
    /// For formats that record one [default: the name of the level's file]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// For formats that record one
    #[arg(long, value_name = "TEXT")]
    author: Option<String>,
    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

/// A level that is ready to be written.
enum Ready {
    Raw(StoredLevel),
    Proved(PlayedLevel),
    /// With the cells that were changed, which may be none.
    Repaired(PlayedLevel, Vec<Square>),
}

type Treatment<'a> = &'a (dyn Fn(StoredLevel, &Job) -> Result<Ready> + Sync);

/// One level of a file.
struct Treated {
    destination: Destination,
    notes: Vec<String>,
    ready: Result<Ready>,
}

impl Convert {
    pub fn run(&self, output: &Output) -> Result<()> {
        let treat = |stored, job: &Job| {
            if self.raw {
                return Ok(Ready::Raw(stored));
            }
            let played = PlayedLevel::quick_then_thorough(Origin::Imported(stored), job)?;
            played.difficulty.ok_or_else(|| {
                invalid!(
                    "the computer player found no way through it. `repair` can make one, and \
                     --raw writes it unproved"
                )
            })?;
            Ok(Ready::Proved(played))
        };
        self.files.write("Converting", Some(&self.format), &treat, output)
    }
}

impl Repair {
    pub fn run(&self, output: &Output) -> Result<()> {
        let treat = |stored: StoredLevel, job: &Job| {
            let as_it_is = PlayedLevel::quick_then_thorough(Origin::Imported(stored.clone()), job)?;
            if as_it_is.difficulty.is_some() {
                return Ok(Ready::Repaired(as_it_is, Vec::new()));
            }
            let proposal = repair(&stored.level, &[], &job.without_progress())?;
            let origin =
                Origin::Edited(StoredLevel::new(&stored.name, stored.game, proposal.level));
            Ok(Ready::Repaired(PlayedLevel::of(origin, Effort::Quick, job)?, proposal.changed))
        };
        self.files.write("Repairing", self.format.as_deref(), &treat, output)
    }
}

impl Files {
    /// One bad level among a hundred does not cost the others.
    fn write(
        &self,
        label: &'static str,
        format: Option<&str>,
        treat: Treatment,
        output: &Output,
    ) -> Result<()> {
        write::check_folder(&self.out)?;
        let (game, mut errors) = (self.under.open()?, Vec::new());
        while_writing(label, |job| {
            job.set_total(self.levels.len());
            for paths in self.levels.chunks(FILES_AT_ONCE) {
                let open = |path: &PathBuf| {
                    let treated =
                        self.treated(path, game.as_ref(), format, treat, job).in_file(path);
                    job.advance();
                    treated
                };
                let files: Vec<_> = paths.par_iter().with_max_len(1).map(open).collect();
                for (path, file) in paths.iter().zip(files) {
                    let maps = file.map_err(|error| errors.push(error)).unwrap_or_default();
                    let count = maps.len();
                    for (map, treated) in maps.into_iter().enumerate() {
                        job.check()?;
                        errors
                            .extend(treated.write(path, (count > 1).then_some(map), output).err());
                    }
                }
            }
            Ok(())
        })?;
        all_but_the_last_said(errors)
    }

    fn treated(
        &self,
        path: &Path,
        definition: Option<&OwnGame>,
        format: Option<&str>,
        treat: Treatment,
        job: &Job,
    ) -> Result<Vec<Treated>> {
        job.check()?;
        let (game, levels) = games::open_levels_of(definition, path)?;
        let format = match format {
            Some(name) => formats::find(&*game, name)?,
            None => games::format_of(path, &*game),
        };
        let (destination, count) = (self.destination(format), levels.len());
        let treated = |(map, OpenedLevel { level, notes })| {
            let name = games::name_of_map(path, &*game, (count > 1).then_some(map));
            let ready = treat(StoredLevel::new(&name, Arc::clone(&game), level), job);
            let ready = ready.and_then(|ready| ready.checked_as_written(&destination));
            Treated { destination: destination.clone(), notes, ready }
        };
        Ok(levels.into_par_iter().enumerate().map(treated).collect())
    }

    fn destination(&self, format: Format) -> Destination {
        let credits = Credits {
            title: self.title.clone().unwrap_or_default(),
            author: self.author.clone().unwrap_or_default(),
        };
        Destination { folder: self.out.clone(), format, credits, overwrite: self.force.overwrite() }
    }
}

impl Ready {
    fn write(&self, destination: &Destination) -> Result<Written> {
        match self {
            Self::Raw(stored) => {
                destination.write_raw(&*stored.game, &Origin::Imported(stored.clone()))
            }
            Self::Proved(played) | Self::Repaired(played, _) => {
                let stored = played.origin.stored().expect("a level from a file is stored");
                destination.write_proved(&*stored.game, played)
            }
        }
    }

    /// A level from elsewhere may hold what a format cannot, so the proof is tried on a copy.
    fn checked_as_written(self, destination: &Destination) -> Result<Self> {
        if let Self::Proved(played) | Self::Repaired(played, _) = &self
            && formats::is_read_back(destination.format)
        {
            let scratch = tempfile::tempdir()?;
            let trial = Destination { folder: scratch.path().to_owned(), ..destination.clone() };
            let format = destination.format.name;
            games::check_won(&self.write(&trial)?.path, &played.played.replay).map_err(
                |error| invalid!("{format} cannot hold this level as it is: {}", error.cause()),
            )?;
        }
        Ok(self)
    }
}

impl Treated {
    /// `map` is its place in a file of several.
    fn write(self, path: &Path, map: Option<usize>, output: &Output) -> Result<()> {
        self.notes.iter().for_each(|note| say(format_args!("{}: {note}", path.display())));
        let in_map = |cause| match map {
            Some(map) => invalid!("map {map}: {cause}"),
            None => cause,
        };
        let ready = self.ready.map_err(in_map).in_file(path)?;
        let written = ready.write(&self.destination).in_file(path)?;
        written.note.iter().for_each(say);

        let mut line = written.path.display().to_string();
        let mut object =
            json!({ "level": path.to_string_lossy(), "path": written.path.to_string_lossy() });
        if let Some(map) = map {
            object["map"] = json!(map);
        }
        if let Some(replay) = &written.replay {
            object["replay"] = json!(replay.to_string_lossy());
            object["difficulty"] = json!(written.difficulty.map(rounded));
        }
        if let Ready::Repaired(_, cells) = &ready {
            object["changed"] = json!(cells.len());
            object["cells"] = json!(cells);
            line += &format!(": {}", in_words(cells));
        }
        output.row(object, line)
    }
}

fn in_words(cells: &[Square]) -> String {
    if cells.is_empty() {
        return "no cell changed".to_owned();
    }
    let listed = cells.iter().take(MOST_CELLS_LISTED).map(|(x, y)| format!("({x}, {y})"));
    let rest = cells.len().saturating_sub(MOST_CELLS_LISTED);
    let places = Vec::from_iter(listed.chain((rest > 0).then(|| format!("{rest} more"))));
    format!("{} changed, at {}", counted(cells.len(), "cell"), in_a_row(&places))
}
