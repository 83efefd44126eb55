//! Whether any level can meet a definition's demands, and which stands most in the way.

use std::sync::Arc;

use rayon::prelude::*;

use super::definition::Definition;
use super::demands::{Demand, Failure, words};
use super::genome;
use super::level::OwnLevel;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::random::{Random, branch};
use crate::model::genome::Genome;
use crate::model::level::Effort;
use crate::model::plan::Size;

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
    let mut best: Option<(f32, Arc<dyn Genome>)> = None;
    // A search that runs out of budget is slow, and more tries would only say the same.
    let is_too_large = |failures: &[Failure]| {
        failures.iter().filter(|it| it.demand == Demand::Searchable).count() as u64 >= 2 * ROUND
    };
    while tried < rounds * ROUND && sound < ROUND / 4 && !is_too_large(&failures) {
        let try_one = |number: u64| {
            let random = &mut Random::new(branch(0, number));
            let genome = match &best {
                Some((_, best)) if number % 2 == 1 => best.mutated(0.5, random),
                _ => genome::random(definition, random),
            };
            let level = genome.level(size, number);
            let level: &OwnLevel = level.as_type().expect("a genome makes levels of its own game");
            let (played, failures) = level.judged(Effort::Quick, job);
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
        words::of_all_levels(definition, &alike[0])
    );
    if sound == 0 {
        let name = &definition.name;
        return Err(invalid!(
            "no {size} level of {name} meets its definition. The rule that fails most, {rule}"
        ));
    }
    Ok(Some(format!("The rule that fails most, {rule}")))
}
