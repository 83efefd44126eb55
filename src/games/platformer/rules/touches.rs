//! What bodies do to the hero, and what shells and fireballs do to them.

use super::body::{Body, Kind};
use super::event::Event;
use super::hero::Mode;
use super::movement::{Facing, Frame};
use super::world::Tick;
use crate::kit::rules::Status;

const FREEZE_TICKS: u8 = 9;
const SHIELD_TICKS: u8 = 32;

impl<O: FnMut(Event)> Tick<'_, O> {
    pub fn touch_hero(&mut self, index: usize) {
        let (hero, body) = (&self.world.hero, &self.world.bodies[index]);
        let reach = match body.kind {
            Kind::Goomba | Kind::GreenKoopa | Kind::RedKoopa | Kind::Spiky => 12.0,
            Kind::Flower => 8.0,
            _ => 16.0,
        };
        if !meets(&hero.frame, &body.frame, reach) || body.removed {
            return;
        }

        let is_standing = hero.frame.grounded && hero.was_grounded;
        let comes_down = hero.frame.vy > 0.0 && hero.frame.y <= body.frame.y && !is_standing;
        match body.kind {
            kind if comes_down && kind.can_be_stomped() => self.stomp(index),
            Kind::Shell if body.frame.facing == Facing::Neither => {
                self.world.bodies[index].frame.facing = hero.frame.facing;
                self.world.hero.shield = 1;
            }
            Kind::Mushroom => self.collect_power_up(index, Mode::Large),
            Kind::FireFlower => self.collect_power_up(index, Mode::Fire),
            Kind::ExtraLife => {
                self.world.bodies[index].removed = true;
                (self.observe)(Event::ExtraLife);
            }
            Kind::Fireball => {}
            _ => self.harm(),
        }
    }

    /// Lets every sliding shell, and then every fireball, hit the listed enemies.
    pub fn resolve_hits(&mut self) {
        for index in 0..self.listed {
            if self.world.bodies[index].armed {
                self.attack(index, Self::hit_with_shell);
            }
        }
        // A fireball that was made in this tick is not listed yet, and hits all the same.
        for index in 0..self.world.bodies.len() {
            if self.world.bodies[index].kind == Kind::Fireball {
                self.attack(index, Self::hit_with_fireball);
            }
        }
    }

    pub fn knock_out(&mut self, index: usize) {
        let body = &mut self.world.bodies[index];
        body.removed = true;
        (self.observe)(Event::KnockedOut { kind: body.kind, position: body.position() });
    }

    fn stomp(&mut self, index: usize) {
        let stomped = self.world.bodies[index];
        (self.observe)(Event::Stomped { kind: stomped.kind, position: stomped.position() });
        self.bounce(&stomped.frame);

        let body = &mut self.world.bodies[index];
        match body.kind {
            _ if body.winged => (body.winged, body.frame.vy) = (false, 0.0),
            Kind::Shell if body.frame.facing == Facing::Neither => {
                body.frame.facing = self.world.hero.frame.facing;
            }
            Kind::Shell => (body.frame.facing, body.frame.vx) = (Facing::Neither, 0.0),
            Kind::GreenKoopa | Kind::RedKoopa => {
                body.removed = true;
                let mut shell = Body::new(Kind::Shell, body.position(), Facing::Neither);
                shell.home = body.home;
                self.add(shell);
            }
            _ => body.removed = true,
        }
    }

    fn collect_power_up(&mut self, index: usize, mode: Mode) {
        self.world.bodies[index].removed = true;
        (self.observe)(Event::PowerUp);
        let hero = &mut self.world.hero;
        if hero.mode < mode {
            (hero.mode, hero.freeze) = (mode, FREEZE_TICKS);
        }
    }

    fn harm(&mut self) {
        let hero = &mut self.world.hero;
        if hero.shield > 0 {
            return;
        }
        (self.observe)(Event::Harm);
        hero.mode = match hero.mode {
            Mode::Fire => Mode::Large,
            Mode::Large => Mode::Small,
            Mode::Small => {
                self.world.status = Status::Dead;
                return;
            }
        };
        (hero.freeze, hero.shield) = (FREEZE_TICKS, SHIELD_TICKS);
    }

    fn attack(&mut self, attacker: usize, hit: fn(&mut Self, usize, usize)) {
        for target in (0..self.listed).filter(|&target| target != attacker) {
            let (weapon, victim) = (&self.world.bodies[attacker], &self.world.bodies[target]);
            if weapon.removed {
                return;
            }
            if meets(&weapon.frame, &victim.frame, 16.0)
                && victim.kind.is_enemy()
                && !victim.removed
            {
                hit(self, attacker, target);
            }
        }
    }

    fn hit_with_shell(&mut self, shell: usize, target: usize) {
        self.knock_out(target);
        if self.world.bodies[target].kind == Kind::Shell {
            self.knock_out(shell);
        }
    }

    fn hit_with_fireball(&mut self, fireball: usize, target: usize) {
        self.world.bodies[fireball].removed = true;
        let body = &self.world.bodies[target];
        let is_fireproof = match body.kind {
            Kind::Spiky | Kind::Bullet => true,
            Kind::Shell => body.frame.facing != Facing::Neither,
            _ => false,
        };
        if !is_fireproof {
            self.knock_out(target);
        }
    }
}

fn meets(one: &Frame, other: &Frame, reach: f32) -> bool {
    let below = one.y - other.y;
    (one.x - other.x).abs() < reach && -other.height < below && below < one.height
}
