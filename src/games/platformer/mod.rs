//! Side-view levels drawn by agents, under the rules of the Mario AI Framework.

pub mod art;
#[cfg(feature = "cli")]
mod bench;
#[cfg(feature = "cli")]
mod editing;
mod formats;
pub mod generate;
mod genome;
pub mod layout;
pub mod learning;
pub mod legend;
pub mod level;
mod metrics;
#[cfg(feature = "cli")]
mod names;
pub mod player;
pub mod rules;
pub mod sceneries;
#[cfg(test)]
mod story_tests;
#[cfg(test)]
mod tests;

#[cfg(feature = "cli")]
use std::path::Path;
use std::sync::Arc;

use self::genome::PlatformerGenome;
use crate::kit::error::Result;
use crate::kit::parts;
use crate::methods::examples::Shelf;
#[cfg(feature = "cli")]
use crate::model::game::{BenchFigure, OpenedLevel};
use crate::model::game::{BuiltIn, Format, Game};
#[cfg(feature = "cli")]
use crate::model::generator::Generator;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Level;
use crate::model::plan::{LegendEntry, Size, Sizes};

pub const NAME: &str = "platformer";
const ROWS: u32 = 16;
const USUAL_SIZE: Size = Size::flat(180, ROWS);

#[derive(Default)]
pub struct Platformer {
    /// The examples that the database in hand carries.
    shelf: Shelf,
}

impl Game for Platformer {
    fn name(&self) -> &str {
        NAME
    }

    fn title(&self) -> &str {
        "Platformer"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        Sizes { default: USUAL_SIZE, least: Size::flat(20, ROWS), most: Size::flat(10_000, ROWS) }
    }

    fn formats(&self) -> &[Format] {
        &[Format {
            name: "mario",
            title: "Mario AI Framework",
            description: "text for the Mario AI Framework",
            extension: Some("txt"),
            has_credits: false,
        }]
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        let learned = self.shelf.read(&learning::PlatformerHost, json);
        learned.unwrap_or_else(|| Ok(Arc::new(PlatformerGenome::read(json)?)))
    }

    #[cfg(feature = "cli")]
    fn bench_figures(&self, starters: &[Generator], former: &[Generator]) -> Vec<BenchFigure> {
        bench::figures(starters, former)
    }
}

impl BuiltIn for Platformer {
    fn starters(&self) -> &'static str {
        parts::starters(include_str!("../../../assets/platformer/starters.json"))
    }

    #[cfg(feature = "cli")]
    fn former_starters(&self) -> Option<&'static str> {
        Some(include_str!("../../../assets/platformer/starters-1.0.json"))
    }

    fn with_attachments(&self, attachments: &Attachments) -> Result<Option<Arc<dyn Game>>> {
        Ok(Some(Arc::new(Self { shelf: Shelf::attached(attachments, learning::alphabet)? })))
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(formats::json::read(json)?))
    }

    #[cfg(feature = "cli")]
    fn open_levels(&self, path: &Path) -> Option<Result<Vec<OpenedLevel>>> {
        formats::opening::claims(path).then(|| formats::opening::open(path))
    }
}
