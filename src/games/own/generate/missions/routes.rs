//! The mission as a graph of plots: its main path, branches, locks, cycles and shortcuts back.

use super::chart::Purpose;
use super::plots::{Border, Duty, Plot, middle};
use crate::games::own::definition::{Definition, Role};
use crate::games::own::generate::furnishing::amount;
use crate::games::own::genome::blueprint::Mission;
use crate::kit::random::{Random, branch};
use crate::kit::search::Partition;

#[derive(Clone, Copy, Debug)]
pub struct Way {
    /// Plots, the one that is reached first coming first.
    pub ends: [usize; 2],
    pub border: Border,
    pub purpose: Purpose,
    /// The door or the one-way tile in it.
    pub gate: Option<u8>,
}

pub struct Routes {
    pub path: Vec<usize>,
    pub ways: Vec<Way>,
    pub is_used: Vec<bool>,
}

struct Planner<'a> {
    definition: &'a Definition,
    plots: &'a [Plot],
    mission: Mission,
    random: &'a mut Random,
    /// For each plot, those that it can have a doorway to, in the order that it prefers.
    neighbours: Vec<Vec<(usize, Border)>>,
    routes: Routes,
}

/// `None` if some drawn room cannot be given its place.
pub fn plan(
    definition: &Definition,
    plots: &[Plot],
    mission: Mission,
    random: &mut Random,
) -> Option<Routes> {
    let of = |plot: usize| {
        let border =
            |other: usize| Some((other, Border::between(plots[plot].area, plots[other].area)?));
        let fits = |&(other, border): &(usize, Border)| {
            has_room_for_a_doorway(definition, border, [&plots[plot], &plots[other]])
        };
        let mut neighbours = Vec::from_iter((0..plots.len()).filter_map(border).filter(fits));
        neighbours.sort_by_key(|&(other, _)| liking(plots, plot, other));
        neighbours
    };
    let neighbours = (0..plots.len()).map(of).collect();
    let routes = Routes { path: Vec::new(), ways: Vec::new(), is_used: vec![false; plots.len()] };
    let mut planner = Planner { definition, plots, mission, random, neighbours, routes };
    let locks = planner.choose_locks();
    planner.find_path(locks.len())?;
    planner.add_branches(locks.len())?;
    planner.lock(locks);
    planner.add_loops();
    Some(planner.routes)
}

fn has_room_for_a_doorway(definition: &Definition, border: Border, plots: [&Plot; 2]) -> bool {
    match (definition.is_side_view(), border.axis) {
        (false, _) => border.length() >= definition.later.corridor_width.unwrap_or(1),
        (true, 0) => border.length() > definition.headroom(),
        (true, _) => {
            border.length() >= super::footing::shaft_width(definition)
                && plots.iter().all(|plot| plot.drawn.is_none())
        }
    }
}

/// It follows from the genes alone, so that most levels of a generator have the same doorways.
fn liking(plots: &[Plot], a: usize, b: usize) -> i32 {
    let (first, second) = (middle(plots[a].room), middle(plots[b].room));
    let luck = branch(0, (plots[a].chamber.salt ^ plots[b].chamber.salt).into()) % 12;
    (first.0 - second.0).abs() + (first.1 - second.1).abs() + luck as i32
}

