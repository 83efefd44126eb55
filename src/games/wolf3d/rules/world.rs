//! A game in play, and the one step that moves it on.

use super::course::{Areas, Course, Space};
use super::doors::{Door, Slide};
use super::{Activity, Enemy, Hero, Input, Point, between};
use crate::games::wolf3d::codes::{DoorKind, Pickup, Thing};
use crate::games::wolf3d::grid::{Cell, Grid};
use crate::games::wolf3d::search::UNREACHED;
use crate::kit::random::Random;
use crate::kit::rules::Status;

/// Enemies this near can be bumped into before the hero's cell changes twice.
const NEAR: i32 = 3;

#[derive(Clone)]
pub struct World {
    pub ticks: u32,
    pub status: Status,
    pub hero: Hero,
    pub enemies: Vec<Enemy>,
    pub spaces: Grid<Space>,
    pub pickups: Grid<Option<Pickup>>,
    pub slide: Option<Slide>,
    /// What happened in the last tick, for whoever is watching.
    pub notices: Vec<Notice>,

    pub(super) doors: Vec<Door>,
    /// The numbers of the doors that are not shut.
    pub(super) ajar: Vec<usize>,
    /// The cells that living enemies stand in, or are walking to.
    pub(super) claimed: Grid<bool>,
    /// The hero's area, and all that open doors join to it.
    pub(super) earshot: Areas,
    /// The enemies that could do anything. Most stand in closed rooms, and cost no time.
    pub(super) stirring: Vec<usize>,
    pub(super) is_stale: bool,
    random: Random,
    area: Areas,
    fewest_steps_to_exit: u16,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notice {
    Fired,
    Wounded { damage: u8 },
    Hurt { damage: u8, from: Point },
    Took(Pickup),
    Refused(DoorKind),
    FoundSecret,
}

impl World {
    pub fn new(course: &Course) -> Self {
        let map = &course.map;
        let spaces = course.spaces.clone();
        let spawns = map.spawns().filter(|&(cell, _)| spaces[cell] == Space::Open);
        let enemies: Vec<_> =
            spawns.filter_map(|(cell, spawn)| Enemy::new(course, cell, spawn)).collect();
        let mut claimed = Grid::filled(false);
        enemies.iter().for_each(|enemy| claimed[enemy.cell] = true);
        let pickup = |cell| match map.thing(cell) {
            Thing::Pickup(pickup) => Some(pickup),
            _ => None,
        };
        let mut world = Self {
            ticks: 0,
            status: Status::Running,
            hero: Hero::new(course.start),
            enemies,
            spaces,
            pickups: Grid::from_fn(pickup),
            slide: None,
            notices: Vec::new(),
            doors: vec![Door::default(); course.doors.len()],
            ajar: Vec::new(),
            claimed,
            earshot: 0,
            stirring: Vec::new(),
            is_stale: true,
            random: Random::new(0),
            area: 0,
            fewest_steps_to_exit: UNREACHED,
        };
        world.take_stock(course);
        world
    }

    pub fn step(&mut self, course: &Course, input: Input) {
        self.notices.clear();
        if self.status != Status::Running {
            return;
        }
        self.ticks += 1;
        self.move_doors(course);
        self.move_pushwall();
        let is_noisy = self.move_hero(course, input);
        if self.is_stale {
            self.take_stock(course);
        }
        self.move_enemies(course, is_noisy);
    }

    /// Half for the keys and half for the way out when there is one lock, and so on.
    pub fn progress(&self, course: &Course) -> f32 {
        const JUST_SHORT: f32 = 0.99;
        if self.status == Status::Finished {
            return 1.0;
        }
        let whole_way = course.steps_to_exit[course.start.0].max(1);
        let nearness = 1.0 - f32::from(self.fewest_steps_to_exit) / f32::from(whole_way);
        let keys = self.hero.keys.count().min(course.locks);
        JUST_SHORT * (nearness + keys as f32) / (1 + course.locks) as f32
    }

    /// The living enemies that are near, on the move or within earshot.
    pub fn stirring(&self) -> impl Iterator<Item = &Enemy> {
        let enemies = self.stirring.iter().map(|&number| &self.enemies[number]);
        enemies.filter(|enemy| enemy.activity != Activity::Dead)
    }

    /// How many enemies a step has to move.
    pub fn crowd(&self) -> usize {
        self.stirring.len()
    }

    /// Works out again what changes only with the hero's cell, or when a door opens or shuts.
    fn take_stock(&mut self, course: &Course) {
        let cell = self.hero.cell();
        self.fewest_steps_to_exit = self.fewest_steps_to_exit.min(course.steps_to_exit[cell]);
        // Where a pushwall stood there is no area.
        if course.areas[cell] != 0 {
            self.area = course.areas[cell];
        }
        let mut before = 0;
        self.earshot = self.area;
        while std::mem::replace(&mut before, self.earshot) != self.earshot {
            for joined in self.ajar.iter().map(|&door| course.areas[course.doors[door].cell]) {
                self.earshot |= if joined & self.earshot == 0 { 0 } else { joined };
            }
        }

        let stirs = |enemy: &Enemy| match enemy.activity {
            Activity::Dead => false,
            Activity::Standing => {
                enemy.area & self.earshot != 0 || enemy.cell.distance(cell) <= NEAR
            }
            _ => true,
        };
        self.stirring.clear();
        self.stirring
            .extend((0..self.enemies.len()).filter(|&number| stirs(&self.enemies[number])));
        self.is_stale = false;
    }

    /// The original's random byte.
    pub(super) fn roll(&mut self) -> i32 {
        self.random.below(256) as i32
    }

    pub fn can_walk(&self, course: &Course, cell: Cell) -> bool {
        match self.spaces[cell] {
            Space::Open => true,
            Space::Door => self.door_opening(course, cell) == 1.0,
            _ => false,
        }
    }

    /// Whether a straight line passes no wall, and no door that is more than half shut.
    pub fn is_in_sight(&self, course: &Course, from: Point, to: Point) -> bool {
        let (first, last, line) = (Cell::holding(from), Cell::holding(to), between(from, to));
        let mut place = [first.x(), first.y()];
        let mut left = [last.x() - place[0], last.y() - place[1]];
        // The share of the line at which it next crosses a grid line, along each axis.
        let mut crossings = [0, 1].map(|axis| {
            let edge = place[axis] as f32 + f32::from(line[axis] > 0.0);
            if left[axis] == 0 { f32::MAX } else { (edge - from[axis]) / line[axis] }
        });
        while left != [0, 0] {
            let axis = usize::from(crossings[1] < crossings[0]);
            place[axis] += left[axis].signum();
            left[axis] -= left[axis].signum();
            crossings[axis] =
                if left[axis] == 0 { f32::MAX } else { crossings[axis] + 1.0 / line[axis].abs() };
            let cell = Cell::nearest(place[0], place[1]);
            match self.spaces[cell] {
                Space::Open | Space::Obstacle => {}
                Space::Door if self.door_opening(course, cell) > 0.5 => {}
                _ => return false,
            }
        }
        true
    }
}
