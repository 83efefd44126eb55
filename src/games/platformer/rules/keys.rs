//! The buttons held in one tick, and replays as text.

use std::fmt::{self, Write};
use std::ops::{BitOr, BitOrAssign};

use crate::error::{Result, invalid};

/// A set of held buttons.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Keys(u8);

const LETTERS: [(char, Keys); 5] = [
    ('L', Keys::LEFT),
    ('R', Keys::RIGHT),
    ('D', Keys::DOWN),
    ('J', Keys::JUMP),
    ('S', Keys::SPEED),
];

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

    pub const fn without(self, keys: Self) -> Self {
        Self(self.0 & !keys.0)
    }

    /// Reads `-`, or letters out of `LRDJS` in any order and either case.
    pub fn parse_line(line: &str) -> Option<Self> {
        match line.trim() {
            "" => None,
            "-" => Some(Self::NONE),
            letters => letters.chars().try_fold(Self::NONE, |held, letter| {
                let (_, key) =
                    LETTERS.iter().find(|(each, _)| each.eq_ignore_ascii_case(&letter))?;
                Some(held | *key)
            }),
        }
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
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NONE {
            return formatter.write_char('-');
        }
        let mut held = LETTERS.iter().filter(|(_, key)| self.contains(*key));
        held.try_for_each(|(letter, _)| formatter.write_char(*letter))
    }
}

/// Reads a `.keys` file. An error names the first line that is no input.
pub fn parse_replay(text: &str) -> Result<Vec<Keys>> {
    let parse = |(line, number): (&str, usize)| {
        Keys::parse_line(line).ok_or_else(|| {
            let start: String = line.trim().chars().take(20).collect();
            invalid!("line {number}: {start:?} is not an input; use letters out of LRDJS, or -")
        })
    };
    text.trim_end().lines().zip(1..).map(parse).collect()
}

/// Writes a `.keys` file: one line a tick.
pub fn replay_text(replay: &[Keys]) -> String {
    let mut text = String::with_capacity(4 * replay.len());
    for keys in replay {
        // Writing to a string cannot fail.
        let _ = writeln!(text, "{keys}");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loosely_written_replays_are_read_and_written_back_tidily() {
        let replay = parse_replay(" sjr \r\n-\nDL\n\n\n").unwrap();
        assert_eq!(replay_text(&replay), "RJS\n-\nLD\n");
    }

    #[test]
    fn a_bad_line_is_named() {
        let error = parse_replay("R\nRX\n").unwrap_err().to_string();
        assert!(error.starts_with("line 2: \"RX\" is not an input"), "{error}");
        assert!(parse_replay("R\n\nR\n").unwrap_err().to_string().starts_with("line 2"));
    }
}
