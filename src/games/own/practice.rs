//! A small room in which to try a definition's rules.

use std::sync::Arc;

use super::definition::{Definition, Role};
use super::grid::Grid;
use crate::kit::rect::Rect;

struct Room(Grid);

pub fn room(definition: &Arc<Definition>) -> Grid {
    let (width, height) = if definition.is_side_view() { (30, 19) } else { (15, 11) };
    let cells = vec![definition.wall.unwrap_or(definition.floor); (width * height) as usize];
    let mut room = Room(Grid { definition: definition.clone(), width, height, cells });
    room.fill(Rect::new(1, 1, width - 2, height - 2), Some(definition.floor));
    if definition.is_side_view() {
        room.set_out_jumps()
    } else {
        room.set_out_things()
    }
    room.0
}

impl Room {
    fn fill(&mut self, area: Rect, tile: Option<u8>) {
        for ((x, y), tile) in area.squares().zip(tile.into_iter().cycle()) {
            self.0.at(x, y).into_iter().for_each(|cell| self.0.cells[cell] = tile);
        }
    }

    /// Steps of 1 to 4 rows on the left, and gaps of 2, 4 and 6 columns on the right.
    fn set_out_jumps(&mut self) {
        let definition = self.0.definition.clone();
        let of = |role| definition.with_role(role).next();
        let wall = definition.wall.or(of(Role::Platform));
        self.fill(Rect::new(1, 17, 28, 2), wall);
        for (left, top) in [(7, 16), (5, 14), (3, 11), (1, 7)] {
            self.fill(Rect::new(left, top, 2, 17 - top), wall);
        }
        for (left, gap) in [(12, 2), (16, 4), (21, 6)] {
            self.fill(Rect::new(left, 17, gap, 1), of(Role::Deadly).or(Some(definition.floor)));
        }
        for (left, top) in [(10, 11), (15, 8)] {
            self.fill(Rect::new(left, top, 3, 1), of(Role::Platform));
        }
        self.fill(Rect::new(9, 11, 1, 6), of(Role::Ladder));
        self.fill(Rect::new(13, 10, 14, 1), of(Role::Rope));
        self.fill(Rect::new(10, 16, 1, 1), Some(definition.start));
        self.fill(Rect::new(28, 16, 1, 1), definition.goal);
    }

    /// One of each thing.
    fn set_out_things(&mut self) {
        let definition = self.0.definition.clone();
        let is_shown = |role| !matches!(role, Role::Open | Role::Solid | Role::Start);
        let mut things = Vec::from_iter(definition.numbered().filter(|it| is_shown(it.1.role)));
        things.sort_by_key(|(_, tile)| tile.role == Role::Enemy);
        let places = (1..5).flat_map(|row| (1..7).map(move |column| (2 * column + 1, 2 * row)));
        for ((x, y), (tile, _)) in places.zip(things) {
            self.fill(Rect::new(x, y, 1, 1), Some(tile));
        }
        self.fill(Rect::new(1, 1, 1, 1), Some(definition.start));
    }
}
