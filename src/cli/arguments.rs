//! Every command and flag, with its help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};

use super::games::GameCommand;
use crate::model::plan::Sides;
use crate::store::export::batch::MOST_LEVELS;
use crate::store::write::Overwrite;

/// Breed level generators: in the studio, or with these commands.
#[derive(Debug, Parser)]
#[command(
    name = "levelbreeder",
    version,
    override_usage = "levelbreeder [FILE]\n       levelbreeder <COMMAND> [OPTIONS]",
    after_help = "A SOURCE is a database file, or a game's name or .toml file for its \
                  starters.\n\nExamples:\n  levelbreeder\n  levelbreeder generate platformer \
                  --count 5 --out levels"
)]
pub struct Arguments {
    /// A database, a level or a game's .toml file to open in the studio
    pub file: Option<PathBuf>,
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Where the random choices start
    #[arg(long, global = true, default_value_t = 0, value_name = "S", help_heading = SHARED)]
    pub seed: u64,
    /// Worker threads [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), help_heading = SHARED)]
    pub threads: Option<u16>,
    /// Print one JSON object a line
    #[arg(long, global = true, help_heading = SHARED)]
    pub json: bool,
}

const SHARED: &str = "Options of every command";

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Search for playable, varied generators
    #[command(
        after_help = "Example:\n  levelbreeder init platformer --count 12 --seed 7 --out mine.json"
    )]
    Init(Init),
    /// Make generators in the style of a few levels
    #[command(
        after_help = "Example:\n  levelbreeder learn platformer 1.txt 2.txt 3.txt --out mine.json"
    )]
    Learn(super::learn::Learn),
    /// List the generators; for a run, the current twelve
    #[command(after_help = "Example:\n  levelbreeder list platformer")]
    List(List),
    /// Measure playability and difficulty
    #[command(after_help = "Example:\n  levelbreeder rate platformer --index 3 --levels 100")]
    Rate(Rate),
    /// Breed one generation of twelve children
    #[command(
        after_help = "Example:\n  levelbreeder breed platformer --parents 0,3 --out run.json"
    )]
    Breed(Breed),
    /// Search for twelve playable generators that come near a painted plan, or a level
    #[command(after_help = "Ctrl-C ends the search early, with the best so far.\n\nExample:\n  \
                            levelbreeder steer platformer --target bricks.txt --out run.json")]
    Steer(super::steer::Steer),
    /// Join databases, dropping duplicates
    #[command(after_help = "Example:\n  levelbreeder merge platformer run.json --out all.json")]
    Merge(Merge),
    /// Draw one cloud, or a sheet of all
    #[command(after_help = "Example:\n  levelbreeder cloud platformer --out clouds.png")]
    Cloud(Cloud),
    /// Export levels, each with a replay that wins it
    #[command(after_help = "Example:\n  levelbreeder generate platformer --index 3 --count 10 \
                            --format png --out levels")]
    Generate(Generate),
    /// Export a run of proved levels whose difficulty rises
    #[command(after_help = "Example:\n  levelbreeder campaign platformer --count 8 --out campaign")]
    Campaign(super::campaign::Campaign),
    /// Let the computer player try level files, ours or anyone's
    #[command(after_help = "Example:\n  levelbreeder solve levels/*.txt --replays replays")]
    Solve(Solve),
    /// Run a replay through the rules
    #[command(after_help = "Example:\n  levelbreeder replay level.txt level.keys --trace")]
    Replay(Replay),
    /// Write levels in another format, each with a replay that wins it
    #[command(
        after_help = "Example:\n  levelbreeder convert edited.tmx --format mario --out levels"
    )]
    Convert(super::converting::Convert),
    /// Change as few cells as can be found to make levels winnable
    #[command(after_help = "Example:\n  levelbreeder repair edited.tmx --out repaired")]
    Repair(super::converting::Repair),
    /// Measure speed and memory on this machine
    #[command(after_help = "Example:\n  levelbreeder bench platformer")]
    Bench(super::bench::Bench),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "Example:\n  levelbreeder completions bash")]
    Completions {
        /// The shell that will read it
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Write a man page for each command, as a package needs
    #[command(hide = true, after_help = "Example:\n  levelbreeder man-pages man1")]
    ManPages {
        /// The folder for them
        folder: PathBuf,
    },
    #[command(flatten)]
    OfAGame(GameCommand),
}

