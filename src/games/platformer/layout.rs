//! A level as the Mario AI Framework spells it: a grid of symbols.

use serde::{Deserialize, Serialize};

use super::legend;
use crate::kit::error::{Result, invalid};

pub const EMPTY: u8 = b'-';

const MOST_COLUMNS: usize = 10_000;
const MOST_ROWS: usize = 256;

/// At least one cell, and only symbols of the legend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    pub width: usize,
    pub height: usize,
    /// Row by row from the top.
    pub cells: Vec<u8>,
}

/// The look of a level in the studio and in pictures. It changes nothing in play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scenery {
    #[default]
    Meadow,
    Desert,
    Snow,
    Cavern,
    Dusk,
}

impl Scenery {
    pub const ALL: [Self; 5] = [Self::Meadow, Self::Desert, Self::Snow, Self::Cavern, Self::Dusk];
}

/// The legend's symbol for a character of the framework's.
pub fn symbol_of(character: char) -> Option<u8> {
    // The framework has two spellings of this block, and painted targets need `?`.
    let character = if character == '?' { '@' } else { character };
    u8::try_from(character).ok().filter(|&symbol| legend::index_of(symbol).is_some())
}

impl Layout {
    /// Reads the framework's symbols. Short rows are filled with empty cells; blank lines before and after
    /// the level, and spaces after a row, are dropped.
    pub fn parse(text: &str) -> Result<Self> {
        let lines = text.trim_end().lines().map(str::trim_end).zip(1..);
        let rows: Vec<(&str, usize)> =
            lines.skip_while(|(row, _)| row.is_empty()).take(MOST_ROWS + 1).collect();
        let width = rows.iter().map(|(row, _)| row.chars().count()).max().unwrap_or(0);
        Self::check_size(width, rows.len())?;

        let mut cells = vec![EMPTY; width * rows.len()];
        for ((row, line), cells) in rows.iter().zip(cells.chunks_mut(width)) {
            for ((symbol, cell), column) in row.chars().zip(cells).zip(1..) {
                *cell = symbol_of(symbol).ok_or_else(|| {
                    invalid!("line {line}, column {column}: {symbol:?} is not a level symbol")
                })?;
            }
        }
        Ok(Self { width, height: rows.len(), cells })
    }

    pub fn check_size(width: usize, height: usize) -> Result<()> {
        if width == 0 {
            return Err(invalid!("there is no level here: the text is empty"));
        }
        if width > MOST_COLUMNS || height > MOST_ROWS {
            return Err(invalid!(
                "a level can have at most {MOST_COLUMNS} columns and {MOST_ROWS} rows"
            ));
        }
        Ok(())
    }

    pub fn to_text(&self) -> String {
        let lines = self.cells.chunks(self.width).flat_map(|row| row.iter().chain(b"\n"));
        lines.map(|&symbol| char::from(symbol)).collect()
    }

    /// The symbol in a cell; empty outside the grid.
    pub fn get(&self, column: i32, row: i32) -> u8 {
        let (column, row) = (column as usize, row as usize);
        if column < self.width && row < self.height {
            self.cells[row * self.width + column]
        } else {
            EMPTY
        }
    }

    /// Changes a cell, unless it is outside the grid.
    pub fn set(&mut self, column: i32, row: i32, symbol: u8) {
        let (column, row) = (column as usize, row as usize);
        if column < self.width && row < self.height {
            self.cells[row * self.width + column] = symbol;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ragged_rows_are_filled_and_blank_lines_dropped() {
        let layout = Layout::parse("\n-?\n\nXXXX  \n\n\n").unwrap();
        assert_eq!(layout.to_text(), "-@--\n----\nXXXX\n");
    }

    #[test]
    fn an_unknown_symbol_gets_its_line_and_column() {
        let error = Layout::parse("\n----\n--é-\n").unwrap_err();
        assert_eq!(error.to_string(), "line 3, column 3: 'é' is not a level symbol");
    }

    #[test]
    fn empty_and_huge_levels_are_refused() {
        assert!(Layout::parse(" \n").is_err());
        assert!(Layout::parse(&"-\n".repeat(MOST_ROWS + 1)).is_err());
        assert!(Layout::parse(&"-".repeat(MOST_COLUMNS + 1)).is_err());
    }
}
