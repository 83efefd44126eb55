//! Ways of looking at a level that belong to one game, such as an overlay, a plot or a 3D view.

mod islands;
pub mod labyrinth;

use egui::{Rect, Ui};

use super::work::Exhibit;

/// Each is a button in its game's Inspect screen, beside the plain picture.
pub const ALL: &[Lens] =
    &[islands::MAIN_PATH, islands::POINTLESS, islands::SOLVED, islands::PAYOFF, labyrinth::CUTAWAY];

pub struct Lens {
    pub game: &'static str,
    pub label: &'static str,
    pub tooltip: &'static str,
    /// How to work it, in one line.
    pub hint: &'static str,
    /// Fills the rectangle, keeping any state in egui's memory. The flag says whether it may use
    /// the keyboard: Shift with the arrows, `+`, `-` and `0`.
    pub show: fn(&mut Ui, Rect, &Exhibit, bool),
}
