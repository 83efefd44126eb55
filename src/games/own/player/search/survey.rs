//! Every order of play at once: what can be reached, and whether a player can be stranded.
//!
//! Stances between which the hero moves freely count as one area, so the states are few. The hero
//! is taken to survive its wounds, since dying is not being stranded, and pushables are left out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::moves::Move;
use super::route::Course;
use crate::games::own::definition::Role;
use crate::games::own::rules::things::{Entry, Things};
use crate::kit::digraph::Digraph;

#[derive(Default)]
pub struct Survey {
    /// The cells of the pickups and the goal that no sure way leads to.
    pub out_of_reach: Vec<usize>,
    /// A cell in which a player can be left with no way to win.
    pub trap: Option<usize>,
    /// The cells that sure ways lead to.
    #[cfg(feature = "cli")]
    pub reached: Vec<usize>,
}

/// A move from one state to another.
struct Edge {
    ends: [u32; 2],
    /// `None` is a walk to where a key lies.
    step: Option<usize>,
}

struct States {
    /// A stance of each, which is one to rest in if its area has any.
    stances: Vec<u32>,
    edges: Vec<Edge>,
}

/// `None` if there are more than `budget` moves between states.
pub fn of(course: &Course, budget: usize) -> Option<Survey> {
    let Course { grid, moves, .. } = *course;
    let is_plain = |step: &Move| step.is_sure() && notable(course, step).next().is_none();
    let areas = moves.joined_by(is_plain).components();
    let States { stances, edges } = explore(course, &areas, budget)?;
    let step = |edge: &Edge| edge.step.map(|place| &moves.all[place]);
    let is_sure = |edge: &Edge| step(edge).is_none_or(Move::is_sure);
    let touches =
        |edge: &Edge, cell| step(edge).is_some_and(|it| moves.touches(it).any(|it| it == cell));
    let [leaving, arriving] = [0, 1].map(|end| {
        Digraph::new(stances.len(), edges.iter().zip(0..).map(move |(it, at)| (it.ends[end], at)))
    });
    let spread = |sources: Vec<u32>, end: usize, is_open: &dyn Fn(&Edge) -> bool| {
        let (mut is_reached, mut waiting) = (vec![false; stances.len()], sources);
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[state as usize], true) {
                let next =
                    [&arriving, &leaving][end].from(state).iter().map(|&at| &edges[at as usize]);
                waiting.extend(next.filter(|edge| is_open(edge)).map(|edge| edge.ends[end]));
            }
        }
        is_reached
    };

    let (is_reached, mut is_touched) =
        (spread(vec![0], 1, &is_sure), vec![false; grid.cells.len()]);
    for edge in edges.iter().filter(|edge| is_sure(edge) && is_reached[edge.ends[0] as usize]) {
        step(edge)
            .into_iter()
            .flat_map(|it| moves.touches(it))
            .for_each(|it| is_touched[it] = true);
    }
    let wanted = grid.with_role(Role::Pickup).chain(grid.goal());
    let out_of_reach = Vec::from_iter(wanted.filter(|&cell| !is_touched[cell]));

    // A player who can always get to each thing that is still lacking can get to them all in turn.
    let trap_for = |cell: usize| {
        let takers = edges.iter().filter(|edge| is_sure(edge) && touches(edge, cell));
        let can_take = spread(takers.map(|edge| edge.ends[0]).collect(), 0, &is_sure);
        let is_kept = grid.role(cell) == Role::Pickup || grid.definition.needed == 0;
        let lacks = spread(vec![0], 1, &|edge| !(is_kept && touches(edge, cell)));
        // A player who is in the air with no way on is about to lose, and is not stranded.
        let stuck = (0..stances.len()).filter(|&state| lacks[state] && !can_take[state]);
        stuck
            .map(|state| moves.stances[stances[state] as usize])
            .find(|it| it.is_a_rest)
            .map(|it| it.cell)
    };
    let needed = grid.goal().into_iter().chain(grid.needed()).filter(|&cell| is_touched[cell]);
    let trap = needed.take(1 + 50 * budget / edges.len().max(1)).find_map(trap_for);
    #[cfg(feature = "cli")]
    let reached = {
        let states = stances.iter().zip(is_reached).filter(|(_, is_reached)| *is_reached);
        let visited = FxHashSet::from_iter(states.map(|(&stance, _)| areas[stance as usize]));
        let cells = moves.stances.iter().zip(&areas).filter(|(_, area)| visited.contains(area));
        cells.map(|(stance, _)| stance.cell).collect()
    };
    Some(Survey {
        out_of_reach,
        trap,
        #[cfg(feature = "cli")]
        reached,
    })
}

