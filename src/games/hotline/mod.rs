//! Buildings for Hotline Miami 2, laid out by the method of Brown, Lutfullin and Oreshin, and
//! fought through under our own approximation of the game's rules.

pub mod art;
#[cfg(feature = "cli")]
mod bench;
#[cfg(test)]
mod building_tests;
pub mod cast;
#[cfg(feature = "cli")]
mod editing;
mod fence;
mod floors;
pub mod formats;
mod furniture;
pub mod generate;
mod genome;
pub mod geometry;
mod legend;
pub mod level;
mod metrics;
#[cfg(feature = "cli")]
mod names;
mod player;
pub mod rules;
pub mod scene;
pub mod stairs;

#[cfg(feature = "cli")]
use std::ffi::OsStr;
#[cfg(feature = "cli")]
use std::path::Path;
#[cfg(feature = "studio")]
use std::path::PathBuf;
use std::sync::Arc;

use self::genome::Genes;
use crate::kit::error::Result;
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::model::game::{BenchFigure, OpenedLevel};
use crate::model::game::{BuiltIn, Format, Game};
#[cfg(feature = "cli")]
use crate::model::generator::Generator;
use crate::model::genome::Genome;
use crate::model::level::Level;
use crate::model::plan::{LegendEntry, Size, Sizes};

pub const NAME: &str = "hotline";
/// In cells: all that the game's editor shows.
const CANVAS: Size = Size::flat(34, 24);

#[derive(Default)]
pub struct Hotline;

impl Game for Hotline {
    fn name(&self) -> &str {
        NAME
    }

    fn title(&self) -> &str {
        "Hotline"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        let most = Size { depth: stairs::MOST_STOREYS as u32, ..CANVAS };
        Sizes { default: CANVAS, least: Size::flat(22, 17), most }
    }

    fn formats(&self) -> &[Format] {
        &[Format {
            name: "hlm2",
            title: "Hotline Miami 2",
            description: "a folder for the level editor of Hotline Miami 2",
            extension: None,
            has_credits: true,
        }]
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Genes::read(json)?))
    }

    #[cfg(feature = "cli")]
    fn bench_figures(&self, _: &[Generator], _: &[Generator]) -> Vec<BenchFigure> {
        bench::figures()
    }

    #[cfg(feature = "studio")]
    fn levels_folder(&self) -> Option<PathBuf> {
        formats::hlm2::levels_folder()
    }

    /// Every level is a `level.hlm`, in a folder that has its name.
    #[cfg(feature = "cli")]
    fn level_name<'a>(&self, path: &'a Path) -> Option<&'a OsStr> {
        let folder = path.parent().filter(|_| path.ends_with("level.hlm"));
        folder.and_then(Path::file_name).or(path.file_stem())
    }
}

impl BuiltIn for Hotline {
    fn starters(&self) -> &'static str {
        parts::starters(include_str!("../../../assets/hotline/starters.json"))
    }

    #[cfg(feature = "cli")]
    fn former_starters(&self) -> Option<&'static str> {
        Some(include_str!("../../../assets/hotline/starters-1.0.json"))
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(formats::json::read(json)?))
    }

    #[cfg(feature = "cli")]
    fn open_levels(&self, path: &Path) -> Option<Result<Vec<OpenedLevel>>> {
        formats::hlm2::claims(path).then(|| formats::opening::open(path))
    }
}
