//! The figures that only a designer's game has, for `levelbreeder bench`.

use std::hint::black_box;
use std::time::Instant;

use super::OwnGame;
use super::databases::STARTERS;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::game::BenchFigure;
use crate::model::proof::PlayedLevel;

pub fn figures(game: &OwnGame) -> Result<Vec<BenchFigure>> {
    const LEVELS: usize = 20 * STARTERS;
    let (job, started) = (&Job::default(), Instant::now());
    let starters = game.find_starters(job)?;
    let searching = started.elapsed().as_secs_f64();

    let started = Instant::now();
    for (generator, seed) in starters.library.iter().cycle().take(LEVELS).zip(0..) {
        black_box(PlayedLevel::proved(generator, starters.size, seed, 1.0, job)?);
    }
    let proving = started.elapsed().as_secs_f64() * 1e3 / LEVELS as f64;
    let search = format!("{STARTERS} starter generators, {} threads", rayon::current_num_threads());
    Ok(vec![
        BenchFigure { measure: search, value: searching, unit: "s" },
        BenchFigure { measure: "proved level, one core".to_owned(), value: proving, unit: "ms" },
    ])
}
