//! The commands that write and play levels.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

use rayon::prelude::*;
use serde_json::json;

use super::arguments::{Generate, Replay, Solve, Under};
use super::output::{Output, all_but_the_last_said, print, say, while_writing, with_progress};
use crate::formats;
use crate::games;
use crate::games::own::OwnGame;
use crate::games::own::project::{Added, Target};
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::job::Job;
use crate::kit::json::rounded;
use crate::kit::text;
use crate::model::level::{Credits, Effort, Outcome, PlayThrough};
use crate::store::export::batch::Batch;
use crate::store::export::{self, Destination};
use crate::store::write;

pub fn generate(options: &Generate, seed: u64, output: &Output) -> Result<()> {
    let (database, first_index) = options.selection.open()?;
    let game = &*database.game;
    let format = match &options.format {
        Some(name) => formats::find(game, name)?,
        None => formats::of(game)[0],
    };
    let credits = Credits {
        title: options.title.clone().unwrap_or_default(),
        author: options.author.clone().unwrap_or_default(),
    };
    let destination = Destination {
        folder: options.out.clone(),
        format,
        credits,
        overwrite: options.force.overwrite(),
    };
    let batch = Batch {
        game,
        generators: database.listed(),
        size: database.size,
        first_seed: seed,
        count: options.count,
        max_difficulty: (!options.raw).then_some(options.max_difficulty),
        // Nobody chose the starters, and some are far harder than others.
        has_stand_ins: !options.selection.source.is_file(),
    };
    if let Some(project) = &options.into {
        return generate_into(project, &batch, first_index, options, output);
    }
    while_writing("Generating", |job| {
        batch.write(&destination, job, |index, written| {
            written.note.iter().for_each(say);
            let mut object = json!({
                "path": written.path.to_string_lossy(),
                "index": first_index + index,
                "seed": written.address.map(|address| address.seed),
                "attempt": written.address.map(|address| address.attempt),
            });
            if let Some(replay) = &written.replay {
                object["replay"] = json!(replay.to_string_lossy());
                object["difficulty"] = json!(written.difficulty.map(rounded));
            }
            output.row(object, written.path.display())
        })
    })
}

fn generate_into(
    project: &Path,
    batch: &Batch,
    first_index: usize,
    options: &Generate,
    output: &Output,
) -> Result<()> {
    let target = Target::open(batch.game, project, &options.out, batch.count)?;
    if let Some(name) = &options.format
        && !target.takes(formats::find(batch.game, name)?)
    {
        return Err(invalid!(
            "new levels take its own format, which is not {name}; leave out --format"
        ))
        .in_file(project);
    }
    while_writing("Generating", |job| {
        let (indexes, origins): (Vec<usize>, Vec<_>) = batch.origins(job)?.into_iter().unzip();
        let (added, notes) =
            target.write(&origins, !options.raw, options.force.overwrite(), job)?;
        for ((Added { path, map, proof }, origin), index) in
            added.into_iter().zip(origins).zip(indexes)
        {
            let mut object = json!({
                "path": path.to_string_lossy(),
                "index": first_index + index,
                "seed": origin.address().map(|address| address.seed),
                "attempt": origin.address().map(|address| address.attempt),
            });
            if let Some(map) = map {
                object["map"] = json!(map);
            }
            if let Some((replay, difficulty)) = proof {
                object["replay"] = json!(replay.to_string_lossy());
                object["difficulty"] = json!(rounded(difficulty));
            }
            let place = map.map_or(String::new(), |map| format!(", map {map}"));
            output.row(object, format_args!("{}{place}", path.display()))?;
        }
        notes.iter().for_each(|note| say(format_args!("{}: {note}", project.display())));
        Ok(())
    })
}

impl Under {
    pub fn open(&self) -> Result<Option<OwnGame>> {
        let open = |name: &PathBuf| {
            let game = games::open_game(name)?;
            let refusal =
                || invalid!("--game is for a game of your own; leave it out for {}", game.name());
            OwnGame::of(&*game).cloned().ok_or_else(refusal)
        };
        self.game.as_ref().map(open).transpose()
    }
}

struct Solved {
    played: PlayThrough,
    milliseconds: f32,
    difficulty: Option<f32>,
    notes: Vec<String>,
}

pub fn solve(options: &Solve, output: &Output) -> Result<()> {
    const FILES_AT_ONCE: usize = 64;
    if let Some(folder) = &options.replays {
        write::check_folder(folder)?;
        check_stems_differ(&options.levels)?;
    }
    let effort = if options.quick { Effort::Quick } else { Effort::Thorough };
    let (game, mut errors) = (options.under.open()?, Vec::new());
    with_progress("Playing", |job| {
        job.set_total(options.levels.len());
        for paths in options.levels.chunks(FILES_AT_ONCE) {
            let solve = |path: &PathBuf| solve_file(path, game.as_ref(), effort, job);
            let results: Vec<_> = paths.par_iter().with_max_len(1).map(solve).collect();
            for (path, result) in paths.iter().zip(results) {
                // One bad file among a hundred should not cost the other results.
                errors.extend(
                    result.and_then(|maps| report_solved(path, &maps, options, output)).err(),
                );
            }
        }
    });
    all_but_the_last_said(errors)
}

