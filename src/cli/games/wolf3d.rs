//! `levelbreeder wolf3d`: training, scoring and comparing models, and episodes.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, Subcommand, value_parser};
use serde_json::{Value, json};

use crate::cli::arguments::{Force, index};
use crate::cli::output::{Output, say, with_progress};
use crate::games;
use crate::games::wolf3d::criteria::{Criteria, LETTERS, Spread};
use crate::games::wolf3d::formats::episode::{self, MOST_FLOORS};
use crate::games::wolf3d::formats::{self, ECWOLF, GAMEMAPS, text_grid};
use crate::games::wolf3d::learn::comparison::{self, USUAL_LEVELS};
use crate::games::wolf3d::learn::corpus::Corpus;
use crate::games::wolf3d::learn::model::Learner;
use crate::games::wolf3d::learn::training::{Kind, Recipe};
use crate::games::wolf3d::learn::{Context, Loss, drafts, first_generators};
use crate::games::wolf3d::sketch::Mark;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::json::rounded;
use crate::model::level::Credits;
use crate::store::export::{self, Destination};
use crate::store::write;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Learn from maps, and write a database of generators that use what was learned
    #[command(
        after_help = "Example:\n  levelbreeder wolf3d train GAMEMAPS.WL6 --model markov --out mine.json"
    )]
    Train(Train),
    /// Measure maps by the thesis's criteria
    #[command(after_help = "Example:\n  levelbreeder wolf3d score GAMEMAPS.WL6 level.wad")]
    Score(Score),
    /// Compare models with their training maps, before and after repair
    #[command(after_help = "Example:\n  levelbreeder wolf3d compare wolf3d")]
    Compare(Compare),
    /// Export proved levels of rising difficulty as one episode
    #[command(
        after_help = "Example:\n  levelbreeder wolf3d episode wolf3d --indexes 0,4,7 --out episode"
    )]
    Episode(Episode),
    /// Draft the starter maps again, as one text grid a style
    #[command(after_help = "Example:\n  levelbreeder wolf3d draft --out maps")]
    Draft(Remake),
    /// Search for the starter generators again
    #[command(after_help = "Example:\n  levelbreeder wolf3d starters --out starters.json")]
    Starters(Remake),
}

#[derive(Debug, Args)]
pub struct Train {
    /// GAMEMAPS with MAPHEAD beside it, ECWolf WADs, text grids, or folders of them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to train
    #[arg(long, value_name = "M", default_value = "markov")]
    model: Kind,
    /// The database to write
    #[arg(long, value_name = "DB")]
    out: PathBuf,
    /// Generators to write
    #[arg(long, value_name = "N", default_value_t = 24, value_parser = value_parser!(u16).range(1..=1000))]
    count: u16,
    /// Which cells the model sees [default: wide, or square for a chain of an order above 6]
    #[arg(long)]
    context: Option<Context>,
    /// How many cells it sees up and to the left; the thesis tries 3, 12 and 20 [default: 3 to 5]
    #[arg(long, value_name = "N")]
    order: Option<usize>,
    /// Units in a layer; the thesis tries 256, 512 and 1024 [default: 64, lstm 48]
    #[arg(long, value_name = "N", help_heading = NEURAL)]
    width: Option<usize>,
    /// Batches to train on [default: mlp 30000, cnn 7000, lstm 4000]
    #[arg(long, value_name = "N", help_heading = NEURAL)]
    steps: Option<usize>,
    /// In the cnn's first convolution; the thesis tries 6 and 12 [default: 12]
    #[arg(long, value_name = "N", help_heading = NEURAL)]
    kernels: Option<usize>,
    /// Of the lstm; the thesis has 3 [default: 1]
    #[arg(long, value_name = "N", help_heading = NEURAL)]
    layers: Option<usize>,
    /// After each layer of the lstm; the thesis has 0.5 [default: 0]
    #[arg(long, value_name = "0..1", help_heading = NEURAL)]
    dropout: Option<f32>,
    /// Let the lstm read maps as one text, as in the thesis
    #[arg(long, help_heading = NEURAL, conflicts_with_all = ["context", "order"])]
    string: bool,
    /// Also write the network alone, in the form that ships with the program
    #[arg(long, value_name = "FILE", help_heading = NEURAL)]
    network: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

const NEURAL: &str = "Options of the neural models";

#[derive(Debug, Args)]
pub struct Score {
    /// Maps in any form that `train` reads
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The reference maps for M and L [default: the starter maps]
    #[arg(long, value_name = "FILE")]
    against: Vec<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Compare {
    /// Databases trained on the same maps, or wolf3d for the shipped models
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// Levels from each model, at each stage
    #[arg(long, value_name = "N", default_value_t = USUAL_LEVELS as u16, value_parser = value_parser!(u16).range(1..=10_000))]
    levels: u16,
}

#[derive(Debug, Args)]
pub struct Episode {
    /// A database file, or wolf3d for the starters
    source: PathBuf,
    /// The generators to take in turn [default: all]
    #[arg(long, value_name = "I,J", value_delimiter = ',', value_parser = index)]
    indexes: Vec<usize>,
    /// Levels in the episode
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
            Self::Draft(options) => options.draft(seed, output),
            Self::Starters(options) => options.starters(seed, output),
        }
    }
}

