//! What the studio knows of the definition behind a tab, and how it finds it at the next start.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::games::own::OwnGame;
use crate::games::own::definition::Definition;
use crate::kit::{json, text};
use crate::store::write;
use crate::studio::state::Document;
use crate::studio::work::Pending;
use crate::studio::work::Watch;

const NOTE: &str = "own-game.json";

#[derive(Default)]
pub struct Source {
    /// `None` for an example, or for a definition that came inside a database.
    pub watch: Option<Watch<OwnGame>>,
    /// The definition as last read, until the run has been carried over to it.
    pub latest: Option<OwnGame>,
    /// The run on its way to `latest`.
    pub reloading: Option<Pending<Document>>,
    /// The message about the file's present mistake, which mending it takes away.
    pub mistake: Option<String>,
}

impl Source {
    pub fn following(path: Option<PathBuf>, ctx: &egui::Context) -> Self {
        let watch = path.map(|path| Watch::new(path, ctx, OwnGame::open_noting));
        Self { watch, ..Self::default() }
    }

    /// Drops any reload that is under way, as that leads to the definition before this one.
    pub fn set_latest(&mut self, latest: Option<OwnGame>) {
        (self.latest, self.reloading) = (latest, None);
    }
}

/// The games that were open, and the files of earlier ones.
#[derive(Serialize, Deserialize)]
pub struct Note {
    /// Release 1.0 knew only this one.
    #[serde(flatten)]
    last: Option<OpenGame>,
    #[serde(default)]
    others: Vec<OpenGame>,
    pub recent: Vec<PathBuf>,
}

#[derive(Serialize, Deserialize)]
pub struct OpenGame {
    pub definition: String,
    pub path: Option<PathBuf>,
}

impl Note {
    pub fn new(mut games: Vec<OpenGame>, recent: Vec<PathBuf>) -> Self {
        Self { last: games.pop(), others: games, recent }
    }

    pub fn read(folder: &Path) -> Option<Self> {
        json::parse(&text::read(&folder.join(NOTE)).ok()?).ok()
    }

    pub fn write(&self, folder: &Path) {
        // Failing costs only a tab: the run is found again when the definition is next opened.
        if let Ok(text) = serde_json::to_string_pretty(self) {
            _ = write::atomically(&folder.join(NOTE), text.as_bytes());
        }
    }

    /// Each with its file, and without its sprites, which its run has.
    pub fn games(&self) -> impl Iterator<Item = (OwnGame, Option<PathBuf>)> {
        self.others.iter().chain(&self.last).filter_map(|OpenGame { definition, path }| {
            Some((OwnGame::new(Definition::without_sprites(definition).ok()?), path.clone()))
        })
    }
}
