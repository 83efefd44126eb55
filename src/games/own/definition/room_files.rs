//! A room that was drawn in Tiled or in LDtk.

use std::path::Path;

use super::Stated;
use crate::formats::saved_map;
use crate::games::own::legend;
use crate::kit::error::{Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::named_files::{Allowance, beside};
use crate::kit::spelling::is_same_word;
use crate::kit::text;

const LARGEST_FILE: u64 = 16 << 20;

/// An erased cell is a `?`.
pub fn rows(path: &Path, level: Option<&str>, game: &Stated) -> Result<Vec<String>> {
    let read = |path: &Path| text::decode(&Allowance::of(LARGEST_FILE).read(path)?);
    let (text, kind) = (read(path)?, FileKind::of(path)?);
    if !matches!(kind, FileKind::TiledMap | FileKind::LdtkProject) {
        return Err(kind.mistaken_for("a Tiled map or an LDtk project"));
    }
    let mut maps = saved_map::read(&text, kind, &|file| read(&beside(path, file)))?;
    let names = Vec::from_iter(maps.iter().map(|(name, _)| name.as_str())).join(", ");
    if let Some(level) = level.filter(|_| kind == FileKind::LdtkProject) {
        maps.retain(|(name, _)| is_same_word(name, level));
    }
    match (maps.pop(), maps.is_empty()) {
        (Some((_, map)), true) => map?.rows(&legend::of(game), '?'),
        _ => Err(invalid!("name one of its levels with `level`: {names}")),
    }
}
