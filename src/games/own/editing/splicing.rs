//! Re-rolling a part of a level under the later rules. Two missions seldom fit together, so the
//! donor's part is taken piece by piece, and a piece that would spoil the level is left out.

use super::digging::{Change, with};
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::judging::{self, Standard};
use crate::kit::job::Job;
use crate::model::level::Effort;
use crate::model::region::Region;

const MOST_PIECES: usize = 80;

/// `whole` is the level with all of the donor's part in it.
pub fn piecemeal(level: &Grid, whole: Grid, region: &Region) -> Grid {
    let faults = |grid: &Grid| {
        let standard = Standard { must_obey: true, is_later: true };
        let (_, failures) = judging::judge(grid, standard, Effort::Quick, &Job::default());
        Vec::from_iter(failures.into_iter().map(|it| (it.demand, it.cells.len())))
    };
    let before = faults(level);
    let is_no_worse = |grid: &Grid| {
        faults(grid).iter().all(|new| before.iter().any(|old| old.0 == new.0 && old.1 >= new.1))
    };
    if is_no_worse(&whole) {
        return whole;
    }
    let mut grid = level.clone();
    for piece in patches(level, &whole).into_iter().take(MOST_PIECES) {
        grid = Some(with(&grid, &piece)).filter(is_no_worse).unwrap_or(grid);
    }
    // Each thing that can lie anywhere goes to where the donor has one of its kind.
    let is_loose = |&cell: &usize| {
        use Role::*;
        region.contains(level.place(cell))
            && matches!(level.role(cell), Pickup | Enemy | Pushable | Target)
    };
    for from in level.all().filter(is_loose).take(MOST_PIECES) {
        let tile = level.cells[from];
        let is_free = |&to: &usize| whole.cells[to] == tile && grid.role(to) == Role::Open;
        let near = grid
            .beside(from)
            .filter(|&to| region.contains(grid.place(to)) && grid.role(to) == Role::Open);
        let places = grid.all().filter(is_free).take(2).chain(near.take(1));
        let mut moved = places.map(|to| with(&grid, &[(from, grid.definition.floor), (to, tile)]));
        grid = moved.find(is_no_worse).unwrap_or(grid);
    }
    grid
}

/// The patches of terrain that differ, each of one new tile. The largest come first.
fn patches(level: &Grid, whole: &Grid) -> Vec<Vec<Change>> {
    let new = |cell: usize| {
        if whole.role(cell).is_terrain() { whole.cells[cell] } else { level.definition.floor }
    };
    let mut is_left = Vec::from_iter(
        level.all().map(|it| level.role(it).is_terrain() && level.cells[it] != new(it)),
    );
    let mut patches = Vec::new();
    for first in level.all() {
        let mut patch =
            Vec::from_iter(std::mem::take(&mut is_left[first]).then_some((first, new(first))));
        let mut next = 0;
        while let Some(&(cell, tile)) = patch.get(next) {
            let joined = level
                .beside(cell)
                .filter(|&it| new(it) == tile && std::mem::take(&mut is_left[it]));
            patch.extend(joined.map(|it| (it, tile)));
            next += 1;
        }
        patches.extend((!patch.is_empty()).then_some(patch));
    }
    patches.sort_by_key(|patch| std::cmp::Reverse(patch.len()));
    patches
}
