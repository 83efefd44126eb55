//! One generation: twelve children of the designer's picks.

use std::collections::HashSet;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::cloud::Cloud;
use super::history::Pick;
use super::rating::{RATED_LEVELS, Rating};
use super::{LITTER, naming, offspring};
use crate::error::{Result, check_range, invalid};
use crate::game::Game;
use crate::generator::Generator;
use crate::job::Job;
use crate::plan::Size;

/// Screening gives up after this many candidates, and takes the best of the rest.
const MOST_CANDIDATES: usize = 10 * LITTER;
const LOSSES_ALLOWED: usize = 3;
/// Small clouds serve to find twins, as both are made from the same seeds.
const TWIN_LEVELS: usize = 12;
const TWIN_DIFFERENCE: f32 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    /// How far children stray from their parents, from 0 to 1.
    pub strength: f32,
    /// Whether to turn away twins, mostly unplayable children and those above the cap.
    pub screen: bool,
    pub max_difficulty: f32,
}

impl Default for Settings {
    fn default() -> Self {
        Self { strength: 0.3, screen: true, max_difficulty: 1.0 }
    }
}

impl Settings {
    pub fn check(&self) -> Result<()> {
        check_range("strength", self.strength, 0.0..=1.0)?;
        check_range("max_difficulty", self.max_difficulty, 0.0..=1.0)
    }
}

pub struct Litter {
    pub children: Vec<Generator>,
    /// The card ratings that screening made on the way, for the first so many children.
    pub ratings: Vec<Rating>,
    /// Children that failed screening, taken because too few passed. They come last.
    pub makeweights: usize,
}

impl Litter {
    /// What to tell the designer when screening fell short.
    pub fn warning(&self) -> Option<String> {
        (self.makeweights > 0).then(|| {
            format!(
                "Of {MOST_CANDIDATES} candidates, {} passed screening, so the best {} of the rest fill \
                 up the twelve. Try other parents, another mutation strength or a higher cap.",
                LITTER - self.makeweights,
                self.makeweights
            )
        })
    }
}

pub struct Breeding<'a> {
    pub game: &'a dyn Game,
    pub size: Size,
    pub parents: &'a [Pick],
    pub settings: Settings,
    pub seed: u64,
}

struct Candidate {
    generator: Generator,
    cloud: Cloud,
    /// `None` for a twin, which is not worth playing.
    rating: Option<Rating>,
}

impl Breeding<'_> {
    /// Breeds, giving no child a name that is in `taken_names`.
    pub fn litter(&self, taken_names: HashSet<String>, job: &Job) -> Result<Litter> {
        if self.parents.is_empty() {
            return Err(invalid!("breeding needs at least one parent"));
        }
        job.set_total(LITTER);
        let mut litter = if self.settings.screen {
            self.screened(job)?
        } else {
            let children = (0..LITTER).map(|number| self.child(number)).collect();
            Litter { children, ratings: Vec::new(), makeweights: 0 }
        };
        naming::name_all(self.game, self.size, litter.children.iter_mut(), taken_names);
        Ok(litter)
    }

    fn child(&self, number: usize) -> Generator {
        offspring::child(self.parents, number, self.settings.strength, self.seed)
    }

    fn screened(&self, job: &Job) -> Result<Litter> {
        let parents = self.parents.par_iter().map(|pick| self.small_cloud(&pick.generator, job));
        let mut faces: Vec<Cloud> = parents.collect::<Result<_>>()?;
        let mut litter = Litter { children: Vec::new(), ratings: Vec::new(), makeweights: 0 };
        let mut turned_away = Vec::new();

        // Candidates are judged in parallel but admitted in order, so threads change nothing.
        let mut tried = 0;
        while litter.children.len() < LITTER && tried < MOST_CANDIDATES {
            let wanted = LITTER - litter.children.len();
            let round = tried..(tried + wanted.max(2)).min(MOST_CANDIDATES);
            tried = round.end;
            let judged = round.into_par_iter().with_max_len(1).map(|n| self.judge(n, &faces, job));
            for mut candidate in judged.collect::<Result<Vec<_>>>()? {
                // It may copy a sibling of this same round.
                candidate.rating.take_if(|_| is_twin(&candidate.cloud, &faces));
                if litter.children.len() < LITTER && self.passes(&candidate) {
                    litter.children.push(candidate.generator);
                    litter.ratings.extend(candidate.rating);
                    faces.push(candidate.cloud);
                    job.advance();
                } else {
                    turned_away.push(candidate);
                }
            }
        }

        litter.makeweights = LITTER - litter.children.len();
        turned_away.sort_by(|a, b| self.merit(b).total_cmp(&self.merit(a)));
        let best_of_rest = turned_away.into_iter().take(litter.makeweights);
        litter.children.extend(best_of_rest.map(|candidate| candidate.generator));
        Ok(litter)
    }

    fn judge(&self, number: usize, faces: &[Cloud], job: &Job) -> Result<Candidate> {
        let generator = self.child(number);
        let cloud = self.small_cloud(&generator, job)?;
        let rating = (!is_twin(&cloud, faces))
            .then(|| Rating::until_lost(&generator, self.size, LOSSES_ALLOWED, job))
            .transpose()?;
        Ok(Candidate { generator, cloud, rating })
    }

    fn small_cloud(&self, generator: &Generator, job: &Job) -> Result<Cloud> {
        Cloud::of(generator, self.game.legend(), self.size, TWIN_LEVELS, job)
    }

    fn passes(&self, candidate: &Candidate) -> bool {
        candidate.rating.as_ref().is_some_and(|rating| {
            rating.finished() + LOSSES_ALLOWED >= RATED_LEVELS && self.excess(rating) == 0.0
        })
    }

    /// How far a rating is above the difficulty cap.
    fn excess(&self, rating: &Rating) -> f32 {
        (rating.difficulty().unwrap_or(1.0) - self.settings.max_difficulty).max(0.0)
    }

    fn merit(&self, candidate: &Candidate) -> f32 {
        // A twin is about as good as the generator that it copies, but no news.
        const OF_A_TWIN: f32 = 0.5;
        let merit = |rating: &Rating| rating.playability() - self.excess(rating);
        candidate.rating.as_ref().map_or(OF_A_TWIN, merit)
    }
}

