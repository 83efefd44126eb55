//! The database: a file of generators of one game, perhaps with the run that bred them.

#[cfg(feature = "cli")]
mod carrying;
#[cfg(feature = "cli")]
mod changing;
#[cfg(feature = "cli")]
pub mod export;
#[cfg(feature = "cli")]
mod losses;
mod reading;
mod records;
#[cfg(feature = "cli")]
mod saving;
mod streaming;
#[cfg(test)]
mod tests;
#[cfg(feature = "cli")]
pub mod write;

use std::path::Path;
use std::sync::Arc;

#[cfg(feature = "cli")]
pub use self::carrying::Stars;
use crate::kit::error::{InFile, Result, invalid};
#[cfg(feature = "cli")]
use crate::kit::file_kind::FileKind;
use crate::kit::text;
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::genome::Attachments;
use crate::model::level::Level;
use crate::model::plan::Size;
use crate::model::run::Run;

/// Finds the games that files name, so that the store need not know the list of games.
pub trait Catalogue {
    /// The game that can read a database's genomes. An error starts with the field at fault.
    fn game(&self, name: &str, attachments: &Attachments) -> Result<Arc<dyn Game>>;

    /// Rebuilds a level from its `json` export, and says which game it is of.
    fn level(&self, json: &str) -> Result<(Arc<dyn Game>, Arc<dyn Level>)>;
}

/// For a database whose game is known beforehand, and which holds only generators.
pub struct OneGame(pub Arc<dyn Game>);

impl Catalogue for OneGame {
    fn game(&self, name: &str, _: &Attachments) -> Result<Arc<dyn Game>> {
        let game = (name == self.0.name()).then(|| self.0.clone());
        game.ok_or_else(|| invalid!("game: {name:?} is not {}", self.0.name()))
    }

    fn level(&self, _: &str) -> Result<(Arc<dyn Game>, Arc<dyn Level>)> {
        Err(invalid!("this database can hold only generators"))
    }
}

#[derive(Clone)]
pub struct Database {
    pub game: Arc<dyn Game>,
    /// The size that its levels have unless another is asked for.
    pub size: Size,
    /// Without a run, the generators. With one, those that it draws newcomers from, where none
    /// means the game's starters.
    pub library: Vec<Generator>,
    pub run: Option<Run>,
}

impl Database {
    pub fn parse(text: &str, catalogue: &dyn Catalogue) -> Result<Self> {
        reading::parse(text, catalogue)
    }

    pub fn open(path: &Path, catalogue: &dyn Catalogue) -> Result<Self> {
        #[cfg(feature = "cli")]
        match FileKind::of(path)? {
            FileKind::Database | FileKind::Json => {}
            // A pipe passes for text, and JSON with a mistake at its start does too.
            FileKind::Text if path.metadata().is_ok_and(|it| it.len() < 1 << 24) => {}
            other => return Err(other.mistaken_for("a Levelbreeder database")).in_file(path),
        }
        match streaming::open_if_large(path, catalogue) {
            Some(database) => Ok(database),
            None => Self::parse(&text::read(path)?, catalogue).in_file(path),
        }
    }

    /// The generators that indexes refer to: for a run, the current generation.
    pub fn listed(&self) -> &[Generator] {
        self.run.as_ref().map_or(&self.library, Run::members)
    }

    pub fn generator(&self, index: usize) -> Result<&Generator> {
        let count = self.listed().len();
        self.listed().get(index).ok_or_else(|| {
            invalid!(
                "there is no generator {index}: the {count} here are numbered 0 to {}",
                count - 1
            )
        })
    }
}
