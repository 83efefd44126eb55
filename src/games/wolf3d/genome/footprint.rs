//! The gene that says where space opens: 8×8 digits, from 0 (solid) to 9 (crowded with rooms).

use serde::{Deserialize, Serialize};

use crate::games::wolf3d::grid::{Cell, Grid, SIDE};
use crate::kit::error::{Error, Result, invalid};
use crate::kit::random::Random;
#[cfg(feature = "cli")]
use crate::model::genes::{self, Control};

const KNOTS: usize = 8;
const SPACING: i32 = (SIDE / KNOTS) as i32;
const MOST_OPEN: u8 = 9;

/// Outlines to start from, a byte a row.
const OUTLINES: [u64; 14] = [
    0xff_ff_ff_ff_ff_ff_ff_ff, // keep
    0xff_ff_c3_c3_c3_c3_ff_ff, // ring
    0x3c_3c_ff_ff_ff_ff_3c_3c, // cross
    0xf0_f0_f0_f0_ff_ff_ff_ff, // angle
    0xe7_e7_e7_e7_e7_ff_ff_ff, // horseshoe
    0xff_ff_ff_ff_3c_3c_3c_3c, // hammer
    0xe7_e7_e7_ff_ff_e7_e7_e7, // twin wings
    0xfc_fc_fc_3c_3c_3f_3f_3f, // zigzag
    0x18_3c_7e_ff_ff_7e_3c_18, // diamond
    0xf0_f8_fc_fe_7f_3f_1f_0f, // slope
    0x80_c0_e0_f0_f8_fc_fe_ff, // wedge
    0x00_ff_ff_ff_ff_ff_ff_00, // bar
    0xff_ff_7e_3c_3c_7e_ff_ff, // hourglass
    0xff_ff_c0_df_df_c3_ff_ff, // spiral
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct Footprint([[u8; KNOTS]; KNOTS]);

impl Footprint {
    pub fn random(random: &mut Random) -> Self {
        let (outline, symmetry) = (*random.pick(&OUTLINES), random.below(8));
        let openness = random.int(6..=8) as u8;
        Self::from_fn(|knot| {
            let knot = knot.mirrored(symmetry);
            let is_open = outline >> (knot.y() / SPACING * 8 + knot.x() / SPACING) & 1 == 1;
            if is_open { openness } else { 0 }
        })
    }

    /// `openness` is given the cell in the middle of each knot.
    fn from_fn(mut openness: impl FnMut(Cell) -> u8) -> Self {
        let middle = |index: usize| index as i32 * SPACING + SPACING / 2;
        Self(std::array::from_fn(|y| {
            std::array::from_fn(|x| openness(Cell::nearest(middle(x), middle(y))))
        }))
    }

    pub fn near(&self, cell: Cell) -> u8 {
        self.0[(cell.y() / SPACING) as usize][(cell.x() / SPACING) as usize]
    }

    /// This one, but the other wherever `is_theirs`.
    pub fn spliced(&self, other: &Self, is_theirs: impl Fn(Cell) -> bool) -> Self {
        Self::from_fn(|knot| if is_theirs(knot) { other.near(knot) } else { self.near(knot) })
    }

    /// Opens a patch that is mostly closed, or closes one that is mostly open.
    pub fn patch(&mut self, random: &mut Random) {
        const LEAST_SHARE: f32 = 0.35;
        let corner = Cell::nearest(random.below(SIDE) as i32, random.below(SIDE) as i32);
        let reach = [0; 2].map(|_| random.int(5..=11));
        let closes = self.near(corner) > 3 && self.open_share() > LEAST_SHARE && random.chance(0.6);
        let openness = if closes { 0 } else { random.int(5..=9) as u8 };
        let is_inside = |knot: Cell| {
            (knot.x() - corner.x()).abs() <= reach[0] && (knot.y() - corner.y()).abs() <= reach[1]
        };
        *self = self.filled(openness, is_inside);
    }

    pub fn filled(&self, openness: u8, is_inside: impl Fn(Cell) -> bool) -> Self {
        self.spliced(&Self([[openness; KNOTS]; KNOTS]), is_inside)
    }

    /// For painting it.
    #[cfg(feature = "cli")]
    pub fn control(&self) -> Control {
        Control::Grid(genes::Grid {
            columns: KNOTS,
            rows: KNOTS,
            layers: &[],
            cells: self.0.as_flattened().to_vec(),
            brushes: genes::Grid::digit_brushes([0xc9, 0xcb, 0xc4]),
            spell: |cells| {
                let row = |y| std::array::from_fn(|x| cells[y * KNOTS + x]);
                genes::spelled(Self(std::array::from_fn(row)))
            },
        })
    }

    /// The share of the map in which rooms are likely.
    pub fn open_share(&self) -> f32 {
        self.0.as_flattened().iter().filter(|&&knot| knot > 3).count() as f32
            / (KNOTS * KNOTS) as f32
    }

    /// For each cell, blended between the knots, and closed where a room would be cut by the border.
    pub fn openness(&self) -> Grid<u8> {
        const LAST_START: i32 = SIDE as i32 - 4;
        // The two knots that a column or row lies between, each with its weight.
        let between: [[(usize, i32); 2]; SIDE] = std::array::from_fn(|place| {
            let place = (place as i32 - SPACING / 2).clamp(0, SPACING * (KNOTS as i32 - 1));
            let (knot, past) = ((place / SPACING) as usize, place % SPACING);
            [(knot, SPACING - past), ((knot + 1).min(KNOTS - 1), past)]
        });
        Grid::from_fn(|cell| {
            if cell.is_border() || cell.x() > LAST_START || cell.y() > LAST_START {
                return 0;
            }
            let row = |y: usize| {
                between[cell.x() as usize].map(|(x, weight)| i32::from(self.0[y][x]) * weight)
            };
            let rows =
                between[cell.y() as usize].map(|(y, weight)| row(y).iter().sum::<i32>() * weight);
            ((rows[0] + rows[1]) / (SPACING * SPACING)) as u8
        })
    }
}

impl TryFrom<Vec<String>> for Footprint {
    type Error = Error;

    fn try_from(rows: Vec<String>) -> Result<Self> {
        let row = |row: &String| {
            let digits: Option<Vec<u8>> =
                row.chars().map(|digit| Some(digit.to_digit(10)? as u8)).collect();
            digits?.try_into().ok()
        };
        let rows: Option<Vec<[u8; KNOTS]>> = rows.iter().map(row).collect();
        let rows = rows.and_then(|rows| rows.try_into().ok());
        rows.map(Self)
            .ok_or_else(|| invalid!("it must be {KNOTS} rows of {KNOTS} digits, 0 to {MOST_OPEN}"))
    }
}

impl From<Footprint> for Vec<String> {
    fn from(footprint: Footprint) -> Self {
        footprint
            .0
            .iter()
            .map(|row| row.iter().map(|&knot| char::from(b'0' + knot)).collect())
            .collect()
    }
}
