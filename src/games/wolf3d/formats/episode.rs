//! An episode: proved levels of rising difficulty, in one set of files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use crate::games::wolf3d::genome::WolfGenome;
use crate::games::wolf3d::level::WolfLevel;
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::{SIZE, formats};
use crate::kit::error::{Result, check_range};
use crate::kit::job::Job;
use crate::model::generator::Generator;
use crate::model::genome::same_game;
use crate::model::proof::PlayedLevel;
use crate::store::export::{self, Destination};
use crate::store::write;

/// The floors that the engine plays in a row. Its tenth is the secret one.
pub const MOST_FLOORS: usize = 9;
/// The difficulty gene, and the percentage of a generator's enemies, on the first and last floor.
const DIFFICULTY: [usize; 2] = [10, 90];
const POPULATION: [usize; 2] = [50, 150];

pub struct Episode {
    pub floors: Vec<Floor>,
}

pub struct Floor {
    pub map: Map,
    pub replay: String,
    pub difficulty: f32,
}

impl Episode {
    /// Takes the generators in turn, each made harder than the last, and puts the floors in the
    /// order of their measured difficulty.
    pub fn of(generators: &[Generator], floors: usize, seed: u64, job: &Job) -> Result<Self> {
        check_range("the number of floors", floors, 1..=MOST_FLOORS)?;
        job.set_total(floors);
        let floor = |number: usize| {
            let ramp =
                |[first, last]: [usize; 2]| first + (last - first) * number / (floors - 1).max(1);
            let source = &generators[number % generators.len()];
            let mut genome = same_game::<WolfGenome>(source.genome()).clone();
            genome.genes.difficulty = ramp(DIFFICULTY) as u8;
            for wing in &mut genome.genes.wings {
                wing.population =
                    (usize::from(wing.population) * ramp(POPULATION) / 100).min(250) as u8;
            }
            let generator = Generator::new(source.name.clone(), Vec::new(), Arc::new(genome));
            let sample =
                PlayedLevel::proved(&generator, SIZE, seed.wrapping_add(number as u64), 1.0, job)?;
            let level: &WolfLevel =
                sample.level.as_type().expect("a genome makes levels of its game");
            job.advance();
            let map = Map { name: generator.name, ..level.map.clone() };
            Ok(Floor {
                map,
                replay: sample.played.replay,
                difficulty: sample.difficulty.unwrap_or(1.0),
            })
        };
        let mut floors: Vec<Floor> =
            (0..floors).into_par_iter().map(floor).collect::<Result<_>>()?;
        floors.sort_by(|a, b| a.difficulty.total_cmp(&b.difficulty));
        Ok(Self { floors })
    }

    /// Writes the maps, and each floor's winning replay. Gives the path that opens the maps.
    pub fn write(&self, destination: &Destination) -> Result<PathBuf> {
        let maps: Vec<Map> = self.floors.iter().map(|floor| floor.map.clone()).collect();
        let mut files = map_files(&maps, destination);
        for (number, floor) in self.floors.iter().enumerate() {
            files.push((replay_path(&destination.folder, number), floor.replay.clone().into()));
        }
        export::write_all(&files, destination.overwrite)?;
        Ok(main_path(destination))
    }
}

/// Refuses a place that cannot be written, before the floors are made. Whether a file there is the
/// very same as the new one shows only afterwards.
pub fn check_place(destination: &Destination, floors: usize) -> Result<()> {
    let maps = map_files(&[], destination).into_iter().map(|(path, _)| path);
    let replays = (0..floors).map(|number| replay_path(&destination.folder, number));
    maps.chain(replays)
        .try_for_each(|path| write::check_free(&path, destination.overwrite, |_| true))
}

fn main_path(Destination { folder, format, .. }: &Destination) -> PathBuf {
    format.extension.map_or(folder.clone(), |end| folder.join("episode").with_extension(end))
}

fn map_files(maps: &[Map], destination: &Destination) -> Vec<(PathBuf, Vec<u8>)> {
    let Destination { folder, format, credits, .. } = destination;
    let path = |name: Option<String>| name.map_or(main_path(destination), |name| folder.join(name));
    let files = formats::files(maps, format, credits).into_iter();
    files.map(|file| (path(file.name), file.bytes)).collect()
}

/// Numbered from 0, as `replay --map` counts.
pub fn replay_path(folder: &Path, number: usize) -> PathBuf {
    folder.join(format!("episode-{number}.keys"))
}
