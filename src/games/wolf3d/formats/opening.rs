//! Opening levels in the game's own formats.

use std::path::Path;
use std::sync::Arc;

use crate::games::wolf3d::level::WolfLevel;
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::{formats, validity};
use crate::kit::error::Result;
use crate::model::game::OpenedLevel;

pub fn open(path: &Path) -> Result<Vec<OpenedLevel>> {
    let opened = |map: Map| {
        let note = |problem| format!("{:?} has {problem}", map.name);
        let notes = validity::problems(&map).into_iter().map(note).collect();
        OpenedLevel { level: Arc::new(WolfLevel::new(map, 0.0)), notes }
    };
    Ok(formats::open_maps(path)?.into_iter().map(opened).collect())
}
