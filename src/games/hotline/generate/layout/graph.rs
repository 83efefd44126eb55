//! Which rooms are neighbours.

use smallvec::{SmallVec, smallvec};

use crate::kit::bit_grid::members;

/// An undirected graph of at most 64 rooms, one word of neighbours a room.
#[derive(Clone, Debug)]
pub struct Graph(SmallVec<[u64; super::MOST_ROOMS]>);

impl Graph {
    pub const MOST_ROOMS: usize = 64;

    pub fn new(rooms: usize) -> Self {
        Self(smallvec![0; rooms])
    }

    pub fn set(&mut self, a: usize, b: usize, joined: bool) {
        self.0[a] = self.0[a] & !(1 << b) | u64::from(joined) << b;
        self.0[b] = self.0[b] & !(1 << a) | u64::from(joined) << a;
    }

    /// Joins a room to a set of earlier ones.
    pub fn join_all(&mut self, room: usize, earlier: u64) {
        self.0[room] |= earlier;
        for (other, neighbours) in self.0[..room].iter_mut().enumerate() {
            *neighbours |= (earlier >> other & 1) << room;
        }
    }

    pub fn neighbours(&self, room: usize) -> u64 {
        self.0[room]
    }

    pub fn edges(&self) -> u32 {
        self.0.iter().map(|neighbours| neighbours.count_ones()).sum::<u32>() / 2
    }

    /// The most doors on the shortest way between two rooms.
    pub fn diameter(&self) -> u32 {
        if self.0.len() > 16 {
            return (0..self.0.len())
                .map(|room| self.rings(room).count() as u32 - 1)
                .max()
                .unwrap_or(0);
        }
        // The search asks this of every chromosome, so it spreads from all rooms at once: each has
        // sixteen bits of a word for the rooms that it has reached.
        const LANES: u64 = 0x0001_0001_0001_0001;
        let mut reached = [0, 4, 8, 12].map(|first| 0x0008_0004_0002_0001_u64 << first);
        let mut doors = 0;
        loop {
            let before = reached;
            for (after, before) in reached.iter_mut().zip(before).take(self.0.len().div_ceil(4)) {
                let onward =
                    |(room, &neighbours): (usize, &u64)| (before >> room & LANES) * neighbours;
                *after = self.0.iter().enumerate().map(onward).fold(before, |all, more| all | more);
            }
            if reached == before {
                return doors;
            }
            doors += 1;
        }
    }

    pub fn is_connected(&self) -> bool {
        self.rings(0).map(u64::count_ones).sum::<u32>() as usize == self.0.len()
    }

    /// Whether some rooms can be reached from others only through this one.
    pub fn is_thoroughfare(&self, room: usize) -> bool {
        let mut without = self.clone();
        members(self.0[room]).skip(1).for_each(|other| without.set(room, other, false));
        !without.is_connected()
    }

    /// The room itself, then the rooms one door away, then two, and so on.
    pub fn rings(&self, room: usize) -> impl Iterator<Item = u64> {
        let neighbours = self.0.as_slice();
        let mut seen = 1 << room;
        std::iter::successors(Some(seen), move |&ring| {
            let next = members(ring).fold(0, |next, room| next | neighbours[room]) & !seen;
            seen |= next;
            (next != 0).then_some(next)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closing_a_chain_into_a_ring_halves_its_diameter() {
        let mut graph = Graph::new(5);
        (0..4).for_each(|room| graph.set(room, room + 1, true));
        assert_eq!((graph.diameter(), graph.edges()), (4, 4));
        assert!(graph.is_thoroughfare(2) && !graph.is_thoroughfare(4));
        graph.set(0, 4, true);
        assert!(!graph.is_thoroughfare(2));
        assert_eq!((graph.diameter(), graph.edges()), (2, 5));
        graph.set(1, 2, false);
        assert!(graph.is_connected());
        graph.set(3, 4, false);
        assert!(!graph.is_connected());
    }
}
