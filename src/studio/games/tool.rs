//! Dialogs that belong to one game, such as training a model.

use crate::store::Database;
use crate::studio::command::Commands;
use crate::studio::state::Document;
use crate::studio::widgets::counted;
use crate::studio::work::Workers;

/// A button above the game's cards.
pub struct ToolButton {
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

    /// Such a tool has all of the window, and draws its own title and its own Close.
    fn fills_window(&self) -> bool {
        false
    }

    /// Whether a game is being played in it, whose keys go by their places.
    fn is_played(&self) -> bool {
        false
    }

    /// What else it has asked of the studio in this frame.
    fn take_commands(&mut self) -> Commands {
        Commands::new()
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
