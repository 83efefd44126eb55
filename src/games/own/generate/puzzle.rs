//! A pushing puzzle, worked backward from the state in which it is solved.
//!
//! The hero pulls where a player would push. States are found in the order of their distance from
//! a solved one, so the last are those whose shortest solution is longest.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::furnishing::{Furnisher, amount};
use super::missions::plots::{around, middle, moved_into};
use crate::games::own::definition::reading::MOST_PUSHABLES;
use crate::games::own::definition::{Definition, Role};
use crate::games::own::genome::blueprint::{Blueprint, Placing, Puzzle};
use crate::games::own::grid::{Grid, STRAIGHT};
use crate::kit::random::Random;
use crate::kit::rect::Rect;
use crate::model::plan::Size;

const TRIES: i32 = 12;
/// A place on the floor is a byte.
const MOST_FLOOR: usize = 250;
const WALL: u8 = u8::MAX;
/// Of one distance. Past this some are dropped, and a distance is then only an upper bound.
const MOST_STATES: usize = 2500;

/// The places of the pushables in order, and last that of the hero.
type State = [u8; MOST_PUSHABLES + 1];

pub fn grid(blueprint: &Blueprint, genes: Puzzle, size: Size, seed: u64) -> Grid {
    let (definition, random) = (&blueprint.definition, &mut Random::new(seed));
    let rock = super::rock(definition, size);
    worked_back(rock.clone(), genes, blueprint.genes.placing, random, |turn, random| {
        let mut grid = rock.clone();
        let floor = Floor::dig(&mut grid, blueprint, genes, turn, random);
        (grid, floor)
    })
}

/// A puzzle in one of the terrains that `next` gives, each of which has one floor.
pub fn on_terrain(
    definition: &Arc<Definition>,
    size: Size,
    random: &mut Random,
    next: impl Fn(&mut Random) -> Grid,
) -> Grid {
    let [goal_x, goal_y, crates, depth] = [(); 4].map(|()| random.int(0..=100));
    let genes = Puzzle { crates, depth, spread: 3, pillars: 0 };
    let placing = Placing { goal_x, goal_y, start_x: 0, start_y: 0, enemies: 50, loot: 50 };
    let rock = super::rock(definition, size);
    worked_back(rock.clone(), genes, placing, random, |_, random| {
        let mut grid = next(random);
        let floor = Floor::of(&mut grid, &rock);
        (grid, floor)
    })
}

/// `next_floor` is told the number of pushables, and how many floors have been tried.
fn worked_back(
    rock: Grid,
    genes: Puzzle,
    placing: Placing,
    random: &mut Random,
    next_floor: impl Fn((usize, i32), &mut Random) -> (Grid, Floor),
) -> Grid {
    let definition = &rock.definition.clone();
    let mut tiles = |role, least: usize| {
        let mut tiles = Vec::new();
        for number in definition.with_role(role) {
            tiles.extend(vec![
                number;
                amount(definition.tile(number), [2, 3], genes.crates, random)
            ]);
        }
        let has_room = |tiles: &[u8], it: u8| {
            tiles.iter().filter(|&&each| each == it).count() < definition.tile(it).most()
        };
        while let Some(more) =
            definition.with_role(role).find(|&it| tiles.len() < least && has_room(&tiles, it))
        {
            tiles.push(more);
        }
        tiles.truncate(MOST_PUSHABLES);
        tiles
    };
    let mut targets = tiles(Role::Target, 1);
    let mut crates = tiles(Role::Pushable, targets.len());
    let fewest: usize =
        definition.with_role(Role::Pushable).map(|it| definition.tile(it).fewest()).sum();
    crates.truncate(targets.len().max(fewest));
    targets.truncate(crates.len());

    let least = definition.min_route.max(4) as usize;
    let wanted = least + (least * 3 / 2 + 6) * genes.depth as usize / 100;
    let wanted = wanted.min(definition.later.max_route.map_or(usize::MAX, |most| most as usize));
    let mut best: Option<(usize, Grid)> = None;
    for tries in 0..TRIES {
        let (mut grid, floor) = next_floor((crates.len(), tries), random);
        let Some(covered) =
            floor.choose_targets(&grid, targets.len(), genes.spread + tries / 2, placing, random)
        else {
            continue;
        };
        let Some((steps, state)) = floor.work_back(&covered, crates.len(), wanted, random) else {
            continue;
        };
        let places = covered.iter().zip(&targets).chain(state.iter().zip(&crates));
        for (&place, &tile) in places.chain([(&state[MOST_PUSHABLES], &definition.start)]) {
            grid.cells[floor.cells[usize::from(place)]] = tile;
        }
        best = best.filter(|(most, _)| *most >= steps).or(Some((steps, grid)));
        if steps >= least {
            break;
        }
    }
    best.map_or_else(|| super::bare_level(rock), |(_, grid)| furnished(grid, placing, random))
}

