//! A designer's own LDtk project or Tiled maps, in terms that serve for both.
//!
//! Reading takes only what it understands. Writing begins with the designer's own text and changes
//! only what it must, so that every other field is kept.

pub mod ldtk;
pub mod marks;
pub mod tiled;

use std::collections::BTreeMap;

use super::look::auto_rules::Rules;
use super::look::tileset::{Figure, MOST_TILESETS, TileRef, Tileset};
use super::look::wang::WangSet;
use super::look::{Dressed, LONGEST_SIDE};
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::rect::Rect;
use crate::model::plan::Colour;

/// In all the layers of all the levels.
const MOST_CELLS: usize = 1 << 24;
const MOST_LAYERS: usize = 256;

/// Gives the bytes of another file, by its path from the project's folder.
pub type Loader<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>>;

/// Layers, tilesets and entities of one name are one, whichever file they came from.
#[derive(Default)]
pub struct Project {
    /// In pixels. It is 0 until a file has been added.
    pub cell: [u32; 2],
    pub background: Option<Colour>,
    pub tilesets: Vec<Tileset>,
    /// What a tile's class, its properties and its collision shapes say of it.
    pub tile_words: BTreeMap<TileRef, Vec<String>>,
    pub terrain_sets: Vec<TerrainSet>,
    /// From the bottom up.
    pub layers: Vec<Layer>,
    pub entities: Vec<Entity>,
    pub maps: Vec<Map>,
    /// What could not be used, in words for the designer.
    pub notes: Vec<String>,
    cells: usize,
}

/// A Wang set, with the names and colours of its terrains from 1 on.
pub struct TerrainSet {
    pub name: String,
    pub terrains: Vec<(String, Colour)>,
    pub tiles: WangSet,
}

pub struct Layer {
    pub name: String,
    /// From 0, which is hidden, to 255.
    pub opacity: u8,
    /// In pixels.
    pub offset: [i32; 2],
    /// An IntGrid's, each with its name and colour. `None` in a layer of tiles.
    pub values: Option<Vec<(u32, String, Colour)>>,
    /// With the layer whose values they read.
    pub rules: Option<(usize, Rules)>,
}

#[derive(Clone, Default)]
pub struct Entity {
    pub name: String,
    /// Its tags and the names of its fields.
    pub hints: Vec<String>,
    pub colour: Option<Colour>,
    pub figure: Option<Figure>,
    pub is_resizable: bool,
    /// Whether the project allows only one.
    pub is_single: bool,
}

#[derive(Default)]
pub struct Map {
    pub name: String,
    pub width: usize,
    pub height: usize,
    /// By layer, and row by row: values or [`TileRef`]s.
    pub layers: BTreeMap<usize, Vec<u32>>,
    pub things: Vec<Thing>,
}

/// An entity or an object in a map. All is in pixels, but for the pivot, which is in shares.
#[derive(Clone, Copy)]
pub struct Thing {
    pub entity: usize,
    pub place: [f64; 2],
    pub size: [f64; 2],
    pub pivot: [f64; 2],
}

/// A level that is to go into a project.
pub struct NewLevel {
    pub name: String,
    pub width: usize,
    pub height: usize,
    /// By the names of the layers.
    pub layers: BTreeMap<String, Dressed>,
    /// The names that its [`TileRef`]s count in.
    pub tilesets: Vec<String>,
    pub things: Vec<NewThing>,
}

pub struct NewThing {
    pub entity: String,
    /// In cells.
    pub area: Rect,
    /// Whether it takes the size of its area.
    pub is_stretched: bool,
    /// Its picture, if that is a tile.
    pub tile: TileRef,
}

/// The files of a project with new levels, by their paths from its folder.
#[derive(Default)]
pub struct Copy {
    pub files: Vec<(String, Vec<u8>)>,
    pub notes: Vec<String>,
}

/// Decides how a copy gets at a file that the original names. It gives the new name.
pub type Relocate<'a> = &'a mut dyn FnMut(&str, &[String]) -> String;

impl Project {
    /// `name` is for a file that does not name its level.
    pub fn add(&mut self, name: &str, text: &str, kind: FileKind, load: Loader) -> Result<()> {
        match kind {
            FileKind::LdtkProject => ldtk::read(self, text, load),
            _ => tiled::read(self, name, text, load).map(drop),
        }
    }

    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn set_cell(&mut self, cell: [u32; 2]) -> Result<()> {
        cell.iter().try_for_each(|&side| check_range("a cell's side", side, 1..=LONGEST_SIDE))?;
        if self.cell == [0; 2] {
            self.cell = cell;
        }
        match (self.cell, cell) {
            (ours, theirs) if ours == theirs => Ok(()),
            ([a, b], [c, d]) => {
                Err(invalid!("its cells are {c}x{d} pixels, but the first file's are {a}x{b}"))
            }
        }
    }

