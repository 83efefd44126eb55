//! Wolf3D's part of the studio.

mod dialogs;
mod play;

use super::Part;
use crate::games::wolf3d::NAME;
use crate::games::wolf3d::level::WolfLevel;

pub(super) const PART: Part<WolfLevel> = Part {
    is_for: |name| name == NAME,
    play: |level| Box::new(play::WolfView::new(level.course().clone())),
    lenses: &[],
    tools: &[dialogs::TRAIN, dialogs::COMPARE, dialogs::EPISODE],
};
