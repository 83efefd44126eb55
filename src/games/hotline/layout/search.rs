//! The paper's genetic algorithm.

use super::{Layout, MOST_ROOMS, RoomGene};
use crate::kit::bit_grid::members;
use crate::random::Random;

const POPULATION: usize = 20;

type Chromosome = [RoomGene; MOST_ROOMS];

pub struct Search<Draw, Score> {
    /// Genes in a chromosome, from 1 to [`MOST_ROOMS`].
    pub length: usize,
    pub generations: usize,
    /// A random gene for this place in the chromosome.
    pub draw: Draw,
    pub score: Score,
}

impl<Draw: Fn(usize, &mut Random) -> RoomGene, Score: Fn(&Layout) -> f64> Search<Draw, Score> {
    /// The fittest two survive each generation, and their mutated children replace the rest.
    pub fn run(&self, random: &mut Random) -> Layout {
        let mut layout = Layout::new(&[]);
        let mut fittest = [(f64::NEG_INFINITY, Chromosome::default()); 2];
        let mut enter = |chromosome: Chromosome, fittest: &mut [(f64, Chromosome); 2]| {
            layout.rebuild(&chromosome[..self.length]);
            let score = (self.score)(&layout);
            // A tie goes to the newcomer, so that the search drifts across level ground.
            if score >= fittest[0].0 {
                *fittest = [(score, chromosome), fittest[0]];
            } else if score >= fittest[1].0 {
                fittest[1] = (score, chromosome);
            }
        };

        for _ in 0..POPULATION {
            enter(self.random_chromosome(random), &mut fittest);
        }
        for _ in 0..self.generations {
            let [(_, mother), (_, father)] = fittest;
            for _ in 2..POPULATION {
                enter(self.child(&mother, &father, random), &mut fittest);
            }
        }
        Layout::new(&fittest[0].1[..self.length])
    }

    fn random_chromosome(&self, random: &mut Random) -> Chromosome {
        let mut chromosome = Chromosome::default();
        for (place, gene) in chromosome[..self.length].iter_mut().enumerate() {
            *gene = (self.draw)(place, random);
        }
        chromosome
    }

    /// Uniform crossover, and then one gene drawn afresh.
    fn child(&self, mother: &Chromosome, father: &Chromosome, random: &mut Random) -> Chromosome {
        let mut child = *mother;
        for place in members(random.bits() & ((1 << self.length) - 1)) {
            child[place] = father[place];
        }
        let place = random.below(self.length);
        child[place] = (self.draw)(place, random);
        child
    }
}
