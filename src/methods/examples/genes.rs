//! The genes of a learned generator: which part of which example its levels are like, and where.

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

use super::style::Style;
use crate::kit::error::{Result, check_range, invalid};

pub const PARTS: RangeInclusive<usize> = 1..=24;
pub const SHARES: RangeInclusive<i32> = 1..=20;
pub const PERCENT: RangeInclusive<i32> = 0..=100;
pub const AMOUNTS: RangeInclusive<i32> = 0..=400;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Genes {
    /// The name of the model's attachment.
    pub examples: String,
    /// The edition of a designer's game, so that the same genes under another are another generator.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub definition: Option<String>,
    /// How closely each level keeps to the parts.
    pub faith: i32,
    /// How much is changed in small ways afterwards. A run has no use for it.
    pub detail: i32,
    /// In percent of the width and of the height, for a game that puts the start where it likes.
    pub start_x: i32,
    pub start_y: i32,
    /// Of each ingredient, in percent of the examples' rate.
    pub amounts: Vec<i32>,
    /// From the left.
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    /// Of the level's width, against the other parts'.
    pub share: i32,
    pub example: usize,
    /// In percent of the way along that example.
    pub from: i32,
    /// How far down the level the example's middle comes.
    pub down: i32,
    pub mirrored: bool,
    pub salt: u16,
}

impl Genes {
    pub fn check(&self, style: &Style) -> Result<()> {
        let Self { faith, detail, start_x, start_y, .. } = *self;
        let plain =
            [("faith", faith), ("detail", detail), ("start_x", start_x), ("start_y", start_y)];
        plain.into_iter().try_for_each(|(name, value)| check_range(name, value, PERCENT))?;
        let count = style.ingredients.len();
        check_range("the number of amounts", self.amounts.len(), count..=count)?;
        self.amounts.iter().try_for_each(|&amount| check_range("an amount", amount, AMOUNTS))?;
        check_range("the number of parts", self.parts.len(), PARTS)?;
        for (number, part) in self.parts.iter().enumerate() {
            let checked = check_range("share", part.share, SHARES)
                .and(check_range("example", part.example, 0..=style.originals.len() - 1))
                .and(check_range("from", part.from, PERCENT))
                .and(check_range("down", part.down, PERCENT));
            checked.map_err(|cause| invalid!("parts[{number}]: {cause}"))?;
        }
        Ok(())
    }

    /// Each part with its columns, of which it may have none.
    pub fn spans(&self, width: usize) -> impl Iterator<Item = (&Part, Range<usize>)> {
        let whole: usize = self.parts.iter().map(|part| part.share as usize).sum();
        self.parts.iter().scan(0, move |before, part| {
            let start = *before * width / whole;
            *before += part.share as usize;
            Some((part, start..*before * width / whole))
        })
    }
}
