//! Writing new levels into a copy of the designer's project. The original is only ever read.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::binding::Binding;
use super::dressing;
use super::reading::{Levels, MOST_BYTES, playable};
use crate::formats::editor_map::{LDTK, TMJ, TMX};
use crate::formats::file_names;
use crate::formats::look::Look;
use crate::formats::project::{Copy, NewLevel, Project, ldtk, tiled};
use crate::formats::tiled_records::is_xml;
use crate::games::own::OwnGame;
use crate::games::own::art::dressed::ground;
use crate::games::own::definition::Definition;
use crate::games::own::grid::Grid;
use crate::games::own::level::OwnLevel;
use crate::kit::error::{InFile, Result, check_range, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::job::Job;
use crate::kit::named_files::{Allowance, beside};
use crate::kit::text;
use crate::model::game::{Format, Game};
use crate::model::level::{Effort, Level};
use crate::model::origin::Origin;
use crate::store::export;
use crate::store::write::{self, Overwrite};

/// They are all in memory at once, and an LDtk project is one file.
const MOST_LEVELS: u64 = 500;

/// A project that levels are to go into.
pub struct Target<'a> {
    game: &'a OwnGame,
    path: &'a Path,
    folder: &'a Path,
    kind: FileKind,
    text: String,
    project: Project,
    /// The files that it was read from, of which none may change.
    originals: Vec<PathBuf>,
    /// How many of its levels `solve` can open.
    old_levels: usize,
}

/// Where a level went.
pub struct Added {
    pub path: PathBuf,
    /// Its place among the levels of an LDtk project, as `replay --map` counts them.
    pub map: Option<usize>,
    /// The replay that wins it as it was written, and its difficulty.
    pub proof: Option<(PathBuf, f32)>,
}

impl<'a> Target<'a> {
    /// Better to find out what is wrong before the levels are made than after.
    pub fn open(game: &'a dyn Game, path: &'a Path, folder: &'a Path, count: u64) -> Result<Self> {
        let game = OwnGame::of(game).ok_or_else(|| {
            invalid!("only a game of your own goes into a project, and {} is built in; `levelbreeder own import` makes one", game.name())
        })?;
        check_range("the number of levels for a project", count, 1..=MOST_LEVELS)?;
        write::check_folder(folder)?;
        let kind = FileKind::of(path)?;
        if !matches!(kind, FileKind::LdtkProject | FileKind::TiledMap) {
            return Err(kind.mistaken_for("an LDtk project or a Tiled map")).in_file(path);
        }
        let is_in_place =
            resolved(&folder.join(path.file_name().unwrap_or_default())) == resolved(path);
        if kind == FileKind::LdtkProject && is_in_place {
            return Err(invalid!(
                "the copy would take the place of the original; choose another folder"
            ))
            .in_file(path);
        }
        let levels = Levels::read(&[path.to_owned()], None)?;
        let old_levels =
            levels.opened(&game.definition).in_file(path)?.iter().filter(|it| it.1.is_ok()).count();
        let (project, originals) =
            (levels.project, levels.files.iter().map(|it| resolved(it)).collect());
        Ok(Self {
            game,
            path,
            folder,
            kind,
            text: text::read(path)?,
            project,
            originals,
            old_levels,
        })
    }

    /// Whether a level in this format is what the project takes.
    pub fn takes(&self, format: Format) -> bool {
        match self.kind {
            FileKind::LdtkProject => format == LDTK,
            _ => format == if is_xml(&self.text) { TMX } else { TMJ },
        }
    }

