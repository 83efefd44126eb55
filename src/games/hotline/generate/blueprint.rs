//! A layout made into a building: its rooms' purposes, the ways between them, and the way in.

use std::cmp::Reverse;

use super::layout::{Cells, Graph, Layout, Rect};
use super::purposes;
use super::site::Site;
use crate::games::hotline::floors::Purpose;
use crate::games::hotline::genome::Genes;
use crate::games::hotline::geometry::Angle;
use crate::games::hotline::scene::{Side, Slot};
use crate::kit::bit_grid::members;
use crate::kit::random::Random;

/// An enclosed gap of at least this many cells stays open as a courtyard.
const LEAST_COURTYARD: u32 = 24;

pub struct Blueprint {
    pub rooms: Vec<Room>,
    pub building: Cells,
    pub graph: Graph,
    pub entrance: Slot,
    /// The entrance comes first.
    pub doors: Vec<Slot>,
    /// Where neighbours share too little wall for a door, that wall is left out.
    pub arches: Vec<Slot>,
}

pub struct Room {
    pub cells: Cells,
    pub purpose: Purpose,
    /// Doors from the room of the entrance.
    pub depth: usize,
    /// Whether it is the lobby of the entrance, or the largest room of another purpose.
    pub leads: bool,
}

/// A straight stretch of a room's boundary.
#[derive(Clone, Copy)]
pub struct Run {
    pub first: Slot,
    pub length: i32,
    /// The way from the wall into the room.
    pub inward: Angle,
}

impl Blueprint {
    pub fn new(layout: &Layout, site: &Site, genes: &Genes, random: &mut Random) -> Self {
        let mut layout = layout.clone();
        close_gaps(&mut layout, site.lot);
        let cells: Vec<Cells> = layout.rooms.iter().map(|room| room.cells).collect();
        let column = site.lot.left + site.lot.width() * i32::from(genes.entrance) / 100;
        let (lobby, entrance) = find_entrance(&cells, layout.building, column + random.int(-2..=2));

        let mut graph = layout.graph();
        let purposes = purposes::assign(&cells, &graph, lobby, site, random);
        keep_private(&mut graph, &cells, &purposes);
        let mut rooms: Vec<Room> = (cells.into_iter().zip(purposes))
            .map(|(cells, purpose)| Room { cells, purpose, depth: 0, leads: false })
            .collect();
        for (depth, ring) in graph.rings(lobby).enumerate() {
            members(ring).for_each(|room| rooms[room].depth = depth);
        }

        for purpose in Purpose::ALL {
            let alike = rooms.iter_mut().filter(|room| room.purpose == purpose);
            if let Some(room) = alike.max_by_key(|room| (room.depth == 0, room.cells.count())) {
                room.leads = true;
            }
        }

        let (mut doors, mut arches) = (vec![entrance], Vec::new());
        for (index, room) in rooms.iter().enumerate() {
            for other in members(graph.neighbours(index)).filter(|&other| other < index) {
                let shared = runs(room.cells, rooms[other].cells);
                let places: Vec<Slot> = shared.iter().flat_map(|run| run.inner_slots()).collect();
                if places.is_empty() {
                    arches.extend(shared[0].slots());
                } else {
                    doors.push(*random.pick(&places));
                }
            }
        }
        Self { rooms, building: layout.building, graph, entrance, doors, arches }
    }

    pub fn openings(&self) -> impl Iterator<Item = Slot> {
        self.doors.iter().chain(&self.arches).copied()
    }
}

impl Room {
    pub fn is_beside(&self, slot: Slot) -> bool {
        slot.cells().iter().any(|&(x, y)| self.cells.contains(x, y))
    }
}

impl Run {
    pub fn slots(self) -> impl Iterator<Item = Slot> {
        (0..self.length).map(move |step| self.first.along(step))
    }

