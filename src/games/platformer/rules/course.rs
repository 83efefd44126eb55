//! The fixed part of a level: its cells as the framework loads them, and where enemies come from.

use std::ops::RangeInclusive;

use super::body::Kind;
use crate::games::platformer::layout::{EMPTY, Layout};
use crate::games::platformer::legend;

/// The side of a cell, in pixels.
pub const CELL: f32 = 16.0;

/// A place in the grid, or outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub column: i32,
    pub row: i32,
}

impl Cell {
    /// The cell that holds a point.
    pub fn at(x: f32, y: f32) -> Self {
        Self { column: cell_of(x), row: cell_of(y) }
    }

    /// The point at this offset from the cell's top left corner.
    pub fn point(self, x: f32, y: f32) -> [f32; 2] {
        [self.column as f32 * CELL + x, self.row as f32 * CELL + y]
    }
}

/// Quirk: this rounds towards zero, so the 16 pixels before the grid belong to row or column 0.
pub(super) fn cell_of(coordinate: f32) -> i32 {
    (coordinate / CELL) as i32
}

/// A level ready to be played.
#[derive(Clone, Debug)]
pub struct Course {
    width: i32,
    height: i32,
    /// Column by column, because play looks at few columns at a time.
    tiles: Vec<Tile>,
    /// In the order of spawning: by column, then by row.
    sources: Vec<(i32, Source)>,
    /// Where each column's sources begin, and lastly where they end.
    first_sources: Vec<usize>,
    start: Cell,
    exit: Cell,
}

/// A cell that makes bodies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Home { kind: Kind, winged: bool },
    Muzzle,
}

/// A symbol, with what its neighbours make of it.
#[derive(Clone, Copy, Debug)]
struct Tile {
    symbol: u8,
    shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Plain,
    Muzzle,
    LeftHalf,
    Narrow,
}

const NOTHING: Tile = Tile { symbol: EMPTY, shape: Shape::Plain };

impl Course {
    pub fn new(layout: &Layout) -> Self {
        let (width, height) = (layout.width as i32, layout.height as i32);
        let mut course = Self {
            width,
            height,
            tiles: Vec::with_capacity(layout.cells.len()),
            sources: Vec::new(),
            first_sources: vec![0],
            start: find_marker(layout, b'M', 0),
            exit: find_marker(layout, b'F', width - 1),
        };

        let mut follows_left_half = vec![false; layout.height];
        for column in 0..width {
            for (row, follows_left_half) in (0..).zip(&mut follows_left_half) {
                let cell = Cell { column, row };
                let shape = shape_of(layout, cell, *follows_left_half);
                *follows_left_half = shape == Shape::LeftHalf;
                course.add_cell(layout, cell, shape);
            }
            course.first_sources.push(course.sources.len());
        }
        course
    }

    /// In cells.
    pub fn width(&self) -> i32 {
        self.width
    }

    /// In cells.
    pub fn height(&self) -> i32 {
        self.height
    }

    pub fn start(&self) -> Cell {
        self.start
    }

    pub fn exit(&self) -> Cell {
        self.exit
    }

    /// The rows of the exit column that the flagpole empties.
    pub fn flagpole_rows(&self) -> RangeInclusive<i32> {
        (self.exit.row - 11).max(1)..=self.exit.row.max(1)
    }

    /// A cell's symbol before play. Homes and markers are empty, as are the rows above and below
    /// the grid. The columns beside it are copies of the nearest.
    pub fn symbol(&self, cell: Cell) -> u8 {
        self.tile(cell).symbol
    }

    pub fn is_muzzle(&self, cell: Cell) -> bool {
        self.tile(cell).shape == Shape::Muzzle
    }

    /// Whether the cell is the left half of a pipe two cells wide.
    pub fn is_left_half(&self, cell: Cell) -> bool {
        self.tile(cell).shape == Shape::LeftHalf
    }

