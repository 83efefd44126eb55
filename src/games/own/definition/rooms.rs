//! The rooms that a designer has drawn, and where in a level each belongs.

use std::ops::Range;

use serde::Serialize;

use super::fields::{Field, Table};
use super::reading::name;
use super::{Role, Stated};
use crate::kit::error::{Result, invalid};

const KEYS: [&str; 6] = ["name", "where", "count", "plan", "file", "level"];
pub const PLACES: [(&str, Place); 4] = [
    ("first", Place::First),
    ("last", Place::Last),
    ("on the way", Place::OnTheWay),
    ("aside", Place::Aside),
];
const MOST_KINDS: usize = 64;
/// In one level.
pub const MOST_ROOMS: usize = 16;
const LONGEST_SIDE: usize = 64;

/// Gives the rows of a map, by its file and the name of its level.
pub type FindPlan<'a> = &'a dyn Fn(&str, Option<&str>, &Stated) -> Result<Vec<String>>;

#[derive(Clone, Debug, Serialize)]
pub struct Room {
    pub name: String,
    pub place: Place,
    /// The fewest and the most in a level.
    pub count: [usize; 2],
    /// As drawn, and then each other way in which it may be turned or mirrored.
    pub poses: Vec<Pose>,
    /// The `file` key that it came from, as a span of the text.
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub source: Option<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Place {
    First,
    Last,
    OnTheWay,
    Aside,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pose {
    pub width: i32,
    pub height: i32,
    /// `None` is a cell that is left to the generator.
    pub cells: Vec<Option<u8>>,
}

impl Pose {
    /// Each cell that the designer drew, with its column and row.
    pub fn drawn(&self) -> impl Iterator<Item = ((i32, i32), u8)> {
        let cells = self.cells.iter().zip(0..);
        cells.filter_map(|(&tile, at)| Some(((at % self.width, at / self.width), tile?)))
    }

    pub fn shows(&self, tile: u8) -> bool {
        self.cells.contains(&Some(tile))
    }

    /// As the `plan` of a definition.
    #[cfg(feature = "cli")]
    pub fn rows(&self, tiles: &[super::Tile]) -> Vec<String> {
        let symbol = |cell: &Option<u8>| cell.map_or('?', |tile| tiles[tile as usize].symbol);
        self.cells.chunks(self.width as usize).map(|row| row.iter().map(symbol).collect()).collect()
    }

    fn mirrored(&self) -> Self {
        let rows = self.cells.chunks(self.width as usize);
        Self { cells: rows.flat_map(|row| row.iter().rev().copied()).collect(), ..*self }
    }

    fn turned(&self) -> Self {
        let at = |x: i32, y: i32| self.cells[(y * self.width + x) as usize];
        let cells = (0..self.width).flat_map(|x| (0..self.height).rev().map(move |y| at(x, y)));
        Self { width: self.height, height: self.width, cells: cells.collect() }
    }

    fn all(self, game: &Stated) -> Vec<Self> {
        // A one-way tile keeps its direction, so turning its room would change the room.
        let is_fixed = self.drawn().any(|(_, tile)| game.tile(tile).role == Role::OneWay);
        let mut poses = vec![self.clone()];
        let turns = if game.is_side_view() { 1 } else { 4 };
        let turned = std::iter::successors(Some(self), |pose| Some(pose.turned()));
        for pose in turned.take(if is_fixed { 0 } else { turns }) {
            for pose in [pose.mirrored(), pose] {
                poses.extend((!poses.contains(&pose)).then_some(pose));
            }
        }
        poses
    }
}

pub fn read(listed: &Field, game: &Stated, find_plan: FindPlan) -> Result<Vec<Room>> {
    let mut rooms: Vec<Room> = Vec::new();
    for entry in listed.items() {
        let room = room(&entry.table(&KEYS)?, rooms.len(), game, find_plan)?;
        let is_at_an_end = matches!(room.place, Place::First | Place::Last);
        let needed = |room: &Room| room.count[0];
        let rival = |other: &&Room| is_at_an_end && other.place == room.place && needed(other) > 0;
        if let Some(other) = rooms.iter().find(rival).filter(|_| needed(&room) > 0) {
            return Err(entry.mistake(format_args!(
                "{:?} is at this end already; give both count = [0, 1] to have one or the other",
                other.name
            )));
        }
        rooms.push(room);
        if rooms.len() > MOST_KINDS || rooms.iter().map(needed).sum::<usize>() > MOST_ROOMS {
            return Err(entry.mistake(format_args!(
                "a game can have {MOST_KINDS} drawn rooms, and need {MOST_ROOMS} in one level"
            )));
        }
    }
    Ok(rooms)
}

fn room(table: &Table, number: usize, game: &Stated, find_plan: FindPlan) -> Result<Room> {
    let (field, rows) = match (table.get("plan"), table.get("file")) {
        (Some(_), Some(file)) => return Err(file.mistake("this room has a `plan` already")),
        (None, Some(file)) => {
            let level = table.get("level").map(Field::text).transpose()?;
            let (name, rows) = (file.text()?, find_plan(file.text()?, level, game));
            (file, rows.map_err(|cause| file.mistake(format_args!("{name:?}: {cause}")))?)
        }
        _ => {
            let plan = table.need("plan", "its rows of symbols between \"\"\" and \"\"\"")?;
            (plan, rows_in(plan.text()?, game))
        }
    };
    let pose = pose(&rows, game).map_err(|cause| field.mistake(cause))?;
    let place = place(table, &pose, game)?;
    let most = if matches!(place, Place::First | Place::Last) { 1 } else { MOST_ROOMS };
    let count = table.get("count").map_or(Ok([1, 1]), |field| field.range(0..=most))?;

    let poses = pose.all(game);
    let edge = 2 * i32::from(game.border.is_some());
    let fits = |pose: &Pose| {
        pose.width + edge <= game.size.width as i32 && pose.height + edge <= game.size.height as i32
    };
    if count[0] > 0 && !poses.iter().any(fits) {
        let (Pose { width, height, .. }, size) = (&poses[0], game.size);
        return Err(field.mistake(format_args!("{width}x{height} does not fit a level of {size}")));
    }
    let unnamed = format!("room {}", number + 1);
    let name = table.get("name").map_or(Ok(unnamed), |field| name(field, field.text()?))?;
    Ok(Room { name, place, count, poses, source: table.get("file").map(Field::whole_span) })
}

/// Indentation is passed over, unless a space is a tile.
pub fn rows_in(plan: &str, game: &Stated) -> Vec<String> {
    let is_padding = |letter: char| {
        letter.is_whitespace() && game.tiles.iter().all(|tile| tile.symbol != letter)
    };
    let rows = plan.lines().map(|row| row.trim_matches(is_padding));
    rows.filter(|row| !row.is_empty()).map(str::to_owned).collect()
}

fn pose(rows: &[String], game: &Stated) -> Result<Pose> {
    let width = rows.first().map_or(0, |row| row.chars().count());
    if width.max(rows.len()) > LONGEST_SIDE {
        return Err(invalid!("a room can be at most {LONGEST_SIDE} cells wide and high"));
    }
    let mut cells = Vec::new();
    for (row, number) in rows.iter().zip(1..) {
        if row.chars().count() != width {
            return Err(invalid!("row {number} is not {width} symbols long, as the first is"));
        }
        for symbol in row.chars() {
            cells.push(match game.numbered().find(|(_, tile)| tile.symbol == symbol) {
                None if symbol != '?' => {
                    Err(invalid!("row {number}: {symbol:?} is no tile's symbol"))?
                }
                found => found.map(|(tile, _)| tile),
            });
        }
    }
    let pose = Pose { width: width as i32, height: rows.len() as i32, cells };
    let role_at = |tile: u8| game.tile(tile).role;
    if pose.drawn().all(|(_, tile)| role_at(tile).is_barrier()) {
        return Err(invalid!("a room needs a cell that can be entered"));
    }
    for end in [Role::Start, Role::Goal] {
        if pose.drawn().filter(|&(_, tile)| role_at(tile) == end).count() > 1 {
            return Err(invalid!("a level has only one {}", end.word()));
        }
    }
    let is_on_edge = |at: i32| {
        let (x, y) = (at % pose.width, at / pose.width);
        x == 0 || y == 0 || x == pose.width - 1 || y == pose.height - 1
    };
    let is_a_way_in = |cell: &Option<u8>| cell.is_none_or(|tile| !role_at(tile).is_barrier());
    if !pose.cells.iter().zip(0..).any(|(cell, at)| is_on_edge(at) && is_a_way_in(cell)) {
        return Err(invalid!("it has no way in; put a door, floor or `?` in its outer wall"));
    }
    Ok(pose)
}

/// A room that shows the start is the first, and one that shows the goal the last.
fn place(table: &Table, pose: &Pose, game: &Stated) -> Result<Place> {
    let shows = |role| game.with_role(role).any(|tile| pose.shows(tile));
    let shown = match (shows(Role::Start), shows(Role::Goal)) {
        (true, _) => Some((Place::First, "the start, so it must be \"first\"")),
        (_, true) => Some((Place::Last, "the goal, so it must be \"last\"")),
        _ => None,
    };
    let Some(field) = table.get("where") else {
        return Ok(shown.map_or(Place::OnTheWay, |(place, _)| place));
    };
    match (field.choice("a place", &PLACES)?, shown) {
        (stated, Some((place, cause))) if stated != place => {
            Err(field.mistake(format_args!("this room shows {cause}")))
        }
        (stated, _) => Ok(stated),
    }
}

/// The text of a definition with each room's `file` replaced by the plan that it held.
#[cfg(feature = "cli")]
pub fn with_plans_written_in(text: &str, game: &Stated) -> String {
    let mut text = text.to_owned();
    for room in game.rooms.iter().rev() {
        let plan = room.poses[0].rows(&game.tiles).join("\n") + "\n";
        if let Some(span) = room.source.clone() {
            text.replace_range(span, &format!("plan = {}", toml::Value::String(plan)));
        }
    }
    text
}
