//! What the studio's workers do between a click on Breed and twelve finished cards.

use std::hint::black_box;
use std::time::Instant;

use rayon::prelude::*;

use super::{Report, figure, milliseconds};
use crate::evolve::cloud::{CLOUD_LEVELS, Cloud};
use crate::evolve::observer::Memory;
use crate::evolve::rating::{RATED_LEVELS, Rating};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator};
use crate::model::level::CARD_PIXELS;
use crate::model::run::{LITTER, Pick, Settings};
use crate::store::Database;

/// Pairs of parents whose litters are timed.
pub const LITTERS: usize = 9;
/// The milliseconds between marking the parents and the click, in which the studio breeds ahead.
const HEAD_START: f64 = 1000.0;

pub fn measure(
    starters: &Database,
    kind: &str,
    settings: Settings,
    job: &Job,
    report: Report,
) -> Result<()> {
    let (game, size, count) = (&*starters.game, starters.size, starters.listed().len());
    let (mut shown, mut drawn, mut rated, quiet) =
        (Vec::new(), Vec::new(), Vec::new(), &Job::default());
    let (mut database, memory) = (starters.clone(), &Memory::default());
    for litter in 0..LITTERS {
        // Steering does most once it is sure of a taste, so it gets one run with a steady designer.
        let parents = if settings.steer {
            steady_picks(&database)?
        } else {
            database = starters.clone();
            database.picks(&[2 * litter % count, (2 * litter + 1) % count])?
        };
        database.run_from(&parents).settings = settings;
        let started = Instant::now();
        let litter = database.breed_with(parents, starters.listed(), 0, memory, quiet)?;
        let children = || litter.children.par_iter().with_max_len(1);
        children().for_each(|child| {
            drop(black_box(child.level(Address::raw(size, 0)).thumbnail(CARD_PIXELS)))
        });
        shown.push(milliseconds(started));
        let rating = |child: &Generator| {
            let known = memory.rating(child, size).verdicts.len();
            Rating::of(child, size, known as u64, RATED_LEVELS - known, quiet)
        };
        black_box(children().map(rating).collect::<Result<Vec<_>>>()?);
        rated.push(milliseconds(started));
        let cloud = |child: &Generator| Cloud::of(child, game.legend(), size, CLOUD_LEVELS, quiet);
        black_box(children().map(cloud).collect::<Result<Vec<_>>>()?);
        drawn.push(milliseconds(started));
        job.advance();
    }
    let waited = shown.iter().map(|time| (time - HEAD_START).max(0.0)).collect();
    let threads = rayon::current_num_threads();
    for (goal, mut times) in [
        ("12 cards with a level, marked 1 s before", waited),
        ("12 cards with a level", shown),
        ("all ratings", rated),
        ("12 clouds", drawn),
    ] {
        times.sort_by(f64::total_cmp);
        for (which, time) in [("median", times[LITTERS / 2]), ("slowest", times[LITTERS - 1])] {
            report(figure(
                format!("{kind} breed to {goal}, {threads} threads, {which}"),
                time,
                "ms",
            ))?;
        }
    }
    Ok(())
}

/// The two of the first twelve that are highest in one metric.
fn steady_picks(database: &Database) -> Result<Vec<Pick>> {
    let metric = database.game.niche_axes().first().map_or("", |axis| axis.metric);
    let figure = |generator: &Generator| generator.mean_metrics(database.size).get(metric);
    let mut order: Vec<_> = database.listed().iter().take(LITTER).map(figure).enumerate().collect();
    order.sort_by(|a, b| b.1.total_cmp(&a.1));
    database.picks(&order.iter().take(2).map(|&(index, _)| index).collect::<Vec<_>>())
}
