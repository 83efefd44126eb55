//! The legend of a designer's game, which follows from its tiles.

use super::definition::tiles::{DIRECTIONS, MOVES, word_for};
use super::definition::{FEW, Role, Stated, Tile};
use crate::model::plan::{LegendEntry, ObjectKind};

pub fn of(stated: &Stated) -> Vec<LegendEntry> {
    stated.tiles.iter().map(|tile| entry(tile, stated)).collect()
}

fn entry(tile: &Tile, stated: &Stated) -> LegendEntry {
    let object = match tile.role {
        Role::Start => Some(ObjectKind::Start),
        Role::Goal => Some(ObjectKind::Goal),
        Role::Enemy => Some(ObjectKind::Enemy),
        Role::Deadly if tile.most() < FEW => Some(ObjectKind::Enemy),
        role => (!role.is_terrain()).then_some(ObjectKind::Item),
    };
    let family = tile.name.replace('_', " ");
    let entry = LegendEntry::new(tile.symbol, &tile.name, (&family, tile.colour));
    LegendEntry { rules: rules(tile, stated), ..entry.with_object(object) }
}

/// Under the definition's own keys.
fn rules(tile: &Tile, stated: &Stated) -> Vec<(&'static str, String)> {
    let needed = stated.numbered().filter(|(number, _)| tile.needs >> number & 1 == 1);
    let needs = Vec::from_iter(needed.map(|(_, tile)| tile.name.as_str())).join(", ");
    let (traits, yes) = (&tile.traits, || "true".to_owned());
    let word = |role, word: &str| (tile.role == role).then(|| word.to_owned());
    let rules = [
        ("role", Some(tile.role.word().to_owned())),
        ("needs", (tile.needs != 0).then_some(needs)),
        ("moves", word(Role::Enemy, word_for(traits.moves, &MOVES))),
        ("damage", stated.damage(tile).map(|damage| damage.to_string())),
        ("heals", (traits.heals > 0).then(|| traits.heals.to_string())),
        ("spent", traits.is_spent.then(yes)),
        ("toggles", traits.toggles.then(yes)),
        ("direction", word(Role::OneWay, word_for(traits.direction, &DIRECTIONS))),
    ];
    rules.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}
