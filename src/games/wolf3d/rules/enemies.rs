//! Enemies: they stand or patrol until they notice the hero, then chase and attack.

use super::course::{Areas, Course, Space};
use super::{Notice, Point, TICKS_A_SECOND, World, between, gap, length};
use crate::games::wolf3d::codes::{AMBUSH, EnemyKind, Key, Keys, Pickup, Spawn, Thing};
use crate::games::wolf3d::grid::Cell;
use crate::kit::rules::Status;

const DIFFICULTY: u8 = 3;
const FLINCH_TICKS: u16 = 10;
/// The unaware look round only so often, each on its own tick.
const LOOK_TICKS: u32 = 4;
/// Within this it senses the hero behind it, and a bite can start.
const CLOSE: f32 = 1.5;
const HEADINGS: [[i32; 2]; 8] =
    [[1, 0], [1, -1], [0, -1], [-1, -1], [-1, 0], [-1, 1], [0, 1], [1, 1]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Standing,
    Patrolling,
    /// It has noticed the hero, and is about to give chase.
    Startled,
    Chasing,
    Attacking,
    Flinching,
    Dead,
}

#[derive(Clone, Copy, Debug)]
pub struct Enemy {
    pub kind: EnemyKind,
    pub position: Point,
    pub activity: Activity,
    /// The tick at which the activity began.
    pub since: u32,
    /// The cell that it stands in or is walking to.
    pub(super) cell: Cell,
    pub(super) area: Areas,
    /// In eighths of a turn, anticlockwise from the east.
    heading: usize,
    health: u16,
    is_deaf: bool,
    reaction: u16,
}

/// What sets a kind of enemy apart.
struct Breed {
    health: u16,
    /// In cells a second.
    chasing: f32,
    /// The ticks of an attack at which it strikes, and how long the whole takes.
    strikes: &'static [u16],
    attack: u16,
}

impl EnemyKind {
    fn breed(self) -> Breed {
        let (health, chasing, strikes, attack): (_, _, &[u16], _) = match self {
            Self::Guard => (25, 1.6, &[40], 60),
            Self::Officer => (50, 2.7, &[26], 36),
            Self::Trooper => (100, 2.2, &[40, 60, 80, 100], 110),
            Self::Mutant => (55, 1.6, &[6, 36], 56),
            Self::Dog => (1, 3.2, &[20], 50),
            Self::Ghost => (1, 1.6, &[20], 50),
            Self::Spectre => (15, 1.6, &[20], 50),
            Self::LesserBoss => (400, 1.6, &[40, 50, 60], 80),
            Self::KeyBoss | Self::FinalBoss => (1050, 1.6, &[40, 50, 60, 70, 80, 90], 100),
        };
        Breed { health, chasing, strikes, attack }
    }

    pub fn is_boss(self) -> bool {
        matches!(self, Self::KeyBoss | Self::FinalBoss | Self::LesserBoss)
    }

    fn bites(self) -> bool {
        matches!(self, Self::Dog | Self::Ghost | Self::Spectre)
    }
}

impl Enemy {
    /// `None` for one that appears only at a higher difficulty.
    pub(super) fn new(course: &Course, cell: Cell, spawn: Spawn) -> Option<Self> {
        (spawn.from_difficulty <= DIFFICULTY).then(|| Self {
            kind: spawn.kind,
            position: cell.centre(),
            activity: if spawn.patrols { Activity::Patrolling } else { Activity::Standing },
            since: 0,
            cell,
            area: course.areas[cell],
            heading: 2 * spawn.facing as usize,
            health: spawn.kind.breed().health,
            is_deaf: course.map.tiles[cell] == AMBUSH || spawn.kind.is_boss(),
            reaction: 0,
        })
    }

    pub fn can_be_shot(&self) -> bool {
        self.activity != Activity::Dead && self.kind != EnemyKind::Ghost
    }

    pub fn is_hunting(&self) -> bool {
        !matches!(self.activity, Activity::Standing | Activity::Patrolling | Activity::Dead)
    }

    pub fn faces(&self, place: Point) -> bool {
        let ([x, y], [east, south]) = (between(self.position, place), HEADINGS[self.heading]);
        x * east as f32 + y * south as f32 >= 0.0
    }

    /// Whether it struck within the last few ticks.
    #[cfg(feature = "studio")]
    pub fn is_striking(&self, now: u32) -> bool {
        let is_fresh = |&strike: &u16| (now - self.since).wrapping_sub(strike.into()) < 7;
        self.activity == Activity::Attacking && self.kind.breed().strikes.iter().any(is_fresh)
    }

