//! What a definition demands of a level, and which demand its levels fail most.

use rayon::prelude::*;

use super::definition::Definition;
use super::genome::{OwnGenome, recipes};
use super::grid::Grid;
use super::player::shortest;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::random::{Random, branch};
use crate::model::level::Effort;
use crate::model::plan::Size;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    Count(u8),
    Win,
    MinRoute,
}

#[derive(Clone, Copy, Debug)]
pub struct Failure {
    pub demand: Demand,
    /// The level's own count, or its shortest win.
    pub figure: usize,
    /// How near it came, from 0 to 1.
    pub nearness: f32,
}

pub fn miscounts(grid: &Grid) -> impl Iterator<Item = Failure> {
    grid.definition.numbered().filter_map(|(number, tile)| {
        let [fewest, most] = tile.count?;
        let figure = grid.count(number);
        let wanted = figure.clamp(fewest, most);
        let nearness = figure.min(wanted) as f32 / figure.max(wanted).max(1) as f32;
        (figure != wanted).then_some(Failure { demand: Demand::Count(number), figure, nearness })
    })
}

pub fn too_short(grid: &Grid) -> Option<Failure> {
    let wanted = grid.definition.min_route;
    let steps = shortest::at_least(grid, wanted);
    let nearness = steps as f32 / wanted.max(1) as f32;
    (steps < wanted).then_some(Failure {
        demand: Demand::MinRoute,
        figure: steps as usize,
        nearness,
    })
}

/// Tries a few hundred levels, each round from the best generator so far and from new ones. Fails
/// if none meets the definition. Otherwise says which demand they fail most, if any.
pub fn check_feasible(
    definition: &Arc<Definition>,
    size: Size,
    job: &Job,
) -> Result<Option<String>> {
    const ROUND: u64 = 24;
    let rounds = (600_000 / u64::from(size.width * size.height) / ROUND).clamp(2, 25);
    let (mut failures, mut tried, mut sound) = (Vec::new(), 0, 0);
    let mut best: Option<(f32, OwnGenome)> = None;
    while tried < rounds * ROUND && sound < ROUND / 4 {
        let try_one = |number: u64| {
            let random = &mut Random::new(branch(0, number));
            let genome = match &best {
                Some((_, best)) if number % 2 == 1 => best.changed(0.5, random),
                _ => recipes::random_genome(definition, random),
            };
            let (played, failures) = genome.build(size, number).judged(Effort::Quick, job);
            (played.progress, genome, failures)
        };
        let results: Vec<_> = (tried..tried + ROUND).into_par_iter().map(try_one).collect();
        job.check()?;
        tried += ROUND;
        for (progress, genome, failed) in results {
            sound += u64::from(failed.is_empty());
            failures.extend(failed);
            if best.as_ref().is_none_or(|(most, _)| progress > *most) {
                best = Some((progress, genome));
            }
        }
    }

    failures.sort_by(|a, b| a.demand.cmp(&b.demand).then(b.nearness.total_cmp(&a.nearness)));
    let commonest =
        failures.chunk_by(|a, b| a.demand == b.demand).rev().max_by_key(|alike| alike.len());
    let Some(alike) = commonest else { return Ok(None) };
    let rule = format!(
        "in {} of {tried} levels tried, is {}",
        alike.len(),
        in_words(definition, alike[0])
    );
    if sound == 0 {
        let name = &definition.name;
        return Err(invalid!(
            "no {size} level of {name} meets its definition. The rule that fails most, {rule}"
        ));
    }
    Ok(Some(format!("The rule that fails most, {rule}")))
}

fn in_words(definition: &Definition, Failure { demand, figure, .. }: Failure) -> String {
    match demand {
        Demand::Count(tile) => {
            let tile = definition.tile(tile);
            let [fewest, most] = tile.count.unwrap_or_default();
            format!(
                "the count of `{}`, [{fewest}, {most}]: the nearest miss had {figure}. Widen the \
                 count, or change the size",
                tile.name
            )
        }
        Demand::Win => {
            "that the goal can be reached with all that it needs. Allow more keys, fewer \
                        doors or hazards, a ladder or a higher jump"
                .to_owned()
        }
        Demand::MinRoute => format!(
            "min_route = {}: the nearest miss was sure to take only {figure} steps. Lower it, or \
             make the levels larger",
            definition.min_route
        ),
    }
}
