//! The list of games, and finding the right one for a name or a file. Games do not import each
//! other.

#[cfg(test)]
mod editing_tests;
#[cfg(test)]
mod gene_tests;
pub mod hotline;
pub mod islands;
pub mod labyrinth;
#[cfg(feature = "cli")]
pub mod learning;
#[cfg(feature = "cli")]
mod opening;
#[cfg(test)]
mod origin_tests;
pub mod own;
pub mod platformer;
#[cfg(test)]
mod proof_tests;
#[cfg(feature = "cli")]
mod reopening;
#[cfg(test)]
mod reopening_tests;
pub mod wolf3d;

use std::sync::Arc;

#[cfg(feature = "cli")]
pub use self::opening::{
    check_won, format_of, name_of_map, open_game, open_levels, open_levels_of, open_source,
};
use self::own::OwnGame;
use crate::formats::json_level;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::{parts, text};
use crate::model::game::{BuiltIn, Game};
#[cfg(feature = "cli")]
use crate::model::generator::Generator;
use crate::model::genome::Attachments;
use crate::model::level::Level;
use crate::store::{Catalogue, Database};

type Maker = fn() -> Arc<dyn BuiltIn>;

/// In the order of the studio's tabs. A game that this build leaves out has no maker.
const BUILT_IN: [(&str, Option<Maker>); 5] = [
    ("platformer", maker::<platformer::Platformer>(parts::PLATFORMER)),
    ("hotline", maker::<hotline::Hotline>(parts::HOTLINE)),
    ("wolf3d", maker::<wolf3d::Wolf3d>(parts::WOLF3D)),
    ("islands", maker::<islands::Islands>(parts::ISLANDS)),
    ("labyrinth", maker::<labyrinth::Labyrinth>(parts::LABYRINTH)),
];

const fn maker<G: BuiltIn + Default>(is_in_build: bool) -> Option<Maker> {
    if is_in_build { Some(|| Arc::new(G::default())) } else { None }
}

#[cfg(feature = "cli")]
pub fn all() -> Vec<Arc<dyn BuiltIn>> {
    BUILT_IN.iter().filter_map(|(_, make)| make.map(|make| make())).collect()
}

/// Whether this is the name of a designer's game, which is an error if this build has none.
fn is_own(name: &str) -> Result<bool> {
    match name.starts_with(own::PREFIX) {
        true if !parts::OWN => Err(parts::game_left_out("own")),
        is_own => Ok(is_own),
    }
}

/// Every game that a file can name. A file of a designer's game carries its definition.
pub struct Registry;

impl Catalogue for Registry {
    fn game(&self, name: &str, attachments: &Attachments) -> Result<Arc<dyn Game>> {
        let in_attachments = |cause| invalid!("attachments: {cause}");
        if is_own(name)? && parts::OWN {
            return Ok(Arc::new(OwnGame::attached(attachments).map_err(in_attachments)?));
        }
        let game = find(name).map_err(|cause| invalid!("game: {cause}"))?;
        Ok(game.with_attachments(attachments).map_err(in_attachments)?.unwrap_or(game))
    }

    fn level(&self, json: &str) -> Result<(Arc<dyn Game>, Arc<dyn Level>)> {
        let name = json_level::game_of(json)?;
        if is_own(&name)? && parts::OWN {
            let (game, level) = own::formats::json::read(json)?;
            return Ok((Arc::new(game), Arc::new(level)));
        }
        let game = find(&name)?;
        let level = game.read_level(json)?;
        Ok((game, level))
    }
}

pub fn find(name: &str) -> Result<Arc<dyn BuiltIn>> {
    built_in(name).unwrap_or_else(|| Err(invalid!("there is no game {name:?}{}", advice(name))))
}

/// A built-in game, or an example of a designer's game.
pub fn named(name: &str) -> Result<Arc<dyn Game>> {
    if let Some(game) = built_in(name) {
        return Ok(game?);
    }
    if parts::OWN
        && let Some(example) = OwnGame::example(name)
    {
        return Ok(Arc::new(example));
    }
    Err(match names().iter().any(|known| known.eq_ignore_ascii_case(name)) {
        true => parts::game_left_out("own"),
        false => invalid!("there is no game {name:?}{}, and any .toml file", advice(name)),
    })
}

fn built_in(name: &str) -> Option<Result<Arc<dyn BuiltIn>>> {
    let (name, make) = BUILT_IN.iter().find(|(each, _)| each.eq_ignore_ascii_case(name))?;
    Some(make.map(|make| make()).ok_or_else(|| parts::game_left_out(name)))
}

/// The examples count too.
pub fn names() -> Vec<String> {
    let examples = const { own::example_words() };
    BUILT_IN.iter().map(|(name, _)| *name).chain(examples).map(str::to_owned).collect()
}

/// For a word that names no game.
fn advice(word: &str) -> String {
    let names = names();
    format!("{}; the games are {}", text::suggestion(word, &names), names.join(", "))
}

pub fn starters(game: &dyn Game) -> Result<Database> {
    starters_as(game, &Job::default())
}

/// Those of a designer's game take a search, which `job` follows.
pub fn starters_as(game: &dyn Game, job: &Job) -> Result<Database> {
    match OwnGame::of(game) {
        Some(game) if parts::OWN => game.starters(job),
        _ => Database::parse(find(game.name())?.starters(), &Registry),
    }
}

/// The starters and the former ones, or none if they would take a search.
#[cfg(feature = "cli")]
pub fn starters_at_hand(game: &dyn Game) -> Result<Vec<Generator>> {
    match OwnGame::of(game) {
        Some(game) => game.shipped_starters().map_or(Ok(Vec::new()), |it| Ok(it?.library)),
        None => Ok([starters(game)?.library, former_starters(game)?].concat()),
    }
}

/// Those that a built-in game had in release 1.0. A designer's game has none.
#[cfg(feature = "cli")]
pub fn former_starters(game: &dyn Game) -> Result<Vec<Generator>> {
    if OwnGame::of(game).is_some() {
        return Ok(Vec::new());
    }
    let text = find(game.name())?.former_starters();
    text.map_or(Ok(Vec::new()), |text| Ok(Database::parse(text, &Registry)?.library))
}
