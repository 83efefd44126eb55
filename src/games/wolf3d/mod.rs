//! First-person levels for the Wolfenstein 3D engine, from models learned on maps.
//!
//! A model in [`learn`] draws a sketch of walls, floor and doors, steered by the [`genome`].
//! [`generate`]
//! makes a whole level of it, the [`player`] wins it under the [`rules`], and [`formats`] writes it.

pub mod art;
#[cfg(feature = "cli")]
mod bench;
pub mod codes;
pub mod criteria;
#[cfg(feature = "cli")]
mod editing;
#[cfg(feature = "cli")]
pub mod episode;
pub mod formats;
mod generate;
pub mod genome;
pub mod grid;
pub mod learn;
pub mod legend;
pub mod level;
pub mod map;
mod metrics;
#[cfg(feature = "cli")]
mod names;
mod pattern;
mod player;
mod route;
pub mod rules;
mod search;
pub mod sketch;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod validity;

#[cfg(feature = "cli")]
use std::path::Path;
use std::sync::Arc;

use self::genome::WolfGenome;
use self::grid::SIDE;
use self::learn::shelf::Shelf;
use crate::kit::error::Result;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::model::game::{BenchFigure, OpenedLevel};
use crate::model::game::{BuiltIn, Format, Game};
#[cfg(feature = "cli")]
use crate::model::generator::Generator;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Level;
use crate::model::plan::{LegendEntry, Size, Sizes};

pub const NAME: &str = "wolf3d";
const SIZE: Size = Size::flat(SIDE as u32, SIDE as u32);

#[derive(Default)]
pub struct Wolf3d {
    /// The models that the open database carries.
    shelf: Shelf,
}

impl Game for Wolf3d {
    fn name(&self) -> &str {
        NAME
    }

    fn title(&self) -> &str {
        "Wolf3D"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        Sizes { default: SIZE, least: SIZE, most: SIZE }
    }

    fn formats(&self) -> &[Format] {
        &[formats::GAMEMAPS, formats::ECWOLF]
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(WolfGenome::read(json, &self.shelf)?))
    }

    #[cfg(feature = "cli")]
    fn bench_figures(&self, _: &[Generator], _: &[Generator]) -> Vec<BenchFigure> {
        bench::figures()
    }
}

impl BuiltIn for Wolf3d {
    fn starters(&self) -> &'static str {
        parts::starters(include_str!("../../../assets/wolf3d/starters.json"))
    }

    #[cfg(feature = "cli")]
    fn former_starters(&self) -> Option<&'static str> {
        Some(include_str!("../../../assets/wolf3d/starters-1.0.json"))
    }

    fn with_attachments(&self, attachments: &Attachments) -> Result<Option<Arc<dyn Game>>> {
        Ok(Some(Arc::new(Self { shelf: Shelf::read(attachments)? })))
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(formats::json::read(json)?))
    }

    #[cfg(feature = "cli")]
    fn open_levels(&self, path: &Path) -> Option<Result<Vec<OpenedLevel>>> {
        formats::opening::claims(path).then(|| formats::opening::open(path))
    }
}
