//! The legend of a designer's game, which follows from its tiles.

use super::definition::{FEW, Role, Stated, Tile};
use crate::model::plan::{LegendEntry, ObjectKind};

pub fn entry(tile: &Tile, stated: &Stated) -> LegendEntry {
    let object = match tile.role {
        Role::Start => Some(ObjectKind::Start),
        Role::Goal => Some(ObjectKind::Goal),
        Role::Pickup | Role::Door => Some(ObjectKind::Item),
        Role::Deadly if tile.most() < FEW => Some(ObjectKind::Enemy),
        _ => None,
    };
    let needed = stated.numbered().filter(|(number, _)| tile.needs >> number & 1 == 1);
    let needs = Vec::from_iter(needed.map(|(_, tile)| tile.name.as_str())).join(", ");
    let mut rules = vec![("role", format!("{:?}", tile.role).to_lowercase())];
    rules.extend((tile.needs != 0).then_some(("needs", needs)));
    let family = tile.name.replace('_', " ");
    let entry = LegendEntry::new(tile.symbol, &tile.name, (&family, tile.colour));
    LegendEntry { rules, ..entry.with_object(object) }
}
