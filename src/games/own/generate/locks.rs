//! Doors and their keys.
//!
//! The chain is built from the goal backward: the last kind of door cuts off the goal, and each
//! earlier kind cuts off the key of the next. Doors beyond those guard rewards.

use super::site::Site;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;

/// Ways round a door that are walled up before another place is sought.
const MOST_BYPASSES: usize = 4;
/// In a side view, a taller wall would stand in the open sky.
const TALLEST_WALL: usize = 6;

/// Says whether every kind of door that was wanted cuts off the way.
pub fn lock(site: &mut Site) -> bool {
    let definition = site.grid.definition.clone();
    let doors: Vec<(u8, usize)> =
        definition.with_role(Role::Door).map(|door| (door, site.wanted(door))).collect();
    let (mut target, mut is_locked) = (site.goal, true);
    for &(door, wanted) in doors.iter().rev().filter(|(_, wanted)| *wanted > 0) {
        let needs = definition.tile(door).needs;
        let fits = |&key: &u8| needs >> key & 1 == 1 && definition.tile(key).most() > 0;
        let keys: Vec<u8> = definition.with_role(Role::Pickup).filter(fits).collect();
        if keys.is_empty() || needs & site.keys != 0 {
            continue;
        }
        let key = *site.random.pick(&keys);
        site.keys |= 1 << key;
        let lock = Lock { door, target, most: wanted };
        is_locked &= lock.at_chokepoint(site) || lock.across_the_way(site) || lock.in_hut(site);
        let (before, mut detours) = (site.ways(0), site.detours());
        if let Some(cell) = site.hide(key, &before.home(), &mut detours) {
            site.beaten.extend(before.flood.route_to(cell));
            target = cell;
        }
    }
    for (door, wanted) in doors {
        let fewest = definition.tile(door).count.map_or(1, |[fewest, _]| fewest);
        let has_key = definition.tile(door).needs & site.keys != 0;
        for placed in site.grid.count(door)..wanted {
            let is_placed = (has_key && guard_pocket(site, door))
                || (placed < fewest && (build_vault(site, door) || put_aside(site, door)));
            if !is_placed {
                break;
            }
        }
    }
    is_locked
}

#[derive(Clone, Copy)]
struct Lock {
    door: u8,
    target: usize,
    /// Doors of this kind that it may use.
    most: usize,
}

impl Lock {
    /// In a doorway that every way to the target passes.
    fn at_chokepoint(self, site: &mut Site) -> bool {
        if site.grid.definition.is_side_view() {
            return false;
        }
        let route = site.ways(0).flood.route_to(self.target);
        let (wanted, length) = (self.place_on(&route, site), route.len());
        let fits = |&step: &usize| {
            3 * step > length && site.is_free(route[step]) && is_doorway(&site.grid, route[step])
        };
        let cost = |&step: &usize| {
            step.abs_diff(wanted) + if is_mouth(&site.grid, route[step]) { 0 } else { 6 }
        };
        let step = chokepoints(&site.grid, &route).into_iter().filter(fits).min_by_key(cost);
        step.map(|step| site.grid.cells[route[step]] = self.door).is_some()
    }

    /// Late on the way, so that there is room before it to hide the key.
    fn place_on(self, route: &[usize], site: &mut Site) -> usize {
        route.len() * site.random.int(55..=90) as usize / 100
    }

    /// In a new wall where the way is narrow. Ways round it get a wall too, or another door.
    fn across_the_way(self, site: &mut Site) -> bool {
        attempt(site, |site| {
            let mut doors = 0;
            for _ in 0..=MOST_BYPASSES {
                let route = site.ways(0).flood.route_to(self.target);
                if route.is_empty() {
                    return doors > 0;
                }
                let wanted = self.place_on(&route, site);
                let needs_door = doors == 0;
                let sections = (route.len() / 3..route.len() - 1).filter_map(|step| {
                    let is_shared = !needs_door && site.beaten.contains(&route[step]);
                    let cells =
                        section(site, route[step], route[step + 1]).filter(|_| !is_shared)?;
                    Some((5 * cells.len() + step.abs_diff(wanted), step, cells))
                });
                let Some((_, step, cells)) = sections.min() else { return false };
                let has_door = needs_door || (cells.len() == 1 && doors < self.most);
                let wall = site.grid.definition.wall;
                if wall.is_none() && (cells.len() > 1 || !has_door) {
                    return false;
                }
                cells.iter().for_each(|&cell| site.grid.set(cell, wall.unwrap_or(self.door)));
                if has_door {
                    site.grid.cells[route[step]] = self.door;
                    doors += 1;
                }
                if needs_door {
                    site.beaten.extend(route);
                }
            }
            !site.ways(0).flood.has(self.target)
        })
    }

