//! One generation: twelve children of the designer's picks.

use rayon::prelude::*;

use super::cloud::Cloud;
use super::screening::{Screening, TWIN_LEVELS, is_twin};
use super::taste::Taste;
use super::{naming, offspring, shortlist};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::plan::Size;
use crate::model::run::LITTER;
use crate::model::run::Settings;
use crate::model::run::{Pick, Run};

/// Screening gives up after this many candidates, and takes the best of the rest.
const MOST_CANDIDATES: usize = 10 * LITTER;
const LOSSES_ALLOWED: usize = 3;

pub struct Litter {
    pub children: Vec<Generator>,
    /// Children that failed screening, taken because too few passed. They come last.
    pub makeweights: usize,
    /// What steered it, if anything did.
    pub taste: Option<Taste>,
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
    screening: Option<Screening>,
}

impl Breeding<'_> {
    /// Breeds the generation that follows the current one of `run`.
    pub fn litter(&self, run: &Run, job: &Job) -> Result<Litter> {
        if self.parents.is_empty() {
            return Err(invalid!("breeding needs at least one parent"));
        }
        let Settings { strength, screen, steer, .. } = self.settings;
        let child = |number| offspring::child(self.parents, number, strength, self.seed);
        let comparisons = run.comparisons(self.parents);
        let mut litter = if screen && steer && !comparisons.is_empty() {
            job.set_total(shortlist::MOST_ROUNDS + LITTER);
            let taste = Taste::learn(&comparisons, self.game.legend(), self.size, job)?;
            let shortlist = shortlist::of(self, &taste, MOST_CANDIDATES, job)?;
            Litter { taste: Some(taste), ..self.screened(|place| shortlist[place].clone(), job)? }
        } else if screen {
            job.set_total(LITTER);
            self.screened(child, job)?
        } else {
            Litter { children: (0..LITTER).map(child).collect(), makeweights: 0, taste: None }
        };
        naming::name_all(self.size, litter.children.iter_mut(), run.names());
        Ok(litter)
    }

    /// The first twelve of the numbered children that pass.
    fn screened(&self, child: impl Fn(usize) -> Generator + Sync, job: &Job) -> Result<Litter> {
        let parents = self.parents.par_iter().map(|pick| self.small_cloud(&pick.generator, job));
        let mut faces: Vec<Cloud> = parents.collect::<Result<_>>()?;
        let (mut children, mut turned_away) = (Vec::new(), Vec::new());

        // Candidates are judged in parallel but admitted in order, so threads change nothing.
        let mut tried = 0;
        while children.len() < LITTER && tried < MOST_CANDIDATES {
            let wanted = LITTER - children.len();
            let round = tried..(tried + wanted.max(2)).min(MOST_CANDIDATES);
            tried = round.end;
            let judge = |number| self.judge(child(number), &faces, job);
            let judged = round.into_par_iter().with_max_len(1).map(judge);
            for mut candidate in judged.collect::<Result<Vec<_>>>()? {
                // It may copy a sibling of this same round.
                candidate.screening.take_if(|_| is_twin(&candidate.cloud, &faces));
                if children.len() < LITTER && candidate.screening.is_some_and(|each| each.is_passed)
                {
                    children.push(candidate.generator);
                    faces.push(candidate.cloud);
                    job.advance();
                } else {
                    turned_away.push(candidate);
                }
            }
        }

        // A twin is about as good as the generator that it copies, but no news.
        let merit = |candidate: &Candidate| candidate.screening.map_or(0.5, |each| each.merit);
        let makeweights = LITTER - children.len();
        turned_away.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
        children.extend(turned_away.into_iter().take(makeweights).map(|each| each.generator));
        Ok(Litter { children, makeweights, taste: None })
    }

    fn judge(&self, generator: Generator, faces: &[Cloud], job: &Job) -> Result<Candidate> {
        let cloud = self.small_cloud(&generator, job)?;
        let cap = self.settings.max_difficulty;
        let screening = (!is_twin(&cloud, faces))
            .then(|| Screening::of(&generator, self.size, LOSSES_ALLOWED, cap, job))
            .transpose()?;
        Ok(Candidate { generator, cloud, screening })
    }

    fn small_cloud(&self, generator: &Generator, job: &Job) -> Result<Cloud> {
        Cloud::of(generator, self.game.legend(), self.size, TWIN_LEVELS, job)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    use crate::evolve::rating::{RATED_LEVELS, Rating};
    use crate::model::toy_game::{Corridor, SIZE, generator};

    fn breed(parents: &[[u8; 4]], settings: Settings) -> Litter {
        let pick = |(&walls, index)| Pick { index, generator: generator(walls) };
        let parents: Vec<Pick> = parents.iter().zip(3..).map(pick).collect();
        let breeding =
            Breeding { game: &Corridor, size: SIZE, parents: &parents, settings, seed: 1 };
        let shown = parents.iter().map(|pick| pick.generator.clone()).collect();
        breeding.litter(&Run::starting_with(shown), &Job::default()).unwrap()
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
        assert_eq!(screened.children.len(), LITTER);
        for child in &screened.children {
            assert!(rating(child).finished() >= 7);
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

    /// The most walls on the right after three generations, for a designer who wants those.
    fn walls_reached(settings: Settings) -> f32 {
        let liking = |generator: &Generator| {
            let plans = generator.raw_levels(SIZE, 40).map(|level| level.plan().cells);
            plans.map(|cells| f32::from(cells[20..].iter().sum::<u8>())).sum::<f32>() / 800.0
        };
        let mut random = crate::kit::random::Random::new(8);
        let first = [(); LITTER].map(|()| generator([(); 4].map(|()| random.below(12) as u8)));
        let mut run = Run::starting_with(first.into());
        for seed in 0..3 {
            let pick = |(index, generator): (usize, &Generator)| Pick {
                index,
                generator: generator.clone(),
            };
            let mut picks: Vec<Pick> = run.members().iter().enumerate().map(pick).collect();
            picks.sort_by(|a, b| liking(&b.generator).total_cmp(&liking(&a.generator)));
            picks.truncate(2);
            let breeding =
                Breeding { game: &Corridor, size: SIZE, parents: &picks, settings, seed };
            let children = breeding.litter(&run, &Job::default()).unwrap().children;
            let is_pick = |index: &usize| picks.iter().any(|pick| pick.index == *index);
            assert!(children.iter().all(|child| child.parents.iter().all(is_pick)));
            run.push(picks, children);
        }
        run.members().iter().map(liking).fold(0.0, f32::max)
    }

    #[test]
    fn taste_gets_a_designer_further_in_the_same_clicks() {
        let unsteered = walls_reached(Settings { steer: false, ..Settings::default() });
        let steered = walls_reached(Settings::default());
        assert!(steered > 1.3 * unsteered, "{steered} against {unsteered}");
    }
}
