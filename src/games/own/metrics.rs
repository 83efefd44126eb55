//! Figures of a level, and the names that they suggest.

use super::definition::Role;
use super::grid::Grid;
use super::player::search::pushing::Pushing;
#[cfg(feature = "cli")]
use crate::model::breeding::MetricWords::{self, Count, Rate, Scale};
use crate::model::level::Metrics;
#[cfg(feature = "studio")]
use crate::model::metric_label::{MetricLabel, Unit};

#[cfg(feature = "cli")]
pub const WORDS: &[(&str, MetricWords)] = &[
    ("open", Scale("less space", "more space")),
    ("narrow", Scale("wider ways", "narrower ways")),
    ("dead_ends", Count("dead end", "dead ends")),
    ("hazards", Rate("hazards")),
    ("climbs", Rate("climbs")),
    ("pits", Rate("pits")),
    ("pickups", Count("pickup", "pickups")),
    ("doors", Count("door", "doors")),
    ("open_x", Scale("roomier left", "roomier right")),
    ("start_x", Scale("start on the left", "start on the right")),
    ("start_y", Scale("start high up", "start low down")),
    ("goal_x", Scale("goal on the left", "goal on the right")),
    ("goal_y", Scale("goal high up", "goal low down")),
    ("open_y", Scale("roomier high up", "roomier low down")),
    ("loops", Count("loop", "loops")),
    ("enemies", Count("enemy", "enemies")),
    ("pushes", Count("push", "pushes")),
];

#[cfg(feature = "studio")]
#[rustfmt::skip]
pub const LABELS: &[MetricLabel] = &[
    MetricLabel::new("open", "open space", Unit::Share("cells"), "Cells that are safe to enter"),
    MetricLabel::new("narrow", "narrow ways", Unit::Share("open space"), "Safe cells with at most two ways out"),
    MetricLabel::new("dead_ends", "dead ends", Unit::Count, "Safe cells with at most one way out"),
    MetricLabel::new("hazards", "hazards", Unit::Share("cells"), "Cells that are deadly"),
    MetricLabel::new("climbs", "climbs", Unit::Share("cells"), "Ladders and platforms"),
    MetricLabel::new("pits", "pits", Unit::Share("columns"), "In a side view, columns with nothing to stand on in the bottom row"),
    MetricLabel::new("pickups", "pickups", Unit::Count, "Keys and other things to pick up"),
    MetricLabel::new("doors", "doors", Unit::Count, "Cells that are doors"),
    MetricLabel::new("open_x", "centre", Unit::Place("left", "right"), "Where the middle of the open space is, from the left edge"),
    MetricLabel::new("start_x", "start", Unit::Place("left", "right"), "Where the start is, from the left edge"),
    MetricLabel::new("start_y", "start", Unit::Place("up", "down"), "Where the start is, from the top"),
    MetricLabel::new("goal_x", "goal", Unit::Place("left", "right"), "Where the goal is, from the left edge"),
    MetricLabel::new("goal_y", "goal", Unit::Place("up", "down"), "Where the goal is, from the top"),
    MetricLabel::new("open_y", "centre", Unit::Place("up", "down"), "Where the middle of the open space is, from the top"),
    MetricLabel::new("loops", "loops", Unit::Count, "Walls and hazards that have open space all round them"),
    MetricLabel::new("enemies", "enemies", Unit::Count, "Enemies of every kind"),
    MetricLabel::new("pushes", "pushes", Unit::Count, "The pushes that it would take if nothing were in the way"),
];

pub fn of(grid: &Grid) -> Metrics {
    let count =
        |roles: &[Role]| grid.all().filter(|&cell| roles.contains(&grid.role(cell))).count() as f32;
    let is_safe = |cell| grid.is_safe(cell, !0);
    let exits: Vec<usize> = (grid.all().filter(|&cell| is_safe(cell)))
        .map(|cell| grid.beside(cell).filter(|&other| is_safe(other)).count())
        .collect();
    let with_exits = |most| exits.iter().filter(|&&count| count <= most).count() as f32;
    let start = grid.start();
    let goal = grid.goal().or_else(|| grid.with_role(Role::Target).next()).unwrap_or(0);
    let shares = |(x, y): (i32, i32)| (x as f32 / grid.width as f32, y as f32 / grid.height as f32);
    let ((start_x, start_y), (goal_x, goal_y)) =
        (shares(grid.place(start)), shares(grid.place(goal)));
    let cells = grid.cells.len() as f32;
    let is_pit = |&x: &i32| !grid.holds_up(x, grid.height - 2);
    let pits = (0..grid.width).filter(is_pit).count() as f32 / grid.width as f32;
    let columns: i32 =
        grid.all().filter(|&cell| is_safe(cell)).map(|cell| grid.place(cell).0).sum();
    let mut metrics = vec![
        ("open", exits.len() as f32 / cells),
        ("narrow", with_exits(2) / exits.len().max(1) as f32),
        ("dead_ends", with_exits(1)),
        ("hazards", count(&[Role::Deadly]) / cells),
        ("climbs", count(&[Role::Ladder, Role::Platform]) / cells),
        ("pits", pits),
        ("pickups", count(&[Role::Pickup])),
        ("doors", count(&[Role::Door])),
        ("open_x", columns as f32 / (exits.len().max(1) as i32 * grid.width) as f32),
        ("start_x", start_x),
        ("start_y", start_y),
        ("goal_x", goal_x),
        ("goal_y", goal_y),
    ];
    if grid.definition.is_later {
        metrics.extend(later(grid, exits.len(), exits.iter().sum::<usize>() / 2));
    }
    Metrics(metrics)
}

/// Those of a definition with the later keys. There are so many safe cells, and pairs of them.
fn later(grid: &Grid, cells: usize, pairs: usize) -> Vec<(&'static str, f32)> {
    let is_safe = |cell: usize| grid.is_safe(cell, !0);
    let is_a_square = |&cell: &usize| {
        [(0, 0), (1, 0), (0, 1), (1, 1)].iter().all(|&it| grid.ahead(cell, it).is_some_and(is_safe))
    };
    // Euler's formula, for open space in one piece.
    let loops = (pairs + 1).saturating_sub(cells + grid.all().filter(is_a_square).count());
    let rows: i32 = grid.all().filter(|&cell| is_safe(cell)).map(|cell| grid.place(cell).1).sum();
    let mut metrics = vec![
        ("open_y", rows as f32 / (cells.max(1) as i32 * grid.height) as f32),
        ("loops", loops as f32),
    ];
    if grid.definition.has(Role::Enemy) {
        metrics.push(("enemies", grid.with_role(Role::Enemy).count() as f32));
    }
    if grid.definition.has(Role::Target) {
        let pushing = Pushing::new(grid, &Vec::from_iter(grid.with_role(Role::Target)));
        let crates = Vec::from_iter(grid.with_role(Role::Pushable).map(|cell| cell as u16));
        metrics.push(("pushes", pushing.at_least(&crates).unwrap_or(0) as f32));
    }
    metrics
}
