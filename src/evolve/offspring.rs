//! Making one child, by crossover and mutation.

use super::history::Pick;
use crate::generator::Generator;
use crate::random::{Random, branch};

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
        return Generator::new(String::new(), vec![first.index], genome);
    }
    let second = &parents[(number + 1 + random.below(count - 1)) % count];
    let crossed = first.generator.genome().crossed(second.generator.genome(), &mut random);
    let parents = vec![first.index.min(second.index), first.index.max(second.index)];
    Generator::new(String::new(), parents, crossed.mutated(strength, &mut random))
}
