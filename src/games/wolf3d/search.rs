//! Connected regions and walking distances on a grid.

use std::collections::VecDeque;

use super::grid::{CELLS, Cell, Direction, Grid};
use crate::kit::search::Partition;

/// The distance to a cell that cannot be reached.
pub const UNREACHED: u16 = u16::MAX;
const NO_REGION: u16 = u16::MAX;

/// Steps from the nearest start. `is_open` must refuse the border.
pub fn distances(
    starts: impl IntoIterator<Item = Cell>,
    is_open: impl Fn(Cell) -> bool,
) -> Grid<u16> {
    let mut distances = Grid::filled(UNREACHED);
    let mut queue = Vec::with_capacity(CELLS);
    queue.extend(starts);
    queue.iter().for_each(|&start| distances[start] = 0);
    let mut done = 0;
    while let Some(&cell) = queue.get(done) {
        done += 1;
        for next in cell.beside() {
            if distances[next] == UNREACHED && is_open(next) {
                distances[next] = distances[cell] + 1;
                queue.push(next);
            }
        }
    }
    distances
}

/// The first cell, by steps and within `furthest`, that `is_wanted` at its number of steps.
pub fn nearest(
    from: Cell,
    furthest: u16,
    is_open: impl Fn(Cell) -> bool,
    is_wanted: impl Fn(Cell, u16) -> bool,
) -> Option<Cell> {
    let (mut seen, mut queue) = (Grid::filled(false), VecDeque::from([(from, 0)]));
    while let Some((cell, steps)) = queue.pop_front().filter(|&(_, steps)| steps <= furthest) {
        if is_wanted(cell, steps) {
            return Some(cell);
        }
        for next in cell.beside() {
            if !std::mem::replace(&mut seen[next], true) && is_open(next) {
                queue.push_back((next, steps + 1));
            }
        }
    }
    None
}

/// Whether the open cells beside `cell` stay joined, close by, once it is blocked.
pub fn can_be_blocked(cell: Cell, is_open: impl Fn(Cell) -> bool) -> bool {
    let open = cell.around().map(is_open);
    let ends_an_arc = |side: &usize| open[*side] && !(open[side + 1] && open[(side + 2) % 8]);
    [0, 2, 4, 6].iter().filter(|side| ends_an_arc(side)).count() <= 1
}

/// The sets of cells that are joined across edges, numbered in the order of their first cells.
pub struct Regions {
    labels: Grid<u16>,
    pub sizes: Vec<usize>,
}

impl Regions {
    pub fn of(is_member: impl Fn(Cell) -> bool) -> Self {
        let mut labels = Grid::filled(NO_REGION);
        let mut runs = Partition::new(0);
        let (mut run, mut joined) = (NO_REGION, NO_REGION);
        for cell in Cell::all() {
            if !is_member(cell) {
                run = NO_REGION;
                continue;
            }
            if run == NO_REGION || cell.x() == 0 {
                (run, joined) = (runs.add() as u16, NO_REGION);
            }
            labels[cell] = run;
            // Above the first row lies the last, which has no labels yet.
            let above = labels[cell.step(Direction::North)];
            if above != NO_REGION && above != joined {
                runs.join(above.into(), run.into());
                joined = above;
            }
        }

        let (numbers, count) = runs.numbered();
        let mut sizes = vec![0; count];
        for cell in Cell::all() {
            if let Some(&number) = numbers.get(usize::from(labels[cell])) {
                labels[cell] = number as u16;
                sizes[number] += 1;
            }
        }
        Self { labels, sizes }
    }

    pub fn at(&self, cell: Cell) -> Option<usize> {
        (self.labels[cell] != NO_REGION).then(|| self.labels[cell].into())
    }

    /// Each member with the number of its region.
    pub fn members(&self) -> impl Iterator<Item = (Cell, usize)> {
        Cell::all().filter_map(|cell| Some((cell, self.at(cell)?)))
    }

    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    /// The first of the largest.
    pub fn largest(&self) -> Option<usize> {
        (0..self.count()).rev().max_by_key(|&region| self.sizes[region])
    }

    /// The middle of each region, which need not lie in it.
    pub fn middles(&self) -> Vec<Cell> {
        let mut sums = vec![[0, 0]; self.count()];
        for (cell, region) in self.members() {
            sums[region] = [sums[region][0] + cell.x(), sums[region][1] + cell.y()];
        }
        let middle =
            |([x, y], &size): ([i32; 2], &usize)| Cell::nearest(x / size as i32, y / size as i32);
        sums.into_iter().zip(&self.sizes).map(middle).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(rows: &[&str]) -> impl Fn(Cell) -> bool {
        |cell| {
            let row = rows.get(cell.y() as usize);
            row.and_then(|row| row.as_bytes().get(cell.x() as usize)) == Some(&b'.')
        }
    }

    #[test]
    fn regions_join_across_edges_but_not_corners() {
        let regions = Regions::of(drawn(&[".#.#.", "...#.", "###.#"]));
        assert_eq!(regions.sizes, [5, 2, 1]);
        assert_eq!(regions.at(Cell::nearest(2, 0)), Some(0));
    }

    #[test]
    fn regions_do_not_wrap_round_the_map() {
        assert_eq!(Regions::of(|cell| cell.x() == 0 || cell.x() == 63).sizes, [64, 64]);
        assert_eq!(Regions::of(|cell| cell.y() == 0 || cell.y() == 63).sizes, [64, 64]);
    }

    #[test]
    fn a_corner_can_be_blocked_but_a_passage_cannot() {
        let middle = Cell::nearest(1, 1);
        assert!(can_be_blocked(middle, drawn(&["###", "#..", "#.."])));
        assert!(!can_be_blocked(middle, drawn(&["###", "#..", "#.#"])));
        assert!(!can_be_blocked(middle, drawn(&["###", "...", "###"])));
    }
}
