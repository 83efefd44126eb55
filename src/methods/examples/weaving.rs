//! From genes and a seed to a sheet of any size: first the examples are brought to its height, by
//! stitching rows, and then strips of those are stitched side by side.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::genes::{Genes, Part};
use super::seams::{Seams, Source};
use super::sheet::Sheet;
use super::stitching::{PARTS, Stitcher};
use super::style::Style;
use super::swaps;
use crate::kit::random::Random;

/// Besides those that the parts name.
const MOST_OTHER_SOURCES: usize = 6;
const RUN_STRIPS: RangeInclusive<usize> = 5..=19;
const STRIPS: RangeInclusive<usize> = 3..=11;
/// Sheets that are tried for one without a long copy.
const TRIES: usize = 6;

/// All that the levels of one generator and size have in common.
pub struct Loom<'a> {
    style: &'a Style,
    genes: &'a Genes,
    height: usize,
    /// One for each part.
    sources: Vec<Arc<Source>>,
    guide: Vec<(usize, usize)>,
    rates: Vec<i64>,
}

impl<'a> Loom<'a> {
    pub fn new(style: &'a Style, genes: &'a Genes, [width, height]: [usize; 2]) -> Self {
        let rate = |(ingredient, &percent): (&super::style::Ingredient, &i32)| {
            PARTS * (ingredient.count * height) as i64 * i64::from(percent)
                / 100
                / style.cells as i64
        };
        let rates = style.ingredients.iter().zip(&genes.amounts).map(rate).collect();
        let mut loom = Self { style, genes, height, sources: Vec::new(), guide: Vec::new(), rates };
        for (number, (part, columns)) in genes.spans(width).enumerate() {
            let source = loom.source_of(part);
            let spare = source.width().saturating_sub(columns.len());
            let first = spare * part.from as usize / 100;
            let column = |step| (number, (first + step) % source.width());
            loom.guide.extend((0..columns.len()).map(column));
            loom.sources.push(source);
        }
        loom
    }

    /// The one with the fewest long copies of a few, which nearly always has none.
    pub fn weave(&self, random: &mut Random) -> Sheet {
        let mut best = (usize::MAX, Sheet::default());
        for _ in 0..TRIES {
            let sheet = self.weave_once(random);
            let [copies, _] = self.style.copies.found_in(&sheet);
            if copies < best.0 {
                best = (copies, sheet);
            }
            if copies == 0 {
                break;
            }
        }
        best.1
    }

    /// What its levels are drawn toward.
    #[cfg(feature = "cli")]
    pub fn guide_column(&self, x: usize) -> &[u8] {
        let (source, column) = self.guide[x];
        self.sources[source].sheet.column(column)
    }

    fn weave_once(&self, random: &mut Random) -> Sheet {
        let Self { style, genes, .. } = *self;
        let (mut sources, count) = (self.sources.clone(), style.sheets.len());
        let first = random.below(count);
        for other in 0..MOST_OTHER_SOURCES.min(if style.is_a_run { count } else { 2 * count }) {
            let origin = (first + other * count.div_ceil(MOST_OTHER_SOURCES)) % count;
            sources.push(self.fitted(origin, random.int(0..=100), random));
        }
        let stitcher = Stitcher {
            seams: Seams { style, is_turned: false },
            sources: &sources,
            guide: &self.guide,
            faith: genes.faith.into(),
            rates: &self.rates,
            strips: if style.is_a_run { RUN_STRIPS } else { STRIPS },
            samples: if style.is_a_run { 120 } else { 300 },
        };
        let mut sheet = stitcher.stitch(random);
        if !style.is_a_run {
            swaps::vary(style, &mut sheet, genes.detail, random);
        }
        sheet
    }

    fn source_of(&self, part: &Part) -> Arc<Source> {
        let examples = self.style.originals.len();
        let mirror = if part.mirrored && self.style.sheets.len() > examples { examples } else { 0 };
        self.fitted(part.example + mirror, part.down, &mut Random::new(part.salt.into()))
    }

    /// One of the style's sheets at the level's height. Its middle row comes `down` percent of the
    /// way down, as far as that can be.
    fn fitted(&self, origin: usize, down: i32, random: &mut Random) -> Arc<Source> {
        let Self { style, height, .. } = *self;
        let (sheet, rows) = (&style.sheets[origin], style.sheets[origin].height);
        let fitted = match style.is_a_run {
            true if rows == height => return style.sources(false)[origin].clone(),
            // Its jumps must stay as they are, so only the sky grows or shrinks.
            true => Sheet::from_fn(sheet.width(), height, |x, y| {
                sheet.at(x, (y + rows).saturating_sub(height))
            }),
            false => {
                let middle = (height * (25 + down as usize / 2) / 100).clamp(1, height - 1);
                let row = |y: usize| match y.checked_sub(middle) {
                    None => y * (rows / 2) / middle,
                    Some(below) => rows / 2 + below * rows.div_ceil(2) / (height - middle),
                };
                let stitcher = Stitcher {
                    seams: Seams { style, is_turned: true },
                    sources: &style.sources(true)[origin..=origin],
                    guide: &Vec::from_iter((0..height).map(|y| (0, row(y)))),
                    faith: 50,
                    rates: &[],
                    strips: STRIPS,
                    samples: 24,
                };
                stitcher.stitch(random).transposed()
            }
        };
        Arc::new(Source::new(style, fitted, origin, false))
    }
}
