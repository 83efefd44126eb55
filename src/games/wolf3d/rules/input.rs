//! One tick's input, and its line in a replay.
//!
//! A line is some of the letters `W S A D` (move), `R` (run), `F` (fire), `U` (use) and `K P M C`
//! (take up knife, pistol, machine gun or chain gun), or `-` for none. After a space may follow a
//! turn in quarters of a degree, to the right if positive: `WR -14`.

use std::fmt;
use std::str::FromStr;

use super::{Angle, Weapon};
use crate::kit::error::{Error, Result};
use crate::kit::replay::{Letters, axis, held};

const LETTERS: Letters = Letters("WSADRFUKPMC");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    /// 1 forwards, -1 backwards.
    pub ahead: i8,
    /// 1 to the right, -1 to the left.
    pub aside: i8,
    pub turn: i16,
    pub runs: bool,
    pub fires: bool,
    pub uses: bool,
    pub weapon: Option<Weapon>,
}

impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { ahead, aside, turn, runs, fires, uses, weapon } = *self;
        let buttons = held(&[ahead > 0, ahead < 0, aside < 0, aside > 0, runs, fires, uses]);
        LETTERS.write(buttons | weapon.map_or(0, weapon_bit), out)?;
        if turn == 0 { Ok(()) } else { write!(out, " {turn}") }
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let (buttons, turn) = LETTERS.read_with_turn(line, Angle::HALF_TURN.into())?;
        let [runs, fires, uses] = [4, 5, 6].map(|bit| buttons >> bit & 1 == 1);
        let weapon = Weapon::ALL.into_iter().rfind(|&weapon| buttons & weapon_bit(weapon) != 0);
        let (ahead, aside) = (axis(buttons, 0, 1), axis(buttons, 3, 2));
        Ok(Self { ahead, aside, turn: turn as i16, runs, fires, uses, weapon })
    }
}

fn weapon_bit(weapon: Weapon) -> u16 {
    1 << (7 + weapon as u8)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::replay;

    #[test]
    fn replays_read_back_as_written() {
        let text = "-\n- 7\nWR -14\nWR -14\nSAFUM\nC\n";
        assert_eq!(replay::write(&replay::read::<Input>(text).unwrap()), text);
    }

    #[test]
    fn a_bad_line_is_named() {
        for (text, start) in [("W\nWX", "line 2: \"WX\""), ("W 721", "line 1: the turn is 721")] {
            assert!(replay::read::<Input>(text).unwrap_err().to_string().starts_with(start));
        }
    }
}