    /// Counts the cells of one layer of one level against the limit.
    fn make_room(&mut self, width: usize, height: usize) -> Result<usize> {
        let cells = width.saturating_mul(height);
        self.cells = self.cells.saturating_add(cells.max(1));
        match self.cells <= MOST_CELLS {
            true => Ok(cells),
            false => Err(invalid!("it is larger than the limit of {MOST_CELLS} cells in all")),
        }
    }

    /// `picture` is its file, or else why that cannot be had.
    fn add_tileset(&mut self, mut tileset: Tileset, picture: Result<Vec<u8>>) -> Result<usize> {
        if let Some(known) = self.tilesets.iter().position(|it| it.name == tileset.name) {
            let mut same = tileset.clone();
            let is_another = picture.and_then(|it| same.take_picture(&it)).is_ok()
                && same.png != self.tilesets[known].png;
            return match is_another {
                true => Err(invalid!(
                    "its tileset {:?} has another picture than an earlier one of that name; rename one of them",
                    tileset.name
                )),
                false => Ok(known),
            };
        }
        let name = tileset.name.clone();
        check_range("the number of tilesets", self.tilesets.len() + 1, 1..=MOST_TILESETS)?;
        if let Err(error) = tileset.check().and_then(|()| tileset.take_picture(&picture?)) {
            (tileset.tile, tileset.margin, tileset.spacing) = (self.cell, 0, 0);
            self.note(format!(
                "the tileset {name:?} is not shown here, though new levels use it: {}",
                error.cause()
            ));
        }
        self.tilesets.push(tileset);
        Ok(self.tilesets.len() - 1)
    }

    fn add_layer(&mut self, layer: Layer) -> Result<usize> {
        let is_it =
            |it: &Layer| it.name == layer.name && it.values.is_some() == layer.values.is_some();
        let place = self.layers.iter().position(is_it).unwrap_or(self.layers.len());
        check_range("the number of layers", place + 1, 1..=MOST_LAYERS)?;
        self.layers.extend((place == self.layers.len()).then_some(layer));
        Ok(place)
    }

    fn add_entity(&mut self, entity: Entity) -> Result<usize> {
        const MOST_ENTITIES: usize = 2000;
        let place = self.entities.iter().position(|it| it.name == entity.name);
        let place = place.unwrap_or(self.entities.len());
        check_range("the number of kinds of entity", place + 1, 1..=MOST_ENTITIES)?;
        self.entities.extend((place == self.entities.len()).then_some(entity));
        Ok(place)
    }
}

impl Thing {
    /// The cell that it stands in.
    pub fn square(&self, cell: [u32; 2]) -> (i32, i32) {
        let [x, y] = [0, 1].map(|axis| {
            let side = f64::from(cell[axis]);
            let middle = self.place[axis] + (0.5 - self.pivot[axis]) * self.size[axis].min(side);
            whole((middle / side).floor())
        });
        (x, y)
    }

    /// The cells whose middles it covers, and at least the one that it stands in.
    pub fn area(&self, cell: [u32; 2]) -> Rect {
        let square = self.square(cell);
        let [(left, right), (top, bottom)] = [0, 1].map(|axis| {
            let start = self.place[axis] - self.pivot[axis] * self.size[axis];
            let [first, end] = [start, start + self.size[axis]]
                .map(|it| whole((it / f64::from(cell[axis])).round()));
            if first < end {
                (first, end)
            } else {
                ([square.0, square.1][axis], [square.0, square.1][axis] + 1)
            }
        });
        Rect { left, top, right, bottom }
    }

    /// One like this, in the place of a new thing.
    fn moved_to(self, new: &NewThing, cell: [u32; 2], is_resizable: [bool; 2]) -> Self {
        let mut moved = self;
        let spans = [[new.area.left, new.area.width()], [new.area.top, new.area.height()]];
        for (axis, span) in spans.into_iter().enumerate() {
            let [start, length] = span.map(|cells| f64::from(cells) * f64::from(cell[axis]));
            if new.is_stretched && is_resizable[axis] && (span[1] > 1 || self.size[axis] > length) {
                moved.size[axis] = length;
            }
            moved.place[axis] =
                start + length * if self.size[axis] > 0.0 { self.pivot[axis] } else { 0.5 };
        }
        moved
    }
}

/// Kept so near to 0 that sums of a few cannot overflow.
fn whole(cells: f64) -> i32 {
    (cells as i32).clamp(-(1 << 26), 1 << 26)
}

/// From `#rrggbb`, or Tiled's `#aarrggbb`.
fn colour_in(text: &str) -> Option<Colour> {
    let [_, red, green, blue] =
        u32::from_str_radix(text.trim_start_matches('#'), 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

/// A path that `holder` names, as seen from where `holder` is named.
fn beside(holder: &str, path: &str) -> String {
    let folder = holder.rfind(['/', '\\']).map_or("", |end| &holder[..=end]);
    if path.starts_with('/') || path.contains(':') {
        path.to_owned()
    } else {
        format!("{folder}{path}")
    }
}
