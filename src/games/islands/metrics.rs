//! Figures about a level.

use super::dungeon::{Dungeon, Island, Role};
use super::player::difficulty;
use super::routes::Routes;
#[cfg(feature = "cli")]
use crate::model::breeding::MetricWords::{self, Count, Scale};
use crate::model::level::Metrics;
#[cfg(feature = "studio")]
use crate::model::metric_label::{MetricLabel, Unit};

#[cfg(feature = "cli")]
pub const WORDS: &[(&str, MetricWords)] = &[
    ("fill", Scale("more sea", "more land")),
    ("islands", Count("island", "islands")),
    ("main_path", Scale("shorter way", "longer way")),
    ("second_routes", Count("second route", "second routes")),
    ("dead_ends", Count("dead end", "dead ends")),
    ("longest_detour", Scale("shorter detours", "longer detours")),
    ("monsters", Count("monster", "monsters")),
    ("rewards", Count("reward", "rewards")),
    ("events", Count("event", "events")),
];

#[cfg(feature = "studio")]
#[rustfmt::skip]
pub const LABELS: &[MetricLabel] = &[
    MetricLabel::new("exploring_gain", "exploring saves", Unit::Share("damage"), "The damage on the main path that an ordinary player is spared by the rewards of the side paths"),
    MetricLabel::new("fill", "land", Unit::Share("the map"), "Cells that are land and not sea"),
    MetricLabel::new("islands", "islands", Unit::Count, "Islands of every kind"),
    MetricLabel::new("main_path", "main path", Unit::Measure("islands"), "The way from the start to the portal"),
    MetricLabel::new("pointless_share", "off the path", Unit::Share("islands"), "Islands that are not on the main path"),
    MetricLabel::new("second_routes", "second routes", Unit::Count, "Bridges that complete a way round part of the main path"),
    MetricLabel::new("dead_ends", "dead ends", Unit::Count, "Side islands with only one bridge"),
    MetricLabel::new("bare_dead_ends", "bare dead ends", Unit::Count, "Dead ends with no reward"),
    MetricLabel::new("longest_detour", "detour", Unit::Measure("islands"), "The longest detour from the main path"),
    MetricLabel::new("monsters", "monsters", Unit::Count, "Monsters on all the islands"),
    MetricLabel::new("rewards", "rewards", Unit::Count, "Islands that hold a reward"),
    MetricLabel::new("events", "events", Unit::Count, "Rewards that must be won in an event"),
    MetricLabel::new("land_x", "centre", Unit::Place("west", "east"), "Where the middle of the land is, from the western edge"),
    MetricLabel::new("land_y", "centre", Unit::Place("north", "south"), "Where the middle of the land is, from the northern edge"),
];

pub fn of(dungeon: &Dungeon, routes: &Routes) -> Metrics {
    let sum = |figure: &dyn Fn(&Island) -> f32| dungeon.islands.iter().map(figure).sum::<f32>();
    let count = |test: fn(&Island) -> bool| sum(&|island| test(island).into());
    let (islands, land) = (count(|_| true), sum(&|island| island.cells.area() as f32));
    let land_x = sum(&|island| island.cells.centre().x * island.cells.area() as f32) / land;
    let land_y = sum(&|island| island.cells.centre().y * island.cells.area() as f32) / land;
    let longest_detour = dungeon.detours.iter().map(|detour| detour.islands.len()).max();

    Metrics(vec![
        ("exploring_gain", difficulty::exploring_gain(dungeon, routes)),
        ("fill", dungeon.fill()),
        ("islands", islands),
        ("main_path", routes.route.len() as f32),
        // The thesis's measure of a good map.
        ("pointless_share", count(|island| island.role == Role::Side) / islands),
        ("second_routes", routes.bypasses(dungeon).count() as f32),
        ("dead_ends", count(Island::is_dead_end)),
        ("bare_dead_ends", dungeon.bare_dead_ends() as f32),
        ("longest_detour", longest_detour.unwrap_or(0) as f32),
        ("monsters", sum(&|island| island.monsters.len() as f32)),
        ("rewards", count(|island| island.prize.is_some())),
        ("events", count(|island| island.prize.is_some_and(|prize| prize.event.is_some()))),
        ("land_x", land_x / f32::from(dungeon.size[0])),
        ("land_y", land_y / f32::from(dungeon.size[1])),
    ])
}
