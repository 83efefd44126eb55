//! What the studio knows of the definition behind its last tab, and how it finds it at the next start.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::games::own::OwnGame;
use crate::games::own::definition::Definition;
use crate::store::write;
use crate::studio::work::Watch;
use crate::{json, text};

const NOTE: &str = "own-game.json";

#[derive(Default)]
pub struct Source {
    /// `None` for an example, or for a definition that came inside a database.
    pub watch: Option<Watch>,
    /// The definition as last read, until the run has been carried over to it.
    pub latest: Option<OwnGame>,
    /// The message about the file's present mistake, which mending it takes away.
    pub mistake: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Note {
    definition: String,
    path: Option<PathBuf>,
}

/// The game of a designer's own that was last open, without its sprites, and its file.
pub fn last(folder: &Path) -> Option<(OwnGame, Option<PathBuf>)> {
    let note: Note = json::parse(&text::read(&folder.join(NOTE)).ok()?).ok()?;
    Some((OwnGame::new(Definition::without_sprites(&note.definition).ok()?), note.path))
}

pub fn note_last(folder: &Path, game: &OwnGame, path: Option<PathBuf>) {
    let note = Note { definition: game.definition.text.clone(), path };
    // Failing costs only a tab: the run is found again when the definition is next opened.
    if let Ok(text) = serde_json::to_string_pretty(&note) {
        _ = write::atomically(&folder.join(NOTE), text.as_bytes());
    }
}
