//! Making a way for the hero with the fewest changed tiles. What the rules allow is free, and
//! digging, a ladder or something to land on costs a change.

use crate::games::own::definition::Role;
use crate::games::own::grid::{Grid, STRAIGHT};
use crate::games::own::player;
use crate::games::own::rules::{Hero, Phase, World};
use crate::kit::job::Job;
use crate::methods::mending::{CHANGE, Move, cheapest_way, needed};
use crate::model::level::{Effort, Outcome};
use crate::model::region::Region;

/// Ways that are made, one after another.
const MOST_WAYS: usize = 64;
/// A door is part of the design, so a few walls go first.
const WALLS_TO_A_DOOR: u32 = 4;

/// A cell, and the tile that it gets.
pub type Change = (usize, u8);

/// Under the rules of release 1.0.
pub fn repaired(level: &Grid, free: &Region, job: &Job) -> Option<Grid> {
    let mut grid = level.clone();
    for _ in 0..MOST_WAYS {
        let played = player::gatherer::play(&grid, Effort::Quick, job);
        if played.outcome == Outcome::Finished {
            let changed = grid.all().filter(|&cell| grid.cells[cell] != level.cells[cell]);
            let wins = |some: &[Change]| {
                player::gatherer::play(&with(level, some), Effort::Quick, job).outcome
                    == Outcome::Finished
            };
            let changes = needed(changed.map(|cell| (cell, grid.cells[cell])).collect(), wins);
            return Some(with(level, &changes));
        }
        job.check().ok()?;

        let (first, mut stuck) = (World::new(&grid), World::new(&grid));
        played.inputs.iter().for_each(|&input| stuck.step(&grid, input, |_| {}));
        let helps = |cell: usize| {
            let (tile, definition) = (grid.cells[cell], &grid.definition);
            let is_new_key = (definition.keys & !stuck.hero.keys) >> tile & 1 == 1;
            let is_goal = Some(tile) == definition.goal && stuck.things.lacking == 0;
            is_goal || is_new_key || definition.is_needed(tile) && !stuck.is_used(cell)
        };
        // What can be reached from the start may still be out of reach after a fall.
        let ways = [Hero { keys: stuck.hero.keys, ..first.hero }, stuck.hero].into_iter();
        let way =
            ways.filter_map(|hero| way_to(&grid, hero, helps, free)).find(|it| !it.is_empty())?;
        grid = with(&grid, &way);
    }
    None
}

/// Makes a way, within `free`, to each thing and to all the floor outside it that had one `before`.
pub fn rejoin(grid: &mut Grid, before: &Grid, free: &Region) {
    let was_reached = reached(before);
    let is_wanted = |grid: &Grid, cell: usize| match grid.role(cell) {
        Role::Pickup | Role::Goal => free.contains(grid.place(cell)) || was_reached[cell],
        _ if grid.definition.is_side_view() => false,
        _ => !free.contains(grid.place(cell)) && was_reached[cell],
    };
    join(grid, is_wanted, free);
}

/// Makes a way to all that a win may need, for a hero of one cell who holds every key.
pub fn opened_up(level: &Grid, free: &Region) -> Grid {
    let mut grid = level.clone();
    let is_wanted = |grid: &Grid, cell: usize| {
        let tile = grid.cells[cell];
        matches!(grid.role(cell), Role::Goal | Role::Pushable | Role::Target)
            || grid.definition.is_needed(tile)
            || grid.definition.is_key(tile)
    };
    join(&mut grid, is_wanted, free);
    grid
}

fn join(grid: &mut Grid, is_wanted: impl Fn(&Grid, usize) -> bool, free: &Region) {
    for _ in 0..MOST_WAYS {
        let is_reached = reached(grid);
        let is_cut_off = |cell: usize| !is_reached[cell] && is_wanted(grid, cell);
        match way_to(grid, with_all_keys(grid), is_cut_off, free) {
            Some(way) if !way.is_empty() => *grid = with(grid, &way),
            _ => break,
        }
    }
}

pub fn with(grid: &Grid, changes: &[Change]) -> Grid {
    let mut grid = grid.clone();
    changes.iter().for_each(|&(cell, tile)| grid.cells[cell] = tile);
    grid
}

fn with_all_keys(grid: &Grid) -> Hero {
    Hero { keys: !0, ..World::new(grid).hero }
}

/// For each cell, whether someone with every key can touch it.
fn reached(grid: &Grid) -> Vec<bool> {
    let (mut touched, mut seen) = (vec![false; grid.cells.len()], vec![false; grid.poses()]);
    let mut waiting = vec![with_all_keys(grid)];
    touched[waiting[0].cell(grid)] = true;
    while let Some(hero) = waiting.pop() {
        for &input in hero.choices(grid) {
            let next = hero.after(grid, input, |cell| touched[cell] = true);
            if !next.is_lost && !std::mem::replace(&mut seen[next.pose(grid)], true) {
                waiting.push(next);
            }
        }
    }
    touched
}

fn way_to(
    grid: &Grid,
    from: Hero,
    is_wanted: impl Fn(usize) -> bool,
    free: &Region,
) -> Option<Vec<Change>> {
    let mut heroes = vec![from; grid.poses()];
    let is_goal = |pose: usize| is_wanted(pose % grid.cells.len());
    let moves = |pose: usize, moves: &mut Vec<Move<Option<Change>>>| {
        let hero = heroes[pose];
        let walks =
            hero.choices(grid).iter().map(|&input| (hero.after(grid, input, |_| {}), 1, None));
        let works = works(grid, hero).into_iter().filter_map(|(next, change @ (cell, _))| {
            let cost = CHANGE * if grid.role(cell) == Role::Door { WALLS_TO_A_DOOR } else { 1 };
            let is_free = free.contains(grid.place(cell)) && !grid.is_fixed(cell);
            is_free.then_some((next, cost, Some(change)))
        });
        for (next, cost, change) in walks.chain(works).filter(|(next, ..)| !next.is_lost) {
            heroes[next.pose(grid)] = Hero { keys: from.keys, ..next };
            moves.push((next.pose(grid), cost, change));
        }
    };
    let way = cheapest_way(grid.poses(), [from.pose(grid)], is_goal, moves)?;
    Some(way.into_iter().flatten().collect())
}

/// Where one change would take the hero.
fn works(grid: &Grid, hero: Hero) -> Vec<(Hero, Change)> {
    let definition = &grid.definition;
    let can_be_built_on = |cell: &usize| grid.role(*cell).is_terrain();
    if hero.phase != Phase::Resting {
        let footing = definition.usual(Role::Platform).or(definition.usual(Role::Solid));
        let below = grid.at(hero.x, hero.y + 1).filter(can_be_built_on);
        return Vec::from_iter(
            below.zip(footing).map(|it| (Hero { phase: Phase::Resting, ..hero }, it)),
        );
    }
    let dig = |(east, south): (i32, i32)| {
        let cell = grid.at(hero.x + east, hero.y + south)?;
        let next = Hero::at(grid, cell, hero.keys);
        match definition.usual(Role::Ladder).filter(|_| south < 0 && definition.is_side_view()) {
            Some(ladder) if can_be_built_on(&cell) => {
                Some((Hero { phase: Phase::Resting, ..next }, (cell, ladder)))
            }
            _ if grid.is_safe(cell, hero.keys) => None,
            _ if south < 0 && definition.is_side_view() => {
                Some((Hero { phase: Phase::Falling, ..next }, (cell, definition.floor)))
            }
            _ => Some((next, (cell, definition.floor))),
        }
    };
    STRAIGHT.into_iter().filter_map(dig).collect()
}
