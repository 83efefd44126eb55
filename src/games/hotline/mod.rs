//! Buildings for Hotline Miami 2, laid out by the method of Brown, Lutfullin and Oreshin, and
//! fought through under our own approximation of the game's rules.

pub mod art;
pub mod cast;
mod floors;
mod furniture;
mod generate;
mod genome;
pub mod geometry;
mod hlm2;
pub mod layout;
mod legend;
mod legend_tile;
pub mod level;
mod metrics;
pub mod picture;
mod player;
pub mod rules;
pub mod scene;

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use self::genome::Genes;
use self::layout::{Fitness, paper};
use self::level::HotlineLevel;
use crate::error::Result;
use crate::game::{
    Format, Game, Genome, Level, Measure, Metrics, NameWords, NicheAxis, OpenedLevel, same_game,
};
use crate::plan::{LegendEntry, Size, Sizes};
use crate::random::Random;

/// In cells: all that the game's editor shows.
const CANVAS: Size = Size::flat(34, 24);

pub struct Hotline;

impl Game for Hotline {
    fn name(&self) -> &str {
        "hotline"
    }

    fn title(&self) -> &str {
        "Hotline"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        Sizes { default: CANVAS, least: Size::flat(22, 17), most: CANVAS }
    }

    fn formats(&self) -> &[Format] {
        &[Format {
            name: "hlm2",
            description: "a folder for the level editor of Hotline Miami 2",
            extension: None,
            has_credits: true,
        }]
    }

    fn starters(&self) -> &str {
        include_str!("../../../assets/hotline/starters.json")
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(Genes::random(random))
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Genes::read(json)?))
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &metrics::NICHE_AXES
    }

    fn name_words(&self, genome: &dyn Genome, _: &Metrics) -> NameWords {
        same_game::<Genes>(genome).name_words()
    }

    fn presets(&self) -> Vec<(String, Arc<dyn Genome>)> {
        let preset =
            |fitness: Fitness| (fitness.title().into(), Arc::new(Genes::preset(fitness)) as _);
        Fitness::ALL.map(preset).into()
    }

    fn claims(&self, path: &Path) -> bool {
        hlm2::claims(path)
    }

    fn open_levels(&self, path: &Path) -> Result<Vec<OpenedLevel>> {
        let open =
            |(scene, notes)| OpenedLevel { level: Arc::new(HotlineLevel::new(scene)), notes };
        Ok(hlm2::open(path)?.into_iter().map(open).collect())
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(HotlineLevel::read(json)?))
    }

    fn levels_folder(&self) -> Option<PathBuf> {
        hlm2::levels_folder()
    }

    fn own_measures(&self) -> Vec<Measure> {
        const RUNS: u32 = 30;
        let milliseconds = Fitness::ALL.map(|fitness| {
            let started = Instant::now();
            (0..RUNS).for_each(|seed| _ = black_box(paper::evolve(fitness, seed.into())));
            started.elapsed().as_secs_f64() * 1e3 / f64::from(RUNS)
        });
        let mean = milliseconds.iter().sum::<f64>() / milliseconds.len() as f64;
        let slowest = milliseconds.into_iter().fold(0.0, f64::max);
        let measure = |(which, value)| Measure {
            measure: format!("the paper's search, one core, {which}"),
            value,
            unit: "ms",
        };
        [("mean of the fitnesses", mean), ("slowest fitness", slowest)].map(measure).into()
    }
}
