//! The one set of rules: how the hero moves, by cells or under physics, and what things do.

pub mod body;
pub mod gait;
mod hero;
pub mod leaps;
pub mod replay;
#[cfg(test)]
mod tests;
pub mod things;
pub mod walkers;
mod world;

use std::fmt;
use std::str::FromStr;

pub use self::hero::{Hero, Phase};
pub use self::world::World;
use crate::kit::error::{Error, Result};
use crate::kit::replay::{Letters, axis, held};

const LETTERS: Letters = Letters("LRUDJX");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Input {
    pub east: i8,
    pub south: i8,
    pub jump: bool,
    pub dash: bool,
}

impl Input {
    pub const NONE: Self = Self::toward(0, 0);

    pub const fn toward(east: i8, south: i8) -> Self {
        Self { east, south, jump: false, dash: false }
    }

    const fn jumping(east: i8) -> Self {
        Self { jump: true, ..Self::toward(east, 0) }
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let held = LETTERS.read(line)?;
        let [jump, dash] = [4, 5].map(|bit| held >> bit & 1 == 1);
        Ok(Self { east: axis(held, 1, 0), south: axis(held, 3, 2), jump, dash })
    }
}

impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { east, south, jump, dash } = *self;
        LETTERS.write(held(&[east < 0, east > 0, south < 0, south > 0, jump, dash]), out)
    }
}
