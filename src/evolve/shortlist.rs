//! Breeding many children, and lining up those that should please the designer most.

use rayon::prelude::*;

use super::breed::Breeding;
use super::portrait::Portrait;
use super::screening::Screening;
use super::taste::{PORTRAIT_LEVELS, Taste, means_and_spreads};
use super::{levels_within, offspring};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::branch;
use crate::model::generator::Generator;
use crate::model::run::LITTER;
use crate::model::run::Pick;

/// What the levels of one generation's candidates may cost.
const BUDGET_MICROSECONDS: usize = 1_900_000;
const MOST_A_ROUND: usize = 360;
/// Every candidate gets a glance at this many levels, and the best quarter a whole portrait.
const GLANCE: usize = 3;
/// The best of a round that the next is bred from.
const ELITE: usize = 4;
/// Every so many places on the list go to a child that taste had no say in.
const WILD_EVERY: usize = 6;
/// What being unlike the others on the list is worth, against the spread of appeal.
const DIFFERENCE: f32 = 0.8;
pub const MOST_ROUNDS: usize = 3;

struct Candidate {
    generator: Generator,
    figures: Vec<f32>,
    appeal: f32,
}

/// Children in the order in which to screen them. It advances `job` once a round.
pub fn of(breeding: &Breeding, taste: &Taste, length: usize, job: &Job) -> Result<Vec<Generator>> {
    // Each round is a generation that the designer does not see, so it must be earned.
    let rounds = if taste.is_sure() { MOST_ROUNDS } else { 1 };
    let parents = breeding.parents.iter().map(|pick| &pick.generator);
    let levels = levels_within(BUDGET_MICROSECONDS, breeding.game, breeding.size, parents);
    let levels_each = GLANCE + (PORTRAIT_LEVELS - GLANCE) / 4;
    let count = (levels / rounds / levels_each).clamp(LITTER, MOST_A_ROUND);

    let mut candidates = Vec::new();
    let mut elite = breeding.parents.to_vec();
    for round in 0..rounds {
        let seed = branch(breeding.seed, round as u64);
        candidates.extend(best_children(breeding, taste, &elite, count, seed, job)?);
        candidates.sort_by(|a, b| b.appeal.total_cmp(&a.appeal));
        if round + 1 < rounds {
            let best = playable_elite(breeding, &mut candidates, job)?;
            elite = if best.is_empty() { elite } else { best };
        }
        job.advance();
    }
    (rounds..MOST_ROUNDS).for_each(|_| job.advance());

    let mut lined_up = in_order_of_merit(candidates, taste.is_sure(), length).into_iter();
    let child = |place: usize| {
        // Wild children fail screening more often, so they have many stand-ins.
        let is_wild = (place + 1).is_multiple_of(if place < LITTER { WILD_EVERY } else { 2 });
        (!is_wild)
            .then(|| lined_up.next())
            .flatten()
            .unwrap_or_else(|| wild(breeding, taste, place))
    };
    Ok((0..length).map(child).collect())
}

/// A child that taste had no say in. The surer the taste, the more the rest are alike, and the
/// further this one strays.
fn wild(breeding: &Breeding, taste: &Taste, place: usize) -> Generator {
    let Breeding { parents, settings, seed, .. } = *breeding;
    let (number, strength) = (place + place / WILD_EVERY, (2.0 * settings.strength).min(1.0));
    let child = offspring::child(parents, number, strength, seed);
    if !taste.is_sure() {
        return child;
    }
    let (indexes, child) = (child.parents.clone(), Pick { index: 0, generator: child });
    let mut wilder =
        offspring::child(&[child], 1, (1.5 * strength).min(1.0), branch(!seed, place as u64));
    wilder.parents = indexes;
    wilder
}

