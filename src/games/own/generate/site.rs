//! A level that is being furnished: its two ends, and the places worth a detour.

use std::collections::VecDeque;
use std::rc::Rc;

use super::ways::Ways;
use crate::games::own::definition::{Role, Tiles};
use crate::games::own::genome::Plain;
use crate::games::own::grid::{Flood, Grid, STRAIGHT};
use crate::kit::random::Random;

/// A count with a huge upper end means "any number", not "as many as will fit".
const PLENTY: usize = 200;

pub struct Site<'a> {
    pub grid: Grid,
    pub random: &'a mut Random,
    pub start: usize,
    pub goal: usize,
    /// The kinds of key that lie in the level.
    pub keys: Tiles,
    /// Cells that the player passes in any case.
    pub beaten: Vec<usize>,
    /// Places behind doors that still wait for their reward.
    pub vaults: Vec<usize>,
    /// The last ways that were found, with the cells and the keys that they hold for.
    known: Option<(Vec<u8>, Tiles, Rc<Ways>)>,
}

impl<'a> Site<'a> {
    /// Places the start and the goal: where the genes want them, or else as far apart as can be.
    pub fn new(
        grid: Grid,
        home: &[usize],
        genes: Plain,
        is_stretched: bool,
        random: &'a mut Random,
    ) -> Self {
        let (beaten, vaults) = (Vec::new(), Vec::new());
        let mut site =
            Self { grid, random, start: home[0], goal: 0, keys: 0, beaten, vaults, known: None };
        let spot = |grid: &Grid, x: i32, y: i32| {
            grid.at(x * (grid.width - 1) / 100, y * (grid.height - 1) / 100).unwrap_or(0)
        };
        let near = spot(&site.grid, genes.start_x, genes.start_y);
        let far = spot(&site.grid, genes.goal_x, genes.goal_y);

        site.start =
            site.end_among(home, |grid, cell| comfort(grid, cell) - grid.apart(cell, near));
        if is_stretched {
            let ways = site.ways(0);
            site.start =
                site.end_among(home, |_, cell| 2 * (ways.flood.distance[cell] % Flood::FAR));
        }
        site.grid.cells[site.start] = site.grid.definition.start;

        let ways = site.ways(0);
        let distance = |cell: usize| ways.flood.distance[cell] % Flood::FAR;
        let furthest = home.iter().map(|&cell| distance(cell)).max().unwrap_or(0);
        let enough = if is_stretched { furthest } else { furthest * 4 / 5 };
        site.goal = site.end_among(home, |grid, cell| {
            6 * distance(cell).min(enough) + comfort(grid, cell) - grid.apart(cell, far) / 2
        });
        site.grid.cells[site.goal] =
            site.grid.definition.goal.unwrap_or(site.grid.definition.floor);
        site.beaten = ways.flood.route_to(site.goal);
        site
    }

    fn end_among(&mut self, home: &[usize], merit: impl Fn(&Grid, usize) -> i32) -> usize {
        let is_open =
            |&cell: &usize| self.grid.role(cell) == Role::Open && !self.grid.is_fixed(cell);
        let any = home.iter().copied().find(is_open).unwrap_or(home[0]);
        self.best(home, merit).unwrap_or(any)
    }

    /// The ways from the start, for someone who holds these keys.
    pub fn ways(&mut self, keys: Tiles) -> Rc<Ways> {
        let grid = &self.grid;
        // Things that lie about are in nobody's way, and keys matter only once there are doors.
        let is_passive =
            |role| matches!(role, Role::Pickup | Role::Start | Role::Goal | Role::Open);
        let shape = |&tile: &u8| {
            if is_passive(grid.definition.roles[tile as usize]) { u8::MAX } else { tile }
        };
        let shape: Vec<u8> = grid.cells.iter().map(shape).collect();
        let doors = grid.definition.with_role(Role::Door).filter(|door| shape.contains(door));
        let keys = keys & doors.fold(0, |needs, door| needs | grid.definition.tile(door).needs);
        match &self.known {
            Some((cells, held, ways))
                if (cells, *held, ways.flood.order[0]) == (&shape, keys, self.start) =>
            {
                ways.clone()
            }
            _ => self
                .known
                .insert((shape, keys, Ways::from(grid, self.start, keys).into()))
                .2
                .clone(),
        }
    }

    /// Whether a thing may be put here.
    pub fn is_free(&self, cell: usize) -> bool {
        let (grid, (x, y)) = (&self.grid, self.grid.place(cell));
        let (definition, tile) = (&grid.definition, grid.cells[cell]);
        let is_spare = tile == definition.floor
            || (grid.role(cell) == Role::Open && definition.tile(tile).count.is_none());
        let is_on_ground = || matches!(grid.role_at(x, y + 1), Some(Role::Solid | Role::Platform));
        is_spare && !grid.is_fixed(cell) && (!definition.is_side_view() || is_on_ground())
    }

