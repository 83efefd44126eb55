//! The tiles of one level. A cell is named by its number, counting row by row from the top.

use std::sync::Arc;

use super::definition::{Definition, Heading, Role, Tile, Tiles};
use crate::kit::search::Partition;

pub const STRAIGHT: [Heading; 4] = [(1, 0), (-1, 0), (0, 1), (0, -1)];

#[derive(Clone, Debug)]
pub struct Grid {
    pub definition: Arc<Definition>,
    pub width: i32,
    pub height: i32,
    pub cells: Vec<u8>,
}

impl Grid {
    pub fn at(&self, x: i32, y: i32) -> Option<usize> {
        let is_inside = (x as u32) < self.width as u32 && (y as u32) < self.height as u32;
        is_inside.then(|| (y * self.width + x) as usize)
    }

    pub fn place(&self, cell: usize) -> (i32, i32) {
        (cell as i32 % self.width, cell as i32 / self.width)
    }

    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.cells.len()
    }

    pub fn role(&self, cell: usize) -> Role {
        self.definition.roles[self.cells[cell] as usize]
    }

    pub fn role_at(&self, x: i32, y: i32) -> Option<Role> {
        self.at(x, y).map(|cell| self.role(cell))
    }

    pub fn beside(&self, cell: usize) -> impl Iterator<Item = usize> + use<> {
        let ((x, y), width) = (self.place(cell), self.width as usize);
        let sides = [
            (x + 1 < self.width, cell + 1),
            (x > 0, cell.wrapping_sub(1)),
            (y + 1 < self.height, cell + width),
            (y > 0, cell.wrapping_sub(width)),
        ];
        sides.into_iter().filter_map(|(is_inside, cell)| is_inside.then_some(cell))
    }

    /// Steps between two cells, were nothing in the way.
    pub fn apart(&self, a: usize, b: usize) -> i32 {
        let (a, b) = (self.place(a), self.place(b));
        (a.0 - b.0).abs() + (a.1 - b.1).abs()
    }

    pub fn find(&self, tile: u8) -> Option<usize> {
        self.cells.iter().position(|&each| each == tile)
    }

    pub fn start(&self) -> usize {
        self.find(self.definition.start).unwrap_or(0)
    }

    pub fn goal(&self) -> Option<usize> {
        self.find(self.definition.goal?)
    }

    pub fn tile(&self, cell: usize) -> &Tile {
        self.definition.tile(self.cells[cell])
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = usize> {
        self.all().filter(move |&cell| self.role(cell) == role)
    }

    /// The next cell in a direction, unless that is outside.
    pub fn ahead(&self, cell: usize, (east, south): Heading) -> Option<usize> {
        let (x, y) = self.place(cell);
        self.at(x + east, y + south)
    }

    /// Whether it is a door's cell under another. With physics, such a column is one door.
    pub fn continues_a_door(&self, cell: usize) -> bool {
        self.definition.gait.is_some()
            && self.role(cell) == Role::Door
            && self.ahead(cell, (0, -1)).is_some_and(|above| self.cells[above] == self.cells[cell])
    }

    /// Whether something stands in it that is no part of the terrain.
    pub fn holds_an_entity(&self, cell: usize) -> bool {
        !self.role(cell).is_terrain() || self.tile(cell).is_a_prop()
    }

    /// The commonest open terrain beside it, or else the floor.
    pub fn terrain_under(&self, cell: usize) -> u8 {
        let is_open = |&it: &usize| self.role(it) == Role::Open && !self.holds_an_entity(it);
        let around = || self.beside(cell).filter(is_open).map(|it| self.cells[it]);
        let commonest = around().max_by_key(|&tile| around().filter(|&it| it == tile).count());
        commonest.unwrap_or(self.definition.floor)
    }

    pub fn count(&self, tile: u8) -> usize {
        self.cells.iter().filter(|&&each| each == tile).count()
    }

    /// Whether it stops someone who holds these keys.
    pub fn blocks(&self, cell: usize, keys: Tiles) -> bool {
        match self.role(cell) {
            Role::Solid => true,
            Role::Door => self.definition.tile(self.cells[cell]).needs & keys == 0,
            _ => false,
        }
    }

    /// Whether someone who holds these keys can be in it, and live.
    pub fn is_safe(&self, cell: usize, keys: Tiles) -> bool {
        self.role(cell) != Role::Deadly && !self.blocks(cell, keys)
    }

    /// Whether it belongs to the border, which nothing may change.
    pub fn is_fixed(&self, cell: usize) -> bool {
        self.definition.border.is_some() && {
            let (x, y) = self.place(cell);
            x == 0 || y == 0 || x == self.width - 1 || y == self.height - 1
        }
    }

    pub fn set(&mut self, cell: usize, tile: u8) {
        if !self.is_fixed(cell) {
            self.cells[cell] = tile;
        }
    }

    /// The cells that the goal waits for.
    pub fn needed(&self) -> Vec<usize> {
        self.all().filter(|&cell| self.definition.is_needed(self.cells[cell])).collect()
    }

    /// Spreads from `sources` over the cells that `is_open` lets in, heedless of gravity.
    pub fn flood(
        &self,
        sources: impl IntoIterator<Item = usize>,
        is_open: impl Fn(usize) -> bool,
    ) -> Flood {
        let mut flood = Flood::new(self.cells.len());
        sources.into_iter().for_each(|cell| flood.reach(cell, cell, 0));
        let mut next = 0;
        while let Some(&cell) = flood.order.get(next) {
            next += 1;
            for other in self.beside(cell) {
                if !flood.has(other) && is_open(other) {
                    flood.reach(other, cell, flood.distance[cell] + 1);
                }
            }
        }
        flood
    }
}

