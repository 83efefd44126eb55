//! File formats that serve every game. Nothing here touches the disk.

#[cfg(feature = "cli")]
pub mod changed_plan;
pub mod editor_map;
pub mod file_names;
pub mod glb;
pub mod json_level;
mod ldtk;
pub mod look;
pub mod png;
#[cfg(feature = "cli")]
pub mod project;
#[cfg(feature = "cli")]
pub mod saved_map;
pub mod tile_sheet;
mod tiled;
#[cfg(feature = "cli")]
pub mod tiled_records;

use std::path::PathBuf;

use self::editor_map::{LDTK, TMJ, TMX};
use self::tile_sheet::TileSheet;
use crate::kit::error::{Result, invalid};
use crate::kit::parts;
use crate::model::game::{Format, Game};
use crate::model::level::{Credits, Level, LevelFile};
use crate::model::origin::Origin;

pub const JSON: Format = Format {
    name: "json",
    title: "Your own tools",
    description: "plan, legend and metrics, for your own tools",
    extension: Some("json"),
    has_credits: false,
};

const PNG: Format = Format {
    name: "png",
    title: "A picture",
    description: "a picture of the whole level",
    extension: Some("png"),
    has_credits: false,
};

/// Every format of a game, the usual one first.
pub fn of(game: &dyn Game) -> Vec<Format> {
    game.formats().iter().copied().chain([JSON, PNG, TMX, TMJ, LDTK]).collect()
}

pub fn find(game: &dyn Game, name: &str) -> Result<Format> {
    let formats = of(game);
    formats.iter().copied().find(|format| format.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = formats.iter().map(|format| format.name).collect();
        let (game, suggestion) = (game.name(), crate::kit::text::suggestion(name, &names));
        invalid!("{game} has no format {name:?}{suggestion}; it has {}", names.join(", "))
    })
}

/// Whether a level in this format can be opened again. A picture or a model cannot.
#[cfg(feature = "cli")]
pub fn is_read_back(format: Format) -> bool {
    !matches!(format.extension, Some("png" | "glb"))
}

/// A level in one format. Every name is relative to the folder that it is exported to.
pub struct Encoded {
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// It goes beside the files, where other levels may share it.
    pub sheet: Option<TileSheet>,
}

/// `level` is the one that `origin` gives, which the caller has made already.
pub fn encode(
    game: &dyn Game,
    origin: &Origin,
    level: &dyn Level,
    format: Format,
    credits: &Credits,
) -> Result<Encoded> {
    let game = origin.stored().map_or(game, |stored| &*stored.game);
    let mut credits = credits.clone();
    if credits.title.trim().is_empty() {
        let seed = origin.address().map(|address| format!(" {}", address.seed));
        credits.title = origin.name().to_owned() + &seed.unwrap_or_default();
    }
    let one = |bytes| vec![LevelFile { name: None, bytes }];
    let (files, sheet) = match format {
        PNG | TMX | TMJ | LDTK if !parts::ART => return Err(parts::left_out("art")),
        JSON => (one(json_level::to_text(game, origin, level).into()), None),
        PNG => (one(png::encode(&level.picture())?), None),
        TMX | TMJ | LDTK => {
            let map = editor_map::Map::new(game, origin, level, &credits);
            (one(map.to_text(format).into()), Some(map.sheet))
        }
        _ => (level.files(&format, &credits)?, None),
    };
    let [name, _] = file_names::of(game, origin, format);
    let place = |file: LevelFile| (file.name.map_or(name.clone(), |it| name.join(it)), file.bytes);
    Ok(Encoded { files: files.into_iter().map(place).collect(), sheet })
}
