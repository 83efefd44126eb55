//! The player: walking, picking up and shooting.

use super::{Activity, Angle, Course, Input, Notice, Point, World, between, gap, length};
use crate::games::wolf3d::codes::{EnemyKind, Keys, Pickup, Thing};
use crate::games::wolf3d::grid::{Cell, Direction};
use crate::kit::rules::Status;

pub const HALF_WIDTH: f32 = 0.344;
/// How far the original's keys turn a running player in a tick.
pub const RUNNING_TURN: i16 = 14;
const WALKING: f32 = 0.080;
const BACKING: f32 = 0.053;
const MOST_HEALTH: u8 = 100;
const MOST_BULLETS: u8 = 99;
const KNIFE_REACH: f32 = 1.5;
/// The middle fifth of the view, as a slope; and half an enemy's width, for point-blank shots.
const AIM_SLOPE: f32 = 0.146;
const AIM_WIDTH: f32 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weapon {
    Knife,
    Pistol,
    MachineGun,
    ChainGun,
}

impl Weapon {
    pub const ALL: [Self; 4] = [Self::Knife, Self::Pistol, Self::MachineGun, Self::ChainGun];

    pub fn ticks_a_shot(self) -> u8 {
        [24, 24, 12, 6][self as usize]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Hero {
    pub position: Point,
    pub angle: Angle,
    pub health: u8,
    pub bullets: u8,
    pub keys: Keys,
    pub treasure: u32,
    /// Having a weapon means having all the lesser ones.
    pub best_weapon: Weapon,
    /// Ticks until the next shot.
    pub recoil: u8,
    chosen_weapon: Weapon,
    pub(super) is_running: bool,
}

impl Hero {
    pub(super) fn new((cell, facing): (Cell, Direction)) -> Self {
        Self {
            position: cell.centre(),
            angle: Angle::of(facing),
            health: MOST_HEALTH,
            bullets: 8,
            keys: Keys::default(),
            treasure: 0,
            best_weapon: Weapon::Pistol,
            recoil: 0,
            chosen_weapon: Weapon::Pistol,
            is_running: false,
        }
    }

    pub fn cell(&self) -> Cell {
        Cell::holding(self.position)
    }

    pub fn weapon(&self) -> Weapon {
        if self.bullets == 0 { Weapon::Knife } else { self.chosen_weapon }
    }

    /// Leaves it lying, and gives `false`, if it is of no use now.
    fn take(&mut self, pickup: Pickup) -> bool {
        let (health, bullets) = match pickup {
            Pickup::Health(_) if self.health == MOST_HEALTH => return false,
            Pickup::Scraps if self.health > 10 => return false,
            Pickup::Bullets(_) if self.bullets == MOST_BULLETS => return false,
            Pickup::Health(points) => (points, 0),
            Pickup::Scraps => (1, 0),
            Pickup::ExtraLife => (99, 25),
            Pickup::Bullets(bullets) => (0, bullets),
            Pickup::MachineGun => self.arm(Weapon::MachineGun),
            Pickup::ChainGun => self.arm(Weapon::ChainGun),
            Pickup::Key(key) => {
                self.keys = self.keys.with(key);
                (0, 0)
            }
            Pickup::Treasure(points) => {
                self.treasure += u32::from(points);
                (0, 0)
            }
        };
        self.health = (self.health + health).min(MOST_HEALTH);
        self.bullets = (self.bullets + bullets).min(MOST_BULLETS);
        true
    }

    /// Gives the health and the bullets that come with a gun.
    fn arm(&mut self, weapon: Weapon) -> (u8, u8) {
        if weapon > self.best_weapon {
            (self.best_weapon, self.chosen_weapon) = (weapon, weapon);
        }
        (0, 6)
    }
}

impl World {
    /// Gives whether the hero made a noise.
    pub(super) fn move_hero(&mut self, course: &Course, input: Input) -> bool {
        let before = self.hero.cell();
        self.hero.angle = self.hero.angle.turned(input.turn);
        self.walk(course, input);

        let cell = self.hero.cell();
        self.is_stale |= cell != before;
        if let Some(pickup) = self.pickups[cell].take_if(|pickup| self.hero.take(*pickup)) {
            self.notices.push(Notice::Took(pickup));
        }
        if course.map.thing(cell) == Thing::Victory {
            self.status = Status::Finished;
        }
        if input.uses {
            self.use_what_is_ahead(course);
        }

        if let Some(weapon) = input.weapon.filter(|&weapon| weapon <= self.hero.best_weapon) {
            self.hero.chosen_weapon = weapon;
        }
        self.hero.recoil = self.hero.recoil.saturating_sub(1);
        input.fires && self.hero.recoil == 0 && self.attack(course)
    }

    fn walk(&mut self, course: &Course, input: Input) {
        let is_moving = input.ahead != 0 || input.aside != 0;
        self.hero.is_running = is_moving && input.runs;
        if !is_moving {
            return;
        }
        let is_diagonal = input.ahead != 0 && input.aside != 0;
        let pace = if input.runs { 2.0 } else { 1.0 }
            * if is_diagonal { std::f32::consts::FRAC_1_SQRT_2 } else { 1.0 };
        let ahead = pace * f32::from(input.ahead) * if input.ahead > 0 { WALKING } else { BACKING };
        let aside = pace * f32::from(input.aside) * WALKING;
        let [cosine, sine] = self.hero.angle.unit();
        let stride = [ahead * cosine - aside * sine, ahead * sine + aside * cosine];
        // One axis at a time, which is what slides the hero along walls.
        for (axis, stride) in stride.into_iter().enumerate() {
            let mut place = self.hero.position;
            place[axis] += stride;
            if self.can_stand(course, place) {
                self.hero.position = place;
            }
        }
    }

    fn can_stand(&self, course: &Course, place: Point) -> bool {
        let corners = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]]
            .map(|[x, y]| Cell::holding([place[0] + x * HALF_WIDTH, place[1] + y * HALF_WIDTH]));
        let bumps = |at: Point| gap(place, at) < gap(self.hero.position, at).min(1.0);
        corners.into_iter().all(|cell| self.can_walk(course, cell))
            && !self.stirring().any(|enemy| bumps(enemy.position) && enemy.kind != EnemyKind::Ghost)
    }

