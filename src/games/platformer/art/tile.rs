//! Which tile shows each cell of a level, given its neighbours.

use super::ground::{self, OpenSides};
use crate::games::platformer::layout::EMPTY;
use crate::games::platformer::rules::{Cell, Course};
use crate::kit::pixels::{Frame, SpriteSheet};
use crate::kit::random::branch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    Empty,
    Ground(OpenSides),
    Stone,
    Spent,
    Brick,
    Prize,
    Hidden,
    Coin,
    Platform(Ends),
    Trellis(Ends),
    PipeTop(PipePart),
    PipeShaft(PipePart),
    Muzzle,
    CannonBase { under_muzzle: bool },
    Decoration,
}

/// Whether a run of cells ends at this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
    left: bool,
    right: bool,
}

/// In the order of the sprites' frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PipePart {
    Left,
    Right,
    Narrow,
}

impl Tile {
    /// What shows in front of the creatures, in a cell that now holds `symbol`.
    pub fn in_front(course: &Course, cell: Cell, symbol: u8) -> Self {
        let at = |right, down| near(course, cell, right, down);
        let part = || match (course.is_narrow(cell), course.is_left_half(cell)) {
            (true, _) => PipePart::Narrow,
            (false, true) => PipePart::Left,
            (false, false) => PipePart::Right,
        };
        match symbol {
            b'X' => Self::Ground(OpenSides {
                top: at(0, -1) != b'X',
                bottom: at(0, 1) != b'X',
                left: at(-1, 0) != b'X',
                right: at(1, 0) != b'X',
            }),
            b'#' => Self::Stone,
            b'D' => Self::Spent,
            b'S' | b'C' | b'U' | b'L' => Self::Brick,
            b'Q' | b'!' | b'@' => Self::Prize,
            b'1' | b'2' => Self::Hidden,
            b'o' => Self::Coin,
            b'%' => Self::Platform(Ends { left: at(-1, 0) != b'%', right: at(1, 0) != b'%' }),
            b't' | b'T' if matches!(at(0, -1), b't' | b'T') => Self::PipeShaft(part()),
            b't' | b'T' | b'<' | b'>' => Self::PipeTop(part()),
            b'[' | b']' => Self::PipeShaft(part()),
            b'*' | b'B' if course.is_muzzle(cell) => Self::Muzzle,
            b'*' | b'b' => Self::CannonBase {
                under_muzzle: course.is_muzzle(Cell { row: cell.row - 1, ..cell }),
            },
            _ => Self::Empty,
        }
    }

    /// The trellis or decoration that shows behind the creatures.
    pub fn behind(course: &Course, cell: Cell) -> Self {
        let trellis = |right| has_trellis(course, Cell { column: cell.column + right, ..cell });
        if trellis(0) {
            return Self::Trellis(Ends { left: !trellis(-1), right: !trellis(1) });
        }
        let is_bare = course.symbol(cell) == EMPTY
            && near(course, cell, 0, 1) == b'X'
            && ![course.start(), course.exit()].contains(&cell);
        if is_bare && luck(cell) % 256 < 72 { Self::Decoration } else { Self::Empty }
    }

    /// How the tile looks in this cell. `beat` counts the steps of animations.
    pub fn frame(self, sheet: &SpriteSheet, cell: Cell, beat: usize) -> Option<Frame> {
        let variant = || luck(cell) >> 8;
        let ends = |ends: Ends| usize::from(ends.left) + 2 * usize::from(ends.right);
        let (name, number) = match self {
            Self::Empty => return None,
            Self::Ground(open) => return Some(ground::frame(sheet, open, variant())),
            Self::Stone => ("stone", (variant() % 8).saturating_sub(5)),
            Self::Spent => ("spent", 0),
            Self::Brick => ("brick", 0),
            Self::Prize => ("prize", (beat % 16).saturating_sub(12)),
            Self::Hidden => ("hidden", 0),
            Self::Coin => ("coin", (beat % 6).saturating_sub(2)),
            Self::Platform(its_ends) => ("platform", ends(its_ends)),
            Self::Trellis(its_ends) => ("trellis", ends(its_ends)),
            Self::PipeTop(part) => ("pipe-top", part as usize),
            Self::PipeShaft(part) => ("pipe-shaft", part as usize),
            Self::Muzzle => ("cannon-muzzle", 0),
            Self::CannonBase { under_muzzle } => ("cannon-base", usize::from(!under_muzzle)),
            Self::Decoration => ("decoration", variant()),
        };
        Some(sheet.frame(name, number))
    }
}

/// A neighbour's symbol. The level seems to go on past its bottom, which thus gets no edge.
fn near(course: &Course, cell: Cell, right: i32, down: i32) -> u8 {
    let row = (cell.row + down).min(course.height() - 1);
    course.symbol(Cell { column: cell.column + right, row })
}

/// A trellis runs on behind its platform, and behind a coin or creature in its midst.
fn has_trellis(course: &Course, cell: Cell) -> bool {
    let is_trellis = |down| near(course, cell, 0, down) == b'|';
    match course.symbol(cell) {
        b'|' => true,
        b'X' => false,
        b'%' => is_trellis(1) || is_trellis(-1),
        EMPTY => is_trellis(-1) && course.homes(cell.column).any(|(home, ..)| home == cell),
        _ => is_trellis(-1),
    }
}

/// Bits that are always the same for a cell, to vary its looks.
fn luck(cell: Cell) -> usize {
    branch(cell.column as u64, cell.row as u64) as u32 as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::platformer::layout::Layout;

    fn tile(text: &str, column: i32, row: i32) -> Tile {
        let (course, cell) = (Course::new(&Layout::parse(text).unwrap()), Cell { column, row });
        Tile::in_front(&course, cell, course.symbol(cell))
    }

    #[test]
    fn pipes_pair_up_from_the_left() {
        use PipePart::*;
        let row = |row| [1, 2, 3, 4, 6].map(|column| tile("-TTTT-T--\n-TTTT-T-F", column, row));
        let parts = [Left, Right, Left, Right, Narrow];
        assert_eq!([row(0), row(1)], [parts.map(Tile::PipeTop), parts.map(Tile::PipeShaft)]);
    }

    #[test]
    fn a_cannon_has_one_muzzle() {
        let tiles = [0, 1, 2].map(|row| tile("-*--\n-*--\n-*--\nXXXX", 1, row));
        let base = |under_muzzle| Tile::CannonBase { under_muzzle };
        assert_eq!(tiles, [Tile::Muzzle, base(true), base(false)]);
    }

    #[test]
    fn ground_has_no_edge_where_the_level_ends() {
        let open = OpenSides { top: true, bottom: false, left: false, right: true };
        assert_eq!(tile("---\n---\nX-X", 0, 2), Tile::Ground(open));
    }

    #[test]
    fn coins_and_creatures_leave_no_hole_in_a_trellis() {
        let course = Course::new(&Layout::parse("%%%-\n|||-\nog-F").unwrap());
        let trellis = [0, 1, 2].map(|column| has_trellis(&course, Cell { column, row: 2 }));
        assert_eq!(trellis, [true, true, false]);
    }
}
