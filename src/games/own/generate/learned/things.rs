//! Setting things in learned terrain: where such things stand in the examples, and about as many.

use super::terrain::{Survey, Terrain};
use crate::games::own::art::dressed;
use crate::games::own::definition::Role;
use crate::games::own::demands::layout::steps_from_start;
use crate::games::own::demands::rooms::Found;
use crate::games::own::ends::{self, Reach};
use crate::games::own::generate::furnishing::Furnisher;
use crate::games::own::generate::without_dangers_near_the_start;
use crate::games::own::grid::Grid;
use crate::games::own::player::search::moves::is_a_danger;
use crate::kit::random::Random;
use crate::methods::examples::habits::{AROUND, as_terrain};
use crate::methods::examples::{Genes, Kind, Style};

/// A thing that came along with a strip stays if its place differs no more from its habit.
const MOST_MISFIT: u32 = 2;
/// Any other is left out if its place differs by more, unless the definition demands it.
const WORST_FIT: u32 = 8;
const USUAL_SAFE_START: i32 = 4;
/// Places that are tried for a lock, which must shut something off.
const LOCK_TRIES: usize = 40;
const LONGEST_WALL: usize = 9;

struct Setter<'a> {
    grid: Grid,
    style: &'a Style,
    genes: &'a Genes,
    random: &'a mut Random,
    /// For each cell, whether a thing may go there, and how far it is from the start.
    is_free: Vec<bool>,
    from_start: Vec<i32>,
}

/// `None` if the terrain has no room for a start and a goal.
pub fn furnished(
    (terrain, survey): (Terrain, Option<Survey>),
    style: &Style,
    genes: &Genes,
    random: &mut Random,
) -> Option<Grid> {
    let (survey, mut grid) = (survey?, terrain.grid.clone());
    let definition = grid.definition.clone();
    terrain
        .drawn
        .iter()
        .filter(|(_, it)| !definition.tile(*it).role.is_terrain())
        .for_each(|&(cell, it)| grid.cells[cell] = it);
    let mut is_free =
        Vec::from_iter(grid.all().map(|it| grid.role(it) == Role::Open && !grid.is_fixed(it)));
    terrain.drawn.iter().for_each(|&(cell, _)| is_free[cell] = false);
    let mut setter = Setter { grid, style, genes, random, is_free, from_start: Vec::new() };

    let reach = setter.set_start(survey);
    setter.set_goal(&reach)?;
    let home = steps_from_start(&setter.grid);
    setter.is_free.iter_mut().enumerate().for_each(|(cell, is_free)| *is_free &= home.has(cell));
    setter.from_start = home.distance;
    definition.with_role(Role::Door).for_each(|door| setter.set_locks(door, &reach));
    setter.meet_demands(&reach);
    for (tile, _) in definition.numbered().filter(|&(tile, _)| style.kind(tile) == Kind::Thing) {
        let brought = terrain.things.iter().filter(|it| it.1 == tile).map(|it| it.0);
        setter.set_things(tile, &Vec::from_iter(brought), &reach);
    }

    let mut grid = setter.grid;
    clear_the_way(&mut grid);
    terrain.open_outside(&mut grid);
    round_off(&mut grid);
    for end in [definition.start].into_iter().chain(definition.goal) {
        if let Some(cell) = grid.find(end).filter(|_| definition.tile(end).in_project.is_supplied) {
            grid.cells[cell] = grid.terrain_under(cell);
        }
    }
    ends::supply(&mut grid);
    let has_ends =
        [definition.start].into_iter().chain(definition.goal).all(|it| grid.count(it) == 1);
    let has_an_aim = definition.goal.is_some() || grid.with_role(Role::Target).next().is_some();
    (has_ends && has_an_aim).then_some(grid)
}

/// Digging and filling may have left terrain that is too thin for the project's tiles.
fn round_off(grid: &mut Grid) {
    let definition = grid.definition.clone();
    let Some(look) = definition.look() else { return };
    let mut plan = dressed::ground(grid).plan;
    look.round_off(&mut plan);
    for (cell, tile) in plan.cells.into_iter().enumerate() {
        if !grid.holds_an_entity(cell) {
            grid.cells[cell] = tile;
        }
    }
}

