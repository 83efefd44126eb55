//! What stands in a level: its start, goal, enemies and items.

use super::level::Level;
use super::plan::{LegendEntry, ObjectKind, Plan};

/// The start, a goal, an enemy or an item, in a cell of the plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Object {
    /// What it is for.
    pub kind: ObjectKind,
    /// What the game calls it, such as `gold key`.
    pub name: String,
    /// Counted from 0, from the left.
    pub column: usize,
    /// Counted from 0, from the top.
    pub row: usize,
}

/// The objects of a level that has this plan, in reading order.
pub fn of(level: &dyn Level, plan: &Plan, legend: &[LegendEntry]) -> Vec<Object> {
    let mut objects = level.objects().unwrap_or_else(|| in_plan(plan, legend));
    objects.sort_by_key(|object| (object.row, object.column));
    objects
}

/// One for each cell, but a start or goal that covers several, such as a car, is one object.
fn in_plan(plan: &Plan, legend: &[LegendEntry]) -> Vec<Object> {
    let mut is_taken = vec![false; plan.cells.len()];
    let mut objects = Vec::new();
    for (mut place, &cell) in plan.cells.iter().enumerate() {
        let entry = &legend[usize::from(cell)];
        let Some(kind) = entry.object.filter(|_| !is_taken[place]) else { continue };
        if matches!(kind, ObjectKind::Start | ObjectKind::Goal) {
            place = take_patch(plan, place, &mut is_taken);
        }
        let (column, row) = (place % plan.width, place / plan.width);
        objects.push(Object { kind, name: entry.name.clone(), column, row });
    }
    objects
}

/// Takes the like cells that are joined to `first`, and gives the one nearest to their middle.
fn take_patch(plan: &Plan, first: usize, is_taken: &mut [bool]) -> usize {
    let index = |[column, row]: [usize; 2]| row * plan.width + column;
    let mut patch = vec![[first % plan.width, first / plan.width]];
    is_taken[first] = true;
    let mut done = 0;
    while let Some(&[x, y]) = patch.get(done) {
        done += 1;
        for near in [[x.wrapping_sub(1), y], [x + 1, y], [x, y.wrapping_sub(1)], [x, y + 1]] {
            let is_inside = near[0] < plan.width && near[1] < plan.height;
            if is_inside && plan.cells[index(near)] == plan.cells[first] && !is_taken[index(near)] {
                is_taken[index(near)] = true;
                patch.push(near);
            }
        }
    }
    let [x, y] = [0, 1].map(|axis| patch.iter().map(|at| at[axis]).sum::<usize>() / patch.len());
    patch.into_iter().min_by_key(|at| at[0].abs_diff(x) + at[1].abs_diff(y)).map_or(first, index)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_goal_is_one_object_but_neighbouring_coins_are_several() {
        let legend = [None, Some(ObjectKind::Goal), Some(ObjectKind::Item)]
            .map(|object| LegendEntry::new('.', "it", ("it", [0; 3])).with_object(object));
        let cells = [[1, 1, 1, 0, 1], [1, 1, 1, 2, 2], [1, 1, 1, 0, 0]].concat();
        let objects = in_plan(&Plan { width: 5, height: 3, cells }, &legend);
        let found: Vec<_> = objects.iter().map(|it| (it.kind.name(), it.column, it.row)).collect();
        assert_eq!(found, [("goal", 1, 1), ("goal", 4, 0), ("item", 3, 1), ("item", 4, 1)]);
    }
}
