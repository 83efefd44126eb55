//! Voxel mazes built from modules, after David Pittman's "Procedural Level Design in Eldritch".

pub mod art;
#[cfg(feature = "cli")]
mod bench;
pub mod course;
#[cfg(feature = "cli")]
mod editing;
pub mod entity;
pub mod exits;
pub mod formats;
mod generate;
mod genome;
pub mod grid;
mod legend;
pub mod level;
pub mod lock;
pub mod material;
mod metrics;
pub mod modules;
mod named;
#[cfg(feature = "cli")]
mod names;
mod paths;
mod player;
mod route;
pub mod rules;
pub mod space;
#[cfg(test)]
mod tests;
mod tour;

#[cfg(feature = "cli")]
use std::path::Path;
use std::sync::Arc;

use self::genome::LabyrinthGenome;
use self::level::LabyrinthLevel;
use self::modules::ModuleSet;
use crate::kit::error::{Result, invalid};
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::model::game::{BenchFigure, OpenedLevel};
use crate::model::game::{BuiltIn, Format, Game};
#[cfg(feature = "cli")]
use crate::model::generator::Generator;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Level;
use crate::model::plan::{LegendEntry, Size, Sizes};

pub const NAME: &str = "labyrinth";

const SIZES: Sizes = Sizes {
    default: Size { width: 4, height: 4, depth: 3 },
    least: Size { width: 3, height: 3, depth: 1 },
    most: Size { width: 16, height: 16, depth: 8 },
};

#[derive(Default)]
pub struct Labyrinth {
    /// The module sets that the open database carries.
    attached: Vec<Arc<ModuleSet>>,
}

impl Game for Labyrinth {
    fn name(&self) -> &str {
        NAME
    }

    fn title(&self) -> &str {
        "Labyrinth"
    }

    fn legend(&self) -> &[LegendEntry] {
        &*legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        SIZES
    }

    fn formats(&self) -> &[Format] {
        &[formats::VOX, formats::GLB]
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(LabyrinthGenome::read(json, &self.attached)?))
    }

    #[cfg(feature = "cli")]
    fn bench_figures(&self, starters: &[Generator], _: &[Generator]) -> Vec<BenchFigure> {
        bench::figures(starters).unwrap_or_default()
    }
}

impl BuiltIn for Labyrinth {
    fn starters(&self) -> &'static str {
        parts::starters(include_str!("../../../assets/labyrinth/starters.json"))
    }

    #[cfg(feature = "cli")]
    fn former_starters(&self) -> Option<&'static str> {
        Some(include_str!("../../../assets/labyrinth/starters-1.0.json"))
    }

    fn with_attachments(&self, attachments: &Attachments) -> Result<Option<Arc<dyn Game>>> {
        let read = |(name, text): (&String, &Arc<str>)| {
            let set = modules::text::parse(text).and_then(ModuleSet::new);
            let set = set.map_err(|cause| invalid!("{name}: {cause}"))?;
            if set.name() != name {
                return Err(invalid!(
                    "{name}: the modules no longer match the checksum in their name"
                ));
            }
            Ok(Arc::new(set))
        };
        let attached = attachments.iter().map(read).collect::<Result<_>>()?;
        Ok(Some(Arc::new(Self { attached })))
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(LabyrinthLevel::new(formats::json::read(json)?)))
    }

    #[cfg(feature = "cli")]
    fn open_levels(&self, path: &Path) -> Option<Result<Vec<OpenedLevel>>> {
        formats::opening::claims(path).then(|| formats::opening::open(path))
    }
}
