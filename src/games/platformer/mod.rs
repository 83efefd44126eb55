//! Side-view levels drawn by agents, under the rules of the Mario AI Framework.

pub mod art;
mod editing;
mod finishing;
mod genome;
pub mod layout;
pub mod legend;
pub mod level;
mod metrics;
mod names;
pub mod player;
mod recipes;
pub mod rules;
#[cfg(test)]
mod tests;
mod tiles;

use std::path::Path;
use std::sync::Arc;

use self::genome::PlatformerGenome;
use self::layout::{Layout, Scenery};
use self::level::PlatformerLevel;
use crate::error::{InFile, Result, invalid};
use crate::game::{
    Format, Game, Genome, Level, Metrics, NameWords, NicheAxis, OpenedLevel, same_game,
};
use crate::plan::{LegendEntry, Size, Sizes};
use crate::random::Random;
use crate::text;

const ROWS: u32 = 16;

pub struct Platformer;

impl Game for Platformer {
    fn name(&self) -> &str {
        "platformer"
    }

    fn title(&self) -> &str {
        "Platformer"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        Sizes {
            default: Size::flat(180, ROWS),
            least: Size::flat(20, ROWS),
            most: Size::flat(10_000, ROWS),
        }
    }

    fn formats(&self) -> &[Format] {
        &[Format {
            name: "mario",
            description: "text for the Mario AI Framework",
            extension: Some("txt"),
            has_credits: false,
        }]
    }

    fn starters(&self) -> &str {
        include_str!("../../../assets/platformer/starters.json")
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(recipes::random_genome(random))
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(PlatformerGenome::read(json)?))
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &metrics::NICHE_AXES
    }

    fn name_words(&self, genome: &dyn Genome, metrics: &Metrics) -> NameWords {
        names::words(same_game::<PlatformerGenome>(genome).scenery, metrics)
    }

    /// The framework's levels have no extension of their own, so any plain file may be one.
    fn claims(&self, path: &Path) -> bool {
        !path.is_dir()
    }

    fn open_levels(&self, path: &Path) -> Result<Vec<OpenedLevel>> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if extension == "keys" || extension == "png" {
            let what = if extension == "keys" { "a replay" } else { "a picture" };
            return Err(invalid!("this is {what}, not a level"));
        }
        let layout = Layout::parse(&text::read(path)?).in_file(path)?;
        let lacking = [
            (b'M', "no start (M): it is put in the first column"),
            (b'F', "no flag (F): it is put in the last column"),
        ];
        let lacking = lacking.into_iter().filter(|(symbol, _)| !layout.cells.contains(symbol));
        let notes = lacking.map(|(_, note)| note.to_owned()).collect();
        let level = Arc::new(PlatformerLevel::new(layout, Scenery::default()));
        Ok(vec![OpenedLevel { level, notes }])
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(PlatformerLevel::read(json)?))
    }
}
