//! Which tile shows each cell of a level, given its neighbours.

use super::ground::{self, OpenSides};
use super::{CELL, Stamp};
use crate::games::platformer::layout::{EMPTY, Layout};
use crate::games::platformer::legend;
use crate::pixels::{Frame, Sheet};
use crate::random::branch;

/// The still part of a level: everything but its creatures.
pub struct Scene {
    pub width: i32,
    pub height: i32,
    /// Column and row.
    pub start: [i32; 2],
    pub exit: [i32; 2],
    /// The cells where a snapper lives: the top left of its pipe.
    pub snapper_homes: Vec<[i32; 2]>,
    /// Row by row: what is behind the creatures, and what is in front of them.
    cells: Vec<(Tile, Tile)>,
}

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

impl Scene {
    pub fn new(layout: &Layout) -> Self {
        let (width, height) = (layout.width as i32, layout.height as i32);
        let (start, exit) = (marker(layout, b'M', 0), marker(layout, b'F', width - 1));
        let mut scene =
            Self { width, height, start, exit, snapper_homes: Vec::new(), cells: Vec::new() };

        let mut cleared = layout.clone();
        for row in scene.pole_top()..=exit[1].max(1) {
            cleared.set(exit[0], row, EMPTY);
        }
        scene.cells.reserve(layout.cells.len());
        for row in 0..height {
            let mut follows_left_half = false;
            for column in 0..width {
                // Pipes are paired before the flagpole cuts through them, as in the rules.
                let part = Around { layout, column, row }.pipe_part(follows_left_half);
                follows_left_half = part == Some(PipePart::Left);
                let is_top = !matches!(layout.get(column, row - 1), b't' | b'T');
                if follows_left_half && is_top && layout.get(column, row) == b'T' {
                    scene.snapper_homes.push([column, row]);
                }

                let around = Around { layout: &cleared, column, row };
                let is_marked = [start, exit].contains(&[column, row]);
                scene.cells.push((around.behind(is_marked), around.in_front(part)));
            }
        }
        scene
    }

    /// The trellis or decoration of a cell. Creatures pass in front of it.
    pub fn behind(&self, column: i32, row: i32) -> Tile {
        self.index(column, row).map_or(Tile::Empty, |index| self.cells[index].0)
    }

    pub fn tile(&self, column: i32, row: i32) -> Tile {
        self.index(column, row).map_or(Tile::Empty, |index| self.cells[index].1)
    }

    /// The signpost at the start, the flagpole, and the flag, `raised` from 0 to 1.
    pub fn markers(&self, sheet: &Sheet, raised: f32, beat: usize) -> Vec<Stamp> {
        let mut stamps = Vec::new();
        // Beside the hero if there is room, where both can be seen.
        let [column, row] = self.start;
        let has_room = |&column: &i32| {
            self.tile(column, row) == Tile::Empty && self.tile(column, row + 1).is_footing()
        };
        if let Some(column) = [column - 1, column + 1, column].into_iter().find(has_room) {
            stamps.push(Stamp::in_cell(sheet.frame("start", 0), column, row));
        }

        let [column, foot] = [self.exit[0], self.pole_foot()];
        let top = self.pole_top().min(foot - 1);
        let (highest, lowest) = (top * CELL + 9, (top * CELL + 9).max(foot * CELL - 30));
        let y = lowest as f32 + (highest - lowest) as f32 * raised;
        // It flies to the left, since the pole often stands in the last column.
        let corner = [(column * CELL - 12) as f32, y];
        stamps.push(Stamp { frame: sheet.frame("flag", beat), corner, mirrored: true });
        stamps.extend((top..=foot).map(|row| {
            let name = match row {
                _ if row == top => "pole-top",
                _ if row == foot => "pole-foot",
                _ => "pole",
            };
            Stamp::in_cell(sheet.frame(name, 0), column, row)
        }));
        stamps
    }

    fn pole_top(&self) -> i32 {
        (self.exit[1] - 11).max(1)
    }

    /// An exit in the air has its pole drawn on down to whatever can carry it.
    fn pole_foot(&self) -> i32 {
        let [column, row] = self.exit;
        let lowest = self.height - 1;
        (row.max(1)..lowest).find(|row| self.tile(column, row + 1).is_footing()).unwrap_or(lowest)
    }

    fn index(&self, column: i32, row: i32) -> Option<usize> {
        let is_inside = (0..self.width).contains(&column) && (0..self.height).contains(&row);
        is_inside.then(|| (row * self.width + column) as usize)
    }
}

impl Tile {
    /// How the tile looks in this cell. `beat` counts the steps of animations.
    pub fn frame(self, sheet: &Sheet, column: i32, row: i32, beat: usize) -> Option<Frame> {
        let variant = || luck(column, row) >> 8;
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

    /// Whether a body can stand on it.
    pub fn is_footing(self) -> bool {
        !matches!(
            self,
            Self::Empty | Self::Hidden | Self::Coin | Self::Trellis(_) | Self::Decoration
        )
    }
}

/// A cell and its neighbours.
struct Around<'a> {
    layout: &'a Layout,
    column: i32,
    row: i32,
}

