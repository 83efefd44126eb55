//! How time and memory grow with the job. Each case runs in a process of its own, because a
//! process keeps the memory that it has freed.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::{Report, editing, figure, learning, megabytes, milliseconds};
use crate::evolve::offspring;
use crate::formats::editor_map::TMX;
use crate::formats::json_level;
use crate::games;
use crate::games::own::OwnGame;
use crate::games::own::project::guessing::Guess;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator};
use crate::model::level::Effort;
use crate::model::origin::Origin;
use crate::model::plan::Size;
use crate::model::run::{LITTER, Pick, Run, Settings};
use crate::store::Database;
use crate::store::export::Destination;
use crate::store::write::Overwrite;

const LEVELS: usize = 24;
const EDITED_LEVELS: usize = 3;
const GENERATORS: usize = 1200;
const GENERATIONS: usize = 100;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Case {
    Level(Size),
    Database(usize),
    History(usize),
    Editing(Size),
    /// From so many levels.
    Learning(usize),
    Import(usize),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Cost {
    milliseconds: f64,
    /// How far the process's peak rose.
    megabytes: Option<f64>,
}

/// `apart` has another process run [`measure`].
pub fn run(
    starters: &Database,
    apart: &dyn Fn(Case) -> Result<Cost>,
    report: Report,
) -> Result<()> {
    let (usual, most) = (starters.size, starters.game.sizes().most);
    let times = |side: u32, factor: f64, most: u32| ((f64::from(side) * factor) as u32).min(most);
    let wide = Size { width: times(usual.width, 10.0, most.width), ..usual };
    let [width, height] = [(usual.width, most.width), (usual.height, most.height)]
        .map(|(side, most)| times(side, 10_f64.sqrt(), most));
    let large = if height > usual.height { Size { width, height, ..usual } } else { wide };
    let mut sizes = vec![usual, wide, large];
    sizes.dedup();

    let tenfold = |usual: usize, case: fn(usize) -> Case| [case(usual), case(10 * usual)];
    let mut cases = Vec::from_iter(sizes.iter().copied().map(Case::Level));
    cases.extend(tenfold(GENERATORS, Case::Database));
    cases.extend(tenfold(GENERATIONS, Case::History));
    cases.extend(sizes.into_iter().map(Case::Editing));
    if games::learning::can_learn(&*starters.game) {
        cases.extend(tenfold(learning::EXAMPLES, Case::Learning));
    }
    if OwnGame::of(&*starters.game).is_some() {
        cases.extend(tenfold(learning::EXAMPLES, Case::Import));
    }
    for case in cases {
        let job = match case {
            Case::Level(size) => format!("{LEVELS} levels of {size}: make, play, encode"),
            Case::Database(count) => format!("{count} generators: save, open"),
            Case::History(count) => format!("{count} generations: breed, save, open"),
            Case::Editing(size) => {
                format!("{EDITED_LEVELS} levels of {size}: draw, repair, re-roll")
            }
            Case::Learning(count) => format!("{count} examples: learn twelve cards"),
            Case::Import(count) => format!("{count} Tiled maps: import"),
        };
        let cost = apart(case)?;
        report(figure(&job, cost.milliseconds, "ms"))?;
        if let Some(megabytes) = cost.megabytes {
            report(figure(format!("{job}, memory"), megabytes, "MB"))?;
        }
    }
    Ok(())
}

pub fn measure(starters: &Database, case: Case) -> Result<Cost> {
    let (before, scratch) = (megabytes("VmRSS"), tempfile::tempdir()?);
    let (job, mut database) = (&Job::default(), starters.clone());
    let file = scratch.path().join("database.json");
    let milliseconds = match case {
        Case::Level(size) => {
            database.size = database.game.sizes().check(size)?;
            timed(|| Ok(make_levels(&database)))
        }
        Case::Database(count) => {
            database.library = descendants(starters, count)?;
            timed(|| save_and_open(&database, &file))
        }
        Case::History(count) => {
            database.run = Some(long_run(starters, count)?);
            timed(|| {
                database.breed(database.picks(&[0, 1])?, Settings::default(), 0, job)?;
                save_and_open(&database, &file)
            })
        }
        Case::Editing(size) => {
            database.size = database.game.sizes().check(size)?;
            timed(|| editing::edit(&database, EDITED_LEVELS))
        }
        Case::Learning(count) => {
            let examples = learning::examples(starters, count)?;
            timed(|| learning::cards(starters, &examples))
        }
        Case::Import(count) => {
            let maps = write_maps(starters, count, scratch.path())?;
            timed(|| Guess::of(&maps).and_then(|(guess, levels)| guess.game(&levels)))
        }
    }?;
    let megabytes = megabytes("VmHWM").zip(before).map(|(peak, before)| peak - before);
    Ok(Cost { milliseconds, megabytes })
}

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let started = Instant::now();
    black_box(work()?);
    Ok(milliseconds(started))
}

/// Gives the length of all their `json` exports.
fn make_levels(database: &Database) -> usize {
    let address = Address::raw(database.size, 0);
    let make = |generator: &Generator| {
        let level = generator.level(address);
        black_box(level.play_through(Effort::Quick, &Job::default()));
        json_level::to_text(&*database.game, &Origin::generated(generator, address), &*level).len()
    };
    database.listed().iter().take(LEVELS).map(make).sum()
}

fn save_and_open(database: &Database, file: &Path) -> Result<Database> {
    database.save(file, Overwrite::Anything, &games::Registry)?;
    Database::open(file, &games::Registry)
}

fn long_run(starters: &Database, generations: usize) -> Result<Run> {
    let mut run = Run::starting_with(starters.listed()[..LITTER].to_vec());
    for litter in descendants(starters, generations * LITTER)?.chunks(LITTER) {
        let pick = |index: usize| Pick { index, generator: run.members()[index].clone() };
        run.push(vec![pick(0), pick(1)], litter.to_vec());
    }
    Ok(run)
}

fn write_maps(starters: &Database, count: usize, folder: &Path) -> Result<Vec<PathBuf>> {
    let (folder, credits) = (folder.to_owned(), Default::default());
    let destination = Destination { folder, format: TMX, credits, overwrite: Overwrite::OnlyOurs };
    let write = |level| Ok(destination.write_proved(&*starters.game, level)?.path);
    learning::examples(starters, count)?.iter().map(write).collect()
}

fn descendants(starters: &Database, count: usize) -> Result<Vec<Generator>> {
    let child = |number: usize| {
        let parent = starters.picks(&[number % starters.listed().len()])?;
        let mut child = offspring::child(&parent, number, 0.3, 0);
        child.name = format!("Child {number}");
        Ok(child)
    };
    (0..count).map(child).collect()
}
