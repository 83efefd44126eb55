//! Reading back the maps that we wrote for Tiled and LDtk, as those editors have saved them since.
//!
//! Each reader gives a [`SavedMap`]. Its layers are flattened into one drawing, its markers are
//! compared with those that were exported, and the level then takes the drawing as its plan.

mod layers;
mod ldtk;
mod markers;
#[cfg(test)]
mod tests;
mod tiled;

use std::sync::Arc;

use self::layers::{Tile, TileLayer};
use self::markers::{Legend, Marker};
use super::changed_plan::{self, Drawing};
use super::editor_map::WHOLE_LEVEL;
use crate::kit::error::{Error, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::rect::Rect;
use crate::model::game::{Game, OpenedLevel};
use crate::model::level::Level;
use crate::model::objects::{self, Object};
use crate::model::plan::LegendEntry;
use crate::model::region::Square;

/// In all the layers and levels of one file.
const MOST_CELLS: usize = 1 << 24;

/// Gives the text of another file, by its path from the map's folder.
pub type Loader<'a> = &'a dyn Fn(&str) -> Result<String>;

/// A Tiled map, or one level of an LDtk project.
#[derive(Default)]
pub struct SavedMap {
    properties: Vec<(String, String)>,
    /// In cells. Those of an infinite map grow to hold its tiles.
    size: [i32; 2],
    is_infinite: bool,
    /// The visible ones, from the bottom up.
    layers: Vec<TileLayer>,
    markers: Vec<Marker>,
    notes: Vec<String>,
}

/// The level to which a map's changes are made.
#[derive(Clone)]
pub enum Basis {
    /// The one that the map was exported from.
    Exported(Arc<dyn Level>),
    /// Any of its game, for a map that the designer began from nothing.
    Blank(Arc<dyn Level>),
    /// Any of its game, for a map whose own is lost. Nothing tells which markers were moved.
    Lost(Arc<dyn Level>),
}

/// The maps of a file of either editor, each with its name. One that is damaged costs no other.
pub fn read(text: &str, kind: FileKind, load: Loader) -> Result<Vec<(String, Result<SavedMap>)>> {
    match kind {
        FileKind::LdtkProject => ldtk::read(text, load),
        _ => Ok(vec![(String::new(), Ok(tiled::read(text, load)?))]),
    }
}

/// For a file that is of this kind, and none of ours.
pub fn not_ours(kind: FileKind) -> Error {
    let place = if kind == FileKind::LdtkProject { "level fields" } else { "map properties" };
    invalid!(
        "this is {kind} that Levelbreeder did not write, or one that has lost its {place} `game` \
         and `{WHOLE_LEVEL}`. Only its own exports can be read back"
    )
}

impl SavedMap {
    /// `None` if it is empty too.
    pub fn property(&self, name: &str) -> Option<&str> {
        // LDtk changes the case of identifiers to suit a project's style.
        let letters = |name: &str| name.replace('_', "").to_lowercase();
        let given = self.properties.iter().filter(|(_, text)| !text.trim().is_empty());
        let found = given.filter(|(it, _)| letters(it) == letters(name));
        found.min_by_key(|(it, _)| it != name).map(|(_, text)| text.trim())
    }

    /// Whether it says which game it is of, as each of ours does.
    pub fn names_a_game(&self) -> bool {
        self.property("game").or(self.property(WHOLE_LEVEL)).is_some()
    }

    /// Whether it is surely one of our exports. A designer's own map may name a game too.
    pub fn is_ours(&self) -> bool {
        let is_from_one =
            ["game", "generator", "seed"].iter().all(|it| self.property(it).is_some());
        is_from_one || self.property(WHOLE_LEVEL).is_some()
    }

    /// Whether it is this level, or an edit that has kept most of its tiles and its markers.
    pub fn resembles(&self, game: &dyn Game, level: &dyn Level) -> bool {
        let Ok((drawing, markers)) = self.flattened(game.legend(), &mut Vec::new()) else {
            return false;
        };
        let plan = level.plan();
        let exported = objects::of(level, &plan, game.legend());
        let legend = Legend::new(game.legend(), &exported);
        drawing.is(&plan)
            || 10 * drawing.unlike(&plan).count() < plan.cells.len()
                && 3 * legend.count_in_place(&markers, &exported) > 2 * exported.len()
    }

    /// The level as the designer has left it, or why their changes cannot be honoured.
    pub fn level(&self, game: &dyn Game, basis: &Basis) -> Result<OpenedLevel> {
        let mut notes = self.notes.clone();
        let (mut drawing, markers) = self.flattened(game.legend(), &mut notes)?;
        let (Basis::Exported(level) | Basis::Blank(level) | Basis::Lost(level)) = basis;
        let plan = level.plan();
        let mut exported: Vec<Object> = Vec::new();
        if matches!(basis, Basis::Exported(_)) {
            exported = objects::of(&**level, &plan, game.legend());
        }

        let legend = Legend::new(game.legend(), &exported);
        let shift = legend.shift(&markers, &exported, &drawing, &plan);
        let moves = legend.moves(&markers, &exported, shift, &mut notes);
        match (basis, level.as_grid()) {
            (Basis::Lost(_), _) => notes.extend(moves.unmatched_in(&drawing, game.legend())),
            (_, Some(_)) => moves.make_in(&mut drawing, game.legend(), &mut notes),
            // A changed tile is the plainer cause, and is told next.
            (_, None) if !drawing.is(&plan) => {}
            (_, None) => {
                if let Some(change) = moves.first_in_words() {
                    return Err(changed_plan::refusal(game, &change));
                }
            }
        }
        let level = changed_plan::honour(game, level, &drawing, &mut notes)?;
        Ok(OpenedLevel { level, notes })
    }

    /// Its tiles alone, as symbols, without the erased rows and columns around them.
    pub fn rows(&self, legend: &[LegendEntry], erased: char) -> Result<Vec<String>> {
        let (drawing, _) = self.flattened(legend, &mut Vec::new())?;
        let whole = Rect::new(0, 0, drawing.width as i32, drawing.height as i32);
        let drawn = whole.squares().filter(|&square| drawing.at(square).is_some());
        let bounds = drawn.map(|(x, y)| Rect::new(x, y, 1, 1)).reduce(Rect::union).unwrap_or(whole);
        let symbol = |x, y| drawing.at((x, y)).map_or(erased, |it| legend[it as usize].symbol);
        let row = |y| (bounds.left..bounds.right).map(|x| symbol(x, y)).collect();
        Ok((bounds.top..bounds.bottom).map(row).collect())
    }

    /// The markers count their places from the drawing's corner.
    fn flattened(
        &self,
        legend: &[LegendEntry],
        notes: &mut Vec<String>,
    ) -> Result<(Drawing, Vec<Marker>)> {
        let bounds = Rect::new(0, 0, self.size[0], self.size[1]);
        let (drawing, (left, top)) =
            layers::flatten(&self.layers, bounds, self.is_infinite, legend, notes)?;
        let from_corner = |marker: &Marker| {
            let (x, y) = marker.square;
            Marker { square: (x - left, y - top), ..marker.clone() }
        };
        Ok((drawing, self.markers.iter().map(from_corner).collect()))
    }

    /// One that is hidden gets a note.
    fn add_layer(&mut self, name: &str, is_visible: bool, tiles: Vec<(Square, Tile)>) {
        match (tiles.is_empty(), is_visible) {
            (true, _) => {}
            (_, true) => self.layers.push(TileLayer { name: name.to_owned(), tiles }),
            (_, false) => self.pass_over(name, "it is hidden"),
        }
    }

    fn pass_over(&mut self, layer: &str, cause: &str) {
        self.notes.push(format!("the layer {layer:?} is passed over: {cause}"));
    }

    /// A layer's offset to the nearest cell.
    fn offset_in_cells(&mut self, layer: &str, pixels: [f64; 2], side: [f64; 2]) -> [i32; 2] {
        let cells = [0, 1].map(|axis| pixels[axis] / side[axis]);
        if cells.iter().any(|cells| cells.fract() != 0.0) {
            self.notes.push(format!("the offset of the layer {layer:?} is rounded to whole cells"));
        }
        cells.map(|cells| whole(cells.round()))
    }
}

/// The cell that holds a place, kept so near to 0 that sums of a few cannot overflow.
fn whole(cells: f64) -> i32 {
    (cells.floor() as i32).clamp(-(1 << 26), 1 << 26)
}

/// How many more cells a file may hold, whatever it claims of its sizes.
struct Room(usize);

impl Room {
    fn new() -> Self {
        Self(MOST_CELLS)
    }

    /// Gives the number of cells.
    fn take(&mut self, width: usize, height: usize) -> Result<usize> {
        let cells = width.max(1).saturating_mul(height.max(1));
        let too_many = || invalid!("it is larger than the limit of {MOST_CELLS} cells in all");
        self.0 = self.0.checked_sub(cells).ok_or_else(too_many)?;
        Ok(width * height)
    }
}
