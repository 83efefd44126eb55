//! A grid of tiles that is kept column by column, since it is cut and joined that way.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sheet {
    pub height: usize,
    pub cells: Vec<u8>,
}

impl Sheet {
    pub fn empty(height: usize) -> Self {
        Self { height, cells: Vec::new() }
    }

    pub fn from_fn(width: usize, height: usize, cell: impl Fn(usize, usize) -> u8) -> Self {
        let cells = (0..width * height).map(|at| cell(at / height, at % height)).collect();
        Self { height, cells }
    }

    pub fn width(&self) -> usize {
        self.cells.len() / self.height
    }

    pub fn at(&self, x: usize, y: usize) -> u8 {
        self.cells[x * self.height + y]
    }

    pub fn get(&self, x: i32, y: i32) -> Option<u8> {
        let is_inside = (x as usize) < self.width() && (y as usize) < self.height;
        is_inside.then(|| self.at(x as usize, y as usize))
    }

    pub fn column(&self, x: usize) -> &[u8] {
        self.columns(x, 1)
    }

    pub fn columns(&self, first: usize, count: usize) -> &[u8] {
        &self.cells[first * self.height..][..count * self.height]
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.height, self.width(), |x, y| self.at(y, x))
    }

    pub fn mirrored(&self) -> Self {
        Self { cells: self.cells.rchunks(self.height).flatten().copied().collect(), ..*self }
    }

    /// Row by row from the top, as a plan has them.
    pub fn by_rows(&self) -> Vec<u8> {
        self.transposed().cells
    }
}
