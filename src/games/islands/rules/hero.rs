//! The player's figure: its strength, and what rewards and curses do to it.

use super::{Cue, Input};
use crate::games::islands::kinds::Reward;
use crate::games::islands::space::Vector;

pub const SWORD_REACH: f32 = 2.0;
pub const NOVA_RADIUS: f32 = 4.0;

const WALK: f32 = 0.21;
const DASH: f32 = 0.48;
const DASH_TICKS: u32 = 7;
const DASH_COST: f32 = 40.0;
/// After a hit the hero cannot be hit again for this long, so that a crowd is no instant death.
const MERCY_TICKS: u32 = 12;
/// The share of full health that winning a fight gives back.
pub const SECOND_WIND: f32 = 0.08;

#[derive(Clone, Debug, PartialEq)]
pub struct Hero {
    pub place: Vector,
    pub facing: Vector,
    pub health: f32,
    pub stamina: f32,
    pub curse: Option<Curse>,
    /// How many of each reward have been taken.
    ranks: [u16; Reward::ALL.len()],
    dash_ticks: u32,
    dash_direction: Vector,
    mercy_ticks: u32,
    /// Until the next swing or spell.
    busy_ticks: u32,
}

/// What the pentagram does to the hero while its event lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Curse {
    Slow,
    Weak,
    Frail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attack {
    Sword,
    Nova,
    Bolt,
}

impl Hero {
    pub fn new(place: Vector) -> Self {
        Self {
            place,
            facing: Vector::new(1.0, 0.0),
            health: 100.0,
            stamina: 100.0,
            curse: None,
            ranks: Default::default(),
            dash_ticks: 0,
            dash_direction: Vector::ZERO,
            mercy_ticks: 0,
            busy_ticks: 0,
        }
    }

    pub fn rank(&self, reward: Reward) -> u16 {
        self.ranks[reward as usize]
    }

    pub fn full_health(&self) -> f32 {
        100.0 + 15.0 * f32::from(self.rank(Reward::Health))
    }

    pub fn full_stamina(&self) -> f32 {
        100.0 + 25.0 * f32::from(self.rank(Reward::Stamina))
    }

    pub fn is_dashing(&self) -> bool {
        self.dash_ticks > 0
    }

    pub fn is_reeling(&self) -> bool {
        self.mercy_ticks > 0
    }

    /// Whether it has this ability, and the stamina to use it.
    pub fn can_cast(&self, ability: Reward) -> bool {
        self.rank(ability) > 0 && self.stamina >= cost(ability)
    }

    pub fn take(&mut self, reward: Reward) {
        self.ranks[reward as usize] = self.rank(reward).saturating_add(1);
        self.heal(if reward == Reward::Health { 40.0 } else { 15.0 });
        self.stamina = self.full_stamina();
    }

    /// Gives the health that was really gained.
    pub(super) fn heal(&mut self, health: f32) -> f32 {
        let gained = health.min(self.full_health() - self.health).max(0.0);
        self.health += gained;
        gained
    }

    pub(super) fn hurt(&mut self, damage: f32, cues: &mut Vec<Cue>) {
        if self.is_dashing() || self.is_reeling() {
            return;
        }
        let frailty = if self.curse == Some(Curse::Frail) { 1.5 } else { 1.0 };
        let damage = damage * frailty / (1.0 + 0.3 * f32::from(self.rank(Reward::Armour)));
        self.health = (self.health - damage).max(0.0);
        self.mercy_ticks = MERCY_TICKS;
        cues.push(Cue::Hurt { damage });
    }

    /// Lets a tick pass, and gives the step that the hero would like to take in it.
    pub(super) fn stride(&mut self, input: Input) -> Vector {
        for ticks in [&mut self.dash_ticks, &mut self.mercy_ticks, &mut self.busy_ticks] {
            *ticks = ticks.saturating_sub(1);
        }
        self.stamina = (self.stamina + self.full_stamina() / 160.0).min(self.full_stamina());

        let direction = input.direction();
        if direction != Vector::ZERO {
            self.facing = direction;
        }
        if input.has(Input::DASH) && !self.is_dashing() && self.stamina >= DASH_COST {
            self.stamina -= DASH_COST;
            (self.dash_ticks, self.dash_direction) = (DASH_TICKS, self.facing);
        }
        match self.curse {
            _ if self.is_dashing() => self.dash_direction * DASH,
            Some(Curse::Slow) => direction * (0.65 * WALK),
            _ => direction * WALK,
        }
    }

    /// Starts the attack that `input` asks for, if the hero can, and gives its damage.
    pub(super) fn attack(&mut self, input: Input) -> Option<(Attack, f32)> {
        if self.busy_ticks > 0 {
            return None;
        }
        let weakness = if self.curse == Some(Curse::Weak) { 0.6 } else { 1.0 };
        let sword = (10.0 + 4.0 * f32::from(self.rank(Reward::Weapon))) * weakness;
        let spells =
            [(Input::NOVA, Reward::Nova, Attack::Nova), (Input::BOLT, Reward::Bolt, Attack::Bolt)];
        let spell =
            spells.into_iter().find(|&(key, spell, _)| input.has(key) && self.can_cast(spell));
        let attack = match spell {
            Some((_, ability, attack)) => {
                self.stamina -= cost(ability);
                (attack, sword * (2.0 + f32::from(self.rank(ability))))
            }
            None if input.has(Input::ATTACK) => (Attack::Sword, sword),
            None => return None,
        };
        self.busy_ticks = 10;
        Some(attack)
    }
}

fn cost(ability: Reward) -> f32 {
    if ability == Reward::Nova { 45.0 } else { 30.0 }
}
