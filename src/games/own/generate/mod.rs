//! From genes to a level. Agents draw one, which is then joined up and locked. A blueprint's is laid
//! out by `missions` or by `puzzle`, and a `learned` one is woven from examples.

mod counts;
mod furnishing;
mod joining;
pub mod learned;
mod locks;
pub mod missions;
pub mod puzzle;
mod site;
#[cfg(test)]
mod tests;
mod ways;

use std::sync::Arc;

use self::furnishing::Furnisher;
use self::site::Site;
use super::definition::{Definition, Role};
use super::demands;
use super::genome::OwnGenome;
use super::grid::Grid;
use crate::kit::random::{Random, branch};
use crate::kit::rect::Rect;
use crate::methods::agents::{self, Canvas};
use crate::model::plan::Size;

/// Times that things are placed on one drawing, before a level that falls short is let stand.
const TRIES: usize = 3;

pub fn grid(genome: &OwnGenome, size: Size, seed: u64) -> Grid {
    // Agents branch from the seed by a 16-bit salt, so this stream is no agent's.
    let random = &mut Random::new(branch(seed, 1 << 16));
    let mut ground = drawn(genome, size, seed);
    counts::thin_out(&mut ground, random);
    let home = joining::join(&mut ground, random);

    let mut tries = 0;
    loop {
        let mut site = Site::new(ground.clone(), &home, genome.plain, tries > 0, random);
        let is_locked = locks::lock(&mut site);
        counts::settle(&mut site);
        site.place_pickups(genome.plain.trail as usize);
        counts::settle(&mut site);

        let mut grid = site.grid;
        if grid.definition.is_later {
            grid = with_enemies(grid, random);
        }
        tries += 1;
        let is_sound = || {
            is_locked && demands::miscounts(&grid).is_empty() && demands::too_short(&grid).is_none()
        };
        if tries == TRIES || is_sound() {
            return grid;
        }
    }
}

fn without_dangers_near_the_start(mut grid: Grid) -> Grid {
    let harmless = grid.definition.usual(Role::Solid).unwrap_or(grid.definition.floor);
    // One at a time, since a wall in place of the nearest may shield the others.
    while let Some(&cell) =
        demands::layout::dangers_near_the_start(&grid).iter().find(|&&it| !grid.is_fixed(it))
    {
        let is_a_wall = grid.cells[cell] == grid.definition.fill;
        grid.cells[cell] = if is_a_wall { harmless } else { grid.definition.floor };
    }
    grid
}

/// What a definition with the later keys adds to the agents' work.
fn with_enemies(grid: Grid, random: &mut Random) -> Grid {
    let grid = without_dangers_near_the_start(grid);
    let mut spots = match grid.definition.is_side_view() {
        true => furnishing::footholds(&grid, false).unwrap_or_default(),
        false => grid.flood([grid.start()], |cell| grid.is_safe(cell, !0)).order,
    };
    spots.retain(|&cell| grid.cells[cell] == grid.definition.floor && !grid.is_fixed(cell));
    let percent = random.int(0..=100);
    let mut furnisher = Furnisher::new(grid, spots, &[], random);
    furnisher.post_enemies(percent);
    furnisher.grid
}

/// A level of nothing but what rooms are dug out of.
fn rock(definition: &Arc<Definition>, size: Size) -> Grid {
    let (width, height) = (size.width as i32, size.height as i32);
    let is_walled = definition.is_outdoors() || definition.is_side_view();
    let rock = definition.wall.filter(|_| is_walled).unwrap_or(definition.fill);
    let cells = vec![rock; (width * height) as usize];
    with_border(Grid { definition: definition.clone(), width, height, cells })
}

/// A side view without a border keeps a row of ground.
fn diggable(grid: &Grid) -> Rect {
    let whole = Rect::new(0, 0, grid.width, grid.height);
    match grid.definition.border {
        Some(_) => whole.grown(-1),
        None => Rect { bottom: whole.bottom - i32::from(grid.definition.is_side_view()), ..whole },
    }
}

/// For genes that give nothing at this size. It has its two ends, and cannot be won.
fn bare_level(mut rock: Grid) -> Grid {
    let (definition, row) = (rock.definition.clone(), (rock.height / 2 * rock.width) as usize);
    rock.cells[row + 1] = definition.start;
    let end = definition.goal.or(definition.with_role(Role::Target).next());
    rock.cells[row + rock.width as usize - 2] = end.unwrap_or(definition.floor);
    rock
}

/// What the agents find when they start.
pub fn canvas(genome: &OwnGenome, size: Size, seed: u64) -> Canvas<'_> {
    let definition = &genome.definition;
    let (width, height) = (size.width as i32, size.height as i32);
    let mut canvas = Canvas::new(&definition.terrain, width, height);
    canvas.storey = genome.plain.storey;
    let lattice = branch(seed, (1 << 16) + 1) as i32;
    canvas.lattice = [lattice, lattice >> 1].map(|bits| bits & genome.plain.shifting);
    if definition.is_side_view() && definition.is_outdoors() {
        let ground = definition.wall.or(definition.usual(Role::Platform));
        canvas.fill_rows(height - 1..height, ground.unwrap_or(definition.fill));
    }
    canvas
}

fn drawn(genome: &OwnGenome, size: Size, seed: u64) -> Grid {
    let mut canvas = canvas(genome, size, seed);
    agents::draw(&genome.agents, &mut canvas, seed);
    let (definition, Canvas { width, height, .. }) = (&genome.definition, &canvas);
    let (width, height) = (*width, *height);
    let cells = canvas.rows().flatten().copied().collect();
    with_border(Grid { definition: definition.clone(), width, height, cells })
}

fn with_border(mut grid: Grid) -> Grid {
    if let Some(border) = grid.definition.border {
        for cell in grid.all() {
            if grid.is_fixed(cell) {
                grid.cells[cell] = border;
            }
        }
    }
    grid
}
