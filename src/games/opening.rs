//! Finding the game, the database or the levels that a user's path stands for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::own::project::Levels;
use super::own::{self, OwnGame};
use super::{Registry, advice, all, built_in, named, reopening, starters};
use crate::formats;
use crate::kit::archive::Unpacked;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::rules::Status;
use crate::kit::{folder, text};
use crate::model::game::{Format, Game, OpenedLevel};
use crate::store::Database;

/// In megabytes, for a file whose start does not show it to be a level.
const LARGEST_UNMARKED_LEVEL: u64 = 16;
const MOST_FILES: usize = 2000;
/// In a folder, a text with fewer rows counts as a level only if nothing in it had to be guessed.
const FEWEST_ROWS: usize = 8;

/// The game that a user names: built in, an example, or defined in a file.
pub fn open_game(name: &Path) -> Result<Arc<dyn Game>> {
    if is_definition(name) {
        return Ok(Arc::new(OwnGame::open(name)?));
    }
    named(&name.to_string_lossy())
}

/// A game's name or definition stands for its starter database; anything else is a path.
pub fn open_source(source: &Path) -> Result<Database> {
    if is_definition(source) {
        return starters(&OwnGame::open(source)?).in_file(source);
    }
    let is_built_in = source.to_str().and_then(built_in).is_some();
    match named(&source.to_string_lossy()) {
        Ok(game) if is_built_in || !source.is_file() => starters(&*game),
        _ if source.exists() => Database::open(source, &Registry),
        _ => Err(invalid!("there is no such file or game{}", advice(&source.to_string_lossy())))
            .in_file(source),
    }
}

/// A missing file goes by its name, so that the message is about a file and not about a game.
fn is_definition(path: &Path) -> bool {
    let is_built_in = path.to_str().and_then(built_in).is_some();
    let by_content = FileKind::of(path).map(|kind| kind == FileKind::Definition);
    !is_built_in && by_content.unwrap_or_else(|_| own::is_definition(path))
}

/// The game, and its levels. There is at least one.
pub(super) type Opened = (Arc<dyn Game>, Vec<OpenedLevel>);

/// Opens a level in any format that we read, or a folder or an archive of them.
pub fn open_levels(path: &Path) -> Result<Opened> {
    match FileKind::of(path)? {
        FileKind::Archive => open_archive(path, 0),
        FileKind::Folder => open_folder(path, 0),
        kind => open_file(path, kind),
    }
    .in_file(path)
}

/// With a definition, a designer's own files are read under it, and so are our exports.
pub fn open_levels_of(definition: Option<&OwnGame>, path: &Path) -> Result<Opened> {
    let Some(game) = definition else { return open_levels(path) };
    let read = Levels::read(&[path.to_owned()], Some(&game.definition))?;
    let all = read.opened(&game.definition).in_file(path)?;
    let (mut levels, mut refusals, is_alone) = (Vec::new(), Vec::new(), all.len() == 1);
    for (name, level) in all {
        match level {
            Ok(mut level) => {
                level
                    .notes
                    .iter_mut()
                    .filter(|_| !is_alone)
                    .for_each(|it| *it = format!("{name}: {it}"));
                levels.push(level);
            }
            Err(cause) if is_alone => return Err(cause).in_file(path),
            Err(cause) => refusals.push(format!("{name} is passed over: {cause}")),
        }
    }
    let first =
        levels.first_mut().ok_or_else(|| invalid!("{}", refusals.join("; "))).in_file(path)?;
    first.notes.extend(refusals);
    Ok((Arc::new(game.clone()), levels))
}

/// What a level that was opened from `path` is called. `map` is its place in a file of several.
pub fn name_of_map(path: &Path, game: &dyn Game, map: Option<usize>) -> String {
    let stem = game.level_name(path).unwrap_or_default().to_string_lossy();
    let stem = formats::file_names::without_fingerprint(&stem);
    map.map_or_else(|| stem.to_owned(), |map| format!("{stem} map {map}"))
}

/// The format of the levels at `path`. Where nothing tells it, the game's first that we read.
pub fn format_of(path: &Path, game: &dyn Game) -> Format {
    let of_file = |file: &PathBuf| {
        let is_xml = || text::read(file).is_ok_and(|text| text.trim_start().starts_with('<'));
        let name = match FileKind::of(file).ok()? {
            FileKind::Level | FileKind::Json => "json",
            FileKind::TiledMap if is_xml() => "tmx",
            FileKind::TiledMap => "tmj",
            FileKind::LdtkProject => "ldtk",
            FileKind::Wad => "ecwolf",
            FileKind::GameMaps => "gamemaps",
            FileKind::Vox => "vox",
            _ => return None,
        };
        formats::find(game, name).ok()
    };
    let files = folder::entries(path).unwrap_or_else(|_| vec![path.to_owned()]);
    let usual = || formats::of(game).into_iter().find(|&format| formats::is_read_back(format));
    files.iter().find_map(of_file).or_else(usual).unwrap_or(formats::JSON)
}

/// Fails unless the replay wins the level in this file.
pub fn check_won(path: &Path, replay: &str) -> Result<()> {
    match open_levels(path)?.1[0].level.replay(replay)?.status {
        Status::Finished => Ok(()),
        _ => Err(invalid!("its replay does not win it")),
    }
}

