//! Setting keys, rewards, pushables and enemies in a level whose ways are already there.

mod enemies;
mod keys;

use std::collections::VecDeque;

use super::missions::plots::middle;
use crate::games::own::definition::{Role, Tile};
use crate::games::own::demands::rooms::Found;
use crate::games::own::genome::blueprint::Placing;
use crate::games::own::grid::{Flood, Grid, STRAIGHT};
use crate::games::own::player::search::moves::Moves;
use crate::kit::digraph::Digraph;
use crate::kit::random::Random;
use crate::kit::rect::Rect;

/// A count with a huge upper end means "any number", not "as many as will fit".
const PLENTY: usize = 200;

/// So many percent of the way from a tile's fewest to its most, give or take a little.
pub fn amount(tile: &Tile, usual: [usize; 2], percent: i32, random: &mut Random) -> usize {
    let [fewest, most] = tile.count.unwrap_or(usual);
    let spread = most.min(fewest.max(PLENTY)) - fewest;
    let percent = (percent + random.int(-15..=15)).clamp(0, 100) as usize;
    fewest + (spread * percent + 50) / 100
}

/// In a side view, the ground that the hero can get to and back from. With `is_strict`, `None` if
/// it can get anywhere that it cannot get back from.
pub fn footholds(grid: &Grid, is_strict: bool) -> Option<Vec<usize>> {
    let moves = Moves::of(grid);
    let areas = moves.joined_by(|step| step.is_sure()).components();
    let backward = moves.all.iter().filter(|it| it.is_sure()).map(|it| (it.to, it.from));
    let can_return = Digraph::new(areas.len(), backward).reached_from([0]);
    let is_ground = |cell: usize| {
        let below = grid.ahead(cell, (0, 1)).map(|below| grid.role(below));
        matches!(below, Some(Role::Solid | Role::Platform))
    };
    let stances =
        || moves.stances.iter().zip(0..).filter(|(it, _)| it.is_a_rest && is_ground(it.cell));
    let mut cells =
        Vec::from_iter(stances().filter(|&(_, at)| areas[at] == areas[0]).map(|it| it.0.cell));
    cells.sort_unstable();
    cells.dedup();
    let is_sound = moves.stances.iter().zip(can_return).all(|(it, can)| can || !it.is_a_rest);
    (is_sound || !is_strict).then_some(cells)
}

pub struct Furnisher<'a> {
    pub grid: Grid,
    random: &'a mut Random,
    /// The cells on which things may be put.
    spots: Vec<usize>,
    is_spot: Vec<bool>,
    /// Each with how strongly it draws enemies.
    rooms: &'a [(Rect, i32)],
    /// From the start to the goal, through doors.
    route: Vec<usize>,
    /// For each cell, how far it lies from that route and from every reward.
    detours: Vec<i32>,
    /// For each cell, whether it is as the designer drew it.
    is_drawn: Vec<bool>,
}

impl<'a> Furnisher<'a> {
    pub fn new(
        grid: Grid,
        spots: Vec<usize>,
        rooms: &'a [(Rect, i32)],
        random: &'a mut Random,
    ) -> Self {
        let mut is_spot = vec![false; grid.cells.len()];
        spots.iter().for_each(|&cell| is_spot[cell] = true);
        let is_open = |cell: usize| grid.is_safe(cell, !0) && grid.role(cell) != Role::OneWay;
        let flood = grid.flood([grid.start()], is_open);
        let route = flood.route_to(grid.goal().unwrap_or(grid.start()));
        let detours = grid.flood(route.iter().copied().chain([grid.start()]), is_open).distance;
        let found = Found::in_level(&grid);
        Self {
            is_drawn: grid.all().map(|cell| found.is_drawn(cell)).collect(),
            grid,
            random,
            spots,
            is_spot,
            rooms,
            route,
            detours,
        }
    }

