//! Playing the candidates that the composer proposes. One that fails gives up its seat.

use std::collections::HashSet;

use rayon::prelude::*;

use super::candidate::{Candidate, Judge};
use super::composition::{Composer, Seats};
use super::{Breeding, Litter};
use crate::evolve::observer::Observer;
use crate::evolve::portrait::PORTRAIT_LEVELS;
use crate::evolve::screening::Screening;
use crate::evolve::{naming, offspring};
use crate::kit::error::Result;
use crate::model::generator::Generator;
use crate::model::run::{Birth, BirthKind, LITTER};

/// Screening gives up after this many candidates, and takes the best of the rest.
const MOST_SCREENED: usize = 8 * LITTER;

const LOSSES_ALLOWED: usize = 3;

impl Breeding<'_> {
    pub(super) fn seat(
        &self,
        judge: &Judge,
        composer: &Composer,
        mut candidates: Vec<Candidate>,
        on_child: &(dyn Fn(usize, &Generator) + Sync),
    ) -> Result<Litter> {
        let Observer { size, job, .. } = self.observer;
        let (mut seats, mut names): (Seats, _) = (Seats::default(), self.run.names_in_use());
        names.extend(self.library.iter().map(|generator| generator.name.clone()));
        let mut open = Vec::from_iter(0..candidates.len());
        let mut turned_away: Vec<(usize, f32)> = Vec::new();
        while seats.contains(&None) && !open.is_empty() && turned_away.len() < MOST_SCREENED {
            let looks = if seats == Seats::default() && turned_away.is_empty() { 4 } else { 2 };
            let proposed = propose(judge, composer, seats, &mut candidates, &open, looks)?;
            let new = (0..LITTER).filter(|&card| seats[card].is_none());
            let new = Vec::from_iter(new.filter_map(|card| Some((card, proposed[card]?))));
            for &(_, at) in &new {
                let Candidate { generator, study, .. } = &mut candidates[at];
                naming::name(generator, &study.portrait.mean_metrics(), &mut names);
            }
            let screen = |&(card, at): &(usize, usize)| {
                let Candidate { generator, study, .. } = &candidates[at];
                let cap = self.run.settings.max_difficulty;
                let (screening, rating) =
                    Screening::with_rating(generator, size, LOSSES_ALLOWED, cap, job)?;
                if screening.is_passed {
                    self.observer.remember(generator, &study.portrait, rating);
                    on_child(card, generator);
                    job.advance();
                }
                Ok(screening)
            };
            let screenings: Vec<Screening> =
                new.par_iter().with_max_len(1).map(screen).collect::<Result<_>>()?;
            for ((card, at), screening) in new.into_iter().zip(screenings) {
                open.retain(|&other| other != at);
                if screening.is_passed {
                    seats[card] = Some(at);
                } else {
                    turned_away.push((at, screening.merit));
                }
            }
        }
        turned_away.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut rest = turned_away.into_iter().map(|(at, _)| at);
        let mut litter = Litter::default();
        for (card, seat) in seats.into_iter().enumerate() {
            let (child, birth) =
                match seat.or_else(|| rest.next().inspect(|_| litter.makeweights += 1)) {
                    Some(at) => (candidates[at].generator.clone(), birth_as_seen(&candidates[at])),
                    None => self.plain_child(card, &mut names),
                };
            litter.children.push(child);
            litter.births.push(birth);
        }
        Ok(litter)
    }

    /// For parents that are so fully locked that there are not twelve different children.
    fn plain_child(&self, card: usize, names: &mut HashSet<String>) -> (Generator, Birth) {
        let mut child = offspring::child(self.parents, card, 1.0, self.seed);
        let metrics = child.mean_metrics(self.observer.size);
        naming::name(&mut child, &metrics, names);
        (child, Birth { kind: BirthKind::Refined, part: None, donor: None })
    }
}

/// Fills the empty seats, looks closer at those chosen, and chooses again, up to so many times.
fn propose(
    judge: &Judge,
    composer: &Composer,
    seats: Seats,
    candidates: &mut [Candidate],
    open: &[usize],
    looks: usize,
) -> Result<Seats> {
    let mut proposed = seats;
    for look in 0..=looks {
        let doubt = if look == looks { 20.0 } else { 0.3 * look as f32 };
        proposed = composer.fill(seats, candidates, open, doubt);
        let is_unsure = |&at: &usize| candidates[at].study.portrait.levels < PORTRAIT_LEVELS;
        let unsure = Vec::from_iter(proposed.into_iter().flatten().filter(is_unsure));
        if unsure.is_empty() {
            break;
        }
        let deepened = unsure
            .par_iter()
            .with_max_len(1)
            .map(|&at| judge.deepened(&candidates[at], PORTRAIT_LEVELS));
        for (candidate, at) in deepened.collect::<Result<Vec<_>>>()?.into_iter().zip(unsure) {
            candidates[at] = candidate;
        }
    }
    Ok(proposed)
}

/// A change that turned out larger or smaller than was meant is called what it looks like.
fn birth_as_seen(Candidate { birth, kinship, .. }: &Candidate) -> Birth {
    match birth.kind {
        BirthKind::Refined if *kinship < 0.75 => Birth { kind: BirthKind::Bold, ..birth.clone() },
        BirthKind::Bold if *kinship > 0.85 => Birth { kind: BirthKind::Refined, ..birth.clone() },
        _ => birth.clone(),
    }
}
