//! Figures about a level.

use super::dungeon::{Dungeon, Island, Role};
use super::player::difficulty;
use super::routes::Routes;
#[cfg(feature = "cli")]
use crate::model::breeding::MetricWords::{self, Count, Scale};
use crate::model::level::Metrics;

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
