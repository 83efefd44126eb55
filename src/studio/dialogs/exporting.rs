//! The work behind the dialogs that export levels. It runs on a worker.

use std::path::{Path, PathBuf};

use super::Done;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::job::Job;
use crate::model::game::Format;
use crate::model::generator::Generator;
use crate::model::origin::Origin;
use crate::model::proof::PlayedLevel;
use crate::store::export::batch::Batch;
use crate::store::export::campaign::List;
use crate::store::export::{self, Destination};
use crate::studio::state::Document;
use crate::studio::widgets::counted;

/// Levels to export.
pub enum Levels {
    Exactly(Vec<Origin>),
    /// The one on the board.
    Campaign,
    Batch(Order),
}

pub struct Order {
    pub generators: Vec<Generator>,
    pub first_seed: u64,
    pub count: u64,
    pub max_difficulty: f32,
}

impl Order {
    pub fn batch<'a>(&'a self, document: &'a Document) -> Batch<'a> {
        let Self { ref generators, first_seed, count, max_difficulty } = *self;
        let (game, size, max_difficulty) = (&*document.game, document.size, Some(max_difficulty));
        Batch { game, generators, size, first_seed, count, max_difficulty, has_stand_ins: false }
    }
}

/// Writes the levels in each of `formats`, which stand in for the destination's own.
pub fn export(
    levels: &Levels,
    document: &Document,
    destination: &Destination,
    formats: &[Format],
    job: &Job,
) -> Result<Done> {
    destination.check()?;
    let (game, mut files, mut last) = (&*document.game, 0, PathBuf::new());
    let mut notes = Vec::new();
    let mut note = |path, remark: Option<String>| {
        (files, last) = (files + 1, path);
        notes.extend(remark);
    };
    let mut remarks = Vec::new();
    let destinations = formats.iter().map(|&format| Destination { format, ..destination.clone() });
    match *levels {
        Levels::Exactly(ref levels) => {
            job.set_total(levels.len());
            for origin in levels {
                let sample = PlayedLevel::quick_then_thorough(origin.clone(), job)?;
                remarks.extend(problems_of(origin));
                for destination in destinations.clone() {
                    let written = destination.write_proved(game, &sample)?;
                    note(written.path, written.note);
                }
                job.advance();
            }
        }
        Levels::Campaign => {
            let campaign = &document.run.campaign;
            if campaign.stages.is_empty() {
                return Err(invalid!("the board is empty: lay the campaign out first"));
            }
            remarks.extend(campaign.stages.iter().filter_map(|stage| problems_of(&stage.origin)));
            for mut destination in destinations {
                // A campaign's list names the files of one format.
                if formats.len() > 1 {
                    destination.folder.push(destination.format.name);
                }
                let earlier = List::in_folder(&destination.folder);
                let rows = export::campaign::write(game, campaign, &destination, job)?;
                let moved = earlier.map_or(Ok(0), |it| it.set_aside(&rows, &destination.folder))?;
                remarks.extend((moved > 0).then(|| {
                    let place = destination.folder.join("earlier");
                    format!(
                        "\nMoved {} of the campaign that was there to {}.",
                        counted(moved, "level"),
                        place.display()
                    )
                }));
                rows.into_iter().for_each(|row| note(row.path.into(), row.note));
            }
        }
        Levels::Batch(ref order) => {
            let batch = order.batch(document);
            for destination in destinations {
                job.restart(order.count as usize);
                batch.write(&destination, job, |_, written| {
                    note(written.path, written.note);
                    Ok(())
                })?;
            }
        }
    }
    remarks.extend(notes.first().map(|first| match notes.len() - 1 {
        0 => format!("\n{first}"),
        others => format!("\n{first} There is such a note for {others} more."),
    }));
    let news = match (files, formats.len()) {
        (1, _) => format!("Exported {}, with its winning replay.", last.display()),
        (_, kinds) => format!(
            "Exported {}{} to {}, each with its winning replay.",
            counted(files / kinds.max(1), "level"),
            if kinds > 1 { format!(" in {kinds} formats") } else { String::new() },
            destination.folder.display()
        ),
    };
    Ok(Done::ExportedLevels(news + &remarks.concat(), destination.clone()))
}

/// A line about what the real game would refuse. Generators make no such thing.
fn problems_of(origin: &Origin) -> Option<String> {
    let flaws = Vec::from_iter(origin.stored()?.level.flaws().iter().map(ToString::to_string));
    let count = counted(flaws.len(), "problem");
    (!flaws.is_empty()).then(|| format!("\n{} has {count}: {}.", origin.name(), flaws.join("; ")))
}

/// Hands a folder to the system's file manager.
pub fn show_folder(folder: &Path) -> Result<Done> {
    // Anything else would be opened, or even run, by whatever program takes it.
    if !folder.is_dir() {
        return Err(invalid!("there is no such folder")).in_file(folder);
    }
    opener::open(folder)
        .map_err(|cause| invalid!("no file manager opened it ({cause})"))
        .in_file(folder)?;
    Ok(Done::ShowedFolder)
}
