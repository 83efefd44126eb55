//! Every place in which the hero can be, and the moves between them, as if all doors were open.

use std::ops::Range;

use super::flights;
use crate::games::own::definition::{Heading, Moves as Walks, Role};
use crate::games::own::grid::{Grid, STRAIGHT};
use crate::games::own::rules::things::Entry;
use crate::games::own::rules::{Hero, Input, Phase};
use crate::kit::digraph::Digraph;

pub const NOWHERE: u32 = u32::MAX;
/// A jump costs so many steps more, so that the player walks where walking will do.
pub const JUMP_COST: u16 = 2;

/// The first stance is the start.
#[derive(Default)]
pub struct Moves {
    pub stances: Vec<Stance>,
    /// Stance by stance.
    pub all: Vec<Move>,
    starts: Vec<u32>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stance {
    pub cell: usize,
    /// The side of a wall that the hero slides down, or 0.
    pub wall: i8,
    /// Whether the hero can stay there.
    pub is_a_rest: bool,
}

#[derive(Clone, Debug)]
pub struct Move {
    pub from: u32,
    pub to: u32,
    /// Cells moved through.
    pub steps: u16,
    /// What it counts for when ways are compared.
    pub cost: u16,
    pub how: How,
    pub touches: Range<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum How {
    Tick(Input),
    /// With physics: walking, climbing, sliding or letting go.
    Steer,
    /// So many ticks of one of the definition's jumps, toward a side.
    Leap {
        script: u16,
        ticks: u16,
        side: i8,
    },
    /// It can befall a player, but a proof cannot count on it.
    Mishap,
}

impl Stance {
    pub fn at(cell: usize, wall: i8) -> Self {
        Self { cell, wall, is_a_rest: wall == 0 }
    }
}

impl Move {
    pub fn is_sure(&self) -> bool {
        self.how != How::Mishap
    }

    pub fn heading(&self) -> Heading {
        match self.how {
            How::Tick(input) => (input.east.into(), input.south.into()),
            _ => (0, 0),
        }
    }
}

impl Moves {
    pub fn of(grid: &Grid) -> Self {
        match grid.definition.leaps() {
            Some(leaps) => flights::moves(grid, leaps),
            None => Self::by_cells(grid),
        }
    }

    fn by_cells(grid: &Grid) -> Self {
        let (mut moves, mut numbers) = (Self::default(), vec![NOWHERE; grid.poses()]);
        // A pushable can come to stand anywhere.
        let is_all_of_note = grid.with_role(Role::Pushable).next().is_some();
        let mut heroes = vec![Hero::at(grid, grid.start(), 0)];
        numbers[heroes[0].pose(grid)] = moves.add_stance(Stance::at(grid.start(), 0));
        let mut touches = Vec::new();
        while let Some(from) = moves.begin_next() {
            let hero = heroes[from as usize];
            for &input in hero.choices(grid) {
                let mut steps = 0;
                touches.clear();
                let next = hero.moved(grid, input, |cell, heading| {
                    let entry = first_entry(grid, cell, heading);
                    if entry == Entry::Entered {
                        steps += 1;
                        touches.extend((is_all_of_note || is_of_note(grid, cell)).then_some(cell));
                    }
                    entry
                });
                if !next.is_lost && (next != hero || steps > 0) {
                    let to = &mut numbers[next.pose(grid)];
                    if *to == NOWHERE {
                        let is_a_rest = next.phase == Phase::Resting;
                        *to = moves
                            .add_stance(Stance { is_a_rest, ..Stance::at(next.cell(grid), 0) });
                        heroes.push(next);
                    }
                    let cost = steps.max(1) + JUMP_COST * u16::from(input.jump);
                    moves.add(*to, [steps, cost], How::Tick(input), &touches);
                }
            }
        }
        moves
    }

