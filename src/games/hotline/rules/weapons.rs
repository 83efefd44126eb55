//! Blows, shots and throws.

use super::state::Happening;
use super::walls::Edge;
use super::{Arena, BODY, Enemy, Input, Mind, State, speed, ticks};
use crate::games::hotline::cast::{Kind, Weapon};
use crate::games::hotline::geometry::{Angle, Point};

/// How far the player's blow reaches, from centre to centre.
pub const REACH: f32 = 38.0;
pub const SWING: u16 = ticks(0.15);
const SWING_RECOVERY: u16 = ticks(0.35);
const PICK_UP_REACH: f32 = 26.0;
const THROW_SPEED: f32 = speed(520.0);
/// A thrown weapon that is slower than this hurts nobody.
const HARMLESS_SPEED: f32 = speed(140.0);
const DOWN_TIME: u16 = ticks(3.0);

/// A weapon with the shots left in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arms {
    pub weapon: Weapon,
    pub shots: u8,
}

/// A weapon that nobody holds.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub arms: Arms,
    pub at: Point,
    pub angle: Angle,
    pub velocity: Point,
}

#[derive(Clone, Copy, Debug)]
pub struct Bullet {
    pub at: Point,
    pub heading: Angle,
    pub is_players: bool,
    ticks_left: u16,
}

pub(super) struct Gun {
    shots: u8,
    pub recovery: u16,
    /// Each bullet's angle from the aim.
    spread: &'static [i32],
}

impl Gun {
    pub fn of(weapon: Weapon) -> Option<Self> {
        match weapon {
            Weapon::Pistol => Some(Self { shots: 9, recovery: ticks(0.28), spread: &[0] }),
            Weapon::Rifle => Some(Self { shots: 20, recovery: ticks(0.1), spread: &[0] }),
            Weapon::Shotgun => {
                Some(Self { shots: 5, recovery: ticks(0.65), spread: &[-8, -4, 0, 4, 8] })
            }
            Weapon::Bat | Weapon::Pipe | Weapon::Knife => None,
        }
    }
}

impl Arms {
    pub fn loaded(weapon: Weapon) -> Self {
        Self { weapon, shots: Gun::of(weapon).map_or(0, |gun| gun.shots) }
    }

    pub fn can_shoot(self) -> bool {
        self.shots > 0
    }

    /// An empty gun is good only for throwing.
    pub fn can_kill(self) -> bool {
        self.can_shoot() || !self.weapon.is_gun()
    }
}

impl Bullet {
    /// Enemies' bullets are slower, so that one from far off can be sidestepped.
    pub fn velocity(&self) -> Point {
        self.heading.direction() * speed(if self.is_players { 900.0 } else { 600.0 })
    }
}

impl Item {
    pub(super) fn lying(arms: Arms, at: Point, angle: Angle) -> Self {
        Self { arms, at, angle, velocity: Point::default() }
    }

    pub fn is_flying(&self) -> bool {
        self.velocity.length() > HARMLESS_SPEED
    }
}

impl State {
    /// The item that the player would pick up now: the nearest, unless that is an empty gun.
    pub fn item_in_reach(&self, arena: &Arena) -> Option<usize> {
        let hand = self.player.at;
        let near = self.items.iter().enumerate().filter(|(_, item)| {
            item.at.distance(hand) < PICK_UP_REACH
                && !item.is_flying()
                && self.is_in_touch(arena, hand, item.at)
        });
        let best =
            near.min_by_key(|(_, item)| (!item.arms.can_kill(), item.at.distance(hand).to_bits()));
        best.map(|(index, _)| index)
    }

    pub(super) fn use_hands(&mut self, arena: &Arena, input: Input) {
        self.player.recovery = self.player.recovery.saturating_sub(1);
        self.player.swing = self.player.swing.saturating_sub(1);
        if input.exchange {
            self.exchange(arena);
        }
        if input.fight && self.player.recovery == 0 {
            self.attack(arena);
        }
        if self.player.swing > 0 {
            self.land_blow(arena);
        }
    }

    fn exchange(&mut self, arena: &Arena) {
        let found = self.item_in_reach(arena).map(|index| self.items.remove(index).arms);
        if let Some(arms) = std::mem::replace(&mut self.player.arms, found) {
            let (at, angle) = (self.player.at, self.player.aim);
            self.items.push(Item { arms, at, angle, velocity: angle.direction() * THROW_SPEED });
        }
        self.player.swing = 0;
    }

    fn attack(&mut self, arena: &Arena) {
        let (at, aim) = (self.player.at, self.player.aim);
        let gun = self.player.arms.and_then(|arms| Gun::of(arms.weapon));
        match (gun, &mut self.player.arms) {
            (Some(gun), Some(arms)) if arms.can_shoot() => {
                arms.shots -= 1;
                self.player.recovery = gun.recovery;
                self.fire(&gun, at, aim, true);
                self.raise_alarm(arena);
            }
            (gun, _) => {
                // An empty gun clicks, and is then as good as a fist.
                if gun.is_some() {
                    self.note(Happening::OutOfAmmunition, at, aim);
                }
                (self.player.swing, self.player.recovery) = (SWING, SWING_RECOVERY);
            }
        }
    }

    pub(super) fn fire(&mut self, gun: &Gun, at: Point, aim: Angle, is_players: bool) {
        let bullet =
            |&off: &i32| Bullet { at, heading: aim + off, is_players, ticks_left: ticks(0.8) };
        self.bullets.extend(gun.spread.iter().map(bullet));
        self.note(Happening::Shot, at, aim);
    }