    /// Whether the cell is part of a pipe one cell wide.
    pub fn is_narrow(&self, cell: Cell) -> bool {
        self.tile(cell).shape == Shape::Narrow
    }

    /// The homes in a column, each with the enemy that it makes and whether that has wings.
    pub fn homes(&self, column: i32) -> impl Iterator<Item = (Cell, Kind, bool)> {
        self.sources(column).filter_map(|(cell, source)| match source {
            Source::Home { kind, winged } => Some((cell, kind, winged)),
            Source::Muzzle => None,
        })
    }

    /// The muzzles in a column.
    pub fn muzzles(&self, column: i32) -> impl Iterator<Item = Cell> {
        self.sources(column).filter_map(|(cell, source)| (source == Source::Muzzle).then_some(cell))
    }

    /// The same cells, with nothing in them that moves.
    pub fn without_enemies(&self) -> Self {
        let first_sources = vec![0; self.first_sources.len()];
        Self { tiles: self.tiles.clone(), sources: Vec::new(), first_sources, ..*self }
    }

    /// The x beyond which the level is won.
    pub fn finish_line(&self) -> f32 {
        self.exit.column as f32 * CELL
    }

    /// A column's sources from the top. Quirk: the copies of a muzzle outside the grid count.
    pub(super) fn sources(&self, column: i32) -> impl Iterator<Item = (Cell, Source)> {
        let nearest = self.nearest_column(column);
        let range = self.first_sources[nearest as usize]..self.first_sources[nearest as usize + 1];
        self.sources[range]
            .iter()
            .filter(move |(_, source)| column == nearest || *source == Source::Muzzle)
            .map(move |&(row, source)| (Cell { column, row }, source))
    }

    /// A number for each cell of the grid, shared by its copies outside.
    pub(super) fn index(&self, cell: Cell) -> Option<u32> {
        let index = || (self.nearest_column(cell.column) * self.height + cell.row) as u32;
        (0..self.height).contains(&cell.row).then(index)
    }

    /// The inverse of [`Self::index`].
    pub(super) fn cell(&self, index: u32) -> Cell {
        Cell { column: index as i32 / self.height, row: index as i32 % self.height }
    }

    fn nearest_column(&self, column: i32) -> i32 {
        column.min(self.width - 1).max(0)
    }

    fn tile(&self, cell: Cell) -> Tile {
        self.index(cell).map_or(NOTHING, |index| self.tiles[index as usize])
    }

    fn add_cell(&mut self, layout: &Layout, Cell { column, row }: Cell, shape: Shape) {
        let symbol = layout.get(column, row);
        let under_pipe = || is_pipe(layout.get(column, row - 1));
        let on_flagpole = column == self.exit.column && self.flagpole_rows().contains(&row);

        let source = match shape {
            Shape::Muzzle if !on_flagpole => Some(Source::Muzzle),
            Shape::LeftHalf if symbol == b'T' && !under_pipe() => {
                Some(Source::Home { kind: Kind::Flower, winged: false })
            }
            _ => enemy_home(symbol),
        };
        self.sources.extend(source.map(|source| (row, source)));

        // Quirk: the framework picks a tile for this stretch of pipe that blocks nothing.
        let is_hollow = shape == Shape::Narrow
            && matches!(layout.get(column - 1, row), b'<' | b'[')
            && under_pipe();
        let is_marker = matches!(symbol, b'M' | b'F') || legend::is_enemy(symbol);
        let is_empty = on_flagpole || is_hollow || is_marker;
        self.tiles.push(if is_empty { NOTHING } else { Tile { symbol, shape } });
    }
}

fn is_pipe(symbol: u8) -> bool {
    matches!(symbol, b't' | b'T')
}