    /// Everything but the keys.
    pub fn furnish(&mut self, placing: Placing) {
        self.meet_demands(placing.enemies);
        self.lay_pickups(placing.loot);
        self.post_enemies(placing.enemies);
    }

    /// What a level cannot do without: its pushables, and guards for so many percent of its narrows.
    pub fn meet_demands(&mut self, guards: i32) {
        self.set_pushables();
        self.post_guards(guards);
    }

    /// How many of a tile lie outside what the designer drew.
    fn placed(&self, tile: u8) -> usize {
        self.grid.all().filter(|&it| self.grid.cells[it] == tile && !self.is_drawn[it]).count()
    }

    fn put(&mut self, cell: usize, tile: u8) {
        (self.grid.cells[cell], self.is_spot[cell], self.is_drawn[cell]) = (tile, false, false);
    }

    /// A drawn room takes only pickups and enemies.
    fn suits(&self, cell: usize, tile: u8) -> bool {
        let is_loose = matches!(self.grid.definition.tile(tile).role, Role::Pickup | Role::Enemy);
        self.is_spot[cell] && (is_loose || !self.is_drawn[cell])
    }

    /// Whether all eight cells round it can be walked on.
    fn is_in_the_open(&self, cell: usize) -> bool {
        let (x, y) = self.grid.place(cell);
        let is_floor = |(x, y)| matches!(self.grid.role_at(x, y), Some(Role::Open | Role::Pickup));
        Rect::new(x - 1, y - 1, 3, 3).squares().all(is_floor)
    }

    /// Puts a tile at the end of a detour of up to `far` steps: in a nook, or in the middle of a room.
    fn hide(&mut self, tile: u8, far: i32, merit: impl Fn(usize) -> Option<i32>) -> Option<usize> {
        let mut best = None;
        for place in 0..self.spots.len() {
            let (cell, grid) = (self.spots[place], &self.grid);
            let Some(own) =
                merit(cell).filter(|_| self.suits(cell, tile) && self.detours[cell] != Flood::FAR)
            else {
                continue;
            };
            let detour = self.detours[cell];
            let rough = own + 3 * detour.min(far) - (detour - far).max(0) / 2;
            if best.is_some_and(|(most, _)| rough + 20 < most) {
                continue;
            }
            let exits = grid.beside(cell).filter(|&other| grid.is_safe(other, !0)).count();
            let is_a_middle =
                detour > 1 && self.rooms.iter().any(|room| middle(room.0) == grid.place(cell));
            let is_in_a_door = grid.beside(cell).any(|other| !grid.role(other).is_terrain());
            let look = 16 * i32::from(is_a_middle) + 6 * i32::from(exits == 1)
                - 20 * i32::from(is_in_a_door);
            best = best.max(Some((rough + look + self.random.int(0..=3), cell)));
        }
        let (_, cell) = best?;
        self.lay(cell, tile);
        Some(cell)
    }

    fn lay(&mut self, cell: usize, tile: u8) {
        self.put(cell, tile);
        self.detours[cell] = 0;
        let mut waiting = VecDeque::from([cell]);
        while let Some(cell) = waiting.pop_front() {
            for other in self.grid.beside(cell) {
                if self.detours[other] > self.detours[cell] + 1 && self.grid.is_safe(other, 0) {
                    self.detours[other] = self.detours[cell] + 1;
                    waiting.push_back(other);
                }
            }
        }
    }