    /// The number of the enemy that an attack would go for: the nearest one in the sights.
    pub fn aim(&self, course: &Course) -> Option<usize> {
        let Hero { position, angle, .. } = self.hero;
        let reach = if self.hero.weapon() == Weapon::Knife { KNIFE_REACH } else { f32::MAX };
        let in_sights = self.enemies.iter().enumerate().filter_map(|(number, enemy)| {
            let line = between(position, enemy.position);
            let [ahead, right] = angle.ahead_and_right(line);
            let is_target = enemy.can_be_shot()
                && ahead > 0.0
                && right.abs() <= (AIM_SLOPE * ahead).max(AIM_WIDTH)
                && length(line) <= reach
                && self.is_in_sight(course, position, enemy.position);
            is_target.then_some((number, ahead))
        });
        in_sights.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(number, _)| number)
    }

    /// Gives whether it made a noise.
    fn attack(&mut self, course: &Course) -> bool {
        let (weapon, target) = (self.hero.weapon(), self.aim(course));
        let is_gun = weapon != Weapon::Knife;
        self.hero.recoil = weapon.ticks_a_shot();
        self.hero.bullets -= u8::from(is_gun);
        self.notices.push(Notice::Fired);
        let Some(target) = target else { return is_gun };

        let enemy = self.enemies[target];
        let distance = self.hero.cell().distance(Cell::holding(enemy.position));
        if distance >= 4 && self.roll() / 12 < distance {
            return true;
        }
        let divisor = match distance {
            _ if !is_gun => 16,
            ..2 => 4,
            _ => 6,
        };
        let is_unaware = matches!(enemy.activity, Activity::Standing | Activity::Patrolling);
        let damage = (self.roll() / divisor) << u8::from(is_unaware);
        self.wound(target, damage as u8);
        true
    }

    pub(super) fn hurt_hero(&mut self, damage: u8, from: Point) {
        self.hero.health = self.hero.health.saturating_sub(damage);
        self.notices.push(Notice::Hurt { damage, from });
        if self.hero.health == 0 {
            self.status = Status::Dead;
        }
    }
}