/// The most appealing quarter of `count` children.
fn best_children(
    breeding: &Breeding,
    taste: &Taste,
    parents: &[Pick],
    count: usize,
    seed: u64,
    job: &Job,
) -> Result<Vec<Candidate>> {
    let Breeding { game, size, settings, .. } = *breeding;
    let glance = |number: usize| {
        let mut child = offspring::child(parents, number, settings.strength, seed);
        child.parents = descent(&child, parents, breeding.parents);
        let portrait = Portrait::blank(game.legend().len()).deepened(&child, size, GLANCE, job)?;
        Ok((taste.appeal(&portrait.figures()), child, portrait))
    };
    let mut glanced: Vec<_> = (0..count).into_par_iter().map(glance).collect::<Result<_>>()?;
    glanced.sort_by(|a, b| b.0.total_cmp(&a.0));
    glanced.truncate((count / 4).max(LITTER));
    let study = |(_, generator, portrait): (f32, Generator, Portrait)| {
        let figures = portrait.deepened(&generator, size, PORTRAIT_LEVELS, job)?.figures();
        Ok(Candidate { appeal: taste.appeal(&figures), generator, figures })
    };
    glanced.into_par_iter().map(study).collect()
}

/// The designer's picks behind a child, which may have been bred from children of theirs.
fn descent(child: &Generator, parents: &[Pick], picks: &[Pick]) -> Vec<usize> {
    if parents == picks {
        return child.parents.clone();
    }
    let own = parents.iter().filter(|parent| child.parents.contains(&parent.index));
    let mut indexes: Vec<_> = own.flat_map(|parent| parent.generator.parents.clone()).collect();
    indexes.sort_unstable();
    indexes.dedup();
    indexes
}

/// The first few candidates that can be played. Those that cannot are dropped on the way.
fn playable_elite(
    breeding: &Breeding,
    candidates: &mut Vec<Candidate>,
    job: &Job,
) -> Result<Vec<Pick>> {
    const MOST_TRIED: usize = 5 * ELITE;
    let mut playable: Vec<bool> = Vec::new();
    for group in candidates[..candidates.len().min(MOST_TRIED)].chunks(ELITE) {
        let (size, cap) = (breeding.size, breeding.settings.max_difficulty);
        let screen =
            |each: &Candidate| Ok(Screening::of(&each.generator, size, 2, cap, job)?.is_passed);
        playable.extend(group.par_iter().map(screen).collect::<Result<Vec<_>>>()?);
        if playable.iter().filter(|&&is| is).count() >= ELITE {
            break;
        }
    }
    let found = playable.iter().filter(|&&is| is).count().min(ELITE);
    let mut playable = playable.into_iter();
    candidates.retain(|_| playable.next().unwrap_or(true));
    let pick =
        |(index, each): (usize, &Candidate)| Pick { index, generator: each.generator.clone() };
    Ok(candidates.iter().take(found).enumerate().map(pick).collect())
}

/// Takes in turn the candidate that best joins appeal with being unlike those taken before.
fn in_order_of_merit(
    mut candidates: Vec<Candidate>,
    is_sure: bool,
    length: usize,
) -> Vec<Generator> {
    let figures: Vec<_> = candidates.iter().map(|each| each.figures.clone()).collect();
    let (_, spreads) = means_and_spreads(&figures);
    let appeals: Vec<_> = candidates.iter().map(|each| vec![each.appeal]).collect();
    let appeal_spread = means_and_spreads(&appeals).1.first().map_or(1.0, |each| each + 1e-6);
    // One pick says little, and twelve children that all follow it would look alike.
    let trust = if is_sure { 1.0 } else { 0.6 };
    // About 1 between two candidates at random.
    let distance = |a: &Candidate, b: &Candidate| {
        let gaps =
            a.figures.iter().zip(&b.figures).zip(&spreads).filter(|(_, spread)| **spread > 0.0);
        super::rating::mean(gaps.map(|((a, b), spread)| (a - b).abs() / spread)).unwrap_or(0.0)
    };

    let mut nearest = vec![1.5_f32; candidates.len()];
    let mut order = Vec::new();
    while order.len() < length {
        let merit = |at: usize| {
            trust * candidates[at].appeal / appeal_spread + 3.0 * DIFFERENCE * nearest[at]
        };
        let best = (0..candidates.len()).max_by(|&a, &b| merit(a).total_cmp(&merit(b)));
        let Some(best) = best else { break };
        let taken = candidates.swap_remove(best);
        nearest.swap_remove(best);
        for (nearest, other) in nearest.iter_mut().zip(&candidates) {
            *nearest = nearest.min(distance(&taken, other));
        }
        order.push(taken.generator);
    }
    order
}
