//! The genes that say where rooms lie, and so give a generator its outline and its colours.

#[cfg(feature = "cli")]
mod breeding;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

#[cfg(feature = "cli")]
pub use self::breeding::{another, build_over, capacity, crossed, graft, mutate, random};
use crate::games::hotline::floors::Purpose;
use crate::games::hotline::generate::layout::Rect;
use crate::kit::error::{Result, check_range};

const MOST_WINGS: usize = 5;
pub const WING_COUNTS: RangeInclusive<usize> = 1..=MOST_WINGS;
pub const SIDES: RangeInclusive<u8> = 15..=100;
pub const ROOM_SIDES: RangeInclusive<u8> = 4..=12;

/// A rectangle of the lot that rooms are drawn in. Its place and size are in percent of the lot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wing {
    pub x: u8,
    pub y: u8,
    pub width: u8,
    pub height: u8,
    /// The usual side of its rooms, in cells.
    pub room_side: u8,
    /// What most of its rooms are for.
    pub purpose: Purpose,
}

impl Wing {
    pub fn rect(&self) -> Rect {
        Rect::new(self.x.into(), self.y.into(), self.width.into(), self.height.into())
    }
}

pub fn check(wings: &[Wing]) -> Result<()> {
    check_range("the number of wings", wings.len(), WING_COUNTS)?;
    wings.iter().enumerate().try_for_each(|(index, wing)| {
        check_range(&format!("wings[{index}].width"), wing.width, SIDES)?;
        check_range(&format!("wings[{index}].height"), wing.height, SIDES)?;
        check_range(&format!("wings[{index}]: x + width"), wing.rect().right, 15..=100)?;
        check_range(&format!("wings[{index}]: y + height"), wing.rect().bottom, 15..=100)?;
        check_range(&format!("wings[{index}].room_side"), wing.room_side, ROOM_SIDES)
    })
}
