//! Giving a designer's own islands to the generators of a database.

use std::sync::Arc;

use super::text::MOST_DESIGNS;
use super::{Collection, Design, before};
use crate::games::islands::genome::IslandsGenome;
use crate::games::islands::{Islands, generate};
use crate::kit::error::{Result, check_range};
use crate::model::generator::Generator;
use crate::model::genome::same_game;
use crate::store::{Database, Stars};

/// The gene `designed` is raised to this, or else the new islands would seldom or never be seen.
pub const LEAST_SHARE: f32 = 0.3;
/// How many levels are searched for each design.
pub const SAMPLE: usize = 72;
pub const UNSEEN: &str = "An island needs a place of its size, or up to four tiles more each way, \
                          and one of its themes. Try a smaller island, or generators with larger \
                          ones. One with a boss must be 11 to 15 tiles a side, and needs the gene \
                          `boss`.";

/// The own designs of these generators, once each by name.
pub fn own_designs(generators: &[Generator]) -> Vec<Design> {
    let own =
        generators.iter().filter_map(|it| same_game::<IslandsGenome>(it.genome()).own.clone());
    own.fold(Vec::new(), |all, own| before(&all, &own.designs).cloned().collect())
}

/// Every generator gets these designs, besides those of other names that the listed ones have.
pub fn added(designs: &[Design], database: Database) -> Result<Database> {
    replaced(before(designs, &own_designs(database.listed())).cloned().collect(), database)
}

/// Every generator gets these designs, in the place of any own ones that it had.
pub fn replaced(all: Vec<Design>, mut database: Database) -> Result<Database> {
    check_range("the number of your own islands", all.len(), 1..=MOST_DESIGNS)?;
    let own = Arc::new(Collection::new(all));
    database.carry(Stars::Stay, |generator| {
        let mut genome = same_game::<IslandsGenome>(generator.genome()).clone();
        genome.designed = genome.designed.max(LEAST_SHARE);
        Arc::new(genome.with_own(Some(own.clone())))
    });
    Ok(Database { game: Arc::new(Islands { attached: vec![own] }), ..database })
}

/// For each design, in how many levels of a sample it stands.
pub fn sightings(designs: &[Design], database: &Database) -> Vec<usize> {
    let mut counts = vec![0; designs.len()];
    for (generator, seed) in database.listed().iter().cycle().take(SAMPLE).zip(0..) {
        let dungeon = generate::dungeon(same_game(generator.genome()), database.size, seed);
        for (count, design) in counts.iter_mut().zip(designs) {
            let mut names = dungeon.islands.iter().filter_map(|island| island.design());
            *count += usize::from(names.any(|name| *name == *design.name));
        }
    }
    counts
}
