//! One tick's input, and its line in a replay.
//!
//! A line is some of the letters `W S A D` (move), `R` (run), `F` (fire), `U` (use) and `K P M C`
//! (take up knife, pistol, machine gun or chain gun), or `-` for none. After a space may follow a
//! turn in quarters of a degree, to the right if positive: `WR -14`.

use std::fmt;

use super::{Angle, Weapon};
use crate::error::{Result, check_range, invalid};

const WEAPON_LETTERS: [char; 4] = ['K', 'P', 'M', 'C'];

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

impl Input {
    pub fn parse(line: &str) -> Result<Self> {
        let line = line.trim();
        let (letters, turn) = line.split_once(char::is_whitespace).unwrap_or((line, "0"));
        let turn = turn.trim().parse().map_err(|_| invalid!("the turn is not a whole number"))?;
        check_range("the turn", turn, -Angle::HALF_TURN..=Angle::HALF_TURN)?;

        let mut input = Self { turn, ..Self::default() };
        for letter in letters.chars().map(|letter| letter.to_ascii_uppercase()) {
            match letter {
                'W' => input.ahead = 1,
                'S' => input.ahead = -1,
                'A' => input.aside = -1,
                'D' => input.aside = 1,
                'R' => input.runs = true,
                'F' => input.fires = true,
                'U' => input.uses = true,
                '-' => {}
                _ => {
                    let weapon = WEAPON_LETTERS.iter().position(|&each| each == letter);
                    let unknown = || invalid!("{letter:?} is none of W S A D R F U K P M C and -");
                    input.weapon = Some(Weapon::ALL[weapon.ok_or_else(unknown)?]);
                }
            }
        }
        Ok(input)
    }
}

impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let held = [
            (self.ahead > 0, "W"),
            (self.ahead < 0, "S"),
            (self.aside < 0, "A"),
            (self.aside > 0, "D"),
            (self.runs, "R"),
            (self.fires, "F"),
            (self.uses, "U"),
            (*self == Self { turn: self.turn, ..Self::default() }, "-"),
        ];
        held.iter()
            .filter(|(is_held, _)| *is_held)
            .try_for_each(|(_, text)| out.write_str(text))?;
        if let Some(weapon) = self.weapon {
            write!(out, "{}", WEAPON_LETTERS[weapon as usize])?;
        }
        if self.turn == 0 { Ok(()) } else { write!(out, " {}", self.turn) }
    }
}

pub fn parse_replay(text: &str) -> Result<Vec<Input>> {
    let parse =
        |(line, number)| Input::parse(line).map_err(|cause| invalid!("line {number}: {cause}"));
    text.trim_end().lines().zip(1usize..).map(parse).collect()
}

pub fn write_replay(inputs: &[Input]) -> String {
    let mut text = String::new();
    for run in inputs.chunk_by(|a, b| a == b) {
        text += &format!("{}\n", run[0]).repeat(run.len());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replays_read_back_as_written() {
        let text = "-\n- 7\nWR -14\nWR -14\nSAFUM\nC\n";
        assert_eq!(write_replay(&parse_replay(text).unwrap()), text);
    }

    #[test]
    fn a_bad_line_is_named() {
        for (text, start) in [("W\nWX", "line 2: 'X'"), ("W 721", "line 1: the turn is 721")] {
            assert!(parse_replay(text).unwrap_err().to_string().starts_with(start));
        }
    }
}
