//! Making one child by the paper's crossover and mutation.

use std::sync::Arc;

use crate::kit::random::{Random, branch};
use crate::model::generator::Generator;
use crate::model::genes;
use crate::model::genome::Genome;
use crate::model::run::Pick;

/// The nameless child of this number. There must be at least one parent.
pub fn child(parents: &[Pick], number: usize, strength: f32, seed: u64) -> Generator {
    let mut random = Random::new(branch(seed, number as u64));
    // Taking first parents in turn gives every pick its share of the litter.
    let count = parents.len();
    let first = &parents[number % count];
    if count == 1 {
        // With no crossover to tell them apart, children mutate two to four times.
        let once = first.generator.genome().mutated(strength, &mut random);
        let genome = (0..=number % 3).fold(once, |genome, _| genome.mutated(strength, &mut random));
        return born(genome, &[first]);
    }
    let second = &parents[(number + 1 + random.below(count - 1)) % count];
    let crossed = first.generator.genome().crossed(second.generator.genome(), &mut random);
    born(crossed.mutated(strength, &mut random), &[first, second])
}

/// Locks are honoured last, so that they draw nothing from the random stream.
pub fn born(genome: Arc<dyn Genome>, parents: &[&Pick]) -> Generator {
    let locked = parents.iter().map(|pick| (pick.generator.genome(), &pick.generator.locks));
    let (genome, locks) = genes::inherit(genome, &Vec::from_iter(locked));
    let mut indexes: Vec<usize> = parents.iter().map(|pick| pick.index).collect();
    indexes.sort_unstable();
    let mut child = Generator::new(String::new(), indexes, genome);
    child.locks = locks;
    child
}
