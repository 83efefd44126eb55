//! Making many candidates, in rounds. Where something steers, later rounds build on the best so far.

use std::collections::HashSet;

use rayon::prelude::*;

use super::Breeding;
use super::candidate::{Candidate, Judge};
use super::draft::Draft;
use super::survey::OFFERED;
use crate::evolve::portrait::{GLANCE_LEVELS, PORTRAIT_LEVELS, Portrait};
use crate::kit::error::Result;
use crate::kit::random::{Random, branch};
use crate::model::breeding::Portion;
use crate::model::generator::Generator;
use crate::model::run::{Birth, BirthKind, LITTER};

/// Each round's share of the candidates, in percent.
pub const ROUNDS: [usize; 3] = [44, 30, 26];
/// The best candidates, which the next round builds on.
const ELITE: usize = 4;
/// The earlier generators that may give new blood.
const MOST_ANCESTORS: usize = 2 * LITTER;

pub struct Nursery<'a> {
    breeding: &'a Breeding<'a>,
    judge: &'a Judge<'a>,
    mix: [BirthKind; LITTER],
    donors: Vec<&'a Generator>,
    /// How often each is drawn on.
    donor_weights: Vec<u32>,
    elite: Vec<Candidate>,
    /// Candidates that were to look new and did not, which another change may help.
    too_timid: Vec<Candidate>,
}