/// A goal, pickups and enemies, where a puzzle has them.
fn furnished(mut grid: Grid, placing: Placing, random: &mut Random) -> Grid {
    let mut spots = Vec::from_iter(grid.with_role(Role::Open));
    if let Some((goal, cell)) = grid.definition.goal.zip(spots.pop()) {
        grid.cells[cell] = goal;
    }
    let mut furnisher = Furnisher::new(grid, spots, &[], random);
    furnisher.lay_pickups(placing.loot);
    furnisher.post_enemies(placing.enemies);
    furnisher.grid
}

fn open(grid: &Grid) -> Vec<usize> {
    let bounds = super::diggable(grid);
    grid.with_role(Role::Open).filter(|&it| bounds.contains(grid.place(it))).collect()
}

struct Floor {
    cells: Vec<usize>,
    /// For each place, the next in each of [`STRAIGHT`], of which two in a row are opposed.
    next: Vec<[u8; 4]>,
}

impl Floor {
    fn dig(
        grid: &mut Grid,
        blueprint: &Blueprint,
        genes: Puzzle,
        (crates, tries): (usize, i32),
        random: &mut Random,
    ) -> Self {
        let (bounds, tile, rock) = (super::diggable(grid), grid.definition.floor, grid.clone());
        let dig = |grid: &mut Grid, area: Rect| {
            let cells = Vec::from_iter(area.squares().filter_map(|(x, y)| grid.at(x, y)));
            cells.into_iter().for_each(|cell| grid.cells[cell] = tile);
        };
        let mut yards: Vec<Rect> = Vec::new();
        for room in &blueprint.genes.rooms {
            let mut stray = || {
                if random.chance(0.1 + 0.04 * tries as f32) { *random.pick(&[-1, 1]) } else { 0 }
            };
            let place = (
                bounds.left + room.x * bounds.width() / 101,
                bounds.top + room.y * bounds.height() / 101,
            );
            let yard = around(
                (place.0 + stray(), place.1 + stray()),
                [room.width + tries / 6, room.height + tries / 9],
            );
            let yard = moved_into(yard, bounds);
            dig(grid, yard);
            let apart = |other: &&Rect| {
                middle(**other).0.abs_diff(middle(yard).0)
                    + middle(**other).1.abs_diff(middle(yard).1)
            };
            if let Some(&nearest) = yards.iter().min_by_key(apart) {
                let (from, to) = (middle(yard), middle(nearest));
                let bend = Rect::new(to.0, from.1, 1, 1);
                [from, to]
                    .into_iter()
                    .for_each(|(x, y)| dig(grid, bend.union(Rect::new(x, y, 1, 1))));
            }
            yards.push(yard);
        }
        // A wide floor makes a dull puzzle, and a slow one.
        let most = (12 + 7 * crates + tries as usize).min(MOST_FLOOR);
        let mut cells = open(grid);
        let mut order = Random::new(blueprint.genes.rooms[0].salt.into());
        let ranks = Vec::from_iter(grid.all().map(|_| order.below(100)));
        cells.sort_by_cached_key(|&cell| ranks[cell] + random.below(12 + 8 * tries as usize));
        let (mut pillars, mut count) = (genes.pillars, cells.len());
        for cell in cells {
            let sides = grid.beside(cell).filter(|&it| grid.role(it) == Role::Open).count();
            if count > most && sides > 2 || pillars > 0 && sides == 4 {
                grid.cells[cell] = rock.cells[cell];
                let first = grid.beside(cell).find(|&it| grid.role(it) == Role::Open);
                if grid.flood(first, |it| grid.role(it) == Role::Open).order.len() + 1 >= count {
                    (pillars, count) = (pillars - 1, count - 1);
                } else {
                    grid.cells[cell] = tile;
                }
            }
        }
        Self::of(grid, &rock)
    }