    /// The free cell of most merit, give or take a little.
    pub fn best(&mut self, cells: &[usize], merit: impl Fn(&Grid, usize) -> i32) -> Option<usize> {
        let mut best = None;
        for &cell in cells {
            if self.is_free(cell) {
                best = best.max(Some((merit(&self.grid, cell) + self.random.int(0..=3), cell)));
            }
        }
        best.map(|(_, cell)| cell)
    }

    /// For each cell, how far it lies from the beaten track and from every thing.
    pub fn detours(&self) -> Vec<i32> {
        let grid = &self.grid;
        let things = grid.all().filter(|&cell| !grid.role(cell).is_terrain());
        grid.flood(things.chain(self.beaten.iter().copied()), |cell| grid.is_safe(cell, !0))
            .distance
    }

    /// Puts a pickup at the end of the longest detour among `cells`.
    pub fn hide(&mut self, tile: u8, cells: &[usize], detours: &mut [i32]) -> Option<usize> {
        let cell = self.best(cells, |grid, cell| {
            let exits = grid.beside(cell).filter(|&other| grid.is_safe(other, !0)).count() as i32;
            3 * detours[cell].min(1000) - 2 * exits
        })?;
        self.lay(tile, cell, detours);
        Some(cell)
    }

    fn lay(&mut self, tile: u8, cell: usize, detours: &mut [i32]) {
        self.grid.cells[cell] = tile;
        detours[cell] = 0;
        let mut waiting = VecDeque::from([cell]);
        while let Some(cell) = waiting.pop_front() {
            for other in self.grid.beside(cell) {
                if detours[other] > detours[cell] + 1 && self.grid.is_safe(other, !0) {
                    detours[other] = detours[cell] + 1;
                    waiting.push_back(other);
                }
            }
        }
    }

    /// How many of a pickup or a door this level gets.
    pub fn wanted(&mut self, tile: u8) -> usize {
        let (definition, area) = (&self.grid.definition, self.grid.cells.len());
        let is_single =
            definition.tile(tile).role == Role::Door || definition.keys >> tile & 1 == 1;
        let usual = if is_single { [1, 1] } else { [1 + area / 400, (2 + area / 160).min(PLENTY)] };
        let [fewest, most] = definition.tile(tile).count.unwrap_or(usual);
        self.random.int(fewest as i32..=most.min(fewest.max(PLENTY.min(area / 12))) as i32) as usize
    }

    /// Lays what the locks have not, the rarest kinds in the best places.
    pub fn place_pickups(&mut self, trail: usize) {
        let definition = self.grid.definition.clone();
        let mut kinds: Vec<(usize, u8)> = (definition.with_role(Role::Pickup))
            .map(|tile| {
                (
                    self.wanted(tile)
                        .max(definition.is_needed(tile).into())
                        .min(definition.tile(tile).most()),
                    tile,
                )
            })
            .collect();
        kinds.sort_unstable();
        let (home, mut detours) = (self.ways(self.keys).home(), self.detours());
        let mut is_home = vec![false; self.grid.cells.len()];
        home.iter().for_each(|&cell| is_home[cell] = true);

        for (wanted, tile) in kinds {
            let mut left = wanted.saturating_sub(self.grid.count(tile));
            // A spare key behind its own door would be no use.
            let is_key = self.keys >> tile & 1 == 1;
            let cells = if is_key && left > 0 {
                self.ways(self.keys & !(1 << tile)).home()
            } else {
                home.clone()
            };
            while left > 0 {
                let vault = self.vaults.pop_if(|_| !is_key).filter(|&cell| is_home[cell]);
                let in_vault = vault.and_then(|cell| self.hide(tile, &[cell], &mut detours));
                let Some(first) = in_vault.or_else(|| self.hide(tile, &cells, &mut detours)) else {
                    break;
                };
                left -= 1;
                let more = if wanted >= 4 * trail && !is_key { (trail - 1).min(left) } else { 0 };
                let (x, y) = self.grid.place(first);
                let row = |(east, south): (i32, i32)| -> Vec<usize> {
                    let line =
                        (1..).map_while(|step| self.grid.at(x + east * step, y + south * step));
                    line.take(more)
                        .take_while(|&cell| is_home[cell] && self.is_free(cell))
                        .collect()
                };
                let longest = STRAIGHT.map(row).into_iter().max_by_key(Vec::len);
                for cell in longest.unwrap_or_default() {
                    self.lay(tile, cell, &mut detours);
                    left -= 1;
                }
            }
        }
    }
}

/// How well a cell suits an end of the level: with room about it, and no danger.
fn comfort(grid: &Grid, cell: usize) -> i32 {
    let (x, y) = grid.place(cell);
    let around = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)];
    let merit = |(east, south): (i32, i32)| match grid.role_at(x + east, y + south) {
        Some(Role::Open) if !grid.definition.is_side_view() => 1,
        Some(Role::Solid) if south == 1 && grid.definition.is_side_view() => 2,
        Some(Role::Deadly | Role::Ladder) => -3,
        _ => 0,
    };
    around.into_iter().map(merit).sum()
}
