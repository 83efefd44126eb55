//! The maze of cells, before any voxel: prescribed rooms first, then a growing tree, then loops.

mod growth;
mod prescribed;
#[cfg(test)]
mod tests;

use crate::games::labyrinth::exits::{Exits, Side};
use crate::games::labyrinth::genome::{LabyrinthGenome, Zone};
use crate::games::labyrinth::material::Theme;
use crate::games::labyrinth::modules::{Module, Role};
use crate::games::labyrinth::space::{Voxel, voxel};
use crate::kit::random::Random;
use crate::model::plan::Size;

pub struct Maze<'a> {
    pub size: Voxel,
    /// In the order of [`Voxel::places`].
    pub cells: Vec<Cell>,
    pub theme: Theme,
    /// The prescribed rooms, each with the cell of its lowest north-west corner.
    pub rooms: Vec<(Voxel, &'a Module)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub zone: Zone,
    pub exits: Exits,
    /// `None` is rock.
    pub role: Option<Role>,
}

impl<'a> Maze<'a> {
    pub fn new(genome: &'a LabyrinthGenome, size: Size, random: &mut Random) -> Self {
        let (genes, size) =
            (&genome.genes, voxel(size.width as i32, size.height as i32, size.depth as i32));
        let theme = Theme::ALL[random.weighted(&genes.themes.map(|weight| weight as u32))];
        let mut cells = Vec::with_capacity(size.volume());
        size.places().for_each(|place| {
            let zone = genes.map.over(place, size);
            let obeys = zone == Zone::Plain || percent(genes.firmness, random);
            let zone = if obeys { zone } else { Zone::Plain };
            cells.push(Cell { zone, exits: Exits::default(), role: None });
        });
        let mut maze = Self { size, cells, theme, rooms: Vec::with_capacity(Role::ALL.len()) };
        maze.prescribe(genome, random);
        maze.grow(genes, random);
        maze.knock_down_walls(genes.knock_down, random);
        maze
    }

    /// The cells that take an ordinary module.
    pub fn ordinary(&self) -> impl Iterator<Item = (Voxel, Cell)> {
        let cells = self.size.places().zip(self.cells.iter().copied());
        cells.filter(|(_, cell)| cell.role == Some(Role::Ordinary))
    }

    fn cell(&self, place: Voxel) -> Option<Cell> {
        self.size.holds(place).then(|| self.cells[self.size.index_of(place)])
    }

    fn cell_mut(&mut self, place: Voxel) -> &mut Cell {
        &mut self.cells[self.size.index_of(place)]
    }

    /// Opens a way from a cell to its neighbour.
    fn join(&mut self, place: Voxel, side: Side) {
        for (place, side) in [(place, side), (place + side.step(), side.opposite())] {
            let exits = &mut self.cell_mut(place).exits;
            *exits = exits.with(side);
        }
    }
}

fn percent(chance: i32, random: &mut Random) -> bool {
    (random.below(100) as i32) < chance
}
