//! Ways of looking at a level that belong to one game, such as an overlay, a plot or a 3D view.

use egui::{Rect, Ui};

use crate::studio::work::ShownLevel;

/// A button in the game's Inspect screen, beside the plain picture.
pub struct Lens<L> {
    pub words: LensWords,
    /// Keeps any state in egui's memory.
    pub show: fn(&mut Ui, Sight, &L),
}

#[derive(Clone, Copy)]
pub struct LensWords {
    pub label: &'static str,
    pub tooltip: &'static str,
    /// How to work it, in one line.
    pub hint: &'static str,
}

/// What a lens is to show, and where.
#[derive(Clone, Copy)]
pub struct Sight<'a> {
    pub rect: Rect,
    pub shown: &'a ShownLevel,
    /// Whether it may use Shift with the arrows, `+`, `-` and `0`.
    pub takes_keys: bool,
}
