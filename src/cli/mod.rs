//! The command line: parsing and printing. The work is done elsewhere.

mod arguments;
mod bench;
mod campaign;
mod converting;
mod databases;
mod games;
mod learn;
mod levels;
mod output;
mod steer;
mod usage;

use std::process::ExitCode;

use anyhow::{Context, Result};

use self::arguments::{Arguments, Command};
use self::output::Output;
use crate::kit::error::Error;

/// Runs the program with the process's own arguments.
pub fn main() -> ExitCode {
    let Err(error) = run(usage::parse()) else { return ExitCode::SUCCESS };
    match error.downcast_ref() {
        Some(Error::WouldOverwrite(_)) => output::say(format!(
            "error: {error}; choose another place, or pass --force to replace it"
        )),
        _ => output::say(format!("error: {error}")),
    }
    ExitCode::FAILURE
}

fn run(arguments: Arguments) -> Result<()> {
    if let Some(threads) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
    }
    let (output, seed) = (&Output { json: arguments.json }, arguments.seed);
    let Some(command) = arguments.command else { return open_studio(arguments.file, seed) };
    Ok(match command {
        Command::Init(options) => databases::init(&options, seed, output),
        Command::Learn(options) => options.run(seed, output),
        Command::List(options) => databases::list(&options, output),
        Command::Rate(options) => databases::rate(&options, seed, output),
        Command::Breed(options) => databases::breed(&options, seed, output),
        Command::Steer(options) => options.run(seed, output),
        Command::Campaign(options) => options.run(seed, output),
        Command::Merge(options) => databases::merge(&options, output),
        Command::Cloud(options) => databases::cloud(&options, output),
        Command::Generate(options) => levels::generate(&options, seed, output),
        Command::Solve(options) => levels::solve(&options, output),
        Command::Replay(options) => levels::replay(&options, output),
        Command::Convert(options) => options.run(output),
        Command::Repair(options) => options.run(output),
        Command::Bench(options) => options.run(output),
        Command::Completions { shell } => usage::completions(shell),
        Command::ManPages { folder } => usage::man_pages(&folder),
        Command::OfAGame(command) => command.run(seed, output),
    }?)
}

#[cfg(feature = "studio")]
fn open_studio(file: Option<std::path::PathBuf>, seed: u64) -> Result<()> {
    if let Some(path) = file.as_ref().filter(|path| !path.exists()) {
        anyhow::bail!("{}: there is no such file", path.display());
    }
    crate::studio::open(file, seed).map_err(|cause| without_window(&cause.to_string()))
}

#[cfg(not(feature = "studio"))]
fn open_studio(_: Option<std::path::PathBuf>, _: u64) -> Result<()> {
    Err(without_window("this program was built without the `studio` feature"))
}

fn without_window(cause: &str) -> anyhow::Error {
    anyhow::anyhow!(
        "the studio cannot open: {cause}.\nThese commands need neither a display nor OpenGL: {}.\n\
         See `levelbreeder --help`.",
        usage::command_names().join(", ")
    )
}
