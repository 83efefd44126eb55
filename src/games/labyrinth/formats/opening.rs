//! Opening levels in the game's own formats.

use std::path::Path;
use std::sync::Arc;

use crate::games::labyrinth::formats;
use crate::games::labyrinth::level::LabyrinthLevel;
use crate::kit::error::Result;
use crate::model::game::OpenedLevel;

pub fn claims(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("vox"))
}

pub fn open(path: &Path) -> Result<Vec<OpenedLevel>> {
    let (course, notes) = formats::vox::read_level(&crate::kit::text::read_bytes(path)?)?;
    Ok(vec![OpenedLevel { level: Arc::new(LabyrinthLevel::new(course)), notes }])
}