    /// Gives where each level went, and notes for the designer. With `must_prove`, nothing is
    /// written unless each level is won as the copy holds it.
    pub fn write(
        &self,
        origins: &[Origin],
        must_prove: bool,
        overwrite: Overwrite,
        job: &Job,
    ) -> Result<(Vec<Added>, Vec<String>)> {
        let mut notes = BTreeSet::from_iter(
            self.project.notes.iter().filter(|it| !it.contains("not shown")).cloned(),
        );
        let made = origins.iter().map(|origin| self.grid_of(origin));
        let made = made.collect::<Result<Vec<_>>>().in_file(self.path)?;
        let levels = self.new_levels(origins, &made, &mut notes).in_file(self.path)?;
        let (Copy { files, notes: more }, copied) = self.copy_with(&levels).in_file(self.path)?;
        notes.extend(more);

        let is_ldtk = self.kind == FileKind::LdtkProject;
        let (mut added, mut replays) = (Vec::new(), Vec::new());
        let grids = if must_prove { self.read_back(&files, levels.len())? } else { Vec::new() };
        job.restart(origins.len());
        for (number, origin) in origins.iter().enumerate() {
            let path = self.folder.join(&files[if is_ldtk { 0 } else { number }].0);
            let mut proof = None;
            if let Some(level) = grids.get(number) {
                if level
                    .as_type()
                    .is_none_or(|read: &OwnLevel| !play_alike(&made[number], &read.grid))
                {
                    notes.insert(format!("the project cannot hold {} just as it was made, so it is proved as it is there", levels[number].name));
                }
                let efforts = [Effort::Quick, Effort::Thorough]
                    .into_iter()
                    .map(|it| level.play_through(it, job));
                let won = efforts
                    .into_iter()
                    .find_map(|it| Some((it.difficulty_of(&**level)?, it.replay)));
                job.check()?;
                let (difficulty, replay) = won.ok_or_else(|| {
                    invalid!("{} is not proved: as the project holds it, the computer player found no way through", origin.name())
                })?;
                let file = self.folder.join(format!("{}.keys", levels[number].name));
                replays.push((file.clone(), replay.into_bytes()));
                proof = Some((file, difficulty));
            }
            added.push(Added { path, map: is_ldtk.then_some(self.old_levels + number), proof });
            job.advance();
        }

        let mut all = replays;
        for file in copied.into_iter().filter(|file| files.iter().all(|(name, _)| name != file)) {
            match Allowance::of(MOST_BYTES).read(&beside(self.path, &file)) {
                Ok(bytes) => all.push((self.folder.join(file.replace('\\', "/")), bytes)),
                Err(error) => {
                    _ = notes.insert(format!("{file} could not be copied: {}", error.cause()))
                }
            }
        }
        // The project comes last, so that a disk that fills up leaves none that lacks its files.
        all.extend(files.into_iter().rev().map(|(name, bytes)| (self.folder.join(name), bytes)));
        let changes_an_original = |(path, bytes): &&(PathBuf, Vec<u8>)| {
            self.originals.contains(&resolved(path))
                && !std::fs::read(path).is_ok_and(|old| old == *bytes)
        };
        if let Some((path, _)) = all.iter().find(changes_an_original) {
            return Err(invalid!("this original would be replaced; choose another folder"))
                .in_file(path);
        }
        export::write_all(&all, overwrite)?;
        Ok((added, notes.into_iter().collect()))
    }

    fn new_levels(
        &self,
        origins: &[Origin],
        grids: &[Arc<Grid>],
        notes: &mut BTreeSet<String>,
    ) -> Result<Vec<NewLevel>> {
        let definition = &self.game.definition;
        let binding = Binding::new(&self.project, definition)?;
        // An LDtk project's rules may have changed since. One Tiled map shows less than all did.
        let own = dressing::look(&self.project, definition)?;
        let has_its_layers = |look: &&Look| {
            self.kind == FileKind::TiledMap
                && look.tilesets.iter().all(|it| own.tilesets.iter().any(|own| own.name == it.name))
                && own.coats.iter().all(|it| look.coats.iter().any(|coat| coat.name == it.name))
        };
        let look = definition.look().filter(has_its_layers).unwrap_or(&own);
        let mut names = BTreeSet::new();
        let level = |(origin, grid): (&Origin, &Arc<Grid>)| {
            let (things, lost) = binding.things_in(grid, |tile| look.figure_tile(tile));
            let strangers = things
                .iter()
                .filter(|it| self.project.entities.iter().all(|known| known.name != it.entity));
            notes.extend(strangers.map(|it| format!("this map has no {} to copy, so new ones have no properties, and a layer of their own", it.entity)));
            notes
                .extend(lost.iter().map(|name| {
                    format!("the project has no entity for {name}, so it is left out")
                }));
            let [name, _] = file_names::of(self.game, origin, TMX);
            let stem = name.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            NewLevel {
                name: text::first_free(&stem, '-', |it| names.insert(it.clone())),
                width: grid.width as usize,
                height: grid.height as usize,
                layers: look
                    .coats
                    .iter()
                    .map(|it| it.name.clone())
                    .zip(look.dress(&ground(grid)))
                    .collect(),
                tilesets: look.tilesets.iter().map(|it| it.name.clone()).collect(),
                things,
            }
        };
        Ok(origins.iter().zip(grids).map(level).collect())
    }

