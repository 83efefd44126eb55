//! `levelbreeder labyrinth`: the module report, and module sets as text files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, Subcommand, value_parser};
use serde_json::json;

use crate::cli::arguments::Force;
use crate::cli::output::{self, Output, with_progress};
use crate::formats::png;
use crate::games;
use crate::games::labyrinth::material::Theme;
use crate::games::labyrinth::modules::report::{self, Row};
use crate::games::labyrinth::modules::{self, Module, ModuleSet};
use crate::games::labyrinth::{self, Labyrinth, art};
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::text;
use crate::model::plan::Sides;
use crate::store::export;
use crate::store::{Database, write};

#[derive(Debug, Subcommand)]
pub enum LabyrinthCommand {
    /// How often each configuration of exits occurs, and which need more modules
    #[command(after_help = "Example:\n  levelbreeder labyrinth report --runs 10000 --csv")]
    Report(Report),
    /// Write a database's modules as text
    #[command(after_help = "Example:\n  levelbreeder labyrinth modules --out modules.txt")]
    Modules(Modules),
    /// List the faults of the modules in a text file, and draw them
    #[command(
        after_help = "Example:\n  levelbreeder labyrinth check modules.txt --sheet modules.png"
    )]
    Check(Check),
    /// Carry a database, with any history, over to the modules in a text file
    #[command(after_help = "Example:\n  levelbreeder labyrinth adopt modules.txt --out mine.json")]
    Adopt(Adopt),
}

#[derive(Debug, Args)]
pub struct Source {
    /// A labyrinth database
    #[arg(default_value = labyrinth::NAME)]
    source: PathBuf,
}

#[derive(Debug, Args)]
pub struct Report {
    #[command(flatten)]
    source: Source,
    /// How many mazes to grow
    #[arg(long, default_value_t = 10_000, value_name = "N", value_parser = value_parser!(u32).range(1..=10_000_000))]
    runs: u32,
    /// Only this generator, counting from 0 [default: all in turn]
    #[arg(long, value_name = "I")]
    index: Option<usize>,
    /// The size of the mazes in cells [default: the database's]
    #[arg(long, value_name = "WxH[xD]")]
    size: Option<Sides>,
    /// Print CSV, for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

#[derive(Debug, Args)]
pub struct Modules {
    #[command(flatten)]
    source: Source,
    /// The text file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

#[derive(Debug, Args)]
pub struct Check {
    /// A text file of modules
    file: PathBuf,
    /// Draw them all into this picture
    #[arg(long, value_name = "PNG")]
    sheet: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

#[derive(Debug, Args)]
pub struct Adopt {
    /// A text file with a whole set of modules
    file: PathBuf,
    #[command(flatten)]
    source: Source,
    /// The database to write
    #[arg(long, value_name = "DB")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

impl LabyrinthCommand {
    pub fn run(self, seed: u64, output: &Output) -> Result<()> {
        match self {
            Self::Report(options) => options.run(seed, output),
            Self::Modules(options) => options.run(output),
            Self::Check(options) => options.run(output),
            Self::Adopt(options) => options.run(output),
        }
    }
}

impl Source {
    fn open(&self) -> Result<Database> {
        let database = games::open_source(&self.source)?;
        match database.game.name() {
            labyrinth::NAME => Ok(database),
            other => Err(invalid!("its generators are for {other}, not the labyrinth"))
                .in_file(&self.source),
        }
    }
}

impl Report {
    fn run(self, seed: u64, output: &Output) -> Result<()> {
        let database = self.source.open()?;
        let size = database.game.sizes().asked_or(self.size.as_ref(), database.size)?;
        let chosen = self.index.map(|index| database.generator(index)).transpose()?;
        let generators = chosen.map_or(database.listed(), std::slice::from_ref);
        let rows =
            with_progress("Growing", |job| report::report(generators, size, self.runs, seed, job))?;

        let themes = Theme::ALL.map(Theme::name);
        output.heading(if self.csv {
            format!("configuration,shape,per_level,modules,{},lacking", themes.join(","))
        } else {
            format!("exits   shape                per level  modules  {}", themes.join(" "))
        })?;
        for row in &rows {
            let [temple, grotto, foundry] = row.themes;
            let object = json!({
                "configuration": row.configuration.to_string(),
                "shape": row.configuration.shape(),
                "per_level": row.per_level,
                "modules": row.modules(),
                "themes": { "temple": temple, "grotto": grotto, "foundry": foundry },
                "lacking": row.lacking(),
            });
            output.row(object, self.line(row))?;
        }
        let thin =
            rows.iter().filter(|row| row.lacking() > 0).map(|row| row.configuration.to_string());
        match thin.collect::<Vec<_>>().join(", ").as_str() {
            "" => output::say("Every configuration has modules enough."),
            thin => output::say(format!("These need more modules: {thin}.")),
        }
        Ok(())
    }