    /// In the wall of a hut that is built round the target.
    fn in_hut(self, site: &mut Site) -> bool {
        [2, 1].into_iter().any(|radius| attempt(site, |site| self.build_hut(site, radius)))
    }

    fn build_hut(self, site: &mut Site, radius: i32) -> bool {
        let (ways, grid) = (site.ways(0), &site.grid);
        let ((x, y), is_side_view) = (grid.place(self.target), grid.definition.is_side_view());
        let (rows, mut walls) =
            (y - radius..=y + if is_side_view { 1 } else { radius }, Vec::new());
        let mut doorways = Vec::new();
        for (column, row) in
            rows.clone().flat_map(|row| (x - radius..=x + radius).map(move |column| (column, row)))
        {
            let Some(cell) = grid.at(column, row).filter(|&cell| cell != self.target) else {
                continue;
            };
            if !grid.role(cell).is_terrain() {
                return false;
            }
            if (column - x).abs() == radius || row == *rows.start() || row == *rows.end() {
                walls.extend((grid.role(cell) != Role::Solid).then_some(cell));
                let is_in_line = row == y || (column == x && !is_side_view);
                doorways.extend((is_in_line && site.is_free(cell)).then_some(cell));
            }
        }
        let door = doorways.into_iter().min_by_key(|&cell| ways.flood.distance[cell]);
        let Some((door, wall)) = door.zip(grid.definition.wall) else { return false };
        walls.into_iter().for_each(|cell| site.grid.set(cell, wall));
        site.grid.cells[door] = self.door;
        !site.ways(0).flood.has(self.target)
    }
}

/// Keeps what `change` did only if it succeeded, and the goal and all keys can still be reached.
fn attempt(site: &mut Site, change: impl FnOnce(&mut Site) -> bool) -> bool {
    let before = site.grid.cells.clone();
    let is_kept = change(site) && can_be_won(site);
    if !is_kept {
        site.grid.cells = before;
    }
    is_kept
}

fn can_be_won(site: &mut Site) -> bool {
    let lying = |grid: &Grid, cells: &[usize]| {
        cells.iter().fold(0, |keys, &cell| keys | 1 << grid.cells[cell])
    };
    // The key of the door in hand is yet to be laid, and will be laid before it.
    let mut keys = site.keys & !lying(&site.grid, &site.grid.all().collect::<Vec<_>>());
    loop {
        let home = site.ways(keys).home();
        let found = keys | (site.keys & lying(&site.grid, &home));
        if found == keys {
            return keys == site.keys && home.contains(&site.goal);
        }
        keys = found;
    }
}

/// The steps of a shortest route that no other route avoids.
fn chokepoints(grid: &Grid, route: &[usize]) -> Vec<usize> {
    let (mut steps, mut is_seen) = (vec![None; grid.cells.len()], vec![false; grid.cells.len()]);
    route.iter().enumerate().for_each(|(step, &cell)| steps[cell] = Some(step));
    let (mut found, mut furthest) = (Vec::new(), 0);
    for (step, &cell) in route.iter().enumerate() {
        found.extend((furthest == step).then_some(step));
        let mut waiting = vec![cell];
        while let Some(cell) = waiting.pop() {
            for other in grid.beside(cell).filter(|&other| grid.is_safe(other, 0)) {
                match steps[other] {
                    Some(step) => furthest = furthest.max(step),
                    None => waiting
                        .extend((!std::mem::replace(&mut is_seen[other], true)).then_some(other)),
                }
            }
        }
    }
    found
}

/// Whether it has a barrier on two opposite sides, and a way through with no other door in it.
fn is_doorway(grid: &Grid, cell: usize) -> bool {
    let (x, y) = grid.place(cell);
    let is_shut = |east, south| grid.role_at(x + east, y + south).is_none_or(Role::is_barrier);
    let [west, east, north, south] = [is_shut(-1, 0), is_shut(1, 0), is_shut(0, -1), is_shut(0, 1)];
    west == east
        && north == south
        && west != north
        && grid.beside(cell).all(|other| grid.role(other) != Role::Door)
}

