//! Enemies that move. They go by whole cells, at half of the hero's speed or less.

use smallvec::SmallVec;

use super::things::Things;
use crate::games::own::definition::{Heading, Moves, Role};
use crate::games::own::grid::Grid;

/// A chaser hunts a hero who is within so many steps of its post, and otherwise goes back there.
pub const SIGHT: i32 = 5;
/// A patrol turns so many cells from its post, if nothing turns it sooner.
const BEAT: i32 = 4;

pub type Walkers = SmallVec<[Walker; 12]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Walker {
    /// Where the plan shows it.
    pub post: u16,
    /// The cell that it is leaving, and the one that it counts as being in.
    pub from: u16,
    pub cell: u16,
    pub heading: (i8, i8),
}

pub fn of(grid: &Grid) -> Walkers {
    let posts = grid.with_role(Role::Enemy);
    let walker = |post: usize| {
        let room = |(east, south): Heading| {
            let line = |sign: i32| {
                let next = |&cell: &usize| grid.ahead(cell, (sign * east, sign * south));
                let cells = std::iter::successors(Some(post), next).take(1 + BEAT as usize);
                cells.take_while(|&cell| is_ground(grid, cell)).count()
            };
            line(1) + line(-1)
        };
        let is_upright = !grid.definition.is_side_view() && room((0, 1)) > room((1, 0));
        let post = post as u16;
        Walker { post, from: post, cell: post, heading: if is_upright { (0, 1) } else { (1, 0) } }
    };
    posts.filter(|&post| grid.tile(post).traits.moves != Moves::Still).map(walker).collect()
}

/// Ticks from one of their steps to the next.
pub fn period(grid: &Grid) -> u32 {
    grid.definition.gait.as_ref().map_or(2, |gait| 3 * gait.strides as u32)
}

/// Moves each in turn, toward a hero who is in this cell.
pub fn advance(walkers: &mut Walkers, grid: &Grid, things: &Things, hero: usize) {
    for number in 0..walkers.len() {
        let walker = walkers[number];
        let (cell, post) = (usize::from(walker.cell), usize::from(walker.post));
        let step = |heading: Heading| {
            let is_taken = |next: usize| {
                things.has_crate(next) || walkers.iter().any(|it| usize::from(it.cell) == next)
            };
            let next = grid.ahead(cell, heading).filter(|_| heading != (0, 0))?;
            (is_ground(grid, next) && !is_taken(next)).then_some((next, heading))
        };
        let heading = (walker.heading.0.into(), walker.heading.1.into());
        let chosen = if grid.tile(post).traits.moves == Moves::Patrol {
            let onward = step(heading).filter(|&(next, _)| grid.apart(next, post) <= BEAT);
            let back = (-heading.0, -heading.1);
            onward.or(Some((cell, back)))
        } else {
            let aim = if grid.apart(hero, post) <= SIGHT { hero } else { post };
            let ((x, y), (aim_x, aim_y)) = (grid.place(cell), grid.place(aim));
            let down = if grid.definition.is_side_view() { 0 } else { aim_y - y };
            let mut ways = [((aim_x - x).signum(), 0), (0, down.signum())];
            ways.rotate_left(usize::from(down.abs() > (aim_x - x).abs()));
            ways.into_iter().find_map(step)
        };
        let (next, (east, south)) = chosen.unwrap_or((cell, heading));
        let heading = (east as i8, south as i8);
        walkers[number] = Walker { from: walker.cell, cell: next as u16, heading, ..walker };
    }
}

/// They keep out of doorways, and in a side view they keep to their ledge.
fn is_ground(grid: &Grid, cell: usize) -> bool {
    let is_floor = match grid.role(cell) {
        Role::Enemy => grid.tile(cell).traits.moves != Moves::Still,
        role => matches!(role, Role::Open | Role::Pickup | Role::Target | Role::Pushable),
    };
    let below = grid.ahead(cell, (0, 1)).map(|below| grid.role(below));
    is_floor
        && (!grid.definition.is_side_view() || matches!(below, Some(Role::Solid | Role::Platform)))
}
