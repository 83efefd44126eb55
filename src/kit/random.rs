//! The one source of randomness.
//!
//! Saved generators must make the same levels for good, so the stream is a named algorithm
//! (xoshiro256++), and seeding and every mapping to a range are spelled out here, where no
//! upgrade of `rand` can change them.

use std::ops::RangeInclusive;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

const GOLDEN_GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut state = [0; 32];
        for (index, word) in state.chunks_exact_mut(8).enumerate() {
            word.copy_from_slice(&branch(seed, index as u64).to_le_bytes());
        }
        Self(Xoshiro256PlusPlus::from_seed(state))
    }

    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number from 0 up to, but without, `count`, which must fit in 32 bits.
    pub fn below(&mut self, count: usize) -> usize {
        (((self.bits() >> 32) * count as u64) >> 32) as usize
    }

    /// A number from the range, or its start when it is empty.
    pub fn int(&mut self, range: RangeInclusive<i32>) -> i32 {
        let count = (range.end() - range.start() + 1).max(1);
        range.start() + self.below(count as usize) as i32
    }

    /// A number from 0 up to, but without, 1.
    pub fn unit(&mut self) -> f32 {
        (self.bits() >> 40) as f32 / (1 << 24) as f32
    }

    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.unit()
    }

    pub fn chance(&mut self, probability: f32) -> bool {
        self.unit() < probability
    }

    /// One of `items`, which must not be empty.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// An index chosen in proportion to its weight, or 0 when all weights are 0.
    pub fn weighted(&mut self, weights: &[u32]) -> usize {
        let mut ticket = self.below(weights.iter().sum::<u32>() as usize) as u32;
        for (index, &weight) in weights.iter().enumerate() {
            if ticket < weight {
                return index;
            }
            ticket -= weight;
        }
        0
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// The seed of an independent stream, so that parallel work does not depend on its order.
pub fn branch(seed: u64, label: u64) -> u64 {
    scramble(scramble(seed).wrapping_add(label.wrapping_add(1).wrapping_mul(GOLDEN_GAMMA)))
}

/// SplitMix64's finaliser.
fn scramble(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// A hash that is the same on every platform and in every release (FNV-1a).
pub fn fingerprint(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_inclusive_and_covered() {
        let mut random = Random::new(1);
        let mut seen: Vec<i32> = (0..200).map(|_| random.int(-2..=2)).collect();
        seen.sort_unstable();
        seen.dedup();
        assert_eq!(seen, [-2, -1, 0, 1, 2]);
    }

    #[test]
    fn a_weight_of_zero_is_never_chosen() {
        let mut random = Random::new(2);
        assert!((0..200).all(|_| random.weighted(&[3, 0, 1]) != 1));
    }

    #[test]
    fn branches_differ_by_seed_and_by_label() {
        assert_ne!(branch(0, 1), branch(1, 0));
        assert_ne!(branch(0, 0), branch(0, 1));
    }
}
