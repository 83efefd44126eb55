//! The labyrinth's part of the studio.

mod lenses;
mod module_editor;
mod play;

use super::Part;
use crate::games::labyrinth::NAME;
use crate::games::labyrinth::level::LabyrinthLevel;

pub(super) const PART: Part<LabyrinthLevel> = Part {
    is_for: |name| name == NAME,
    play: |level| Box::new(play::LabyrinthView::new(level)),
    lenses: &[lenses::CUTAWAY],
    tools: &[module_editor::EDITOR],
};
