//! Opening levels in the game's own formats.

use std::path::Path;
use std::sync::Arc;

use crate::games::labyrinth::formats;
use crate::games::labyrinth::level::LabyrinthLevel;
use crate::kit::error::Result;
use crate::kit::file_kind::FileKind;
use crate::kit::folder;
use crate::model::game::OpenedLevel;

pub fn claims(path: &Path) -> bool {
    // A damaged file may have lost its mark, and then goes by its name.
    FileKind::of(path).is_ok_and(|kind| {
        kind == FileKind::Vox || kind == FileKind::Binary && folder::extension(path) == "vox"
    })
}

pub fn open(path: &Path) -> Result<Vec<OpenedLevel>> {
    let (course, notes) = formats::vox::read_level(&crate::kit::text::read_bytes(path)?)?;
    Ok(vec![OpenedLevel { level: Arc::new(LabyrinthLevel::new(course)), notes }])
}
