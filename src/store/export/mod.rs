//! Writing levels to disk, each with its proof.

pub mod batch;
pub mod campaign;
pub mod pictures;

use std::path::{Path, PathBuf};

use super::write::{self, Overwrite};
use crate::formats::{self, Encoded, file_names};
use crate::kit::error::{Result, invalid};
use crate::kit::text;
use crate::model::game::{Format, Game};
use crate::model::generator::Address;
use crate::model::level::{Credits, Level};
use crate::model::origin::Origin;
use crate::model::proof::PlayedLevel;

/// Where and how levels are written.
#[derive(Clone, Debug)]
pub struct Destination {
    pub folder: PathBuf,
    pub format: Format,
    /// An empty title stands for the level's name, or its generator's name and the seed.
    pub credits: Credits,
    pub overwrite: Overwrite,
}

#[derive(Clone, Debug)]
pub struct Written {
    /// `None` for a level that was not generated.
    pub address: Option<Address>,
    pub path: PathBuf,
    /// The winning replay, unless the level is raw.
    pub replay: Option<PathBuf>,
    pub difficulty: Option<f32>,
    /// What to tell the user, beginning with the path.
    pub note: Option<String>,
}

impl Destination {
    /// Better to find out before the levels are proved than after.
    pub fn check(&self) -> Result<()> {
        write::check_folder(&self.folder)
    }

    /// Writes a level with its winning replay beside it, and refuses one that has none.
    pub fn write_proved(&self, game: &dyn Game, level: &PlayedLevel) -> Result<Written> {
        self.write_prefixed("", game, level)
    }

    fn write_prefixed(
        &self,
        prefix: &str,
        game: &dyn Game,
        level: &PlayedLevel,
    ) -> Result<Written> {
        let PlayedLevel { origin, level, played, difficulty } = level;
        if difficulty.is_none() {
            let seed = origin.address().map(|address| format!("seed {} of ", address.seed));
            return Err(invalid!(
                "{}{} is not proved: the computer player found no way through it",
                seed.unwrap_or_default(),
                origin.name()
            ));
        }
        let written = self.write(prefix, game, origin, &**level, Some(&played.replay))?;
        Ok(Written { difficulty: *difficulty, ..written })
    }

    pub fn write_raw(&self, game: &dyn Game, origin: &Origin) -> Result<Written> {
        self.write("", game, origin, &*origin.level(), None)
    }

    fn write(
        &self,
        prefix: &str,
        game: &dyn Game,
        origin: &Origin,
        level: &dyn Level,
        replay: Option<&str>,
    ) -> Result<Written> {
        let Encoded { files, sheet } =
            formats::encode(game, origin, level, self.format, &self.credits)?;
        let [name, replay_name] = file_names::of(game, origin, self.format);
        let place = |name: PathBuf| self.folder.join(format!("{prefix}{}", name.display()));
        let replay_path = place(replay_name);
        let proof = Vec::from_iter(replay.map(|replay| (replay_path.clone(), Vec::from(replay))));
        let files = Vec::from_iter(files.into_iter().map(|(name, bytes)| (place(name), bytes)));
        let (address, path) = (origin.address(), place(name));

        let (proof, missing) =
            (to_write(&proof, self.overwrite)?, to_write(&files, self.overwrite)?);
        if let Some(sheet) = sheet {
            pictures::put_sheet(&sheet, &self.folder, self.overwrite)?;
        }
        // The replay goes first, so that a disk that fills up leaves no level without its proof.
        write_each(&proof)?;
        if self.format.extension.is_none() && !path.exists() {
            write::whole_folder(&path, &files)?;
        } else {
            write_each(&missing)?;
        }
        let note = level.export_note(&self.format).map(|it| format!("{}: {it}", path.display()));
        Ok(Written { address, path, replay: replay.map(|_| replay_path), difficulty: None, note })
    }
}

/// Writes files that belong together, or none if one is in the way.
pub fn write_all(files: &[(impl AsRef<Path>, Vec<u8>)], overwrite: Overwrite) -> Result<()> {
    files.iter().take(1).try_for_each(|(path, _)| write::check_place(path.as_ref()))?;
    write_each(&to_write(files, overwrite)?)
}

fn write_each(files: &[(&Path, &[u8])]) -> Result<()> {
    files.iter().try_for_each(|(path, bytes)| write::atomically(path, bytes))
}

/// The files that are not there already. Most level formats have no place for a maker's mark, and
/// users edit them, so a file with other bytes is in the way.
fn to_write<P: AsRef<Path>>(
    files: &[(P, Vec<u8>)],
    overwrite: Overwrite,
) -> Result<Vec<(&Path, &[u8])>> {
    let mut missing = Vec::new();
    for (path, bytes) in files {
        let path = path.as_ref();
        if !(path.is_file() && text::read_bytes(path).is_ok_and(|old| old == *bytes)) {
            write::check_replaceable(path, overwrite, || Some(write::ALL_OF_IT.to_owned()))?;
            missing.push((path, &bytes[..]));
        }
    }
    Ok(missing)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::job::Job;
    use crate::model::level::Effort;
    use crate::model::toy_game::{Corridor, SIZE, generator};

    #[test]
    fn a_level_without_a_win_is_not_handed_out() {
        let scratch = tempfile::tempdir().unwrap();
        let destination = Destination {
            folder: scratch.path().to_owned(),
            format: formats::JSON,
            credits: Credits::default(),
            overwrite: Overwrite::OnlyOurs,
        };
        let walled = Origin::generated(&generator([100; 4]), Address::raw(SIZE, 0));
        let sample = PlayedLevel::of(walled, Effort::Quick, &Job::default());
        assert!(destination.write_proved(&Corridor, &sample.unwrap()).is_err());
        assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
    }

    #[test]
    fn one_file_in_the_way_stops_them_all() {
        let scratch = tempfile::tempdir().unwrap();
        let (level, keys) = (scratch.path().join("level"), scratch.path().join("keys"));
        std::fs::write(&keys, "edited").unwrap();
        let files = [(&level, b"a".to_vec()), (&keys, b"b".to_vec())];
        assert!(write_all(&files, Overwrite::OnlyOurs).is_err());
        assert!(!level.exists());
    }
}