/// Takes away each enemy that bars the only way to something, and each pickup that is out of reach.
fn clear_the_way(grid: &mut Grid) {
    let is_wanted = |grid: &Grid, cell| matches!(grid.role(cell), Role::Pickup | Role::Goal);
    let kills = |grid: &Grid, cell| {
        grid.role(cell) == Role::Enemy
            && is_a_danger(grid, cell)
            && grid.definition.later.health.is_none()
    };
    loop {
        let reach = Reach::of(grid);
        let missed = Vec::from_iter(grid.all().filter(|&it| is_wanted(grid, it) && !reach.has(it)));
        let is_a_bar = |&cell: &usize| {
            let open = || grid.beside(cell).filter(|&it| !grid.role(it).is_barrier());
            kills(grid, cell) && open().any(|it| reach.has(it)) && open().any(|it| !reach.has(it))
        };
        let bars = Vec::from_iter(grid.all().filter(is_a_bar).filter(|_| !missed.is_empty()));
        let pickups = missed.into_iter().filter(|&cell| grid.role(cell) == Role::Pickup);
        let gone = if bars.is_empty() { pickups.collect() } else { bars.clone() };
        gone.into_iter().for_each(|cell| grid.cells[cell] = grid.terrain_under(cell));
        if bars.is_empty() {
            return;
        }
    }
}

