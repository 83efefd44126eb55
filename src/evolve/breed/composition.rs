//! Choosing twelve of the candidates that together make a good litter.
//!
//! Each card in turn goes to the candidate of the highest merit. Merit is how well it should please
//! and how much it adds, less whatever it would spoil. The weights below are in one currency.

use super::candidate::{Candidate, Judge, Study};
use super::survey::OFFERED;
use crate::evolve::features::Feature;
use crate::evolve::portrait::PORTRAIT_LEVELS;
use crate::evolve::statistics::{correlation, mean};
use crate::model::run::{BirthKind, LITTER};
use crate::model::wish::Region;

/// For each card, a place among the candidates.
pub type Seats = [Option<usize>; LITTER];

/// A refined child's likeness to its parent.
const CLOSE: f32 = 0.91;
/// Any other child's greatest likeness to a sibling, and its least to its parent.
const DISTINCT: f32 = 0.68;
const KIN: f32 = 0.55;

pub struct Composer<'a> {
    judge: &'a Judge<'a>,
    mix: [BirthKind; LITTER],
    staples: &'a [usize],
    /// The figures that tell how levels play, and what they are made of.
    telling: Vec<usize>,
    /// The size that children should have on average, and the sizes that the parents span.
    wanted_bulk: f32,
    parents_bulk: [f32; 2],
    /// From 0 to 1: how far size is held, which it is not when it is what the designer steers by.
    bulk_hold: f32,
    most_strength: f32,
}

/// What the children chosen so far mean for one candidate.
#[derive(Clone, Copy)]
struct Rivalry {
    likeness: f32,
    distance: f32,
    is_twin: bool,
}

impl<'a> Composer<'a> {
    pub fn new(
        judge: &'a Judge<'a>,
        mix: [BirthKind; LITTER],
        staples: &'a [usize],
        candidates: &[Candidate],
    ) -> Self {
        let Judge { survey, parents, desire, .. } = judge;
        let is_telling = |&at: &usize| match survey.features.all[at] {
            Feature::Cover(it, region) => {
                region == Region::Anywhere && !survey.features.ingredients[it].is_variant
            }
            Feature::Metric(_, words) => words.is_some(),
        };
        let bulks = || parents.iter().map(|parent| parent.bulk);
        let (own, [usual, spread]) = (mean(bulks()).unwrap_or(0.0), survey.usual_bulk);
        // Small steps at random add up, so a size that has become unusual is drawn back a little.
        let excess = own - own.clamp(usual - spread, usual + spread);
        let about_bulk = correlation(candidates.iter().map(|it| (it.appeal, it.study.bulk))).abs();
        let strongest = parents.iter().map(|parent| parent.look.strength).fold(0.0, f32::max);
        Self {
            judge,
            mix,
            staples,
            telling: (0..survey.features.all.len()).filter(is_telling).collect(),
            wanted_bulk: own - 0.3 * excess,
            parents_bulk: [bulks().fold(f32::MAX, f32::min), bulks().fold(f32::MIN, f32::max)],
            bulk_hold: (1.0 - 2.0 * about_bulk * desire.force()).max(0.0),
            most_strength: (1.1 * survey.usual_strength).max(0.85 * strongest),
        }
    }

    /// Fills the empty seats, as far as there are candidates that are `open`. `doubt` counts against
    /// one that has had only a glance, which flatters the best of many.
    pub fn fill(
        &self,
        mut seats: Seats,
        candidates: &[Candidate],
        open: &[usize],
        doubt: f32,
    ) -> Seats {
        let start = Rivalry { likeness: -1.0, distance: f32::MAX, is_twin: false };
        let mut rivalries = vec![start; open.len()];
        let meet = |rivalries: &mut [Rivalry], rival: &Study, is_sibling: bool| {
            for (rivalry, &at) in rivalries.iter_mut().zip(open) {
                let own = &candidates[at].study;
                if is_sibling {
                    rivalry.likeness = rivalry.likeness.max(own.look.likeness(&rival.look));
                }
                rivalry.distance = rivalry.distance.min(self.distance(own, rival));
                rivalry.is_twin |= own.portrait.is_twin_of(&rival.portrait);
            }
        };
        self.judge.parents.iter().for_each(|parent| meet(&mut rivalries, parent, false));
        seats.iter().flatten().for_each(|&at| meet(&mut rivalries, &candidates[at].study, true));
        let alone = Vec::from_iter(open.iter().map(|&at| self.own_merit(&candidates[at], doubt)));

        for card in 0..LITTER {
            if seats[card].is_some() {
                continue;
            }
            let seated = Vec::from_iter(seats.iter().flatten().map(|&at| &candidates[at]));
            let lack =
                |entry| seated.iter().map(|it| 1.0 - chance_of_offering(it, entry)).product();
            let lacking = self.staples.iter().map(|&entry| (entry, lack(entry)));
            let lacking = Vec::from_iter(lacking.filter(|&(_, lack)| lack > 0.02));
            let merit = |place: usize| {
                let candidate = &candidates[open[place]];
                alone[place]
                    + self.fit(candidate, self.mix[card], rivalries[place])
                    + self.balance(candidate, self.mix[card], &seated, &lacking)
            };
            let free = (0..open.len()).filter(|&place| !seats.contains(&Some(open[place])));
            let Some((best, _)) =
                free.map(|place| (place, merit(place))).max_by(|a, b| a.1.total_cmp(&b.1))
            else {
                break;
            };
            seats[card] = Some(open[best]);
            meet(&mut rivalries, &candidates[open[best]].study, true);
        }
        seats
    }

