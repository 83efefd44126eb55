//! The offline search that fills a database with viable, varied generators.
//!
//! Each generator comes from its own run of the genetic algorithm of Kerssemakers et al. An
//! archive of the results so far turns later runs away from kinds of level that are taken.

use std::collections::HashSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::naming;
use super::rating::{RATED_LEVELS, Rating};
use super::statistics::mean;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::random::{Random, branch};
use crate::model::breeding::PaperMethod;
use crate::model::game::Game;
use crate::model::generator::{Address, Generator};
use crate::model::genome::Genome;
use crate::model::level::Effort;
use crate::model::plan::Size;

const POPULATION: usize = 10;
const GENERATIONS: usize = 100;
const TOURNAMENT: usize = 3;
const MUTATION_CHANCE: f32 = 0.5;
const CROSSOVER_CHANCE: f32 = 0.9;
const PLAY_THROUGHS: usize = 3;
const MUTATION_STRENGTH: f32 = 0.4;

/// Runs that see the same archive. Fixed, so that the number of threads changes nothing.
const RUNS_AT_ONCE: usize = 4;
/// Rounds in a row that find nothing before the search gives up.
const PATIENCE: usize = 6;
/// The least share of cells in which two levels of one generator differ.
const LEAST_VARIETY: f32 = 0.06;

pub struct DatabaseSearch<'a> {
    pub game: &'a dyn Game,
    pub size: Size,
    pub max_difficulty: f32,
    pub seed: u64,
    /// Takes the place of the game's own way to make and change genomes.
    pub paper: Option<PaperMethod>,
}

/// Where the generators found so far lie, in steps along the game's niche axes.
struct Archive {
    niches: Vec<Vec<f32>>,
    /// How far a newcomer must be from them all. It shrinks as the space fills.
    spacing: f32,
}

impl Archive {
    /// 1 for a place that is free, falling to 0 on top of a generator already found.
    fn novelty(&self, niche: &[f32]) -> f32 {
        let distance = |other: &Vec<f32>| {
            other.iter().zip(niche).map(|(a, b)| (a - b) * (a - b)).sum::<f32>().sqrt()
        };
        self.niches.iter().map(|other| distance(other) / self.spacing).fold(1.0, f32::min)
    }
}

