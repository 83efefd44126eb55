//! How time and memory grow with the job. Each case runs in a process of its own, because a
//! process keeps the memory that it has freed.

use std::hint::black_box;
use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::{Report, figure, megabytes, milliseconds};
use crate::evolve::offspring;
use crate::formats::json_level;
use crate::games;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator};
use crate::model::level::Effort;
use crate::model::origin::Origin;
use crate::model::plan::Size;
use crate::model::run::LITTER;
use crate::model::run::Settings;
use crate::model::run::{Pick, Run};
use crate::store::Database;

const LEVELS: usize = 24;
const GENERATORS: usize = 1200;
const GENERATIONS: usize = 100;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Case {
    Level(Size),
    Database(usize),
    History(usize),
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

    let databases = [1, 10].map(|times| Case::Database(times * GENERATORS));
    let histories = [1, 10].map(|times| Case::History(times * GENERATIONS));
    for case in sizes.into_iter().map(Case::Level).chain(databases).chain(histories) {
        let job = match case {
            Case::Level(size) => format!("{LEVELS} levels of {size}: make, play, encode"),
            Case::Database(count) => format!("{count} generators: save, open"),
            Case::History(count) => format!("{count} generations: breed, save, open"),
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
    let (before, job, mut database) = (megabytes("VmRSS"), &Job::default(), starters.clone());
    match case {
        Case::Level(size) => database.size = database.game.sizes().check(size)?,
        Case::Database(count) => database.library = descendants(starters, count)?,
        Case::History(count) => {
            let mut run = Run::starting_with(starters.listed()[..LITTER].to_vec());
            for litter in descendants(starters, count * LITTER)?.chunks(LITTER) {
                let pick = |index: usize| Pick { index, generator: run.members()[index].clone() };
                run.push(vec![pick(0), pick(1)], litter.to_vec());
            }
            database.run = Some(run);
        }
    }

    let started = Instant::now();
    if let Case::Level(size) = case {
        for generator in database.listed().iter().take(LEVELS) {
            let address = Address::raw(size, 0);
            let level = generator.level(address);
            black_box(level.play_through(Effort::Quick, job));
            black_box(json_level::to_text(
                &*database.game,
                &Origin::generated(generator, address),
                &*level,
            ));
        }
    } else {
        if database.run.is_some() {
            database.breed(database.picks(&[0, 1])?, Settings::default(), 0, job)?;
        }
        black_box(Database::parse(&database.to_text()?, &games::Registry)?);
    }
    let megabytes = megabytes("VmHWM").zip(before).map(|(peak, before)| peak - before);
    Ok(Cost { milliseconds: milliseconds(started), megabytes })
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
