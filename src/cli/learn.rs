//! The `learn` command.

use std::path::PathBuf;

use clap::{Args, value_parser};
use serde_json::json;

use super::arguments::{Force, share};
use super::output::{Output, say, with_progress};
use crate::games;
use crate::games::learning::Pupil;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::json::rounded;
use crate::model::plan::Sides;
use crate::store::write;

#[derive(Debug, Args)]
pub struct Learn {
    /// platformer, or the .toml file of a game of your own
    game: PathBuf,
    /// Levels of that game, or folders of them
    #[arg(required = true, value_name = "EXAMPLE")]
    examples: Vec<PathBuf>,
    /// Generators to make
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = value_parser!(u16).range(1..=10_000))]
    count: u16,
    /// The size of the levels [default: the game's usual]
    #[arg(long, value_name = "WxH[xD]")]
    size: Option<Sides>,
    /// Accept only generators whose mean difficulty is at most this
    #[arg(long, value_name = "0..1", default_value_t = 1.0, value_parser = share)]
    max_difficulty: f32,
    /// The database to write
    #[arg(long, value_name = "DB")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
}

impl Learn {
    pub fn run(&self, seed: u64, output: &Output) -> Result<()> {
        let game = games::open_game(&self.game)?;
        let size = game.sizes().asked_or(self.size.as_ref(), game.sizes().default)?;
        write::check_free(&self.out, self.force.overwrite(), |_| false)?;
        if self.out.canonicalize().is_ok_and(|out| {
            self.examples.iter().any(|it| it.canonicalize().is_ok_and(|it| it == out))
        }) {
            return Err(invalid!("this is one of the examples; choose another place"))
                .in_file(&self.out);
        }
        let pupil = Pupil::of_files(&*game, &self.examples)?;
        pupil.notes.iter().for_each(say);
        let database = with_progress("Learning", |job| {
            pupil.learn(self.count.into(), size, (seed, self.max_difficulty), job)
        })?;
        database.save(&self.out, self.force.overwrite(), &games::Registry)?;

        output.heading(format_args!("index  {:24}  likeness  copied", "name"))?;
        for (index, generator) in database.library.iter().enumerate() {
            let (name, measured) =
                (&generator.name, pupil.likeness(std::slice::from_ref(generator), size));
            let (likeness, copied) = (measured.overall(), measured.copied);
            let object = json!({
                "index": index, "name": name, "parents": generator.parents,
                "likeness": rounded(likeness), "copied": rounded(copied),
            });
            output
                .row(object, format_args!("{index:5}  {name:24}  {likeness:8.2}  {copied:6.2}"))?;
        }
        say(pupil.report(&database));
        Ok(())
    }
}
