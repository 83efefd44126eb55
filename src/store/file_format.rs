//! The database as JSON. `docs/file-format.md` describes it.
//!
//! Every generator is written once, in one table, and the run refers to rows of that table.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Database, FindGame};
use crate::error::{Error, Result, check_range, invalid};
use crate::evolve::LITTER;
use crate::evolve::breed::Settings;
use crate::evolve::history::{Generation, Pick, Run, StarredLevel, Summary};
use crate::evolve::painting::Painting;
use crate::game::{Attachments, Game};
use crate::generator::{Address, Generator, GeneratorId, check_name};
use crate::genes::Locks;
use crate::json::{self, Header};
use crate::plan::Size;

const HEADER: Header = Header { format: "levelbreeder-database", version: 1, noun: "database" };
/// With the largest genomes this many still fit in a file that we will read.
const MOST_GENERATORS: usize = 30_000;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct DatabaseRecord<'a> {
    format: String,
    version: u64,
    game: String,
    size: Size,
    #[serde(borrow)]
    generators: Vec<GeneratorRecord<'a>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    run: Option<RunRecord>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    attachments: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GeneratorRecord<'a> {
    name: String,
    #[serde(default)]
    parents: Vec<usize>,
    #[serde(default, skip_serializing_if = "Locks::is_empty")]
    locks: Locks,
    /// An id in hexadecimal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    edited_from: Option<String>,
    #[serde(borrow)]
    genome: Cow<'a, RawValue>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RunRecord {
    settings: Settings,
    library: Vec<usize>,
    #[serde(default)]
    marked: Vec<usize>,
    kept: Vec<usize>,
    starred: Vec<StarRecord>,
    #[serde(default)]
    taste_from: usize,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    painting: Vec<String>,
    current: usize,
    generations: Vec<GenerationRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GenerationRecord {
    from: Option<usize>,
    picks: Vec<PickRecord>,
    members: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    summary: Option<Summary>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PickRecord {
    index: usize,
    generator: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StarRecord {
    generator: usize,
    size: Size,
    /// Text, because JSON tools round numbers of more than 53 bits.
    seed: String,
    attempt: u32,
}

pub fn parse(text: &str, find_game: impl FindGame) -> Result<Database> {
    HEADER.check(text)?;
    let record: DatabaseRecord = json::parse(text)?;
    let game = find_game(&record.game).map_err(at("game"))?;
    let attachments = record.attachments.into_iter().map(|(name, text)| (name, text.into()));
    let game =
        game.with_attachments(&attachments.collect()).map_err(at("attachments"))?.unwrap_or(game);
    let size = game.sizes().check(record.size)?;
    check_range("the number of generators", record.generators.len(), 1..=MOST_GENERATORS)?;

    let read =
        |(row, record)| read_generator(&*game, record).map_err(at(format!("generators[{row}]")));
    // Collected whole before looking for errors, so that the first is the one reported.
    let table: Vec<_> = record.generators.into_par_iter().enumerate().map(read).collect();
    let table: Vec<Generator> = table.into_iter().collect::<Result<_>>()?;

    let Some(run) = record.run else {
        return Ok(Database { game, size, library: table, run: None });
    };
    let library = rows(&table, &run.library).map_err(at("run.library"))?;
    let run = read_run(&*game, &table, run)?;
    Ok(Database { game, size, library, run: Some(run) })
}

fn at(place: impl std::fmt::Display) -> impl FnOnce(Error) -> Error {
    move |cause| invalid!("{place}: {cause}")
}

fn read_generator(game: &dyn Game, record: GeneratorRecord) -> Result<Generator> {
    check_name(&record.name)?;
    let genome = game.read_genome(record.genome.get()).map_err(at("genome"))?;
    record.locks.check(&*genome).map_err(at("locks"))?;
    let id = |text: String| {
        let id = u64::from_str_radix(&text, 16).map(GeneratorId);
        id.map_err(|_| invalid!("edited_from: {text:?} is not up to 16 hexadecimal digits"))
    };
    let mut generator = Generator::new(record.name, record.parents, genome);
    generator.locks = record.locks;
    generator.edited_from = record.edited_from.map(id).transpose()?;
    Ok(generator)
}

fn row(table: &[Generator], row: usize) -> Result<Generator> {
    check_range("a generator's number", row, 0..=table.len() - 1)?;
    Ok(table[row].clone())
}

fn rows(table: &[Generator], rows: &[usize]) -> Result<Vec<Generator>> {
    check_range("the number of generators", rows.len(), 0..=MOST_GENERATORS)?;
    rows.iter().map(|&number| row(table, number)).collect()
}

fn read_run(game: &dyn Game, table: &[Generator], record: RunRecord) -> Result<Run> {
    record.settings.check().map_err(at("run.settings"))?;
    check_range("the number of generations", record.generations.len(), 1..=MOST_GENERATORS)?;
    check_range("run.current", record.current, 0..=record.generations.len() - 1)?;
    check_range("run.taste_from", record.taste_from, 0..=record.generations.len())?;
    let painting = (!record.painting.is_empty()).then(|| Painting::of_rows(&record.painting));
    let generations = record.generations.into_iter().enumerate().map(|(number, generation)| {
        read_generation(table, number, generation).map_err(at(format!("run.generations[{number}]")))
    });
    let starred = record.starred.into_iter().enumerate().map(|(number, star)| {
        read_star(game, table, star).map_err(at(format!("run.starred[{number}]")))
    });
    Ok(Run {
        generations: generations.collect::<Result<_>>()?,
        current: record.current,
        marked: rows(table, &record.marked).map_err(at("run.marked"))?,
        kept: rows(table, &record.kept).map_err(at("run.kept"))?,
        starred: starred.collect::<Result<_>>()?,
        settings: record.settings,
        taste_from: record.taste_from,
        painting: painting.transpose().map_err(at("run.painting"))?.map(Arc::new),
    })
}

fn read_generation(
    table: &[Generator],
    number: usize,
    record: GenerationRecord,
) -> Result<Arc<Generation>> {
    if record.from.is_some_and(|from| from >= number) {
        return Err(invalid!("`from` must name an earlier generation"));
    }
    check_range("the number of members", record.members.len(), 1..=LITTER)?;
    if let Some(summary) = record.summary {
        check_range("playability", summary.playability, 0.0..=1.0)?;
        check_range("variety", summary.variety, 0.0..=1.0)?;
    }
    let pick =
        |pick: &PickRecord| Ok(Pick { index: pick.index, generator: row(table, pick.generator)? });
    Ok(Arc::new(Generation {
        from: record.from,
        picks: record.picks.iter().map(pick).collect::<Result<_>>()?,
        members: rows(table, &record.members)?,
        summary: record.summary,
    }))
}

fn read_star(game: &dyn Game, table: &[Generator], record: StarRecord) -> Result<StarredLevel> {
    let seed = record.seed.parse().map_err(|_| invalid!("{:?} is not a seed", record.seed))?;
    let address = Address { size: game.sizes().check(record.size)?, seed, attempt: record.attempt };
    Ok(StarredLevel { generator: row(table, record.generator)?, address })
}

pub fn to_text(database: &Database) -> Result<String> {
    let mut table = Table::default();
    let run = database.run.as_ref().map(|run| table.run_record(run, &database.library));
    let generators = if run.is_some() { table.rows } else { database.library.iter().collect() };
    // A file that we would refuse to open must not replace one that opens.
    check_range("the number of generators", generators.len(), 1..=MOST_GENERATORS)?;

    let mut attachments = Attachments::new();
    generators.iter().for_each(|generator| generator.genome().attach(&mut attachments));

    let record = |generator: &Generator| {
        let genome = RawValue::from_string(generator.genome().to_json());
        let genome = Cow::Owned(genome.map_err(|error| invalid!("{}: {error}", generator.name))?);
        Ok(GeneratorRecord {
            name: generator.name.clone(),
            parents: generator.parents.clone(),
            locks: generator.locks.clone(),
            edited_from: generator.edited_from.map(|id| format!("{:016x}", id.0)),
            genome,
        })
    };
    Ok(json::indented(&DatabaseRecord {
        format: HEADER.format.to_owned(),
        version: HEADER.version,
        game: database.game.name().to_owned(),
        size: database.size,
        generators: generators.into_iter().map(record).collect::<Result<_>>()?,
        run,
        attachments: attachments.into_iter().map(|(name, text)| (name, text.to_string())).collect(),
    }))
}

/// Numbers generators in the order that they are first met.
#[derive(Default)]
struct Table<'a> {
    rows: Vec<&'a Generator>,
    known: HashMap<Key<'a>, usize>,
}

/// All that a row says.
type Key<'a> = (GeneratorId, &'a str, &'a [usize], &'a Locks, Option<GeneratorId>);

impl<'a> Table<'a> {
    fn row(&mut self, generator: &'a Generator) -> usize {
        let Generator { name, parents, locks, edited_from, .. } = generator;
        let key = (generator.id(), name.as_str(), parents.as_slice(), locks, *edited_from);
        *self.known.entry(key).or_insert_with(|| {
            self.rows.push(generator);
            self.rows.len() - 1
        })
    }

    fn rows(&mut self, generators: &'a [Generator]) -> Vec<usize> {
        generators.iter().map(|generator| self.row(generator)).collect()
    }

    fn run_record(&mut self, run: &'a Run, library: &'a [Generator]) -> RunRecord {
        // Oldest first, so that a new generation only adds lines to the table.
        let library = self.rows(library);
        let generations = run.generations.iter().map(|each| self.generation_record(each)).collect();
        let (marked, kept) = (self.rows(&run.marked), self.rows(&run.kept));
        let star = |level: &'a StarredLevel| StarRecord {
            generator: self.row(&level.generator),
            size: level.address.size,
            seed: level.address.seed.to_string(),
            attempt: level.address.attempt,
        };
        let starred = run.starred.iter().map(star).collect();
        RunRecord {
            settings: run.settings,
            library,
            marked,
            kept,
            starred,
            taste_from: run.taste_from,
            painting: run.painting.as_ref().map_or_else(Vec::new, |painting| painting.rows()),
            current: run.current,
            generations,
        }
    }

    fn generation_record(&mut self, generation: &'a Generation) -> GenerationRecord {
        let pick =
            |pick: &'a Pick| PickRecord { index: pick.index, generator: self.row(&pick.generator) };
        GenerationRecord {
            from: generation.from,
            picks: generation.picks.iter().map(pick).collect(),
            members: self.rows(&generation.members),
            summary: generation.summary,
        }
    }
}
