//! A gene that has a value at every place of the rectangle.

use serde::{Deserialize, Serialize};

use crate::games::islands::space::Vector;
use crate::kit::error::{Result, check_range};
#[cfg(feature = "cli")]
use crate::kit::random::Random;
#[cfg(feature = "cli")]
use crate::model::genes::{Control, Grid, spelled};
#[cfg(feature = "cli")]
use crate::model::plan::Colour;

const SIDE: usize = 4;
const HIGHEST: u8 = 9;

/// Digits spread evenly from corner to corner, northern row first, and blended in between.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Field([[u8; SIDE]; SIDE]);

impl Field {
    #[cfg(feature = "cli")]
    pub const FULL: Self = Self([[HIGHEST; SIDE]; SIDE]);

    /// A few hills on low ground.
    #[cfg(feature = "cli")]
    pub fn random(lowest: u8, random: &mut Random) -> Self {
        let mut field = Self([[lowest; SIDE]; SIDE]);
        for _ in 0..random.int(1..=3) {
            field.add_hill(f32::from(HIGHEST + 2), random);
        }
        field
    }

    /// Raises the ground round some place, or lowers it if `height` is negative.
    #[cfg(feature = "cli")]
    pub fn add_hill(&mut self, height: f32, random: &mut Random) {
        self.add_hill_at(Vector::new(random.unit(), random.unit()), height, random);
    }

    #[cfg(feature = "cli")]
    pub fn add_hill_at(&mut self, top: Vector, height: f32, random: &mut Random) {
        let radius = random.between(0.4, 0.7);
        for (index, digit) in self.0.as_flattened_mut().iter_mut().enumerate() {
            let rise = height * (1.0 - top.distance(place_of(index)) / radius).max(0.0);
            *digit = (f32::from(*digit) + rise).round().clamp(0.0, HIGHEST.into()) as u8;
        }
    }

    /// This field, moved `share` of the way towards the other.
    #[cfg(feature = "cli")]
    pub fn blended(mut self, other: &Self, share: f32) -> Self {
        for (digit, &theirs) in self.0.as_flattened_mut().iter_mut().zip(other.0.as_flattened()) {
            *digit = blend((*digit).into(), theirs.into(), share).round() as u8;
        }
        self
    }

    /// From 0 to 1, at a place given in shares of the rectangle.
    pub fn at(&self, place: Vector) -> f32 {
        let [(column, east), (row, south)] = [place.x, place.y].map(|share| {
            let position = share * (SIDE - 1) as f32;
            let index = (position as usize).min(SIDE - 2);
            (index, position - index as f32)
        });
        let along = |row: [u8; SIDE]| blend(row[column].into(), row[column + 1].into(), east);
        blend(along(self.0[row]), along(self.0[row + 1]), south) / f32::from(HIGHEST)
    }

    /// For painting it, in shades of one colour.
    #[cfg(feature = "cli")]
    pub fn control(&self, colour: Colour) -> Control {
        Control::Grid(Grid {
            columns: SIDE,
            rows: SIDE,
            layers: &[],
            cells: self.0.as_flattened().to_vec(),
            brushes: Grid::digit_brushes(colour),
            spell: |cells| spelled(Vec::from_iter(cells.chunks(SIDE))),
        })
    }

    pub fn check(&self, name: &str) -> Result<()> {
        let highest = self.0.as_flattened().iter().copied().max().unwrap_or(0);
        check_range(&format!("a value of {name}"), highest, 0..=HIGHEST)
    }

    /// Where it is highest, as in "in the north-east".
    #[cfg(feature = "studio")]
    pub fn peak_in_words(&self) -> &'static str {
        const PLACES: [[&str; 3]; 3] = [
            ["in the north-west", "in the north", "in the north-east"],
            ["in the west", "in the middle", "in the east"],
            ["in the south-west", "in the south", "in the south-east"],
        ];
        let digits = self.0.as_flattened();
        if digits.iter().all(|&digit| digit == digits[0]) {
            return "everywhere alike";
        }
        let peak = (0..digits.len()).max_by_key(|&index| digits[index]).unwrap_or(0);
        PLACES[(peak / SIDE).div_ceil(2)][(peak % SIDE).div_ceil(2)]
    }
}

fn blend(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

#[cfg(feature = "cli")]
fn place_of(index: usize) -> Vector {
    Vector::new((index % SIDE) as f32, (index / SIDE) as f32) * (1.0 / (SIDE - 1) as f32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_is_blended_between_its_digits() {
        let field = Field([[0, 0, 0, 9], [0; 4], [0; 4], [0; 4]]);
        let at = |x, y| field.at(Vector::new(x, y));
        assert_eq!([at(1.0, 0.0), at(0.5, 0.5), at(0.0, 1.0)], [1.0, 0.0, 0.0]);
        assert!((at(1.0, 1.0 / 6.0) - 0.5).abs() < 1e-5);
        assert_eq!(field.peak_in_words(), "in the north-east");
    }
}