    /// A weapon kills and a fist knocks down. Either finishes an enemy who lay down already.
    fn land_blow(&mut self, arena: &Arena) {
        let (hand, aim) = (self.player.at, self.player.aim);
        let is_armed = self.player.arms.is_some_and(|arms| !arms.weapon.is_gun());
        let is_first_tick = self.player.swing == SWING;
        for index in 0..self.enemies.len() {
            let enemy = &self.enemies[index];
            let (line, kind) = (enemy.at - hand, enemy.kind);
            let is_ahead = line.unit().dot(aim.direction()) > 0.3 || line.length() < BODY;
            if !enemy.is_alive()
                || line.length() > REACH
                || !is_ahead
                || !self.is_in_touch(arena, hand, enemy.at)
            {
                continue;
            }
            let is_finishing = !enemy.is_up() && is_first_tick;
            if kind != Kind::Heavy && (is_armed || is_finishing) {
                self.kill(index, aim);
            } else if is_first_tick || matches!(kind, Kind::Armed(_)) {
                self.knock_down(arena, index, aim);
            }
        }
    }

    pub(super) fn move_bullets(&mut self, arena: &Arena) {
        let mut bullets = std::mem::take(&mut self.bullets);
        bullets.retain_mut(|bullet| {
            let from = bullet.at;
            let end = from + bullet.velocity();
            let stop = arena.walls.first_stop(from, end, |edge| self.is_opaque(edge));
            bullet.at = stop.unwrap_or(end);
            bullet.ticks_left -= 1;
            if bullet.is_players {
                if let Some(index) =
                    self.first_enemy_on(from, bullet.at, BODY + 3.0, Enemy::is_alive)
                {
                    self.kill(index, bullet.heading);
                    return false;
                }
            } else if self.player.at.nearest_between(from, bullet.at).distance(self.player.at)
                < BODY - 1.0
            {
                self.kill_player(bullet.heading);
                return false;
            }
            if let Some(wall) = stop {
                self.note(Happening::Ricochet, wall, bullet.heading + 180);
            }
            stop.is_none() && bullet.ticks_left > 0
        });
        self.bullets = bullets;
    }

    /// A thrown weapon skids along the floor, so that it never ends up out of reach.
    pub(super) fn move_items(&mut self, arena: &Arena) {
        for index in 0..self.items.len() {
            let mut item = self.items[index];
            if item.velocity == Point::default() {
                continue;
            }
            let (from, half) = (item.at, item.velocity * 0.5);
            let to = arena.slide(arena.slide(from, half), half);
            let is_door = |edge| matches!(edge, Edge::Door(_)) && self.is_opaque(edge);
            if arena.walls.first_stop(from, to + half, is_door).is_none() {
                item.at = to;
            }
            item.velocity = (item.at - from) * if item.is_flying() { 0.96 } else { 0.85 };
            item.angle = item.angle + (item.velocity.length() * 3.0) as i32;
            if item.is_flying()
                && let Some(victim) = self.first_enemy_on(from, item.at, BODY + 6.0, Enemy::is_up)
            {
                let toward = Angle::of(item.velocity);
                if item.arms.weapon == Weapon::Knife && self.enemies[victim].kind != Kind::Heavy {
                    self.kill(victim, toward);
                } else {
                    self.knock_down(arena, victim, toward);
                }
                item.velocity = item.velocity * -0.2;
            }
            if item.velocity.length() < 0.2 {
                item.velocity = Point::default();
            }
            self.items[index] = item;
        }
    }

    fn first_enemy_on(
        &self,
        from: Point,
        to: Point,
        reach: f32,
        counts: fn(&Enemy) -> bool,
    ) -> Option<usize> {
        let hit = self.enemies.iter().enumerate().filter(|(_, enemy)| {
            counts(enemy) && enemy.at.nearest_between(from, to).distance(enemy.at) < reach
        });
        hit.min_by_key(|(_, enemy)| enemy.at.distance(from).to_bits()).map(|(index, _)| index)
    }

    fn kill(&mut self, index: usize, toward: Angle) {
        self.fell(index, Mind::Dead, toward);
        self.note(Happening::Kill, self.enemies[index].at, toward);
    }

    /// Only people go down. Dogs and heavies keep their feet.
    pub(super) fn knock_down(&mut self, arena: &Arena, index: usize, toward: Angle) {
        let enemy = &mut self.enemies[index];
        let (at, is_person) = (enemy.at, matches!(enemy.kind, Kind::Armed(_)));
        if enemy.is_up() && is_person {
            enemy.at = arena.slide(at, toward.direction() * (BODY - 1.0));
            self.fell(index, Mind::Down { ticks_left: DOWN_TIME }, toward);
            self.note(Happening::KnockDown, at, toward);
        } else if enemy.is_up() {
            self.note(Happening::Shrug, at, toward);
        }
    }

    fn fell(&mut self, index: usize, mind: Mind, toward: Angle) {
        let enemy = &mut self.enemies[index];
        (enemy.mind, enemy.facing, enemy.wind_up) = (mind, toward + 180, 0);
        if let Some(weapon) = enemy.weapon.take() {
            let velocity = (toward + 70).direction() * (HARMLESS_SPEED * 0.9);
            self.items.push(Item {
                arms: Arms::loaded(weapon),
                at: enemy.at,
                angle: toward,
                velocity,
            });
        }
    }
}
