//! What a cell does when the hero's head or a shell strikes it.

use super::body::{Body, Kind};
use super::course::{CELL, Cell, cell_of};
use super::event::Event;
use super::hero::Mode;
use super::movement::{Facing, HALF_WIDTH};
use super::terrain::reacts;
use super::world::Tick;

impl<O: FnMut(Event)> Tick<'_, O> {
    pub fn strike(&mut self, cell: Cell, breaks_bricks: bool) {
        let symbol = self.world.symbol(self.course, cell);
        if !reacts(symbol) {
            return;
        }
        self.jolt(Cell { row: cell.row - 1, ..cell });

        if symbol != b'S' {
            self.remember_struck(cell);
            (self.observe)(Event::Struck { cell, symbol });
            self.release_content(cell, symbol);
        } else if breaks_bricks {
            self.remember_struck(cell);
            (self.observe)(Event::Broken(cell));
        }
    }

    /// Changes to cells outside the grid are dropped.
    fn remember_struck(&mut self, cell: Cell) {
        if (0..self.course.width()).contains(&cell.column)
            && let Some(index) = self.course.index(cell)
            && let Err(place) = self.world.struck.binary_search(&index)
        {
            self.world.struck.insert(place, index);
        }
    }

    fn release_content(&mut self, cell: Cell, symbol: u8) {
        let kind = match symbol {
            b'@' | b'U' if self.world.hero.mode == Mode::Small => Kind::Mushroom,
            b'@' | b'U' => Kind::FireFlower,
            b'L' | b'1' => Kind::ExtraLife,
            _ => return,
        };
        self.add(Body::new(kind, cell.point(9.0, 8.0), Facing::Right));
    }

    /// Shakes whatever stands in a cell.
    fn jolt(&mut self, cell: Cell) {
        if self.course.symbol(cell) == b'o' {
            (self.observe)(Event::Coin(cell));
        }
        let left = cell.column as f32 * CELL;
        for index in 0..self.listed {
            let Body { frame, kind, removed, .. } = &mut self.world.bodies[index];
            let half_width = if *kind == Kind::Flower { 2.0 } else { HALF_WIDTH };
            let overlaps = frame.x + half_width > left && frame.x - half_width < left + CELL;
            if *removed || !overlaps || cell_of(frame.y - 1.0) != cell.row {
                continue;
            }
            match kind {
                Kind::Goomba | Kind::GreenKoopa | Kind::RedKoopa | Kind::Spiky | Kind::Flower => {
                    self.knock_out(index);
                }
                Kind::Shell | Kind::Mushroom | Kind::ExtraLife => {
                    frame.vy = -10.0;
                    frame.facing = -self.world.hero.frame.facing;
                }
                Kind::Bullet | Kind::Fireball | Kind::FireFlower => {}
            }
        }
    }
}
