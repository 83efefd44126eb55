//! How genes lean on a model while it draws.
//!
//! A guide only reweighs the choices that the model offers. What the model rules out stays out,
//! so rooms keep their learned shapes wherever the footprint puts them.

use super::corpus::Blend;
use crate::games::wolf3d::grid::{Cell, Direction, Grid};
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::random::Random;

/// The openness that leaves a model's odds alone. It runs from 0 to 9.
pub const NEUTRAL: u8 = 5;
/// By openness: what the odds of starting a room in solid rock are multiplied by.
const STARTING: [f32; 10] = [0.0, 0.01, 0.05, 0.2, 0.5, 1.0, 1.6, 2.5, 4.0, 6.0];
/// The same for carrying a room on, at an edge where it might end.
const CARRYING_ON: [f32; 10] = [0.01, 0.05, 0.15, 0.4, 0.7, 1.0, 1.0, 1.0, 1.0, 1.0];

/// A model's weights for wall, floor and door. They need not add up to 1.
pub type Odds = [f32; 3];

#[derive(Clone)]
pub struct Guide {
    pub openness: Grid<u8>,
    /// Which of `blends` each cell has.
    pub wings: Grid<u8>,
    pub blends: Vec<Blend>,
    /// One over the temperature, in eighths.
    pub sharpness: u32,
    pub door_odds: f32,
    /// A model cannot see how long a room already is. Past this length it is urged to end it.
    pub longest_room: i32,
}

impl Guide {
    /// Leaves the model to itself.
    #[cfg(feature = "cli")]
    pub fn neutral(blend: Blend) -> Self {
        let (openness, wings) = (Grid::filled(NEUTRAL), Grid::filled(0));
        Self {
            openness,
            wings,
            blends: vec![blend],
            sharpness: 8,
            door_odds: 1.0,
            longest_room: i32::MAX,
        }
    }

    pub fn wing(&self, cell: Cell) -> usize {
        self.wings[cell].into()
    }

    pub fn blend(&self, cell: Cell) -> &Blend {
        &self.blends[self.wing(cell)]
    }

    /// Whether the cell stays wall whatever the model says, so that it need not be asked.
    pub fn forbids(&self, sketch: &Sketch, cell: Cell) -> bool {
        self.openness[cell] == 0 && open_sides(sketch, cell) == [false; 2]
    }

    /// Chooses the next cell of a sketch that is wall wherever it is not yet drawn.
    pub fn draw(&self, odds: Odds, sketch: &Sketch, cell: Cell, random: &mut Random) -> Ground {
        let openness = usize::from(self.openness[cell]);
        let (opening, [wall, floor, door]) = match open_sides(sketch, cell) {
            // A room's start is so rare an event that a low temperature would empty the map.
            [false, false] => (STARTING[openness], odds),
            [true, true] => (1.0, self.tempered(odds)),
            [is_top_edge, _] => {
                let back = if is_top_edge { Direction::West } else { Direction::North };
                let is_floor =
                    |by| cell.offset(back, by, 0).is_some_and(|at| sketch[at] == Ground::Floor);
                let is_overlong = (1..=self.longest_room).all(is_floor);
                (
                    CARRYING_ON[if is_overlong { openness.min(1) } else { openness }],
                    self.tempered(odds),
                )
            }
        };
        let (floor, door) = (floor * opening, door * opening * self.door_odds);
        match random.unit() * (wall + floor + door) {
            ticket if ticket < floor => Ground::Floor,
            ticket if ticket < floor + door => Ground::Door,
            _ => Ground::Wall,
        }
    }

    /// Square roots and products, unlike `powf`, give the same bits on every platform.
    fn tempered(&self, odds: Odds) -> Odds {
        if self.sharpness == 8 {
            return odds;
        }
        let eighth_roots = odds.map(|odd| odd.sqrt().sqrt().sqrt());
        eighth_roots.map(|root| (0..self.sharpness).fold(1.0, |power, _| power * root))
    }
}

/// Whether the cells before and above are walkable.
fn open_sides(sketch: &Sketch, cell: Cell) -> [bool; 2] {
    let before = cell.x() > 0 && sketch[cell.step(Direction::West)].is_walkable();
    [before, sketch[cell.step(Direction::North)].is_walkable()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_the_temperature_squares_the_odds() {
        let guide = Guide { sharpness: 16, ..Guide::neutral([0.25; 4]) };
        let [wall, floor, door] = guide.tempered([3.0, 1.0, 0.0]);
        assert!((wall - 9.0).abs() < 1e-3 && floor == 1.0 && door == 0.0);
    }

    #[test]
    fn no_room_starts_where_the_footprint_is_closed() {
        let guide = Guide { openness: Grid::filled(0), ..Guide::neutral([0.25; 4]) };
        let (rock, mut random) = (Grid::filled(Ground::Wall), Random::new(0));
        let mut drawn = Cell::all().map(|cell| guide.draw([1.0; 3], &rock, cell, &mut random));
        assert!(drawn.all(|ground| ground == Ground::Wall));
    }
}
