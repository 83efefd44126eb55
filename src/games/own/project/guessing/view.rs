//! Whether levels are seen from the side, and how high their hero must jump.

use super::Guess;
use super::words::{self, has_word};
use crate::games::own::definition::Role;
use crate::games::own::definition::reading::LONGEST_SIDE;
use crate::games::own::ends::{self, Reach};
use crate::games::own::grid::Grid;
use crate::games::own::project::Levels;
use crate::kit::error::Result;

/// Levels that are looked at to find the jump.
const MOST_TRIED: usize = 6;

/// With the strongest sign of it.
pub fn of(guess: &Guess, levels: &Levels) -> Result<(bool, String)> {
    let grids = Vec::from_iter(levels.grids(&guess.rules()?)?.into_iter().map(|(_, grid)| grid));
    let share = |is_counted: &dyn Fn(&Grid, usize) -> bool, (east, south): (i32, i32)| {
        let cells = grids.iter().flat_map(|grid| {
            grid.all().filter(|&it| is_counted(grid, it)).map(move |it| (grid, it))
        });
        let walls = Vec::from_iter(cells.map(|(grid, it)| {
            grid.ahead(it, (east, south)).is_some_and(|it| grid.role(it) == Role::Solid)
        }));
        walls.iter().filter(|&&is_solid| is_solid).count() as f32 / (walls.len() + 1) as f32
    };
    let is_a_thing = |grid: &Grid, cell| {
        matches!(grid.role(cell), Role::Start | Role::Goal | Role::Enemy | Role::Pickup)
    };
    let is_a_prop =
        |grid: &Grid, cell| grid.tile(cell).is_a_prop() && !grid.tile(cell).looks_like_a_door();
    let rests =
        |is_it: &dyn Fn(&Grid, usize) -> bool| share(is_it, (0, 1)) - share(is_it, (0, -1)) > 0.4;
    let is_water = |grid: &Grid, cell| words::is_water(&grid.tile(cell).name);
    let shores = |south| {
        let is_a_shore = |grid: &Grid, cell| {
            is_water(grid, cell)
                && grid.ahead(cell, (0, south)).is_some_and(|it| grid.role(it) == Role::Open)
        };
        grids
            .iter()
            .map(|grid| grid.all().filter(|&it| is_a_shore(grid, it)).count())
            .sum::<usize>()
    };
    let in_row = |is_last: bool| {
        share(&|grid, cell| grid.place(cell).1 == if is_last { grid.height - 1 } else { 0 }, (0, 0))
    };
    let is_used =
        |roles: &[Role]| guess.tiles.iter().any(|it| roles.contains(&it.role) && it.cells > 0);
    let file = guess.files[0].file_stem().unwrap_or_default().to_string_lossy();
    let signs = [
        (is_used(&[Role::Pushable]), false, "it has things to push"),
        (has_word(&file, "top topdown overhead dungeon"), false, "its file's name says so"),
        (is_used(&[Role::Ladder, Role::Platform, Role::Rope]), true, "it has ladders or platforms"),
        (has_word(&file, "platformer side sidescroller"), true, "its file's name says so"),
        (rests(&is_a_thing) || rests(&is_a_prop), true, "its things stand on the ground"),
        (shores(-1) > 3 + 5 * shores(1), true, "its water is open only above"),
        (in_row(true) - in_row(false) > 0.5, true, "it has ground below and sky above"),
        (true, false, "nothing in it shows gravity"),
    ];
    let (_, is_side_view, why) = signs.into_iter().find(|sign| sign.0).unwrap_or_default();
    Ok((
        is_side_view,
        format!("Seen from {}, since {why}", if is_side_view { "the side" } else { "above" }),
    ))
}

/// The lowest that reaches nearly as much ground as any does.
pub fn jump(guess: &Guess, levels: &Levels) -> i32 {
    let reached = |jump: i32| {
        let grids = Guess { jump, ..guess.clone() }.rules().and_then(|rules| levels.grids(&rules));
        let grids = grids.into_iter().flatten().map(|(_, grid)| grid);
        let reached = grids
            .filter(|it| it.width.max(it.height) as usize <= 2 * LONGEST_SIDE)
            .take(MOST_TRIED)
            .map(|mut grid| {
                ends::supply(&mut grid);
                grid.find(grid.definition.start)
                    .map_or(0, |_| Reach::of(&grid).footholds(&grid).len())
            });
        (jump, reached.sum::<usize>())
    };
    let tries = [3, 4, 5].map(reached);
    let most = tries.iter().map(|it| it.1).max().unwrap_or(0);
    tries.into_iter().find(|it| 100 * it.1 >= 88 * most).map_or(3, |it| it.0)
}
