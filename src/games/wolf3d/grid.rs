//! The 64×64 cells of a map.

use std::fmt;
use std::ops::{Index, IndexMut};

pub const SIDE: usize = 64;
pub const CELLS: usize = SIDE * SIDE;
const LAST: i32 = SIDE as i32 - 1;

/// Cells are ordered row by row from the north-west corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(u16);

impl Cell {
    /// The cell at a column and a row, if that is on the map.
    pub fn at(x: i32, y: i32) -> Option<Self> {
        ((0..=LAST).contains(&x) && (0..=LAST).contains(&y)).then(|| Self::nearest(x, y))
    }

    pub fn nearest(x: i32, y: i32) -> Self {
        Self((y.clamp(0, LAST) * SIDE as i32 + x.clamp(0, LAST)) as u16)
    }

    pub fn holding([x, y]: [f32; 2]) -> Self {
        Self::nearest(x as i32, y as i32)
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..CELLS as u16).map(Self)
    }

    pub fn x(self) -> i32 {
        i32::from(self.0) % SIDE as i32
    }

    pub fn y(self) -> i32 {
        i32::from(self.0) / SIDE as i32
    }

    pub fn centre(self) -> [f32; 2] {
        [self.x() as f32 + 0.5, self.y() as f32 + 0.5]
    }

    pub fn is_border(self) -> bool {
        self.x() == 0 || self.x() == LAST || self.y() == 0 || self.y() == LAST
    }

    /// The next cell. A step off the map lands on the opposite border, so where the border is
    /// solid no caller need think about edges.
    pub fn step(self, direction: Direction) -> Self {
        let [x, y] = direction.delta();
        self.wrapped(x, y)
    }

    fn wrapped(self, x: i32, y: i32) -> Self {
        Self((i32::from(self.0) + y * SIDE as i32 + x) as u16 % CELLS as u16)
    }

    /// The cell so far ahead and so far to the left, if that is on the map.
    pub fn offset(self, facing: Direction, ahead: i32, left: i32) -> Option<Self> {
        let [x, y] = facing.delta();
        Self::at(self.x() + x * ahead + y * left, self.y() + y * ahead - x * left)
    }

    /// The four cells that share an edge, wrapping as [`Cell::step`] does.
    pub fn beside(self) -> [Self; 4] {
        Direction::ALL.map(|direction| self.step(direction))
    }

    /// The eight cells around, anticlockwise from the east, wrapping as [`Cell::step`] does.
    pub fn around(self) -> [Self; 8] {
        [(1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1)]
            .map(|(x, y)| self.wrapped(x, y))
    }

    /// The greater of the distances along the two axes, which is how the engine measures.
    pub fn distance(self, other: Self) -> i32 {
        (self.x() - other.x()).abs().max((self.y() - other.y()).abs())
    }

    /// Where the cell goes under one of the square's eight symmetries; 0 leaves it in place.
    pub fn mirrored(self, symmetry: usize) -> Self {
        let x = if symmetry & 1 == 0 { self.x() } else { LAST - self.x() };
        let y = if symmetry & 2 == 0 { self.y() } else { LAST - self.y() };
        if symmetry & 4 == 0 { Self::nearest(x, y) } else { Self::nearest(y, x) }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})", self.x(), self.y())
    }
}

/// In the order of the engine's enemy codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    East,
    North,
    West,
    South,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::East, Self::North, Self::West, Self::South];
    /// One direction along each axis.
    pub const AXES: [Self; 2] = [Self::East, Self::South];

    pub fn delta(self) -> [i32; 2] {
        [[1, 0], [0, -1], [-1, 0], [0, 1]][self as usize]
    }

    pub fn left(self) -> Self {
        Self::ALL[(self as usize + 1) % 4]
    }

    pub fn opposite(self) -> Self {
        self.left().left()
    }

    pub fn right(self) -> Self {
        self.opposite().left()
    }

    pub fn is_east_or_west(self) -> bool {
        matches!(self, Self::East | Self::West)
    }
}

/// A value for each cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid<T>(Box<[T; CELLS]>);

impl<T: Copy> Grid<T> {
    pub fn filled(value: T) -> Self {
        Self(Box::new([value; CELLS]))
    }

    pub fn from_fn(mut value: impl FnMut(Cell) -> T) -> Self {
        Self(Box::new(std::array::from_fn(|index| value(Cell(index as u16)))))
    }

    /// `None` unless there is exactly one value for each cell.
    pub fn from_values(values: Vec<T>) -> Option<Self> {
        values.into_boxed_slice().try_into().ok().map(Self)
    }

    pub fn values(&self) -> &[T] {
        &*self.0
    }

    pub fn map<U: Copy>(&self, convert: impl Fn(T) -> U) -> Grid<U> {
        Grid::from_fn(|cell| convert(self[cell]))
    }

    pub fn cells_where(&self, test: impl Fn(T) -> bool) -> impl Iterator<Item = Cell> {
        Cell::all().filter(move |&cell| test(self[cell]))
    }

    pub fn count(&self, test: impl Fn(T) -> bool) -> usize {
        self.0.iter().filter(|&&value| test(value)).count()
    }

    pub fn mirrored(&self, symmetry: usize) -> Self {
        Self::from_fn(|cell| self[cell.mirrored(symmetry)])
    }
}

impl<T> Index<Cell> for Grid<T> {
    type Output = T;

    fn index(&self, cell: Cell) -> &T {
        // The remainder changes nothing, but spares the bounds check.
        &self.0[usize::from(cell.0) % CELLS]
    }
}

impl<T> IndexMut<Cell> for Grid<T> {
    fn index_mut(&mut self, cell: Cell) -> &mut T {
        &mut self.0[usize::from(cell.0) % CELLS]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn left_of_north_is_west() {
        let cell = Cell::nearest(10, 10);
        assert_eq!(Direction::North.left(), Direction::West);
        assert_eq!(cell.offset(Direction::North, 2, 1), Cell::at(9, 8));
        assert_eq!(cell.offset(Direction::West, 11, 0), None);
    }

    #[test]
    fn a_step_off_the_map_lands_on_the_border() {
        for cell in Cell::all().filter(|cell| cell.is_border()) {
            let mut wrapped = cell.around().into_iter().filter(|next| next.distance(cell) > 1);
            assert!(wrapped.all(Cell::is_border), "{cell}");
        }
    }
}
