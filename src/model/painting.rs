//! A painted target: legend symbols where the designer wants them, and `?` where anything goes.

use crate::kit::error::{Result, invalid};

const MOST_CELLS: usize = 1 << 22;

/// It is stretched over plans of any size.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Painting {
    pub width: usize,
    pub height: usize,
    /// Row by row from the top.
    pub cells: Vec<char>,
}

impl Painting {
    /// Reads the rows that a run saved. A symbol that has since left the legend counts as free.
    pub fn of_rows(rows: &[String]) -> Result<Self> {
        let mut painting = Self::default();
        for (number, row) in rows.iter().enumerate() {
            painting.add_row(row).map_err(|cause| invalid!("row {number} {cause}"))?;
        }
        Ok(painting)
    }

    pub fn add_row(&mut self, row: &str) -> Result<()> {
        let width = row.chars().count();
        if self.height > 0 && width != self.width {
            return Err(invalid!("has {width} symbols, but the first row has {}", self.width));
        }
        if width == 0 || self.cells.len() + width > MOST_CELLS {
            return Err(invalid!("is out of bounds: a target has from 1 to {MOST_CELLS} cells"));
        }
        self.cells.extend(row.chars());
        (self.width, self.height) = (width, self.height + 1);
        Ok(())
    }
}