    /// The slots that touch no corner.
    pub fn inner_slots(self) -> impl Iterator<Item = Slot> {
        (1..self.length - 1).map(move |step| self.first.along(step))
    }
}

/// The boundary between a room and the cells beyond it.
pub fn runs(room: Cells, beyond: Cells) -> Vec<Run> {
    let mut runs = Vec::new();
    for (inward, side, cells) in [
        (Angle::DOWN, Side::Top, room & beyond.shifted(0, 1)),
        (Angle::UP, Side::Top, beyond & room.shifted(0, 1)),
        (Angle::RIGHT, Side::Left, room & beyond.shifted(1, 0)),
        (Angle::LEFT, Side::Left, beyond & room.shifted(1, 0)),
    ] {
        let has = |Slot(x, y, _)| cells.contains(x, y);
        for first in cells.squares().map(|(x, y)| Slot(x, y, side)) {
            if !has(first.along(-1)) {
                let length = (0..).take_while(|&step| has(first.along(step))).count() as i32;
                runs.push(Run { first, length, inward });
            }
        }
    }
    runs
}

/// The cells just outside these.
pub fn around(cells: Cells) -> Cells {
    cells.spread() - cells
}

/// Gives each small enclosed gap to the smallest room beside it.
fn close_gaps(layout: &mut Layout, lot: Rect) {
    let unbuilt = Cells::of(lot.grown(1)) - layout.building;
    let mut gaps = unbuilt - unbuilt.first_piece();
    while !gaps.is_empty() {
        let gap = gaps.first_piece();
        gaps = gaps - gap;
        let beside = layout.rooms.iter_mut().filter(|room| !(room.cells & gap.spread()).is_empty());
        if let Some(room) = beside.min_by_key(|room| room.area())
            && gap.count() < LEAST_COURTYARD
        {
            room.cells = room.cells | gap;
            room.frame = room.cells.bounds();
            layout.building = layout.building | gap;
        }
    }
}

/// A room and a slot in its south wall that look onto the street, near the wanted column.
fn find_entrance(rooms: &[Cells], building: Cells, column: i32) -> (usize, Slot) {
    let (street, outside) = (building.bounds().bottom, around(building));
    let candidates = rooms.iter().enumerate().flat_map(|(index, &room)| {
        let south = runs(room, outside).into_iter().filter(|run| run.inward == Angle::UP);
        // A wall that meets a run's first slot takes some of its width.
        south.flat_map(move |run| (1..run.length).map(move |step| (index, run, step)))
    });
    let (room, run, step) = candidates
        .min_by_key(|&(room, run, step)| {
            let Slot(x, y, _) = run.first.along(step);
            let is_hidden = (y..street).any(|row| building.contains(x, row));
            let is_poky = rooms[room].count() < 16;
            let detour = (x - column).abs() + 3 * (street - y) + 6 * i32::from(is_poky);
            (is_hidden, step == run.length - 1, detour)
        })
        .expect("a building has a south wall at least two cells long");
    (room, run.first.along(step))
}

/// Walls up all ways into a bathroom but one, and into a bedroom but two, where the building
/// stays connected. Short walls go first, since they would become open arches.
fn keep_private(graph: &mut Graph, rooms: &[Cells], purposes: &[Purpose]) {
    let rooms_for = |purpose, most_ways| {
        (0..rooms.len())
            .filter(move |&room| purposes[room] == purpose)
            .map(move |room| (room, most_ways))
    };
    for (room, most_ways) in rooms_for(Purpose::Bathroom, 1).chain(rooms_for(Purpose::Bedroom, 2)) {
        let mut others: Vec<usize> = members(graph.neighbours(room)).collect();
        others.sort_by_key(|&other| Reverse((rooms[room].spread() & rooms[other]).count()));
        while let Some(other) = others.pop()
            && graph.neighbours(room).count_ones() > most_ways
        {
            graph.set(room, other, false);
            graph.set(room, other, !graph.is_connected());
        }
    }
}
