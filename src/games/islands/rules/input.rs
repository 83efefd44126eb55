//! The buttons of one tick, and their line in a replay.

use std::fmt;
use std::ops::{BitOr, BitOrAssign};
use std::str::FromStr;

use crate::games::islands::space::Vector;
use crate::kit::error::{Error, Result};
use crate::kit::replay::Letters;

const LETTERS: Letters = Letters("LRUDASNB");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input(u8);

impl Input {
    pub const NONE: Self = Self(0);
    pub const LEFT: Self = Self(1);
    pub const RIGHT: Self = Self(1 << 1);
    pub const UP: Self = Self(1 << 2);
    pub const DOWN: Self = Self(1 << 3);
    pub const ATTACK: Self = Self(1 << 4);
    pub const DASH: Self = Self(1 << 5);
    pub const NOVA: Self = Self(1 << 6);
    pub const BOLT: Self = Self(1 << 7);
    /// Standing still, and the eight directions.
    pub const MOVES: [Self; 9] =
        [Self(0), Self(1), Self(2), Self(4), Self(8), Self(5), Self(6), Self(9), Self(10)];

    /// The buttons that lead along `offset`, ignoring either part of it that is within `slack`.
    pub fn along(offset: Vector, slack: f32) -> Self {
        Self::LEFT.when(offset.x < -slack)
            | Self::RIGHT.when(offset.x > slack)
            | Self::UP.when(offset.y < -slack)
            | Self::DOWN.when(offset.y > slack)
    }

    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    pub fn has(self, button: Self) -> bool {
        self.0 & button.0 != 0
    }

    /// Of length 1, or else zero.
    pub fn direction(self) -> Vector {
        let axis = |less, more| f32::from(self.has(more)) - f32::from(self.has(less));
        let direction = Vector::new(axis(Self::LEFT, Self::RIGHT), axis(Self::UP, Self::DOWN));
        let is_diagonal = direction.x * direction.y != 0.0;
        direction * if is_diagonal { std::f32::consts::FRAC_1_SQRT_2 } else { 1.0 }
    }
}

impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        LETTERS.write(self.0.into(), out)
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        Ok(Self(LETTERS.read(line)? as u8))
    }
}

impl BitOr for Input {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Input {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_input_reads_back_from_its_line() {
        for input in (0..=u8::MAX).map(Input) {
            assert_eq!(input.to_string().parse().ok(), Some(input));
        }
        assert_eq!((Input::RIGHT | Input::DASH).to_string(), "RS");
        assert!("Rx".parse::<Input>().is_err());
    }
}