    fn begin(&mut self, activity: Activity, now: u32) {
        (self.activity, self.since) = (activity, now);
    }
}

impl World {
    pub(super) fn move_enemies(&mut self, course: &Course, is_noisy: bool) {
        // Enemies know of each other only through `claimed`, so the list can be lent out.
        let mut enemies = std::mem::take(&mut self.enemies);
        for place in 0..self.stirring.len() {
            let number = self.stirring[place];
            if self.status == Status::Running {
                self.move_enemy(course, &mut enemies[number], number, is_noisy);
            }
        }
        self.enemies = enemies;
    }

    fn move_enemy(&mut self, course: &Course, enemy: &mut Enemy, number: usize, is_noisy: bool) {
        let (now, spent) = (self.ticks, self.ticks - enemy.since);
        match enemy.activity {
            Activity::Standing | Activity::Patrolling => {
                let looks = (now + number as u32).is_multiple_of(LOOK_TICKS);
                let hears = is_noisy && !enemy.is_deaf && enemy.area & self.earshot != 0;
                if hears || looks && self.spots_hero(course, enemy) {
                    enemy.reaction = 1 + self.roll() as u16 / 4;
                    enemy.begin(Activity::Startled, now);
                } else if enemy.activity == Activity::Patrolling {
                    self.advance(course, enemy);
                }
            }
            Activity::Startled if spent >= enemy.reaction.into() => {
                enemy.begin(Activity::Chasing, now)
            }
            Activity::Flinching if spent >= FLINCH_TICKS.into() => {
                enemy.begin(Activity::Chasing, now)
            }
            Activity::Chasing if self.dares(course, enemy) => enemy.begin(Activity::Attacking, now),
            Activity::Chasing => self.advance(course, enemy),
            Activity::Attacking => {
                let Breed { strikes, attack, .. } = enemy.kind.breed();
                if strikes.contains(&(spent as u16)) {
                    self.strike(course, enemy);
                } else if spent >= attack.into() {
                    enemy.begin(Activity::Chasing, now);
                }
            }
            Activity::Startled | Activity::Flinching | Activity::Dead => {}
        }
    }

    fn has_line(&self, course: &Course, enemy: &Enemy) -> bool {
        enemy.area & self.earshot != 0
            && self.is_in_sight(course, enemy.position, self.hero.position)
    }

    fn spots_hero(&self, course: &Course, enemy: &Enemy) -> bool {
        let place = self.hero.position;
        (gap(enemy.position, place) < CLOSE || enemy.faces(place)) && self.has_line(course, enemy)
    }

    fn distance_to(&self, enemy: &Enemy) -> i32 {
        self.hero.cell().distance(Cell::holding(enemy.position))
    }

    /// Whether it starts an attack: the nearer, the sooner.
    fn dares(&mut self, course: &Course, enemy: &Enemy) -> bool {
        let is_close = gap(enemy.position, self.hero.position) < CLOSE;
        (is_close || !enemy.kind.bites() && self.roll() < 16 / self.distance_to(enemy).max(1))
            && self.has_line(course, enemy)
    }

    fn strike(&mut self, course: &Course, enemy: &Enemy) {
        if !self.has_line(course, enemy) {
            return;
        }
        let is_marksman = enemy.kind == EnemyKind::Trooper || enemy.kind.is_boss();
        let distance = self.distance_to(enemy) * if is_marksman { 2 } else { 3 } / 3;
        let [ahead, right] =
            self.hero.angle.ahead_and_right(between(self.hero.position, enemy.position));
        // One who is seen can be dodged.
        let falloff = if right.abs() < 0.75 * ahead { 16 } else { 8 };
        let (chance, divisor) = match distance {
            _ if enemy.kind.bites() => (if distance <= 2 { 180 } else { 0 }, 16),
            _ => (
                if self.hero.is_running { 160 } else { 256 } - falloff * distance,
                [4, 8, 16][(distance / 2).min(2) as usize],
            ),
        };
        if self.roll() < chance {
            let damage = self.roll() / divisor;
            self.hurt_hero(damage as u8, enemy.position);
        }
    }

