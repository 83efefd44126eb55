//! From genes to a level: the agents draw, the pieces are joined, and the things are placed.

mod counts;
mod joining;
mod locks;
mod site;
mod ways;

use self::site::Site;
use super::definition::Role;
use super::demands;
use super::genome::OwnGenome;
use super::grid::Grid;
use crate::kit::random::{Random, branch};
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

        let grid = site.grid;
        tries += 1;
        let is_sound = || {
            is_locked
                && demands::miscounts(&grid).count() == 0
                && demands::too_short(&grid).is_none()
        };
        if tries == TRIES || is_sound() {
            return grid;
        }
    }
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
    let mut grid = Grid { definition: definition.clone(), width, height, cells };
    if let Some(border) = definition.border {
        for cell in grid.all() {
            if grid.is_fixed(cell) {
                grid.cells[cell] = border;
            }
        }
    }
    grid
}