impl<'a> Nursery<'a> {
    pub fn new(
        breeding: &'a Breeding<'a>,
        judge: &'a Judge<'a>,
        mix: [BirthKind; LITTER],
        past: &[&'a Generator],
        staples: &[usize],
    ) -> Result<Self> {
        let past = &past[..past.len().min(MOST_ANCESTORS)];
        let portraits = judge.observer.portraits(past.iter().copied(), PORTRAIT_LEVELS)?;
        let sample = judge.survey.sample.iter().map(|(generator, portrait)| (generator, portrait));
        let is_missing =
            |&&entry: &&usize| judge.parents.iter().all(|it| it.showings[entry] < OFFERED);
        let missing = Vec::from_iter(staples.iter().filter(is_missing).copied());
        let weight = |portrait: &Portrait| {
            let look = judge.survey.look(portrait);
            let is_new = judge.parents.iter().all(|parent| parent.look.likeness(&look) < 0.7);
            let showings = judge.survey.showings(portrait);
            let brings = missing.iter().filter(|&&entry| showings[entry] >= OFFERED).count();
            let appeal = judge.desire.appeal(&portrait.figures(&judge.survey.features), None);
            (is_new, (1 + brings) as f32, appeal)
        };
        let (donors, merits): (Vec<_>, Vec<_>) = sample
            .chain(past.iter().copied().zip(&portraits))
            .map(|(generator, portrait)| (generator, weight(portrait)))
            .unzip();
        let best = merits.iter().map(|&(.., appeal)| appeal).fold(f32::MIN, f32::max);
        let donor_weights = merits.into_iter().map(|(is_new, brings, appeal)| {
            let pleases = (2.0 * (appeal - best)).exp() + 0.03;
            ((if is_new { 1000.0 } else { 100.0 }) * brings * pleases) as u32
        });
        Ok(Self {
            breeding,
            judge,
            mix,
            donors,
            donor_weights: donor_weights.collect(),
            elite: Vec::new(),
            too_timid: Vec::new(),
        })
    }

    /// About `count` different candidates. It advances the job once a round.
    pub fn raise(mut self, count: usize) -> Result<Vec<Candidate>> {
        let mut candidates: Vec<Candidate> = Vec::new();
        let mut known: HashSet<_> =
            self.breeding.parents.iter().map(|it| it.generator.id()).collect();
        for (round, share) in ROUNDS.into_iter().enumerate() {
            if round > 0 {
                self.take_stock(&mut candidates)?;
            }
            let seed = branch(self.breeding.seed, round as u64);
            let raise = |number: usize| {
                let (generator, birth) =
                    self.child(number, &mut Random::new(branch(seed, number as u64)));
                self.judge.candidate(generator, birth, Default::default(), GLANCE_LEVELS)
            };
            let raised = (0..count * share / 100).into_par_iter().with_max_len(2).map(raise);
            let raised: Vec<Candidate> = raised.collect::<Result<_>>()?;
            candidates.extend(raised.into_iter().filter(|it| known.insert(it.generator.id())));
            self.judge.observer.job.advance();
        }
        Ok(candidates)
    }

    fn take_stock(&mut self, candidates: &mut [Candidate]) -> Result<()> {
        let is_timid = |it: &&Candidate| it.birth.kind != BirthKind::Refined && it.kinship > 0.78;
        self.too_timid = candidates.iter().filter(is_timid).cloned().collect();
        if self.judge.desire.force() < 0.4 {
            return Ok(());
        }
        // One that has lost its parents' look would hand that on.
        let promise = |it: &Candidate| it.appeal - 3.0 * (0.55 - it.kinship).max(0.0);
        candidates.sort_by(|a, b| promise(b).total_cmp(&promise(a)));
        let best = candidates.len().min(2 * ELITE);
        let best = &mut candidates[..best];
        best.par_iter_mut().with_max_len(1).try_for_each(|candidate| -> Result<()> {
            *candidate = self.judge.deepened(candidate, PORTRAIT_LEVELS)?;
            Ok(())
        })?;
        best.sort_by(|a, b| promise(b).total_cmp(&promise(a)));
        self.elite = best.iter().take(ELITE).cloned().collect();
        Ok(())
    }

    fn child(&self, number: usize, random: &mut Random) -> (Generator, Birth) {
        let parents = self.breeding.parents;
        // Strides of five visit every card, and give even a small round some of each kind.
        let kind = self.mix[5 * (number / parents.len()) % LITTER];
        let kind = if parents.len() > 2 { *random.pick(&self.mix) } else { kind };
        let on_elite = 0.7 * self.judge.desire.force();
        let timid = self.too_timid.len() as f32 / (self.too_timid.len() + LITTER) as f32;
        let mut draft = if !self.elite.is_empty() && random.chance(on_elite) {
            // The better of two, so the best is built on most.
            let draft = Draft::of(
                &self.elite[random.below(self.elite.len()).min(random.below(self.elite.len()))],
                parents,
            );
            return self.improve(draft, random).born(parents);
        } else if kind != BirthKind::Refined && random.chance(0.5 * timid) {
            Draft::of(random.pick(&self.too_timid), parents)
        } else {
            Draft::of_parent(number % parents.len(), parents)
        };
        let mate = (parents.len() > 1)
            .then(|| (draft.parents[0] + 1 + random.below(parents.len() - 1)) % parents.len());
        match (kind, mate) {
            (BirthKind::Refined, _) => {
                if random.chance(0.5) {
                    draft.take_detail(self.donor(random).genome(), random);
                }
                if random.chance(0.5) {
                    draft.mutate(random.between(0.0, 0.25), random);
                } else {
                    draft.tweak(random);
                }
            }
            (BirthKind::Mixed, Some(mate)) => {
                draft.take_from_parent(mate, parents, Portion::Bulk, random)
            }
            (BirthKind::NewBlood, _) => self.add_blood(&mut draft, random),
            _ => self.invent(&mut draft, random),
        }
        if random.chance(0.4 * self.judge.desire.force()) {
            self.lean(&mut draft, random);
        }
        // Every child is of two parents, if only in a detail.
        if let Some(mate) = mate.filter(|mate| !draft.parents.contains(mate)) {
            draft.take_from_parent(mate, parents, Portion::Detail, random);
        }
        draft.born(parents)
    }

    /// One more step from a candidate that pleases.
    fn improve(&self, mut draft: Draft, random: &mut Random) -> Draft {
        if random.chance(0.5) && self.lean(&mut draft, random) && random.chance(0.2) {
            return draft;
        }
        match random.weighted(&[6, 2, 2, 2, 1, 3]) {
            0 => draft.tweak(random),
            1 => draft.mutate(random.between(0.0, 0.8), random),
            2 => draft.take_detail(self.donor(random).genome(), random),
            3 => self.add_blood(&mut draft, random),
            4 => self.invent(&mut draft, random),
            _ => {
                let (other, portion) =
                    (random.pick(&self.elite), *random.pick(&[Portion::Bulk, Portion::Detail]));
                draft.genome = draft
                    .genome
                    .grafted(other.generator.genome(), portion, random)
                    .genome
                    .tweaked(random);
                draft.parents.extend(Draft::of(other, self.breeding.parents).parents);
            }
        }
        draft
    }

    /// Says whether anything is wanted that the game knows how to add.
    fn lean(&self, draft: &mut Draft, random: &mut Random) -> bool {
        let Judge { desire, survey, observer, .. } = self.judge;
        let leaned = desire
            .patch(survey, random)
            .and_then(|patch| draft.genome.with_more_in(&patch, observer.size, random));
        leaned.map(|genome| draft.genome = genome).is_some()
    }

    fn donor(&self, random: &mut Random) -> &Generator {
        self.donors[random.weighted(&self.donor_weights)]
    }

    fn add_blood(&self, draft: &mut Draft, random: &mut Random) {
        let donor = self.donor(random);
        if random.chance(0.7) {
            draft.take_detail(donor.genome(), random);
        }
        let graft = draft.genome.grafted(donor.genome(), Portion::Bulk, random);
        let name = Some(donor.name.clone()).filter(|name| !name.is_empty());
        let kind = if name.is_some() { BirthKind::NewBlood } else { BirthKind::Bold };
        (draft.genome, draft.birth) =
            (graft.genome, Birth { kind, part: Some(graft.part), donor: name });
    }

    fn invent(&self, draft: &mut Draft, random: &mut Random) {
        let stranger = self.judge.observer.game.random_genome(random);
        let graft = draft.genome.grafted(&*stranger, Portion::Bulk, random);
        draft.genome = graft.genome;
        if draft.birth.kind != BirthKind::NewBlood {
            draft.birth = Birth { kind: BirthKind::Bold, part: Some(graft.part), donor: None };
        }
    }
}
