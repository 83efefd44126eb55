//! A monster that is awake: how each kind moves, and where it aims.

use super::Danger;
use crate::games::islands::kinds::Monster;
use crate::games::islands::space::{Area, Vector};

/// Time for the player to take in a new island before anything strikes.
const WAKING_TICKS: u32 = 14;

#[derive(Clone, Debug)]
pub struct Foe {
    pub kind: Monster,
    /// Its own within a fight.
    pub serial: u32,
    pub place: Vector,
    pub health: f32,
    /// The attack that it stands winding up.
    pub attack: Option<Danger>,
    /// Until it may attack again.
    pub(super) rest_ticks: u32,
    /// The serial of the necromancer that raised it.
    pub(super) master: Option<u32>,
    /// A mage slips away from the first blow after each of its spells.
    pub(super) can_blink: bool,
}

pub struct Traits {
    pub health: f32,
    pub damage: f32,
    /// The radius of its body.
    pub bulk: f32,
    speed: f32,
    /// The distance from the hero that it likes.
    keeps: f32,
    /// The distance from which it attacks.
    range: f32,
    wind_up: u32,
    rest: u32,
}

impl Foe {
    pub(super) fn new(kind: Monster, serial: u32, place: Vector) -> Self {
        Self {
            kind,
            serial,
            place,
            health: traits(kind).health,
            attack: None,
            // Staggered, so that a group does not strike as one.
            rest_ticks: WAKING_TICKS + 7 * (serial % 4),
            master: None,
            can_blink: kind == Monster::Mage,
        }
    }

    pub fn traits(&self) -> &'static Traits {
        traits(self.kind)
    }

    /// Moves or winds up for a tick, and gives the attack that lands in it.
    pub(super) fn act(&mut self, hero: Vector, ground: Area, serials: &mut u32) -> Option<Danger> {
        let traits = self.traits();
        if let Some(attack) = &mut self.attack {
            attack.age += 1;
            attack.ticks_left -= 1;
            self.rest_ticks = traits.rest;
            return self.attack.take_if(|attack| attack.ticks_left == 0);
        }

        let (distance, ahead) = (self.place.distance(hero), self.place.towards(hero));
        self.rest_ticks = self.rest_ticks.saturating_sub(1);
        if self.rest_ticks == 0 && distance <= traits.range {
            *serials += 1;
            let (from, to, radius) = self.aim(hero, ahead, ground);
            let ticks_left = traits.wind_up;
            self.attack = Some(Danger { from, to, radius, age: 0, ticks_left, serial: *serials });
            return None;
        }

        let mut heading = ahead * (distance - traits.keeps).clamp(-0.7, 1.0);
        if self.kind == Monster::Assassin {
            heading += ahead.sideways() * if self.serial.is_multiple_of(2) { 0.6 } else { -0.6 };
        }
        self.place = ground.nearest(self.place + heading * traits.speed);
        None
    }

    fn aim(&self, hero: Vector, ahead: Vector, ground: Area) -> (Vector, Vector, f32) {
        let circle = |centre: Vector, radius: f32| (centre, centre, radius);
        match self.kind {
            Monster::Warrior => circle(self.place + ahead, 1.25),
            Monster::Skeleton => circle(self.place + ahead * 0.9, 0.9),
            Monster::Juggernaut => circle(self.place + ahead * 0.7, 2.5),
            Monster::Mage => circle(hero, 1.6),
            Monster::Assassin => (self.place, ground.nearest(hero + ahead * 2.0), 0.7),
            Monster::Ranged | Monster::Necromancer => (self.place, hero + ahead * 2.0, 0.45),
        }
    }
}

#[rustfmt::skip]
fn traits(kind: Monster) -> &'static Traits {
    match kind {
        Monster::Warrior     => &Traits { health:  30.0, damage: 12.0, bulk: 0.5, speed: 0.12, keeps: 1.0, range:  1.9, wind_up: 16, rest: 20 },
        Monster::Ranged      => &Traits { health:  20.0, damage: 10.0, bulk: 0.5, speed: 0.10, keeps: 5.0, range:  9.0, wind_up: 18, rest: 36 },
        Monster::Assassin    => &Traits { health:  40.0, damage: 16.0, bulk: 0.5, speed: 0.16, keeps: 3.0, range:  4.5, wind_up: 16, rest: 34 },
        Monster::Mage        => &Traits { health:  40.0, damage: 18.0, bulk: 0.5, speed: 0.07, keeps: 5.0, range: 10.0, wind_up: 24, rest: 36 },
        Monster::Juggernaut  => &Traits { health: 140.0, damage: 30.0, bulk: 0.9, speed: 0.07, keeps: 1.2, range:  2.8, wind_up: 26, rest: 30 },
        Monster::Necromancer => &Traits { health: 100.0, damage: 16.0, bulk: 0.6, speed: 0.08, keeps: 6.0, range: 12.0, wind_up: 20, rest: 30 },
        Monster::Skeleton    => &Traits { health:  10.0, damage:  7.0, bulk: 0.4, speed: 0.15, keeps: 0.9, range:  1.5, wind_up: 14, rest: 22 },
    }
}
