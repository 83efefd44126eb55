//! Dialogs that belong to one game, such as training a model.

mod labyrinth;
pub mod own_game;
mod wolf3d;

use super::state::Document;
use super::widgets::counted;
use super::work::Workers;
use crate::store::Database;

/// Each is a button above its game's cards.
pub const ALL: &[Entry] = &[wolf3d::TRAIN, wolf3d::COMPARE, wolf3d::EPISODE, labyrinth::EDITOR];

pub struct Entry {
    pub game: &'static str,
    pub label: &'static str,
    pub tooltip: &'static str,
    pub open: fn() -> Box<dyn Tool>,
}

/// The inside of a dialog. Closing the dialog drops it, which cancels any work that it started.
pub trait Tool {
    /// The smallest window leaves room for 960 by 480.
    fn width(&self) -> f32 {
        720.0
    }

    /// What the studio says once it has opened the database that this tool gave.
    fn news(&self, database: &Database) -> String {
        format!("Made {}.", counted(database.library.len(), "generator"))
    }

    /// Giving a database closes the dialog, and opens that database in the studio.
    fn show(
        &mut self,
        ui: &mut egui::Ui,
        document: &Document,
        workers: &Workers,
    ) -> Option<Database>;
}
