//! Furniture that belongs together, and the sets that each kind of room has.

use crate::games::hotline::floors::Purpose;
use crate::games::hotline::furniture::Piece::{self, *};

/// Rows of furniture, the first with its back to the wall, each centred on the one behind.
pub type Set = &'static [Row];

pub struct Row {
    pub pieces: &'static [Piece],
    /// Pixels between this row and the one behind it.
    pub gap: i32,
    /// Pixels between its pieces.
    pub spacing: i32,
    pub faces_the_wall: bool,
}

pub struct Recipe {
    /// A building has just one of these, such as its reception desk, in the room that leads.
    pub hallmark: &'static [Set],
    /// Of each list, the room gets the first set that fits.
    pub essentials: &'static [&'static [Set]],
    /// One of these is repeated across the middle of a room that is large enough.
    pub islands: &'static [Set],
    /// These fill the walls that are left.
    pub extras: &'static [Set],
    /// Whether sets go into corners, as fitted units do, and not to the middle of a wall.
    pub is_fitted: bool,
}

const fn row(pieces: &'static [Piece], spacing: i32) -> Row {
    Row { pieces, gap: 0, spacing, faces_the_wall: false }
}

const fn facing(pieces: &'static [Piece], spacing: i32, gap: i32) -> Row {
    Row { pieces, gap, spacing, faces_the_wall: true }
}

const SOFA: Set = &[row(&[Sofa], 0)];
const SUITE: Set = &[row(&[Armchair, Sofa, Armchair], 4)];
const ARMCHAIRS: Set = &[row(&[Armchair, Armchair], 6)];
const WAITING_ROW: Set = &[row(&[Chair, Chair, Chair], 2)];
const SOFAS_BACK_TO_BACK: Set = &[facing(&[Sofa], 0, 0), row(&[Sofa], 0)];
const BOOTH: Set = &[row(&[Sofa], 0), facing(&[Armchair, Armchair], 10, 14)];
const AQUARIUM: Set = &[row(&[Aquarium], 0)];
const BOOKSHELF: Set = &[row(&[Bookshelf], 0)];
const LIBRARY: Set = &[row(&[Bookshelf, Bookshelf], 0)];
const CUPBOARD: Set = &[row(&[Cupboard], 0)];
const CUPBOARDS: Set = &[row(&[Cupboard, Cupboard], 0)];
const STORES: Set = &[row(&[Boxes, Boxes], 1), row(&[Boxes], 0)];
const RECEPTION: Set = &[row(&[Chair], 0), row(&[Counter, Counter, Counter], 0)];
const WORKPLACE: Set = &[row(&[Chair], 0), facing(&[Desk], 0, 0)];
const WALL_DESK: Set = &[row(&[Desk], 0), facing(&[Chair], 0, 0)];
const DESK_PAIR: Set = &[row(&[Desk, Desk], 0), facing(&[Chair, Chair], 32, 0)];
const LONG_TABLE: Set = &[row(&[Chair; 4], 10), row(&[Table], 0), facing(&[Chair; 4], 10, 0)];
const FULL_KITCHEN: Set = &[row(&[Fridge, Counter, Stove, Stove, Counter, Sink, Counter], 0)];
const KITCHEN: Set = &[row(&[Fridge, Counter, Stove, Sink], 0)];
const KITCHENETTE: Set = &[row(&[Stove, Sink], 0)];
const WORKTOP: Set = &[row(&[Counter, Counter, Cupboard], 0)];
const COLD_STORE: Set = &[row(&[Fridge, Fridge], 0)];
const RANGE: Set = &[row(&[Counter, Stove, Counter], 0)];
const BREAKFAST_BAR: Set = &[row(&[Counter; 3], 0), facing(&[Chair; 3], 2, 2)];
const BATH: Set = &[row(&[Bath], 0)];
const TOILET: Set = &[row(&[Toilet], 0)];
const TOILETS: Set = &[row(&[Toilet, Toilet], 10)];
const SINK: Set = &[row(&[Sink], 0)];
const BED: Set = &[row(&[Bed], 0)];
const DOUBLE_BED: Set = &[row(&[Cupboard, Bed, Bed, Cupboard], 0)];
const BED_AND_CUPBOARD: Set = &[row(&[Bed, Cupboard], 2)];
const TELEVISION: Set = &[row(&[Television], 0)];
const TELEVISION_CORNER: Set = &[row(&[Television], 0), facing(&[Armchair], 0, 14)];
const LONG_BAR: Set =
    &[row(&[Counter, Counter, Sink, Counter, Counter, Counter], 0), facing(&[Chair; 5], 8, 2)];
const BAR: Set = &[row(&[Counter; 4], 0), facing(&[Chair; 3], 10, 2)];
const ARCADE: Set = &[row(&[Arcade, Arcade, Arcade], 2)];
const ARCADE_PAIR: Set = &[row(&[Arcade, Arcade], 2)];

pub fn recipe(purpose: Purpose) -> Recipe {
    match purpose {
        Purpose::Lobby => Recipe {
            hallmark: &[RECEPTION, WAITING_ROW],
            essentials: &[&[SUITE, SOFA, ARMCHAIRS]],
            islands: &[SOFAS_BACK_TO_BACK, BOOTH],
            extras: &[SOFA, AQUARIUM, WAITING_ROW, ARMCHAIRS, BOOKSHELF],
            is_fitted: false,
        },
        Purpose::Kitchen => Recipe {
            hallmark: &[FULL_KITCHEN, KITCHEN, KITCHENETTE],
            essentials: &[&[WORKTOP, CUPBOARD], &[RANGE, COLD_STORE]],
            islands: &[LONG_TABLE, BREAKFAST_BAR, RANGE],
            extras: &[WORKTOP, COLD_STORE, STORES, CUPBOARDS, RANGE],
            is_fitted: true,
        },
        Purpose::Office => Recipe {
            hallmark: &[AQUARIUM],
            essentials: &[&[WORKPLACE, WALL_DESK, STORES], &[LIBRARY, BOOKSHELF]],
            islands: &[LONG_TABLE, DESK_PAIR, WALL_DESK],
            extras: &[WALL_DESK, WALL_DESK, BOOKSHELF, CUPBOARDS, STORES, SOFA],
            is_fitted: false,
        },
        Purpose::Bathroom => Recipe {
            hallmark: &[BATH],
            essentials: &[&[TOILET], &[SINK]],
            islands: &[],
            extras: &[TOILETS, CUPBOARD, BATH],
            is_fitted: true,
        },
        Purpose::Bedroom => Recipe {
            hallmark: &[],
            essentials: &[&[DOUBLE_BED, BED_AND_CUPBOARD, BED], &[TELEVISION_CORNER, TELEVISION]],
            islands: &[],
            extras: &[BOOKSHELF, CUPBOARDS, ARMCHAIRS, SOFA, BED_AND_CUPBOARD],
            is_fitted: false,
        },
        Purpose::Club => Recipe {
            hallmark: &[LONG_BAR, BAR, BREAKFAST_BAR],
            essentials: &[&[BOOTH, SOFA]],
            islands: &[],
            extras: &[BOOTH, SUITE, AQUARIUM, ARCADE, ARCADE_PAIR],
            is_fitted: false,
        },
    }
}
