//! Searches over anything whose places are numbered from 0: cells, rooms or islands.

use std::collections::VecDeque;

/// A place's shortest way to the nearest of some others, which are called the roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WayToRoot {
    /// In steps.
    pub distance: usize,
    /// The next place on that way.
    pub parent: usize,
    /// Which of the roots it leads to, counting from 0.
    pub root: usize,
}

/// Breadth-first search from `roots` over `count` places. `None` marks one that was not reached.
/// Of equal ways, the one through the earlier root and the earlier neighbour wins.
pub fn ways_to_roots<Neighbours: IntoIterator<Item = usize>>(
    count: usize,
    roots: &[usize],
    neighbours: impl Fn(usize) -> Neighbours,
) -> Vec<Option<WayToRoot>> {
    let mut ways_to_roots = vec![None; count];
    let mut queue = VecDeque::new();
    for (root, &place) in roots.iter().enumerate() {
        let way = WayToRoot { distance: 0, parent: place, root };
        queue.push_back((place, *ways_to_roots[place].insert(way)));
    }
    while let Some((parent, WayToRoot { distance, root, .. })) = queue.pop_front() {
        for next in neighbours(parent) {
            if ways_to_roots[next].is_none() {
                let way = WayToRoot { distance: distance + 1, parent, root };
                queue.push_back((next, *ways_to_roots[next].insert(way)));
            }
        }
    }
    ways_to_roots
}

/// From a place to its root, both included.
pub fn way_back(ways_to_roots: &[Option<WayToRoot>], place: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(place), |&place| {
        ways_to_roots[place].filter(|way| way.distance > 0).map(|way| way.parent)
    })
}

/// Disjoint sets of numbers, each known by its lowest member.
pub struct Partition(Vec<usize>);

impl Partition {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// Adds a member in a set of its own.
    pub fn add(&mut self) -> usize {
        self.0.push(self.0.len());
        self.0.len() - 1
    }

    pub fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// Whether the two were apart until now.
    pub fn join(&mut self, first: usize, second: usize) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        self.0[first.max(second)] = first.min(second);
        first != second
    }

    /// The number of each member's set, counting sets from 0, and how many there are.
    pub fn numbered(mut self) -> (Vec<usize>, usize) {
        let mut count = 0;
        for member in 0..self.0.len() {
            // A parent is lower than its child, so it has its number already.
            let is_first = self.0[member] == member;
            self.0[member] = if is_first { count } else { self.0[self.0[member]] };
            count += usize::from(is_first);
        }
        (self.0, count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_place_leads_to_its_nearest_root() {
        let links = [vec![1], vec![0, 2], vec![1, 3], vec![2, 4], vec![3], vec![]];
        let found = ways_to_roots(6, &[0, 4], |place| links[place].clone());
        assert_eq!(way_back(&found, 2).collect::<Vec<_>>(), [2, 1, 0]);
        assert_eq!(found[3], Some(WayToRoot { distance: 1, parent: 4, root: 1 }));
        assert_eq!(found[5], None);
    }

    #[test]
    fn sets_are_numbered_in_the_order_of_their_lowest_members() {
        let mut sets = Partition::new(5);
        assert!(sets.join(4, 1) && sets.join(3, 0) && !sets.join(1, 4));
        assert_eq!(sets.numbered(), (vec![0, 1, 2, 0, 1], 3));
    }
}
