//! Rooms, and the doors between them, as a graph.

use super::repair::passage;
use crate::games::wolf3d::grid::{Cell, Direction};
use crate::games::wolf3d::search::Regions;
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::search::ways_to_roots;

pub struct Rooms {
    pub regions: Regions,
    pub doors: Vec<Door>,
}

#[derive(Clone, Copy)]
pub struct Door {
    pub cell: Cell,
    /// From the first of its sides to the second.
    pub way: Direction,
    pub sides: [usize; 2],
}

impl Door {
    /// The room across the door, if the door is one of this room's.
    pub fn beyond(self, room: usize) -> Option<usize> {
        Some(self.sides[1 - self.sides.iter().position(|&side| side == room)?])
    }
}

impl Rooms {
    pub fn of(sketch: &Sketch) -> Self {
        let regions = Regions::of(sketch.all(Ground::Floor));
        let door = |cell: Cell| {
            let way = passage(sketch, cell)?;
            let sides = [regions.at(cell.step(way.opposite()))?, regions.at(cell.step(way))?];
            Some(Door { cell, way, sides })
        };
        let doors = sketch.cells_where(|ground| ground == Ground::Door).filter_map(door).collect();
        Self { regions, doors }
    }

    /// For each room, how many doors lie between it and the nearest of `starts`.
    pub fn depths(&self, starts: &[usize], is_open: impl Fn(&Door) -> bool) -> Vec<Option<usize>> {
        let beyond = |room| self.doors_of(room).filter(|(door, _)| is_open(door)).map(|it| it.1);
        let ways_to_roots = ways_to_roots(self.regions.count(), starts, beyond);
        ways_to_roots.into_iter().map(|way_to_root| Some(way_to_root?.distance)).collect()
    }

    /// Each with the room beyond it.
    pub fn doors_of(&self, room: usize) -> impl Iterator<Item = (Door, usize)> {
        self.doors.iter().filter_map(move |&door| Some((door, door.beyond(room)?)))
    }

    /// The rooms along a way through the fewest doors, both ends included.
    pub fn route(&self, from: usize, to: usize) -> Vec<usize> {
        let depths = self.depths(&[to], |_| true);
        let nearer = |&room: &usize| {
            self.doors_of(room).map(|(_, next)| next).find(|&next| depths[next] < depths[room])
        };
        std::iter::successors(Some(from), nearer).collect()
    }
}
