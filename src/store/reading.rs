//! Reading a database, and checking all that it says.

use std::any::Any;
use std::sync::Arc;

#[cfg(feature = "cli")]
use rayon::prelude::*;
use serde::Deserialize;

use super::records::{
    CampaignRecord, DatabaseRecord, EditedRecord, GenerationRecord, GeneratorRecord, HEADER,
    MOST_GENERATORS, PickRecord, RunRecord, StageRecord, StarRecord,
};
use super::{Catalogue, Database};
use crate::kit::error::{Error, Result, check_range, invalid};
use crate::kit::json;
use crate::kit::rect::Rect;
use crate::model::campaign::{Campaign, MOST_STAGES, Stage};
use crate::model::edited::EditedLevel;
use crate::model::game::Game;
use crate::model::generator::{Address, Generator, GeneratorId, check_name};
use crate::model::origin::{Origin, StoredLevel};
use crate::model::painting::Painting;
use crate::model::run::{Generation, LITTER, Pick, Run};
use crate::model::wish::Way;

pub fn parse(text: &str, catalogue: &dyn Catalogue) -> Result<Database> {
    HEADER.check(text)?;
    let mut record: DatabaseRecord<GeneratorRecord> = json::parse(text)?;
    let game = game_of(&mut record, catalogue)?;
    let table = read_generators(&*game, std::mem::take(&mut record.generators))?;
    assemble(record, game, table, catalogue)
}

/// Takes the attachments, and checks all that must hold before a generator is read.
pub fn game_of<Row>(
    record: &mut DatabaseRecord<Row>,
    catalogue: &dyn Catalogue,
) -> Result<Arc<dyn Game>> {
    let attachments = std::mem::take(&mut record.attachments).into_iter();
    let game = catalogue
        .game(&record.game, &attachments.map(|(name, text)| (name, text.into())).collect())?;
    game.sizes().check(record.size)?;
    check_range("the number of generators", record.generators.len(), 1..=MOST_GENERATORS)?;
    Ok(game)
}

pub fn read_generators(game: &dyn Game, records: Vec<GeneratorRecord>) -> Result<Vec<Generator>> {
    #[cfg(feature = "cli")]
    let records = records.into_par_iter();
    // The runtime keeps no threads, which would outlive a library that a game unloads.
    #[cfg(not(feature = "cli"))]
    let records = records.into_iter();
    let read =
        |(row, record)| read_generator(game, record).map_err(at(format!("generators[{row}]")));
    // Collected whole before looking for errors, so that the first is the one reported.
    records.enumerate().map(read).collect::<Vec<_>>().into_iter().collect()
}

pub fn assemble<Row>(
    record: DatabaseRecord<Row>,
    game: Arc<dyn Game>,
    table: Vec<Generator>,
    catalogue: &dyn Catalogue,
) -> Result<Database> {
    let size = record.size;
    let Some(run) = record.run else {
        return Ok(Database { game, size, library: table, run: None });
    };
    let library = rows(&table, &run.library).map_err(at("run.library"))?;
    let run = read_run(&game, &table, run, catalogue)?;
    Ok(Database { game, size, library, run: Some(run) })
}

fn at(place: impl std::fmt::Display) -> impl FnOnce(Error) -> Error {
    move |cause| invalid!("{place}: {cause}")
}

fn read_generator(game: &dyn Game, record: GeneratorRecord) -> Result<Generator> {
    check_name(&record.name)?;
    let genome = game.read_genome(record.genome.get()).map_err(at("genome"))?;
    // Locks change no level, and the runtime has no table of genes to check them against.
    #[cfg(feature = "cli")]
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

fn read_run(
    game: &Arc<dyn Game>,
    table: &[Generator],
    record: RunRecord,
    catalogue: &dyn Catalogue,
) -> Result<Run> {
    record.settings.check().map_err(at("run.settings"))?;
    record.name.as_deref().map(check_name).transpose().map_err(at("run.name"))?;
    for (number, wish) in record.wishes.iter().enumerate() {
        if matches!(wish.way, Way::Between([low, high]) if !(low <= high && (high - low).is_finite()))
        {
            return Err(invalid!(
                "run.wishes[{number}]: `between` needs two figures, the lower first"
            ));
        }
    }
    check_range("the number of generations", record.generations.len(), 1..=MOST_GENERATORS)?;
    check_range("run.current", record.current, 0..=record.generations.len() - 1)?;
    check_range("run.taste_from", record.taste_from, 0..=record.generations.len())?;
    let painting = (!record.painting.is_empty()).then(|| Painting::of_rows(&record.painting));
    let generations = record.generations.into_iter().enumerate().map(|(number, generation)| {
        read_generation(table, number, generation).map_err(at(format!("run.generations[{number}]")))
    });
    let starred = record.starred.into_iter().enumerate().map(|(number, star)| {
        read_star(&**game, table, star).map_err(at(format!("run.starred[{number}]")))
    });
    let generations = generations.collect::<Result<_>>()?;
    let mut starred: Vec<_> = starred.collect::<Result<_>>()?;
    for (number, stored) in record.stored.iter().enumerate() {
        let origin = read_stored(game, stored.level.get(), catalogue);
        let origin = origin.map_err(at(format!("run.stored[{number}].level")))?;
        starred.insert(stored.place.min(starred.len()), origin);
    }
    let edited = record.edited.iter().enumerate().map(|(number, edited)| {
        read_edited(game, table, edited, catalogue).map_err(at(format!("run.edited[{number}]")))
    });
    let campaign = record.campaign.map(|it| read_campaign(game, table, it, catalogue));
    Ok(Run {
        campaign: campaign.transpose()?.unwrap_or_default(),
        edited: edited.collect::<Result<_>>()?,
        playtests: record.playtests,
        name: record.name,
        dismissed: record.dismissed,
        wishes: record.wishes,
        generations,
        current: record.current,
        marked: rows(table, &record.marked).map_err(at("run.marked"))?,
        kept: rows(table, &record.kept).map_err(at("run.kept"))?,
        starred,
        settings: record.settings,
        taste_from: record.taste_from,
        painting: painting.transpose().map_err(at("run.painting"))?.map(Arc::new),
        drafts: record.drafts.into_iter().map(|(tool, text)| (tool, text.into())).collect(),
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
    if ![0, record.members.len()].contains(&record.births.len()) {
        return Err(invalid!("`births` must have one entry for each member"));
    }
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
        births: record.births,
        summary: record.summary,
    }))
}

