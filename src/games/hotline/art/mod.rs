//! Our own pixel art, and how the things that move are put together from it.

pub mod legend_tile;
pub mod picture;

use std::sync::LazyLock;

use super::cast::{Faction, Kind, Weapon};
use super::geometry::{Angle, Point, WALL};
use super::rules::{Enemy, Item, Player, SWING};
use super::scene::{Door, Slot};
use crate::kit::pixels::{Frame, SpriteSheet};

pub static SHEET: LazyLock<SpriteSheet> = LazyLock::new(|| {
    SpriteSheet::parse(&[
        include_str!("../../../../assets/hotline/art/palette.txt"),
        include_str!("../../../../assets/hotline/art/building.txt"),
        include_str!("../../../../assets/hotline/art/furniture.txt"),
        include_str!("../../../../assets/hotline/art/figures.txt"),
    ])
    .expect("the art is part of the program")
});

// A person's frames: three with free hands, three with a gun, and a punch.
const GUN_FRAMES: usize = 3;
const PUNCH_FRAME: usize = 6;
const HEAVY_PUNCH_FRAME: usize = 3;

/// A frame, turned about its pivot, with that pivot at a place in the level.
#[derive(Clone, Copy)]
pub struct Stamp {
    pub frame: Frame,
    pub pivot: Point,
    pub at: Point,
    pub angle: Angle,
}

impl Stamp {
    /// Turned about its middle.
    pub fn new(sprite: &str, number: usize, at: Point, angle: Angle) -> Self {
        let stamp = Self { frame: SHEET.frame(sprite, number), pivot: Point::default(), at, angle };
        Self { pivot: stamp.size() * 0.5, ..stamp }
    }

    /// Turned about a point so far from its left end, as a thing held or hinged is.
    pub fn held(sprite: &str, grip: f32, at: Point, angle: Angle) -> Self {
        let stamp = Self::new(sprite, 0, at, angle);
        Self { pivot: Point::new(grip, stamp.pivot.y), ..stamp }
    }

    pub fn size(&self) -> Point {
        let (width, height) = SHEET.image(self.frame).dimensions();
        Point::new(width as f32, height as f32)
    }
}

/// `swing` runs from -1 to 1, as in the rules.
pub fn door(door: Door, swing: f32) -> Stamp {
    let Slot(_, _, side) = door.slot;
    let hinge = Point::from(door.slot.corner()) + side.through().direction() * (WALL / 2) as f32;
    let angle = side
        .along()
        .toward(side.through() + if swing < 0.0 { 180 } else { 0 }, (swing.abs() * 90.0) as i32);
    Stamp::held(if door.locked { "locked-door" } else { "door" }, 0.0, hinge, angle)
}

pub fn item(item: &Item) -> Stamp {
    Stamp::new(item.arms.weapon.name(), 0, item.at, item.angle)
}

/// `stride` is 0 at rest, and 1 or 2 with either foot forward.
pub fn enemy(enemy: &Enemy, faction: Faction, stride: usize) -> Vec<Stamp> {
    let sprite = match (enemy.kind, faction) {
        (Kind::Dog, _) => "dog",
        (Kind::Heavy, _) => "heavy",
        (Kind::Armed(_), Faction::Mafia | Faction::Colombians) => "mafia",
        (Kind::Armed(_), _) => "gang",
    };
    let figure = Figure { sprite, at: enemy.at, facing: enemy.facing, stride };
    match enemy.kind {
        _ if !enemy.is_up() => vec![figure.fallen()],
        Kind::Heavy if enemy.wind_up > 0 => vec![figure.frame(HEAVY_PUNCH_FRAME)],
        Kind::Heavy | Kind::Dog => vec![figure.frame(stride)],
        Kind::Armed(_) => figure.person(enemy.weapon, enemy.wind_up),
    }
}

pub fn player(player: &Player, is_alive: bool, stride: usize) -> Vec<Stamp> {
    let figure = Figure { sprite: "player", at: player.at, facing: player.aim, stride };
    if !is_alive {
        return vec![figure.fallen()];
    }
    figure.person(player.arms.map(|arms| arms.weapon), player.swing)
}

struct Figure {
    sprite: &'static str,
    at: Point,
    facing: Angle,
    stride: usize,
}

impl Figure {
    fn frame(&self, number: usize) -> Stamp {
        Stamp::new(self.sprite, number, self.at, self.facing)
    }

    fn fallen(&self) -> Stamp {
        Stamp::new(&format!("{}-fallen", self.sprite), 0, self.at, self.facing)
    }

    /// `blow` is the ticks left of a blow, or 0.
    fn person(&self, weapon: Option<Weapon>, blow: u16) -> Vec<Stamp> {
        let hand = |ahead, right| self.at + Point::new(ahead, right).turned(self.facing);
        match weapon {
            None if blow > 0 => vec![self.frame(PUNCH_FRAME)],
            None => vec![self.frame(self.stride)],
            Some(gun) if gun.is_gun() => {
                let grip = if gun == Weapon::Pistol { -4.0 } else { 3.0 };
                let gun = Stamp::held(gun.name(), grip, hand(5.0, 2.0), self.facing);
                vec![self.frame(GUN_FRAMES + self.stride), gun]
            }
            Some(club) if blow > 0 => {
                let sweep = 70 - 150 * i32::from(blow.min(SWING)) / i32::from(SWING);
                let club = Stamp::held(club.name(), 0.0, hand(9.0, 1.0), self.facing + sweep);
                vec![self.frame(GUN_FRAMES), club]
            }
            Some(club) => {
                let club = Stamp::held(club.name(), 3.0, hand(4.0, 9.0), self.facing + -25);
                vec![club, self.frame(self.stride)]
            }
        }
    }
}
