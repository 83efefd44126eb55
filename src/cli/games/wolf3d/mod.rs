//! `levelbreeder wolf3d`: training, scoring and comparing models, and episodes.

mod train;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, Subcommand, value_parser};
use serde_json::{Value, json};

use self::train::Train;
use crate::cli::arguments::{Force, index};
use crate::cli::output::{Output, say, with_progress};
use crate::games;
use crate::games::wolf3d::criteria::{Criteria, LETTERS, Spread, Weights, weights};
use crate::games::wolf3d::episode::{self, MOST_FLOORS, Role};
use crate::games::wolf3d::formats::episode::{check_place, replay_path, secret_replay_path};
use crate::games::wolf3d::formats::{self, ECWOLF, GAMEMAPS, text_grid};
use crate::games::wolf3d::learn::comparison::{self, Standing, USUAL_LEVELS};
use crate::games::wolf3d::learn::corpus::Corpus;
use crate::games::wolf3d::learn::starter_set::StarterSet;
use crate::games::wolf3d::learn::{drafts, first_generators};
use crate::games::wolf3d::sketch::Mark;
use crate::kit::error::{InFile, Result};
use crate::kit::file_kind::FileKind;
use crate::kit::json::rounded;
use crate::model::level::Credits;
use crate::store::export::{self, Destination};
use crate::store::write;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Learn from maps, and write a database of generators that use what was learned
    #[command(after_help = "Example:\n  levelbreeder wolf3d train GAMEMAPS.WL6 --model markov \
                            --out mine.json")]
    Train(Train),
    /// Measure maps by the thesis's criteria
    #[command(after_help = "Example:\n  levelbreeder wolf3d score GAMEMAPS.WL6 level.wad")]
    Score(Score),
    /// Compare models with their training maps, before and after repair
    #[command(after_help = "Example:\n  levelbreeder wolf3d compare wolf3d")]
    Compare(Compare),
    /// Export proved floors of rising difficulty as one episode, which ends with a boss
    #[command(
        after_help = "Example:\n  levelbreeder wolf3d episode wolf3d --indexes 0,4,7 --out episode"
    )]
    Episode(Episode),
    /// Draft the starter maps again, as one text grid a style
    #[command(after_help = "Example:\n  levelbreeder wolf3d draft --out maps")]
    Draft {
        /// Which of the two sets
        #[arg(long, default_value = "plain")]
        set: StarterSet,
        #[command(flatten)]
        options: Remake,
    },
    /// Search for the starter generators again
    #[command(after_help = "Example:\n  levelbreeder wolf3d starters --out starters.json")]
    Starters(Remake),
}

#[derive(Debug, Args)]
pub struct Score {
    /// Maps in any form that `train` reads
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The reference maps for M and L [default: the starter maps]
    #[arg(long, value_name = "FILE")]
    against: Vec<PathBuf>,
    /// How much each of E, N, D, C, R and V counts in the score, such as R=3,C=0 [default: 1 each]
    #[arg(long, value_name = "LETTER=N,…", value_parser = |text: &str| Weights::parse(text, weights::OF_MAPS))]
    weights: Option<Weights>,
}

#[derive(Debug, Args)]
pub struct Compare {
    /// Databases trained on the same maps, wolf3d for the shipped models, or the maps themselves
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// Levels from each model, at each stage
    #[arg(long, value_name = "N", default_value_t = USUAL_LEVELS as u16, value_parser = value_parser!(u16).range(1..=10_000))]
    levels: u16,
    /// How much each of E, N, D, C, R, V, M and L counts in the score, such as R=3,L=0 [default: 1 each]
    #[arg(long, value_name = "LETTER=N,…", value_parser = |text: &str| Weights::parse(text, weights::OF_MODELS))]
    weights: Option<Weights>,
}

