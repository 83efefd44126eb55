//! Replays as text: one line a tick, made of a letter for each button that is held.

use std::fmt::{self, Display, Write};
use std::str::FromStr;

use super::error::{Error, Result, check_range, invalid};

/// Bounds the memory of a trace. It is over fifteen hours in the game with the shortest tick.
const MOST_TICKS: usize = 4_000_000;

/// Reads a `.keys` file. An error names the first line that is no input.
pub fn read<Input: FromStr<Err = Error>>(text: &str) -> Result<Vec<Input>> {
    let read = |(line, number): (&str, usize)| {
        if number > MOST_TICKS {
            return Err(invalid!("a replay can have at most {MOST_TICKS} lines"));
        }
        line.trim().parse().map_err(|cause| invalid!("line {number}: {cause}"))
    };
    text.trim_end().lines().zip(1..).map(read).collect()
}

pub fn write<Input: Display + PartialEq>(inputs: &[Input]) -> String {
    let mut text = String::new();
    for run in inputs.chunk_by(|a, b| a == b) {
        let start = text.len();
        writeln!(text, "{}", run[0]).expect("a string takes any text");
        let line = start..text.len();
        (1..run.len()).for_each(|_| text.extend_from_within(line.clone()));
    }
    text
}

/// A game's buttons, as one ASCII letter for each bit of a set, the lowest first.
#[derive(Clone, Copy)]
pub struct Letters(pub &'static str);

impl Letters {
    /// Reads letters in any order and either case, or `-` for none.
    pub fn read(self, word: &str) -> Result<u16> {
        let bit = |letter: u8| self.0.bytes().position(|each| each.eq_ignore_ascii_case(&letter));
        let held = match word {
            "" => None,
            "-" => Some(0),
            _ => word.bytes().try_fold(0, |held, letter| Some(held | 1 << bit(letter)?)),
        };
        held.ok_or_else(|| {
            let start: String = word.chars().take(20).collect();
            invalid!("{start:?} is not an input; use letters out of {}, or -", self.0)
        })
    }

    /// Reads letters, and the turn that may follow them after a space.
    pub fn read_with_turn(self, line: &str, widest: i32) -> Result<(u16, i32)> {
        let (word, turn) = line.split_once(char::is_whitespace).unwrap_or((line, "0"));
        let held = self.read(word)?;
        let turn = turn.trim().parse().map_err(|_| invalid!("the turn must be a whole number"))?;
        check_range("the turn", turn, -widest..=widest)?;
        Ok((held, turn))
    }

    pub fn write(self, held: u16, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if held == 0 {
            return out.write_char('-');
        }
        let mut letters = self.0.char_indices().filter(|(bit, _)| held >> bit & 1 == 1);
        letters.try_for_each(|(_, letter)| out.write_char(letter))
    }
}

/// The set of these buttons, in the order of their letters.
pub fn held(buttons: &[bool]) -> u16 {
    buttons.iter().rfold(0, |held, &is_held| held << 1 | u16::from(is_held))
}

/// 1, 0 or -1, from two opposed buttons that are given by their bits.
pub fn axis(held: u16, plus: usize, minus: usize) -> i8 {
    (held >> plus & 1) as i8 - (held >> minus & 1) as i8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, PartialEq)]
    struct Keys(u16);

    impl FromStr for Keys {
        type Err = Error;

        fn from_str(line: &str) -> Result<Self> {
            Letters("LRJ").read(line).map(Self)
        }
    }

    impl Display for Keys {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            Letters("LRJ").write(self.0, out)
        }
    }

    fn refusal(text: &str) -> String {
        read::<Keys>(text).unwrap_err().to_string()
    }

    #[test]
    fn loosely_written_replays_are_read_and_written_back_tidily() {
        let replay = read::<Keys>(" jr \r\n-\nL\nl\n\n\n").unwrap();
        assert_eq!(write(&replay), "RJ\n-\nL\nL\n");
    }

    #[test]
    fn a_bad_line_is_named() {
        assert_eq!(
            refusal("R\nRé\n"),
            "line 2: \"Ré\" is not an input; use letters out of LRJ, or -"
        );
        assert!(refusal("R\n\nR\n").starts_with("line 2"));
    }

    #[test]
    fn an_endless_replay_is_refused() {
        assert!(refusal(&"-\n".repeat(MOST_TICKS + 1)).contains("at most"));
    }
}
