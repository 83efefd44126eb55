//! The part of the studio for a game that a designer defines.

mod following;
pub mod form;
pub mod import;
mod lens;
pub mod menu;
mod play;
pub mod source;

use super::Part;
use crate::games::own::PREFIX;
use crate::games::own::level::OwnLevel;

pub(super) const PART: Part<OwnLevel> = Part {
    is_for: |name| name.starts_with(PREFIX),
    play: |level| Box::new(play::OwnView::new(level.grid.clone())),
    lenses: &[lens::MISSION],
    tools: &[],
};
