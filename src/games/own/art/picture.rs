//! A whole level as one picture.

use image::RgbaImage;

use super::{cell_side, figure, scaled, terrain};
use crate::games::own::grid::Grid;
use crate::kit::pixels::blit;
use crate::kit::rect::Rect;

pub fn picture(grid: &Grid) -> RgbaImage {
    let (mut picture, side) =
        (terrain(grid, Rect::new(0, 0, grid.width, grid.height)), cell_side(grid));
    for (number, _) in grid.definition.numbered().filter(|(_, tile)| !tile.role.is_terrain()) {
        let figure = scaled(&figure(&grid.definition, number), side);
        for cell in grid.all().filter(|&cell| grid.cells[cell] == number) {
            let (x, y) = grid.place(cell);
            blit(&mut picture, &figure, [x * side as i32, y * side as i32], false);
        }
    }
    picture
}
