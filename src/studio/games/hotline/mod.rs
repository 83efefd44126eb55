//! Hotline's part of the studio.

mod play;

use super::Part;
use crate::games::hotline::NAME;
use crate::games::hotline::level::HotlineLevel;

pub(super) const PART: Part<HotlineLevel> = Part {
    is_for: |name| name == NAME,
    play: |level| Box::new(play::HotlineView::new(level)),
    lenses: &[],
    tools: &[],
};
