//! Angles in whole steps, with a table of sines that does not depend on the platform's.

use super::Point;
use crate::games::wolf3d::grid::Direction;
use crate::kit::maths::sine;

const TURN: i32 = 1440;
const QUARTER: i32 = TURN / 4;

static SINES: [f32; TURN as usize] = {
    let mut sines = [0.0; TURN as usize];
    let mut step = 1;
    while step <= QUARTER as usize {
        let sine = sine(step as f64 * std::f64::consts::TAU / TURN as f64);
        let half = TURN as usize / 2;
        (sines[step], sines[half - step]) = (sine, sine);
        (sines[half + step], sines[2 * half - step]) = (-sine, -sine);
        step += 1;
    }
    sines
};

/// In quarters of a degree, clockwise from the east.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Angle(i32);

impl Angle {
    pub const STEPS_A_RADIAN: f32 = TURN as f32 / std::f32::consts::TAU;
    pub const HALF_TURN: i16 = TURN as i16 / 2;

    pub fn of(direction: Direction) -> Self {
        Self((4 - direction as i32) % 4 * QUARTER)
    }

    pub fn turned(self, steps: i16) -> Self {
        Self((self.0 + i32::from(steps)).rem_euclid(TURN))
    }

    pub fn degrees(self) -> f32 {
        self.0 as f32 / 4.0
    }

    pub fn nearest_direction(self) -> Direction {
        Direction::ALL[(4 - (self.0 + QUARTER / 2) / QUARTER) as usize % 4]
    }

    /// One cell in this direction.
    pub fn unit(self) -> Point {
        [SINES[((self.0 + QUARTER) % TURN) as usize], SINES[self.0 as usize]]
    }

    /// How far ahead and how far to the right a step goes, for one who faces this way.
    pub fn ahead_and_right(self, [x, y]: Point) -> [f32; 2] {
        let [cosine, sine] = self.unit();
        [x * cosine + y * sine, y * cosine - x * sine]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_sines() {
        for angle in (0..TURN).map(Angle) {
            let (sine, cosine) = angle.degrees().to_radians().sin_cos();
            assert!(super::super::gap(angle.unit(), [cosine, sine]) < 1e-6, "{angle:?}");
        }
    }

    #[test]
    fn the_compass_points_are_exact() {
        for direction in Direction::ALL {
            assert_eq!(Angle::of(direction).unit(), direction.delta().map(|step| step as f32));
            assert_eq!(Angle::of(direction).turned(-170).nearest_direction(), direction);
        }
    }
}
