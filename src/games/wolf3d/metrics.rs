//! Figures of a map that need no play-through.

use super::codes::{Thing, Tile};
use super::criteria::Criteria;
use super::grid::{Cell, SIDE};
use super::map::Map;
use super::sketch::Prop;
#[cfg(feature = "cli")]
use crate::model::breeding::MetricWords::{self, Count, Rate, Scale};
use crate::model::level::Metrics;
#[cfg(feature = "studio")]
use crate::model::metric_label::{MetricLabel, Unit};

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

#[cfg(feature = "studio")]
#[rustfmt::skip]
pub const LABELS: &[MetricLabel] = &[
    MetricLabel::new("walkable", "floor", Unit::Share("the map"), "Cells that are floor or door"),
    MetricLabel::new("rooms", "rooms", Unit::Count, "Rooms in the largest connected part of the map"),
    MetricLabel::new("room_size", "room size", Unit::Measure("cells"), "The floor of an average room"),
    MetricLabel::new("doors", "doors", Unit::Count, "Doors, locked or not"),
    MetricLabel::new("keys", "keys", Unit::Count, "Gold and silver keys"),
    MetricLabel::new("secrets", "secrets", Unit::Count, "Walls that can be pushed"),
    MetricLabel::new("enemies", "enemies", Unit::Count, "Enemies of every kind"),
    MetricLabel::new("supplies", "supplies", Unit::Count, "Pickups of ammunition and health"),
    MetricLabel::new("treasure", "treasures", Unit::Count, "Pickups that only score"),
    MetricLabel::new("middle_x", "centre", Unit::Place("west", "east"), "Where the middle of the floor is, from the western edge"),
    MetricLabel::new("middle_y", "centre", Unit::Place("north", "south"), "Where the middle of the floor is, from the northern edge"),
    MetricLabel::new("repaired", "repaired", Unit::Share("the map"), "Cells that had to be changed after the model drew them"),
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
