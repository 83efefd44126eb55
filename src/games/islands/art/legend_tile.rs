//! The game's art for each entry of its legend, for an editor's tile sheet.

use image::RgbaImage;

use super::SHEET;
use crate::games::islands::kinds::Event;
use crate::kit::pixels::{plain, standing_on};
use crate::model::plan::{LegendEntry, ObjectKind};

/// For a map editor: an object's sprite on the legend's colour. The ground has no tiles.
pub fn legend_tile(entry: &LegendEntry) -> Option<RgbaImage> {
    let sprite = match entry.object? {
        ObjectKind::Start => "hero".to_owned(),
        ObjectKind::Goal => "portal".to_owned(),
        _ if Event::ALL.iter().any(|event| event.name() == entry.name) => {
            format!("altar-{}", entry.name)
        }
        _ => entry.name.clone(),
    };
    Some(standing_on(&plain(entry.colour, 16), SHEET.image(SHEET.frame(&sprite, 0))))
}