    /// Walks on towards its cell, and chooses another on arriving.
    fn advance(&mut self, course: &Course, enemy: &mut Enemy) {
        if enemy.position == enemy.cell.centre() {
            let heading = match (enemy.activity, course.map.thing(enemy.cell)) {
                (Activity::Chasing, _) => self.heading_for_hero(course, enemy),
                (_, Thing::TurnPoint(heading)) => heading.into(),
                _ => enemy.heading,
            };
            enemy.heading = heading;
            let Some(next) = self.next_cell(course, enemy, heading) else { return };
            (self.claimed[enemy.cell], self.claimed[next], enemy.cell) = (false, true, next);
        }
        if !self.can_walk(course, enemy.cell) {
            return self.open(course, enemy.cell);
        }

        let speed = match (enemy.activity, enemy.kind) {
            (Activity::Chasing, kind) => kind.breed().chasing,
            (_, EnemyKind::Dog) => 1.6,
            _ => 0.55,
        };
        let (way, stride) = (between(enemy.position, enemy.cell.centre()), speed / TICKS_A_SECOND);
        let place = match length(way) {
            left if left <= stride => enemy.cell.centre(),
            left => [
                enemy.position[0] + way[0] * stride / left,
                enemy.position[1] + way[1] * stride / left,
            ],
        };
        if gap(place, self.hero.position) >= gap(enemy.position, self.hero.position).min(1.0) {
            enemy.position = place;
        }
        let area = course.areas[Cell::holding(enemy.position)];
        enemy.area = if area == 0 { enemy.area } else { area };
    }

    /// Towards the hero, a little at random, and back the way it came only as a last resort.
    fn heading_for_hero(&mut self, course: &Course, enemy: &Enemy) -> usize {
        let mut best = (f32::MAX, enemy.heading);
        for heading in 0..HEADINGS.len() {
            if let Some(next) = self.next_cell(course, enemy, heading) {
                let reluctance = if heading == (enemy.heading + 4) % 8 { 3.0 } else { 0.0 };
                let whim = self.roll() as f32 / 400.0;
                let cost = length(between(next.centre(), self.hero.position)) + reluctance + whim;
                best = if cost < best.0 { (cost, heading) } else { best };
            }
        }
        best.1
    }

    /// The cell that way, if the enemy may enter it. It has no keys, and a dog opens no door.
    fn next_cell(&self, course: &Course, enemy: &Enemy, heading: usize) -> Option<Cell> {
        let around = enemy.cell.around();
        let is_free = |cell: Cell| self.spaces[cell] == Space::Open && !self.claimed[cell];
        let next = around[heading];
        let may_enter = if heading % 2 == 1 {
            self.spaces[enemy.cell] == Space::Open
                && [next, around[heading - 1], around[(heading + 1) % 8]].into_iter().all(is_free)
        } else if self.spaces[next] == Space::Door && !self.claimed[next] {
            let can_open =
                !enemy.kind.bites() && course.door_kind(next).opens_with(Keys::default());
            can_open || self.can_walk(course, next)
        } else {
            is_free(next)
        };
        may_enter.then_some(next)
    }

    pub(super) fn wound(&mut self, number: usize, damage: u8) {
        let enemy = &mut self.enemies[number];
        let damage = enemy.health.min(damage.into());
        enemy.health -= damage;
        self.notices.push(Notice::Wounded { damage: damage as u8 });
        self.is_stale = true;
        match (enemy.health, enemy.kind.is_boss()) {
            (0, _) => self.kill(number),
            (_, false) => enemy.begin(Activity::Flinching, self.ticks),
            (_, true) if !enemy.is_hunting() => enemy.begin(Activity::Chasing, self.ticks),
            (_, true) => {}
        }
    }

    fn kill(&mut self, number: usize) {
        self.enemies[number].begin(Activity::Dead, self.ticks);
        let Enemy { kind, cell, position, .. } = self.enemies[number];
        self.claimed[cell] = false;
        let dropped = match kind {
            EnemyKind::FinalBoss => return self.status = Status::Finished,
            EnemyKind::KeyBoss => Pickup::Key(Key::Gold),
            EnemyKind::Trooper if self.hero.best_weapon < super::Weapon::MachineGun => {
                Pickup::MachineGun
            }
            EnemyKind::Dog | EnemyKind::Ghost | EnemyKind::Spectre | EnemyKind::LesserBoss => {
                return;
            }
            _ => Pickup::Bullets(4),
        };
        // A cell holds one pickup, and a key must never be lost for want of room.
        let fell = Cell::holding(position);
        let is_bare =
            |&spot: &Cell| self.spaces[spot] == Space::Open && self.pickups[spot].is_none();
        let spot = [fell].into_iter().chain(fell.beside()).find(is_bare);
        if let Some(spot) = spot.or((kind == EnemyKind::KeyBoss).then_some(fell)) {
            self.pickups[spot] = Some(dropped);
        }
    }
}
