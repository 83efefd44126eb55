//! What the player does in one tick, and its line in a replay.

use std::fmt;
use std::str::FromStr;

use super::Heading;
use crate::games::labyrinth::space::Point;
use crate::kit::error::{Error, Result};
use crate::kit::replay::Letters;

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

const LETTERS: Letters = Letters("FBLRJDSX");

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

    /// With the buttons that carry a body along `offset`, unless it is nearly there. `heading` is
    /// the body's before this tick's turn.
    pub fn walking(self, offset: Point, heading: Heading) -> Self {
        // The sine of a sixteenth of a turn, which picks the best of eight directions.
        const LEAN: f32 = 0.38;
        if offset.length() <= 0.1 {
            return self;
        }
        let heading = heading.turned(self.turn);
        let [forward, right] = [heading.forward(), heading.right()].map(|it| offset.unit().dot(it));
        let input = self.with(Button::Forward, forward > LEAN).with(Button::Back, forward < -LEAN);
        input.with(Button::Right, right > LEAN).with(Button::Left, right < -LEAN)
    }

    /// 1, 0 or -1.
    pub fn axis(self, plus: Button, minus: Button) -> f32 {
        f32::from(i8::from(self.holds(plus)) - i8::from(self.holds(minus)))
    }
}

/// The letters of the buttons, or `-` for none, and then any turn: `FJ -40`.
impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        LETTERS.write(self.buttons.into(), out)?;
        if self.turn == 0 { Ok(()) } else { write!(out, " {:+}", self.turn) }
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let (buttons, turn) = LETTERS.read_with_turn(line, Self::WIDEST_TURN)?;
        Ok(Self { buttons: buttons as u8, turn })
    }
}
