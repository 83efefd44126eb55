//! A designer's LDtk project: reading its levels and rules, and adding levels to a copy of it.

mod fields;
mod reading;
mod writing;

use serde_json::Value;

pub use self::reading::read;
pub use self::writing::with_levels;
use super::Loader;
use crate::kit::error::{Result, invalid};
use crate::kit::{json, text};

const MOST_LEVELS: usize = 2000;

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn word(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn figure(value: &Value) -> f64 {
    value.as_f64().unwrap_or_default()
}

/// The definition that has this `uid`.
fn by_uid<'a>(definitions: &'a Value, uid: &Value) -> &'a Value {
    items(definitions).iter().find(|it| !uid.is_null() && it["uid"] == *uid).unwrap_or(&Value::Null)
}

fn parse(text: &str) -> Result<Value> {
    let project: Value = json::parse(text)
        .map_err(|cause| invalid!("this is an LDtk project that cannot be read: {cause}"))?;
    match project["defs"].is_object() {
        true => Ok(project),
        false => {
            Err(invalid!("this is only a part of an LDtk project: open the project's .ldtk file"))
        }
    }
}

/// Those of every world.
fn levels(project: &Value) -> impl Iterator<Item = &Value> {
    [project].into_iter().chain(items(&project["worlds"])).flat_map(|world| items(&world["levels"]))
}

/// With its layers, which may be in a file of their own.
fn whole_level<'a>(level: &'a Value, load: Loader) -> Result<std::borrow::Cow<'a, Value>> {
    let Some(file) =
        level["externalRelPath"].as_str().filter(|_| level["layerInstances"].is_null())
    else {
        return Ok(std::borrow::Cow::Borrowed(level));
    };
    let whole = load(file).and_then(|bytes| json::parse(&text::decode(&bytes)?));
    whole.map(std::borrow::Cow::Owned).map_err(|error| {
        invalid!(
            "the file {file} of {} cannot be read: {}",
            word(&level["identifier"]),
            error.cause()
        )
    })
}

/// The side of a cell: that of the IntGrid that is used most, or else of a layer of tiles.
fn cell_side(definitions: &Value, level: &Value) -> u32 {
    let weight = |layer: &&Value| {
        let filled = items(&layer["intGridCsv"]).iter().filter(|it| figure(it) != 0.0).count();
        let pixels = |cells: usize| (cells as f64 * figure(&layer["__gridSize"]).powi(2)) as u64;
        (pixels(filled), layer["__type"] == "IntGrid", pixels(items(&layer["gridTiles"]).len()))
    };
    let main = items(&level["layerInstances"]).iter().max_by_key(weight);
    main.map_or(0.0, |it| figure(&by_uid(&definitions["layers"], &it["layerDefUid"])["gridSize"]))
        as u32
}