    /// What holds whichever card it gets, and whoever its siblings are.
    fn own_merit(
        &self,
        Candidate { study, appeal, takes_after, difficulty, .. }: &Candidate,
        doubt: f32,
    ) -> f32 {
        let [smallest, largest] = self.parents_bulk;
        let drift = above((study.bulk - study.bulk.clamp(smallest, largest)).abs(), 0.1);
        let extremity = above(study.look.strength / self.most_strength, 1.0);
        let parent = &self.judge.parents[*takes_after];
        let is_lost =
            |&&entry: &&usize| parent.showings[entry] >= OFFERED && study.showings[entry] < 0.25;
        let is_glance = study.portrait.levels < PORTRAIT_LEVELS;
        3.5 * appeal
            - 6.0 * self.bulk_hold * drift
            - 5.0 * (1.0 - self.judge.desire.force()) * extremity
            - 0.3 * self.staples.iter().filter(is_lost).count() as f32
            - difficulty.map_or(0.0, |it| 150.0 * above(it, self.judge.cap))
            - if is_glance { doubt } else { 0.0 }
    }

    /// How well it suits a card of this kind.
    fn fit(&self, candidate: &Candidate, kind: BirthKind, rivalry: Rivalry) -> f32 {
        let kinship = candidate.kinship;
        // Each limit gives a little to a child that pleases, and then hardly at all.
        let flaw = match kind {
            BirthKind::Refined => {
                30.0 * above(CLOSE, kinship) + 90.0 * above(CLOSE - 0.03, kinship)
            }
            _ => {
                let likeness = rivalry.likeness.max(kinship - 0.05);
                25.0 * above(likeness, DISTINCT)
                    + 60.0 * above(likeness, DISTINCT + 0.05)
                    + 15.0 * above(KIN, kinship)
            }
        };
        let novelty = 1.5 * rivalry.distance.min(1.0);
        novelty
            - flaw
            - if candidate.birth.kind == kind { 0.0 } else { 0.8 }
            - if rivalry.is_twin { 50.0 } else { 0.0 }
    }

    /// What it does for the litter as a whole: for each parent's share, for the mean size, and for
    /// the staples that are still `lacking`, each with the chance that no child offers it.
    fn balance(
        &self,
        candidate: &Candidate,
        kind: BirthKind,
        seated: &[&Candidate],
        lacking: &[(usize, f32)],
    ) -> f32 {
        let alike = seated.iter().filter(|it| it.takes_after == candidate.takes_after).count();
        let crowding = above(alike as f32, seated.len() as f32 / self.judge.parents.len() as f32);
        // Unless the designer is clearly after something, every parent should be seen again, refined.
        let evenness = 0.6 + 2.0 * (1.0 - self.judge.desire.force());
        let crowding = crowding * if kind == BirthKind::Refined { evenness } else { 0.6 };
        let lean: f32 =
            seated.iter().chain([&candidate]).map(|it| it.study.bulk - self.wanted_bulk).sum();
        let brings =
            lacking.iter().map(|&(entry, lack)| lack * chance_of_offering(candidate, entry));
        let urgency = 1.0 + 30.0 / ((LITTER - seated.len()) as f32).powf(1.5);
        urgency * brings.sum::<f32>() - crowding - 2.0 * self.bulk_hold * lean.abs()
    }

    /// How differently two generators play: about 1 for two from the database.
    fn distance(&self, a: &Study, b: &Study) -> f32 {
        let gap = |&at: &usize| {
            ((a.figures[at] - b.figures[at]).abs() / self.judge.survey.spreads[at]).min(3.0)
        };
        self.telling.iter().map(gap).sum::<f32>() / self.telling.len() as f32
    }
}

/// A few levels can flatter, so this is well below the share of them that have the entry.
fn chance_of_offering(candidate: &Candidate, entry: usize) -> f32 {
    0.9 * candidate.study.showings[entry].powi(4)
}

fn above(figure: f32, limit: f32) -> f32 {
    (figure - limit).max(0.0)
}
