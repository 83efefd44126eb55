//! What the player does in one tick, and its line in a replay.

use std::fmt;
use std::str::FromStr;

use super::Heading;
use crate::error::{Error, Result, check_range, invalid};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Forward,
    Back,
    Left,
    Right,
    /// On a ladder, climb.
    Jump,
    Descend,
    Sprint,
    Strike,
}

const LETTERS: &str = "FBLRJDSX";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    buttons: u8,
    /// In steps of [`Heading`], to the right.
    pub turn: i32,
}

impl Input {
    pub const WIDEST_TURN: i32 = Heading::STEPS / 2;

    pub fn turning(turn: i32) -> Self {
        Self { buttons: 0, turn: turn.clamp(-Self::WIDEST_TURN, Self::WIDEST_TURN) }
    }

    pub fn holds(self, button: Button) -> bool {
        self.buttons & 1 << button as u8 != 0
    }

    pub fn with(self, button: Button, is_held: bool) -> Self {
        let others = self.buttons & !(1 << button as u8);
        Self { buttons: others | u8::from(is_held) << button as u8, ..self }
    }

    /// 1, 0 or -1.
    pub fn axis(self, plus: Button, minus: Button) -> f32 {
        f32::from(i8::from(self.holds(plus)) - i8::from(self.holds(minus)))
    }
}

/// The letters of the buttons, or `-` for none, and then any turn: `FJ -40`.
impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.buttons == 0 {
            out.write_str("-")?;
        }
        for (bit, letter) in LETTERS.char_indices() {
            if self.buttons >> bit & 1 == 1 {
                write!(out, "{letter}")?;
            }
        }
        if self.turn == 0 { Ok(()) } else { write!(out, " {:+}", self.turn) }
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let line = line.trim();
        let (letters, turn) = line.split_once(char::is_whitespace).unwrap_or((line, "0"));
        let turn = turn.trim().parse().map_err(|_| invalid!("the turn must be a whole number"))?;
        check_range("the turn", turn, -Self::WIDEST_TURN..=Self::WIDEST_TURN)?;
        let mut buttons = 0;
        for letter in letters.chars().filter(|_| letters != "-") {
            let unknown =
                || invalid!("{letter:?} is no button; choose from {LETTERS}, or - for none");
            buttons |= 1 << LETTERS.find(letter.to_ascii_uppercase()).ok_or_else(unknown)?;
        }
        Ok(Self { buttons, turn })
    }
}
