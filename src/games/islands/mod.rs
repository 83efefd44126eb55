//! Island dungeons whose detours pay, after Sezgin's thesis *Procedural Map Generation*.

pub mod art;
pub mod dungeon;
mod editing;
mod field;
mod formats;
mod generate;
mod genome;
pub mod kinds;
pub mod legend;
pub mod level;
mod metrics;
mod names;
mod player;
pub mod rules;
pub mod space;
pub mod survey;
#[cfg(test)]
pub mod tests;
mod variation;

use std::hint::black_box;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use self::genome::IslandsGenome;
use self::level::IslandsLevel;
use crate::error::{Result, invalid};
use crate::game::{
    Format, Game, Genome, Level, Measure, Metrics, NameWords, NicheAxis, OpenedLevel, same_game,
};
use crate::generator::Generator;
use crate::plan::{LegendEntry, Size, Sizes};
use crate::random::Random;

const SIZES: Sizes =
    Sizes { default: Size::flat(20, 20), least: Size::flat(8, 8), most: Size::flat(500, 500) };

pub struct Islands;

impl Game for Islands {
    fn name(&self) -> &str {
        "islands"
    }

    fn title(&self) -> &str {
        "Islands"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        SIZES
    }

    fn formats(&self) -> &[Format] {
        &[Format {
            name: "glb",
            description: "a 3D scene in metres, for Unreal, Godot and Blender",
            extension: Some("glb"),
            has_credits: false,
        }]
    }

    fn starters(&self) -> &str {
        include_str!("../../../assets/islands/starters.json")
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(variation::random_genome(random))
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(IslandsGenome::read(json)?))
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &metrics::NICHE_AXES
    }

    fn name_words(&self, genome: &dyn Genome, metrics: &Metrics) -> NameWords {
        names::words(same_game(genome), metrics)
    }

    fn presets(&self) -> Vec<(String, Arc<dyn Genome>)> {
        vec![("The thesis's parameters".to_owned(), Arc::new(IslandsGenome::thesis()))]
    }

    /// Our own format is only written, and `json` is opened for every game alike.
    fn claims(&self, _: &Path) -> bool {
        false
    }

    fn open_levels(&self, _: &Path) -> Result<Vec<OpenedLevel>> {
        Err(invalid!("an islands level can only be opened from its json export"))
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(IslandsLevel::new(formats::json_level::read(json)?)))
    }

    /// The thesis's own test, and how the time grows from there.
    fn own_measures(&self) -> Vec<Measure> {
        let Ok(starters) = super::starters(self) else { return Vec::new() };
        let starters: Vec<_> = starters.listed().iter().map(Generator::genome).collect();
        let mut measures = vec![timing("the thesis's parameters", &[&IslandsGenome::thesis()], 50)];
        measures.extend([50, 150, 500].map(|side| timing("starters", &starters, side)));
        measures
    }
}

/// The mean time that these genomes take to make a square level.
fn timing(whose: &str, genomes: &[&dyn Genome], side: u32) -> Measure {
    const LEAST_CELLS: usize = 2_000_000;
    let size = Size::flat(side, side);
    let levels = (LEAST_CELLS / (side * side) as usize).next_multiple_of(genomes.len());
    let started = Instant::now();
    for (genome, seed) in genomes.iter().cycle().take(levels).zip(0..) {
        black_box(genome.level(size, seed));
    }
    let value = 1e3 * started.elapsed().as_secs_f64() / levels as f64;
    Measure { measure: format!("level of {size}, {whose}, one core"), value, unit: "ms" }
}