impl DatabaseSearch<'_> {
    pub fn find(&self, count: usize, job: &Job) -> Result<Vec<Generator>> {
        if self.game.has_examples() {
            return self.sift(&|random| self.game.random_genome(random), count, job);
        }
        job.set_total(count);
        let obstacle = self.game.check_feasible(self.size, job)?;
        let mut archive = Archive { niches: Vec::new(), spacing: 1.0 };
        let mut found: Vec<Generator> = Vec::new();
        let (mut runs, mut barren_rounds) = (0, 0);
        while found.len() < count {
            let round = runs..runs + RUNS_AT_ONCE.min(count - found.len());
            runs = round.end;
            let results = round.into_par_iter().map(|run| self.evolve(run as u64, &archive, job));
            let results: Vec<Option<Generator>> = results.collect::<Result<_>>()?;
            if results.iter().any(Option::is_none) {
                archive.spacing *= 0.9;
            }

            barren_rounds += 1;
            for generator in results.into_iter().flatten() {
                let niche = self.niche(&generator);
                if archive.novelty(&niche) >= 1.0 {
                    archive.niches.push(niche);
                    found.push(generator);
                    barren_rounds = 0;
                    job.advance();
                }
            }
            if barren_rounds == PATIENCE {
                return Err(invalid!(
                    "the search found {} of {count} generators, then no more that are playable, \
                     new and no harder than {:.2}; ask for fewer, a smaller size or a higher cap{}",
                    found.len(),
                    self.max_difficulty,
                    obstacle.map_or(String::new(), |obstacle| format!(". {obstacle}"))
                ));
            }
        }
        naming::name_all(self.size, found.iter_mut(), HashSet::new());
        Ok(found)
    }

    /// One run of the genetic algorithm, which stops at the first generator that is good enough.
    fn evolve(&self, run: u64, archive: &Archive, job: &Job) -> Result<Option<Generator>> {
        let mut random = Random::new(branch(self.seed, run));
        let newcomer = |_| match self.paper {
            Some(paper) => (paper.random_genome)(&mut random),
            None => self.game.random_genome(&mut random),
        };
        let mut population = Vec::from_iter((0..POPULATION).map(newcomer).map(unnamed));
        for _ in 0..GENERATIONS {
            // Fresh levels each generation, so that a lucky three do not decide the run.
            let first_seed = random.bits();
            let mut fitnesses = Vec::new();
            for generator in &population {
                let mut fitness = self.fitness(generator, first_seed, archive, job)?;
                if fitness >= 1.0 {
                    fitness = self.confirmed_fitness(generator, job)?;
                }
                if fitness >= 1.0 {
                    return Ok(Some(generator.clone()));
                }
                fitnesses.push(fitness);
            }
            population = (0..POPULATION)
                .map(|_| self.offspring(&population, &fitnesses, &mut random))
                .collect();
        }
        Ok(None)
    }

    /// The paper's mean progress, less for a kind of level that the archive already has.
    fn fitness(
        &self,
        generator: &Generator,
        seed: u64,
        archive: &Archive,
        job: &Job,
    ) -> Result<f32> {
        let progress = (0..PLAY_THROUGHS as u64).map(|number| {
            let level = generator.level(Address::raw(self.size, seed.wrapping_add(number)));
            if level.is_trivial() { 0.0 } else { level.play_through(Effort::Quick, job).progress }
        });
        let progress = mean(progress).unwrap_or(0.0);
        job.check()?;
        Ok(progress * (0.5 + 0.5 * archive.novelty(&self.niche(generator))))
    }

    /// Three wins may be luck, so a winner must also hold up on the ten levels of its card.
    fn confirmed_fitness(&self, generator: &Generator, job: &Job) -> Result<f32> {
        const JUST_SHORT: f32 = 0.99;
        let rating = Rating::until_lost(generator, self.size, 1, job)?;
        let levels: Vec<_> = generator.raw_levels(self.size, RATED_LEVELS).collect();
        let plans: Vec<_> = levels.iter().map(|level| level.plan()).collect();
        let variety = mean(plans.windows(2).map(|pair| pair[0].difference(&pair[1])));
        let trivial = levels.iter().filter(|level| level.is_trivial()).count();

        let shortfalls = [
            RATED_LEVELS.saturating_sub(rating.finished() + 1) as f32 / RATED_LEVELS as f32,
            trivial.saturating_sub(1) as f32 / RATED_LEVELS as f32,
            (rating.difficulty().unwrap_or(1.0) - self.max_difficulty).max(0.0),
            (1.0 - variety.unwrap_or(0.0) / LEAST_VARIETY).max(0.0),
        ];
        let shortfall: f32 = shortfalls.iter().sum();
        Ok(if shortfall == 0.0 { 1.0 } else { JUST_SHORT - 0.1 * shortfall })
    }

    fn niche(&self, generator: &Generator) -> Vec<f32> {
        let metrics = generator.mean_metrics(self.size);
        self.game.niche_axes().iter().map(|axis| metrics.get(axis.metric) / axis.step).collect()
    }

    fn offspring(
        &self,
        population: &[Generator],
        fitnesses: &[f32],
        random: &mut Random,
    ) -> Generator {
        let mut select = || {
            let entrants = (0..TOURNAMENT).map(|_| random.below(population.len()));
            &population
                [entrants.max_by(|&a, &b| fitnesses[a].total_cmp(&fitnesses[b])).unwrap_or(0)]
        };
        let (first, second) = (select(), select());
        let mut child = first.clone();
        if random.chance(CROSSOVER_CHANCE) {
            child = unnamed(first.genome().crossed(second.genome(), random));
        }
        if random.chance(MUTATION_CHANCE) {
            child = unnamed(match self.paper {
                Some(paper) => (paper.mutated)(child.genome(), MUTATION_STRENGTH, random),
                None => child.genome().mutated(MUTATION_STRENGTH, random),
            });
        }
        child
    }
}

fn unnamed(genome: Arc<dyn Genome>) -> Generator {
    Generator::new(String::new(), Vec::new(), genome)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::toy_game::{Corridor, SIZE};

    fn search(max_difficulty: f32) -> DatabaseSearch<'static> {
        DatabaseSearch { game: &Corridor, size: SIZE, max_difficulty, seed: 5, paper: None }
    }

    #[test]
    fn results_are_playable_apart_and_never_trivial() {
        let search = search(1.0);
        let found = search.find(6, &Job::default()).unwrap();
        assert_eq!(found.len(), 6);
        for (index, generator) in found.iter().enumerate() {
            assert!(Rating::of(generator, SIZE, 0, 10, &Job::default()).unwrap().finished() >= 9);
            assert!(generator.raw_levels(SIZE, 10).filter(|level| level.is_trivial()).count() <= 1);
            let niches = found[..index].iter().map(|other| search.niche(other)).collect();
            assert_eq!(Archive { niches, spacing: 0.5 }.novelty(&search.niche(generator)), 1.0);
        }
    }

    #[test]
    fn an_impossible_search_ends_with_a_message() {
        let error = search(0.0).find(1, &Job::default()).unwrap_err().to_string();
        assert!(error.starts_with("the search found 0 of 1 generators"), "{error}");
    }
}
