//! Connected regions and walking distances on a grid.

use std::collections::VecDeque;

use super::grid::{CELLS, Cell, Cells, Grid, SIDE};
use crate::kit::bit_grid::members;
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
    pub cells: Cells,
    pub sizes: Vec<usize>,
    labels: Grid<u16>,
    runs: Vec<Run>,
}

/// Members side by side in a row.
struct Run {
    y: usize,
    /// The first column, and the one after the last.
    ends: [usize; 2],
    region: usize,
}

impl Regions {
    pub fn of(cells: Cells) -> Self {
        let (mut runs, mut joined) = (Vec::<Run>::with_capacity(512), Partition::new(0));
        let mut first_above = 0;
        for (y, &row) in cells.0.iter().enumerate() {
            let (mut above, first) = (first_above, runs.len());
            for (left, last) in members(row & !(row << 1)).zip(members(row & !(row >> 1))) {
                let region = joined.add();
                while above < first && runs[above].ends[0] <= last {
                    let right = runs[above].ends[1];
                    if right > left {
                        joined.join(above, region);
                    }
                    // It may touch the next run of this row too.
                    if right > last {
                        break;
                    }
                    above += 1;
                }
                runs.push(Run { y, ends: [left, last + 1], region });
            }
            first_above = first;
        }

        let (numbers, count) = joined.numbered();
        let (mut labels, mut sizes) = (Grid::filled(NO_REGION), vec![0; count]);
        for Run { y, ends, region } in &mut runs {
            *region = numbers[*region];
            sizes[*region] += ends[1] - ends[0];
            labels.fill_row(*y, *ends, *region as u16);
        }
        Self { cells, sizes, labels, runs }
    }

    /// The cells of the regions that pass a test.
    pub fn select(&self, test: impl Fn(usize) -> bool) -> Cells {
        let mut cells = Cells::EMPTY;
        for &Run { y, ends: [left, right], .. } in self.runs.iter().filter(|run| test(run.region)) {
            cells.0[y] |= u64::MAX >> (SIDE - (right - left)) << left;
        }
        cells
    }

    /// For each member, the value of its region.
    pub fn painted<T: Copy>(&self, values: &[T]) -> Grid<Option<T>> {
        let mut grid = Grid::filled(None);
        self.runs.iter().for_each(|run| grid.fill_row(run.y, run.ends, Some(values[run.region])));
        grid
    }

    pub fn at(&self, cell: Cell) -> Option<usize> {
        (self.labels[cell] != NO_REGION).then(|| self.labels[cell].into())
    }

    /// Each member that is in the set, with the number of its region.
    pub fn among(&self, cells: Cells) -> impl Iterator<Item = (Cell, usize)> {
        Cell::among(self.cells & cells).map(|cell| (cell, self.labels[cell].into()))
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
        for &Run { y, ends: [left, right], region } in &self.runs {
            sums[region][0] += ((right - left) * (left + right - 1) / 2) as i32;
            sums[region][1] += ((right - left) * y) as i32;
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

    fn regions(is_member: impl Fn(Cell) -> bool) -> Regions {
        Regions::of(Grid::from_fn(is_member).select(|is_member| is_member))
    }

    #[test]
    fn regions_join_across_edges_but_not_corners() {
        let regions = regions(drawn(&[".#.#.", "...#.", "###.#"]));
        assert_eq!(regions.sizes, [5, 2, 1]);
        assert_eq!(regions.at(Cell::nearest(2, 0)), Some(0));
    }

    #[test]
    fn regions_do_not_wrap_round_the_map() {
        assert_eq!(regions(|cell| cell.x() == 0 || cell.x() == 63).sizes, [64, 64]);
        assert_eq!(regions(|cell| cell.y() == 0 || cell.y() == 63).sizes, [64, 64]);
    }

    #[test]
    fn a_corner_can_be_blocked_but_a_passage_cannot() {
        let middle = Cell::nearest(1, 1);
        assert!(can_be_blocked(middle, drawn(&["###", "#..", "#.."])));
        assert!(!can_be_blocked(middle, drawn(&["###", "#..", "#.#"])));
        assert!(!can_be_blocked(middle, drawn(&["###", "...", "###"])));
    }
}