    /// The floor that is joined to the first open cell. Any other is turned to rock.
    fn of(grid: &mut Grid, rock: &Grid) -> Self {
        let reached = grid.flood(open(grid).first().copied(), |it| {
            grid.role(it) == Role::Open && !grid.is_fixed(it)
        });
        let mut cells = reached.order;
        cells.truncate(MOST_FLOOR);
        open(grid)
            .into_iter()
            .filter(|it| !cells.contains(it))
            .for_each(|it| grid.cells[it] = rock.cells[it]);
        let place_of = |cell: Option<usize>| {
            cells.iter().position(|&it| Some(it) == cell).map_or(WALL, |it| it as u8)
        };
        let next =
            cells.iter().map(|&cell| STRAIGHT.map(|it| place_of(grid.ahead(cell, it)))).collect();
        Self { cells, next }
    }

    fn step(&self, place: u8, way: usize) -> u8 {
        self.next.get(usize::from(place)).map_or(WALL, |next| next[way])
    }

    /// Among the places from which something can be pulled.
    fn choose_targets(
        &self,
        grid: &Grid,
        count: usize,
        spread: i32,
        placing: Placing,
        random: &mut Random,
    ) -> Option<Vec<u8>> {
        let (x, y) = (placing.goal_x * grid.width / 101, placing.goal_y * grid.height / 101);
        let can_be_left =
            |&place: &u8| (0..4).any(|way| self.step(self.step(place, way), way) != WALL);
        let mut places = Vec::from_iter((0..self.cells.len() as u8).filter(can_be_left));
        places.sort_by_cached_key(|&place| {
            let (column, row) = grid.place(self.cells[usize::from(place)]);
            2 * ((column - x).abs() + (row - y).abs()) + random.int(0..=1 + 3 * spread)
        });
        (self.cells.len() > 2 * count && count > 0)
            .then(|| places.get(..count).map(<[u8]>::to_vec))?
    }

    /// A state up to `wanted` steps from a solved one, with nothing on a target, and its steps.
    fn work_back(
        &self,
        targets: &[u8],
        crates: usize,
        wanted: usize,
        random: &mut Random,
    ) -> Option<(usize, State)> {
        let mut free =
            Vec::from_iter((0..self.cells.len() as u8).filter(|it| !targets.contains(it)));
        random.shuffle(&mut free);
        let mut solved = [WALL; MOST_PUSHABLES + 1];
        let spare = free.split_off(free.len().checked_sub(crates - targets.len())?);
        solved[..crates].copy_from_slice(&[targets, &spare].concat());
        solved[..crates].sort_unstable();
        let with_hero = |mut state: State, hero: u8| {
            state[MOST_PUSHABLES] = hero;
            state
        };
        let mut layer = Vec::from_iter(free.iter().map(|&hero| with_hero(solved, hero)));
        let mut seen = FxHashSet::from_iter(layer.iter().map(|&state| u128::from_le_bytes(state)));
        let displaced =
            |state: &State| state[..crates].iter().filter(|it| !targets.contains(it)).count();
        let mut best = None;
        for steps in 1..=wanted {
            let mut later = Vec::new();
            for state in &layer {
                let hero = state[MOST_PUSHABLES];
                for way in 0..4 {
                    let (to, behind) = (self.step(hero, way), self.step(hero, way ^ 1));
                    if to == WALL || state[..crates].contains(&to) {
                        continue;
                    }
                    let walked = with_hero(*state, to);
                    let pulled = state[..crates].iter().position(|&it| it == behind).map(|at| {
                        let mut pulled = walked;
                        pulled[at] = hero;
                        pulled[..crates].sort_unstable();
                        pulled
                    });
                    let found = [Some(walked), pulled].into_iter().flatten();
                    later.extend(found.filter(|&it| seen.insert(u128::from_le_bytes(it))));
                }
            }
            if later.len() > MOST_STATES {
                later.sort_by_key(|state| std::cmp::Reverse(displaced(state)));
                later.truncate(MOST_STATES);
            }
            let can_start =
                |it: &&State| displaced(it) == crates && !targets.contains(&it[MOST_PUSHABLES]);
            let starts = Vec::from_iter(later.iter().filter(can_start));
            if !starts.is_empty() {
                best = Some((steps, **random.pick(&starts)));
            }
            if later.is_empty() {
                break;
            }
            layer = later;
        }
        best
    }
}
