//! Painting a target, reading one from text, and laying it over a plan.

#[cfg(feature = "studio")]
use std::ops::Range;

use crate::kit::error::{Result, invalid};
use crate::model::painting::Painting;
use crate::model::plan::{LegendEntry, Patch, Plan};

pub const FREE: char = '?';

impl Painting {
    /// With a cell for each of a plan's, or fewer where those would be too small to paint.
    #[cfg(feature = "studio")]
    pub fn blank(plan_width: usize, plan_height: usize) -> Self {
        const ENOUGH: usize = 40_000;
        let merged = (plan_width * plan_height).div_ceil(ENOUGH).next_power_of_two().isqrt();
        let (width, height) = (plan_width.div_ceil(merged), plan_height.div_ceil(merged));
        Self { width, height, cells: vec![FREE; width * height] }
    }

    /// Reads a line a row. Empty lines around the rows, and blanks that are no symbol, are dropped.
    pub fn parse(text: &str, legend: &[LegendEntry]) -> Result<Self> {
        let is_symbol = |symbol: char| legend.iter().any(|entry| entry.symbol == symbol);
        let is_padding = |symbol: char| symbol.is_whitespace() && !is_symbol(symbol);
        let lines =
            text.trim_end_matches(is_padding).lines().map(|line| line.trim_matches(is_padding));
        let mut painting = Self::default();
        for (line, number) in lines.zip(1..).skip_while(|(line, _)| line.is_empty()) {
            painting.add_row(line).map_err(|cause| invalid!("line {number} {cause}"))?;
            let mut symbols = line.chars().zip(1..);
            if let Some((symbol, column)) =
                symbols.find(|&(each, _)| each != FREE && !is_symbol(each))
            {
                let known: String = legend.iter().map(|entry| entry.symbol).collect();
                return Err(invalid!(
                    "line {number}, column {column}: {symbol:?} is not in the legend; \
                     write {FREE} for anything, or one of {known}"
                ));
            }
        }
        if painting.height == 0 {
            return Err(invalid!(
                "it is empty, where rows of legend symbols and {FREE} are needed"
            ));
        }
        Ok(painting)
    }

    pub fn rows(&self) -> Vec<String> {
        self.cells.chunks(self.width).map(String::from_iter).collect()
    }

    #[cfg(feature = "studio")]
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|&cell| cell == FREE)
    }

    /// Takes on another painting, which may be of another size.
    #[cfg(feature = "studio")]
    pub fn copy(&mut self, other: &Self) {
        self.cells = stretched(&other.cells, other.width, [self.width, self.height]);
    }

    /// The columns and rows that a square brush covers.
    #[cfg(feature = "studio")]
    pub fn under_brush(&self, [x, y]: [usize; 2], side: usize) -> (Range<usize>, Range<usize>) {
        let around = |at: usize, length: usize| {
            at.saturating_sub(side / 2)..(at + side.div_ceil(2)).min(length)
        };
        (around(x, self.width), around(y, self.height))
    }

    /// Drags a brush along a line, and says whether that changed anything.
    #[cfg(feature = "studio")]
    pub fn stroke(&mut self, from: [usize; 2], to: [usize; 2], side: usize, symbol: char) -> bool {
        let steps = from[0].abs_diff(to[0]).max(from[1].abs_diff(to[1])).max(1);
        let mut has_changed = false;
        for step in 0..=steps {
            let along =
                |axis: usize| (from[axis] * (steps - step) + to[axis] * step + steps / 2) / steps;
            let (columns, rows) = self.under_brush([along(0), along(1)], side);
            for at in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
                has_changed |=
                    std::mem::replace(&mut self.cells[at.1 * self.width + at.0], symbol) != symbol;
            }
        }
        has_changed
    }

    /// What is painted, as rectangles of a plan like this one.
    pub fn patches(&self, plan: &Plan, legend: &[LegendEntry]) -> Vec<Patch> {
        let mut left = stretched(&self.cells, self.width, [plan.width, plan.height]);
        let mut patches = Vec::new();
        for at in 0..left.len() {
            let (symbol, x, y) = (left[at], at % plan.width, at / plan.width);
            let is_painted = |entry: &LegendEntry| entry.symbol == symbol;
            let Some(entry) = legend.iter().position(is_painted) else { continue };
            let width =
                left[at..at + plan.width - x].iter().take_while(|&&each| each == symbol).count();
            let mut rows = y..y;
            for row in left.chunks_mut(plan.width).skip(y) {
                if row[x..x + width].iter().any(|&each| each != symbol) {
                    break;
                }
                row[x..x + width].fill(FREE);
                rows.end += 1;
            }
            patches.push(Patch { entry, columns: x..x + width, rows });
        }
        patches
    }
}

/// A grid of this width, stretched to another width and height.
pub fn stretched<T: Copy>(cells: &[T], width: usize, [across, down]: [usize; 2]) -> Vec<T> {
    let height = cells.len() / width;
    let nearest = |at: usize, from: usize, to: usize| (2 * at + 1) * from / (2 * to);
    let cell = |at: usize| {
        cells[nearest(at / across, height, down) * width + nearest(at % across, width, across)]
    };
    (0..across * down).map(cell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::game::Game;
    use crate::model::toy_game::Corridor;

    fn parse(text: &str) -> Result<Painting> {
        Painting::parse(text, Corridor.legend())
    }

    #[test]
    fn a_painting_is_stretched_and_cut_into_rectangles() {
        let painting = parse("\n?##. \n?##?\n\n").unwrap();
        assert_eq!(painting.rows(), ["?##.", "?##?"]);
        let plan = Plan { width: 8, height: 2, cells: vec![0; 16] };
        let wall = Patch { entry: 1, columns: 2..6, rows: 0..2 };
        let floor = Patch { entry: 0, columns: 6..8, rows: 0..1 };
        assert_eq!(painting.patches(&plan, Corridor.legend()), [wall, floor]);
    }

    #[test]
    fn a_mistake_gets_its_place() {
        let refusal = |text| parse(text).unwrap_err().to_string();
        assert!(refusal("??\n?x").starts_with("line 2, column 2: 'x' is not in the legend"));
        assert_eq!(refusal("??\n\n??"), "line 2 has 0 symbols, but the first row has 2");
        assert!(refusal(" \n").starts_with("it is empty"));
    }
}
