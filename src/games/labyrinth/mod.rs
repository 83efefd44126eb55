//! Voxel mazes built from modules, after David Pittman's "Procedural Level Design in Eldritch".

pub mod art;
mod assembly;
pub mod course;
mod difficulty;
pub mod entity;
pub mod exits;
pub mod formats;
mod genome;
pub mod grid;
pub mod level;
pub mod material;
mod maze;
mod measures;
mod metrics;
pub mod modules;
mod named;
mod paths;
mod plan;
mod player;
pub mod report;
pub mod rules;
pub mod space;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use self::genome::LabyrinthGenome;
use self::level::LabyrinthLevel;
use self::modules::ModuleSet;
use crate::error::{Result, invalid};
use crate::game::{
    Attachments, Format, Game, Genome, Level, Measure, Metrics, NameWords, NicheAxis, OpenedLevel,
    same_game,
};
use crate::generator::Generator;
use crate::plan::{LegendEntry, Size, Sizes};
use crate::random::Random;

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

impl Labyrinth {
    /// The game as a database with these modules has it.
    pub fn with_modules(modules: Arc<ModuleSet>) -> Self {
        Self { attached: vec![modules] }
    }
}

/// The modules from which a generator of this game builds.
pub fn modules_of(generator: &Generator) -> &Arc<ModuleSet> {
    &same_game::<LabyrinthGenome>(generator.genome()).modules
}

/// The same generator, building from other modules.
pub fn using(modules: &Arc<ModuleSet>, generator: &Generator) -> Generator {
    let genes = same_game::<LabyrinthGenome>(generator.genome()).genes.clone();
    let genome = Arc::new(LabyrinthGenome::new(genes, modules.clone()));
    let mut rebuilt = Generator::new(generator.name.clone(), generator.parents.clone(), genome);
    rebuilt.locks.clone_from(&generator.locks);
    rebuilt
}

impl Game for Labyrinth {
    fn name(&self) -> &str {
        NAME
    }

    fn title(&self) -> &str {
        "Labyrinth"
    }

    fn legend(&self) -> &[LegendEntry] {
        &*plan::LEGEND
    }

    fn sizes(&self) -> Sizes {
        SIZES
    }

    fn formats(&self) -> &[Format] {
        &[formats::VOX, formats::GLB]
    }

    fn starters(&self) -> &str {
        include_str!("../../../assets/labyrinth/starters.json")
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

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        let modules = self.attached.first().cloned().unwrap_or_else(ModuleSet::shipped);
        Arc::new(LabyrinthGenome::random(modules, random))
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(LabyrinthGenome::read(json, &self.attached)?))
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &metrics::NICHE_AXES
    }

    fn name_words(&self, genome: &dyn Genome, metrics: &Metrics) -> NameWords {
        genome::name_words(same_game(genome), metrics)
    }

    fn claims(&self, path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("vox"))
    }

    fn open_levels(&self, path: &Path) -> Result<Vec<OpenedLevel>> {
        let (course, notes) = formats::vox::read_level(&crate::text::read_bytes(path)?)?;
        Ok(vec![OpenedLevel { level: Arc::new(LabyrinthLevel::new(course)), notes }])
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(LabyrinthLevel::new(formats::record::read(json)?)))
    }

    fn own_measures(&self) -> Vec<Measure> {
        measures::measure(self).unwrap_or_default()
    }
}