impl Train {
    fn recipe(&self) -> Result<Recipe> {
        let (is_neural, is_lstm) = (self.model != Kind::Markov, self.model == Kind::Lstm);
        for (flag, is_given, applies) in [
            ("width", self.width.is_some(), is_neural),
            ("steps", self.steps.is_some(), is_neural),
            ("network", self.network.is_some(), is_neural),
            ("kernels", self.kernels.is_some(), self.model == Kind::Cnn),
            ("layers", self.layers.is_some(), is_lstm),
            ("dropout", self.dropout.is_some(), is_lstm),
            ("string", self.string, is_lstm),
        ] {
            if is_given && !applies {
                return Err(invalid!("--{flag} is not a setting of {}", self.model.name()));
            }
        }
        let usual = Recipe::usual(self.model);
        let mut recipe = Recipe {
            width: self.width.unwrap_or(usual.width),
            steps: self.steps.unwrap_or(usual.steps),
            kernels: self.kernels.unwrap_or(usual.kernels),
            layers: self.layers.unwrap_or(usual.layers),
            dropout: self.dropout.unwrap_or(usual.dropout),
            string_form: self.string,
            ..usual
        };
        recipe.window.order = self.order.unwrap_or(usual.window.order);
        let needs_square = !is_neural && recipe.check().is_err();
        recipe.window.context =
            self.context.unwrap_or(if needs_square { Context::Square } else { Context::Wide });
        recipe.check().map(|()| recipe)
    }

    fn run(&self, seed: u64, output: &Output) -> Result<()> {
        let (recipe, overwrite) = (self.recipe()?, self.force.overwrite());
        // Better to find out before a long training than after it.
        write::check_free(&self.out, overwrite, |_| false)?;
        let corpus = Arc::new(Corpus::new(formats::open_all_examples(&self.files)?)?);
        let styles: Vec<_> =
            corpus.styles.iter().map(|style| format!("{} ({})", style.name, style.maps)).collect();
        say(format_args!("Learning from {} maps: {}.", corpus.sketches().len(), styles.join(", ")));

        let unit = if self.model == Kind::Markov { "order" } else { "step" };
        output.heading(format_args!("{unit:>8}  training  held out   (loss in nats a cell)"))?;
        let mut report = |Loss { step, training, held_out }| {
            let object = json!({ unit: step, "training": rounded(training), "held_out": held_out.map(rounded) });
            let held_out = held_out.map_or("-".to_owned(), |loss| format!("{loss:.4}"));
            // A line that cannot be printed must not cost the model.
            let _ = output.row(object, format_args!("{step:8}  {training:8.4}  {held_out:>8}"));
        };
        let model = with_progress("Training", |job| recipe.train(corpus, seed, job, &mut report))?;
        let database = with_progress("Finding generators", |job| {
            first_generators::database(&model, self.count.into(), seed, job)
        })?;
        database.save(&self.out, overwrite, &games::Registry)?;
        if let (Some(path), Learner::Network(network)) = (&self.network, &model.learner) {
            export::write_all(
                &[(path, format!("{}\n", network.packed()).into_bytes())],
                overwrite,
            )?;
        }
        let (path, model, count) = (self.out.to_string_lossy(), model.label(), self.count);
        output.row(
            json!({ "path": path, "model": model, "generators": count }),
            format_args!("{path}: {count} generators of {model}"),
        )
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
            false => Arc::new(Corpus::new(formats::open_all_examples(&self.against)?)?),
        };
        let examples = formats::open_all_examples(&self.files)?;
        output.heading(format_args!("{:20}{}  score", "map", letters()))?;
        examples.iter().try_for_each(|example| {
            let criteria = Criteria::of(&example.marks.map(Mark::ground), references.sketches());
            let (name, score) = (&example.name, criteria.score());
            let (mut object, columns) = with_criteria(json!({ "name": name }), criteria.figures());
            (object["R"], object["L"]) = (json!(criteria.rooms as u32), json!(criteria.likest));
            object["score"] = json!(rounded(score));
            output.row(object, format_args!("{name:20}{columns}{score:7.2}"))
        })
    }
}

