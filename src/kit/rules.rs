//! What the rules of every game have in common, and the one loop that runs inputs through them.

use std::str::FromStr;

use serde::Serialize;

use super::error::{Error, Result};

/// A game's rules, with the level that they are played on.
pub trait Rules {
    /// What the player does in one tick, which is one line of a replay.
    type Input: Copy + FromStr<Err = Error>;
    /// All that changes during play.
    type World;

    /// The first line of a trace, which names the columns of [`Self::trace_row`].
    const TRACE_COLUMNS: &str;

    fn start(&self) -> Self::World;

    fn step(&self, world: &mut Self::World, input: Self::Input);

    fn status(&self, world: &Self::World) -> Status;

    /// From 0 to 1.
    fn progress(&self, world: &Self::World) -> f32;

    /// Where the player is, in plan cells from the top left corner.
    fn place(&self, world: &Self::World) -> [f32; 2];

    /// A line of CSV about the tick that has just run, counted from 1.
    fn trace_row(&self, world: &Self::World, tick: usize, input: Self::Input) -> String;
}

/// What the rules made of a replay.
#[derive(Clone, Debug, PartialEq)]
pub struct Replayed {
    pub status: Status,
    pub progress: f32,
    /// The player's place after each tick, in plan cells from the top left corner.
    pub path: Vec<[f32; 2]>,
    /// CSV: a header, then a row a tick.
    pub trace: String,
}

/// How a game in play stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Running,
    Finished,
    Dead,
}

impl Status {
    /// As JSON spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Running => "running",
            Self::Finished => "finished",
            Self::Dead => "dead",
        }
    }
}

/// Plays until the game ends or the inputs run out, and shows `watch` the world after each tick.
pub fn run<R: Rules>(
    rules: &R,
    inputs: &[R::Input],
    mut watch: impl FnMut(&R::World, R::Input),
) -> R::World {
    let mut world = rules.start();
    for &input in inputs {
        if rules.status(&world) != Status::Running {
            break;
        }
        rules.step(&mut world, input);
        watch(&world, input);
    }
    world
}

/// Plays the text of a `.keys` file. An error names the line that is no input.
pub fn replay<R: Rules>(rules: &R, text: &str) -> Result<Replayed> {
    let (mut path, mut trace) = (Vec::new(), format!("{}\n", R::TRACE_COLUMNS));
    let world = run(rules, &super::replay::read(text)?, |world, input| {
        path.push(rules.place(world));
        trace += &rules.trace_row(world, path.len(), input);
        trace.push('\n');
    });
    Ok(Replayed { status: rules.status(&world), progress: rules.progress(&world), path, trace })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::error::invalid;

    /// A walk along a line, which is won at 3 and lost below 0.
    struct Walk;

    #[derive(Clone, Copy)]
    struct Stride(i8);

    impl FromStr for Stride {
        type Err = Error;

        fn from_str(line: &str) -> Result<Self> {
            line.parse().map(Self).map_err(|_| invalid!("no stride"))
        }
    }

    impl Rules for Walk {
        type Input = Stride;
        type World = i8;
        const TRACE_COLUMNS: &str = "tick,x";

        fn start(&self) -> i8 {
            0
        }

        fn step(&self, x: &mut i8, stride: Stride) {
            *x += stride.0;
        }

        fn status(&self, x: &i8) -> Status {
            match x {
                ..0 => Status::Dead,
                0..3 => Status::Running,
                3.. => Status::Finished,
            }
        }

        fn progress(&self, x: &i8) -> f32 {
            f32::from(*x).max(0.0) / 3.0
        }

        fn place(&self, x: &i8) -> [f32; 2] {
            [f32::from(*x), 0.0]
        }

        fn trace_row(&self, x: &i8, tick: usize, _: Stride) -> String {
            format!("{tick},{x}")
        }
    }

    #[test]
    fn lines_after_the_end_are_not_played() {
        let (path, trace) = (vec![[1.0, 0.0], [3.0, 0.0]], "tick,x\n1,1\n2,3\n".to_owned());
        let won = Replayed { status: Status::Finished, progress: 1.0, path, trace };
        assert_eq!(replay(&Walk, "1\n2\n-9\n").unwrap(), won);
        assert_eq!(replay(&Walk, "-1\n9\n").unwrap().status, Status::Dead);
        assert_eq!(replay(&Walk, "1\n").unwrap().status, Status::Running);
    }

    #[test]
    fn a_bad_line_is_refused_even_after_the_end() {
        assert_eq!(replay(&Walk, "3\nleap").unwrap_err().to_string(), "line 2: no stride");
    }
}