impl Setter<'_> {
    fn misfit(&self, tile: u8, cell: usize) -> u32 {
        let (grid, (x, y)) = (&self.grid, self.grid.place(cell));
        let kind =
            |(east, south)| grid.at(x + east, y + south).map(|it| self.style.kind(grid.cells[it]));
        let here = AROUND.map(|step| as_terrain(kind(step), y + step.1 >= grid.height));
        self.style.habits[usize::from(tile)].misfit(here, grid.definition.is_side_view())
    }

    fn put(&mut self, cells: &[usize], tile: u8) {
        cells.iter().for_each(|&cell| (self.grid.cells[cell], self.is_free[cell]) = (tile, false));
    }

    /// The examples' rate, by the genes and within the tile's count.
    fn wanted(&mut self, tile: u8) -> usize {
        let Self { style, genes, .. } = *self;
        let amount =
            style.ingredient_of[usize::from(tile)].map_or(100, |it| genes.amounts[usize::from(it)]);
        let hundredths = style.habits[usize::from(tile)].count as u64
            * self.grid.cells.len() as u64
            * amount as u64
            / style.cells as u64;
        let stated = self.grid.definition.tile(tile);
        ((hundredths + self.random.below(100) as u64) as usize / 100)
            .clamp(stated.fewest(), stated.most())
    }

    /// Near where the genes say, among the places from which as much is reached as from the usual one.
    fn set_start(&mut self, Survey { start: usual, reach, .. }: Survey) -> Reach {
        let (definition, grid) = (self.grid.definition.clone(), &self.grid);
        let is_fixed =
            definition.tile(definition.start).in_project.is_supplied || self.style.is_a_run;
        let mut start = usual;
        if !is_fixed {
            let (x, y) =
                (self.genes.start_x * grid.width / 101, self.genes.start_y * grid.height / 101);
            let (is_one_way, wish) = (reach.stranded_from(usual), grid.at(x, y).unwrap_or(0));
            let cells =
                reach.footholds(grid).into_iter().filter(|&it| !is_one_way[it] && self.is_free[it]);
            let costs =
                Vec::from_iter(cells.map(|it| {
                    (grid.apart(it, wish) + self.misfit(definition.start, it) as i32, it)
                }));
            start = costs
                .into_iter()
                .min_by_key(|it| it.0 + self.random.int(0..=3))
                .map_or(usual, |it| it.1);
        }
        if self.grid.find(definition.start).is_none() {
            self.put(&[start], definition.start);
        }
        self.grid = without_dangers_near_the_start(self.grid.clone());
        if self.grid.start() == usual && definition.later.safe_start.is_none() {
            reach
        } else {
            Reach::of(&self.grid)
        }
    }

    /// Far from the start, and where a goal would stand.
    fn set_goal(&mut self, reach: &Reach) -> Option<()> {
        let Some(goal) = self.grid.definition.goal.filter(|_| self.grid.goal().is_none()) else {
            return Some(());
        };
        let cells = reach.footholds(&self.grid).into_iter().filter(|&cell| self.is_free[cell]);
        let cell =
            cells.max_by_key(|&cell| 3 * reach.steps[cell] - self.misfit(goal, cell) as i32)?;
        self.put(&[cell], goal);
        Some(())
    }

    /// The free cells from this one to the next wall, if they close a gap no wider than `longest`.
    fn gate_at(&self, cell: usize, longest: usize) -> Option<Vec<usize>> {
        let grid = &self.grid;
        let is_a_wall = |cell: Option<usize>| cell.is_some_and(|it| grid.role(it) == Role::Solid);
        let along = |(east, south): (i32, i32)| {
            let onward = std::iter::successors(Some(cell), |&it| grid.ahead(it, (east, south)));
            let onward = is_a_wall(grid.ahead(cell, (-east, -south))).then_some(onward)?;
            let gate = Vec::from_iter(onward.take(longest).take_while(|&it| self.is_free[it]));
            let is_passed = |&it: &usize| {
                [1, -1].iter().all(|side| {
                    grid.ahead(it, (side * south, side * east)).is_some_and(|it| self.is_free[it])
                })
            };
            (is_a_wall(grid.ahead(*gate.last()?, (east, south))) && gate.iter().all(is_passed))
                .then_some(gate)
        };
        along((0, 1)).or_else(|| (!grid.definition.is_side_view()).then(|| along((1, 0)))?)
    }

    /// Each place for a thing, the likeliest last. One that came along with a strip comes first.
    fn places(
        &mut self,
        tile: u8,
        brought: &[usize],
        gate: Option<usize>,
        reach: &Reach,
    ) -> Vec<(bool, Vec<usize>)> {
        let mut was_brought = vec![false; self.grid.cells.len()];
        brought.iter().for_each(|&cell| was_brought[cell] = true);
        let (role, mut places) = (self.grid.definition.tile(tile).role, Vec::new());
        let is_demanded = self.grid.definition.tile(tile).fewest() > 0;
        let is_unknown = self.style.habits[usize::from(tile)].count == 0;
        for cell in self.grid.all().filter(|&cell| self.is_free[cell]) {
            let Some(cells) = gate.map_or(Some(vec![cell]), |longest| self.gate_at(cell, longest))
            else {
                continue;
            };
            let last = cells[cells.len() - 1];
            // A flying enemy may be out of reach, and a pickup may be touched in passing.
            let is_in_play = reach.has(last)
                || was_brought[cell]
                    && (role == Role::Pickup || self.grid.beside(cell).any(|it| reach.has(it)));
            if is_in_play && (!is_unknown || ends::is_a_foothold(&self.grid, last)) {
                let misfit = self.misfit(tile, cell).max(self.misfit(tile, last));
                let stays = was_brought[cell] && misfit <= MOST_MISFIT;
                if misfit <= WORST_FIT || is_demanded {
                    places.push((
                        (!stays, 4 * misfit as i32 + self.random.int(0..=7)),
                        stays,
                        cells,
                    ));
                }
            }
        }
        places.sort_by_key(|place| std::cmp::Reverse(place.0));
        places.into_iter().map(|(_, stays, cells)| (stays, cells)).collect()
    }

    fn set_things(&mut self, tile: u8, brought: &[usize], reach: &Reach) {
        let (definition, wanted) = (self.grid.definition.clone(), self.wanted(tile));
        let (stated, gate) = (definition.tile(tile), self.style.habits[usize::from(tile)].gate);
        // A guard in a corridor is between two walls too, and is no gate.
        let gate = gate.filter(|_| stated.is_a_prop());
        let most = (wanted + wanted.div_ceil(3)).min(stated.most());
        let safe = definition.later.safe_start.unwrap_or(USUAL_SAFE_START);
        let mut count = self.grid.count(tile).saturating_sub(self.drawn(tile));
        let mut places =
            if most > 0 { self.places(tile, brought, gate, reach) } else { Vec::new() };
        while let Some((stays, cells)) =
            places.pop().filter(|(stays, _)| count < if *stays { most } else { wanted })
        {
            let (grid, (x, y)) = (&self.grid, self.grid.place(cells[0]));
            let near = |reach: i32| {
                let steps = (-reach..=reach)
                    .flat_map(move |east| (-reach..=reach).map(move |south| (east, south)));
                steps.filter_map(move |(east, south)| grid.at(x + east, y + south))
            };
            let is_unsafe = stated.role == Role::Enemy
                && (self.from_start[cells[0]] <= safe
                    || near(1).any(|it| grid.role(it) == Role::Enemy));
            let is_crowded =
                !stays && count >= stated.fewest() && near(2).any(|it| grid.cells[it] == tile);
            if !is_unsafe && !is_crowded && cells.iter().all(|&cell| self.is_free[cell]) {
                self.put(&cells, tile);
                count += 1;
            }
        }
    }

    /// How many of a tile the designer's rooms hold, which its count leaves out.
    fn drawn(&self, tile: u8) -> usize {
        let found = Found::in_level(&self.grid);
        self.grid
            .all()
            .filter(|&cell| self.grid.cells[cell] == tile && found.is_drawn(cell))
            .count()
    }

    /// In doorways like the examples'. If those are too few for the definition, a wall is built.
    fn set_locks(&mut self, door: u8, reach: &Reach) {
        let (definition, wanted) = (self.grid.definition.clone(), self.wanted(door));
        let usual = match definition.tile(door).in_project.entity {
            Some(_) => self.style.habits[usize::from(door)].gate.unwrap_or(1),
            None => definition.headroom() as usize,
        };
        let mut count = 0;
        for (longest, wanted) in [(usual, wanted), (LONGEST_WALL, definition.tile(door).fewest())] {
            let places = if count < wanted {
                self.places(door, &[], Some(longest), reach)
            } else {
                Vec::new()
            };
            for (_, cells) in places.into_iter().rev().take(wanted * LOCK_TRIES) {
                if count < wanted && self.shuts_something_off(&cells) {
                    // In a side view the door is at the foot of its wall.
                    let spare = cells.len().saturating_sub(usual);
                    let first = if definition.is_side_view() { spare } else { spare / 2 };
                    self.put(&cells, definition.usual(Role::Solid).unwrap_or(door));
                    self.put(&cells[first..][..cells.len() - spare], door);
                    count += 1;
                }
            }
        }
    }

    /// With room for a key before it, and something behind it.
    fn shuts_something_off(&self, cells: &[usize]) -> bool {
        let grid = &self.grid;
        let is_near_a_door = grid.with_role(Role::Door).any(|it| grid.apart(it, cells[0]) < 4);
        let open = |shut: &[usize]| {
            grid.flood([grid.start()], |it| !grid.role(it).is_barrier() && !shut.contains(&it))
                .order
                .len()
        };
        !is_near_a_door
            && self.from_start[cells[0]] >= 6
            && cells.iter().all(|&cell| self.is_free[cell])
            && open(&[]) >= open(cells) + 3 * cells.len()
    }

    /// Keys, pushables and guards are placed as for any other generator.
    fn meet_demands(&mut self, reach: &Reach) {
        let definition = self.grid.definition.clone();
        if !(definition.has(Role::Door)
            || definition.has(Role::Target)
            || definition.later.min_fights.is_some())
        {
            return;
        }
        let mut spots = reach.footholds(&self.grid);
        spots.retain(|&cell| self.is_free[cell]);
        let mut furnisher = Furnisher::new(self.grid.clone(), spots, &[], self.random);
        furnisher.hide_keys(50);
        furnisher.meet_demands(50);
        self.grid = furnisher.grid;
        self.grid.all().for_each(|cell| self.is_free[cell] &= self.grid.role(cell) == Role::Open);
    }
}
