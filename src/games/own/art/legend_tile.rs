//! The game's art for each entry of its legend, for an editor's tile sheet.

use super::on_floor;
use crate::games::own::definition::Definition;
use image::RgbaImage;
use std::sync::Arc;

pub fn legend_tile(definition: &Arc<Definition>, symbol: char) -> Option<RgbaImage> {
    let (tile, _) = definition.numbered().find(|(_, tile)| tile.symbol == symbol)?;
    Some(on_floor(definition, tile))
}
