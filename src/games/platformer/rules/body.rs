//! Everything that moves besides the hero, and its step.

use super::course::Cell;
use super::event::Event;
use super::movement::{Facing, Frame};
use super::terrain::Terrain;
use super::world::Tick;

const WALKING_SPEED: f32 = 1.75;
const SHELL_SPEED: f32 = 11.0;
const FIREBALL_SPEED: f32 = 8.0;
const BULLET_SPEED: f32 = 4.0;
/// Where a flower rests, from the top left corner of its home.
pub(super) const FLOWER_REST: [f32; 2] = [17.0, 18.0];
const FLOWER_RISE: f32 = 20.0;
const FLOWER_WAIT: u8 = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Goomba,
    GreenKoopa,
    /// Turns at edges.
    RedKoopa,
    Spiky,
    /// The enemy that lives in a pipe.
    Flower,
    Bullet,
    Shell,
    Fireball,
    Mushroom,
    FireFlower,
    ExtraLife,
}

impl Kind {
    pub fn height(self) -> f32 {
        match self {
            Self::GreenKoopa | Self::RedKoopa => 24.0,
            Self::Fireball => 8.0,
            _ => 12.0,
        }
    }

    /// Whether it can harm the hero.
    pub fn is_enemy(self) -> bool {
        !matches!(self, Self::Fireball | Self::Mushroom | Self::FireFlower | Self::ExtraLife)
    }

    pub fn can_be_stomped(self) -> bool {
        self.is_enemy() && !matches!(self, Self::Spiky | Self::Flower)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Body {
    pub(super) id: u32,
    pub(super) frame: Frame,
    pub(super) kind: Kind,
    pub(super) winged: bool,
    pub(super) home: Option<Cell>,
    /// A removed body stays in the list, doing nothing, until the tick ends.
    pub(super) removed: bool,
    /// Whether a shell was sliding when its step began.
    pub(super) armed: bool,
    /// The steps that an item has risen, or that a flower has waited.
    count: u8,
}

impl Body {
    pub(super) fn new(kind: Kind, position: [f32; 2], facing: Facing) -> Self {
        let vy = match kind {
            Kind::Flower => -1.0,
            Kind::Shell => -5.0,
            Kind::Fireball => 4.0,
            _ => 0.0,
        };
        let frame = Frame { vy, ..Frame::new(position, kind.height(), facing) };
        Self {
            id: 0,
            frame,
            kind,
            winged: false,
            home: None,
            removed: false,
            armed: false,
            count: 0,
        }
    }

    /// The same in every tick, and different for each body of a world.
    #[cfg(feature = "studio")]
    pub fn id(&self) -> u32 {
        self.id
    }

    #[cfg(feature = "studio")]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    #[cfg(feature = "studio")]
    pub fn is_winged(&self) -> bool {
        self.winged
    }

    /// The middle of the feet, in pixels.
    pub fn position(&self) -> [f32; 2] {
        [self.frame.x, self.frame.y]
    }

    #[cfg(feature = "studio")]
    pub fn facing(&self) -> Facing {
        self.frame.facing
    }

    fn walk(&mut self, terrain: Terrain<'_>) {
        self.frame.vx = self.frame.facing.sign() * WALKING_SPEED;
        if self.frame.move_sideways(&mut terrain.prober(), self.kind == Kind::RedKoopa).is_some() {
            self.turn_at_wall();
        }
        self.fall(terrain);
    }

    fn fly_as_fireball(&mut self, terrain: Terrain<'_>) {
        self.frame.vx = self.frame.facing.sign() * FIREBALL_SPEED;
        self.removed = self.frame.move_sideways(&mut terrain.prober(), false).is_some();
        self.fall(terrain);
    }

    fn turn_at_wall(&mut self) {
        self.frame.snap_to_wall();
        self.frame.facing = -self.frame.facing;
    }

    fn fall(&mut self, terrain: Terrain<'_>) {
        let (drag, gravity, hop) = match self.kind {
            Kind::Fireball => (0.95, 1.5, Some(-10.0 * 0.95)),
            _ if self.winged => (0.95, 0.6, Some(-10.0)),
            _ => (0.85, 2.0, None),
        };
        let frame = &mut self.frame;
        frame.grounded = false;
        frame.move_vertically(&mut terrain.prober(), frame.vy, 0.0);
        frame.vy *= drag;
        if !frame.grounded {
            frame.vy += gravity;
        } else if let Some(hop) = hop {
            frame.vy = hop;
        }
    }

    fn rise(&mut self) {
        self.frame.y -= 1.0;
        self.count += 1;
    }

    /// A flower rises, waits, sinks, and waits until the hero is not beside its pipe.
    fn bob(&mut self, hero_x: f32) {
        let Some(home) = self.home else { return };
        let [_, rest] = home.point(FLOWER_REST[0], FLOWER_REST[1]);
        let frame = &mut self.frame;

        let end = if frame.vy > 0.0 {
            (frame.y >= rest).then(|| (rest, (hero_x - frame.x).abs() as i32 > 24))
        } else {
            (rest - frame.y > FLOWER_RISE).then_some((rest - FLOWER_RISE, true))
        };
        if let Some((y, may_turn)) = end {
            frame.y = y;
            self.count = self.count.saturating_add(1);
            if self.count > FLOWER_WAIT && may_turn {
                self.count = 0;
                frame.vy = -frame.vy;
            }
        }
        frame.y += frame.vy;
    }
}

impl<O: FnMut(Event)> Tick<'_, O> {
    pub fn step_body(&mut self, index: usize) {
        let terrain = Terrain { course: self.course, struck: &self.world.struck };
        let body = &mut self.world.bodies[index];
        match body.kind {
            Kind::Mushroom | Kind::ExtraLife if body.count < 9 => body.rise(),
            Kind::FireFlower if body.count < 8 => body.rise(),
            Kind::FireFlower => {}
            Kind::Flower => body.bob(self.world.hero.frame.x),
            Kind::Bullet => body.frame.x += BULLET_SPEED * body.frame.facing.sign(),
            Kind::Fireball => body.fly_as_fireball(terrain),
            Kind::Shell => self.slide_shell(index),
            Kind::Goomba
            | Kind::GreenKoopa
            | Kind::RedKoopa
            | Kind::Spiky
            | Kind::Mushroom
            | Kind::ExtraLife => body.walk(terrain),
        }
    }

    fn slide_shell(&mut self, index: usize) {
        let terrain = Terrain { course: self.course, struck: &self.world.struck };
        let Body { frame, armed, .. } = &mut self.world.bodies[index];
        // Quirk: this undoes the turn that a jolt gives a sliding shell.
        if frame.vx != 0.0 {
            frame.facing = if frame.vx > 0.0 { Facing::Right } else { Facing::Left };
        }
        *armed = frame.facing != Facing::Neither;
        frame.vx = frame.facing.sign() * SHELL_SPEED;

        let wall = frame.move_sideways(&mut terrain.prober(), false);
        if let Some(wall) = wall {
            for cell in wall.into_iter().flatten() {
                self.strike(cell, true);
            }
            self.world.bodies[index].turn_at_wall();
        }
        let terrain = Terrain { course: self.course, struck: &self.world.struck };
        self.world.bodies[index].fall(terrain);
    }
}
