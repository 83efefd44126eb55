//! The `steer` command.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::arguments::{Force, share};
use super::output::{Output, say, with_progress};
use crate::evolve::aim::Aim;
use crate::evolve::target_search::TargetSearch;
use crate::games;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::json::rounded;
use crate::kit::text;
use crate::model::game::OpenedLevel;
use crate::model::generator::{Address, Generator};
use crate::model::painting::Painting;
use crate::model::plan::LegendEntry;
use crate::store::Database;

#[derive(Debug, Args)]
#[command(group = clap::ArgGroup::new("aim").required(true))]
pub struct Steer {
    /// A database file, or a game's name for its starters
    source: PathBuf,
    /// A text grid of legend symbols, with ? where anything goes. It is stretched over the plan
    #[arg(long, value_name = "FILE", group = "aim")]
    target: Option<PathBuf>,
    /// A level to make more of, in the game's own format or as json
    #[arg(long, value_name = "LEVEL", group = "aim")]
    like: Option<PathBuf>,
    /// Turn away generators whose mean difficulty is above this [default: the run's, or 1]
    #[arg(long, value_name = "0..1", value_parser = share)]
    max_difficulty: Option<f32>,
    /// The database to write: the twelve, the nearest first, and the history so far
    #[arg(long, value_name = "DB")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

impl Steer {
    pub fn run(&self, seed: u64, output: &Output) -> Result<()> {
        let mut database = games::open_source(&self.source)?;
        let aim = &self.aim(&database)?;
        let mut sources: Vec<Generator> = database.offered().cloned().collect();
        if database.library.is_empty() {
            // A run with no library of its own draws on the starters, as in the studio.
            sources
                .extend(games::starters(&*database.game).into_iter().flat_map(|all| all.library));
        }
        let (game, size) = (database.game.clone(), database.size);
        // Better to find out before a long search than after it.
        let mut outcome = database.clone();
        let run = outcome.run_from(&[]);
        run.push(Vec::new(), Vec::new());
        outcome.check_may_replace(&self.out, self.force.overwrite(), &games::Registry)?;

        let run = database.run_from(&[]);
        run.settings.max_difficulty = self.max_difficulty.unwrap_or(run.settings.max_difficulty);
        let (max_difficulty, mut taken) = (run.settings.max_difficulty, run.names());
        taken.extend(sources.iter().map(|source| source.name.clone()));

        let found = with_progress("Steering", |job| {
            // A second Ctrl-C ends the program, as usual.
            flag::register_conditional_default(SIGINT, job.cancel_flag())?;
            flag::register(SIGINT, job.cancel_flag())?;
            TargetSearch { game: &*game, size, aim, max_difficulty, seed }
                .find(&sources, taken, job)
        })?;
        let members = found.generators.iter().map(|(generator, _)| generator.clone());
        database.run_from(&[]).push(Vec::new(), members.collect());
        database.save(&self.out, self.force.overwrite(), &games::Registry)?;

        output.heading(format_args!("index  {:24}  match", "name"))?;
        for (index, (Generator { name, .. }, closeness)) in found.generators.iter().enumerate() {
            let object = json!({ "index": index, "name": name, "match": rounded(*closeness) });
            output.row(object, format_args!("{index:5}  {name:24}  {closeness:5.2}"))?;
        }
        say(found.report(aim).0);
        Ok(())
    }

    fn aim(&self, database: &Database) -> Result<Aim> {
        let legend = database.game.legend();
        let plan = database.listed()[0].level(Address::raw(database.size, 0)).plan();
        if let Some(path) = &self.like {
            let (game, maps) = games::open_levels(path)?;
            let (theirs, ours) = (game.title(), database.game.title());
            let symbols =
                |legend: &[LegendEntry]| String::from_iter(legend.iter().map(|it| it.symbol));
            if game.name() != database.game.name() {
                return Err(invalid!("this is a level of {theirs}, not of the source's {ours}"))
                    .in_file(path);
            } else if symbols(game.legend()) != symbols(legend) {
                return Err(invalid!("this level is of a definition of {ours} with other tiles"))
                    .in_file(path);
            }
            let OpenedLevel { level, notes } = &maps[0];
            notes.iter().for_each(|note| say(format_args!("{}: {note}", path.display())));
            if maps.len() > 1 {
                say(format_args!(
                    "{}: the first of its {} maps is used",
                    path.display(),
                    maps.len()
                ));
            }
            let model = level.plan();
            return Ok(Aim::like(&model, &plan, legend));
        }
        let path = self.target.as_ref().ok_or_else(|| invalid!("pass --target or --like"))?;
        let painting = Painting::parse(&text::read(path)?, legend).in_file(path)?;
        let Painting { width, height, .. } = painting;
        if (width, height) != (plan.width, plan.height) {
            let (path, wide, high) = (path.display(), plan.width, plan.height);
            say(format_args!(
                "{path}: its {width}x{height} cells are stretched over plans of {wide}x{high}"
            ));
        }
        Aim::painted(&painting, &plan, legend).in_file(path)
    }
}
