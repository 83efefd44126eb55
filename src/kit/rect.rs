//! Rectangles of whole squares or pixels.

use std::ops::Range;

/// A rectangle without its right and bottom edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    pub const fn new(left: i32, top: i32, width: i32, height: i32) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    pub fn width(self) -> i32 {
        self.right - self.left
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top
    }

    pub fn area(self) -> i32 {
        self.width() * self.height()
    }

    pub fn grown(self, margin: i32) -> Self {
        let Self { left, top, right, bottom } = self;
        Self {
            left: left - margin,
            top: top - margin,
            right: right + margin,
            bottom: bottom + margin,
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        (self.left < other.right)
            & (other.left < self.right)
            & (self.top < other.bottom)
            & (other.top < self.bottom)
    }

    pub fn contains(self, (x, y): (i32, i32)) -> bool {
        (self.left..self.right).contains(&x) && (self.top..self.bottom).contains(&y)
    }

    /// The part that lies within `bounds`, which may have no squares.
    pub fn within(self, bounds: Self) -> Self {
        let (left, top) = (self.left.max(bounds.left), self.top.max(bounds.top));
        let (right, bottom) = (self.right.min(bounds.right), self.bottom.min(bounds.bottom));
        Self { left, top, right: right.max(left), bottom: bottom.max(top) }
    }

    /// The least rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The squares that this rectangle touches on a grid `side` times as coarse.
    #[inline]
    pub fn coarsened(self, side: i32) -> Self {
        Self {
            left: self.left.div_euclid(side),
            top: self.top.div_euclid(side),
            right: (self.right + side - 1).div_euclid(side),
            bottom: (self.bottom + side - 1).div_euclid(side),
        }
    }

    pub fn squares(self) -> impl Iterator<Item = (i32, i32)> {
        (self.top..self.bottom).flat_map(move |y| (self.left..self.right).map(move |x| (x, y)))
    }

    /// The rectangle must not reach above row 0.
    pub fn rows(self) -> Range<usize> {
        self.top as usize..self.bottom as usize
    }

    /// One of its rows as a word of a `BitGrid`. The rectangle must lie on the grid and not be empty.
    pub fn span(self) -> u64 {
        (u64::MAX >> (64 - self.width())) << self.left
    }
}
