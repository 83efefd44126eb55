//! Turns a chromosome into rooms.

use super::{Cells, Graph, Rect};
use crate::kit::bit_grid::{is_split, members};

/// The longest chromosome.
pub const MOST_ROOMS: usize = 16;

/// The paper's five-tuple: x, y, length, width, and over or under.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RoomGene {
    pub rect: Rect,
    pub placement: Placement,
}

/// Who gets the cells that a new room shares with earlier ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Placement {
    #[default]
    Over,
    Under,
}

/// Rooms that do not overlap, each in one piece, which together make one building.
#[derive(Clone, Debug)]
pub struct Layout {
    pub rooms: Vec<Room>,
    pub building: Cells,
}

#[derive(Clone, Debug)]
pub struct Room {
    pub cells: Cells,
    /// Holds all the cells, so that work on a room can skip the other rows.
    pub frame: Rect,
}

impl Layout {
    pub fn new(chromosome: &[RoomGene]) -> Self {
        let mut layout = Self { rooms: Vec::with_capacity(MOST_ROOMS), building: Cells::EMPTY };
        chromosome.iter().for_each(|&gene| layout.place(gene));
        layout
    }

    /// Adds the room, unless it misses the building, adds nothing, or leaves a room in two pieces.
    fn place(&mut self, RoomGene { rect, placement }: RoomGene) {
        let (rows, span) = (rect.rows(), rect.span());
        let built = self.building.0[rows.clone()].iter().fold(0, |all, row| all | row);
        if built & span == 0 && !self.rooms.is_empty() {
            return;
        }

        let mut cells = Cells::EMPTY;
        let own = &mut cells.0[rows.clone()];
        own.fill(span);
        let accepted = match placement {
            Placement::Over => self.carve(rect),
            Placement::Under => {
                own.iter_mut().zip(&self.building.0[rows.clone()]).for_each(|(a, b)| *a &= !b);
                own.iter().any(|&row| row != 0) && !is_split(own)
            }
        };
        if accepted {
            self.building.0[rows].iter_mut().for_each(|row| *row |= span);
            self.rooms.push(Room { cells, frame: rect });
        }
    }

    /// Takes the rectangle from the earlier rooms, unless that would split one of them.
    fn carve(&mut self, rect: Rect) -> bool {
        let (rows, span) = (rect.rows(), rect.span());
        let touched = self.framed_in(rect);
        let splits = |index: usize| {
            let Room { mut cells, frame } = self.rooms[index];
            cells.0[rows.clone()].iter_mut().for_each(|row| *row &= !span);
            is_split(&cells.0[frame.rows()])
        };
        if members(touched).any(splits) {
            return false;
        }
        for index in members(touched) {
            self.rooms[index].cells.0[rows.clone()].iter_mut().for_each(|row| *row &= !span);
        }
        self.rooms.retain(|room| room.cells.0[room.frame.rows()].iter().any(|&row| row != 0));
        true
    }

    /// The rooms whose frames overlap the rectangle, one bit each.
    fn framed_in(&self, rect: Rect) -> u64 {
        self.rooms.iter().rfold(0, |set, room| set << 1 | u64::from(room.frame.overlaps(rect)))
    }

    /// Rooms are neighbours when two of their cells share a side.
    pub fn graph(&self) -> Graph {
        let mut graph = Graph::new(self.rooms.len());
        for (index, room) in self.rooms.iter().enumerate().skip(1) {
            // With a spare row at each end, so that the first and last need no care.
            let mut around = [0; Cells::ROWS + 2];
            for y in room.frame.rows() {
                let row = room.cells.0[y];
                around[y] |= row;
                around[y + 1] |= row << 1 | row >> 1;
                around[y + 2] |= row;
            }
            for other in members(self.framed_in(room.frame.grown(1)) & ((1 << index) - 1)) {
                let rows = self.rooms[other].cells.0.iter().zip(&around[1..]);
                graph.set(index, other, rows.fold(0, |shared, (a, b)| shared | a & b) != 0);
            }
        }
        graph
    }
}

impl Room {
    /// How many cells are one cell across in one direction, and how many in both.
    #[cfg(feature = "cli")]
    pub fn narrow_and_tiny_cells(&self) -> (u32, u32) {
        let (mut narrow, mut tiny, mut above) = (0, 0, 0);
        for y in self.frame.rows() {
            let (row, below) = (self.cells.0[y], self.cells.0.get(y + 1).unwrap_or(&0));
            let thin_across = row & !(row << 1 | row >> 1);
            let thin_along = row & !(above | below);
            if thin_across | thin_along != 0 {
                narrow += (thin_across ^ thin_along).count_ones();
                tiny += (thin_across & thin_along).count_ones();
            }
            above = row;
        }
        (narrow, tiny)
    }

    pub fn area(&self) -> u32 {
        self.cells.0[self.frame.rows()].iter().map(|row| row.count_ones()).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::Placement::{Over, Under};
    use super::*;

    fn layout(genes: &[([i32; 4], Placement)]) -> Layout {
        let gene = |&([x, y, width, height], placement): &([i32; 4], Placement)| RoomGene {
            rect: Rect::new(x, y, width, height),
            placement,
        };
        Layout::new(&genes.iter().map(gene).collect::<Vec<_>>())
    }

    fn areas(genes: &[([i32; 4], Placement)]) -> Vec<u32> {
        layout(genes).rooms.iter().map(Room::area).collect()
    }

    #[test]
    fn shared_cells_go_to_the_room_on_top() {
        assert_eq!(areas(&[([0, 0, 4, 4], Over), ([2, 2, 4, 4], Over)]), [12, 16]);
        assert_eq!(areas(&[([0, 0, 4, 4], Over), ([2, 2, 4, 4], Under)]), [16, 12]);
    }

    #[test]
    fn touching_is_not_overlapping() {
        assert_eq!(areas(&[([0, 0, 4, 4], Over), ([4, 0, 4, 4], Over)]), [16]);
    }

    #[test]
    fn a_room_that_would_split_or_be_split_is_refused() {
        assert_eq!(areas(&[([0, 3, 9, 3], Over), ([3, 0, 3, 9], Over)]), [27]);
        assert_eq!(areas(&[([0, 3, 9, 3], Over), ([3, 0, 3, 9], Under)]), [27]);
    }

    #[test]
    fn a_covered_room_no_longer_counts() {
        assert_eq!(areas(&[([1, 1, 3, 3], Over), ([0, 0, 5, 5], Over)]), [25]);
        assert_eq!(areas(&[([0, 0, 5, 5], Over), ([1, 1, 3, 3], Under)]), [25]);
    }

    #[test]
    fn one_cell_corridors_are_counted_by_the_cell() {
        let rooms = layout(&[([0, 0, 4, 3], Over), ([1, 0, 4, 3], Over)]).rooms;
        assert_eq!(rooms[0].narrow_and_tiny_cells(), (3, 0));
        assert_eq!(rooms[1].narrow_and_tiny_cells(), (0, 0));
    }

    #[test]
    fn only_rooms_that_share_a_side_are_neighbours() {
        let chain = layout(&[([0, 0, 4, 3], Over), ([3, 0, 4, 3], Under), ([6, 0, 4, 3], Under)]);
        assert_eq!((chain.graph().edges(), chain.graph().diameter()), (2, 2));
    }
}