#[derive(Debug, Args)]
pub struct Init {
    /// A game's name, such as platformer, or the .toml file of a game of your own
    pub game: PathBuf,
    /// Generators to find
    #[arg(long, value_name = "N", default_value_t = 24, value_parser = value_parser!(u16).range(1..=10_000))]
    pub count: u16,
    /// The size of the levels [default: the game's usual]
    #[arg(long, value_name = "WxH[xD]")]
    pub size: Option<Sides>,
    /// Accept only generators whose mean difficulty is at most this
    #[arg(long, value_name = "0..1", default_value_t = 1.0, value_parser = share)]
    pub max_difficulty: f32,
    /// Use only the random agents of the platformer's paper, on no floor
    #[arg(long)]
    pub paper: bool,
    /// The database to write
    #[arg(long, value_name = "DB")]
    pub out: PathBuf,
    #[command(flatten)]
    pub force: Force,
}

#[derive(Debug, Args)]
pub struct List {
    /// A database file, or a game's name for its starters
    pub source: PathBuf,
}

/// A source, or one generator of it.
#[derive(Debug, Args)]
pub struct Selection {
    /// A database file, or a game's name for its starters
    pub source: PathBuf,
    /// Only this generator, counting from 0
    #[arg(long, value_name = "I")]
    pub index: Option<usize>,
    /// The size of the levels [default: the database's]
    #[arg(long, value_name = "WxH[xD]")]
    pub size: Option<Sides>,
}

#[derive(Debug, Args)]
pub struct Rate {
    #[command(flatten)]
    pub selection: Selection,
    /// Play-throughs for each generator
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub levels: u32,
}

#[derive(Debug, Args)]
pub struct Breed {
    /// A database file, or a game's name for its starters
    pub source: PathBuf,
    /// One or more indexes, as `list` shows them
    #[arg(long, value_name = "I,J", value_delimiter = ',', value_parser = index, required = true)]
    pub parents: Vec<usize>,
    /// From 0, to refine the parents, to 1, to explore [default: the run's, or 0.3]
    #[arg(long, value_name = "0..1", value_parser = share)]
    pub strength: Option<f32>,
    /// Turn away children whose mean difficulty is above this [default: the run's, or 1]
    #[arg(long, value_name = "0..1", value_parser = share, conflicts_with = "plain")]
    pub max_difficulty: Option<f32>,
    /// Whether the taste learned from the run's picks chooses the children [default: the run's, or on]
    #[arg(long, value_name = "USE", conflicts_with = "plain")]
    pub taste: Option<TasteUse>,
    /// Wish for more of a metric, of `difficulty`, or of a legend entry, as in `coin` or
    /// `coin@top-left`. It may be repeated, and the run keeps the wish
    #[arg(long, value_name = "METRIC", conflicts_with = "plain")]
    pub more: Vec<String>,
    /// Wish for less of one
    #[arg(long, value_name = "METRIC", conflicts_with = "plain")]
    pub less: Vec<String>,
    /// Drop the wishes that the run has so far
    #[arg(long)]
    pub no_wishes: bool,
    /// The paper's algorithm alone: twelve children as they come, by crossover and mutation
    #[arg(long)]
    pub plain: bool,
    /// The database to write: the children, and the history so far
    #[arg(long, value_name = "DB")]
    pub out: PathBuf,
    #[command(flatten)]
    pub force: Force,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum TasteUse {
    On,
    Off,
    /// Forget the earlier picks, and learn anew from these on
    Clear,
}

#[derive(Debug, Args)]
pub struct Merge {
    /// Databases of one game. A run gives its current twelve, those that it kept and any that it draws from
    #[arg(required = true, value_name = "SOURCE")]
    pub sources: Vec<PathBuf>,
    /// The database to write
    #[arg(long, value_name = "DB")]
    pub out: PathBuf,
    #[command(flatten)]
    pub force: Force,
}

#[derive(Debug, Args)]
pub struct Cloud {
    #[command(flatten)]
    pub selection: Selection,
    /// The picture to write
    #[arg(long, value_name = "PNG")]
    pub out: PathBuf,
    #[command(flatten)]
    pub force: Force,
}

#[derive(Debug, Args)]
pub struct Generate {
    #[command(flatten)]
    pub selection: Selection,
    /// Levels to make. Level k has seed S + k and, without --index, generator (S + k) mod n
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u64).range(1..=MOST_LEVELS))]
    pub count: u64,
    /// json, png, tmx, tmj, ldtk, or one of the game's own, such as mario [default: the game's own]
    #[arg(long, value_name = "F")]
    pub format: Option<String>,
    /// The first attempt at each seed, with no proof that it can be won
    #[arg(long)]
    pub raw: bool,
    /// Pass over attempts that are harder than this
    #[arg(long, value_name = "0..1", default_value_t = 1.0, value_parser = share, conflicts_with = "raw")]
    pub max_difficulty: f32,
    /// For formats that record one [default: the generator's name and the seed]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// For formats that record one
    #[arg(long, value_name = "TEXT")]
    pub author: Option<String>,
    /// Add the levels to a copy of this LDtk project, or make them like this Tiled map
    #[arg(long, value_name = "PROJECT", conflicts_with_all = ["title", "author"])]
    pub into: Option<PathBuf>,
    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    #[command(flatten)]
    pub force: Force,
}

