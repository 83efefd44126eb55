//! Moving a body through the cells, one axis at a time.

use std::ops::Neg;

use super::course::{CELL, Cell, cell_of};
use super::terrain::{Probe, Terrain};

/// Of everything that moves through cells.
pub const HALF_WIDTH: f32 = 4.0;
/// Longer moves are cut up, so that nothing passes through a cell.
const LONGEST_PIECE: f32 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Facing {
    Left = -1,
    /// Only a shell at rest faces neither way.
    Neither = 0,
    Right = 1,
}

impl Facing {
    /// −1, 0 or 1.
    pub fn sign(self) -> f32 {
        f32::from(self as i8)
    }
}

impl Neg for Facing {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Neither => Self::Neither,
            Self::Right => Self::Left,
        }
    }
}

/// What the hero and the other bodies have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Frame {
    /// The middle.
    pub x: f32,
    /// The lowest pixel.
    pub y: f32,
    pub vx: f32,
    pub vy: f32,
    pub height: f32,
    pub facing: Facing,
    pub grounded: bool,
}

/// The cells that ended a sideways move, from the top. The same cell may appear more than once.
pub(super) type Wall = [Option<Cell>; 3];

/// What ended a vertical move.
pub(super) enum Stop {
    Ceiling(Cell),
    Floor,
}

impl Frame {
    pub fn new([x, y]: [f32; 2], height: f32, facing: Facing) -> Self {
        Self { x, y, vx: 0.0, vy: 0.0, height, facing, grounded: false }
    }

    /// Moves by `vx`. If a wall is returned, the caller must [snap](Self::snap_to_wall) to it.
    pub fn move_sideways(
        &mut self,
        prober: &mut Prober<'_, impl FnMut(Cell)>,
        turns_at_edges: bool,
    ) -> Option<Wall> {
        for piece in pieces(self.vx) {
            let column = cell_of(self.x + piece + HALF_WIDTH.copysign(piece));
            let mut wall = [None; 3];
            for (blocked, above) in wall.iter_mut().zip([self.height, self.height / 2.0, 0.0]) {
                let row = cell_of(self.y - above);
                *blocked = prober.blocked(self, Probe::Plain, Cell { column, row });
            }
            let at_edge = turns_at_edges && self.grounded && {
                let below = Cell { column, row: (self.y / CELL + 1.0) as i32 };
                !prober.terrain.stops(Probe::Falling, below)
            };
            if at_edge || wall.iter().any(Option::is_some) {
                return Some(wall);
            }
            self.x += piece;
        }
        None
    }

    pub fn snap_to_wall(&mut self) {
        self.x = if self.vx > 0.0 {
            next_edge(self.x + HALF_WIDTH) - HALF_WIDTH - 1.0
        } else {
            edge(self.x - HALF_WIDTH) + HALF_WIDTH
        };
        self.vx = 0.0;
    }

    /// Moves by `length`, and snaps to whatever is in the way. Quirk: landing keeps `vy`, and a
    /// body lands as if it were `lift` pixels higher, which differs between the hero and the rest.
    pub fn move_vertically(
        &mut self,
        prober: &mut Prober<'_, impl FnMut(Cell)>,
        length: f32,
        lift: f32,
    ) -> Option<Stop> {
        for piece in pieces(length) {
            if piece < 0.0 {
                if let Some(cell) = self.ceiling(prober, self.y + piece - self.height) {
                    self.y = edge(self.y - self.height) + self.height;
                    self.vy = 0.0;
                    return Some(Stop::Ceiling(cell));
                }
            } else if self.meets_floor(prober, self.y + piece) {
                self.y = next_edge(self.y - lift) - 1.0;
                self.grounded = true;
                return Some(Stop::Floor);
            }
            self.y += piece;
        }
        None
    }

    /// The first cell that stops a head rising to `y`.
    pub fn ceiling(&self, prober: &mut Prober<'_, impl FnMut(Cell)>, y: f32) -> Option<Cell> {
        [self.x, self.x - HALF_WIDTH, self.x + HALF_WIDTH]
            .into_iter()
            .find_map(|x| prober.blocked(self, Probe::Rising, Cell::at(x, y)))
    }

    fn meets_floor(&self, prober: &mut Prober<'_, impl FnMut(Cell)>, y: f32) -> bool {
        let feet = [cell_of(self.x - HALF_WIDTH), cell_of(self.x + HALF_WIDTH)];
        for (probe, row) in [(Probe::Plain, cell_of(y)), (Probe::Falling, cell_of(y + 1.0))] {
            for column in feet {
                if prober.blocked(self, probe, Cell { column, row }).is_some() {
                    return true;
                }
            }
        }
        false
    }
}

/// Looks at cells for a moving body, and tells `touch` of each.
pub(super) struct Prober<'a, F> {
    pub terrain: Terrain<'a>,
    pub touch: F,
}

impl<'a> Terrain<'a> {
    /// For bodies that take no coins.
    pub fn prober(self) -> Prober<'a, impl FnMut(Cell)> {
        Prober { terrain: self, touch: |_| {} }
    }
}

impl<F: FnMut(Cell)> Prober<'_, F> {
    /// Gives the cell back if it stops the probe. Quirk: a body's own cell is passed over.
    #[inline(always)]
    fn blocked(&mut self, frame: &Frame, probe: Probe, cell: Cell) -> Option<Cell> {
        let is_own = || cell == Cell::at(frame.x, frame.y);
        if self.terrain.stops(probe, cell) {
            return (!is_own()).then_some(cell);
        }
        if !is_own() {
            (self.touch)(cell);
        }
        None
    }
}

fn pieces(mut length: f32) -> impl Iterator<Item = f32> {
    std::iter::from_fn(move || {
        let piece = length.clamp(-LONGEST_PIECE, LONGEST_PIECE);
        length -= piece;
        (piece != 0.0).then_some(piece)
    })
}

/// Where the cell that holds a coordinate begins.
fn edge(coordinate: f32) -> f32 {
    cell_of(coordinate) as f32 * CELL
}

/// Where it ends. Adding before truncating matters above the grid.
fn next_edge(coordinate: f32) -> f32 {
    (coordinate / CELL + 1.0) as i32 as f32 * CELL
}
