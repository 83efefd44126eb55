//! Reading maps from any of the formats, and from folders of them.

use std::path::{Path, PathBuf};

use super::{Example, MOST_MAPS, gamemaps, text_grid, wad};
use crate::games::wolf3d::map::Map;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::text;

/// Whether `path` is a WAD, one of the game's map files, or a folder that holds those.
pub fn claims(path: &Path) -> bool {
    is_wad(path) || gamemaps::claims(path)
}

fn is_wad(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("wad"))
}

/// The maps of a file or folder that [`claims`] accepts. Errors name the file.
pub fn open_maps(path: &Path) -> Result<Vec<Map>> {
    path.metadata().in_file(path)?;
    if is_wad(path) { wad::read(&text::read_bytes(path)?) } else { gamemaps::open(path) }
        .in_file(path)
}

/// The maps of any file that we read, or of all such files in a folder.
pub fn open_examples(path: &Path) -> Result<Vec<Example>> {
    let style = path.file_stem().unwrap_or_default().to_string_lossy();
    if claims(path) {
        let example =
            |map: Map| Example { marks: map.marks(), name: map.name, style: style.to_string() };
        return Ok(open_maps(path)?.into_iter().map(example).collect());
    }
    if !path.is_dir() {
        return text_grid::read(&text::read(path)?, &style).in_file(path);
    }
    let is_text = |file: &Path| file.extension().is_some_and(|end| end.eq_ignore_ascii_case("txt"));
    let mut files = entries(path).in_file(path)?;
    files.retain(|file| claims(file) || is_text(file) && file.is_file());
    if files.is_empty() {
        return Err(invalid!("this folder holds no GAMEMAPS, .wad or .txt file")).in_file(path);
    }
    open_all_examples(&files)
}

pub fn open_all_examples(paths: &[PathBuf]) -> Result<Vec<Example>> {
    // A pattern such as *.WL6 names both halves of one set of maps.
    let is_other_half = |path: &Path| {
        gamemaps::body_for_head(path).is_some_and(|body| {
            paths.iter().any(|other| other.canonicalize().ok() == body.canonicalize().ok())
        })
    };
    let mut examples = Vec::new();
    for path in paths.iter().filter(|path| !is_other_half(path)) {
        examples.extend(open_examples(path)?);
        if examples.len() > MOST_MAPS {
            return Err(invalid!("with this there are more than {MOST_MAPS} maps")).in_file(path);
        }
    }
    Ok(examples)
}

/// What a folder holds, in an order that does not depend on the file system.
pub(super) fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let paths = folder.read_dir()?.map(|entry| Ok(entry?.path()));
    let mut paths: Vec<PathBuf> = paths.collect::<Result<_>>()?;
    paths.sort();
    Ok(paths)
}
