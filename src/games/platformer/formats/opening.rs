//! Opening levels in the game's own formats.

use std::path::Path;
use std::sync::Arc;

use super::{doubts, typed};
use crate::games::platformer::layout::Layout;
use crate::games::platformer::level::PlatformerLevel;
use crate::kit::error::{InFile, Result};
use crate::kit::file_kind::FileKind;
use crate::kit::text;
use crate::model::game::OpenedLevel;

/// The framework's levels have no extension of their own, so any plain file may be one.
pub fn claims(path: &Path) -> bool {
    FileKind::of(path).is_ok_and(|kind| kind == FileKind::Text)
}

pub fn open(path: &Path) -> Result<Vec<OpenedLevel>> {
    read(&text::read(path)?).in_file(path)
}

pub(super) fn read(text: &str) -> Result<Vec<OpenedLevel>> {
    Ok(typed::read(text)?.into_iter().map(|(layout, notes)| opened(layout, notes)).collect())
}

fn opened(layout: Layout, mut notes: Vec<String>) -> OpenedLevel {
    // The framework plays any level in its symbols, however odd, so none is refused for this.
    let signs = doubts::signs_of_another_alphabet(&layout);
    if !signs.is_empty() {
        notes.push(format!(
            "it has {}, so it may be in another alphabet than the Mario AI Framework's. If so, \
             this verdict means nothing, and its game needs a definition",
            text::in_a_row(&signs)
        ));
    }
    notes.extend(doubts::about_markers(&layout));
    OpenedLevel { level: Arc::new(PlatformerLevel::without_scenery(layout)), notes }
}
