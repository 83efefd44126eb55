//! Finding the game, the database or the levels that a user's path stands for.

use std::path::Path;
use std::sync::Arc;

use super::own::{self, OwnGame};
use super::{Registry, advice, all, built_in, named, starters};
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::text;
use crate::model::game::{Game, OpenedLevel};
use crate::store::{Catalogue, Database};

/// The game that a user names: built in, an example, or defined in a file.
pub fn open_game(name: &Path) -> Result<Arc<dyn Game>> {
    if own::is_definition(name) {
        return Ok(Arc::new(OwnGame::open(name)?));
    }
    named(&name.to_string_lossy())
}

/// A game's name or definition stands for its starter database; anything else is a path.
pub fn open_source(source: &Path) -> Result<Database> {
    let is_built_in = source.to_str().and_then(built_in).is_some();
    match open_game(source) {
        game if own::is_definition(source) => starters(&*game?).in_file(source),
        Ok(game) if is_built_in || !source.is_file() => starters(&*game),
        _ if source.exists() => Database::open(source, &Registry),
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
    if let Some(text) = json_in(path) {
        let (game, level) = Registry.level(&text).in_file(path)?;
        return Ok((game, vec![OpenedLevel { level, notes: Vec::new() }]));
    }
    // Asked last to first, because the platformer takes any plain file.
    let opened = all().into_iter().rev().find_map(|game| Some((game.open_levels(path)?, game)));
    let (levels, game) =
        opened.ok_or_else(|| invalid!("this is not a level of any game")).in_file(path)?;
    Ok((game, levels.in_file(path)?))
}

/// The text of a file that holds a JSON object, whatever its name.
pub fn json_in(path: &Path) -> Option<String> {
    path.is_file().then(|| text::read(path).ok())?.filter(|text| text.trim_start().starts_with('{'))
}
