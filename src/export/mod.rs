//! Levels as files: the formats that serve every game, file names, and safe writing.

pub mod batch;
pub mod campaign;
mod editors;
pub mod glb;
pub mod json_level;
pub mod picture;

use std::path::{Path, PathBuf};

use self::editors::{LDTK, TMJ, TMX, TileSheet};
use crate::error::{InFile, Result, invalid};
use crate::evolve::proof::Sample;
use crate::game::{Credits, Format, Game, Level, LevelFile};
use crate::generator::{Address, Generator};
use crate::store::write::{self, Overwrite};

const JSON: Format = Format {
    name: "json",
    description: "plan, legend and metrics, for your own tools",
    extension: Some("json"),
    has_credits: false,
};
const PNG: Format = Format {
    name: "png",
    description: "a picture of the whole level",
    extension: Some("png"),
    has_credits: false,
};

/// Every format of a game, the usual one first.
pub fn formats(game: &dyn Game) -> Vec<Format> {
    game.formats().iter().copied().chain([JSON, PNG, TMX, TMJ, LDTK]).collect()
}

pub fn find_format(game: &dyn Game, name: &str) -> Result<Format> {
    let formats = formats(game);
    formats.iter().copied().find(|format| format.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = formats.iter().map(|format| format.name).collect();
        let (game, suggestion) = (game.name(), crate::text::suggestion(name, &names));
        invalid!("{game} has no format {name:?}{suggestion}; it has {}", names.join(", "))
    })
}

/// Where and how levels are written.
#[derive(Clone, Debug)]
pub struct Destination {
    pub folder: PathBuf,
    pub format: Format,
    /// An empty title stands for the generator's name and the seed.
    pub credits: Credits,
    pub overwrite: Overwrite,
}

#[derive(Clone, Debug)]
pub struct Written {
    pub address: Address,
    pub path: PathBuf,
    /// The winning replay, unless the level is raw.
    pub replay: Option<PathBuf>,
    pub difficulty: Option<f32>,
}

impl Destination {
    /// Writes a level with its winning replay beside it, and refuses one that has none.
    pub fn write_proved(
        &self,
        game: &dyn Game,
        generator: &Generator,
        sample: &Sample,
    ) -> Result<Written> {
        self.write_prefixed("", game, generator, sample)
    }

    fn write_prefixed(
        &self,
        prefix: &str,
        game: &dyn Game,
        generator: &Generator,
        sample: &Sample,
    ) -> Result<Written> {
        if sample.difficulty.is_none() {
            return Err(invalid!(
                "seed {} of {} is not proved: the computer player found no way through it",
                sample.address.seed,
                generator.name
            ));
        }
        let replay = Some(sample.played.replay.as_str());
        let written =
            self.write(prefix, game, generator, sample.address, &*sample.level, replay)?;
        Ok(Written { difficulty: sample.difficulty, ..written })
    }

    pub fn write_raw(
        &self,
        game: &dyn Game,
        generator: &Generator,
        address: Address,
    ) -> Result<Written> {
        self.write("", game, generator, address, &*generator.level(address), None)
    }

    fn write(
        &self,
        prefix: &str,
        game: &dyn Game,
        generator: &Generator,
        address: Address,
        level: &dyn Level,
        replay: Option<&str>,
    ) -> Result<Written> {
        if self.folder.is_file() {
            return Err(invalid!("this is a file, where a folder is needed")).in_file(&self.folder);
        }
        let Encoded { name, replay_name, files, sheet } =
            encode(game, generator, address, level, self.format, &self.credits)?;
        let place = |name: PathBuf| self.folder.join(format!("{prefix}{}", name.display()));
        let replay_path = place(replay_name);
        // The replay goes first, so that a disk that fills up leaves no level without its proof.
        let proof = replay.map(|replay| (replay_path.clone(), replay.into()));
        let files = files.into_iter().map(|(name, bytes)| (place(name), bytes));
        let files: Vec<_> = proof.into_iter().chain(files).collect();

        check_all(&files, self.overwrite)?;
        if let Some(sheet) = sheet {
            sheet.put_in(&self.folder, self.overwrite)?;
        }
        files.iter().try_for_each(|(path, bytes)| write::atomically(path, bytes))?;
        let path = place(name);
        Ok(Written { address, path, replay: replay.map(|_| replay_path), difficulty: None })
    }
}

