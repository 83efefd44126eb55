//! Repair under the later rules, of which digging knows little. Small changes are tried on the
//! level, and the search says which helps most.

use super::digging::{Change, opened_up, with};
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::player::search::Search;
use crate::kit::job::Job;
use crate::methods::mending::needed;
use crate::model::level::{Effort, Outcome};
use crate::model::region::Region;

const ROUNDS: usize = 12;
const LAST_RESORTS: usize = 4;
/// With more than this out of reach, single changes would take too long.
const MOST_MISSING: usize = 6;
/// Changes that are tried in one round.
const TRIALS: usize = 90;

pub fn repaired(level: &Grid, free: &Region, job: &Job) -> Option<Grid> {
    let mut grid = with_headroom(opened_up(level, free), level, free);
    let mut has_tried_all = false;
    for round in 0..ROUNDS {
        let standing = Standing::of(&grid, job);
        if standing.is_won {
            let changed = grid.all().filter(|&cell| grid.cells[cell] != level.cells[cell]);
            let wins = |some: &[Change]| Standing::of(&with(level, some), job).is_won;
            let changes = needed(changed.map(|cell| (cell, grid.cells[cell])).collect(), wins);
            return Some(with(level, &changes));
        }
        let mut best = (standing.rank(), None);
        let has_given_up =
            standing.missing.is_empty() && std::mem::replace(&mut has_tried_all, true);
        let is_worth_trying = !has_given_up
            && standing.missing.len() <= MOST_MISSING
            && round + LAST_RESORTS < ROUNDS;
        for changes in trials(&grid, &standing, free).into_iter().filter(|_| is_worth_trying) {
            job.check().ok()?;
            let tried = with(&grid, &changes);
            let rank = Standing::of(&tried, job).rank();
            best = if rank < best.0 { (rank, Some(tried)) } else { best };
            if !best.0.0 {
                break;
            }
        }
        grid = match best.1 {
            Some(better) => better,
            None => last_resort(&grid, &standing, free)?,
        };
    }
    None
}

/// What was dug for a hero of one cell is made high enough for this one to jump in.
fn with_headroom(mut grid: Grid, level: &Grid, free: &Region) -> Grid {
    let rows = if grid.definition.gait.is_some() { grid.definition.headroom() + 1 } else { 0 };
    for cell in
        level.all().filter(|&cell| grid.cells[cell] != level.cells[cell]).collect::<Vec<_>>()
    {
        for above in (1..=rows).filter_map(|up| level.ahead(cell, (0, -up))) {
            if level.role(above).is_barrier() && free.contains(grid.place(above)) {
                grid.set(above, grid.definition.floor);
            }
        }
    }
    grid
}

/// Takes out what may be to blame, all at once. Whatever need not go is put back in the end.
fn last_resort(grid: &Grid, standing: &Standing, free: &Region) -> Option<Grid> {
    let pickups = standing.missing.iter().copied().filter(|&it| grid.role(it) == Role::Pickup);
    let uncovered =
        grid.with_role(Role::Target).skip(grid.with_role(Role::Pushable).count().max(1));
    let mut suspects = vec![Vec::from_iter(pickups), uncovered.collect()];
    suspects.extend([Role::Enemy, Role::Door].map(|role| grid.with_role(role).collect()));
    suspects.extend([grid.needed(), grid.with_role(Role::Deadly).collect()]);
    // A puzzle that cannot be solved loses a target and a pushable.
    let pair = [Role::Target, Role::Pushable].map(|role| grid.with_role(role).last());
    suspects.push(
        pair.into_iter().flatten().filter(|_| grid.with_role(Role::Target).count() > 1).collect(),
    );
    suspects.into_iter().find_map(|cells| {
        let cells =
            cells.into_iter().filter(|&it| free.contains(grid.place(it)) && !grid.is_fixed(it));
        let changes = Vec::from_iter(cells.map(|cell| (cell, grid.definition.floor)));
        (!changes.is_empty()).then(|| with(grid, &changes))
    })
}

/// How near a level is to being won.
struct Standing {
    is_won: bool,
    /// The cells of what a win needs and the hero cannot get to.
    missing: Vec<usize>,
    /// The cells that the hero gets to.
    reached: Vec<usize>,
    /// From those to the nearest that is missing.
    gap: i32,
}

impl Standing {
    fn of(grid: &Grid, job: &Job) -> Self {
        let search = Search::new(grid, Effort::Quick).hasty();
        let survey = search.survey();
        let is_needed = |cell: &usize| {
            Some(*cell) == grid.goal() || grid.definition.is_needed(grid.cells[*cell])
        };
        let missing = Vec::from_iter(
            survey.iter().flat_map(|it| it.out_of_reach.iter().copied()).filter(is_needed),
        );
        let is_won = missing.is_empty()
            && search.play(survey.as_ref(), job).played.outcome == Outcome::Finished;
        let reached = survey.map_or(Vec::new(), |survey| survey.reached);
        let gaps =
            missing.iter().flat_map(|&far| reached.iter().map(move |&near| grid.apart(near, far)));
        Self { is_won, gap: gaps.min().unwrap_or(0), missing, reached }
    }

    /// Less is better.
    fn rank(&self) -> (bool, usize, i32, std::cmp::Reverse<usize>) {
        let ground = if self.missing.is_empty() { 0 } else { self.reached.len() };
        (!self.is_won, self.missing.len(), self.gap, std::cmp::Reverse(ground))
    }
}

/// Those nearest to what is missing come first.
fn trials(grid: &Grid, standing: &Standing, free: &Region) -> Vec<Vec<Change>> {
    let definition = &grid.definition;
    let is_free = |cell: &usize| free.contains(grid.place(*cell)) && !grid.is_fixed(*cell);
    let is_in_the_way = |cell: &usize| {
        matches!(
            grid.role(*cell),
            Role::Solid | Role::Deadly | Role::Enemy | Role::Door | Role::OneWay
        )
    };
    let range = if definition.is_side_view() { 4 } else { 1 };
    let near = grid.flood(standing.reached.iter().copied(), |_| true);
    let mut cells =
        Vec::from_iter(grid.all().filter(|&it| near.distance[it] <= range).filter(is_free));
    let aims = if standing.missing.is_empty() {
        Vec::from_iter(grid.with_role(Role::Pushable))
    } else {
        standing.missing.clone()
    };
    cells.sort_by_cached_key(|&cell| aims.iter().map(|&it| grid.apart(cell, it)).min());

    let footing =
        definition.usual(Role::Platform).or(definition.wall).filter(|_| definition.is_side_view());
    let changes = cells.into_iter().filter_map(|cell| {
        let column = (0..definition.headroom()).filter_map(|up| grid.ahead(cell, (0, -up)));
        let cleared = column.filter(is_free).filter(is_in_the_way).map(|it| (it, definition.floor));
        match grid.role(cell) {
            Role::Open => Some(vec![(cell, footing?)]),
            _ => Some(Vec::from_iter(cleared)).filter(|it| !it.is_empty()),
        }
    });
    // A pushable that is stuck may be moved a step.
    let nudges = grid.with_role(Role::Pushable).filter(is_free).flat_map(|cell| {
        let floors = grid.beside(cell).filter(is_free).filter(|&it| grid.role(it) == Role::Open);
        floors.map(move |to| vec![(cell, definition.floor), (to, grid.cells[cell])])
    });
    changes.take(TRIALS).chain(nudges.take(TRIALS / 3)).collect()
}