fn open_file(path: &Path, kind: FileKind) -> Result<Opened> {
    let is_over = |megabytes: u64| path.metadata().is_ok_and(|it| it.len() > megabytes << 20);
    match kind {
        FileKind::Text | FileKind::Json if is_over(LARGEST_UNMARKED_LEVEL) => {
            Err(invalid!("this is not a level: it is {kind}, of over {LARGEST_UNMARKED_LEVEL} MB"))
        }
        FileKind::Level | FileKind::Json => reopening::json_level(&text::read(path)?),
        FileKind::Wad | FileKind::GameMaps | FileKind::Vox | FileKind::Binary | FileKind::Text => {
            open_in_a_games_format(path).unwrap_or_else(|| Err(kind.mistaken_for("a level")))
        }
        FileKind::TiledMap | FileKind::LdtkProject => reopening::editor_file(path, kind),
        _ => Err(kind.mistaken_for("a level")),
    }
}

fn open_in_a_games_format(path: &Path) -> Option<Result<Opened>> {
    // Asked last to first, because the platformer takes any plain file.
    let (levels, game) =
        all().into_iter().rev().find_map(|it| Some((it.open_levels(path)?, it)))?;
    Some(levels.map(|levels| (game as Arc<dyn Game>, levels)))
}

/// `depth` is how many archives it lies within.
fn open_archive(path: &Path, depth: usize) -> Result<Opened> {
    let unpacked = Unpacked::within(path, depth)?;
    let (game, mut levels) =
        open_folder(unpacked.folder(), depth + 1).map_err(|it| unpacked.retold_error(&it))?;
    for note in levels.iter_mut().flat_map(|level| &mut level.notes) {
        *note = unpacked.retold(note);
    }
    levels[0].notes.extend(unpacked.notes);
    Ok((game, levels))
}

/// A folder that is one game's own, or else the levels in it that are all of one game.
fn open_folder(folder: &Path, depth: usize) -> Result<Opened> {
    match open_in_a_games_format(folder) {
        // A stray file of a level must not hide the levels in the folders beside it.
        Some(Err(error)) if entries(folder)?.iter().any(|path| path.is_dir()) => {
            open_each_in(folder, depth).map_err(|_| error)
        }
        opened => opened.unwrap_or_else(|| open_each_in(folder, depth)),
    }
}

/// A file or a level's folder, within a folder that is being opened.
struct Member {
    name: String,
    is_plain_text: bool,
    opened: Result<Opened>,
}

fn open_each_in(folder: &Path, depth: usize) -> Result<Opened> {
    let members = members_of(folder, depth)?;
    // Almost any text might be a level, so it has the last say in which game this is.
    let games =
        members.iter().filter_map(|it| Some((it.is_plain_text, &it.opened.as_ref().ok()?.0)));
    let game = games.min_by_key(|&(is_plain_text, _)| is_plain_text).map(|(_, game)| game.clone());
    let (mut levels, mut notes) = (Vec::new(), Vec::new());
    for Member { name, opened, .. } in members {
        match opened {
            Ok((its, _)) if game.as_ref().is_some_and(|game| !game.is(&*its)) => {
                notes.push(format!("{name} is passed over: it is of another game, {}", its.title()))
            }
            Ok((_, found)) => {
                levels.extend(found.into_iter().zip(levels.len()..).map(|(mut it, map)| {
                    it.notes.insert(0, format!("map {map} is from {name}"));
                    it
                }))
            }
            Err(error) => notes.push(format!("{name} is passed over: {}", error.cause())),
        }
    }
    let first_note = notes.first().map_or(String::new(), |note| format!("; {note}"));
    let game = game.ok_or_else(|| invalid!("this folder holds no level{first_note}"))?;
    levels[0].notes.extend(notes);
    Ok((game, levels))
}

fn members_of(folder: &Path, depth: usize) -> Result<Vec<Member>> {
    let (mut members, mut waiting, mut visits) = (Vec::new(), entries(folder)?, 0);
    while let Some(path) = waiting.pop() {
        let kind = FileKind::of(&path);
        if matches!(kind, Ok(FileKind::Replay)) {
            continue;
        }
        visits += 1;
        if visits > MOST_FILES {
            return Err(invalid!("this folder holds more than {MOST_FILES} files besides replays"));
        }
        let is_plain_text = matches!(kind, Ok(FileKind::Text));
        let opened = match kind {
            Ok(FileKind::Folder) if !path.is_symlink() => match open_in_a_games_format(&path) {
                Some(opened) => opened,
                None => {
                    waiting.extend(entries(&path)?);
                    continue;
                }
            },
            Ok(_) if !path.is_file() => Err(invalid!("it is not a plain file")),
            Ok(FileKind::Archive) => open_archive(&path, depth),
            kind => kind.and_then(|kind| open_file(&path, kind)),
        };
        let is_scrap =
            |it: &OpenedLevel| !it.notes.is_empty() && it.level.plan().height < FEWEST_ROWS;
        let opened = opened.and_then(|opened| match is_plain_text && is_scrap(&opened.1[0]) {
            true => Err(invalid!("it is a few lines of text, and hardly a level")),
            false => Ok(opened),
        });
        let name = path.strip_prefix(folder).unwrap_or(&path).display().to_string();
        members.push(Member { name, is_plain_text, opened });
    }
    Ok(members)
}

/// The last first.
fn entries(path: &Path) -> Result<Vec<PathBuf>> {
    Ok(folder::entries(path)?.into_iter().rev().collect())
}
