//! Doors, pushwalls and switches: what the hero can use.

use super::course::{Course, Space};
use super::hero::HALF_WIDTH;
use super::{Notice, World, gap};
use crate::games::wolf3d::grid::{Cell, Direction};
use crate::kit::rules::Status;

const OPENING_TICKS: u16 = 64;
const OPEN_TICKS: u16 = 300;
const TICKS_TO_SLIDE_A_CELL: u16 = 128;

#[derive(Clone, Copy, Default)]
pub struct Door {
    /// Ticks' worth of opening.
    opening: u16,
    /// Ticks, once it is open, until it starts to close.
    patience: u16,
}

/// A pushwall on its way from `from` to the next cell.
#[derive(Clone, Copy)]
pub struct Slide {
    /// Where it stood in the map.
    pub origin: Cell,
    pub from: Cell,
    pub way: Direction,
    ticks: u16,
}

#[cfg(feature = "studio")]
impl Slide {
    /// How far it is from `from`, in cells.
    pub fn shift(self) -> f32 {
        f32::from(self.ticks) / f32::from(TICKS_TO_SLIDE_A_CELL)
    }
}

impl World {
    /// From 0, shut, to 1, for a cell that is a door.
    pub fn door_opening(&self, course: &Course, cell: Cell) -> f32 {
        let door = self.doors[usize::from(course.door_numbers[cell])];
        f32::from(door.opening) / f32::from(OPENING_TICKS)
    }

    pub(super) fn use_what_is_ahead(&mut self, course: &Course) {
        let (here, way) = (self.hero.cell(), self.hero.angle.nearest_direction());
        let cell = here.step(way);
        match self.spaces[cell] {
            Space::Door if course.door_kind(cell).opens_with(self.hero.keys) => {
                self.open(course, cell)
            }
            Space::Door => self.notices.push(Notice::Refused(course.door_kind(cell))),
            Space::Pushwall if self.slide.is_none() => {
                let has_moved = self.start_slide(cell, cell, way);
                self.notices.extend(has_moved.then_some(Notice::FoundSecret));
            }
            Space::Wall if course.map.is_switch(cell) && way.is_east_or_west() => {
                self.status = Status::Finished;
            }
            _ => {}
        }
    }

    pub(super) fn open(&mut self, course: &Course, cell: Cell) {
        let number = usize::from(course.door_numbers[cell]);
        self.doors[number].patience = OPEN_TICKS;
        if !self.ajar.contains(&number) {
            self.ajar.push(number);
            self.is_stale = true;
        }
    }

    pub(super) fn move_doors(&mut self, course: &Course) {
        let mut ajar = std::mem::take(&mut self.ajar);
        ajar.retain(|&number| {
            let is_held = self.is_occupied(course.doors[number].cell);
            let door = &mut self.doors[number];
            match (door.opening == OPENING_TICKS, door.patience) {
                (false, 1..) => door.opening += 1,
                (true, 1..) => door.patience -= 1,
                (true, 0) if is_held => {}
                (_, 0) => door.opening -= 1,
            }
            self.is_stale |= door.opening == 0;
            door.opening > 0
        });
        self.ajar = ajar;
    }

    fn is_occupied(&self, cell: Cell) -> bool {
        self.claimed[cell] || gap(self.hero.position, cell.centre()) <= 0.5 + HALF_WIDTH
    }

    fn start_slide(&mut self, origin: Cell, from: Cell, way: Direction) -> bool {
        let to = from.step(way);
        let is_free = self.spaces[to] == Space::Open && !self.is_occupied(to);
        if is_free {
            (self.spaces[from], self.spaces[to]) = (Space::Sliding, Space::Sliding);
            self.slide = Some(Slide { origin, from, way, ticks: 0 });
        }
        is_free
    }

    pub(super) fn move_pushwall(&mut self) {
        let Some(slide) = &mut self.slide else { return };
        slide.ticks += 1;
        if let Some(Slide { origin, from, way, .. }) =
            self.slide.take_if(|slide| slide.ticks == TICKS_TO_SLIDE_A_CELL)
        {
            (self.spaces[from], self.spaces[from.step(way)]) = (Space::Open, Space::Wall);
            if from == origin {
                self.start_slide(origin, from.step(way), way);
            }
        }
    }
}
