//! A campaign as files: numbered levels with their replays, and a list of them in order.

use serde::Serialize;
use serde_json::json;

use super::{Destination, write_all};
use crate::evolve::campaign::Stage;
use crate::formats::file_names;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::json;
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::level::Effort;
use crate::model::origin::Origin;
use crate::model::proof::PlayedLevel;
use crate::store::write::check_free;

const LIST: &str = "campaign.json";

#[derive(Clone, Serialize)]
pub struct Row {
    /// From 1, as in the file's name.
    pub number: usize,
    pub path: String,
    pub replay: String,
    pub generator: String,
    pub seed: u64,
    pub attempt: u32,
    pub difficulty: f64,
    pub wanted: f64,
}

pub fn write(
    game: &dyn Game,
    generators: &[Generator],
    stages: &[Stage],
    destination: &Destination,
    job: &Job,
) -> Result<Vec<Row>> {
    let digits = stages.len().to_string().len().max(2);
    let prefix = |number: usize| format!("{number:0digits$}-");
    let origin = |stage: &Stage| Origin::generated(&generators[stage.index], stage.address);
    let row = |(stage, number): (&Stage, usize)| {
        let names = file_names::of(game, &origin(stage), destination.format);
        let [path, replay] = names.map(|name| format!("{}{}", prefix(number), name.display()));
        Row {
            number,
            path,
            replay,
            generator: generators[stage.index].name.clone(),
            seed: stage.address.seed,
            attempt: stage.address.attempt,
            difficulty: json::rounded(stage.difficulty),
            wanted: json::rounded(stage.wanted),
        }
    };
    let mut rows: Vec<Row> = stages.iter().zip(1..).map(row).collect();
    let list = json!({ "format": "levelbreeder-campaign", "version": 1, "game": game.name(), "levels": rows });
    let list = (destination.folder.join(LIST), json::indented(&list).into_bytes());
    // The levels of two campaigns would mingle in one folder.
    check_free(&list.0, destination.overwrite, |old| old == list.1)?;

    job.restart(stages.len());
    for (stage, row) in stages.iter().zip(&mut rows) {
        let (generator, mut numbered) = (&generators[stage.index], destination.clone());
        let title = Some(destination.credits.title.trim()).filter(|title| !title.is_empty());
        numbered.credits.title = format!("{} {}", row.number, title.unwrap_or(&generator.name));
        let sample = PlayedLevel::of(origin(stage), Effort::Quick, job)?;
        numbered.write_prefixed(&prefix(row.number), game, &sample)?;
        for name in [&mut row.path, &mut row.replay] {
            *name = destination.folder.join(&*name).to_string_lossy().into_owned();
        }
        job.advance();
    }
    write_all(&[list], destination.overwrite)?;
    Ok(rows)
}
