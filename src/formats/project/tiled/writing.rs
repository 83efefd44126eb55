//! A new map on the pattern of one of the designer's: what goes into it, in XML or in JSON.

use std::collections::BTreeMap;
use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::write::{GzEncoder, ZlibEncoder};

use super::reading::{Outline, read};
use super::{writing_json, writing_xml};
use crate::formats::look::tileset::{FLIPS, parts_of};
use crate::formats::project::{Loader, NewLevel, Project, Relocate, Thing};
use crate::formats::tiled_records::is_xml;
use crate::kit::error::{Result, invalid};

pub struct Pattern<'a> {
    text: &'a str,
    project: Project,
    outline: Outline,
    /// The new name of each file that the map names.
    paths: BTreeMap<String, String>,
}

/// All that differs between the pattern and a new map.
pub(super) struct Changes<'a> {
    pub width: usize,
    pub height: usize,
    /// For each layer of tiles, in the file's order.
    pub layers: Vec<Vec<u32>>,
    pub objects: Vec<NewObject<'a>>,
    pub paths: &'a BTreeMap<String, String>,
}

pub(super) struct NewObject<'a> {
    /// The object that it is a copy of, by its place in the file.
    pub pattern: Option<usize>,
    pub kind: &'a str,
    /// The fields that it has of its own.
    pub fields: Vec<(&'static str, f64)>,
}

impl<'a> Pattern<'a> {
    pub fn new(text: &'a str, load: Loader, relocate: Relocate) -> Result<Self> {
        let mut project = Project::default();
        let outline = read(&mut project, "", text, load)?;
        let paths =
            outline.files.iter().map(|(file, others)| (file.clone(), relocate(file, others)));
        Ok(Self { text, project, paths: paths.collect(), outline })
    }

    pub fn extension(&self) -> &'static str {
        if is_xml(self.text) { "tmx" } else { "tmj" }
    }

    pub fn filled_with(&self, level: &NewLevel) -> Result<String> {
        let number = |&tile: &u32| {
            let Some((tileset, id)) = parts_of(tile) else { return Ok(0) };
            let name = level.tilesets.get(tileset).map_or("", String::as_str);
            let first = self.outline.tilesets.get(name);
            let first = first
                .ok_or_else(|| invalid!("it lacks the tileset {name:?}, which the examples use"))?;
            Ok(first.saturating_add(id) | tile & FLIPS)
        };
        let layer = |name: &String| match level.layers.get(name).filter(|it| !it.cells.is_empty()) {
            Some(layer) => layer.cells.iter().map(number).collect(),
            None => Ok(vec![0; level.width * level.height]),
        };
        let layers = self.outline.layers.iter().map(layer).collect::<Result<_>>()?;

        let cell = self.project.cell;
        let objects = level.things.iter().zip(1..).map(|(new, id)| {
            let objects = self.outline.objects.iter().enumerate();
            let alike = objects.filter_map(|(place, it)| Some((place, (*it)?)));
            let alike = Vec::from_iter(
                alike.filter(|(_, (it, _))| self.project.entities[it.entity].name == new.entity),
            );
            let pattern = alike.get(id as usize % alike.len().max(1)).copied();
            let tile = number(&new.tile).ok().filter(|&it| it != 0 && pattern.is_none());
            let pivot = [0.0, f64::from(tile.is_some())];
            let plain = Thing { entity: 0, place: [0.0; 2], size: cell.map(f64::from), pivot };
            let (usual, offset) = pattern.map_or((plain, [0.0; 2]), |(_, it)| it);
            let Thing { place, size, .. } = usual.moved_to(new, cell, [true; 2]);
            let mut fields =
                vec![("id", id.into()), ("x", place[0] - offset[0]), ("y", place[1] - offset[1])];
            if size != usual.size || pattern.is_none() {
                fields.extend([("width", size[0]), ("height", size[1])]);
            }
            fields.extend(tile.map(|number| ("gid", number.into())));
            NewObject { pattern: pattern.map(|(place, _)| place), kind: &new.entity, fields }
        });
        let (width, height, paths) = (level.width, level.height, &self.paths);
        let changes = Changes { width, height, layers, objects: objects.collect(), paths };
        if is_xml(self.text) {
            writing_xml::map(self.text, &changes)
        } else {
            writing_json::map(self.text, &changes)
        }
    }
}

/// In base64, and the compression that it has. zlib stands in for zstd, which not every reader has.
pub(super) fn packed(numbers: &[u32], compression: &str) -> Result<(String, &'static str)> {
    let (bytes, level) =
        (Vec::from_iter(numbers.iter().flat_map(|it| it.to_le_bytes())), Default::default());
    let (bytes, compression) = match compression {
        "" => (bytes, ""),
        "gzip" => {
            let mut encoder = GzEncoder::new(Vec::new(), level);
            (encoder.write_all(&bytes).and_then(|()| encoder.finish())?, "gzip")
        }
        _ => {
            let mut encoder = ZlibEncoder::new(Vec::new(), level);
            (encoder.write_all(&bytes).and_then(|()| encoder.finish())?, "zlib")
        }
    };
    Ok((STANDARD.encode(bytes), compression))
}