fn read_star(game: &dyn Game, table: &[Generator], record: StarRecord) -> Result<Origin> {
    let seed = record.seed.parse().map_err(|_| invalid!("{:?} is not a seed", record.seed))?;
    let address = Address { size: game.sizes().check(record.size)?, seed, attempt: record.attempt };
    Ok(Origin::generated(&row(table, record.generator)?, address))
}

fn read_edited(
    game: &Arc<dyn Game>,
    table: &[Generator],
    record: &EditedRecord,
    catalogue: &dyn Catalogue,
) -> Result<EditedLevel> {
    let origin = read_stored(game, record.level.get(), catalogue).map_err(at("level"))?;
    let Origin::Edited(level) = origin else {
        return Err(invalid!("level: its origin must be \"edited\""));
    };
    let pin = |sides: &[u16; 4]| {
        let [left, top, width, height] = sides.map(i32::from);
        Rect::new(left, top, width, height)
    };
    let generator = record.generator.map(|number| row(table, number)).transpose()?;
    Ok(EditedLevel { level, generator, pins: record.pins.iter().map(pin).collect() })
}

fn read_campaign(
    game: &Arc<dyn Game>,
    table: &[Generator],
    CampaignRecord { outline, reach, levels }: CampaignRecord,
    catalogue: &dyn Catalogue,
) -> Result<Campaign> {
    outline.check().map_err(at("run.campaign.outline"))?;
    for end in reach.into_iter().flatten() {
        check_range("run.campaign.reach", end, 0.0..=1.0)?;
    }
    check_range("run.campaign: the number of levels", levels.len(), 0..=MOST_STAGES)?;
    let stages = levels.into_iter().enumerate().map(|(number, stage)| {
        let place = format!("run.campaign.levels[{number}]");
        read_stage(game, table, stage, catalogue).map_err(at(place))
    });
    Ok(Campaign { outline, reach, stages: stages.collect::<Result<_>>()? })
}

fn read_stage(
    game: &Arc<dyn Game>,
    table: &[Generator],
    StageRecord { difficulty, locked, generated, level }: StageRecord,
    catalogue: &dyn Catalogue,
) -> Result<Stage> {
    check_range("difficulty", difficulty.unwrap_or_default(), 0.0..=1.0)?;
    let origin = match (generated, level) {
        (Some(star), None) => read_star(&**game, table, star).map_err(at("generated"))?,
        (None, Some(level)) => read_stored(game, level.get(), catalogue).map_err(at("level"))?,
        _ => return Err(invalid!("it must have either `generated` or `level`")),
    };
    Ok(Stage { origin, difficulty, is_locked: locked })
}

fn read_stored(game: &Arc<dyn Game>, json: &str, catalogue: &dyn Catalogue) -> Result<Origin> {
    #[derive(Deserialize)]
    struct Fields {
        origin: String,
        name: String,
    }

    let (its_game, level) = catalogue.level(json)?;
    // A designer may have renamed their game since.
    if (&*its_game as &dyn Any).type_id() != (&**game as &dyn Any).type_id() {
        return Err(invalid!("it is for {}, not for {}", its_game.name(), game.name()));
    }
    let Fields { origin, name } = json::parse(json)?;
    // A level does not carry its game's sprites, which the run has.
    let stored = match game.take_in(&*level).filter(|it| it.json_fields() == level.json_fields()) {
        Some(level) => StoredLevel::new(&name, game.clone(), level),
        None => StoredLevel::new(&name, its_game, level),
    };
    match origin.as_str() {
        "edited" => Ok(Origin::Edited(stored)),
        "imported" => Ok(Origin::Imported(stored)),
        _ => Err(invalid!("origin: {origin:?} is neither \"edited\" nor \"imported\"")),
    }
}