/// Whether a doorway opens on a wider place.
fn is_mouth(grid: &Grid, cell: usize) -> bool {
    let ways_from = |cell| grid.beside(cell).filter(|&other| grid.is_safe(other, !0));
    ways_from(cell).any(|other| ways_from(other).count() > 2)
}

/// The cells from barrier to barrier across a step, if nothing lies in them.
fn section(site: &Site, cell: usize, next: usize) -> Option<Vec<usize>> {
    let grid = &site.grid;
    let ((x, y), is_upright) = (grid.place(cell), cell.abs_diff(next) == 1);
    let is_side_view = grid.definition.is_side_view();
    let is_rung = grid.role(cell) == Role::Ladder && is_doorway(grid, cell) && !is_upright;
    if is_side_view && is_rung {
        return Some(vec![cell]);
    }
    let is_crowded = grid.beside(cell).any(|other| !grid.role(other).is_terrain());
    if !site.is_free(cell) || is_crowded || (is_side_view && !is_upright) {
        return None;
    }
    let mut cells = vec![cell];
    let signs: &[i32] = if is_side_view { &[-1] } else { &[-1, 1] };
    for sign in signs {
        let (east, south) = if is_upright { (0, *sign) } else { (*sign, 0) };
        let line = (1..).map_while(|step| grid.at(x + east * step, y + south * step));
        cells.extend(line.take_while(|&cell| !grid.role(cell).is_barrier()));
    }
    let is_clear = cells.iter().all(|&cell| grid.role(cell) == Role::Open && !grid.is_fixed(cell));
    (is_clear && (!is_side_view || cells.len() <= TALLEST_WALL)).then_some(cells)
}

/// Shuts off a side room.
fn guard_pocket(site: &mut Site, door: u8) -> bool {
    const TRIED: usize = 10;
    const SMALLEST: usize = 6;
    if site.grid.definition.is_side_view() {
        return false;
    }
    let (all, detours) = (site.ways(site.keys), site.detours());
    let fits = |&cell: &usize| {
        is_doorway(&site.grid, cell)
            && is_mouth(&site.grid, cell)
            && detours[cell] > 0
            && site.is_free(cell)
    };
    let mut doorways: Vec<usize> = all.flood.order.iter().copied().filter(fits).collect();
    site.random.shuffle(&mut doorways);
    doorways.into_iter().take(TRIED).any(|doorway| {
        let grid = &site.grid;
        let rest = grid.flood([site.start], |cell| cell != doorway && all.flood.has(cell));
        let pocket: Vec<usize> =
            all.flood.order.iter().copied().filter(|&cell| !rest.has(cell)).collect();
        let is_empty =
            pocket.iter().all(|&cell| grid.role(cell).is_terrain() && !site.vaults.contains(&cell));
        // A pocket that is behind this kind of door already gains nothing from another.
        let is_inner = rest
            .route_to(grid.beside(doorway).find(|&cell| rest.has(cell)).unwrap_or(doorway))
            .iter()
            .any(|&cell| grid.cells[cell] == door && !site.beaten.contains(&cell));
        let fits = pocket.len() >= SMALLEST && is_empty && !is_inner;
        if fits {
            site.grid.cells[doorway] = door;
            let deepest = site.best(&pocket, |_, cell| 3 * detours[cell]);
            site.vaults.extend(deepest);
        }
        fits
    })
}

/// A hut off the beaten track, for a reward.
fn build_vault(site: &mut Site, door: u8) -> bool {
    let (home, detours) = (site.ways(site.keys).home(), site.detours());
    let Some(target) = site.best(&home, |_, cell| detours[cell].min(5)) else { return false };
    let is_built = Lock { door, target, most: 1 }.in_hut(site);
    site.vaults.extend(is_built.then_some(target));
    is_built
}

/// The last resort for a count that must be met: where it does no harm.
fn put_aside(site: &mut Site, door: u8) -> bool {
    let (home, detours) = (site.ways(site.keys).home(), site.detours());
    let cell =
        site.best(&home, |grid, cell| detours[cell].min(3) + 9 * i32::from(is_doorway(grid, cell)));
    cell.map(|cell| site.grid.cells[cell] = door).is_some()
}
