//! The grid that agents draw on. Rows count from the top; cells outside it are blank for good.

use std::ops::Range;

use super::tile_set::TileSet;

pub struct Canvas<'a> {
    pub tiles: &'a TileSet,
    pub width: i32,
    pub height: i32,
    /// Rows from one floor to the next, for the action `floor`.
    pub storey: i32,
    /// 1 across or down moves the lines that rooms and corridors keep to from odd to even.
    pub lattice: [i32; 2],
    blank: u8,
    cells: Vec<u8>,
    /// Cells of finished structures, which later agents leave alone.
    locked: Vec<bool>,
    locked_columns: Vec<bool>,
    /// While a drawing is recorded: the cells painted since it was last emptied, with their codes.
    pub(super) journal: Option<Vec<(usize, u8)>>,
}

/// A rectangle of cells.
#[derive(Clone, Debug)]
pub struct Area {
    pub columns: Range<i32>,
    pub rows: Range<i32>,
}

impl Area {
    pub fn around(x: i32, y: i32, width: i32, height: i32) -> Self {
        let (left, top) = (x - width / 2, y - height / 2);
        Self { columns: left..left + width, rows: top..top + height }
    }

    /// A patch of a plan of this size, in percent.
    #[cfg(feature = "cli")]
    pub fn in_percent(patch: &crate::model::plan::Patch, size: crate::model::plan::Size) -> Self {
        let shares = |cells: &Range<usize>, side: u32| {
            100 * cells.start as i32 / side as i32..100 * cells.end as i32 / side as i32
        };
        Self { columns: shares(&patch.columns, size.width), rows: shares(&patch.rows, size.height) }
    }

    pub fn grown(&self, by: i32) -> Self {
        let grown = |range: &Range<i32>| range.start - by..range.end + by;
        Self { columns: grown(&self.columns), rows: grown(&self.rows) }
    }

    pub fn cells(&self) -> impl Iterator<Item = (i32, i32)> + use<> {
        let columns = self.columns.clone();
        self.rows.clone().flat_map(move |y| columns.clone().map(move |x| (x, y)))
    }
}

impl<'a> Canvas<'a> {
    pub fn new(tiles: &'a TileSet, width: i32, height: i32) -> Self {
        let (blank, area) = (tiles.blank().code, (width * height) as usize);
        Self {
            tiles,
            width,
            height,
            storey: 4,
            lattice: [0; 2],
            blank,
            cells: vec![blank; area],
            locked: vec![false; area],
            locked_columns: vec![false; width as usize],
            journal: None,
        }
    }

    pub fn blank(&self) -> u8 {
        self.blank
    }

    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.cells.chunks(self.width as usize)
    }

    pub fn fill_rows(&mut self, rows: Range<i32>, code: u8) {
        self.cells[(rows.start * self.width) as usize..(rows.end * self.width) as usize].fill(code);
    }

    pub fn contains(&self, x: i32, y: i32) -> bool {
        (x as u32) < self.width as u32 && (y as u32) < self.height as u32
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        self.contains(x, y).then(|| (y * self.width + x) as usize)
    }

    pub fn get(&self, x: i32, y: i32) -> u8 {
        self.index(x, y).map_or(self.blank, |index| self.cells[index])
    }

    pub fn is_footing(&self, x: i32, y: i32) -> bool {
        self.tiles.is_footing(self.get(x, y))
    }

    /// The parts of an area's rows that are on the canvas.
    fn slices(&self, area: &Area) -> impl Iterator<Item = &[u8]> {
        let clip = |range: &Range<i32>, length: i32| {
            range.start.clamp(0, length)..range.end.clamp(0, length)
        };
        let Range { start, end } = clip(&area.columns, self.width);
        clip(&area.rows, self.height).map(move |y| {
            &self.cells
                [(y * self.width + start) as usize..(y * self.width + end.max(start)) as usize]
        })
    }

    /// Whether an area lies on the canvas and is full of one tile.
    pub fn is_all(&self, area: &Area, code: u8) -> bool {
        let Area { columns, rows } = area;
        self.contains(columns.start, rows.start)
            && self.contains(columns.end - 1, rows.end - 1)
            && self.slices(area).all(|row| row.iter().fold(true, |all, &cell| all & (cell == code)))
    }

    pub fn has_any(&self, area: &Area, code: u8) -> bool {
        self.slices(area).any(|row| row.contains(&code))
    }

    /// Draws a tile where layers and locks allow, and counts 1 if that changed the cell.
    pub fn paint(&mut self, x: i32, y: i32, code: u8) -> i32 {
        let Some(index) = self.index(x, y) else { return 0 };
        let old = self.cells[index];
        let covers = code == self.blank || self.tiles.layer(code) >= self.tiles.layer(old);
        if old == code || !covers || self.locked[index] {
            return 0;
        }
        self.cells[index] = code;
        if let Some(journal) = &mut self.journal {
            journal.push((index, code));
        }
        1
    }

    pub fn paint_area(&mut self, area: &Area, code: u8) -> i32 {
        area.cells().map(|(x, y)| self.paint(x, y, code)).sum()
    }

    pub fn lock(&mut self, area: &Area) {
        for (x, y) in area.cells() {
            if let Some(index) = self.index(x, y) {
                self.locked[index] = true;
                self.locked_columns[x as usize] = true;
            }
        }
    }

    /// Whether any of these columns holds a finished structure.
    pub fn has_locks(&self, columns: Range<i32>) -> bool {
        columns.into_iter().any(|x| self.locked_columns.get(x as usize) == Some(&true))
    }

    /// The top row of the pile that rests on the bottom edge; the height, where there is a pit.
    pub fn ground(&self, x: i32) -> i32 {
        self.top_of_pile(x, self.height)
    }

    /// The top row of the lowest thing to stand on in a column. A roof is no such thing.
    pub fn surface(&self, x: i32) -> Option<i32> {
        let lowest = (0..self.height).rfind(|&y| self.is_footing(x, y))?;
        Some(self.top_of_pile(x, lowest)).filter(|&row| row > 0)
    }

    fn top_of_pile(&self, x: i32, mut row: i32) -> i32 {
        while self.is_footing(x, row - 1) {
            row -= 1;
        }
        row
    }
}

#[cfg(test)]
impl<'a> Canvas<'a> {
    pub fn parse(tiles: &'a TileSet, rows: &[&str]) -> Self {
        let mut canvas = Self::new(tiles, rows[0].len() as i32, rows.len() as i32);
        canvas.cells = rows.concat().into_bytes();
        canvas
    }

    pub fn lines(&self) -> Vec<String> {
        self.rows().map(|row| String::from_utf8_lossy(row).into_owned()).collect()
    }
}