/// The cells that were reached, and how.
pub struct Flood {
    /// The nearest first.
    pub order: Vec<usize>,
    /// [`Flood::FAR`] for a cell that was not reached.
    pub distance: Vec<i32>,
    previous: Vec<u32>,
}

impl Flood {
    pub const FAR: i32 = 1 << 20;

    pub fn new(cells: usize) -> Self {
        let order = Vec::with_capacity(cells);
        Self { order, distance: vec![Self::FAR; cells], previous: vec![0; cells] }
    }

    pub fn has(&self, cell: usize) -> bool {
        self.distance[cell] != Self::FAR
    }

    /// A source is reached from itself. Only the first arrival counts.
    pub fn reach(&mut self, cell: usize, from: usize, distance: i32) {
        if !self.has(cell) {
            (self.distance[cell], self.previous[cell]) = (distance, from as u32);
            self.order.push(cell);
        }
    }

    /// From a source to `cell`, or nothing if that was not reached.
    pub fn route_to(&self, cell: usize) -> Vec<usize> {
        let back = |&cell: &usize| Some(self.previous[cell] as usize).filter(|&from| from != cell);
        let mut route: Vec<_> =
            std::iter::successors(self.has(cell).then_some(cell), back).collect();
        route.reverse();
        route
    }

    /// The cheapest links that join all the groups of sources into one, where `group` numbers
    /// them from 0 to `groups`. A link is two cells side by side, reached from different groups.
    pub fn links(
        &self,
        grid: &Grid,
        groups: usize,
        group: impl Fn(usize) -> usize,
    ) -> Vec<[usize; 2]> {
        let mut owner = vec![0; self.distance.len()];
        let mut links = Vec::new();
        for &cell in &self.order {
            let from = self.previous[cell] as usize;
            owner[cell] = if from == cell { group(cell) } else { owner[from] };
        }
        for &cell in &self.order {
            let others = grid.beside(cell).filter(|&other| other > cell && self.has(other));
            for other in others.filter(|&other| owner[other] != owner[cell]) {
                links.push((self.distance[cell] + self.distance[other], [cell, other]));
            }
        }
        links.sort_by_key(|&(length, _)| length);
        let mut joined = Partition::new(groups);
        let links = links.into_iter().map(|(_, link)| link);
        links.filter(|&[a, b]| joined.join(owner[a], owner[b])).collect()
    }
}
