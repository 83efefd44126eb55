//! The list of games, and finding the right one for a name or a file. Games do not import each
//! other.

pub mod hotline;
pub mod islands;
pub mod labyrinth;
pub mod platformer;
pub mod wolf3d;

use std::path::Path;
use std::sync::Arc;

use crate::error::{InFile, Result, invalid};
use crate::export::json_level;
use crate::game::{Game, OpenedLevel};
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

pub fn find(name: &str) -> Result<Arc<dyn Game>> {
    let found = all().into_iter().find(|game| game.name().eq_ignore_ascii_case(name));
    found.ok_or_else(|| invalid!("there is no game {name:?}; the games are {}", names()))
}

fn names() -> String {
    all().iter().map(|game| game.name()).collect::<Vec<_>>().join(", ")
}

pub fn starters(game: &dyn Game) -> Result<Database> {
    Database::parse(game.starters(), find)
}

/// A game's name stands for its starter database; anything else is a path.
pub fn open_source(source: &Path) -> Result<Database> {
    match source.to_str().map(find) {
        Some(Ok(game)) => starters(&*game),
        _ if source.exists() => Database::open(source, find),
        _ => Err(invalid!("there is no such file, and the games are {}", names())).in_file(source),
    }
}

/// Opens a level in any format that we read, and says which game it is of.
pub fn open_levels(path: &Path) -> Result<(Arc<dyn Game>, Vec<OpenedLevel>)> {
    path.metadata().in_file(path)?;
    // Asked last to first, because the platformer claims any plain file.
    let claimant = all().into_iter().rev().find(|game| game.claims(path));
    if let Some(text) = json_in(path) {
        let read = || {
            let game = find(&json_level::game_of(&text)?)?;
            let level = game.read_level(&text)?;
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
