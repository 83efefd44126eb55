//! A level in the art of the designer's own project.

use std::sync::Arc;

use image::RgbaImage;

use super::{cell_side, figure, scaled};
use crate::formats::look::{Ground, Look};
use crate::games::own::definition::{Definition, Role};
use crate::games::own::ends;
use crate::games::own::grid::Grid;
use crate::kit::pixels::blit;
use crate::kit::random::branch;
use crate::kit::rect::Rect;
use crate::model::plan::Plan;

/// Its chances go by its start and by roughly how much floor it has, so that most edits leave the rest as it looks.
pub fn ground(grid: &Grid) -> Ground {
    let terrain = |cell: usize| {
        let (tile, is_an_end) =
            (&grid.tile(cell).in_project, matches!(grid.role(cell), Role::Start | Role::Goal));
        let is_painted = !tile.from.is_empty()
            || !grid.holds_an_entity(cell)
            || tile.entity.is_none() && !is_an_end;
        if is_painted { grid.cells[cell] } else { grid.terrain_under(cell) }
    };
    let cells = grid.all().map(terrain).collect();
    let mut is_outside = Vec::from_iter(grid.all().map(|cell| !grid.role(cell).is_barrier()));
    ends::home(grid).into_iter().for_each(|cell| is_outside[cell] = false);
    Ground {
        is_taken: grid.all().map(|cell| grid.holds_an_entity(cell)).collect(),
        plan: Plan { width: grid.width as usize, height: grid.height as usize, cells },
        is_outside,
        seed: branch(grid.start() as u64, (grid.count(grid.definition.floor) / 64) as u64),
    }
}

/// As [`super::terrain`].
pub fn terrain(grid: &Grid, look: &Look, part: Rect) -> RgbaImage {
    let (ground, side) = (ground(grid), cell_side(grid));
    let mut picture = look.draw(&ground.plan, &look.dress(&ground), part, side);
    let entities = grid
        .definition
        .numbered()
        .filter(|(_, it)| it.role.is_terrain() && it.in_project.entity.is_some());
    for (tile, _) in entities {
        let mut figure = scaled(&figure(&grid.definition, tile), side);
        // A shape for collisions lies over the art that it stands for.
        if grid.definition.tile(tile).role == Role::Solid && look.figure(tile).is_none() {
            figure.pixels_mut().for_each(|pixel| pixel[3] /= 3);
        }
        for (x, y) in
            part.squares().filter(|&(x, y)| grid.at(x, y).is_some_and(|it| grid.cells[it] == tile))
        {
            blit(
                &mut picture,
                &figure,
                [x - part.left, y - part.top].map(|it| it * side as i32),
                false,
            );
        }
    }
    picture
}

/// Terrain is shown at the top of a patch of it, since the midst of one wall is like any other's.
pub fn icon(definition: &Arc<Definition>, look: &Look, tile: u8) -> RgbaImage {
    let patch = Rect::new(1, 1, 3, 3);
    let cells = Rect::new(0, 0, 5, 5)
        .squares()
        .map(|it| if patch.contains(it) { tile } else { definition.floor });
    let grid = Grid { definition: definition.clone(), width: 5, height: 5, cells: cells.collect() };
    terrain(&grid, look, Rect::new(2, 1, 1, 1))
}