/// A level in one format. Every name is relative to the folder that it is exported to.
pub struct Encoded {
    /// Of the level's file or folder.
    name: PathBuf,
    replay_name: PathBuf,
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// It goes beside the files, where other levels may share it.
    pub sheet: Option<TileSheet>,
}

pub fn encode(
    game: &dyn Game,
    generator: &Generator,
    address: Address,
    level: &dyn Level,
    format: Format,
    credits: &Credits,
) -> Result<Encoded> {
    let mut credits = credits.clone();
    if credits.title.trim().is_empty() {
        credits.title = format!("{} {}", generator.name, address.seed);
    }
    let one = |bytes| vec![LevelFile { name: None, bytes }];
    let (files, sheet) = match format {
        JSON => (one(json_level::to_text(game, generator, address, level).into()), None),
        PNG => (one(picture::encode(&level.picture())?), None),
        TMX | TMJ | LDTK => {
            let map = editors::Map::new(game, generator, address, level, &credits);
            (one(map.to_text(format).into()), Some(map.sheet))
        }
        _ => (level.files(&format, &credits)?, None),
    };

    let [name, replay_name] = file_names(game, generator, address, format);
    let place = |file: LevelFile| (file.name.map_or(name.clone(), |it| name.join(it)), file.bytes);
    let files = files.into_iter().map(place).collect();
    Ok(Encoded { name, replay_name, files, sheet })
}

/// Of a level and of its replay.
fn file_names(
    game: &dyn Game,
    generator: &Generator,
    address: Address,
    format: Format,
) -> [PathBuf; 2] {
    let stem = PathBuf::from(file_stem(game, generator, address));
    [format.extension.unwrap_or_default(), "keys"].map(|extension| stem.with_extension(extension))
}

/// Writes files that belong together, or none if one is in the way.
pub fn write_all(files: &[(impl AsRef<Path>, Vec<u8>)], overwrite: Overwrite) -> Result<()> {
    check_all(files, overwrite)?;
    files.iter().try_for_each(|(path, bytes)| write::atomically(path.as_ref(), bytes))
}

/// Most level formats have no place for a maker's mark, and users edit them, so only the very same
/// bytes count as ours.
fn check_all(files: &[(impl AsRef<Path>, Vec<u8>)], overwrite: Overwrite) -> Result<()> {
    (files.iter()).try_for_each(|(path, bytes)| {
        write::check_free(path.as_ref(), overwrite, |old| old == bytes)
    })
}

/// A name that is safe on every file system, and differs wherever the levels do.
fn file_stem(game: &dyn Game, generator: &Generator, address: Address) -> String {
    const LONGEST_SLUG: usize = 32;
    let lower = generator.name.to_lowercase();
    let words: Vec<_> =
        lower.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).collect();
    let slug: String = words.join("-").chars().take(LONGEST_SLUG).collect();
    let slug = if slug.is_empty() { "level" } else { slug.trim_end_matches('-') };

    let mut stem = format!("{slug}-{:04x}", generator.id().0 >> 48);
    if address.size != game.sizes().default {
        stem += &format!("-{}", address.size);
    }
    stem += &format!("-seed{}", address.seed);
    if address.attempt > 0 {
        stem += &format!("-attempt{}", address.attempt);
    }
    stem
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evolve::toy_game::{Corridor, SIZE, generator};
    use crate::game::Effort;
    use crate::job::Job;

    #[test]
    fn no_name_can_leave_the_folder() {
        let mut generator = generator([0; 4]);
        let tag = format!("{:04x}", generator.id().0 >> 48);
        for (name, slug) in [("../../Étage: 2?", "étage-2"), ("C:\\*", "c"), ("...", "level")] {
            generator.name = name.to_owned();
            let stem =
                file_stem(&Corridor, &generator, Address { size: SIZE, seed: 7, attempt: 2 });
            assert_eq!(stem, format!("{slug}-{tag}-seed7-attempt2"));
        }
    }

    #[test]
    fn a_level_without_a_win_is_not_handed_out() {
        let scratch = tempfile::tempdir().unwrap();
        let destination = Destination {
            folder: scratch.path().to_owned(),
            format: JSON,
            credits: Credits::default(),
            overwrite: Overwrite::OnlyOurs,
        };
        let walled = generator([100; 4]);
        let sample = Sample::of(&walled, Address::raw(SIZE, 0), Effort::Quick, &Job::default());
        assert!(destination.write_proved(&Corridor, &walled, &sample.unwrap()).is_err());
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