fn shape_of(layout: &Layout, Cell { column, row }: Cell, follows_left_half: bool) -> Shape {
    let near = |right, down| layout.get(column + right, row + down);
    let at_edge = column == 0 || column as usize == layout.width - 1;
    match near(0, 0) {
        b'B' => Shape::Muzzle,
        b'*' if near(0, -1) != b'*' && near(0, -2) != b'*' => Shape::Muzzle,
        b'<' | b'[' => Shape::LeftHalf,
        b't' | b'T' if !at_edge && !is_pipe(near(-1, 0)) && !is_pipe(near(1, 0)) => Shape::Narrow,
        b't' | b'T' if !follows_left_half => Shape::LeftHalf,
        _ => Shape::Plain,
    }
}

fn enemy_home(symbol: u8) -> Option<Source> {
    let kind = match symbol {
        b'g' | b'E' | b'G' => Kind::Goomba,
        b'k' | b'K' => Kind::GreenKoopa,
        b'r' | b'R' => Kind::RedKoopa,
        b'y' | b'Y' => Kind::Spiky,
        _ => return None,
    };
    Some(Source::Home { kind, winged: matches!(symbol, b'G' | b'K' | b'R' | b'Y') })
}

/// The last such marker, or else the cell on top of the lowest floor in `column`.
fn find_marker(layout: &Layout, marker: u8, column: i32) -> Cell {
    if let Some(index) = layout.cells.iter().rposition(|&symbol| symbol == marker) {
        return Cell { column: (index % layout.width) as i32, row: (index / layout.width) as i32 };
    }
    // Quirk: the framework's list of floors leaves out three solid symbols.
    let is_floor = |row: &i32| {
        let symbol = layout.get(column, *row);
        legend::is_footing(symbol) && !matches!(symbol, b'L' | b'b' | b'*')
    };
    let mut from_floor = (0..layout.height as i32).rev().skip_while(|row| !is_floor(row));
    Cell { column, row: from_floor.find(|row| !is_floor(row)).unwrap_or(-1) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn course(text: &str) -> Course {
        Course::new(&Layout::parse(text).unwrap())
    }

    fn cell(column: i32, row: i32) -> Cell {
        Cell { column, row }
    }

    #[test]
    fn missing_markers_stand_on_the_lowest_floor_or_above_the_grid() {
        let course = course("X--\n---\n#--\nX-b\n---");
        assert_eq!((course.start(), course.exit()), (cell(0, 1), cell(2, -1)));
    }

    #[test]
    fn the_last_marker_counts() {
        assert_eq!(course("M-M\n-MF").start(), cell(1, 1));
    }

    #[test]
    fn the_flagpole_removes_blocks_and_muzzles_but_not_homes() {
        let course = course("-X\n-B\n-g\nMF\nXX");
        let symbols: Vec<u8> = (0..5).map(|row| course.symbol(cell(1, row))).collect();
        assert_eq!(symbols, b"X---X");
        let goomba = Source::Home { kind: Kind::Goomba, winged: false };
        assert_eq!(course.sources(1).collect::<Vec<_>>(), [(cell(1, 2), goomba)]);
    }

    #[test]
    fn only_the_top_left_of_a_wide_pipe_holds_a_flower() {
        let course = course("-TTT-T--\n-TTT-T-F");
        let homes = (0..8).flat_map(|column| course.homes(column)).map(|(home, ..)| home);
        assert_eq!(homes.collect::<Vec<_>>(), [cell(1, 0), cell(3, 0)]);
        assert!(course.is_narrow(cell(5, 0)));
    }

    #[test]
    fn a_narrow_shaft_after_a_left_piece_is_hollow() {
        let course = course("-t--\n[t-F");
        assert_eq!((course.symbol(cell(1, 0)), course.symbol(cell(1, 1))), (b't', EMPTY));
    }

    #[test]
    fn outside_columns_copy_muzzles_but_not_homes() {
        let course = course("*-\n*-\ng-\n*F");
        assert_eq!(course.sources(-1).collect::<Vec<_>>(), [(cell(-1, 0), Source::Muzzle)]);
    }
}
