//! Everything that changes in play, and the order of a tick.

use std::ops::RangeInclusive;

use super::body::Body;
use super::course::{Cell, Course};
use super::event::Event;
use super::hero::Hero;
use super::keys::Keys;
use super::spawning::{Area, Camera};
use super::terrain::{Struck, Terrain};
use crate::kit::rules::Status;

/// One moment of play. Every method must be given the course that the world began with.
#[derive(Debug, PartialEq)]
pub struct World {
    pub(super) status: Status,
    pub(super) hero: Hero,
    /// The newest first.
    pub(super) bodies: Vec<Body>,
    pub(super) struck: Struck,
    pub(super) clock: u32,
    /// Where spawning looked in the last tick.
    pub(super) visited: Area,
    bodies_made: u32,
}

impl World {
    /// The world before the first line of a replay. Quirk: one tick has already run.
    pub fn new(course: &Course) -> Self {
        Self::starting_at(course, course.start().point(8.0, 15.0))
    }

    /// Like [`Self::new`], with the hero's feet at another point.
    pub fn starting_at(course: &Course, position: [f32; 2]) -> Self {
        let mut world = Self {
            status: Status::Running,
            hero: Hero::new(position),
            bodies: Vec::new(),
            struck: Struck::new(),
            clock: 0,
            visited: Area::NOWHERE,
            bodies_made: 0,
        };
        world.step(course, Keys::NONE);
        world
    }

    /// Runs one tick, unless the game is over.
    pub fn step(&mut self, course: &Course, keys: Keys) {
        self.step_observed(course, keys, &mut |_| {});
    }

    /// Like [`Self::step`], and tells `observe` what happened.
    pub fn step_observed(&mut self, course: &Course, keys: Keys, observe: &mut impl FnMut(Event)) {
        if self.status != Status::Running {
            return;
        }
        if self.hero.is_frozen() {
            self.hero.freeze -= 1;
            return;
        }
        self.clock += 1;
        let listed = self.bodies.len();
        Tick { world: self, course, observe, listed, fireballs: 0 }.run(keys);
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// How far the hero now is towards the exit, from 0 to 1.
    pub fn progress(&self, course: &Course) -> f32 {
        let (x, finish) = (self.hero.frame.x, course.finish_line());
        match self.status {
            Status::Finished => 1.0,
            _ if finish > 0.0 => (x / finish).clamp(0.0, 1.0),
            _ => 0.0,
        }
    }

    pub fn hero(&self) -> &Hero {
        &self.hero
    }

    pub fn bodies(&self) -> &[Body] {
        &self.bodies
    }

    /// The ticks that have run, frozen ones aside.
    pub fn clock(&self) -> u32 {
        self.clock
    }

    /// A cell's symbol now: struck blocks are spent and broken bricks gone. Coins stay.
    pub fn symbol(&self, course: &Course, cell: Cell) -> u8 {
        Terrain { course, struck: &self.struck }.symbol(cell)
    }

    /// The cells in these columns that play has changed.
    pub fn struck_cells(
        &self,
        course: &Course,
        columns: RangeInclusive<i32>,
    ) -> impl Iterator<Item = Cell> {
        let first =
            self.struck.partition_point(|&index| course.cell(index).column < *columns.start());
        let cells = self.struck[first..].iter().map(|&index| course.cell(index));
        cells.take_while(move |cell| columns.contains(&cell.column))
    }

    /// About how much memory a copy takes. The figure is the same on every platform, so that a
    /// search that is limited by it stays repeatable.
    pub fn bytes(&self) -> usize {
        160 + 48 * self.bodies.len() + 4 * self.struck.len()
    }
}

// By hand, so that a search can copy into one world again and again without allocating.
impl Clone for World {
    fn clone(&self) -> Self {
        Self { bodies: self.bodies.clone(), struck: self.struck.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        let Self { status, hero, ref bodies, ref struck, clock, visited, bodies_made } = *source;
        (self.status, self.hero, self.clock) = (status, hero, clock);
        (self.visited, self.bodies_made) = (visited, bodies_made);
        self.bodies.clone_from(bodies);
        self.struck.clone_from(struck);
    }
}

/// A world in the middle of a tick. Each part of the rules adds its own methods.
pub(super) struct Tick<'a, O> {
    pub world: &'a mut World,
    pub course: &'a Course,
    pub observe: &'a mut O,
    /// The bodies past this index were made in this tick, and can neither touch nor be hit.
    pub listed: usize,
    /// As counted at the cull.
    pub fireballs: usize,
}

impl<O: FnMut(Event)> Tick<'_, O> {
    /// Makes a body, which takes one step at once.
    pub fn add(&mut self, mut body: Body) {
        body.id = self.world.bodies_made;
        self.world.bodies_made = body.id.wrapping_add(1);
        self.world.bodies.push(body);
        self.step_body(self.world.bodies.len() - 1);
    }

    fn run(mut self, keys: Keys) {
        let camera = Camera::following(&self.world.hero.frame, self.course);
        self.cull(camera);
        self.spawn(camera);

        for index in 0..self.listed {
            if !self.world.bodies[index].removed {
                self.step_body(index);
            }
        }
        if self.world.status != Status::Dead {
            self.step_hero(keys);
        }
        for index in 0..self.listed {
            if self.world.status != Status::Dead {
                self.touch_hero(index);
            }
        }
        self.resolve_hits();

        let bodies = &mut self.world.bodies;
        if bodies.len() > self.listed {
            bodies.rotate_left(self.listed);
        }
        bodies.retain(|body| !body.removed);
    }
}