impl Compare {
    fn run(&self, seed: u64, output: &Output) -> Result<()> {
        let databases = self.sources.iter().map(|source| games::open_source(source));
        let databases = databases.collect::<Result<Vec<_>>>()?;
        let mut genomes = Vec::new();
        for (database, source) in databases.iter().zip(&self.sources) {
            genomes.extend(comparison::genomes_of(database).in_file(source)?);
        }
        if genomes.iter().any(|genome| genome.model.corpus.name != genomes[0].model.corpus.name) {
            say("Models that learned from other maps than the first are left out.");
        }
        let models = comparison::rivals(genomes);
        let compared = with_progress("Comparing", |job| {
            comparison::compare(&models, self.levels.into(), seed, job)
        })?;

        let described = |model: &str, stage: &str, spread: &Spread| {
            let (deviations, _) = with_criteria(json!({}), spread.deviations);
            let object = json!({ "model": model, "stage": stage, "deviations": deviations });
            let (object, columns) = with_criteria(object, spread.means);
            (object, format!("{model:20}{stage:9}{columns}"))
        };
        output.heading(format_args!("{:29}{}  copies  repaired  score/16", "model", letters()))?;
        let (object, line) = described("training maps", "", &compared.originals);
        output.row(object, line)?;
        compared.rows.iter().try_for_each(|row| {
            let (mut object, line) = described(&row.model, row.stage(), &row.spread);
            object["copies"] = json!(row.copies);
            object["repaired"] = json!(row.repaired.map(rounded));
            object["score"] = json!(rounded(row.score));
            let repaired =
                row.repaired.map_or("-".to_owned(), |share| format!("{:.1}%", 100.0 * share));
            output
                .row(object, format_args!("{line}{:8}{repaired:>10}{:10.2}", row.copies, row.score))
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
        let episode = with_progress("Generating", |job| {
            episode::Episode::of(generators, self.floors.into(), seed, job)
        })?;
        let path = episode.write(&Destination {
            folder: self.out.clone(),
            format: crate::formats::find(&*database.game, &self.format)?,
            credits: Credits { title: self.title.clone(), author: String::new() },
            overwrite: self.force.overwrite(),
        })?;

        let path = path.to_string_lossy();
        output.heading(&path)?;
        episode.floors.iter().enumerate().try_for_each(|(map, floor)| {
            let (name, difficulty) = (&floor.map.name, rounded(floor.difficulty));
            let replay = episode::replay_path(&self.out, map);
            output.row(
                json!({ "path": path, "map": map, "name": name, "difficulty": difficulty, "replay": replay.to_string_lossy() }),
                format_args!("floor {}  {name:24}  difficulty {difficulty:.2}", map + 1),
            )
        })
    }
}

impl Remake {
    fn draft(&self, seed: u64, output: &Output) -> Result<()> {
        drafts::all(seed).chunk_by(|a, b| a.style == b.style).try_for_each(|maps| {
            let path = self.out.join(maps[0].style.replace(' ', "-")).with_extension("txt");
            export::write_all(
                &[(&path, text_grid::write(maps).into_bytes())],
                self.force.overwrite(),
            )?;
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
