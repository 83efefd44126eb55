//! Reading the arguments, with advice for a first word that is neither a command nor a file, and
//! describing them to shells and to `man`.

use std::path::Path;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use super::arguments::Arguments;
use super::output;
use crate::games;
use crate::kit::error::{InFile, Result};
use crate::kit::spelling;

/// On wrong usage, says so and exits.
pub fn parse() -> Arguments {
    // Any word can be a file's name, so `clap` would blame the word after a mistyped command.
    let lenient = Arguments::command().ignore_errors(true).try_get_matches().unwrap_or_default();
    let file = lenient.try_get_one::<std::path::PathBuf>("file").ok().flatten();
    if let Some(advice) = file.and_then(|file| advice(file, lenient.subcommand_name())) {
        Arguments::command().error(ErrorKind::InvalidSubcommand, advice).exit();
    }
    Arguments::parse()
}

pub fn command_names() -> Vec<String> {
    let program = Arguments::command();
    let shown = program.get_subcommands().filter(|command| !command.is_hide_set());
    shown.map(|command| command.get_name().to_owned()).collect()
}

pub fn completions(shell: clap_complete::Shell) -> Result<()> {
    // Gathered first, because the generator panics if its reader goes away.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "levelbreeder", &mut script);
    output::print(String::from_utf8_lossy(&script))
}

pub fn man_pages(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).in_file(folder)?;
    clap_mangen::generate_to(Arguments::command(), folder).in_file(folder)
}

fn advice(file: &Path, command: Option<&str>) -> Option<String> {
    let word = file.to_string_lossy();
    if let Some(command) = command {
        return Some(format!("the command comes first: `levelbreeder {command} {word}`"));
    }
    if file.exists() || word.contains(|letter| letter == '.' || std::path::is_separator(letter)) {
        return None;
    }
    Some(match spelling::nearest(&word, &command_names()) {
        Some(command) => format!("there is no command {word:?}; did you mean {command}?"),
        None => match spelling::nearest(&word, &games::names()) {
            Some(game) => format!(
                "{game} is a game, and comes after a command: `levelbreeder list {game}`. \
                 `levelbreeder` alone opens the studio"
            ),
            None => format!("there is no command or file {word:?}"),
        },
    })
}
