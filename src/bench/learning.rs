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

pub const EXAMPLES: usize = 5;
const PROVED_LEVELS: usize = 240;

/// A level of each starter in turn.
pub fn examples(starters: &Database, count: usize) -> Result<Vec<PlayedLevel>> {
    let (size, job) = (starters.size, &Job::default());
    let level = |(generator, seed)| PlayedLevel::proved(generator, size, seed, 1.0, job);
    let rounds = (0..).flat_map(|seed| starters.listed().iter().map(move |it| (it, seed)));
    rounds.take(count).map(level).collect()
}

/// All the work before twelve learned cards are complete.
pub fn cards(starters: &Database, levels: &[PlayedLevel]) -> Result<Vec<Generator>> {
    let (game, size, job) = (&*starters.game, starters.size, &Job::default());
    let example = |PlayedLevel { origin, level, .. }: &PlayedLevel| Example {
        name: origin.name().to_owned(),
        rows: level.plan().rows(game.legend()),
    };
    let pupil = Pupil::of_plans(game, levels.iter().map(example).collect())?;
    let learned = pupil.learn(LITTER, size, (0, 1.0), job)?.library;
    learned.par_iter().try_for_each(|generator| {
        generator.raw_levels(size, CLOUD_LEVELS).for_each(|level| drop(black_box(level.plan())));
        Rating::of(generator, size, 0, RATED_LEVELS, job).map(drop)
    })?;
    Ok(learned)
}

pub fn measure(starters: &Database, report: Report) -> Result<()> {
    let (game, size, job) = (&*starters.game, starters.size, &Job::default());
    let (examples, started) = (examples(starters, EXAMPLES)?, Instant::now());
    let learned = cards(starters, &examples)?;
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
