//! The figures of `levelbreeder bench`, measured on a game's starter database.

pub mod growth;

use std::hint::black_box;
use std::time::Instant;

use rayon::prelude::*;

use crate::evolve::cloud::{CLOUD_LEVELS, Cloud};
use crate::evolve::rating::{RATED_LEVELS, Rating};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::model::game::BenchFigure;
use crate::model::generator::Generator;
use crate::model::level::{Effort, Outcome};
use crate::model::proof::PlayedLevel;
use crate::model::run::LITTER;
use crate::model::run::Pick;
use crate::model::run::Settings;
use crate::store::Database;

/// Pairs of parents whose litters are timed.
const LITTERS: usize = 9;
const LONG_RUN: usize = 200;

type Report<'a> = &'a mut dyn FnMut(BenchFigure) -> Result<()>;

pub fn run(starters: &Database, job: &Job, report: Report) -> Result<()> {
    job.set_total(3 * LITTERS + LONG_RUN);
    levels(starters, report)?;
    play_throughs(starters, report)?;
    starters.game.bench_figures(starters.listed()).into_iter().try_for_each(&mut *report)?;
    let plain = Settings { screen: false, steer: false, ..Settings::default() };
    generations(starters, "plain", plain, job, report)?;
    generations(starters, "screened", Settings { screen: true, ..plain }, job, report)?;
    generations(starters, "steered", Settings::default(), job, report)?;
    second_thread(starters, report)?;
    long_run(starters, job, report)
}

fn figure(measure: impl Into<String>, value: f64, unit: &'static str) -> BenchFigure {
    BenchFigure { measure: measure.into(), value, unit }
}

fn milliseconds(since: Instant) -> f64 {
    since.elapsed().as_secs_f64() * 1e3
}

fn levels(starters: &Database, report: Report) -> Result<()> {
    let (size, started) = (starters.size, Instant::now());
    for generator in starters.listed() {
        generator.raw_levels(size, CLOUD_LEVELS).for_each(|level| drop(black_box(level)));
    }
    let each = 1e3 * milliseconds(started) / (CLOUD_LEVELS * starters.listed().len()) as f64;
    report(figure(format!("level of {size}, one core"), each, "µs"))
}

fn play_throughs(starters: &Database, report: Report) -> Result<()> {
    let (mut playing, mut judging, mut levels, mut wins) = (0.0, 0.0, 0, 0);
    for level in
        starters.listed().iter().flat_map(|each| each.raw_levels(starters.size, RATED_LEVELS))
    {
        let started = Instant::now();
        let played = level.play_through(Effort::Quick, &Job::default());
        playing += milliseconds(started);
        levels += 1;
        if played.outcome == Outcome::Finished {
            let started = Instant::now();
            black_box(level.difficulty(&played.replay));
            judging += milliseconds(started);
            wins += 1;
        }
    }
    report(figure("play-through, one core", playing / f64::from(levels), "ms"))?;
    report(figure("difficulty of a won level, one core", judging / f64::from(wins.max(1)), "ms"))
}

/// What the studio's workers do between a click on Breed and twelve finished cards.
fn generations(
    starters: &Database,
    kind: &str,
    settings: Settings,
    job: &Job,
    report: Report,
) -> Result<()> {
    let (game, size, count) = (&*starters.game, starters.size, starters.listed().len());
    let (mut drawn, mut rated, quiet) = (Vec::new(), Vec::new(), &Job::default());
    let mut database = starters.clone();
    for litter in 0..LITTERS {
        // Steering does most once it is sure of a taste, so it gets one run with a steady designer.
        let parents = if settings.steer {
            steady_picks(&database)?
        } else {
            database = starters.clone();
            database.picks(&[2 * litter % count, (2 * litter + 1) % count])?
        };
        let started = Instant::now();
        let litter = database.breed(parents, settings, 0, quiet)?;
        let cloud = |child: &Generator| Cloud::of(child, game.legend(), size, CLOUD_LEVELS, quiet);
        black_box(
            litter.children.par_iter().with_max_len(1).map(cloud).collect::<Result<Vec<_>>>()?,
        );
        drawn.push(milliseconds(started));
        let rating = |child: &Generator| Rating::of(child, size, 0, RATED_LEVELS, quiet);
        black_box(litter.children.par_iter().map(rating).collect::<Result<Vec<_>>>()?);
        rated.push(milliseconds(started));
        job.advance();
    }

    let threads = rayon::current_num_threads();
    for (goal, mut times) in [("12 clouds", drawn), ("all ratings", rated)] {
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

/// How many times as fast two threads are as one.
fn second_thread(starters: &Database, report: Report) -> Result<()> {
    let job = &Job::default();
    let breed = || {
        let mut database = starters.clone();
        database.breed(database.picks(&[0, 1])?, Settings::default(), 0, job).map(drop)
    };
    let prove = || {
        (0..400).into_par_iter().try_for_each(|seed| {
            let generator = &starters.listed()[seed % starters.listed().len()];
            PlayedLevel::proved(generator, starters.size, seed as u64, 1.0, job).map(drop)
        })
    };
    let works: [(&str, &(dyn Fn() -> Result<()> + Sync)); 2] =
        [("a steered generation", &breed), ("proving a batch", &prove)];
    for (name, work) in works {
        // Once untimed, so that neither run pays for what is learned or loaded on first use.
        work()?;
        let time = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            let (pool, started) = (pool.map_err(|cause| invalid!("{cause}"))?, Instant::now());
            pool.install(work).map(|()| milliseconds(started))
        };
        report(figure(format!("{name}, two threads against one"), time(1)? / time(2)?, "times"))?;
    }
    Ok(())
}

fn long_run(starters: &Database, job: &Job, report: Report) -> Result<()> {
    let mut database = starters.clone();
    let plain = Settings { screen: false, ..Settings::default() };
    for generation in 0..LONG_RUN {
        let picks = database.picks(&[generation % LITTER, (generation + 5) % LITTER])?;
        database.breed(picks, plain, generation as u64, &Job::default())?;
        job.advance();
    }
    let started = Instant::now();
    let size = database.to_text()?.len() as f64 / 1e6;
    report(figure(
        format!("run of {LONG_RUN} generations, writing out"),
        milliseconds(started),
        "ms",
    ))?;
    report(figure(format!("run of {LONG_RUN} generations, file"), size, "MB"))?;
    let peak =
        megabytes("VmHWM").map(|peak| figure("peak memory of this command so far", peak, "MB"));
    peak.into_iter().try_for_each(report)
}

/// A figure of this process's memory. Known on Linux only.
fn megabytes(name: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':'))?;
    Some(kibibytes.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}
