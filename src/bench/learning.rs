//! How quickly generators are learned from five levels, and how their time grows with the area.

use std::hint::black_box;
use std::time::Instant;

use rayon::prelude::*;

use super::{Report, figure, milliseconds};
use crate::evolve::cloud::CLOUD_LEVELS;
use crate::evolve::rating::{RATED_LEVELS, Rating};
use crate::games::learning::Pupil;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::methods::examples::Example;
use crate::model::game::BenchFigure;
use crate::model::generator::Generator;
use crate::model::plan::Size;
use crate::model::proof::PlayedLevel;
use crate::model::run::LITTER;
use crate::store::Database;

const EXAMPLES: usize = 5;
const PROVED_LEVELS: usize = 240;

/// The examples are levels of the first five starters.
pub fn measure(starters: &Database, report: Report) -> Result<()> {
    let (game, size, job) = (&*starters.game, starters.size, &Job::default());
    let example = |generator: &Generator| {
        let level = PlayedLevel::proved(generator, size, 0, 1.0, job)?.level;
        Ok(Example { name: generator.name.clone(), rows: level.plan().rows(game.legend()) })
    };
    let examples = starters.listed().iter().take(EXAMPLES).map(example).collect::<Result<_>>()?;

    let started = Instant::now();
    let learned = Pupil::of_plans(game, examples)?.learn(LITTER, size, (0, 1.0), job)?.library;
    learned.par_iter().try_for_each(|generator| {
        generator.raw_levels(size, CLOUD_LEVELS).for_each(|level| drop(black_box(level.plan())));
        Rating::of(generator, size, 0, RATED_LEVELS, job).map(drop)
    })?;
    let measure =
        format!("from five levels to twelve cards, {} threads", rayon::current_num_threads());
    report(figure(measure, milliseconds(started) / 1e3, "s"))?;

    let started = Instant::now();
    for (generator, seed) in learned.iter().cycle().take(PROVED_LEVELS).zip(0..) {
        black_box(PlayedLevel::proved(generator, size, seed, 1.0, job)?);
    }
    let each = milliseconds(started) / PROVED_LEVELS as f64;
    report(figure(format!("proved learned level of {size}, one core"), each, "ms"))?;

    let genomes = Vec::from_iter(learned.iter().map(Generator::genome));
    let widest = game.sizes().most.width;
    for width in [1, 5, 25].map(|times| times * size.width).into_iter().filter(|&it| it <= widest) {
        let size = Size { width, ..size };
        report(BenchFigure::of_making_levels("learned", &genomes, size, 1_000_000))?;
    }
    Ok(())
}
