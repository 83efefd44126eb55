//! Opening maps to play them.

use std::path::Path;
use std::sync::Arc;

use super::reading::{self, Found};
use super::text_grid;
use crate::games::wolf3d::level::WolfLevel;
use crate::games::wolf3d::validity;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::{folder, text};
use crate::model::game::OpenedLevel;

const UNPLAYABLE: &str =
    "it is a text grid of Wolf3D maps, which `wolf3d score` and `train` read, but none can play";

/// A file of maps, or a folder with one of the game's sets, whose halves must be read together.
pub fn claims(path: &Path) -> bool {
    let is_half =
        |file: &Path| FileKind::of(file).is_ok_and(|it| reading::is_half_of_a_set(file, it));
    match FileKind::of(path) {
        Ok(FileKind::Folder) => {
            folder::entries(path).is_ok_and(|all| all.iter().any(|it| is_half(it)))
        }
        Ok(FileKind::Text) if path.is_file() => text::read(path).is_ok_and(|text| {
            // Its symbols can also spell a platformer's level, but hardly with this floor.
            text.contains("#.")
                && text_grid::is_attempted(&text)
                && text_grid::read(&text, "").is_ok()
        }),
        kind => kind.is_ok_and(|kind| reading::is_wad(path, kind)) || is_half(path),
    }
}

pub fn open(path: &Path) -> Result<Vec<OpenedLevel>> {
    let Found { files, mut notes } = reading::find(&[path.to_owned()])?;
    let (playable, drawn): (Vec<_>, Vec<_>) = files.into_iter().partition(|it| !it.maps.is_empty());
    notes.extend(drawn.into_iter().map(|file| (file.path, format!("passed over: {UNPLAYABLE}"))));
    let within = |file: &Path| file.strip_prefix(path).unwrap_or(file).display().to_string();

    let (mut levels, has_several_files) = (Vec::new(), playable.len() > 1);
    for file in playable {
        for map in file.maps {
            let source = format!("{:?} is from {}", map.name, within(&file.path));
            let problems = validity::problems(&map).into_iter();
            let problems = problems.map(|problem| format!("{:?} has {problem}", map.name));
            let notes = has_several_files.then_some(source).into_iter().chain(problems).collect();
            levels.push(OpenedLevel { level: Arc::new(WolfLevel::new(map, 0.0)), notes });
        }
    }
    let first = levels.first_mut().ok_or_else(|| invalid!("{UNPLAYABLE}")).in_file(path)?;
    first.notes.extend(notes.into_iter().map(|(file, note)| match within(&file) {
        name if name.is_empty() => note,
        name => format!("{name}: {note}"),
    }));
    Ok(levels)
}
