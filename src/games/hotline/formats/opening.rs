//! Opening levels in the game's own formats.

use std::path::Path;
use std::sync::Arc;

use crate::games::hotline::formats;
use crate::games::hotline::level::HotlineLevel;
use crate::kit::error::Result;
use crate::model::game::OpenedLevel;

pub fn open(path: &Path) -> Result<Vec<OpenedLevel>> {
    let open = |(scene, notes)| OpenedLevel { level: Arc::new(HotlineLevel::new(scene)), notes };
    Ok(formats::hlm2::open(path)?.into_iter().map(open).collect())
}