#[derive(Debug, Args)]
pub struct Solve {
    /// Levels in a game's own format, or as json, tmx, tmj or ldtk
    #[arg(required = true, value_name = "LEVEL")]
    pub levels: Vec<PathBuf>,
    #[command(flatten)]
    pub under: Under,
    /// Write each replay here, as <file stem>.keys
    #[arg(long, value_name = "DIR")]
    pub replays: Option<PathBuf>,
    /// Use the small budget that ratings use
    #[arg(long)]
    pub quick: bool,
    #[command(flatten)]
    pub force: Force,
}

#[derive(Debug, Args)]
pub struct Replay {
    /// A level in a game's own format, or as json, tmx, tmj or ldtk
    pub level: PathBuf,
    /// The inputs, one line a tick
    pub keys: PathBuf,
    #[command(flatten)]
    pub under: Under,
    /// Which map of a file that holds several, counting from 0 [default: 0]
    #[arg(long, value_name = "N")]
    pub map: Option<usize>,
    /// Print a CSV row for each tick
    #[arg(long, conflicts_with = "json")]
    pub trace: bool,
}

#[derive(Debug, Args)]
pub struct Under {
    /// Read text grids, and your own LDtk and Tiled files, as levels of this game of yours
    #[arg(long, value_name = "DEFINITION")]
    pub game: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Force {
    /// Replace a file even though what it holds is lost
    #[arg(long)]
    force: bool,
}

impl Force {
    pub fn overwrite(&self) -> Overwrite {
        if self.force { Overwrite::Anything } else { Overwrite::OnlyOurs }
    }
}

pub fn index(text: &str) -> Result<usize, String> {
    text.trim()
        .parse()
        .map_err(|_| "it must be an index, as `levelbreeder list` shows them".to_owned())
}

pub fn share(text: &str) -> Result<f32, String> {
    let share = text.parse().ok().filter(|share| (0.0..=1.0).contains(share));
    share.ok_or_else(|| "it must be a number from 0 to 1, such as 0.5".to_owned())
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    /// The commands that do something, those under a game's name included.
    fn leaves(command: &clap::Command) -> Vec<clap::Command> {
        match command.has_subcommands() {
            true => command.get_subcommands().flat_map(leaves).collect(),
            false => vec![command.clone()],
        }
    }

    #[test]
    fn a_flag_is_explained_and_takes_the_same_kind_of_value_everywhere() {
        let mut values = std::collections::HashMap::new();
        for command in leaves(&Arguments::command()) {
            for flag in command.get_arguments() {
                let place = format!("{} {}", command.get_name(), flag.get_id());
                assert!(flag.get_help().is_some(), "{place}");
                let Some(name) = flag.get_long().filter(|&name| name != "out") else { continue };
                let value = format!("{:?}", flag.get_value_names());
                assert_eq!(
                    *values.entry(name.to_owned()).or_insert(value.clone()),
                    value,
                    "{place}"
                );
            }
        }
    }

    #[test]
    fn every_command_has_an_example_that_parses() {
        for command in leaves(&Arguments::command()) {
            let help = command.get_after_help().expect("an example").to_string();
            let example = help.lines().last().unwrap();
            assert!(example.contains(command.get_name()));
            Arguments::try_parse_from(example.split_whitespace()).unwrap();
        }
    }
}
