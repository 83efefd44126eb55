//! How often each configuration of exits occurs, and whether there are modules enough for it.

use super::Role;
use crate::games::labyrinth::exits::Exits;
use crate::games::labyrinth::generate::maze::Maze;
use crate::games::labyrinth::genome::LabyrinthGenome;
use crate::games::labyrinth::material::Theme;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::{Random, branch};
use crate::model::generator::Generator;
use crate::model::genome::same_game;
use crate::model::plan::Size;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub configuration: Exits,
    /// Cells of an average level.
    pub per_level: f64,
    /// The modules of each theme.
    pub themes: [usize; 3],
}

impl Row {
    pub fn modules(&self) -> usize {
        self.themes.iter().sum()
    }

    /// The talk's rule: as many as it has cells in an average level, and at least one.
    pub fn wanted(&self) -> usize {
        (self.per_level.round() as usize).max(1)
    }

    pub fn lacking(&self) -> usize {
        self.wanted().saturating_sub(self.modules())
    }
}

/// Grows the mazes of the raw levels from `seed` on, taking the generators in turn. There must be
/// at least one, and it is the first one's modules that are counted.
pub fn report(
    generators: &[Generator],
    size: Size,
    runs: u32,
    seed: u64,
    job: &Job,
) -> Result<Vec<Row>> {
    let genomes: Vec<&LabyrinthGenome> =
        generators.iter().map(|it| same_game(it.genome())).collect();
    let mut cells = [0_u64; Exits::COUNT];
    job.set_total(runs as usize);
    for seed in (0..runs).map(|run| seed.wrapping_add(run.into())) {
        job.check()?;
        let genome = genomes[(seed % genomes.len() as u64) as usize];
        for cell in Maze::new(genome, size, &mut Random::new(branch(seed, 0))).cells {
            cells[cell.exits.index()] += u64::from(cell.role == Some(Role::Ordinary));
        }
        job.advance();
    }
    let row = |configuration: Exits| {
        let alike = Exits::all().filter(|exits| exits.configuration() == configuration);
        let total: u64 = alike.map(|exits| cells[exits.index()]).sum();
        let themes = Theme::ALL.map(|theme| genomes[0].modules.count(configuration, theme));
        Row { configuration, per_level: total as f64 / f64::from(runs), themes }
    };
    Ok(Exits::configurations().into_iter().map(row).collect())
}
