//! The figures of `levelbreeder bench`, measured on a game's starter database.

pub mod editing;
mod generations;
pub mod growth;
mod learning;

use std::hint::black_box;
use std::time::Instant;

use rayon::prelude::*;

use self::generations::LITTERS;
use crate::evolve::cloud::CLOUD_LEVELS;
use crate::evolve::rating::RATED_LEVELS;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::model::game::BenchFigure;
use crate::model::level::{Effort, Outcome};
use crate::model::proof::PlayedLevel;
use crate::model::run::{LITTER, Settings};
use crate::store::Database;

const LONG_RUN: usize = 200;

type Report<'a> = &'a mut dyn FnMut(BenchFigure) -> Result<()>;

pub fn run(starters: &Database, job: &Job, report: Report) -> Result<()> {
    job.set_total(3 * LITTERS + LONG_RUN);
    levels(starters, report)?;
    play_throughs(starters, report)?;
    editing::measure(starters, report)?;
    if starters.game.name() == crate::games::platformer::NAME || starters.game.has_examples() {
        learning::measure(starters, report)?;
    }
    let former = crate::games::former_starters(&*starters.game)?;
    let figures = starters.game.bench_figures(starters.listed(), &former);
    figures.into_iter().try_for_each(&mut *report)?;
    let plain = Settings { screen: false, steer: false, ..Settings::default() };
    generations::measure(starters, "plain", plain, job, report)?;
    generations::measure(starters, "screened", Settings { screen: true, ..plain }, job, report)?;
    generations::measure(starters, "steered", Settings::default(), job, report)?;
    second_thread(starters, report)?;
    long_run(starters, job, report)
}

/// Only the figures of breeding as the studio usually does it.
pub fn steered(starters: &Database, job: &Job, report: Report) -> Result<()> {
    job.set_total(LITTERS);
    generations::measure(starters, "steered", Settings::default(), job, report)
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
