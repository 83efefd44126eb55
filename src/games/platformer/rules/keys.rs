//! The buttons held in one tick, and their line in a replay.

use std::fmt;
use std::ops::{BitOr, BitOrAssign};
use std::str::FromStr;

use crate::kit::error::{Error, Result};
use crate::kit::replay::Letters;

/// A set of held buttons.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Keys(u8);

const LETTERS: Letters = Letters("LRDJS");

impl Keys {
    pub const NONE: Self = Self(0);
    pub const LEFT: Self = Self(1);
    pub const RIGHT: Self = Self(2);
    pub const DOWN: Self = Self(4);
    pub const JUMP: Self = Self(8);
    /// Runs, and throws a fireball when newly pressed.
    pub const SPEED: Self = Self(16);

    /// Whether all of `keys` are held.
    pub const fn contains(self, keys: Self) -> bool {
        self.0 & keys.0 == keys.0
    }

    /// The same as `|`, for constants.
    pub const fn with(self, keys: Self) -> Self {
        Self(self.0 | keys.0)
    }

    #[cfg(feature = "studio")]
    pub const fn without(self, keys: Self) -> Self {
        Self(self.0 & !keys.0)
    }
}

impl BitOr for Keys {
    type Output = Self;

    fn bitor(self, keys: Self) -> Self {
        self.with(keys)
    }
}

impl BitOrAssign for Keys {
    fn bitor_assign(&mut self, keys: Self) {
        *self = self.with(keys);
    }
}

impl fmt::Display for Keys {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        LETTERS.write(self.0.into(), out)
    }
}

impl FromStr for Keys {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        Ok(Self(LETTERS.read(line)? as u8))
    }
}
