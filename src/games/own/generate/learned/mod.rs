//! A level in the style of the examples: woven terrain, made one place, with its things.

mod rooms;
mod terrain;
mod things;

use self::terrain::Terrain;
use super::puzzle;
use crate::games::own::demands::{self, layout};
use crate::games::own::genome::learned::OwnHost;
use crate::games::own::grid::Grid;
use crate::games::own::player::search;
use crate::kit::random::Random;
use crate::methods::examples::{Learned, Loom};
use crate::model::plan::Size;

/// Levels that are made, before one that falls short is let stand.
const TRIES: usize = 5;

pub fn grid(genome: &Learned<OwnHost>, size: Size, seed: u64) -> Grid {
    let (Learned { host: OwnHost(definition), style, genes }, random) =
        (genome, &mut Random::new(seed));
    let loom = Loom::new(style, genes, [size.width, size.height].map(|side| side as usize), random);
    if definition.is_a_puzzle() {
        return puzzle::on_terrain(definition, size, random, |random| {
            Terrain::woven(definition, style, &loom, random).into_one_floor()
        });
    }
    let mut last = None;
    for _ in 0..TRIES {
        let terrain = Terrain::playable(definition, style, &loom, random);
        last = things::furnished(terrain, style, genes, random).or(last);
        if last.as_ref().is_some_and(is_sound) {
            break;
        }
    }
    last.unwrap_or_else(|| super::bare_level(super::rock(definition, size)))
}

/// As far as can be told without playing it.
fn is_sound(grid: &Grid) -> bool {
    let least = grid.definition.min_route;
    demands::miscounts(grid).is_empty()
        && layout::failures(grid).is_empty()
        && search::at_least(grid, least) >= least
}
