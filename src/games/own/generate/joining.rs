//! Makes one place of what the agents drew: by passages, or by ladders, steps and bridges.

use super::ways;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::kit::random::Random;
use crate::kit::search::Partition;

/// A region of fewer cells is not worth a passage.
const SMALLEST: usize = 3;

/// Gives the cells of the largest region. At least two of them are plain floor.
pub fn join(grid: &mut Grid, random: &mut Random) -> Vec<usize> {
    let mut regions = ways::regions(grid);
    let specks = regions.split_off(regions.partition_point(|region| region.len() >= SMALLEST));
    let mut numbers = vec![None; grid.cells.len()];
    for (number, region) in regions.iter().enumerate() {
        region.iter().for_each(|&cell| numbers[cell] = Some(number));
    }
    if grid.definition.is_side_view() {
        link_ledges(grid, &numbers, regions.len(), random);
    } else {
        for &cell in specks.iter().flatten() {
            let around = grid.beside(cell).map(|other| grid.cells[other]);
            let barrier = around.filter(|&tile| grid.definition.tile(tile).role.is_barrier()).min();
            grid.set(cell, barrier.unwrap_or(grid.cells[cell]));
        }
        dig_passages(grid, &numbers, regions.len());
        bury_strays(grid);
    }

    let largest = |grid: &Grid| ways::regions(grid).into_iter().next().unwrap_or_default();
    let is_floor = |grid: &Grid, cell: usize| grid.role(cell) == Role::Open && !grid.is_fixed(cell);
    let home = largest(grid);
    if home.iter().filter(|&&cell| is_floor(grid, cell)).count() >= SMALLEST {
        return home;
    }
    let (y, footing) = (grid.height / 2, footing(grid));
    let row: Vec<usize> = (1..grid.width - 1).filter_map(|x| grid.at(x, y)).collect();
    for &cell in &row {
        grid.set(cell, grid.definition.floor);
        if grid.definition.is_side_view() {
            grid.set(cell + grid.width as usize, footing);
        }
    }
    row
}

fn dig_passages(grid: &mut Grid, numbers: &[Option<usize>], regions: usize) {
    if regions < 2 {
        return;
    }
    let sources = grid.all().filter(|&cell| numbers[cell].is_some());
    let flood = grid.flood(sources, |cell| !grid.is_fixed(cell));
    let links = flood.links(grid, regions, |cell| numbers[cell].unwrap_or(0));
    for cell in links.into_iter().flatten().flat_map(|end| flood.route_to(end)) {
        if !grid.is_safe(cell, 0) {
            grid.set(cell, grid.definition.floor);
        }
    }
}

/// Hazards that are sealed in the rock would only confuse.
fn bury_strays(grid: &mut Grid) {
    let fill = grid.definition.fill;
    if grid.definition.tile(fill).role == Role::Solid {
        let floor = grid.all().filter(|&cell| grid.is_safe(cell, 0));
        let seen = grid.flood(floor, |cell| grid.cells[cell] != fill);
        grid.all().filter(|&cell| !seen.has(cell)).for_each(|cell| grid.set(cell, fill));
    }
}

/// What a bridge or a step is made of.
fn footing(grid: &Grid) -> u8 {
    let definition = &grid.definition;
    definition.usual(Role::Platform).or(definition.wall).unwrap_or(definition.floor)
}

/// Joins regions by the cheapest links that run straight down or straight across.
fn link_ledges(grid: &mut Grid, numbers: &[Option<usize>], regions: usize, random: &mut Random) {
    let mut links = Vec::new();
    for from in grid.all() {
        let (Some(region), (x, y)) = (numbers[from], grid.place(from)) else { continue };
        for (east, south) in [(0, 1), (1, 0)] {
            let line = (1..).map_while(|step| grid.at(x + east * step, y + south * step));
            let mut cost = 6 * east;
            for cell in line.take_while(|&cell| !grid.is_fixed(cell) && !grid.is_fixed(from)) {
                if let Some(other) = numbers[cell] {
                    let is_on_ladder = [from, cell]
                        .iter()
                        .any(|&end| grid.beside(end).any(|near| grid.role(near) == Role::Ladder));
                    cost += 8 * i32::from(is_on_ladder);
                    links.extend((other != region).then(|| (cost + random.int(0..=5), from, cell)));
                    break;
                }
                cost += if grid.is_safe(cell, 0) { 2 } else { 3 };
            }
        }
    }
    links.sort_unstable();

    let mut joined = Partition::new(regions);
    for (_, from, to) in links {
        if numbers[from].zip(numbers[to]).is_some_and(|(a, b)| joined.join(a, b)) {
            let ((x, y), (end_x, end_y)) = (grid.place(from), grid.place(to));
            match grid.definition.usual(Role::Ladder) {
                _ if y == end_y => bridge(grid, x + 1..end_x, y),
                Some(ladder) => (y + 1..=end_y).for_each(|y| put(grid, x, y, ladder)),
                None => steps(grid, x, y + 1, end_y),
            }
        }
    }
}

/// Leaves ladders whole.
fn put(grid: &mut Grid, x: i32, y: i32, tile: u8) {
    if let Some(cell) = grid.at(x, y).filter(|&cell| grid.role(cell) != Role::Ladder) {
        grid.set(cell, tile);
    }
}

fn bridge(grid: &mut Grid, columns: std::ops::Range<i32>, y: i32) {
    for x in columns {
        put(grid, x, y, grid.definition.floor);
        if !grid.holds_up(x, y) {
            put(grid, x, y + 1, footing(grid));
        }
    }
}

/// A shaft with steps on alternate sides, a jump apart.
fn steps(grid: &mut Grid, x: i32, top: i32, bottom: i32) {
    let rise = grid.definition.jump.map_or(1, |jump| jump.height.clamp(1, 3));
    for y in top..=bottom {
        let side = if (y - top) / rise % 2 == 0 { -1 } else { 1 };
        for east in -1..=1 {
            let is_step = east == side && (y - top) % rise == 0;
            put(grid, x + east, y, if is_step { footing(grid) } else { grid.definition.floor });
        }
    }
}