fn is_twin(cloud: &Cloud, faces: &[Cloud]) -> bool {
    faces.iter().any(|face| cloud.difference(face) < TWIN_DIFFERENCE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evolve::toy_game::{Corridor, SIZE, generator};

    fn breed(parents: &[[u8; 4]], settings: Settings) -> Litter {
        let pick = |(&walls, index)| Pick { index, generator: generator(walls) };
        let parents: Vec<Pick> = parents.iter().zip(3..).map(pick).collect();
        let breeding =
            Breeding { game: &Corridor, size: SIZE, parents: &parents, settings, seed: 1 };
        breeding.litter(HashSet::new(), &Job::default()).unwrap()
    }

    fn rating(child: &Generator) -> Rating {
        Rating::of(child, SIZE, 0, RATED_LEVELS, &Job::default()).unwrap()
    }

    const RISKY: [[u8; 4]; 2] = [[80, 0, 20, 0], [0, 20, 0, 80]];

    #[test]
    fn screening_turns_away_what_plain_breeding_lets_through() {
        let plain = breed(&RISKY, Settings { screen: false, ..Settings::default() });
        assert!(plain.children.iter().any(|child| rating(child).finished() < 5));

        let screened = breed(&RISKY, Settings::default());
        assert_eq!((screened.children.len(), screened.ratings.len()), (LITTER, LITTER));
        for (child, known) in screened.children.iter().zip(&screened.ratings) {
            assert_eq!(&rating(child), known);
            assert!(known.finished() >= 7);
            assert_eq!(child.parents, [3, 4]);
        }
    }

    #[test]
    fn children_differ_in_genes_and_in_name() {
        let children = breed(&[[20; 4]], Settings::default()).children;
        assert_eq!(children.iter().map(Generator::id).collect::<HashSet<_>>().len(), LITTER);
        assert_eq!(children.iter().map(|child| &child.name).collect::<HashSet<_>>().len(), LITTER);
    }

    #[test]
    fn children_keep_under_the_cap() {
        let litter = breed(&[[15; 4]], Settings { max_difficulty: 0.15, ..Settings::default() });
        assert_eq!(litter.makeweights, 0);
        assert!(litter.children.iter().all(|child| rating(child).difficulty().unwrap() <= 0.15));
    }

    #[test]
    fn hopeless_parents_still_give_twelve_and_a_warning() {
        let litter = breed(&[[100; 4]], Settings::default());
        assert_eq!(litter.children.len(), LITTER);
        assert!(litter.warning().unwrap().starts_with("Of 120 candidates, 0 passed"));
    }
}
