//! How like the examples some levels are, and how much of them they copy.

use super::sheet::Sheet;
use super::style::Style;
use crate::model::plan::Plan;

/// Each from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Likeness {
    /// The share of their 2x2 patterns that an example has too, less those of one tile.
    pub patterns: f32,
    /// How near each ingredient comes to its rate, on average.
    pub ingredients: f32,
    /// The share of their large windows that are copies.
    pub copied: f32,
}

impl Likeness {
    pub fn of(style: &Style, plans: &[Plan]) -> Self {
        let (blank, outside) = (style.alphabet.blank, style.alphabet.letters.len() as u8);
        // A plan does not tell the floor from what is outside.
        let as_floor = |tile: u8| if tile == outside { blank } else { tile };
        let known =
            rustc_hash::FxHashSet::from_iter(style.patterns.iter().map(|it| it.map(as_floor)));
        let (mut patterns, mut copies, mut cells) = ([0; 2], [0; 2], 0);
        let mut counts = vec![0; style.ingredients.len()];
        for plan in plans {
            let sheet = Sheet { height: plan.width, cells: plan.cells.clone() }.transposed();
            for pattern in style.patterns_in(&sheet).filter(|it| *it != [it[0]; 4]) {
                patterns = [patterns[0] + usize::from(known.contains(&pattern)), patterns[1] + 1];
            }
            let found = style.copies.found_in(&sheet);
            (copies, cells) =
                ([copies[0] + found[0], copies[1] + found[1]], cells + plan.cells.len());
            let ingredients = plan.cells.iter().filter_map(|&it| style.ingredient_of[it as usize]);
            ingredients.for_each(|ingredient| counts[usize::from(ingredient)] += 1);
            if let Some(pits) = counts.last_mut().filter(|_| style.is_a_run) {
                *pits += sheet.cells.chunks(sheet.height).filter(|it| style.is_a_pit(it)).count();
            }
        }
        let floor = style.ingredient_of[blank as usize].map(usize::from);
        let pairs = style.ingredients.iter().zip(counts).enumerate();
        let pairs = pairs.filter(|(place, _)| Some(*place) != floor).map(|(_, (theirs, ours))| {
            [theirs.count as f32 * cells as f32 / style.cells as f32, ours as f32]
        });
        let share = |[part, whole]: [usize; 2]| part as f32 / whole.max(1) as f32;
        Self { patterns: share(patterns), ingredients: nearness(pairs), copied: share(copies) }
    }

    /// The one figure that is shown.
    pub fn overall(self) -> f32 {
        self.patterns * self.ingredients
    }
}

/// From 0 to 1, for pairs of amounts. A rare ingredient counts as much as a common one, and one
/// that both lack does not count.
pub fn nearness(pairs: impl Iterator<Item = [f32; 2]>) -> f32 {
    let ratios = pairs.filter(|[a, b]| a + b > 0.0).map(|[a, b]| a.min(b) / a.max(b));
    let (sum, count) = ratios.fold((0.0, 0), |(sum, count), ratio| (sum + ratio, count + 1));
    if count == 0 { 1.0 } else { sum / count as f32 }
}
