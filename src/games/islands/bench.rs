//! The game's own figures for `levelbreeder bench`.

use std::hint::black_box;
use std::time::Instant;

use super::genome::IslandsGenome;
use crate::model::game::BenchFigure;
use crate::model::generator::Generator;
use crate::model::genome::Genome;
use crate::model::plan::Size;

/// The thesis's own test, and how the time grows from there.
pub fn figures(starters: &[Generator]) -> Vec<BenchFigure> {
    let starters: Vec<_> = starters.iter().map(Generator::genome).collect();
    let mut figures = vec![timing("the thesis's parameters", &[&IslandsGenome::thesis()], 50)];
    figures.extend([50, 150, 500].map(|side| timing("starters", &starters, side)));
    figures
}

/// The mean time that these genomes take to make a square level.
fn timing(whose: &str, genomes: &[&dyn Genome], side: u32) -> BenchFigure {
    const LEAST_CELLS: usize = 2_000_000;
    let size = Size::flat(side, side);
    let levels = (LEAST_CELLS / (side * side) as usize).next_multiple_of(genomes.len());
    let started = Instant::now();
    for (genome, seed) in genomes.iter().cycle().take(levels).zip(0..) {
        black_box(genome.level(size, seed));
    }
    let value = 1e3 * started.elapsed().as_secs_f64() / levels as f64;
    BenchFigure { measure: format!("level of {size}, {whose}, one core"), value, unit: "ms" }
}
