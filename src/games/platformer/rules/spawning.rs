//! The camera, which decides where bodies come and go.

use super::body::{Body, FLOWER_REST, Kind};
use super::course::{CELL, Cell, Course, Source, cell_of};
use super::event::Event;
use super::movement::{Facing, Frame};
use super::world::Tick;
use crate::kit::rules::Status;

/// The side of the framework's square screen.
const SCREEN: f32 = 256.0;
const TICKS_BETWEEN_BULLETS: u32 = 100;

/// The top left corner of the framework's screen. What the studio shows is another matter.
#[derive(Clone, Copy)]
pub(super) struct Camera {
    x: f32,
    y: f32,
}

/// The cells that spawning visits in a tick, edges included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Area {
    left: i32,
    right: i32,
    top: i32,
    bottom: i32,
}

impl Camera {
    pub fn following(hero: &Frame, course: &Course) -> Self {
        let edge = |middle: f32, cells: i32| {
            (middle - SCREEN / 2.0).min(cells as f32 * CELL - SCREEN).max(0.0)
        };
        Self { x: edge(hero.x, course.width()), y: edge(hero.y, course.height()) }
    }

    fn area(self) -> Area {
        Area {
            left: cell_of(self.x) - 1,
            right: cell_of(self.x + SCREEN) + 1,
            top: cell_of(self.y) - 1,
            bottom: cell_of(self.y + SCREEN) + 1,
        }
    }
}

impl Area {
    pub const NOWHERE: Self = Self { left: 0, right: -1, top: 0, bottom: -1 };

    fn contains(self, Cell { column, row }: Cell) -> bool {
        (self.left..=self.right).contains(&column) && (self.top..=self.bottom).contains(&row)
    }

    /// This area without the columns at either side that lie wholly in `other`.
    fn trimmed_by(mut self, other: Self) -> Self {
        if other.top <= self.top && self.bottom <= other.bottom {
            if other.left <= self.left {
                self.left = self.left.max(other.right + 1);
            } else if self.right <= other.right {
                self.right = self.right.min(other.left - 1);
            }
        }
        self
    }
}

impl<O: FnMut(Event)> Tick<'_, O> {
    /// Removes what has strayed off the screen or fallen out of the level.
    pub fn cull(&mut self, camera: Camera) {
        let bottom = self.course.height() as f32 * CELL + 32.0;
        let is_lost = |frame: &Frame| {
            frame.x < camera.x - 64.0 || frame.x > camera.x + SCREEN + 64.0 || frame.y > bottom
        };
        if is_lost(&self.world.hero.frame) {
            self.world.status = Status::Dead;
        }
        for body in &mut self.world.bodies {
            body.removed = is_lost(&body.frame);
            self.fireballs += usize::from(body.kind == Kind::Fireball && !body.removed);
        }
    }

    pub fn spawn(&mut self, camera: Camera) {
        let visited = std::mem::replace(&mut self.world.visited, camera.area());
        let cannons_fire = self.world.clock.is_multiple_of(TICKS_BETWEEN_BULLETS);
        let area = if cannons_fire { camera.area() } else { camera.area().trimmed_by(visited) };

        for (cell, source) in
            (area.left..area.right + 1).flat_map(|column| self.course.sources(column))
        {
            match source {
                _ if !area.contains(cell) => {}
                // Quirk: a killed enemy comes back when its home comes into view again.
                Source::Home { kind, winged } if !visited.contains(cell) => {
                    self.leave_home(cell, kind, winged);
                }
                Source::Muzzle if cannons_fire => self.fire_bullet(cell),
                Source::Home { .. } | Source::Muzzle => {}
            }
        }
    }

    fn leave_home(&mut self, home: Cell, kind: Kind, winged: bool) {
        if self.world.bodies[..self.listed].iter().any(|body| body.home == Some(home)) {
            return;
        }
        let [x, y] = if kind == Kind::Flower { FLOWER_REST } else { [8.0, 15.0] };
        let facing = self.towards_hero(home).unwrap_or(Facing::Right);
        let mut body = Body::new(kind, home.point(x, y), facing);
        (body.home, body.winged) = (Some(home), winged);
        self.add(body);
    }

    fn fire_bullet(&mut self, muzzle: Cell) {
        if let Some(facing) = self.towards_hero(muzzle) {
            let position = muzzle.point(8.0 + 8.0 * facing.sign(), 15.0);
            self.add(Body::new(Kind::Bullet, position, facing));
        }
    }

    /// `None` when the hero is within a cell's width of the cell's middle.
    fn towards_hero(&self, cell: Cell) -> Option<Facing> {
        let [middle, _] = cell.point(8.0, 0.0);
        let x = self.world.hero.frame.x;
        if middle > x + CELL {
            Some(Facing::Left)
        } else {
            (middle < x - CELL).then_some(Facing::Right)
        }
    }
}
