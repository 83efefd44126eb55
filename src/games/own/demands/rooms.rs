//! Finding the designer's rooms in a level, so that an edited one is judged like any other.

use crate::games::own::definition::Role;
use crate::games::own::definition::rooms::Pose;
use crate::games::own::grid::Grid;
use crate::kit::rect::Rect;

#[derive(Default)]
pub struct Found {
    /// For each of the definition's rooms.
    pub counts: Vec<usize>,
    pub areas: Vec<Rect>,
    /// For each cell, whether it is as a room has it. Empty in a game without rooms.
    drawn: Vec<bool>,
}

impl Found {
    pub fn in_level(grid: &Grid) -> Self {
        let mut found = Self::default();
        for room in &grid.definition.rooms {
            found.drawn.resize(grid.cells.len(), false);
            let before = found.areas.len();
            room.poses.iter().for_each(|pose| found.look_for(grid, pose));
            found.counts.push(found.areas.len() - before);
        }
        found
    }

    pub fn is_drawn(&self, cell: usize) -> bool {
        self.drawn.get(cell) == Some(&true)
    }

    fn look_for(&mut self, grid: &Grid, pose: &Pose) {
        let definition = &grid.definition;
        let mut wanted =
            Vec::from_iter(pose.drawn().map(|((x, y), it)| ((y * grid.width + x) as usize, it)));
        // The rare tiles tell soonest.
        wanted.sort_by_key(|&(_, tile)| tile == definition.floor || tile == definition.fill);
        let corners = Rect::new(0, 0, grid.width - pose.width + 1, grid.height - pose.height + 1);
        for (x, y) in corners.squares() {
            let corner = (y * grid.width + x) as usize;
            let is_there = |&(offset, tile): &(usize, u8)| {
                let is_loose = || matches!(grid.role(corner + offset), Role::Pickup | Role::Enemy);
                grid.cells[corner + offset] == tile || tile == definition.floor && is_loose()
            };
            if wanted.iter().all(is_there) {
                self.areas.push(Rect::new(x, y, pose.width, pose.height));
                for &(offset, tile) in &wanted {
                    self.drawn[corner + offset] |= grid.cells[corner + offset] == tile;
                }
            }
        }
    }
}
