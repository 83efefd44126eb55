//! How a generator's cloud differs from the usual one, which is what the eye knows it by.

use super::portrait::Portrait;

/// It is kept as two halves, made from different levels. Each has its own noise, which cancels in
/// a product of the two, so a few levels give a fair figure.
#[derive(Clone, Debug)]
pub struct Look {
    halves: [Vec<f32>; 2],
    /// How far it is from the usual cloud.
    pub strength: f32,
}

impl Look {
    pub fn of(portrait: &Portrait, usual: &[f32]) -> Self {
        let halves =
            portrait.half_clouds().map(|half| Vec::from_iter(half.zip(usual).map(|(a, b)| a - b)));
        // A look that is lost in its noise must not make every likeness huge.
        let least = 0.05 * dot(&halves[0], &halves[0]) + 1.0;
        Self { strength: dot(&halves[0], &halves[1]).max(least).sqrt(), halves }
    }

    /// 1 for the same look and about 0 for an unrelated one. From 0.8 up, two cards look alike.
    pub fn likeness(&self, other: &Self) -> f32 {
        let [(a, b), (c, d)] = [0, 1].map(|half| (&self.halves[half], &other.halves[1 - half]));
        ((dot(a, b) + dot(c, d)) / (2.0 * self.strength * other.strength)).min(1.0)
    }
}

/// Summed in lanes, which the compiler can then work on side by side.
fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    let mut lanes = [0.0; 16];
    for (a, b) in a.iter().zip(b) {
        (0..16).for_each(|lane| lanes[lane] += a[lane] * b[lane]);
    }
    lanes.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
}
