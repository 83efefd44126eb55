//! Brings the terrain within its counts, without opening or closing a way.

use super::site::Site;
use crate::games::own::definition::{FEW, Role};
use crate::games::own::grid::Grid;
use crate::kit::random::Random;

/// Rubs out what the agents drew too much of, keeping the patches round one spot.
pub fn thin_out(grid: &mut Grid, random: &mut Random) {
    let definition = grid.definition.clone();
    for (number, tile) in definition.numbered() {
        let is_basic = number == definition.floor || Some(number) == definition.wall;
        if is_basic || tile.count.is_none() || grid.count(number) <= tile.most() {
            continue;
        }
        let mut cells: Vec<usize> = grid.all().filter(|&cell| grid.cells[cell] == number).collect();
        let spot = *random.pick(&cells);
        cells.sort_by_key(|&cell| (!grid.is_fixed(cell), grid.apart(cell, spot)));
        cells[tile.most()..].iter().for_each(|&cell| grid.set(cell, stand_in(grid, number)));
    }
}

/// Adds and takes away single cells until each count is met, or no more can be changed.
pub fn settle(site: &mut Site) {
    let definition = site.grid.definition.clone();
    for (number, tile) in definition.numbered().filter(|(_, tile)| tile.role.is_terrain()) {
        let Some([fewest, most]) = tile.count else { continue };
        let count = site.grid.count(number);
        if count > most {
            convert(site, count - most, stand_in(&site.grid, number), |old| old == number);
        } else if count < fewest {
            let wanted = site.random.int(fewest as i32..=most.min(fewest + FEW) as i32) as usize;
            let is_spare = |old| {
                let is_basic = old == definition.floor || Some(old) == definition.wall;
                old != number && (is_basic || old == definition.fill)
            };
            convert(site, wanted - count, number, is_spare);
        }
    }
}

fn stand_in(grid: &Grid, tile: u8) -> u8 {
    let definition = &grid.definition;
    let is_walled = tile == definition.floor
        || (definition.tile(tile).role == Role::Solid && !definition.is_outdoors());
    definition.wall.filter(|&wall| is_walled && wall != tile).unwrap_or(definition.floor)
}

fn convert(site: &mut Site, mut left: usize, tile: u8, is_spare: impl Fn(u8) -> bool) {
    let definition = site.grid.definition.clone();
    let role = definition.tile(tile).role;
    let is_basic = tile == definition.floor || Some(tile) == definition.wall;
    let mut is_beaten = vec![false; site.grid.cells.len()];
    site.beaten.iter().chain(&site.vaults).for_each(|&cell| is_beaten[cell] = true);
    let mut cells: Vec<usize> = site.grid.all().filter(|&cell| !site.grid.is_fixed(cell)).collect();
    site.random.shuffle(&mut cells);

    // A few are dotted about. Many grow in patches, each pass sowing one more.
    let is_dotted = left <= FEW && !is_basic;
    let mut is_choosy = true;
    loop {
        let (before, mut may_sow) = (left, true);
        for &cell in &cells {
            let grid = &site.grid;
            if left == 0 || !is_spare(grid.cells[cell]) {
                continue;
            }
            let is_joined = grid.beside(cell).any(|other| grid.cells[other] == tile);
            let is_in_view = || grid.beside(cell).any(|other| grid.is_safe(other, 0));
            let suits = match role {
                _ if is_basic => true,
                Role::Solid => is_in_view(),
                _ => site.is_free(cell) && !(role == Role::Deadly && is_beaten[cell]),
            };
            let keeps_ways = grid.is_safe(cell, 0) != role.is_barrier() || is_simple(grid, cell);
            let is_kept_clear = definition.is_side_view() && role == Role::Solid && is_beaten[cell];
            if (suits || !is_choosy)
                && keeps_ways
                && !is_kept_clear
                && (is_dotted || is_joined || may_sow)
            {
                may_sow &= is_joined;
                site.grid.cells[cell] = tile;
                left -= 1;
            }
        }
        if left == 0 || (left == before && !std::mem::take(&mut is_choosy)) {
            return;
        }
    }
}

/// Whether the cells round it are joined to each other just as they would be with it changed.
fn is_simple(grid: &Grid, cell: usize) -> bool {
    const RING: [(i32, i32); 8] =
        [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];
    let (x, y) = grid.place(cell);
    let roles = RING.map(|(east, south)| grid.role_at(x + east, y + south));
    let is_safe = |place: usize| roles[place % 8].is_some_and(|role| !role.is_barrier());
    let ends = [0, 2, 4, 6]
        .into_iter()
        .filter(|&side| is_safe(side) && !(is_safe(side + 1) && is_safe(side + 2)));
    !roles.contains(&Some(Role::Door)) && (ends.count() == 1 || (0..8).all(is_safe))
}
