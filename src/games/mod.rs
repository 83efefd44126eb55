//! The list of games, and finding the right one for a name or a file. Games do not import each
//! other.

#[cfg(test)]
mod gene_tests;
pub mod hotline;
pub mod islands;
pub mod labyrinth;
pub mod own;
pub mod platformer;
pub mod wolf3d;

use std::path::Path;
use std::sync::Arc;

use self::own::OwnGame;
use crate::error::{InFile, Result, invalid};
use crate::export::json_level;
use crate::game::{Game, OpenedLevel};
use crate::job::Job;
use crate::store::Database;
use crate::text;

/// In the order of the studio's tabs.
pub fn all() -> Vec<Arc<dyn Game>> {
    vec![
        Arc::new(platformer::Platformer),
        Arc::new(hotline::Hotline),
        Arc::new(wolf3d::Wolf3d::default()),
        Arc::new(islands::Islands),
        Arc::new(labyrinth::Labyrinth::default()),
    ]
}

/// The game that a file names. A file of a designer's game carries the definition, which any
/// other such game can read.
pub fn find(name: &str) -> Result<Arc<dyn Game>> {
    let reader = || name.starts_with(own::PREFIX).then(|| example(own::EXAMPLES[0].word))?;
    let found = built_in(name).or_else(reader);
    found.ok_or_else(|| invalid!("there is no game {name:?}{}", advice(name)))
}

/// The game that a user names: built in, an example, or defined in a file.
pub fn open_game(name: &Path) -> Result<Arc<dyn Game>> {
    if own::is_definition(name) {
        return Ok(Arc::new(OwnGame::open(name)?));
    }
    let name = name.to_string_lossy();
    built_in(&name)
        .or_else(|| example(&name))
        .ok_or_else(|| invalid!("there is no game {name:?}{}, and any .toml file", advice(&name)))
}

fn built_in(name: &str) -> Option<Arc<dyn Game>> {
    all().into_iter().find(|game| game.name().eq_ignore_ascii_case(name))
}

fn example(name: &str) -> Option<Arc<dyn Game>> {
    Some(Arc::new(OwnGame::example(name)?))
}

/// The examples count too.
pub fn names() -> Vec<String> {
    let (games, examples) = (all(), own::EXAMPLES.map(|example| example.word));
    games.iter().map(|game| game.name()).chain(examples).map(str::to_owned).collect()
}

/// For a word that names no game.
fn advice(word: &str) -> String {
    let names = names();
    format!("{}; the games are {}", text::suggestion(word, &names), names.join(", "))
}

pub fn starters(game: &dyn Game) -> Result<Database> {
    starters_as(game, &Job::default())
}

/// Those of a designer's game take a search, which `job` follows.
pub fn starters_as(game: &dyn Game, job: &Job) -> Result<Database> {
    match OwnGame::of(game) {
        Some(game) => game.find_starters(job),
        None => Database::parse(game.starters(), find),
    }
}

/// A game's name or definition stands for its starter database; anything else is a path.
pub fn open_source(source: &Path) -> Result<Database> {
    let is_built_in = source.to_str().and_then(built_in).is_some();
    match open_game(source) {
        game if own::is_definition(source) => starters(&*game?).in_file(source),
        Ok(game) if is_built_in || !source.is_file() => starters(&*game),
        _ if source.exists() => Database::open(source, find),
        _ => Err(invalid!("there is no such file or game{}", advice(&source.to_string_lossy())))
            .in_file(source),
    }
}

/// Opens a level in any format that we read, and says which game it is of.
pub fn open_levels(path: &Path) -> Result<(Arc<dyn Game>, Vec<OpenedLevel>)> {
    path.metadata().in_file(path)?;
    if own::is_definition(path) {
        return Err(invalid!("this is a game's definition, not a level")).in_file(path);
    }
    // Asked last to first, because the platformer claims any plain file.
    let claimant = all().into_iter().rev().find(|game| game.claims(path));
    if let Some(text) = json_in(path) {
        let read = || {
            let game = find(&json_level::game_of(&text)?)?;
            let level = game.read_level(&text)?;
            let game = OwnGame::of_level(&*level).map_or(game, |own| Arc::new(own));
            Result::<_>::Ok((game, vec![OpenedLevel { level, notes: Vec::new() }]))
        };
        return read().in_file(path);
    }
    let game = claimant.ok_or_else(|| invalid!("this is not a level of any game")).in_file(path)?;
    let levels = game.open_levels(path).in_file(path)?;
    Ok((game, levels))
}

/// The text of a file that holds a JSON object, whatever its name.
pub fn json_in(path: &Path) -> Option<String> {
    path.is_file().then(|| text::read(path).ok())?.filter(|text| text.trim_start().starts_with('{'))
}
