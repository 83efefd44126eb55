//! The places where the hero can stand.

use std::ops::RangeInclusive;

use crate::games::platformer::legend;
use crate::games::platformer::rules::{CELL, Cell, Course, HALF_WIDTH, Hero};

/// An unbroken row of open cells with footing below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ledge {
    pub row: i32,
    pub first: i32,
    pub last: i32,
}

impl Ledge {
    pub fn left(self) -> f32 {
        self.first as f32 * CELL
    }

    pub fn right(self) -> f32 {
        (self.last + 1) as f32 * CELL
    }

    /// The y of a hero who stands here.
    pub fn level(self) -> f32 {
        (self.row + 1) as f32 * CELL - 1.0
    }

    pub fn columns(self) -> i32 {
        self.last - self.first + 1
    }

    pub fn nearest_column(self, column: i32) -> i32 {
        column.clamp(self.first, self.last)
    }

    pub fn carries(self, hero: &Hero) -> bool {
        let [x, y] = hero.position();
        let is_over = x + HALF_WIDTH >= self.left() && x - HALF_WIDTH < self.right();
        hero.is_grounded() && y == self.level() && is_over
    }
}

/// An index into [`Ledges`].
pub type LedgeId = usize;

/// The ledges as far as the exit, and one that stands for the goal.
pub struct Ledges {
    all: Vec<Ledge>,
    /// The ledges in each column, from the top.
    by_column: Vec<Vec<LedgeId>>,
}

impl Ledges {
    /// Passing the exit wins at any height, so the goal is a wide ledge at the very bottom.
    pub const GOAL: LedgeId = 0;

    pub fn new(course: &Course) -> Self {
        let exit = course.exit().column;
        let mut all = vec![Ledge { row: course.height(), first: exit, last: exit + 8 }];
        let mut by_column = vec![Vec::new(); exit as usize + 1];

        for row in 0..course.height() - 1 {
            for (column, ids) in (0..).zip(&mut by_column) {
                let symbol = |row| course.symbol(Cell { column, row });
                if !legend::is_footing(symbol(row + 1)) || legend::is_solid(symbol(row)) {
                    continue;
                }
                match all.last_mut() {
                    Some(ledge) if (ledge.row, ledge.last) == (row, column - 1) => {
                        ledge.last = column
                    }
                    _ => all.push(Ledge { row, first: column, last: column }),
                }
                ids.push(all.len() - 1);
            }
        }
        Self { all, by_column }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, id: LedgeId) -> Ledge {
        self.all[id]
    }

    /// Where something that is dropped in a cell lands, or `None` over a pit.
    pub fn below(&self, cell: Cell) -> Option<LedgeId> {
        self.in_column(cell.column).find(|&id| self.all[id].row >= cell.row)
    }

    pub fn under(&self, hero: &Hero) -> Option<LedgeId> {
        let [x, y] = hero.position();
        let by_foot = [x - HALF_WIDTH, x + HALF_WIDTH].map(|foot| self.below(Cell::at(foot, y)));
        by_foot.into_iter().flatten().find(|&id| self.all[id].carries(hero))
    }

    /// Each ledge that has a cell in these columns, once.
    pub fn within(&self, columns: RangeInclusive<i32>) -> impl Iterator<Item = LedgeId> {
        let first = *columns.start();
        columns.flat_map(move |column| {
            self.in_column(column).filter(move |&id| self.all[id].first.max(first) == column)
        })
    }

    /// Whether a fall from the cell is fatal.
    pub fn is_pit(&self, course: &Course, cell: Cell) -> bool {
        (0..course.exit().column).contains(&cell.column)
            && self.below(cell).is_none()
            && !legend::is_solid(course.symbol(cell))
    }

    fn in_column(&self, column: i32) -> impl Iterator<Item = LedgeId> {
        let ids = usize::try_from(column).ok().and_then(|column| self.by_column.get(column));
        ids.into_iter().flatten().copied()
    }
}