    /// The rarest kinds get the best places, and plentiful ones lie in short rows.
    pub fn lay_pickups(&mut self, percent: i32) {
        let (definition, area) = (self.grid.definition.clone(), self.grid.cells.len());
        let mut kinds = Vec::new();
        for (number, tile) in definition.numbered() {
            let usual = match tile.role {
                Role::Pickup if !definition.is_key(number) => {
                    [1 + area / 400, (2 + area / 160).min(PLENTY)]
                }
                Role::Pickup | Role::Switch | Role::OneWay => [0, 0],
                _ => continue,
            };
            let is_a_reward = tile.role == Role::Pickup && !definition.is_key(number);
            let wanted =
                if is_a_reward { amount(tile, usual, percent, self.random) } else { tile.fewest() };
            let least =
                usize::from(definition.is_needed(number) && self.grid.find(number).is_none());
            kinds.push((
                wanted.min(area / 12).max(tile.fewest()).max(least).min(tile.most()),
                number,
            ));
        }
        kinds.sort_unstable();
        for (wanted, tile) in kinds {
            let mut left = wanted.saturating_sub(self.placed(tile));
            if wanted >= 4
                && !definition.is_needed(tile)
                && !definition.is_key(tile)
                && !definition.is_side_view()
            {
                let share = self.random.below(left * 2 / 3 + 1);
                left -= self.mark_the_way(tile, share);
            }
            let is_in_the_way =
                definition.tile(tile).role != Role::Pickup && !definition.is_side_view();
            let open =
                Vec::from_iter(self.grid.all().map(|it| !is_in_the_way || self.is_in_the_open(it)));
            while let Some(first) =
                (left > 0).then(|| self.hide(tile, 999, |it| open[it].then_some(0))).flatten()
            {
                left -= 1;
                let beside = |headings: &[_]| {
                    Vec::from_iter(headings.iter().filter_map(|&it| self.grid.ahead(first, it)))
                };
                let mut rows = STRAIGHT.chunks(2).map(beside);
                let row = rows.find(|row| row.iter().all(|&cell| self.suits(cell, tile)));
                for cell in
                    row.filter(|_| wanted >= 9 && left >= 2 && !is_in_the_way).unwrap_or_default()
                {
                    self.lay(cell, tile);
                    left -= 1;
                }
            }
        }
    }

    /// Lays up to so many along a stretch of the route, to draw the player on. Gives how many.
    fn mark_the_way(&mut self, tile: u8, count: usize) -> usize {
        let free = self.route.iter().copied().filter(|&cell| self.suits(cell, tile));
        let (free, stride) = (Vec::from_iter(free), 1 + self.random.below(3));
        let first = self.random.below(free.len().saturating_sub(count * stride) + 1);
        let cells = Vec::from_iter(free.into_iter().skip(first).step_by(stride).take(count));
        cells.iter().for_each(|&cell| self.put(cell, tile));
        cells.len()
    }

    /// Each stands in the open, a straight push from its target if it has one.
    fn set_pushables(&mut self) {
        let definition = self.grid.definition.clone();
        let mut lacking = |role| {
            let mut tiles = Vec::new();
            for number in definition.with_role(role) {
                let wanted = amount(definition.tile(number), [1, 2], 30, self.random);
                let wanted = wanted.min(definition.tile(number).fewest().max(3));
                tiles.extend(vec![number; wanted.saturating_sub(self.placed(number))]);
            }
            tiles
        };
        let (crates, mut targets) = (lacking(Role::Pushable), lacking(Role::Target));
        for tile in crates {
            let mut spots = self.spots.clone();
            self.random.shuffle(&mut spots);
            let lanes = spots.into_iter().flat_map(|cell| STRAIGHT.map(|heading| (cell, heading)));
            let lane = |(cell, (east, south)): (usize, (i32, i32))| {
                let along = |steps: i32| self.grid.ahead(cell, (steps * east, steps * south));
                let lane = [along(-1)?, cell, along(1)?, along(2)?];
                (lane.iter().all(|&it| self.suits(it, tile))
                    && self.is_in_the_open(cell)
                    && self.is_in_the_open(lane[3]))
                .then_some(lane)
            };
            let Some(lane) = lanes.into_iter().find_map(lane) else { return };
            self.put(lane[1], tile);
            targets.pop().into_iter().for_each(|target| self.put(lane[3], target));
            lane.into_iter().for_each(|cell| self.is_spot[cell] = false);
        }
    }
}