/// What a move touches that opens a way, bars one, or is to be reached.
fn notable<'a>(course: &Course<'a>, step: &Move) -> impl Iterator<Item = usize> + use<'a> {
    let grid = course.grid;
    course.moves.touches(step).filter(|&cell| {
        matches!(grid.role(cell), Role::Pickup | Role::Door | Role::Switch | Role::Goal)
    })
}

/// `areas` has a number for each stance.
fn explore(course: &Course, areas: &[u32], budget: usize) -> Option<States> {
    let Course { grid, setup, moves, .. } = *course;
    let notable = |step: &Move| notable(course, step);
    let ends = |step: &Move| [step.from, step.to].map(|stance| areas[stance as usize]);
    let mut typical = areas.to_vec();
    for (_, stance) in moves.stances.iter().zip(0..).filter(|(it, _)| it.is_a_rest) {
        typical[areas[stance as usize] as usize] = stance;
    }
    let mut known = FxHashSet::default();
    let exits = moves.all.iter().zip(0..).filter(|(step, _)| {
        let touches = Vec::from_iter(notable(step));
        (ends(step)[0] != ends(step)[1] || !touches.is_empty())
            && known.insert((ends(step), step.is_sure(), touches))
    });
    let exits = Vec::from_iter(exits.map(|(step, place)| (ends(step)[0], place)));
    let exits = Digraph::new(areas.len(), exits.into_iter());
    // Where every step can be taken back, a key is never worth leaving, so one order stands for all.
    // But a player who leaves one key may spend another on a door that takes either.
    let takes_either = |door: usize| {
        let needs = grid.tile(door).needs;
        needs & grid.definition.spent != 0 && needs.count_ones() > 1
    };
    let is_reversible = !grid.with_role(Role::Door).any(takes_either)
        && !grid.definition.is_side_view()
        && !grid
            .all()
            .any(|cell| grid.role(cell) == Role::OneWay || grid.tile(cell).traits.toggles);

    let mut first = course.first.clone();
    first.crates.clear();
    let mut numbers = FxHashMap::from_iter([((areas[0], first.clone()), 0)]);
    let (mut all_things, mut states) =
        (vec![first], States { stances: vec![0], edges: Vec::new() });
    let mut key_takers = FxHashMap::<Things, u32>::default();
    let mut from = 0;
    while let Some(things) = all_things.get(from as usize).cloned() {
        let taker = key_takers.get(&things).copied();
        states.edges.extend(taker.map(|to| Edge { ends: [from, to], step: None }));
        let area = areas[states.stances[from as usize] as usize];
        for &place in exits.from(area).iter().filter(|_| taker.is_none()) {
            let (step, mut after) = (&moves.all[place as usize], things.clone());
            let mut openers = notable(step).filter(|&cell| super::route::opens_ways(grid, cell));
            if openers.any(|cell| after.enter(grid, setup, cell, step.heading()) == Entry::Barred) {
                continue;
            }
            let is_goal = |cell| grid.role(cell) == Role::Goal && grid.definition.needed == 0;
            let is_over = setup.targets.is_empty() && notable(step).any(is_goal);
            let mut number = || {
                *numbers.entry((ends(step)[1], after.clone())).or_insert_with(|| {
                    states.stances.push(typical[ends(step)[1] as usize]);
                    all_things.push(after.clone());
                    all_things.len() as u32 - 1
                })
            };
            let to = if is_over { from } else { number() };
            states.edges.push(Edge { ends: [from, to], step: Some(place as usize) });
            if is_reversible
                && after != things
                && notable(step).all(|it| grid.role(it) != Role::Door)
            {
                key_takers.insert(things.clone(), from);
                break;
            }
        }
        if states.edges.len() > budget {
            return None;
        }
        from += 1;
    }
    Some(states)
}