    /// Those of a hero who floats through the air, whom no hero with physics can outdo.
    pub fn floating(grid: &Grid) -> Self {
        let (mut moves, mut numbers) = (Self::default(), vec![NOWHERE; grid.cells.len()]);
        numbers[grid.start()] = moves.add_stance(Stance::at(grid.start(), 0));
        let headroom = grid.definition.headroom();
        while let Some(from) = moves.begin_next() {
            let here = moves.stances[from as usize].cell;
            let ahead = STRAIGHT.into_iter().filter_map(|heading| grid.ahead(here, heading));
            for cell in ahead.filter(|&cell| grid.role(cell) != Role::Solid) {
                if numbers[cell] == NOWHERE {
                    numbers[cell] = moves.add_stance(Stance::at(cell, 0));
                }
                let above = (1..=headroom).filter_map(|rows| grid.ahead(cell, (0, -rows)));
                let taken = above.filter(|&it| matches!(grid.role(it), Role::Pickup | Role::Goal));
                let own = (is_of_note(grid, cell) && !is_a_danger(grid, cell)).then_some(cell);
                let touches = Vec::from_iter(own.into_iter().chain(taken));
                moves.add(numbers[cell], [1, 1], How::Steer, &touches);
            }
        }
        moves
    }

    pub fn add_stance(&mut self, stance: Stance) -> u32 {
        self.stances.push(stance);
        self.stances.len() as u32 - 1
    }

    /// The next stance that has no moves yet. Those that are added from now on are its.
    pub fn begin_next(&mut self) -> Option<u32> {
        self.starts.push(self.all.len() as u32);
        (self.starts.len() <= self.stances.len()).then(|| self.starts.len() as u32 - 1)
    }

    pub fn add(&mut self, to: u32, [steps, cost]: [u16; 2], how: How, touches: &[usize]) {
        let (from, first) = (self.starts.len() as u32 - 1, self.touched.len() as u32);
        self.touched.extend(touches.iter().map(|&cell| cell as u32));
        let touches = first..self.touched.len() as u32;
        self.all.push(Move { from, to, steps, cost, how, touches });
    }

    /// As places in `all`.
    pub fn from(&self, stance: u32) -> Range<usize> {
        self.starts[stance as usize] as usize..self.starts[stance as usize + 1] as usize
    }

    /// The cells on its way that may hold something, in order.
    pub fn touches(&self, of: &Move) -> impl Iterator<Item = usize> + use<'_> {
        self.touched[of.touches.start as usize..of.touches.end as usize]
            .iter()
            .map(|&it| it as usize)
    }

    /// For each stance, the sure moves that end in it, as places in `all`.
    pub fn arrivals(&self) -> Digraph {
        let sure = self.all.iter().zip(0..).filter(|(it, _)| it.is_sure());
        Digraph::new(self.stances.len(), sure.map(|(it, place)| (it.to, place)))
    }

    /// The stances that are joined by some of the moves.
    pub fn joined_by(&self, is_used: impl Fn(&Move) -> bool + Clone) -> Digraph {
        let used = self.all.iter().filter(move |it| is_used(it));
        Digraph::new(self.stances.len(), used.map(|it| (it.from, it.to)))
    }
}

/// What comes of a step in any state of play, at best.
pub fn first_entry(grid: &Grid, cell: usize, heading: Heading) -> Entry {
    match grid.role(cell) {
        Role::Solid => Entry::Barred,
        Role::OneWay if grid.tile(cell).traits.direction != heading => Entry::Barred,
        _ if is_a_danger(grid, cell) && grid.definition.damage(grid.tile(cell)).is_none() => {
            Entry::Lost
        }
        _ => Entry::Entered,
    }
}

pub fn is_a_danger(grid: &Grid, cell: usize) -> bool {
    match grid.role(cell) {
        Role::Enemy => grid.tile(cell).traits.moves == Walks::Still,
        role => role == Role::Deadly,
    }
}

/// Whether entering it can change anything, or depends on anything.
pub fn is_of_note(grid: &Grid, cell: usize) -> bool {
    matches!(grid.role(cell), Role::Pickup | Role::Door | Role::Switch | Role::Goal)
        || is_a_danger(grid, cell)
}
