//! From genes and a seed to a sheet of any size: first the examples are brought to its height, by
//! stitching rows, and then strips of those are stitched side by side.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::genes::{Genes, Part};
use super::seams::{Seams, Source};
use super::sheet::Sheet;
use super::stitching::{PARTS, Rate, Stitcher};
use super::style::{Ingredient, Style};
use super::swaps;
use crate::kit::random::Random;

/// Besides those that the parts name.
const MOST_OTHER_SOURCES: usize = 6;
const RUN_STRIPS: RangeInclusive<usize> = 5..=19;
const STRIPS: RangeInclusive<usize> = 3..=11;
/// Longer seams of a level that is no run may cost more.
const POOR_SEAM: u32 = 50;
const JOINING_FAITH: i64 = 110;
/// Sheets that are tried for one without a long copy.
const TRIES: usize = 10;
/// A large level may have one copy in so many windows, or it would be made again and again.
const WINDOWS_FOR_A_COPY: usize = 400;

/// What the sheets for one level are woven from.
pub struct Loom<'a> {
    style: &'a Style,
    genes: &'a Genes,
    height: usize,
    /// One for each part, and then a few that differ from level to level.
    sources: Vec<Arc<Source>>,
    guide: Vec<(usize, usize)>,
    rates: Vec<Rate>,
}

impl<'a> Loom<'a> {
    pub fn new(
        style: &'a Style,
        genes: &'a Genes,
        [width, height]: [usize; 2],
        random: &mut Random,
    ) -> Self {
        let mut loom = Self::guided(style, genes, [width, height]);
        loom.join_the_parts();
        let (count, first) = (style.sheets.len(), random.below(style.sheets.len()));
        for other in 0..MOST_OTHER_SOURCES.min(if style.is_a_run { count } else { 2 * count }) {
            let origin = (first + other * count.div_ceil(MOST_OTHER_SOURCES)) % count;
            loom.sources.push(loom.fitted(origin, random.int(0..=100), random));
        }
        loom
    }

    /// With only what the genes fix.
    pub(super) fn guided(style: &'a Style, genes: &'a Genes, [width, height]: [usize; 2]) -> Self {
        let rates = rates(style, genes.amounts.iter().copied(), height);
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
            let [copies, windows] = self.style.copies.found_in(&sheet);
            if copies < best.0 {
                best = (copies, sheet);
            }
            if copies <= windows / WINDOWS_FOR_A_COPY {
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

    /// The parts seldom fit as they are, and each level would then stray in a way of its own. So
    /// they are stitched together first, by their own chances alone, and that is the guide.
    fn join_the_parts(&mut self) {
        let salts = Vec::from_iter(self.genes.parts.iter().map(|part| part.salt));
        let rates = &rates(self.style, std::iter::repeat(100), self.height);
        let stitcher = Stitcher { faith: JOINING_FAITH, rates, ..self.stitcher() };
        self.guide = stitcher.columns(&mut Random::new(salts[0].into()), &salts);
    }

    fn stitcher(&self) -> Stitcher<'_> {
        let Self { style, genes, .. } = *self;
        Stitcher {
            seams: Seams { style, is_turned: false },
            sources: &self.sources,
            guide: &self.guide,
            faith: genes.faith.into(),
            rates: &self.rates,
            strips: if style.is_a_run { RUN_STRIPS } else { STRIPS },
            samples: if style.is_a_run { 70 } else { 160 },
            poor_seam: POOR_SEAM + if style.is_a_run { 0 } else { 2 * self.height as u32 },
        }
    }

    fn weave_once(&self, random: &mut Random) -> Sheet {
        let mut sheet = self.stitcher().stitch(random);
        if !self.style.is_a_run {
            swaps::vary(self.style, &mut sheet, self.genes.detail, random);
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
                    _ if style.is_unbounded => (y + rows * (100 - down as usize) / 100) % rows,
                    None => y * (rows / 2) / middle,
                    Some(below) => rows / 2 + below * rows.div_ceil(2) / (height - middle),
                };
                // Its rows should hold as much as they did, or the plain ones would take over.
                let source = &style.sources(true)[origin];
                let rate =
                    |(amount, &lump)| Rate { in_a_column: amount * PARTS / rows as i64, lump };
                let rates = Vec::from_iter(source.amounts(0, rows).zip(style.lumps()).map(rate));
                let stitcher = Stitcher {
                    seams: Seams { style, is_turned: true },
                    sources: std::slice::from_ref(source),
                    guide: &Vec::from_iter((0..height).map(|y| (0, row(y)))),
                    faith: 70,
                    rates: &rates,
                    strips: STRIPS,
                    samples: 16,
                    poor_seam: POOR_SEAM + sheet.width() as u32,
                };
                stitcher.stitch(random).transposed()
            }
        };
        Arc::new(Source::new(style, fitted, origin, false))
    }
}

/// `amounts` are in percent of the examples' rates.
fn rates(style: &Style, amounts: impl Iterator<Item = i32>, height: usize) -> Vec<Rate> {
    let rate = |((ingredient, percent), &lump): ((&Ingredient, i32), &i64)| {
        let in_a_column = PARTS * (ingredient.count * height) as i64 * i64::from(percent) / 100;
        Rate { in_a_column: in_a_column / style.cells as i64, lump }
    };
    style.ingredients.iter().zip(amounts).zip(style.lumps()).map(rate).collect()
}
