//! Actions for levels that fill a sheet: rooms, corridors and caves, and floors and ladders for
//! a side view. Each gives its cost in tokens.
//!
//! Rooms and corridors keep to every other row and column, and floors to storeys, so that the work of
//! different agents lines up and leaves a wall between.

use super::canvas::{Area, Canvas};
use super::genes::RoomShape;
use crate::kit::random::Random;

const ROOM_COST: i32 = 10;
const STRAIGHT: [(i32, i32); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

pub struct Plot<'a, 'tiles> {
    pub canvas: &'a mut Canvas<'tiles>,
    pub random: &'a mut Random,
    /// Where the agent stands. A corridor takes it along.
    pub x: &'a mut i32,
    pub y: &'a mut i32,
    pub code: u8,
}

impl Plot<'_, '_> {
    /// A room on untouched ground, smaller if need be. A solid tile makes its walls instead.
    pub fn room(&mut self, width: i32, height: i32, shape: RoomShape, accent: u8) -> i32 {
        let side = |most: i32, length: i32, random: &mut Random| {
            (most.min(length / 2) - random.int(0..=2)).max(3) | 1
        };
        let width = side(width, self.canvas.width, self.random);
        let height = side(height, self.canvas.height, self.random);
        let mut areas = [0, 2, 4]
            .into_iter()
            .map(|less| self.on_lattice((width - less).max(width.min(5)), (height - less).max(3)));
        let is_free = |area: &Area| self.canvas.is_all(&area.grown(1), self.canvas.blank());
        let Some(area) = areas.find(is_free) else { return 0 };

        let is_walled = self.canvas.tiles.is_footing(self.code);
        let Area { columns, rows } = area.clone();
        let (half_width, half_height) = (columns.len() as i32 / 2, rows.len() as i32 / 2);
        let doorway = *self.random.pick(&STRAIGHT);
        for (x, y) in area.cells() {
            let (east, south) = (x - columns.start - half_width, y - rows.start - half_height);
            // How far in from the nearest side wall, and from the nearest end wall.
            let (across, down) = (half_width - east.abs(), half_height - south.abs());
            let (depth, smaller_half) = (across.min(down), half_width.min(half_height));
            let margin = 1 + i32::from(is_walled);
            let is_accent = match shape {
                RoomShape::Plain | RoomShape::Round => false,
                RoomShape::Pillared => depth == margin && (across + down) % 2 == 0,
                RoomShape::Centred => depth >= margin.max(smaller_half - 1),
                RoomShape::Moated => depth == margin && east != 0 && south != 0,
            };
            if is_walled && depth == 0 {
                if (east.signum(), south.signum()) != doorway {
                    self.canvas.paint(x, y, self.code);
                }
            } else if is_accent && smaller_half > 1 {
                self.canvas.paint(x, y, accent);
            } else if !is_walled && (shape != RoomShape::Round || across + down >= smaller_half - 1)
            {
                self.canvas.paint(x, y, self.code);
            }
        }
        ROOM_COST
    }

    fn on_lattice(&self, width: i32, height: i32) -> Area {
        let start = |middle: i32, side: i32, length: i32, shift: i32| {
            ((middle - side / 2 - shift).min(length - 2 - side - shift).max(0) | 1) + shift
        };
        let left = start(*self.x, width, self.canvas.width, self.canvas.lattice[0]);
        let top = start(*self.y, height, self.canvas.height, self.canvas.lattice[1]);
        Area { columns: left..left + width, rows: top..top + height }
    }

    /// A straight passage over untouched ground, which ends on meeting other work.
    pub fn corridor(&mut self, length: i32) -> i32 {
        let (width, height, blank) = (self.canvas.width, self.canvas.height, self.canvas.blank());
        let is_inside = |x, y| (1..width - 1).contains(&x) && (1..height - 1).contains(&y);
        let on_line = |place: i32, length: i32, shift: i32| {
            ((place - shift).clamp(0, (length - 3 - shift).max(0)) | 1) + shift
        };
        let [east, south] = self.canvas.lattice;
        let (mut x, mut y) = (on_line(*self.x, width, east), on_line(*self.y, height, south));
        let mut ways = STRAIGHT;
        self.random.shuffle(&mut ways);
        let is_new = |canvas: &Canvas, x, y| is_inside(x, y) && canvas.get(x, y) == blank;
        let leads_on =
            |&(east, south): &(i32, i32)| is_new(self.canvas, x + 2 * east, y + 2 * south);
        let Some((east, south)) = ways.into_iter().find(leads_on) else { return 0 };

        let mut cost =
            if is_new(self.canvas, x, y) { self.canvas.paint(x, y, self.code) } else { 0 };
        for _ in 0..self.random.int(length / 2..=length).max(2) / 2 {
            if !is_new(self.canvas, x + 2 * east, y + 2 * south) {
                break;
            }
            for _ in 0..2 {
                (x, y) = (x + east, y + south);
                cost += self.canvas.paint(x, y, self.code);
            }
        }
        (*self.x, *self.y) = (x, y);
        cost
    }

    /// A lump of a few overlapping ovals.
    pub fn cave(&mut self, radius: i32) -> i32 {
        let radius = radius.min(self.canvas.width.min(self.canvas.height) / 6).max(1);
        let mut changed = 0;
        for _ in 0..radius.min(3) {
            let mut stray = || self.random.int(1 - radius..=radius - 1);
            let (x, y) = (*self.x + stray(), *self.y + stray());
            // In half cells, which rounds off the points of small ovals.
            let mut half_axis = || 2 * self.random.int((radius + 1) / 2..=radius) + 1;
            let (wide, high) = (half_axis(), half_axis());
            for (east, south) in Area::around(0, 0, wide, high).cells() {
                let (along, down) = (2 * east * high, 2 * south * wide);
                if 10 * (along * along + down * down) <= 9 * (wide * high).pow(2) - 10 {
                    changed += self.canvas.paint(x + east, y + south, self.code);
                }
            }
        }
        2 + changed / 3
    }

    /// A stretch of the nearest storey. A tile that is no footing hollows out the space above it.
    pub fn floor(&mut self, length: i32) -> i32 {
        let (storey, bottom) = (self.canvas.storey, self.canvas.height - 1);
        let length = self.random.int(length * 2 / 3..=length).clamp(2, self.canvas.width * 2 / 3);
        let highest = ((bottom - 3) / storey).max(0);
        let row = bottom - ((bottom - *self.y + storey / 2) / storey).clamp(0, highest) * storey;
        let is_footing = self.canvas.tiles.is_footing(self.code);
        let rows = if is_footing { row..row + 1 } else { row + 1 - storey..row };
        self.canvas.paint_area(&Area { rows, ..Area::around(*self.x, row, length, 1) }, self.code);
        length.max(ROOM_COST)
    }

    /// Hangs from the nearest floor below the agent, if there is another within `height` of that.
    pub fn ladder(&mut self, height: i32) -> i32 {
        let x = *self.x;
        let Some(top) = self.surface_below() else { return 0 };
        let Some(foot) = (top + 2..=top + height).find(|&y| self.is_surface(x, y)) else {
            return 0;
        };
        let beside = Area { columns: x - 2..x + 3, rows: top..foot };
        if self.canvas.has_any(&beside, self.code) {
            return 0;
        }
        self.canvas.paint_area(&Area { columns: x..x + 1, ..beside }, self.code);
        ROOM_COST
    }

    /// A short row on the nearest floor below the agent, with room to land at both ends.
    pub fn strew(&mut self, length: i32) -> i32 {
        let Some(row) = self.surface_below() else { return 0 };
        let area = Area::around(*self.x, row - 1, self.random.int(1..=length), 1);
        let with_ends = area.grown(2);
        let air = self.canvas.get(*self.x, row - 1);
        let is_clear = |x| self.is_surface(x, row) && self.canvas.get(x, row - 1) == air;
        if !with_ends.columns.clone().all(is_clear) || self.canvas.has_any(&with_ends, self.code) {
            return 0;
        }
        self.canvas.paint_area(&area, self.code);
        ROOM_COST
    }

    fn surface_below(&self) -> Option<i32> {
        (*self.y..self.canvas.height).find(|&y| self.is_surface(*self.x, y))
    }

    fn is_surface(&self, x: i32, y: i32) -> bool {
        self.canvas.contains(x, y)
            && self.canvas.is_footing(x, y)
            && !self.canvas.is_footing(x, y - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::agents::TileSet;

    fn drawn(before: &[&str], tile: char, at: (i32, i32), act: impl Fn(&mut Plot)) -> Vec<String> {
        let tiles = TileSet::for_tests();
        let (canvas, random) = (&mut Canvas::parse(&tiles, before), &mut Random::new(1));
        let (mut x, mut y) = at;
        act(&mut Plot { canvas, random, x: &mut x, y: &mut y, code: tile as u8 });
        canvas.lines()
    }

    #[test]
    fn a_room_keeps_clear_of_other_work() {
        let room = |plot: &mut Plot| _ = plot.room(3, 3, RoomShape::Plain, b'*');
        let empty = ["....."; 5];
        assert_eq!(drawn(&empty, '*', (2, 2), room), [".....", ".***.", ".***.", ".***.", "....."]);
        let taken = ["=....", ".....", ".....", ".....", "....."];
        assert_eq!(drawn(&taken, '*', (2, 2), room), taken);
    }

    #[test]
    fn a_ladder_joins_two_floors_and_needs_both() {
        let ladder = |plot: &mut Plot| _ = plot.ladder(4);
        let floors = ["...", "===", "...", "...", "==="];
        assert_eq!(drawn(&floors, '#', (1, 0), ladder), ["...", "=#=", ".#.", ".#.", "==="]);
        assert_eq!(drawn(&floors[..4], '#', (1, 0), ladder), floors[..4]);
    }
}
