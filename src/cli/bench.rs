//! The `bench` command.

use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Args;
use serde_json::json;

use super::output::{Output, print, with_progress};
use crate::bench::growth::{self, Case, Cost};
use crate::games;
use crate::kit::error::{Result, invalid};
use crate::kit::json;
use crate::model::game::BenchFigure;

/// Holds the one case that a child process is to measure.
const CASE: &str = "LEVELBREEDER_BENCH_CASE";

#[derive(Debug, Args)]
pub struct Bench {
    /// Only this game: a name, or a .toml file
    game: Option<PathBuf>,
    /// Measure how time and memory grow with ten times the size of a level, a run or a project
    #[arg(long)]
    growth: bool,
    /// Measure only how long a steered generation takes
    #[arg(long, conflicts_with = "growth")]
    breeding: bool,
    /// Measure only the editor: a stroke's verdict, a repair and a re-roll
    #[arg(long, conflicts_with_all = ["growth", "breeding"])]
    editing: bool,
}

impl Bench {
    pub fn run(&self, output: &Output) -> Result<()> {
        let usual = games::all().into_iter().map(|game| game.name().into());
        let usual =
            usual.chain(["dungeon", "quest", "summit", "depot"].map(PathBuf::from)).collect();
        let names: Vec<PathBuf> = self.game.clone().map_or(usual, |name| vec![name]);
        names.iter().try_for_each(|name| self.of_game(name, output))
    }

    fn of_game(&self, name: &Path, output: &Output) -> Result<()> {
        let starters = games::starters(&*games::open_game(name)?)?;
        if let Ok(case) = std::env::var(CASE) {
            return print(json::compact(&growth::measure(&starters, json::parse(&case)?)?));
        }
        let game = starters.game.name();
        let report = &mut |BenchFigure { measure, value, unit }| {
            let value = (value * 1e3).round() / 1e3;
            let object = json!({ "game": game, "measure": measure, "value": value, "unit": unit });
            output.row(object, format_args!("{game:11} {measure:78}{value:10.2} {unit}"))
        };
        match self.growth {
            true => growth::run(&starters, &|case| in_child(name, case), report),
            false if self.editing => crate::bench::editing::measure(&starters, report),
            false if self.breeding => {
                with_progress("Measuring", |job| crate::bench::steered(&starters, job, report))
            }
            false => with_progress("Measuring", |job| crate::bench::run(&starters, job, report)),
        }
    }
}

fn in_child(game: &Path, case: Case) -> Result<Cost> {
    let mut child = Command::new(std::env::current_exe()?);
    child.arg(format!("--threads={}", rayon::current_num_threads()));
    let done = child.args(["bench", "--"]).arg(game).env(CASE, json::compact(&case)).output()?;
    if !done.status.success() {
        return Err(invalid!("{case:?} failed: {}", String::from_utf8_lossy(&done.stderr).trim()));
    }
    json::parse(&String::from_utf8_lossy(&done.stdout))
}
