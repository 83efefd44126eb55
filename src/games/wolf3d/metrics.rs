//! Figures of a map that need no play-through.

use super::codes::{Thing, Tile};
use super::criteria::Criteria;
use super::grid::{Cell, SIDE};
use super::map::Map;
use super::sketch::Prop;
#[cfg(feature = "cli")]
use crate::model::breeding::MetricWords::{self, Count, Rate, Scale};
use crate::model::level::Metrics;

#[cfg(feature = "cli")]
pub const WORDS: &[(&str, MetricWords)] = &[
    ("walkable", Scale("smaller", "larger")),
    ("rooms", Count("room", "rooms")),
    ("room_size", Scale("smaller rooms", "larger rooms")),
    ("doors", Count("door", "doors")),
    ("keys", Count("key", "keys")),
    ("secrets", Count("secret", "secrets")),
    ("enemies", Count("enemy", "enemies")),
    ("supplies", Rate("supplies")),
    ("treasure", Scale("less treasure", "more treasure")),
];

pub fn of(map: &Map, repaired: f32) -> Metrics {
    let criteria = Criteria::of(&map.sketch(), &[]);
    let things = |test: fn(Thing) -> bool| map.things.count(|code| test(Thing::of(code))) as f32;
    let props = |prop| map.things.count(|code| code != 0 && Prop::of(code) == Some(prop)) as f32;
    let floor: Vec<Cell> = map.tiles.cells_where(Tile::is_floor).collect();
    let middle = |place: fn(Cell) -> i32| {
        floor.iter().copied().map(place).sum::<i32>() as f32 / (SIDE * floor.len().max(1)) as f32
    };
    Metrics(vec![
        ("walkable", criteria.walkable),
        ("rooms", criteria.rooms),
        ("room_size", criteria.room_size),
        ("doors", map.tiles.count(|code| Tile::of(code).is_door()) as f32),
        ("keys", things(|thing| thing.key().is_some())),
        ("secrets", things(|thing| thing == Thing::Pushwall)),
        ("enemies", things(|thing| matches!(thing, Thing::Enemy(_)))),
        ("supplies", props(Prop::Ammunition) + props(Prop::Health)),
        ("treasure", props(Prop::Treasure)),
        ("middle_x", middle(Cell::x)),
        ("middle_y", middle(Cell::y)),
        ("repaired", repaired),
    ])
}
