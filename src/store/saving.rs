//! Writing a database, and deciding which file it may replace.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use serde_json::value::RawValue;

use super::records::{
    CampaignRecord, DatabaseRecord, EditedRecord, GenerationRecord, GeneratorRecord, HEADER,
    MOST_GENERATORS, PickRecord, RunRecord, StageRecord, StarRecord, StoredRecord,
};
use super::write::{self, Overwrite};
use super::{Catalogue, Database};
use crate::formats::json_level;
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::rect::Rect;
use crate::kit::{json, text};
use crate::model::campaign::{Campaign, Stage};
use crate::model::edited::EditedLevel;
use crate::model::generator::{Generator, GeneratorId};
use crate::model::genome::Attachments;
use crate::model::locks::Locks;
use crate::model::origin::{GeneratedLevel, Origin, StoredLevel};
use crate::model::run::{Generation, Pick, Run};

impl Database {
    pub fn to_text(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.write_to(&mut bytes)?;
        Ok(String::from_utf8(bytes).expect("JSON is text"))
    }

    /// Writes a generator at a time, as the text of a long run takes more memory than the run.
    pub fn write_to(&self, out: &mut dyn Write) -> Result<()> {
        let mut table = Table::default();
        let run = self.run.as_ref().map(|run| table.run_record(run, &self.library)).transpose()?;
        let needs_version_2 = run.as_ref().is_some_and(RunRecord::needs_version_2);
        let generators = if run.is_some() { table.rows } else { self.library.iter().collect() };
        let needs_version_2 =
            needs_version_2 || generators.iter().any(|it| it.genome().has_later_genes());
        // A file that we would refuse to open must not replace one that opens.
        check_range("the number of generators", generators.len(), 1..=MOST_GENERATORS)?;

        let mut attachments = Attachments::new();
        generators.iter().for_each(|generator| generator.genome().attach(&mut attachments));

        let rest = json::indented(&DatabaseRecord::<()> {
            format: HEADER.format.to_owned(),
            version: if needs_version_2 { HEADER.version } else { 1 },
            game: self.game.name().to_owned(),
            size: self.size,
            generators: Vec::new(),
            run,
            attachments: attachments
                .into_iter()
                .map(|(name, text)| (name, text.to_string()))
                .collect(),
        });
        // Quotes within text are escaped, so the first of these is the field.
        let (before, after) = rest.split_once("\"generators\": []").expect("it was just written");
        write!(out, "{before}\"generators\": [")?;
        let mut length = rest.len() + "\n  ".len();
        for (row, generator) in generators.into_iter().enumerate() {
            let comma = if row > 0 { "," } else { "" };
            let text = format!("{comma}\n    {}", json::indented_by(2, &record_of(generator)?));
            length += text.len();
            out.write_all(text.as_bytes())?;
        }
        if length as u64 > text::LARGEST_FILE {
            let limit = text::LARGEST_FILE / text::MEGABYTE;
            return Err(invalid!("it would be larger than the limit of {limit} MB"));
        }
        Ok(write!(out, "\n  ]{after}")?)
    }

    /// Replaces whatever is there, whole or not at all. For the files that the studio keeps.
    #[cfg(feature = "studio")]
    pub fn save_over(&self, path: &Path) -> Result<()> {
        write::durably_unless(path, |out| self.write_to(out), || Ok(()))
    }

    /// Writes the file whole or not at all. Without leave, it replaces only a database that it
    /// holds all of, such as an earlier state of the same run.
    pub fn save(&self, path: &Path, overwrite: Overwrite, catalogue: &dyn Catalogue) -> Result<()> {
        self.save_instead_of(self, path, overwrite, catalogue)
    }

    /// As [`Self::save`], but it may also replace what `given_up` holds all of: a state that the
    /// designer has knowingly changed into this one.
    pub fn save_instead_of(
        &self,
        given_up: &Database,
        path: &Path,
        overwrite: Overwrite,
        catalogue: &dyn Catalogue,
    ) -> Result<()> {
        write::check_place(path)?;
        write::durably_unless(
            path,
            |out| self.write_to(out),
            || self.check_losses(given_up, path, overwrite, catalogue),
        )
    }

    /// For the state that long work starts from: fails if its result could not be saved here.
    pub fn check_may_replace(
        &self,
        path: &Path,
        overwrite: Overwrite,
        catalogue: &dyn Catalogue,
    ) -> Result<()> {
        write::check_place(path)?;
        self.check_losses(self, path, overwrite, catalogue)
    }

