//! What a definition demands of a level, and how a level falls short.

pub mod layout;
pub mod rooms;
#[cfg(feature = "cli")]
pub mod words;

use super::definition::Role;
use super::grid::Grid;
use super::player::search::survey::Survey;
use super::player::shortest;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    Count(u8),
    Win,
    MinRoute,
    MaxRoute,
    /// By its place among the definition's rooms.
    Room(u8),
    SafeStart,
    EnemiesApart,
    CorridorWidth,
    Fights,
    NoSkippedLock,
    AllInReach,
    NoStranding,
    /// The search ran out of budget.
    Searchable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub demand: Demand,
    /// The level's own count, or the steps of its win.
    pub figure: usize,
    /// How near it came, from 0 to 1.
    pub nearness: f32,
    /// The cells to blame, if any are.
    pub cells: Vec<usize>,
}

impl Failure {
    /// `None` if the figure is within its limits.
    pub fn unless_within(demand: Demand, figure: usize, limits: [usize; 2]) -> Option<Self> {
        let wanted = figure.clamp(limits[0], limits[1]);
        let nearness = figure.min(wanted) as f32 / figure.max(wanted).max(1) as f32;
        (figure != wanted).then_some(Self { demand, figure, nearness, cells: Vec::new() })
    }

    /// `None` if there are no such cells.
    pub fn at(demand: Demand, cells: impl IntoIterator<Item = usize>) -> Option<Self> {
        let cells = Vec::from_iter(cells);
        let (figure, nearness) = (cells.len(), 2.0 / (2 + cells.len()) as f32);
        (figure > 0).then_some(Self { demand, figure, nearness, cells })
    }

    pub fn of(demand: Demand, nearness: f32) -> Self {
        Self { demand, figure: 0, nearness, cells: Vec::new() }
    }
}

/// Of tiles and of drawn rooms.
pub fn miscounts(grid: &Grid) -> Vec<Failure> {
    let (definition, found) = (&grid.definition, rooms::Found::in_level(grid));
    let is_counted = |cell: usize| {
        let is_an_end = matches!(grid.role(cell), Role::Start | Role::Goal);
        (is_an_end || !found.is_drawn(cell)) && !grid.continues_a_door(cell)
    };
    let of_tiles = definition.numbered().filter_map(|(number, tile)| {
        let limits = tile.count?;
        let cells = grid.all().filter(|&cell| grid.cells[cell] == number && is_counted(cell));
        let failure = Failure::unless_within(Demand::Count(number), cells.clone().count(), limits)?;
        let cells = cells.filter(|_| failure.figure > tile.most()).collect();
        Some(Failure { cells, ..failure })
    });
    let of_rooms = (definition.rooms.iter().zip(&found.counts).zip(0..)).filter_map(
        |((room, &count), number)| Failure::unless_within(Demand::Room(number), count, room.count),
    );
    of_tiles.chain(of_rooms).collect()
}

/// Under the rules of release 1.0.
pub fn too_short(grid: &Grid) -> Option<Failure> {
    short_by(grid, shortest::at_least(grid, grid.definition.min_route))
}

/// For a level in which no win takes fewer steps.
pub fn short_by(grid: &Grid, steps: u32) -> Option<Failure> {
    let limits = [grid.definition.min_route as usize, usize::MAX];
    Failure::unless_within(Demand::MinRoute, steps as usize, limits)
}

pub fn of_survey(grid: &Grid, survey: Option<&Survey>) -> Vec<Failure> {
    let Some(Survey { out_of_reach, trap, .. }) = survey else {
        return vec![Failure::of(Demand::Searchable, 0.5)];
    };
    // Where things are pushed, a player can take steps back.
    let trap = trap.filter(|_| grid.with_role(Role::Pushable).next().is_none());
    let pickups = out_of_reach.iter().copied().filter(|&cell| grid.role(cell) == Role::Pickup);
    let failures =
        [Failure::at(Demand::AllInReach, pickups), Failure::at(Demand::NoStranding, trap)];
    failures.into_iter().flatten().collect()
}
