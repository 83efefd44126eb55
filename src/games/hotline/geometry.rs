//! Points and angles, in the game's pixels with y pointing down.
//!
//! The standard arctangent differs between platforms, so it is spelled out here in
//! operations that IEEE 754 fixes.

use std::ops::Add;

use serde::{Deserialize, Serialize};

use crate::kit::maths::sine;
use crate::kit::vector::Vector;

/// The side of a wall cell, which is also the length of a wall or a door.
pub const CELL: i32 = 32;
/// The side of a floor tile, and of a square of the plan.
pub const TILE: i32 = 16;
/// A wall takes this much of the cell below it, or to its right.
pub const WALL: i32 = 8;

/// A place as files hold it.
pub type Pixel = [i32; 2];

/// A place in play.
pub type Point = Vector;

/// Whole degrees anticlockwise from the right, from 0 to 359, as in the game's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "i32", into = "i32")]
pub struct Angle(u16);

impl Angle {
    pub const RIGHT: Self = Self(0);
    pub const UP: Self = Self(90);
    pub const LEFT: Self = Self(180);
    pub const DOWN: Self = Self(270);
    pub const SQUARE: [Self; 4] = [Self::RIGHT, Self::UP, Self::LEFT, Self::DOWN];

    /// The nearest whole degree to the way that `vector` points.
    pub fn of(vector: Point) -> Self {
        let (across, up) = (vector.x.abs(), vector.y.abs());
        let slope = across.min(up) / across.max(up).max(f32::EPSILON);
        // An arctangent within a tenth of a degree for slopes from 0 to 1.
        let least = (slope * (45.0 + (1.0 - slope) * (14.02 + 3.8 * slope)) + 0.5) as i32;
        let acute = if up > across { 90 - least } else { least };
        let upper = if vector.x < 0.0 { 180 - acute } else { acute };
        Self::from(if vector.y > 0.0 { -upper } else { upper })
    }

    pub fn degrees(self) -> i32 {
        self.0.into()
    }

    pub fn direction(self) -> Point {
        DIRECTIONS[usize::from(self.0)]
    }

    /// Turned toward `goal` the short way, by at most `step` degrees.
    pub fn toward(self, goal: Self, step: i32) -> Self {
        if self == goal {
            return self;
        }
        let difference = (goal.degrees() - self.degrees() + 540) % 360 - 180;
        self + difference.clamp(-step, step)
    }
}

impl From<i32> for Angle {
    fn from(degrees: i32) -> Self {
        Self(degrees.rem_euclid(360) as u16)
    }
}

impl From<Angle> for i32 {
    fn from(angle: Angle) -> Self {
        angle.degrees()
    }
}

impl From<Angle> for Point {
    fn from(angle: Angle) -> Self {
        angle.direction()
    }
}

impl Add<i32> for Angle {
    type Output = Self;

    fn add(self, degrees: i32) -> Self {
        Self::from(self.degrees() + degrees)
    }
}

static DIRECTIONS: [Point; 360] = {
    let mut directions = [Point::new(0.0, 0.0); 360];
    let mut degrees = 0;
    while degrees < 90 {
        let (cosine, sine) = (acute_sine(90 - degrees), acute_sine(degrees));
        directions[degrees] = Point::new(cosine, -sine);
        directions[degrees + 90] = Point::new(-sine, -cosine);
        directions[degrees + 180] = Point::new(-cosine, sine);
        directions[degrees + 270] = Point::new(sine, cosine);
        degrees += 1;
    }
    directions
};

const fn acute_sine(degrees: usize) -> f32 {
    sine(degrees as f64 * std::f64::consts::PI / 180.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_angle_survives_the_trip_through_its_direction() {
        for angle in (0..360).map(Angle::from) {
            let radians = (angle.degrees() as f32).to_radians();
            assert!(angle.direction().distance(Point::new(radians.cos(), -radians.sin())) < 1e-5);
            assert_eq!(Angle::of(angle.direction() * 77.0), angle);
        }
    }

    #[test]
    fn turning_takes_the_short_way() {
        assert_eq!(Angle::from(350).toward(Angle::from(20), 15), Angle::from(5));
        assert_eq!(Angle::from(10).toward(Angle::from(355), 90), Angle::from(355));
        assert_eq!(Point::new(2.0, 0.0).turned(Angle::UP).pixel(), [0, -2]);
    }
}
