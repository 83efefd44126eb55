//! `levelbreeder own`: starting, importing, checking and changing a game of your own.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use serde_json::json;

use crate::cli::arguments::Force;
use crate::cli::output::{Output, say, with_progress};
use crate::games;
use crate::games::own::OwnGame;
use crate::games::own::project::guessing::Guess;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::text;
use crate::model::breeding::Breedable;
use crate::model::game::Game;
use crate::store::Database;

#[derive(Debug, Subcommand)]
pub enum OwnCommand {
    /// Write out an example as a starting point, or the definition that a database carries
    #[command(after_help = "Example:\n  levelbreeder own new dungeon --out mine.toml")]
    New(New),
    /// Write a definition for your own LDtk project, Tiled maps or text grids, with them as its examples
    #[command(after_help = "Example:\n  levelbreeder own import world.ldtk --out mine.toml")]
    Import(Import),
    /// Read a definition, and try whether levels can meet it
    #[command(after_help = "Example:\n  levelbreeder own check mine.toml")]
    Check(Check),
    /// Carry a database's generators and history over to a changed definition
    #[command(after_help = "Example:\n  levelbreeder own update run.json mine.toml --out new.json")]
    Update(Update),
}

#[derive(Debug, Args)]
pub struct New {
    /// dungeon, cave, climber, quest, summit, depot, or a database of a game of your own
    source: PathBuf,
    /// The definition to write. Its sprites go beside it
    #[arg(long, value_name = "TOML")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

#[derive(Debug, Args)]
pub struct Import {
    /// LDtk projects, Tiled maps or text grids, or folders of them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The definition to write
    #[arg(long, value_name = "TOML")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

#[derive(Debug, Args)]
pub struct Check {
    /// A .toml file
    definition: PathBuf,
}

#[derive(Debug, Args)]
pub struct Update {
    /// A database of a game of your own
    database: PathBuf,
    /// The .toml file as it is now
    definition: PathBuf,
    /// The database to write
    #[arg(long, value_name = "DB")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

impl OwnCommand {
    pub fn run(self, output: &Output) -> Result<()> {
        let written = match self {
            Self::New(New { source, out, force }) => {
                let game = match source.is_file() {
                    true => games::open_source(&source)?.game,
                    false => games::open_game(&source)?,
                };
                let refusal = || invalid!("{} is built in, and has no definition", game.name());
                let game = OwnGame::of(&*game).ok_or_else(refusal)?;
                let game = if source.is_file() { game.clone() } else { game.named_after(&out) };
                game.write_out(&out, force.overwrite())?;
                out
            }
            Self::Import(Import { files, out, force }) => {
                let (guess, _) = Guess::of(&files)?;
                guess.write(&out, force.overwrite())?;
                guess
                    .notes
                    .iter()
                    .for_each(|note| say(format_args!("{}: {note}", files[0].display())));
                say(format_args!(
                    "{}. The comments in {} tell the other guesses",
                    guess.why_that_view,
                    out.display()
                ));
                out
            }
            Self::Check(Check { definition }) => return check(&definition, output),
            Self::Update(Update { database, definition, out, force }) => {
                let old = games::open_source(&database)?;
                let new = OwnGame::open(&definition)?.adopt(old.clone()).in_file(&database)?;
                let given_up = Database { game: old.game.clone(), size: old.size, ..new.clone() };
                new.save_instead_of(&given_up, &out, force.overwrite(), &games::Registry)?;
                for note in OwnGame::notes_on_adopting(&old, &new) {
                    say(format_args!("{}: {note}", database.display()));
                }
                out
            }
        };
        output.row(json!({ "path": written.to_string_lossy() }), written.display())
    }
}

fn check(path: &std::path::Path, output: &Output) -> Result<()> {
    let game = OwnGame::open(path)?;
    let (name, size, tiles) = (game.title(), game.sizes().default, game.legend().len());
    let note = with_progress("Trying", |job| game.check_feasible(size, job)).in_file(path)?;
    if text::is_in_a_code_page(&text::read_bytes(path)?) {
        say(format_args!(
            "{}: it is not UTF-8, so it was read as Windows-1252; if a letter comes out wrong, \
             save it as UTF-8",
            path.display()
        ));
    }
    let remark = note.as_ref().map_or(String::new(), |note| format!(". {note}"));
    output.row(
        json!({ "name": name, "size": size, "tiles": tiles, "note": note }),
        format_args!("{name}: {tiles} tiles, and levels of {size} can meet it{remark}"),
    )
}
