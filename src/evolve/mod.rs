//! Breeding, rating and searching for generators. Nothing here knows any one game.

pub mod aim;
pub mod breed;
pub mod campaign;
pub mod cloud;
pub mod history;
pub mod naming;
pub mod offspring;
pub mod painting;
pub mod portrait;
pub mod proof;
pub mod range;
pub mod rating;
mod revision;
mod screening;
pub mod search;
pub mod seek;
mod shortlist;
pub mod taste;

#[cfg(test)]
pub mod toy_game;

use crate::game::Game;
use crate::generator::Generator;
use crate::plan::Size;

/// Generators in one generation.
pub const LITTER: usize = 12;

/// How many levels of generators like these a budget of steps pays for.
fn levels_within<'a>(
    steps: usize,
    game: &dyn Game,
    size: Size,
    generators: impl Iterator<Item = &'a Generator>,
) -> usize {
    let cells = |size: Size| f64::from(size.width) * f64::from(size.height * size.depth);
    let dearest = generators.map(|generator| generator.genome().steps()).max().unwrap_or(1);
    let growth = (cells(size) / cells(game.sizes().default)).max(1.0);
    (steps as f64 / (dearest as f64 * growth)) as usize
}
