//! Hiding a key for each door, so that no order of play leaves the player short.
//!
//! A key that is used up lies on the near side of its own door. Whichever doors have been opened,
//! there is then a key for each of them, and one more for every door that could be next.

use super::Furnisher;
use crate::games::own::definition::Role;

/// What can be walked through without opening a door.
struct Zone {
    cells: Vec<usize>,
    parent: Option<usize>,
    /// The designer's keys in it that no door has claimed.
    keys: Vec<usize>,
}

impl Furnisher<'_> {
    /// Gives the cell of each key, and that of its door.
    pub fn hide_keys(&mut self, detour: i32) -> Vec<[usize; 2]> {
        let mut numbers = vec![None; self.grid.cells.len()];
        let (mut zones, mut doors, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
        let mut entry = Some((self.grid.start(), None));
        while let Some((first, parent)) = entry {
            let grid = &self.grid;
            let is_same_door = |cell: usize| {
                grid.definition.gait.is_some()
                    && grid.place(cell).0 == grid.place(first).0
                    && grid.cells[cell] == grid.cells[first]
            };
            let is_open = |cell: usize| {
                numbers[cell].is_none()
                    && grid.role(cell) != Role::OneWay
                    && (grid.is_safe(cell, 0) || is_same_door(cell))
            };
            let cells = grid.flood([first], is_open).order;
            cells.iter().for_each(|&cell| numbers[cell] = Some(zones.len()));
            let beside = cells.iter().flat_map(|&cell| grid.beside(cell));
            doors.extend(
                beside.filter(|&it| grid.role(it) == Role::Door).map(|it| (it, zones.len())),
            );
            let keys = cells
                .iter()
                .copied()
                .filter(|&it| grid.definition.is_key(grid.cells[it]))
                .collect();
            zones.push(Zone { cells, parent, keys });

            // Side doors come first, so that what they guard can be the key to the way on.
            doors.retain(|&(door, _)| numbers[door].is_none());
            let is_on_route = |door: usize| {
                self.route.iter().any(|&it| {
                    it == door
                        || grid.role(it) == Role::Door
                            && grid.apart(it, door) < grid.definition.headroom()
                })
            };
            let next = doors.iter().copied().min_by_key(|&(door, _)| is_on_route(door));
            if let Some((door, near)) = next {
                pairs.extend(
                    self.key_for(door, near, &mut zones, &numbers, detour).map(|key| [key, door]),
                );
            }
            entry = next.map(|(door, near)| (door, Some(near)));
        }
        pairs
    }

    fn key_for(
        &mut self,
        door: usize,
        near: usize,
        zones: &mut [Zone],
        numbers: &[Option<usize>],
        detour: i32,
    ) -> Option<usize> {
        let (definition, needs) = (self.grid.definition.clone(), self.grid.tile(door).needs);
        // A key that is used up may be spent on any door that takes it, so each such door gets one.
        let needs = Some(needs & definition.spent).filter(|&spent| spent != 0).unwrap_or(needs);
        let opens = |cell: usize| needs & 1 << self.grid.cells[cell];
        let mut keys = zones.iter().flat_map(|zone| &zone.keys).copied();
        if let Some(kept) = keys.find(|&it| opens(it) & !definition.spent != 0) {
            return Some(kept);
        }
        for zone in Vec::from_iter(std::iter::successors(Some(near), |&it| zones[it].parent)) {
            if let Some(place) = zones[zone].keys.iter().position(|&it| opens(it) != 0) {
                return Some(zones[zone].keys.remove(place));
            }
        }

        let mut kinds = definition.numbered().filter(|&(key, _)| needs >> key & 1 == 1);
        let (key, tile) = kinds.find(|&(key, tile)| self.placed(key) < tile.most())?;
        let is_spent = tile.traits.is_spent;
        let apart = Vec::from_iter(self.grid.all().map(|cell| self.grid.apart(cell, door)));
        let merit = |cell: usize| match numbers[cell]? {
            // A key that lies at its own door asks nothing of the player.
            zone if zone == near => Some(3 * (apart[cell].min(12) - 12)),
            _ if is_spent => None,
            zone => Some(if zones[zone].parent == Some(near) { 12 } else { -25 }),
        };
        let farthest =
            zones[near].cells.iter().map(|&it| self.detours[it].min(200)).max().unwrap_or(0);
        let cell = self.hide(key, 2 + (farthest + 8) * (20 + detour) / 120, merit)?;
        zones[numbers[cell]?].keys.extend((!is_spent).then_some(cell));
        Some(cell)
    }
}
