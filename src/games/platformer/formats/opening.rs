//! Opening levels in the game's own formats.

use std::path::Path;
use std::sync::Arc;

use crate::games::platformer::layout::{Layout, Scenery};
use crate::games::platformer::level::PlatformerLevel;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::text;
use crate::model::game::OpenedLevel;

/// The framework's levels have no extension of their own, so any plain file may be one.
pub fn claims(path: &Path) -> bool {
    !path.is_dir()
}

pub fn open(path: &Path) -> Result<Vec<OpenedLevel>> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if extension == "keys" || extension == "png" {
        let what = if extension == "keys" { "a replay" } else { "a picture" };
        return Err(invalid!("this is {what}, not a level"));
    }
    let layout = Layout::parse(&text::read(path)?).in_file(path)?;
    let lacking = [
        (b'M', "no start (M): it is put in the first column"),
        (b'F', "no flag (F): it is put in the last column"),
    ];
    let lacking = lacking.into_iter().filter(|(symbol, _)| !layout.cells.contains(symbol));
    let notes = lacking.map(|(_, note)| note.to_owned()).collect();
    let level = Arc::new(PlatformerLevel::new(layout, Scenery::default()));
    Ok(vec![OpenedLevel { level, notes }])
}
