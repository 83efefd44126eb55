//! Which strokes of a painting a generator's levels fail to follow.

use crate::kit::search::Partition;
use crate::model::plan::{LegendEntry, Patch, Plan};
use crate::model::wish::Region;

/// A stroke is honoured if levels have this share of it.
const HONOURED: f32 = 0.5;

/// Such as "the coin at the top left (5%)", the largest first. A stroke is the painted cells of one
/// legend entry that touch each other.
pub fn unhonoured(
    patches: &[Patch],
    plans: impl Iterator<Item = Plan>,
    legend: &[LegendEntry],
) -> Vec<String> {
    let plans = Vec::from_iter(plans.take_while(|_| !patches.is_empty()));
    let Some(&Plan { width, height, .. }) = plans.first() else { return Vec::new() };
    let mut strokes = strokes(patches, [width, height]);
    let area = |stroke: &[&Patch]| stroke.iter().map(|patch| patch.area()).sum::<usize>();
    strokes.sort_by_key(|stroke| std::cmp::Reverse(area(stroke)));
    let in_words = |stroke: Vec<&Patch>| {
        let found = plans.iter().flat_map(|plan| stroke.iter().map(|patch| patch.found_in(plan)));
        let share = found.sum::<usize>() as f32 / (plans.len() * area(&stroke)) as f32;
        let third = |ends: fn(&Patch) -> usize, length: usize| {
            3 * stroke.iter().map(|it| ends(it) * it.area()).sum::<usize>()
                / (2 * area(&stroke) * length)
        };
        let place = PLACES[third(|it| it.rows.start + it.rows.end, height)]
            [third(|it| it.columns.start + it.columns.end, width)];
        let name = &legend[stroke[0].entry].name;
        (share < HONOURED)
            .then(|| format!("the {name} {} ({:.0}%)", place.words().1, 100.0 * share))
    };
    strokes.into_iter().filter_map(in_words).collect()
}

const PLACES: [[Region; 3]; 3] = [
    [Region::TopLeft, Region::Top, Region::TopRight],
    [Region::Left, Region::Middle, Region::Right],
    [Region::BottomLeft, Region::Bottom, Region::BottomRight],
];

fn strokes(patches: &[Patch], [width, height]: [usize; 2]) -> Vec<Vec<&Patch>> {
    let mut owners = vec![None; width * height];
    for (number, patch) in patches.iter().enumerate() {
        patch
            .rows
            .clone()
            .for_each(|y| owners[y * width..][patch.columns.clone()].fill(Some(number)));
    }
    let mut joined = Partition::new(patches.len());
    for at in 0..owners.len() {
        let left = (at % width > 0).then(|| at - 1);
        for other in left.into_iter().chain(at.checked_sub(width)) {
            if let (Some(a), Some(b)) = (owners[at], owners[other])
                && patches[a].entry == patches[b].entry
            {
                joined.join(a, b);
            }
        }
    }
    let (numbers, count) = joined.numbered();
    let mut strokes = vec![Vec::new(); count];
    patches.iter().zip(numbers).for_each(|(patch, number)| strokes[number].push(patch));
    strokes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::game::Game;
    use crate::model::toy_game::{Corridor, SIZE, generator};

    #[test]
    fn only_the_stroke_that_is_missed_is_named_and_touching_patches_are_one_stroke() {
        let patches = [0..5, 30..34, 34..40].map(|columns| Patch { entry: 1, columns, rows: 0..1 });
        let walled_at_first = generator([100, 0, 0, 0]);
        let plans = walled_at_first.raw_levels(SIZE, 3).map(|level| level.plan());
        assert_eq!(unhonoured(&patches, plans, Corridor.legend()), ["the wall on the right (0%)"]);
    }
}
