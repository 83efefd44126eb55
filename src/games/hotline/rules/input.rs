//! What the player does in one tick, and its line in a replay.

use std::fmt;
use std::str::FromStr;

use crate::games::hotline::geometry::Angle;
use crate::kit::error::{Error, Result, invalid};
use crate::kit::replay::{Letters, axis, held};

const LETTERS: Letters = Letters("wasdfe");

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

impl fmt::Display for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [right, down] = self.walk;
        LETTERS.write(
            held(&[down < 0, right < 0, down > 0, right > 0, self.fight, self.exchange]),
            out,
        )?;
        write!(out, " {}", self.aim.degrees())
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let (keys, aim) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let keys = LETTERS.read(keys)?;
        let aim = aim.trim().parse::<i32>().ok().filter(|aim| (0..360).contains(aim));
        let aim =
            aim.ok_or_else(|| invalid!("an aim from 0 to 359 must follow, as in \"wdf 135\""))?;
        let [fight, exchange] = [4, 5].map(|bit| keys >> bit & 1 == 1);
        let walk = [axis(keys, 3, 1).into(), axis(keys, 2, 0).into()];
        Ok(Self { walk, aim: aim.into(), fight, exchange })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::replay;

    #[test]
    fn a_replay_reads_back_as_written() {
        let replay = "wdf 135\n- 0\nase 359\n";
        assert_eq!(replay::write(&replay::read::<Input>(replay).unwrap()), replay);
    }

    #[test]
    fn a_line_that_is_no_input_is_named() {
        for bad in ["x 10", "w", "w 360", "", "w 1 2"] {
            let error = replay::read::<Input>(&format!("w 0\n{bad}\nw 0")).unwrap_err().to_string();
            assert!(error.starts_with("line 2: "), "{error}");
        }
    }
}