    fn line(&self, row: &Row) -> String {
        let Row { configuration, per_level, themes: [temple, grotto, foundry] } = row;
        let (shape, modules, lacking) = (configuration.shape(), row.modules(), row.lacking());
        if self.csv {
            return format!(
                "{configuration},\"{shape}\",{per_level:.4},{modules},{temple},{grotto},{foundry},\
                 {lacking}"
            );
        }
        let advice = if lacking > 0 { format!("  needs {lacking} more") } else { String::new() };
        format!(
            "{configuration:7} {shape:20} {per_level:9.3} {modules:8} {temple:7} {grotto:6} \
             {foundry:7}{advice}"
        )
    }
}

impl Modules {
    fn run(self, output: &Output) -> Result<()> {
        write::check_place(&self.out)?;
        let database = self.source.open()?;
        let (first, listed) = (database.generator(0)?, database.listed());
        let set = ModuleSet::of(first);
        if listed.iter().any(|other| ModuleSet::of(other).name() != set.name()) {
            output::say(format!(
                "Its generators use several sets. This is that of {}.",
                first.name
            ));
        }
        export::write_all(&[(&self.out, set.text().as_bytes().to_vec())], self.force.overwrite())?;
        written(&self.out, set, output)
    }
}

impl Check {
    fn run(self, output: &Output) -> Result<()> {
        if let Some(path) = &self.sheet {
            export::pictures::check_destination(path, self.force.overwrite())?;
        }
        let modules = read_modules(&self.file)?;
        if let Some(path) = &self.sheet {
            write::atomically(path, &png::encode_overview(&art::module_sheet(&modules))?)?;
        }
        let mut faulty = 0;
        for module in &modules {
            let faults: Vec<_> = module.faults().iter().map(ToString::to_string).collect();
            let verdict = if faults.is_empty() { "sound".to_owned() } else { faults.join("; ") };
            faulty += usize::from(!faults.is_empty());
            output.row(
                json!({ "module": module.name, "faults": faults }),
                format!("{}: {verdict}", module.name),
            )?;
        }
        match faulty {
            0 => Ok(()),
            _ => Err(invalid!("there are faults in {faulty} of {} modules", modules.len()))
                .in_file(&self.file),
        }
    }
}

impl Adopt {
    fn run(self, output: &Output) -> Result<()> {
        write::check_place(&self.out)?;
        let (modules, mut source) = (read_modules(&self.file)?, self.source.open()?);
        let set = Arc::new(ModuleSet::new(modules).in_file(&self.file)?);
        // A run that draws on the starters would bring the built-in modules back with them.
        if source.library.is_empty() {
            source.library = games::starters(&Labyrinth::default())?.library;
        }
        let adopted = set.adopted_by(source, |_| true);
        adopted.save(&self.out, self.force.overwrite(), &games::Registry)?;
        if adopted.run.is_some_and(|run| !run.starred.is_empty()) {
            output::say("Starred levels keep the modules that they were built from.");
        }
        written(&self.out, &set, output)
    }
}

fn read_modules(path: &Path) -> Result<Vec<Module>> {
    let wanted = "a text file of modules";
    match FileKind::of(path)? {
        FileKind::Modules | FileKind::Text => modules::text::parse(&text::read(path)?),
        kind @ FileKind::Database => Err(invalid!(
            "{}; `labyrinth modules` writes its modules out",
            kind.mistaken_for(wanted)
        )),
        kind @ FileKind::Vox => {
            Err(invalid!("{}, which the studio's module editor imports", kind.mistaken_for(wanted)))
        }
        kind => Err(kind.mistaken_for(wanted)),
    }
    .in_file(path)
}

fn written(path: &Path, set: &ModuleSet, output: &Output) -> Result<()> {
    let (path, count) = (path.display().to_string(), set.modules().len());
    output.row(json!({ "path": path, "modules": count }), format!("{path}: {count} modules"))
}
