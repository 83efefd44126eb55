//! Marks on a cloud for what is too small to show in a mean colour: start, goal and enemies.

use crate::model::plan::{Colour, LegendEntry, ObjectKind, Plan};

const KINDS: [ObjectKind; 3] = [ObjectKind::Enemy, ObjectKind::Start, ObjectKind::Goal];
/// What is in one cell of this share of the levels shows without help.
const VISIBLE: f32 = 0.4;
/// Dots whose brightest channel is below this would only look like holes.
const BRIGHT: u8 = 128;
const MOST_DOTS: usize = 400;

/// The start or the goal where it most often is, or one of as many dots as a level has enemies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    pub kind: ObjectKind,
    pub colour: Colour,
    /// Across and down, in cells.
    pub at: [f32; 2],
}

/// How often each cell has held each kind of object.
pub struct Sightings {
    /// For each legend entry, its place in [`KINDS`].
    kinds: [Option<u8>; 256],
    colours: [Colour; 3],
    counts: Vec<[u16; 3]>,
}

impl Sightings {
    pub fn new(legend: &[LegendEntry]) -> Self {
        let (mut kinds, mut colours) = ([None; 256], [[0; 3]; 3]);
        for (kind, entry) in kinds.iter_mut().zip(legend) {
            let place = KINDS.iter().position(|&kind| entry.object == Some(kind));
            place.into_iter().for_each(|place| colours[place] = entry.colour);
            *kind = place.map(|place| place as u8);
        }
        Self { kinds, colours, counts: Vec::new() }
    }

    /// Counts by squares of this side.
    pub fn add(&mut self, plan: &Plan, side: usize) {
        let across = plan.width.div_ceil(side);
        self.counts.resize(across * plan.height.div_ceil(side), [0; 3]);
        for (at, &cell) in plan.cells.iter().enumerate() {
            if let Some(kind) = self.kinds[usize::from(cell)] {
                let square = at / plan.width / side * across + at % plan.width / side;
                self.counts[square][usize::from(kind)] += 1;
            }
        }
    }

    pub fn marks(&self, width: usize, plans: usize) -> Vec<Mark> {
        let mut marks = Vec::new();
        for (place, kind) in KINDS.into_iter().enumerate() {
            let seen = self.counts.iter().enumerate().filter(|(_, counts)| counts[place] > 0);
            let mut seen =
                Vec::from_iter(seen.map(|(at, counts)| ([at % width, at / width], counts[place])));
            let each_level = seen.iter().map(|it| f32::from(it.1)).sum::<f32>() / plans as f32;
            let cells = if kind == ObjectKind::Enemy {
                let is_dark = self.colours[place].iter().all(|&channel| channel < BRIGHT);
                dots(
                    &mut seen,
                    if is_dark { 0 } else { (each_level.round() as usize).min(MOST_DOTS) },
                )
            } else {
                let is_faint = each_level < 4.0
                    && seen.iter().all(|it| f32::from(it.1) < VISIBLE * plans as f32);
                Vec::from_iter(is_faint.then(|| densest(&seen)).flatten())
            };
            let mark = |cell: [usize; 2]| Mark {
                kind,
                colour: self.colours[place],
                at: cell.map(|it| it as f32 + 0.5),
            };
            marks.extend(cells.into_iter().map(mark));
        }
        marks
    }
}

/// Cells that share the sightings out evenly, by halving them across their longer side.
fn dots(seen: &mut [([usize; 2], u16)], count: usize) -> Vec<[usize; 2]> {
    if count == 0 || seen.is_empty() {
        return Vec::new();
    }
    let extent = |axis: usize| {
        let places = || seen.iter().map(|it| it.0[axis]);
        places().max().unwrap_or(0) - places().min().unwrap_or(0)
    };
    let axis = usize::from(extent(1) > extent(0));
    seen.sort_by_key(|it| it.0[axis]);
    let whole: usize = seen.iter().map(|it| usize::from(it.1)).sum();
    let (first, mut passed) = (count / 2, 0);
    let wanted = if count == 1 { whole / 2 } else { whole * first / count };
    let cut = seen.iter().take_while(|it| {
        passed += usize::from(it.1);
        passed <= wanted
    });
    let cut = cut.count();
    if count == 1 {
        return vec![seen[cut].0];
    }
    let (before, after) = seen.split_at_mut(cut);
    [dots(before, first), dots(after, count - first)].concat()
}

fn densest(seen: &[([usize; 2], u16)]) -> Option<[usize; 2]> {
    let crowd = |&[x, y]: &[usize; 2]| -> usize {
        let nearness = |[a, b]: [usize; 2]| 8_usize.saturating_sub(a.abs_diff(x) + b.abs_diff(y));
        seen.iter().map(|&(cell, count)| usize::from(count) * nearness(cell)).sum()
    };
    seen.iter().map(|it| it.0).max_by_key(crowd)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn there_is_a_dot_for_each_enemy_where_they_gather_and_a_mark_for_a_wandering_start() {
        let objects = [None, Some(ObjectKind::Enemy), Some(ObjectKind::Start)];
        let legend =
            objects.map(|object| LegendEntry::new('.', "", ("", [255; 3])).with_object(object));
        let mut sightings = Sightings::new(&legend);
        for level in 0..20 {
            let mut cells = vec![0; 400];
            (0..4).for_each(|enemy| cells[20 * level + 12 + 2 * enemy] = 1);
            cells[level % 5] = 2;
            sightings.add(&Plan { width: 20, height: 20, cells }, 1);
        }
        let marks = sightings.marks(20, 20);
        let (start, enemies) = marks.split_last().unwrap();
        assert_eq!((start.kind, start.at), (ObjectKind::Start, [2.5, 0.5]));
        assert!(enemies.len() == 4 && enemies.iter().all(|dot| dot.at[0] > 12.0));
    }
}
