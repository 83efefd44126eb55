//! Figures about a level.

use super::dungeon::{Dungeon, Island, Role};
use super::player::strain;
use super::survey::Survey;
use crate::game::{Metrics, NicheAxis};

pub const NICHE_AXES: [NicheAxis; 6] = [
    NicheAxis { metric: "islands", step: 20.0 },
    NicheAxis { metric: "land_x", step: 0.12 },
    NicheAxis { metric: "land_y", step: 0.12 },
    NicheAxis { metric: "main_path", step: 8.0 },
    NicheAxis { metric: "second_routes", step: 5.0 },
    NicheAxis { metric: "monsters", step: 50.0 },
];

pub fn measure(dungeon: &Dungeon, survey: &Survey) -> Metrics {
    let sum = |figure: &dyn Fn(&Island) -> f32| dungeon.islands.iter().map(figure).sum::<f32>();
    let count = |test: fn(&Island) -> bool| sum(&|island| test(island).into());
    let (islands, land) = (count(|_| true), sum(&|island| island.cells.area() as f32));
    let land_x = sum(&|island| island.cells.centre().x * island.cells.area() as f32) / land;
    let land_y = sum(&|island| island.cells.centre().y * island.cells.area() as f32) / land;
    let longest_detour = dungeon.detours.iter().map(|detour| detour.islands.len()).max();

    Metrics(vec![
        ("exploring_gain", strain::exploring_gain(dungeon, survey)),
        ("fill", dungeon.fill()),
        ("islands", islands),
        ("main_path", survey.route.len() as f32),
        // The thesis's measure of a good map.
        ("pointless_share", count(|island| island.role == Role::Side) / islands),
        ("second_routes", survey.bypasses(dungeon).count() as f32),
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
