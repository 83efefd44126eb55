//! How many children of each kind a litter has.

use crate::model::run::{BirthKind, LITTER};

/// The kind wanted on each card. `strength` runs from 0, all refined, to 1, nearly all exploring.
pub fn of(strength: f32, parents: usize) -> [BirthKind; LITTER] {
    let along = |[least, usual, most]: [f32; 3]| {
        let count = match strength / 0.3 {
            share @ ..1.0 => least + (usual - least) * share,
            _ => usual + (most - usual) * (strength - 0.3) / 0.7,
        };
        count.round() as usize
    };
    let (refined, new_blood) = (along([12.0, 4.0, 1.0]), along([0.0, 3.0, 6.0]));
    let others = LITTER.saturating_sub(refined + new_blood);
    let mixed = if parents > 1 { others / 2 } else { 0 };
    std::array::from_fn(|card| match card {
        _ if card < refined => BirthKind::Refined,
        _ if card < refined + mixed => BirthKind::Mixed,
        _ if card < refined + others => BirthKind::Bold,
        _ => BirthKind::NewBlood,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slider_trades_refined_children_for_new_blood() {
        let count = |strength, kind| of(strength, 2).iter().filter(|&&it| it == kind).count();
        assert_eq!([0.0, 0.3, 1.0].map(|it| count(it, BirthKind::Refined)), [12, 4, 1]);
        assert_eq!([0.0, 0.3, 1.0].map(|it| count(it, BirthKind::NewBlood)), [0, 3, 6]);
        assert!(!of(0.3, 1).contains(&BirthKind::Mixed));
    }
}