#[derive(Debug, Args)]
pub struct Episode {
    /// A database file, or wolf3d for the starters
    source: PathBuf,
    /// The generators to take in turn [default: all]
    #[arg(long, value_name = "I,J", value_delimiter = ',', value_parser = index)]
    indexes: Vec<usize>,
    /// Floors on the main way. The last is the boss's, and nine have a secret floor besides
    #[arg(long, value_name = "N", default_value_t = MOST_FLOORS as u8, value_parser = value_parser!(u8).range(1..=MOST_FLOORS as i64))]
    floors: u8,
    /// For the original game, or for ECWolf
    #[arg(long, value_name = "F", ignore_case = true, default_value = GAMEMAPS.name, value_parser = [GAMEMAPS.name, ECWOLF.name])]
    format: String,
    /// The episode's name in ECWolf
    #[arg(long, value_name = "TEXT", default_value = "Levelbreeder")]
    title: String,
    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

#[derive(Debug, Args)]
pub struct Remake {
    /// Where to write
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

impl Command {
    pub fn run(self, seed: u64, output: &Output) -> Result<()> {
        match self {
            Self::Train(options) => options.run(seed, output),
            Self::Score(options) => options.run(output),
            Self::Compare(options) => options.run(seed, output),
            Self::Episode(options) => options.run(seed, output),
            Self::Draft { set, options } => options.draft(set, seed, output),
            Self::Starters(options) => options.starters(seed, output),
        }
    }
}

/// The criteria as fields of an object, and as columns of a table.
fn with_criteria(mut object: Value, figures: [f32; 9]) -> (Value, String) {
    let mut columns = String::new();
    for (letter, figure) in LETTERS.into_iter().zip(figures) {
        object[letter] = json!(rounded(figure));
        columns += &format!("{:>7}", comparison::figure(letter, figure));
    }
    (object, columns)
}

fn letters() -> String {
    LETTERS.map(|letter| format!("{letter:>7}")).concat()
}

impl Score {
    fn run(&self, output: &Output) -> Result<()> {
        let references = match self.against.is_empty() {
            true => Corpus::starter().clone(),
            false => Arc::new(Corpus::new(formats::open_examples(&self.against, &mut say)?)?),
        };
        let examples = formats::open_examples(&self.files, &mut say)?;
        output.heading(format_args!("{:20}{}  score", "map", letters()))?;
        examples.iter().try_for_each(|example| {
            let criteria = Criteria::of(&example.marks.map(Mark::ground), references.sketches());
            let (name, score) = (&example.name, criteria.score(&self.weights.unwrap_or_default()));
            let (mut object, columns) = with_criteria(json!({ "name": name }), criteria.figures());
            (object["R"], object["L"]) = (json!(criteria.rooms as u32), json!(criteria.likest));
            object["score"] = json!(rounded(score));
            output.row(object, format_args!("{name:20}{columns}{score:7.2}"))
        })
    }
}

/// Anything that is neither a game's name nor a file of generators.
fn may_be_maps(source: &Path) -> bool {
    let has_generators =
        |kind| matches!(kind, FileKind::Database | FileKind::Json | FileKind::Definition);
    games::named(&source.to_string_lossy()).is_err()
        && (source.is_file() || source.is_dir())
        && FileKind::of(source).is_ok_and(|kind| !has_generators(kind))
}

impl Compare {
    fn run(&self, seed: u64, output: &Output) -> Result<()> {
        let (maps, sources): (Vec<_>, Vec<_>) =
            self.sources.iter().cloned().partition(|source| may_be_maps(source));
        let maps = (!maps.is_empty()).then(|| formats::open_corpus(&maps, &mut say)).transpose()?;
        let databases = sources.iter().map(|source| games::open_source(source));
        let databases = databases.collect::<Result<Vec<_>>>()?;
        let mut genomes = Vec::new();
        for (database, source) in databases.iter().zip(&sources) {
            genomes.extend(comparison::genomes_of(database).in_file(source)?);
        }
        let (models, has_left_out) = comparison::rivals(maps.as_ref(), genomes);
        if has_left_out {
            say(comparison::LEFT_OUT);
        }
        let compared = with_progress("Comparing", |job| {
            comparison::compare(&models, self.levels.into(), seed, job)
        })?;

        let described = |model: &str, stage: &str, spread: &Spread| {
            let (deviations, _) = with_criteria(json!({}), spread.deviations);
            let object = json!({ "model": model, "stage": stage, "deviations": deviations });
            let (object, columns) = with_criteria(object, spread.means);
            (object, format!("{model:20}{stage:9}{columns}"))
        };
        output.heading(format_args!(
            "{:29}{}  copies  repaired  score/16  rank",
            "model",
            letters()
        ))?;
        let (object, line) = described("training maps", "", &compared.originals);
        output.row(object, line)?;
        let standings = compared.standings(&self.weights.unwrap_or_default());
        compared.rows.iter().zip(standings).try_for_each(|(row, Standing { score, rank })| {
            let (mut object, line) = described(&row.model, row.stage(), &row.spread);
            object["copies"] = json!(row.copies);
            object["repaired"] = json!(row.repaired.map(rounded));
            object["score"] = json!(rounded(score));
            object["rank"] = json!(rank);
            let repaired =
                row.repaired.map_or("-".to_owned(), |share| format!("{:.1}%", 100.0 * share));
            output.row(
                object,
                format_args!("{line}{:8}{repaired:>10}{score:10.2}{rank:6}", row.copies),
            )
        })
    }
}

impl Episode {
    fn run(&self, seed: u64, output: &Output) -> Result<()> {
        let database = games::open_source(&self.source)?;
        comparison::genomes_of(&database).in_file(&self.source)?;
        let chosen = self.indexes.iter().map(|&index| database.generator(index).cloned());
        let chosen = chosen.collect::<Result<Vec<_>>>().in_file(&self.source)?;
        let generators = if chosen.is_empty() { database.listed() } else { &chosen };
        let destination = Destination {
            folder: self.out.clone(),
            format: crate::formats::find(&*database.game, &self.format)?,
            credits: Credits { title: self.title.clone(), author: String::new() },
            overwrite: self.force.overwrite(),
        };
        check_place(&destination, self.floors.into())?;
        let episode = with_progress("Generating", |job| {
            episode::Episode::of(generators, self.floors.into(), seed, job)
        })?;
        let (path, note) = episode.write(&destination)?;

        let path = path.to_string_lossy();
        output.heading(&path)?;
        for (map, floor) in episode.floors.iter().enumerate() {
            let (name, difficulty) = (&floor.map.name, rounded(floor.difficulty));
            let replay = replay_path(&self.out, map);
            let (kind, remark) = match floor.role {
                Role::Plain => ("floor", ""),
                Role::Fork => ("floor", "  hides the secret elevator"),
                Role::Boss => ("boss", "  the boss, and victory"),
                Role::Secret => ("secret", "  between floors 1 and 2"),
            };
            let mut object = json!({
                "path": path, "map": map, "kind": kind, "name": name, "difficulty": difficulty,
                "replay": replay.to_string_lossy(),
            });
            if floor.secret_replay.is_some() {
                object["secret_replay"] = json!(secret_replay_path(&self.out).to_string_lossy());
            }
            let place = match floor.role {
                Role::Secret => kind.to_owned(),
                _ => format!("floor {}", map + 1),
            };
            let line = format!("{place:7}  {name:24}  difficulty {difficulty:.2}{remark}");
            output.row(object, line)?;
        }
        note.iter().for_each(|note| say(format_args!("{path}: {note}")));
        Ok(())
    }
}

impl Remake {
    fn draft(&self, set: StarterSet, seed: u64, output: &Output) -> Result<()> {
        let file = |maps: &[formats::Example]| {
            let path = self.out.join(maps[0].style.replace(' ', "-")).with_extension("txt");
            (path, text_grid::write(maps).into_bytes())
        };
        let files: Vec<_> =
            drafts::all(set, seed).chunk_by(|a, b| a.style == b.style).map(file).collect();
        export::write_all(&files, self.force.overwrite())?;
        files.iter().try_for_each(|(path, _)| {
            output.row(json!({ "path": path.to_string_lossy() }), path.display())
        })
    }

    fn starters(&self, seed: u64, output: &Output) -> Result<()> {
        write::check_free(&self.out, self.force.overwrite(), |_| false)?;
        with_progress("Searching", |job| first_generators::starters(seed, job))?.save(
            &self.out,
            self.force.overwrite(),
            &games::Registry,
        )?;
        output.row(json!({ "path": self.out.to_string_lossy() }), self.out.display())
    }
}
