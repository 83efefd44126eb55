//! Breeding, rating and searching for generators. Nothing here knows any one game.

pub mod aim;
pub mod breed;
pub mod campaign;
pub mod cloud;
pub mod cloud_grid;
pub mod cloud_marks;
#[cfg(feature = "studio")]
pub mod contrast;
pub mod database_search;
pub mod features;
pub mod history;
mod look;
pub mod naming;
pub mod observer;
pub mod offspring;
pub mod painting;
pub mod portrait;
#[cfg(feature = "studio")]
pub mod range;
pub mod rating;
pub mod repair;
pub mod reroll;
#[cfg(feature = "studio")]
mod revision;
mod screening;
mod sifting;
pub mod statistics;
mod strokes;
pub mod target_search;
pub mod taste;
pub mod wording;

use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::plan::Size;

/// How many levels of generators like these a budget of microseconds pays for.
fn levels_within<'a>(
    microseconds: usize,
    game: &dyn Game,
    size: Size,
    generators: impl Iterator<Item = &'a Generator>,
) -> usize {
    let cells = |size: Size| f64::from(size.width) * f64::from(size.height * size.depth);
    let dearest =
        generators.map(|generator| generator.genome().microseconds_per_level()).max().unwrap_or(1);
    let growth = (cells(size) / cells(game.sizes().default)).max(1.0);
    (microseconds as f64 / (dearest as f64 * growth)) as usize
}