    fn grid_of(&self, origin: &Origin) -> Result<Arc<Grid>> {
        let level = self.game.take_in(&*origin.level());
        let grid = level.and_then(|level| Some(level.as_type::<OwnLevel>()?.grid.clone()));
        grid.ok_or_else(|| invalid!("{} is not a level of {}", origin.name(), self.game.title()))
    }

    /// With the files that must be copied along.
    fn copy_with(&self, levels: &[NewLevel]) -> Result<(Copy, BTreeSet<String>)> {
        let (room, mut copied, mut afar) = (Allowance::of(MOST_BYTES), BTreeSet::new(), false);
        let load = |file: &str| room.read(&beside(self.path, file));
        // A file outside the project's folder stays where it is, and so does one that names such a file.
        let relocate = &mut |file: &str, its_own: &[String]| {
            if its_own.iter().map(String::as_str).chain([file]).all(is_inside) {
                copied.extend(its_own.iter().cloned().chain([file.to_owned()]));
                return file.to_owned();
            }
            afar = true;
            path_from(self.folder, &beside(self.path, file))
        };
        let mut copy = Copy::default();
        if self.kind == FileKind::LdtkProject {
            let name = self.path.file_name().unwrap_or_default().to_string_lossy();
            copy = ldtk::with_levels(&name, &self.text, levels, &load, relocate)?;
        } else {
            let pattern = tiled::Pattern::new(&self.text, &load, relocate)?;
            for level in levels {
                let name = format!("{}.{}", level.name, pattern.extension());
                copy.files.push((name, pattern.filled_with(level)?.into_bytes()));
            }
        }
        copy.notes.extend(afar.then(|| {
            "files outside the project's folder are not copied, but named where they are".to_owned()
        }));
        Ok((copy, copied))
    }

    /// The last `count` levels, as `solve` will read them.
    fn read_back(&self, files: &[(String, Vec<u8>)], count: usize) -> Result<Vec<Arc<dyn Level>>> {
        let (definition, mut levels): (&Arc<Definition>, _) =
            (&self.game.definition, Levels::default());
        let maps = if self.kind == FileKind::LdtkProject { &files[..1] } else { files };
        for (name, bytes) in maps {
            let load = |file: &str| match files.iter().find(|(name, _)| name == file) {
                Some((_, bytes)) => Ok(bytes.clone()),
                None if is_inside(file) => Allowance::of(MOST_BYTES).read(&beside(self.path, file)),
                None => Allowance::of(MOST_BYTES).read(&resolved(&self.folder.join(file))),
            };
            levels.project.add(name, &text::decode(bytes)?, self.kind, &load)?;
        }
        let old = levels.project.maps.len() - count;
        let grids = levels.grids(definition)?.into_iter().skip(old);
        grids
            .map(|(name, grid)| Ok(playable(grid).map_err(|it| invalid!("{name}: {it}"))?.level))
            .collect()
    }
}

fn play_alike(a: &Grid, b: &Grid) -> bool {
    a.cells.len() == b.cells.len() && a.all().all(|cell| a.role(cell) == b.role(cell))
}

/// Whether a path stays within the folder that it starts from.
fn is_inside(file: &str) -> bool {
    let mut depth = 0;
    let stays = |part: &str| {
        depth += i32::from(!matches!(part, "" | "." | "..")) - i32::from(part == "..");
        depth >= 0
    };
    !file.is_empty()
        && !file.starts_with(['/', '\\'])
        && !file.contains(':')
        && file.split(['/', '\\']).all(stays)
}

/// In full, and with links followed as far as it exists.
fn resolved(path: &Path) -> PathBuf {
    let mut whole = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match part {
            Component::ParentDir => _ = whole.pop(),
            part => whole.push(part),
        }
        whole = whole.canonicalize().unwrap_or(whole);
    }
    whole
}

/// How a file in `folder` names another, with `/` between the parts. On another drive it is whole.
pub fn path_from(folder: &Path, file: &Path) -> String {
    let (folder, file) = (resolved(folder), resolved(file));
    let shared = folder.components().zip(file.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return file.to_string_lossy().into_owned();
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = file.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    Vec::from_iter(up.chain(down)).join("/")
}