impl Planner<'_> {
    fn border(&self, a: usize, b: usize) -> Option<Border> {
        self.neighbours[a].iter().find(|it| it.0 == b).map(|it| it.1)
    }

    fn is_free(&self, plot: usize) -> bool {
        !self.routes.is_used[plot] && self.plots[plot].duty == Duty::Spare
    }

    fn free_neighbours(&self, plot: usize) -> impl Iterator<Item = usize> {
        self.neighbours[plot].iter().map(|it| it.0).filter(|&it| self.is_free(it))
    }

    fn join(&mut self, ends: [usize; 2], purpose: Purpose, gate: Option<u8>) {
        self.routes.is_used[ends[1]] = true;
        let way = self.border(ends[0], ends[1]).map(|border| Way { ends, border, purpose, gate });
        self.routes.ways.extend(way);
    }

    /// In the order of the file, and with no more locks than there can be keys for.
    fn choose_locks(&mut self) -> Vec<u8> {
        let (definition, mut locks) = (self.definition, Vec::new());
        for door in definition.with_role(Role::Door) {
            let tile = definition.tile(door);
            let keys = definition.numbered().filter(|(key, _)| tile.needs >> key & 1 == 1);
            let opens = |(key, it): (u8, &crate::games::own::definition::Tile)| match it.count {
                Some([_, most]) if definition.spent >> key & 1 == 1 => most,
                _ => usize::MAX,
            };
            let earlier =
                locks.iter().filter(|&&it| definition.tile(it).needs & tile.needs != 0).count();
            let keys = keys.map(opens).fold(0, usize::saturating_add).saturating_sub(earlier);
            let wanted = amount(tile, [1, 1], self.mission.locks, self.random);
            let wanted = wanted.min(keys).min(self.plots.len() / 2).max(tile.fewest());
            locks.extend(vec![door; wanted]);
        }
        locks
    }

    /// From `from`, through free plots, to the nearest that `is_end`. It leaves `from` out.
    fn way_from(&self, from: usize, is_end: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let mut known: Vec<Option<usize>> = vec![None; self.plots.len()];
        let mut waiting = vec![(0, from, from)];
        while let Some(next) = (0..waiting.len()).min_by_key(|&at| waiting[at]) {
            let (cost, plot, before) = waiting.swap_remove(next);
            if known[plot].is_some() {
                continue;
            }
            known[plot] = Some(before);
            if plot != from && is_end(plot) {
                let back =
                    std::iter::successors(Some(plot), |&it| known[it].filter(|&it| it != from));
                return Some(Vec::from_iter(back).into_iter().rev().collect());
            }
            let open = self.neighbours[plot].iter().filter(|it| self.is_free(it.0) || is_end(it.0));
            waiting.extend(open.map(|it| (cost + liking(self.plots, plot, it.0), it.0, plot)));
        }
        None
    }

    fn find_path(&mut self, locks: usize) -> Option<()> {
        let mut stops =
            Vec::from_iter((0..self.plots.len()).filter(|&it| self.plots[it].duty <= Duty::Goal));
        stops.sort_by_key(|&it| self.plots[it].duty);
        let mut path = vec![stops[0]];
        self.routes.is_used[stops[0]] = true;
        for pair in stops.windows(2) {
            for plot in self.way_from(pair[0], |it| it == pair[1])? {
                self.routes.is_used[plot] = true;
                path.push(plot);
            }
        }
        while path.len() < (self.mission.path as usize).max(self.on_the_main_path(locks) + 1) {
            let Some((place, detour)) = self.detour(&path) else { break };
            detour.iter().for_each(|&plot| self.routes.is_used[plot] = true);
            path.splice(place..place, detour);
        }
        path.windows(2).for_each(|pair| self.join([pair[0], pair[1]], Purpose::MainPath, None));
        self.routes.path = path;
        Some(())
    }

    /// One free plot, or else two, that the path can take in, and where they go.
    fn detour(&self, path: &[usize]) -> Option<(usize, Vec<usize>)> {
        let mut detours = Vec::new();
        for place in 1..path.len() {
            let leads_back = |plot: usize| self.border(plot, path[place]).is_some();
            for first in self.free_neighbours(path[place - 1]) {
                let seconds = self.free_neighbours(first).filter(|&it| leads_back(it));
                let longer = seconds.map(|second| vec![first, second]);
                let found = leads_back(first).then(|| vec![first]).into_iter().chain(longer);
                detours.extend(found.map(|it| (place, it)));
            }
        }
        detours.into_iter().min_by_key(|(_, it)| (it.len(), self.plots[it[0]].chamber.salt))
    }

    fn on_the_main_path(&self, locks: usize) -> usize {
        ((locks * self.mission.main_locks as usize + 50) / 100).max(locks.min(1))
    }

    fn add_branches(&mut self, locks: usize) -> Option<()> {
        // The way to the goal ends there, so nothing branches from it.
        let goal = self.routes.path.last().copied().filter(|_| self.routes.path.len() > 1);
        for aside in (0..self.plots.len()).filter(|&it| self.plots[it].duty == Duty::Aside) {
            let is_end = |it: usize| {
                self.routes.is_used[it] && Some(it) != goal && self.plots[it].duty != Duty::Aside
            };
            let way = [vec![aside], self.way_from(aside, is_end)?].concat();
            way.windows(2)
                .rev()
                .for_each(|pair| self.join([pair[1], pair[0]], Purpose::Branch, None));
        }
        let mut branches = 0;
        while branches < self.mission.branches || self.lockable().count() < locks {
            let roots =
                (0..self.plots.len()).filter(|&it| self.routes.is_used[it] && Some(it) != goal);
            let starts =
                roots.flat_map(|root| self.free_neighbours(root).map(move |it| [root, it]));
            // Branches spread along the main path, and avoid the designer's rooms.
            let load = |root: usize| {
                let ways = self.routes.ways.iter().filter(|way| way.ends[0] == root).count() as i32;
                let is_off_path = !self.routes.path.contains(&root);
                12 * (ways
                    + 2 * i32::from(is_off_path)
                    + 3 * i32::from(self.plots[root].drawn.is_some()))
            };
            let rank = |&[root, it]: &[usize; 2]| load(root) + liking(self.plots, root, it);
            let Some(mut ends) = starts.min_by_key(rank) else { break };
            for _ in 0..self.mission.branch_length {
                self.join(ends, Purpose::Branch, None);
                let Some(next) = self.free_neighbours(ends[1]).next() else { break };
                ends = [ends[1], next];
            }
            branches += 1;
        }
        Some(())
    }

    /// From the side, a door stands upright.
    fn lockable(&self) -> impl Iterator<Item = usize> {
        let is_upright =
            |&at: &usize| !self.definition.is_side_view() || self.routes.ways[at].border.axis == 0;
        (0..self.routes.ways.len()).filter(is_upright)
    }

    /// The last kinds of door are on the main path, in their order, and the others guard branches.
    fn lock(&mut self, mut locks: Vec<u8>) {
        let ways = self.routes.ways.clone();
        let (mut main, mut side): (Vec<_>, Vec<_>) =
            self.lockable().partition(|&at| ways[at].purpose == Purpose::MainPath);
        let on_main =
            self.on_the_main_path(locks.len()).max(locks.len().saturating_sub(side.len()));
        // A drawn room may have a door of its own, and two in a row would be dull.
        let is_drawn = |at: usize| self.plots[ways[at].ends[1]].drawn.is_some();
        if main.len() > on_main && main.last().is_some_and(|&at| is_drawn(at)) {
            main.pop();
        }
        let on_main = on_main.min(main.len());
        for (door, number) in locks.split_off(locks.len() - on_main).into_iter().zip(1..) {
            let (from, to) = (main.len() * (number - 1) / on_main, main.len() * number / on_main);
            let late = to - 1 - self.random.below((to - from).div_ceil(2));
            self.routes.ways[main[late]].gate = Some(door);
        }
        let leads_on = |at: usize| ways.iter().any(|way| way.ends[0] == ways[at].ends[1]);
        side.sort_by_key(|&at| (leads_on(at), self.plots[ways[at].ends[1]].duty));
        side.into_iter().zip(locks).for_each(|(at, door)| self.routes.ways[at].gate = Some(door));
    }

    fn add_loops(&mut self) {
        let (mut zones, mut parents) =
            (Partition::new(self.plots.len()), vec![None; self.plots.len()]);
        for way in &self.routes.ways {
            parents[way.ends[1]] = Some(way.ends[0]);
            let is_drawn = way.ends.iter().any(|&it| self.plots[it].drawn.is_some());
            _ = way.gate.is_none() && !is_drawn && zones.join(way.ends[0], way.ends[1]);
        }
        let (zones, _) = zones.numbered();
        let line =
            |plot: usize| Vec::from_iter(std::iter::successors(Some(plot), |&it| parents[it]));
        let is_plain = |plot: usize| self.routes.is_used[plot] && self.plots[plot].drawn.is_none();
        // Each with the number of rooms that the way between them has now.
        let mut pairs = Vec::new();
        for late in (0..self.plots.len()).filter(|&it| is_plain(it)) {
            for &(early, _) in self.neighbours[late].iter().filter(|it| is_plain(it.0)) {
                let (ours, theirs) = (line(late), line(early));
                let shared = ours.iter().filter(|it| theirs.contains(it)).count();
                let is_passed = ours.iter().any(|&it| zones[it] == zones[early]);
                let apart = ours.len() + theirs.len() - 2 * shared;
                if apart > 1 && is_passed && (ours.len(), late) > (theirs.len(), early) {
                    pairs.push((apart, [late, early]));
                }
            }
        }
        pairs.sort_by_key(|&(apart, _)| std::cmp::Reverse(apart));

        let goal = self.routes.path.last().copied();
        let (mut shortcuts, mut cycles) = (self.mission.shortcuts, self.mission.cycles);
        for (_, ends @ [late, early]) in pairs {
            let one_way = self.one_way(ends, shortcuts > 0).filter(|_| Some(late) != goal);
            if one_way.is_some() {
                shortcuts -= 1;
                self.join(ends, Purpose::ShortcutBack, one_way);
            } else if cycles > 0 && zones[late] == zones[early] && Some(late) != goal {
                cycles -= 1;
                self.join(ends, Purpose::Cycle, None);
            }
        }
    }

    /// A one-way tile that leads from one plot to the other, if one is wanted or needed.
    fn one_way(&self, [from, to]: [usize; 2], is_wanted: bool) -> Option<u8> {
        let (border, from, to) =
            (self.border(from, to)?, self.plots[from].area, self.plots[to].area);
        let heading =
            [((to.left - from.left).signum(), 0), (0, (to.top - from.top).signum())][border.axis];
        self.definition.with_role(Role::OneWay).find(|&number| {
            let tile = self.definition.tile(number);
            let placed = self.routes.ways.iter().filter(|way| way.gate == Some(number)).count();
            tile.traits.direction == heading
                && placed < if is_wanted { tile.most() } else { tile.fewest() }
        })
    }
}