    fn check_losses(
        &self,
        given_up: &Database,
        path: &Path,
        overwrite: Overwrite,
        catalogue: &dyn Catalogue,
    ) -> Result<()> {
        write::check_replaceable(path, overwrite, || {
            let Ok(old) = Self::open(path, catalogue) else {
                return Some(write::ALL_OF_IT.to_owned());
            };
            if old.game.name() != self.game.name() {
                return Some(format!("its generators for {}", old.game.title()));
            }
            let losses = self.losses_of(&old);
            (!losses.is_empty() && !given_up.losses_of(&old).is_empty())
                .then(|| text::in_a_row(&losses))
        })
    }

    pub fn everything(&self) -> impl Iterator<Item = &Generator> {
        self.library.iter().chain(self.run.iter().flat_map(Run::generators))
    }
}

fn record_of(generator: &Generator) -> Result<GeneratorRecord> {
    let genome = RawValue::from_string(generator.genome().to_json());
    Ok(GeneratorRecord {
        name: generator.name.clone(),
        parents: generator.parents.clone(),
        locks: generator.locks.clone(),
        edited_from: generator.edited_from.map(|id| format!("{:016x}", id.0)),
        genome: genome.map_err(|error| invalid!("{}: {error}", generator.name))?,
    })
}

/// The `json` export of a level that no generator makes.
fn whole(origin: &Origin, level: &StoredLevel) -> Result<Box<RawValue>> {
    let text = json_level::to_line(&*level.game, origin, &*level.level);
    RawValue::from_string(text).map_err(|error| invalid!("{}: {error}", level.name))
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

    fn run_record(&mut self, run: &'a Run, library: &'a [Generator]) -> Result<RunRecord> {
        // Oldest first, so that a new generation only adds lines to the table.
        let library = self.rows(library);
        let generations = run.generations.iter().map(|each| self.generation_record(each)).collect();
        let (marked, kept) = (self.rows(&run.marked), self.rows(&run.kept));
        let (mut starred, mut stored) = (Vec::new(), Vec::new());
        for (place, origin) in run.starred.iter().enumerate() {
            match origin {
                Origin::Generated(level) => starred.push(self.star_record(level)),
                Origin::Edited(level) | Origin::Imported(level) => {
                    stored.push(StoredRecord { place, level: whole(origin, level)? });
                }
            }
        }
        Ok(RunRecord {
            name: run.name.clone(),
            settings: run.settings,
            dismissed: run.dismissed.clone(),
            wishes: run.wishes.clone(),
            library,
            marked,
            kept,
            starred,
            stored,
            edited: run.edited.iter().map(|it| self.edited_record(it)).collect::<Result<_>>()?,
            playtests: run.playtests.clone(),
            campaign: self.campaign_record(&run.campaign)?,
            taste_from: run.taste_from,
            painting: run.painting.as_ref().map_or_else(Vec::new, |painting| painting.rows()),
            drafts: run.drafts.iter().map(|(tool, it)| (tool.clone(), it.to_string())).collect(),
            current: run.current,
            generations,
        })
    }

    fn star_record(&mut self, level: &'a GeneratedLevel) -> StarRecord {
        StarRecord {
            generator: self.row(&level.generator),
            size: level.address.size,
            seed: level.address.seed.to_string(),
            attempt: level.address.attempt,
        }
    }

    fn campaign_record(&mut self, campaign: &'a Campaign) -> Result<Option<CampaignRecord>> {
        let record = |Stage { origin, difficulty, is_locked }: &'a Stage| {
            let (generated, level) = match origin {
                Origin::Generated(level) => (Some(self.star_record(level)), None),
                Origin::Edited(level) | Origin::Imported(level) => {
                    (None, Some(whole(origin, level)?))
                }
            };
            Ok(StageRecord { difficulty: *difficulty, locked: *is_locked, generated, level })
        };
        let levels = campaign.stages.iter().map(record).collect::<Result<_>>()?;
        let record = CampaignRecord { outline: campaign.outline, reach: campaign.reach, levels };
        Ok((*campaign != Campaign::default()).then_some(record))
    }

    fn edited_record(&mut self, edited: &'a EditedLevel) -> Result<EditedRecord> {
        let sides = |pin: &Rect| [pin.left, pin.top, pin.width(), pin.height()].map(|it| it as u16);
        Ok(EditedRecord {
            generator: edited.generator.as_ref().map(|generator| self.row(generator)),
            pins: edited.pins.iter().map(sides).collect(),
            level: whole(&Origin::Edited(edited.level.clone()), &edited.level)?,
        })
    }

    fn generation_record(&mut self, generation: &'a Generation) -> GenerationRecord {
        let pick =
            |pick: &'a Pick| PickRecord { index: pick.index, generator: self.row(&pick.generator) };
        GenerationRecord {
            from: generation.from,
            picks: generation.picks.iter().map(pick).collect(),
            members: self.rows(&generation.members),
            births: generation.births.clone(),
            summary: generation.summary,
        }
    }
}
