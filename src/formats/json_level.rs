//! The `json` level, which every game exports and reads back.

use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::kit::error::Result;
use crate::kit::json::{self, Header};
use crate::model::game::Game;
use crate::model::level::Level;
use crate::model::origin::Origin;
use crate::model::plan::hex;
#[cfg(feature = "cli")]
use crate::model::plan::{LegendEntry, Plan};

const HEADER: Header = Header { format: "levelbreeder-level", version: 1, noun: "level" };

pub fn to_text(game: &dyn Game, origin: &Origin, level: &dyn Level) -> String {
    json::laid_out(&to_line(game, origin, level))
}

/// The same on one line, to go inside other JSON.
pub fn to_line(game: &dyn Game, origin: &Origin, level: &dyn Level) -> String {
    let legend = game.legend().iter().map(|entry| {
        (
            entry.symbol.to_string(),
            entry.fields([("name", entry.name.clone()), ("colour", hex(entry.colour))]),
        )
    });
    let metrics = level.metrics().0.into_iter();
    let metrics = metrics.map(|(name, value)| (name.to_owned(), json!(json::rounded(value))));

    let mut fields = Map::new();
    let mut put = |name: &str, value: Value| fields.insert(name.to_owned(), value);
    put("format", HEADER.format.into());
    put("version", HEADER.version.into());
    put("game", game.name().into());
    if let Some(address) = origin.address() {
        put("generator", origin.name().into());
        put("size", address.size.to_string().into());
        put("seed", address.seed.into());
        put("attempt", address.attempt.into());
    } else {
        put("origin", origin.kind().into());
        put("name", origin.name().into());
    }
    put("plan", level.plan().rows(game.legend()).into());
    put("legend", legend.collect());
    put("metrics", metrics.collect());
    json::joined(json::compact(&fields), level.json_fields())
}

/// The name of the game that can rebuild this level.
pub fn game_of(text: &str) -> Result<String> {
    #[derive(Deserialize)]
    struct Fields {
        game: String,
    }

    HEADER.check(text)?;
    Ok(json::parse::<Fields>(text)?.game)
}

/// A note, if the file's plan is not that of the level which its other fields make.
#[cfg(feature = "cli")]
pub fn about_changed_plan(text: &str, plan: &Plan, legend: &[LegendEntry]) -> Option<String> {
    #[derive(Deserialize)]
    struct Fields {
        plan: Value,
    }

    (json::parse::<Fields>(text).ok()?.plan != json!(plan.rows(legend))).then(|| {
        "its `plan` is passed over: in this game that is only a picture, and it does not show the \
         level that the other fields hold"
            .to_owned()
    })
}
