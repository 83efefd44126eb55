//! The way that the player faces, in whole steps, so that no platform's sine decides a game.

use crate::games::labyrinth::space::{Point, point};

/// From east, clockwise as seen from above.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Heading(i32);

impl Heading {
    pub const STEPS: i32 = 4096;

    pub fn turned(self, steps: i32) -> Self {
        Self((self.0 + steps).rem_euclid(Self::STEPS))
    }

    /// The shorter turn that leads to `other`.
    pub fn turn_to(self, other: Self) -> i32 {
        (other.0 - self.0 + Self::STEPS / 2).rem_euclid(Self::STEPS) - Self::STEPS / 2
    }

    pub fn steps(self) -> i32 {
        self.0
    }

    pub fn radians(self) -> f32 {
        self.0 as f32 * (std::f32::consts::TAU / Self::STEPS as f32)
    }

    pub fn forward(self) -> Point {
        const QUARTER: i32 = Heading::STEPS / 4;
        let within = self.0 % QUARTER;
        let (along, across) = (Self(QUARTER - within).sine(), Self(within).sine());
        match self.0 / QUARTER {
            0 => point(along, across, 0.0),
            1 => point(-across, along, 0.0),
            2 => point(-along, -across, 0.0),
            _ => point(across, -along, 0.0),
        }
    }

    pub fn right(self) -> Point {
        self.turned(Self::STEPS / 4).forward()
    }

    /// The heading nearest to a direction, found by halving.
    pub fn of(direction: Point) -> Self {
        let mut heading = Self(if direction.x < 0.0 { Self::STEPS / 2 } else { 0 });
        let mut turn = Self::STEPS / 8;
        while turn > 0 {
            heading =
                heading.turned(if heading.right().dot(direction) > 0.0 { turn } else { -turn });
            turn /= 2;
        }
        heading
    }

    /// By its series, which within a quarter turn is good to five decimals.
    fn sine(self) -> f32 {
        let angle = self.radians();
        let square = angle * angle;
        angle * [72.0, 42.0, 20.0, 6.0].into_iter().fold(1.0, |rest, by| 1.0 - square / by * rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn directions_agree_with_trigonometry_and_read_back() {
        for heading in (0..Heading::STEPS).step_by(7).map(Heading) {
            let (sine, cosine) = heading.radians().sin_cos();
            assert!(heading.forward().distance(point(cosine, sine, 0.0)) < 1e-4);
            assert!(heading.turn_to(Heading::of(heading.forward())).abs() <= 1);
        }
    }
}
