//! Posting enemies: apart from each other, away from the start, and in the way only on purpose.

use std::cmp::Reverse;

use super::{Furnisher, amount};
use crate::games::own::definition::{Moves, Role};
use crate::games::own::demands::layout::steps_from_start;
use crate::games::own::grid::Flood;
use crate::kit::rect::Rect;

/// The start is kept so clear where the definition does not say, if there is room.
const USUAL_SAFE_START: i32 = 3;

impl Furnisher<'_> {
    /// For `min_fights`: enemies that stand where every way must pass, with enough to heal between.
    pub(super) fn post_guards(&mut self, percent: i32) {
        let definition = self.grid.definition.clone();
        let Some((fights, full)) = definition.later.min_fights.zip(definition.later.health) else {
            return;
        };
        let (steps, safe) =
            (steps_from_start(&self.grid), definition.later.safe_start.unwrap_or(0));
        let mut narrows = Vec::new();
        for (place, &cell) in self.route.iter().enumerate() {
            let is_apart = narrows.last().is_none_or(|&last| place > last + 1);
            if is_apart
                && self.is_spot[cell]
                && steps.distance[cell] > safe
                && self.is_a_chokepoint(cell)
            {
                narrows.push(place);
            }
        }
        self.random.shuffle(&mut narrows);
        narrows.truncate(fights + narrows.len().saturating_sub(fights) * percent as usize / 100);
        narrows.sort_unstable();

        // Each level has its own mix of enemies, and is more or less generous.
        let shares =
            Vec::from_iter(definition.tiles.iter().map(|_| 1 + self.random.below(10).pow(2)));
        let (generosity, mut health, mut last) = (self.random.unit(), full, 0);
        for place in narrows {
            let has_more = |it: &Self, tile: u8| it.placed(tile) < definition.tile(tile).most();
            let damage = |tile: u8| definition.damage(definition.tile(tile)).unwrap_or(u8::MAX);
            let stands = |&tile: &u8| {
                definition.tile(tile).traits.moves == Moves::Still && has_more(self, tile)
            };
            let mut kinds = Vec::from_iter(definition.with_role(Role::Enemy).filter(stands));
            kinds
                .sort_by_cached_key(|&it| Reverse(self.random.below(10 * shares[usize::from(it)])));
            let mut between = self.route[last..place].to_vec();
            self.random.shuffle(&mut between);
            for cell in between.into_iter().filter(|&cell| self.is_spot[cell]).collect::<Vec<_>>() {
                let heals = |tile: u8| definition.tile(tile).traits.heals;
                let mut potions = definition.with_role(Role::Pickup);
                let potion = potions.find(|&it| heals(it) > 0 && has_more(self, it));
                let is_due = kinds.first().is_some_and(|&it| damage(it) >= health);
                let is_welcome = |&it: &u8| {
                    is_due || health + heals(it) <= full && self.random.chance(generosity)
                };
                let Some(potion) = potion.filter(is_welcome) else { break };
                self.put(cell, potion);
                health = (health + heals(potion)).min(full);
            }
            if let Some(tile) = kinds.into_iter().find(|&it| damage(it) < health) {
                self.put(self.route[place], tile);
                (health, last) = (health - damage(tile), place);
            }
        }
    }

    fn is_a_chokepoint(&self, cell: usize) -> bool {
        let grid = &self.grid;
        let without = || grid.flood([grid.start()], |it| it != cell && grid.is_safe(it, !0));
        !self.leaves_a_way(cell) && grid.goal().is_some_and(|goal| !without().has(goal))
    }

    pub fn post_enemies(&mut self, percent: i32) {
        let (definition, area) = (self.grid.definition.clone(), self.grid.cells.len());
        let steps = steps_from_start(&self.grid);
        let mut merits = vec![0; area];
        for &(room, danger) in self.rooms {
            room.squares()
                .filter_map(|(x, y)| self.grid.at(x, y))
                .for_each(|it| merits[it] = 6 + 3 * danger);
        }
        // Those that move need most room, so they choose first.
        let mut kinds = Vec::from_iter(definition.with_role(Role::Enemy));
        kinds.sort_by_key(|&it| definition.tile(it).traits.moves == Moves::Still);
        for tile in kinds {
            let usual = [1 + area / 400, 2 + area / 150];
            let wanted = amount(definition.tile(tile), usual, percent, self.random);
            let mut left = wanted.saturating_sub(self.placed(tile));
            let mut twin = None;
            while left > 0 {
                let fitting = twin.take().filter(|&it| self.fitness(it, tile, &steps) >= Some(0));
                let Some(cell) = fitting.or_else(|| self.best_post(tile, &steps, &merits)) else {
                    break;
                };
                self.put(cell, tile);
                left -= 1;
                let (x, y) = self.grid.place(cell);
                for (column, row) in Rect::new(x - 4, y - 4, 9, 9).squares() {
                    let crowding = 18 - 2 * ((column - x).abs() + (row - y).abs());
                    self.grid.at(column, row).into_iter().for_each(|it| merits[it] -= crowding);
                }
                // A pair that faces each other across a room looks meant.
                let room = self
                    .rooms
                    .iter()
                    .find(|room| room.0.contains((x, y)))
                    .filter(|_| fitting.is_none());
                twin = room.and_then(|(room, _)| self.grid.at(room.left + room.right - 1 - x, y));
            }
        }
    }

    fn best_post(&mut self, tile: u8, steps: &Flood, merits: &[i32]) -> Option<usize> {
        let mut best = None;
        for place in 0..self.spots.len() {
            let cell = self.spots[place];
            // Enemies keep to where the player will be: the way to the goal, and the rewards.
            let rough = merits[cell] - self.detours[cell].min(8) + self.random.int(0..=10);
            if best.is_none_or(|(most, _)| rough > most) {
                best = best.max(self.fitness(cell, tile, steps).map(|fit| (rough + fit, cell)));
            }
        }
        best.map(|(_, cell)| cell)
    }

    /// 0 for a good post, less for one that will do, and `None` for one that will not.
    fn fitness(&self, cell: usize, tile: u8, steps: &Flood) -> Option<i32> {
        let (grid, definition) = (&self.grid, &self.grid.definition);
        let is_alone = grid
            .beside(cell)
            .all(|it| !matches!(grid.role(it), Role::Enemy | Role::Door | Role::OneWay));
        if !self.is_spot[cell]
            || !is_alone
            || steps.distance[cell] <= definition.later.safe_start.unwrap_or(0)
        {
            return None;
        }
        let moves = definition.tile(tile).traits.moves;
        let wary = USUAL_SAFE_START + if moves == Moves::Still { 0 } else { 4 };
        let nearness = if steps.distance[cell] <= wary { -100 } else { 0 };
        let can_be_fought = definition.later.health.is_some() && definition.gait.is_none();
        let has_room = match definition.is_side_view() {
            true => self.can_be_jumped(cell, if moves == Moves::Still { 1 } else { 2 }),
            false if moves == Moves::Still => self.leaves_a_way(cell),
            false => self.is_in_the_open(cell),
        };
        let is_on_route = || self.route.contains(&cell);
        match has_room {
            true => Some(nearness),
            false if definition.is_side_view() => None,
            false
                if self.leaves_a_way(cell)
                    && (can_be_fought || moves == Moves::Still || !is_on_route()) =>
            {
                Some(nearness - 150)
            }
            false => can_be_fought.then(|| nearness - 300 - 100 * i32::from(is_on_route())),
        }
    }

    /// There is level ground, and air above it, for so many cells on each side.
    fn can_be_jumped(&self, cell: usize, side: i32) -> bool {
        let (grid, (x, y)) = (&self.grid, self.grid.place(cell));
        let is_air = |(x, y)| matches!(grid.role_at(x, y), Some(Role::Open | Role::Pickup));
        let height = grid.definition.headroom() + 2;
        let has_ground =
            |east| matches!(grid.role_at(x + east, y + 1), Some(Role::Solid | Role::Platform));
        (-side..=side).all(has_ground)
            && Rect::new(x - side, y + 1 - height, 2 * side + 1, height).squares().all(is_air)
    }

    /// Whether the cells round it stay joined to each other with it taken.
    fn leaves_a_way(&self, cell: usize) -> bool {
        const RING: [(i32, i32); 8] =
            [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];
        let is_open = RING.map(|heading| {
            use Role::*;
            self.grid
                .ahead(cell, heading)
                .is_some_and(|it| matches!(self.grid.role(it), Open | Pickup | Start | Target))
        });
        let is_a_thing =
            |it: usize| matches!(self.grid.role(it), Role::Goal | Role::Switch | Role::Pushable);
        let ends = [0, 2, 4, 6]
            .into_iter()
            .filter(|&side| is_open[side] && !(is_open[side + 1] && is_open[(side + 2) % 8]));
        ends.count() <= 1 && !self.grid.beside(cell).any(is_a_thing)
    }
}
