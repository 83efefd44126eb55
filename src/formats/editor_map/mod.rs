//! Levels for map editors: Tiled's two formats and LDtk's, and the tile sheet that they share.

#[cfg(test)]
mod tests;

use serde::Serialize;
use serde_json::Value;

use super::tile_sheet::TileSheet;
use super::{json_level, ldtk, tiled};
use crate::kit::packing;
use crate::model::game::{Format, Game};
use crate::model::level::{Credits, Level};
use crate::model::objects::{self, Object};
use crate::model::origin::Origin;
use crate::model::plan::{Colour, LegendEntry, Plan};

const fn format(name: &'static str, title: &'static str, description: &'static str) -> Format {
    Format { name, title, description, extension: Some(name), has_credits: true }
}

pub const TMX: Format = format("tmx", "Tiled", "a map for Tiled, with its tile sheet");
pub const TMJ: Format = format("tmj", "Tiled, as JSON", "the same Tiled map as JSON");
pub const LDTK: Format = format("ldtk", "LDtk", "a project for LDtk, with its tile sheet");

/// The property that carries the whole level, since a plan does not.
pub const WHOLE_LEVEL: &str = "level_data";

/// A level as all three formats see it. Tile `n` of the sheet is entry `n` of the legend.
pub struct Map<'a> {
    pub(super) legend: &'a [LegendEntry],
    pub(super) plan: Plan,
    pub(super) objects: Vec<Object>,
    pub sheet: TileSheet,
    pub(super) game_title: &'a str,
    pub(super) credits: &'a Credits,
    /// What the level can be made again from, or else where it came from.
    pub(super) origin: Vec<(&'static str, String)>,
    /// Its `json` fields, packed.
    whole_level: String,
}

impl<'a> Map<'a> {
    pub fn new(
        game: &'a dyn Game,
        origin: &Origin,
        level: &dyn Level,
        credits: &'a Credits,
    ) -> Self {
        let (legend, plan) = (game.legend(), level.plan());
        Self {
            legend,
            objects: objects::of(level, &plan, legend),
            whole_level: packing::pack(json_level::to_bare_line(game, level, &plan).as_bytes()),
            plan,
            sheet: TileSheet::new(legend, |entry| level.tile(entry)),
            game_title: game.title(),
            credits,
            origin: described(game, origin),
        }
    }

    /// `format` is one of the three.
    pub fn to_text(&self, format: Format) -> String {
        match format {
            TMX => tiled::tmx(self),
            TMJ => tiled::tmj(self),
            _ => ldtk::project(self),
        }
    }

    /// All are text, since neither editor has a number that holds every seed.
    pub(super) fn properties(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let credits = [("title", &*self.credits.title), ("author", &*self.credits.author)];
        let origin = self.origin.iter().map(|(name, text)| (*name, &**text));
        credits.into_iter().chain(origin).chain([(WHOLE_LEVEL, &*self.whole_level)])
    }

    /// What its entry of the legend says of an object, such as the key that a door needs.
    pub(super) fn rules_of(&self, object: &Object) -> &[(&'static str, String)] {
        let entry = self.legend.iter().find(|entry| entry.name == object.name);
        entry.map_or(&[], |entry| &entry.rules)
    }

    /// Both editors keep 0 for an empty cell.
    pub(super) fn values(&self) -> Vec<u16> {
        self.plan.cells.iter().map(|&cell| u16::from(cell) + 1).collect()
    }

    /// What shows through the tiles: the colour of the commonest entry, such as the sky.
    pub(super) fn background(&self) -> Colour {
        let mut counts = vec![0_usize; self.legend.len()];
        self.plan.cells.iter().for_each(|&cell| counts[usize::from(cell)] += 1);
        let commonest = self.legend.iter().zip(counts).max_by_key(|(_, count)| *count);
        commonest.map_or([0; 3], |(entry, _)| entry.colour)
    }
}

fn described(game: &dyn Game, origin: &Origin) -> Vec<(&'static str, String)> {
    let (game, name) = (("game", game.name().to_owned()), origin.name().to_owned());
    match origin.address() {
        Some(address) => vec![
            game,
            ("generator", name),
            ("size", address.size.to_string()),
            ("seed", address.seed.to_string()),
            ("attempt", address.attempt.to_string()),
        ],
        None => vec![game, ("origin", origin.kind().to_owned()), ("name", name)],
    }
}

/// A JSON object with one more field. As a [`Value`], a long list would take many times the memory.
pub(super) struct With<T>(pub Value, pub &'static str, pub T);

impl<T: Serialize> Serialize for With<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let mut object = serializer.serialize_map(None)?;
        for (name, value) in self.0.as_object().into_iter().flatten() {
            object.serialize_entry(name, value)?;
        }
        object.serialize_entry(self.1, &self.2)?;
        object.end()
    }
}

/// A JSON list whose items are made one at a time, as it is written.
pub(super) struct Streamed<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