impl Around<'_> {
    /// The level seems to go on past its sides and its bottom, so that those get no edges.
    fn at(&self, right: i32, down: i32) -> u8 {
        let column = (self.column + right).clamp(0, self.layout.width as i32 - 1);
        self.layout.get(column, (self.row + down).min(self.layout.height as i32 - 1))
    }

    fn pipe_part(&self, follows_left_half: bool) -> Option<PipePart> {
        let is_pipe = |right| matches!(self.at(right, 0), b't' | b'T');
        match self.at(0, 0) {
            b'<' | b'[' => Some(PipePart::Left),
            b'>' | b']' => Some(PipePart::Right),
            b't' | b'T' if !is_pipe(-1) && !is_pipe(1) => Some(PipePart::Narrow),
            b't' | b'T' if follows_left_half => Some(PipePart::Right),
            b't' | b'T' => Some(PipePart::Left),
            _ => None,
        }
    }

    fn in_front(&self, pipe_part: Option<PipePart>) -> Tile {
        let is_muzzle = |down: i32| match self.at(0, down) {
            b'*' => self.at(0, down - 1) != b'*' && self.at(0, down - 2) != b'*',
            symbol => symbol == b'B',
        };
        let part = pipe_part.unwrap_or(PipePart::Narrow);
        match self.at(0, 0) {
            b'X' => Tile::Ground(OpenSides {
                top: self.at(0, -1) != b'X',
                bottom: self.at(0, 1) != b'X',
                left: self.at(-1, 0) != b'X',
                right: self.at(1, 0) != b'X',
            }),
            b'#' => Tile::Stone,
            b'D' => Tile::Spent,
            b'S' | b'C' | b'U' | b'L' => Tile::Brick,
            b'Q' | b'!' | b'@' | b'?' => Tile::Prize,
            b'1' | b'2' => Tile::Hidden,
            b'o' => Tile::Coin,
            b'%' => {
                Tile::Platform(Ends { left: self.at(-1, 0) != b'%', right: self.at(1, 0) != b'%' })
            }
            b't' | b'T' if matches!(self.at(0, -1), b't' | b'T') => Tile::PipeShaft(part),
            b't' | b'T' | b'<' | b'>' => Tile::PipeTop(part),
            b'[' | b']' => Tile::PipeShaft(part),
            b'*' | b'B' if is_muzzle(0) => Tile::Muzzle,
            b'*' | b'b' => Tile::CannonBase { under_muzzle: is_muzzle(-1) },
            _ => Tile::Empty,
        }
    }

    fn behind(&self, is_marked: bool) -> Tile {
        if self.has_trellis(0) {
            return Tile::Trellis(Ends {
                left: !self.has_trellis(-1),
                right: !self.has_trellis(1),
            });
        }
        let is_bare = self.at(0, 0) == EMPTY && self.at(0, 1) == b'X' && !is_marked;
        if is_bare && luck(self.column, self.row) % 256 < 72 {
            Tile::Decoration
        } else {
            Tile::Empty
        }
    }

    /// A trellis runs on behind its platform, and behind a coin or creature in its midst.
    fn has_trellis(&self, right: i32) -> bool {
        match self.at(right, 0) {
            b'|' => true,
            EMPTY | b'X' => false,
            b'%' => [self.at(right, 1), self.at(right, -1)].contains(&b'|'),
            _ => self.at(right, -1) == b'|',
        }
    }
}

/// Bits that are always the same for a cell, to vary its looks.
fn luck(column: i32, row: i32) -> usize {
    branch(column as u64, row as u64) as u32 as usize
}

fn marker(layout: &Layout, symbol: u8, column: i32) -> [i32; 2] {
    if let Some(index) = layout.cells.iter().rposition(|&cell| cell == symbol) {
        return [(index % layout.width) as i32, (index / layout.width) as i32];
    }
    let is_floor = |row: &i32| legend::is_footing(layout.get(column, *row));
    let rows = (0..layout.height as i32).rev();
    [column, rows.skip_while(|row| !is_floor(row)).find(|row| !is_floor(row)).unwrap_or(-1)]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scene(text: &str) -> Scene {
        Scene::new(&Layout::parse(text).unwrap())
    }

    #[test]
    fn pipes_pair_up_from_the_left_and_only_wide_ones_hold_snappers() {
        use PipePart::*;
        let scene = scene("-TTTT-T--\n-TTTT-T--\nXXXXXXXXX");
        let parts = [Left, Right, Left, Right, Narrow];
        let columns = [1, 2, 3, 4, 6];
        assert_eq!(columns.map(|column| scene.tile(column, 0)), parts.map(Tile::PipeTop));
        assert_eq!(columns.map(|column| scene.tile(column, 1)), parts.map(Tile::PipeShaft));
        assert_eq!(scene.snapper_homes, [[1, 0], [3, 0]]);
    }

    #[test]
    fn a_cannon_has_one_muzzle() {
        let scene = scene("-*--\n-*--\n-*--\nXXXX");
        let base = |under_muzzle| Tile::CannonBase { under_muzzle };
        assert_eq!(
            [0, 1, 2].map(|row| scene.tile(1, row)),
            [Tile::Muzzle, base(true), base(false)]
        );
    }

    #[test]
    fn ground_has_no_edge_where_the_level_ends() {
        let open = OpenSides { top: true, bottom: false, left: false, right: true };
        assert_eq!(scene("---\n---\nX-X").tile(0, 2), Tile::Ground(open));
    }

    #[test]
    fn the_flagpole_clears_its_column() {
        let scene = scene("--S-\n--S-\nM-F-\nXXXX");
        assert_eq!([scene.tile(2, 0), scene.tile(2, 1)], [Tile::Brick, Tile::Empty]);
    }
}
