//! What stays the same through a game: the map, and what is worked out from it beforehand.

use crate::games::wolf3d::codes::{self, AMBUSH, AREAS, DoorKind, Key, Thing, Tile};
use crate::games::wolf3d::grid::{Cell, Direction, Grid};
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::search::distances;

/// What a cell is to those who walk and look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    Open,
    /// Stops feet, but not sight or shots.
    Obstacle,
    Door,
    Wall,
    /// One that has not been pushed yet.
    Pushwall,
    /// A pushwall is partly in it.
    Sliding,
}

impl Space {
    /// The border is solid, whatever the map says.
    pub fn of(map: &Map, cell: Cell) -> Self {
        match map.tile(cell) {
            _ if cell.is_border() => Self::Wall,
            Tile::Floor if map.thing(cell) == Thing::Obstacle => Self::Obstacle,
            Tile::Floor => Self::Open,
            Tile::Door(_) => Self::Door,
            _ if map.is_pushwall(cell) => Self::Pushwall,
            _ => Self::Wall,
        }
    }
}

/// A set of areas, one bit each.
pub type Areas = u64;
const SPARE_AREAS: u16 = Areas::BITS as u16 - 1 - (*AREAS.end() - AMBUSH);

pub struct Course {
    pub map: Map,
    pub start: (Cell, Direction),
    /// The cells with a switch at hand, and the victory cells.
    pub exits: Vec<Cell>,
    pub doors: Vec<Doorway>,
    /// Before any wall is pushed.
    pub spaces: Grid<Space>,
    /// For a cell that is a door, its place in `doors`.
    pub(super) door_numbers: Grid<u16>,
    /// The area of each cell, or for a door the two that it joins.
    pub(super) areas: Grid<Areas>,
    /// Steps to the nearest exit, as if nothing were locked.
    pub steps_to_exit: Grid<u16>,
    /// How many of the two keys have a door.
    pub(super) locks: u32,
}

#[derive(Clone, Copy)]
pub struct Doorway {
    pub cell: Cell,
    pub kind: DoorKind,
}

impl Course {
    /// A map without a start gets one on its first clear floor.
    pub fn new(map: Map) -> Self {
        let spaces = Grid::from_fn(|cell| Space::of(&map, cell));
        let (mut doors, mut door_numbers) = (Vec::new(), Grid::filled(0));
        for cell in spaces.cells_where(|space| space == Space::Door) {
            if let Tile::Door(kind) = map.tile(cell) {
                door_numbers[cell] = doors.len() as u16;
                doors.push(Doorway { cell, kind });
            }
        }
        let start = map.start().filter(|(cell, _)| !cell.is_border()).unwrap_or_else(|| {
            let first = spaces.cells_where(|space| space == Space::Open).next();
            (first.unwrap_or(Cell::nearest(1, 1)), Direction::East)
        });
        let is_passable =
            |cell| matches!(spaces[cell], Space::Open | Space::Door | Space::Pushwall);
        let mut exits: Vec<_> =
            Cell::all().filter(|&cell| is_passable(cell) && map.is_exit(cell)).collect();
        let steps_to_exit = distances(exits.iter().copied(), is_passable);
        // A final boss does not stay where the map has it.
        exits.retain(|&cell| map.switch_from(cell).is_some() || map.thing(cell) == Thing::Victory);
        let has_door = |key: &&Key| doors.iter().any(|door| door.kind == DoorKind::Locked(**key));
        Self {
            areas: Grid::from_fn(|cell| areas_of(&map, cell)),
            steps_to_exit,
            exits,
            locks: Key::ALL.iter().filter(has_door).count() as u32,
            map,
            start,
            doors,
            door_numbers,
            spaces,
        }
    }

    /// The kind of door in a cell that has one.
    pub fn door_kind(&self, cell: Cell) -> DoorKind {
        self.doors[usize::from(self.door_numbers[cell])].kind
    }
}

fn areas_of(map: &Map, cell: Cell) -> Areas {
    let own = |cell: Cell| match map.tiles[cell] {
        code if code == AMBUSH || !map.is_floor(cell) => 0,
        code if (AMBUSH..=*AREAS.end()).contains(&code) => 1 << (code - AMBUSH),
        // The floors of mods share the bits that are left.
        code => 1 << (Areas::BITS as u16 - 1 - code % SPARE_AREAS),
    };
    let borrowed = |cell: Cell| match map.tiles[cell] {
        AMBUSH => cell.beside().into_iter().map(own).find(|&area| area != 0).unwrap_or(1),
        _ => own(cell),
    };
    if !map.tile(cell).is_door() {
        return borrowed(cell);
    }
    let way = codes::way_through(map.tiles[cell]);
    borrowed(cell.step(way)) | borrowed(cell.step(way.opposite()))
}
