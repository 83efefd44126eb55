//! Figures about a level that need no play-through.

use super::course::{Course, Room};
use super::entity::Group;
use super::exits::Side;
use super::material::Theme;
use super::modules::Role;
use crate::kit::search::ways_to_roots;
#[cfg(feature = "cli")]
use crate::model::breeding::MetricWords::{self, Count, Scale};
use crate::model::level::Metrics;
#[cfg(feature = "studio")]
use crate::model::metric_label::{MetricLabel, Unit};

#[cfg(feature = "cli")]
pub const WORDS: &[(&str, MetricWords)] = &[
    ("rooms", Count("room", "rooms")),
    ("route", Scale("shorter way", "longer way")),
    ("climb", Scale("leads down", "leads up")),
    ("dead_ends", Count("dead end", "dead ends")),
    ("loops", Count("loop", "loops")),
    ("shafts", Count("shaft", "shafts")),
    ("enemies", Count("enemy", "enemies")),
    ("traps", Count("trap", "traps")),
    ("loot", Scale("less loot", "more loot")),
];

#[cfg(feature = "studio")]
#[rustfmt::skip]
pub const LABELS: &[MetricLabel] = &[
    MetricLabel::new("rooms", "rooms", Unit::Count, "Cells of the maze that hold a room"),
    MetricLabel::new("filled", "built on", Unit::Share("cells"), "Cells of the maze that are rooms and not solid rock"),
    MetricLabel::new("route", "way out", Unit::Measure("rooms"), "The shortest way from the start to the exit"),
    MetricLabel::new("climb", "climb", Unit::Measure("floors"), "How far the exit is above the start. Below 0 it lies deeper"),
    MetricLabel::new("dead_ends", "dead ends", Unit::Count, "Rooms with only one way out"),
    MetricLabel::new("loops", "loops", Unit::Count, "Passages that make a second way between two rooms"),
    MetricLabel::new("looping", "loops", Unit::Per("room"), "Loops for the size of the maze"),
    MetricLabel::new("shafts", "shafts", Unit::Count, "Ways up to another floor"),
    MetricLabel::new("tallness", "shafts", Unit::Per("room"), "Ways up for the size of the maze"),
    MetricLabel::new("enemies", "enemies", Unit::Count, "Enemies of every kind"),
    MetricLabel::new("traps", "traps", Unit::Count, "Traps of every kind"),
    MetricLabel::new("loot", "loot", Unit::Count, "Things to pick up"),
    MetricLabel::new("danger", "dangers", Unit::Per("room"), "Enemies and traps for the size of the maze"),
    MetricLabel::new("grotto", "grotto", Unit::Flag, "Whether the level's theme is the grotto"),
    MetricLabel::new("foundry", "foundry", Unit::Flag, "Whether the level's theme is the foundry"),
];

pub fn of(course: &Course) -> Metrics {
    let count = |test: &dyn Fn(&Room) -> bool| {
        course.rooms.iter().filter(|room| room.role.is_some() && test(room)).count() as f32
    };
    let rooms = count(&|_| true);
    let share = |number: f32| number / rooms.max(1.0);
    let links = course.rooms.iter().map(|room| room.exits.count()).sum::<u32>() as f32 / 2.0;
    // A set piece's eight cells are one room of the maze.
    let inner = (count(&|room| room.role == Some(Role::SetPiece)) - 1.0).max(0.0);
    let loops = (links - (rooms - inner - 1.0)).max(0.0);
    let shafts = count(&|room| room.exits.has(Side::Up));
    let [enemies, traps, loot] = Group::ALL.map(|group| course.count(group) as f32);
    let floors = course.cell_of(course.exit).z - course.cell_of(course.start).z;
    Metrics(vec![
        ("rooms", rooms),
        ("filled", rooms / course.rooms.len() as f32),
        ("route", route(course).unwrap_or(0) as f32),
        ("climb", floors as f32),
        ("dead_ends", count(&|room| room.role != Some(Role::SetPiece) && room.exits.count() == 1)),
        ("loops", loops),
        ("looping", share(loops)),
        ("shafts", shafts),
        ("tallness", share(shafts)),
        ("enemies", enemies),
        ("traps", traps),
        ("loot", loot),
        ("danger", share(enemies + traps)),
        ("grotto", f32::from(course.theme == Theme::Grotto)),
        ("foundry", f32::from(course.theme == Theme::Foundry)),
    ])
}

/// The fewest cells that one passes into between start and exit.
pub fn route(course: &Course) -> Option<u32> {
    let cells = course.cells();
    let places: Vec<_> = cells.places().collect();
    let is_grand = |cell| course.room(cell).role == Some(Role::SetPiece);
    let onward = |index: usize| {
        let cell = places[index];
        Side::ALL.into_iter().filter_map(move |side| {
            let next = cell + side.step();
            let is_way = course.room(cell).exits.has(side) || (is_grand(cell) && is_grand(next));
            (is_way && cells.holds(next)).then(|| cells.index_of(next))
        })
    };
    let [start, exit] = [course.start, course.exit].map(|end| cells.index_of(course.cell_of(end)));
    Some(ways_to_roots(places.len(), &[start], onward)[exit]?.distance as u32)
}
