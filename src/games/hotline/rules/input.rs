//! What the player does in one tick, and its line in a replay.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, invalid};
use crate::games::hotline::geometry::Angle;

/// In a replay: the keys held, or `-` for none, and then the aim, as in `wdf 135`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    /// Right and down, each -1, 0 or 1.
    pub walk: [i32; 2],
    pub aim: Angle,
    /// Strike or shoot.
    pub fight: bool,
    /// Throw the weapon in hand, and pick up one that lies within reach.
    pub exchange: bool,
}

impl Input {
    /// Reads a whole replay. An error names the line.
    pub fn read_all(replay: &str) -> Result<Vec<Self>> {
        let read = |(line, number): (&str, usize)| {
            line.parse().map_err(|cause| invalid!("line {number}: {cause}"))
        };
        replay.trim_end().lines().zip(1..).map(read).collect()
    }

    pub fn write_all(inputs: &[Self]) -> String {
        use fmt::Write;
        inputs.iter().fold(String::new(), |mut replay, input| {
            writeln!(replay, "{input}").expect("a string takes any text");
            replay
        })
    }
}

impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [right, down] = self.walk;
        let held = [down < 0, right < 0, down > 0, right > 0, self.fight, self.exchange];
        for (key, _) in ["w", "a", "s", "d", "f", "e"].iter().zip(held).filter(|(_, held)| *held) {
            out.write_str(key)?;
        }
        write!(out, "{} {}", if held.contains(&true) { "" } else { "-" }, self.aim.degrees())
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let read = || {
            let (keys, aim) = line.trim().split_once([' ', '\t'])?;
            let aim = aim.trim().parse::<i32>().ok().filter(|aim| (0..360).contains(aim))?;
            let holds = |key: char| keys.chars().any(|held| held.eq_ignore_ascii_case(&key));
            let axis = |less, more| i32::from(holds(more)) - i32::from(holds(less));
            keys.chars().all(|key| "wasdfe-".contains(key.to_ascii_lowercase())).then(|| Self {
                walk: [axis('a', 'd'), axis('w', 's')],
                aim: aim.into(),
                fight: holds('f'),
                exchange: holds('e'),
            })
        };
        read().ok_or_else(|| {
            let start: String = line.chars().take(24).collect();
            invalid!(
                "{start:?} is no input: write keys from wasdfe, or -, and then an aim from 0 to \
                 359, as in \"wdf 135\""
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_replay_reads_back_as_written() {
        let replay = "wdf 135\n- 0\nase 359\n";
        assert_eq!(Input::write_all(&Input::read_all(replay).unwrap()), replay);
    }

    #[test]
    fn a_line_that_is_no_input_is_named() {
        for bad in ["x 10", "w", "w 360", "", "w 1 2"] {
            let error = Input::read_all(&format!("w 0\n{bad}\nw 0")).unwrap_err().to_string();
            assert!(error.starts_with("line 2: "), "{error}");
        }
    }
}
