//! Where the hero can get to, and get back from, by the rules.

use crate::games::own::definition::Tiles;
use crate::games::own::grid::{Flood, Grid};
use crate::games::own::rules::{Hero, Phase};
use crate::kit::digraph::Digraph;

const NOWHERE: u32 = u32::MAX;

pub struct Ways {
    /// The cells in which the hero can come to rest. Distances are in ticks.
    pub flood: Flood,
    /// Cells with the same number can be reached from each other.
    regions: Vec<u32>,
}

impl Ways {
    pub fn from(grid: &Grid, source: usize, keys: Tiles) -> Self {
        if grid.definition.is_side_view() {
            return Self::under_gravity(grid, &[source], keys);
        }
        let flood = grid.flood([source], |cell| grid.is_safe(cell, keys));
        Self { flood, regions: Vec::new() }
    }

    /// The cells that can be reached from the source, and from which it can be reached again.
    pub fn home(&self) -> Vec<usize> {
        let region = |cell: usize| self.regions.get(cell);
        let order = &self.flood.order;
        order.iter().copied().filter(|&cell| region(cell) == region(order[0])).collect()
    }

    fn under_gravity(grid: &Grid, sources: &[usize], keys: Tiles) -> Self {
        let mut flood = Flood::new(grid.cells.len());
        let mut numbers = vec![NOWHERE; grid.poses()];
        // Each with the ticks to it, and the cell of the last rest.
        let mut heroes: Vec<(Hero, i32, usize)> = Vec::new();
        for &cell in sources {
            let hero = Hero::at(grid, cell, keys);
            numbers[hero.pose(grid)] = heroes.len() as u32;
            heroes.push((hero, 0, cell));
        }
        let mut graph = Digraph { starts: vec![0], edges: Vec::new() };
        while let Some(&(hero, ticks, mut rest)) = heroes.get(graph.starts.len() - 1) {
            if hero.phase == Phase::Resting || ticks == 0 {
                flood.reach(hero.cell(grid), rest, ticks);
                rest = hero.cell(grid);
            }
            for &input in hero.choices(grid) {
                let next = Hero { keys, ..hero.after(grid, input, |_| {}) };
                if !next.is_lost {
                    let number = &mut numbers[next.pose(grid)];
                    if *number == NOWHERE {
                        *number = heroes.len() as u32;
                        heroes.push((next, ticks + 1, rest));
                    }
                    graph.edges.push(*number);
                }
            }
            graph.starts.push(graph.edges.len());
        }
        // The pose of a hero at rest is its cell.
        let components = graph.components();
        let region = |&number: &u32| components.get(number as usize).copied().unwrap_or(NOWHERE);
        Self { flood, regions: numbers[grid.all()].iter().map(region).collect() }
    }
}

/// Every set of cells that can be reached from each other, the largest first.
pub fn regions(grid: &Grid) -> Vec<Vec<usize>> {
    let is_rest = |&cell: &usize| {
        let (x, y) = grid.place(cell);
        grid.is_safe(cell, 0) && grid.holds_up(x, y)
    };
    let mut cells: Vec<usize> = grid.all().filter(is_rest).collect();
    let mut regions: Vec<Vec<usize>> = Vec::new();
    if grid.definition.is_side_view() {
        let numbers = Ways::under_gravity(grid, &cells, 0).regions;
        cells.sort_by_key(|&cell| numbers[cell]);
        regions.extend(cells.chunk_by(|&a, &b| numbers[a] == numbers[b]).map(Vec::from));
    } else {
        let mut is_new: Vec<bool> = grid.all().map(|cell| grid.is_safe(cell, 0)).collect();
        for first in cells {
            let mut region = Vec::from_iter(std::mem::take(&mut is_new[first]).then_some(first));
            let mut next = 0;
            while let Some(&cell) = region.get(next) {
                region
                    .extend(grid.beside(cell).filter(|&other| std::mem::take(&mut is_new[other])));
                next += 1;
            }
            regions.extend((!region.is_empty()).then_some(region));
        }
    }
    regions.sort_by_key(|region| std::cmp::Reverse(region.len()));
    regions
}