fn solve_file(
    path: &Path,
    game: Option<&OwnGame>,
    effort: Effort,
    job: &Job,
) -> Result<Vec<Solved>> {
    let opened = games::open_levels_of(game, path).inspect_err(|_| job.advance())?.1;
    let solved = opened.into_iter().map(|opened| {
        let started = Instant::now();
        let played = opened.level.play_through(effort, job);
        let milliseconds = started.elapsed().as_secs_f32() * 1e3;
        let difficulty = played.difficulty_of(&*opened.level);
        Solved { played, milliseconds, difficulty, notes: opened.notes }
    });
    let solved = solved.collect();
    job.advance();
    Ok(solved)
}

fn report_solved(path: &Path, maps: &[Solved], options: &Solve, output: &Output) -> Result<()> {
    for (map, Solved { played, milliseconds, difficulty, notes }) in maps.iter().enumerate() {
        notes.iter().for_each(|note| say(format_args!("{}: {note}", path.display())));
        let mut object = json!({
            "level": path.to_string_lossy(),
            "outcome": played.outcome,
            "progress": rounded(played.progress),
            "ms": rounded(*milliseconds),
            "difficulty": difficulty.map(rounded),
        });
        let (mut label, mut stem) = (path.display().to_string(), stem(path));
        if maps.len() > 1 {
            object["map"] = json!(map);
            label += &format!(", map {map}");
            stem += &format!("-{map}");
        }
        if let Some(folder) = &options.replays {
            let replay = folder.join(stem + ".keys");
            export::write_all(
                &[(&replay, played.replay.clone().into_bytes())],
                options.force.overwrite(),
            )?;
            object["replay"] = json!(replay.to_string_lossy());
        }
        let verdict = match (played.outcome, difficulty) {
            (_, Some(difficulty)) => format!("finished, difficulty {difficulty:.2}"),
            (Outcome::Blocked, _) => format!("blocked at {}", percent(played.progress)),
            _ => format!("gave up at {}", percent(played.progress)),
        };
        output.row(object, format_args!("{label}: {verdict} ({milliseconds:.1} ms)"))?;
    }
    Ok(())
}

fn stem(path: &Path) -> String {
    path.file_stem().map_or("level".into(), |stem| stem.to_string_lossy().into_owned())
}

fn check_stems_differ(levels: &[PathBuf]) -> Result<()> {
    let mut seen = HashMap::new();
    for path in levels {
        if let Some(other) = seen.insert(stem(path), path).filter(|other| *other != path) {
            let (first, second, stem) = (other.display(), path.display(), stem(path));
            return Err(invalid!(
                "{first} and {second} would both write {stem}.keys; solve them apart"
            ));
        }
    }
    Ok(())
}

/// Rounded down, so that only a win reads 100%.
fn percent(progress: f32) -> String {
    format!("{}%", (progress * 100.0).floor())
}

pub fn replay(options: &Replay, output: &Output) -> Result<()> {
    let (_, maps) = games::open_levels_of(options.under.open()?.as_ref(), &options.level)?;
    let (map, count) = (options.map.unwrap_or(0), maps.len());
    let lacking = || invalid!("there is no map {map}: it holds {count}, counted from 0");
    let opened = maps.get(map).ok_or_else(lacking).in_file(&options.level)?;
    if options.map.is_none() && count > 1 {
        let level = options.level.display();
        say(format_args!(
            "{level}: the first of its {count} maps is played; --map chooses another"
        ));
    }
    opened.notes.iter().for_each(|note| say(format_args!("{}: {note}", options.level.display())));
    let kind = FileKind::of(&options.keys)?;
    if !matches!(kind, FileKind::Replay | FileKind::Text | FileKind::Empty) {
        return Err(kind.mistaken_for("a replay")).in_file(&options.keys);
    }
    let replayed = opened.level.replay(&text::read(&options.keys)?).in_file(&options.keys)?;
    if options.trace {
        return print(replayed.trace);
    }
    let (outcome, ticks) = (json!(replayed.status), replayed.path.len());
    output.row(
        json!({ "outcome": outcome, "progress": rounded(replayed.progress), "ticks": ticks }),
        format_args!(
            "{} after {ticks} ticks, at {}",
            outcome.as_str().unwrap_or_default(),
            percent(replayed.progress)
        ),
    )
}
