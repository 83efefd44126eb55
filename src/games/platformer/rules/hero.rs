//! The player's body and its step.

use super::body::{Body, Kind};
use super::course::Cell;
use super::event::Event;
use super::keys::Keys;
use super::movement::{Facing, Frame, Prober, Stop};
use super::terrain::Terrain;
use super::world::Tick;
use crate::kit::rules::Status;

const SHORT: f32 = 12.0;
const TALL: f32 = 24.0;
const JUMP_BOOST: u8 = 7;
const BOUNCE_BOOST: u8 = 8;
/// The vertical speed for each tick of boost left.
const BOOST_SPEED: f32 = -1.9;
const MOST_FIREBALLS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mode {
    Small,
    Large,
    Fire,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hero {
    pub(super) frame: Frame,
    pub(super) mode: Mode,
    pub(super) shield: u8,
    pub(super) freeze: u8,
    pub(super) was_grounded: bool,
    boost: u8,
    ducking: bool,
    jump_ready: bool,
    fire_ready: bool,
}

impl Hero {
    pub(super) fn new(position: [f32; 2]) -> Self {
        Self {
            frame: Frame::new(position, TALL, Facing::Right),
            mode: Mode::Small,
            shield: 0,
            freeze: 0,
            was_grounded: false,
            boost: 0,
            ducking: false,
            jump_ready: false,
            fire_ready: false,
        }
    }

    /// The middle of the feet, in pixels.
    pub fn position(&self) -> [f32; 2] {
        [self.frame.x, self.frame.y]
    }

    /// In pixels a tick.
    pub fn velocity(&self) -> [f32; 2] {
        [self.frame.vx, self.frame.vy]
    }

    pub fn height(&self) -> f32 {
        self.frame.height
    }

    #[cfg(feature = "studio")]
    pub fn facing(&self) -> Facing {
        self.frame.facing
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub fn is_grounded(&self) -> bool {
        self.frame.grounded
    }

    pub fn is_ducking(&self) -> bool {
        self.ducking
    }

    /// Ticks of safety from harm.
    pub fn shield(&self) -> u8 {
        self.shield
    }

    /// Whether the game stands still while the hero grows or shrinks.
    pub fn is_frozen(&self) -> bool {
        self.freeze > 0
    }

    /// For how many more ticks holding Jump lifts the hero.
    pub fn boost(&self) -> u8 {
        self.boost
    }

    /// How many more pixels holding Jump lifts the hero.
    pub fn rise_left(&self) -> f32 {
        f32::from(self.boost * (self.boost + 1) / 2) * -BOOST_SPEED
    }

    /// Whether Jump would take off in the next tick.
    pub fn can_jump(&self) -> bool {
        self.frame.grounded && self.jump_ready
    }

    fn take_stance(&mut self, keys: Keys) {
        self.shield = self.shield.saturating_sub(1);
        self.was_grounded = self.frame.grounded;
        if self.frame.grounded {
            self.ducking = keys.contains(Keys::DOWN) && self.mode != Mode::Small;
        }
        self.frame.height = if self.mode == Mode::Small || self.ducking { SHORT } else { TALL };
        if self.frame.vx > 2.0 {
            self.frame.facing = Facing::Right;
        } else if self.frame.vx < -2.0 {
            self.frame.facing = Facing::Left;
        }
    }

    fn launch(&mut self, boost: u8) {
        self.boost = boost;
        self.frame.vy = f32::from(boost) * BOOST_SPEED;
        self.frame.grounded = false;
    }

    fn push(&mut self, keys: Keys) {
        let push = if keys.contains(Keys::SPEED) { 1.2 } else { 0.6 };
        for (key, facing) in [(Keys::LEFT, Facing::Left), (Keys::RIGHT, Facing::Right)] {
            if keys.contains(key) && !self.ducking {
                self.frame.vx += facing.sign() * push;
                self.frame.facing = facing;
            }
        }
        if self.frame.vx.abs() < 0.5 {
            self.frame.vx = 0.0;
        }
    }

    fn slow_and_fall(&mut self) {
        self.frame.vy *= 0.85;
        self.frame.vx *= 0.89;
        if !self.frame.grounded {
            self.frame.vy += 3.0;
        }
    }
}

impl<O: FnMut(Event)> Tick<'_, O> {
    pub fn step_hero(&mut self, keys: Keys) {
        self.world.hero.take_stance(keys);
        self.jump(keys);
        self.world.hero.push(keys);
        self.throw_fireball(keys);

        let hero = &mut self.world.hero;
        hero.fire_ready = !keys.contains(Keys::SPEED);
        hero.jump_ready = hero.frame.grounded && !keys.contains(Keys::JUMP);
        hero.frame.grounded = false;

        let (frame, mut prober) = self.hero_and_prober();
        if frame.move_sideways(&mut prober, false).is_some() {
            frame.snap_to_wall();
        }
        drop(prober);
        self.move_hero_vertically(self.world.hero.frame.vy);
        self.keep_hero_in_bounds();
        self.world.hero.slow_and_fall();
    }

    /// Springs off a stomped body.
    pub fn bounce(&mut self, body: &Frame) {
        self.move_hero_vertically((body.y - body.height / 2.0) - self.world.hero.frame.y);
        self.world.hero.launch(BOUNCE_BOOST);
        // Quirk: this cuts a longer shield short.
        self.world.hero.shield = 1;
    }

    fn jump(&mut self, keys: Keys) {
        let hero = &mut self.world.hero;
        if !keys.contains(Keys::JUMP) {
            hero.boost = 0;
        } else if hero.can_jump() {
            hero.launch(JUMP_BOOST);
            // Quirk: a take-off strikes what is just overhead, and is not hindered by it.
            let overhead = {
                let (frame, mut prober) = self.hero_and_prober();
                frame.ceiling(&mut prober, frame.y - 4.0 - frame.height)
            };
            if let Some(cell) = overhead {
                self.strike_with_head(cell);
            }
        } else if hero.boost > 0 {
            hero.frame.vy = f32::from(hero.boost) * BOOST_SPEED;
            hero.boost -= 1;
        }
    }

    fn throw_fireball(&mut self, keys: Keys) {
        let Hero { frame, mode, fire_ready, .. } = self.world.hero;
        if mode == Mode::Fire
            && keys.contains(Keys::SPEED)
            && fire_ready
            && self.fireballs < MOST_FIREBALLS
        {
            let hand = [frame.x + 6.0 * frame.facing.sign(), frame.y - 20.0];
            self.add(Body::new(Kind::Fireball, hand, frame.facing));
        }
    }

    fn move_hero_vertically(&mut self, length: f32) {
        let stop = {
            let (frame, mut prober) = self.hero_and_prober();
            frame.move_vertically(&mut prober, length, 1.0)
        };
        if let Some(Stop::Ceiling(cell)) = stop {
            self.world.hero.boost = 0;
            self.strike_with_head(cell);
        }
    }

    fn strike_with_head(&mut self, cell: Cell) {
        self.strike(cell, self.world.hero.mode != Mode::Small);
    }

    fn keep_hero_in_bounds(&mut self) {
        let frame = &mut self.world.hero.frame;
        if frame.x < 0.0 {
            (frame.x, frame.vx) = (0.0, 0.0);
        }
        if frame.x > self.course.finish_line() {
            (frame.x, frame.vx) = (self.course.finish_line(), 0.0);
            self.world.status = Status::Finished;
        }
    }

    /// The hero's probes also take coins.
    fn hero_and_prober(&mut self) -> (&mut Frame, Prober<'_, impl FnMut(Cell)>) {
        let Self { world, course, observe, .. } = self;
        let touch = |cell| {
            if course.symbol(cell) == b'o' {
                observe(Event::Coin(cell));
            }
        };
        let terrain = Terrain { course, struck: &world.struck };
        (&mut world.hero.frame, Prober { terrain, touch })
    }
}
