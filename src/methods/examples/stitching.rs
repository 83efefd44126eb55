//! Joining strips of some sheets, side by side, into one of any width.
//!
//! Each next strip is the best of a sample: by its seam, by how like the guide it is, and by how
//! near it brings the ingredients to their rates. The sample has a fixed size, so the time grows
//! with the area.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::seams::{Place, Seams, Source};
use super::sheet::Sheet;
use crate::kit::random::Random;

/// A seam that costs more is worth going back for.
const POOR_SEAM: u32 = 50;
const NOISE: i32 = 24;
/// The cost of being off by as much as the strips differ among themselves in one ingredient.
const RATE_WEIGHT: i64 = 3;
/// Rates are in these parts of a cell.
pub const PARTS: i64 = 1024;

pub struct Stitcher<'a> {
    pub seams: Seams<'a>,
    /// All of one height.
    pub sources: &'a [Arc<Source>],
    /// For each column that is to be made, the source and the column that it should be like.
    pub guide: &'a [(usize, usize)],
    /// The cost of being as unlike the guide as a strip taken at random.
    pub faith: i64,
    /// Of each ingredient, in a column. Empty where they do not matter.
    pub rates: &'a [i64],
    /// The widths of a strip.
    pub strips: RangeInclusive<usize>,
    pub samples: usize,
}

/// Columns of a source, from `first` on, that lie from `x` on until the next strip begins.
#[derive(Clone, Copy)]
struct Strip {
    source: usize,
    first: usize,
    x: usize,
}

struct Work<'a> {
    stitcher: &'a Stitcher<'a>,
    random: &'a mut Random,
    guide: Sheet,
    /// How many cells of a column differ between the guide and the sources, in [`PARTS`].
    usual_distance: i64,
    /// Of each ingredient, among strips.
    variances: Vec<i64>,
    /// Each with how much of each ingredient lies before it, and whether a player can be there.
    strips: Vec<(Strip, Vec<i64>, bool)>,
}

impl Stitcher<'_> {
    /// It begins as one of the sources begins, and ends as one ends.
    pub fn stitch(&self, random: &mut Random) -> Sheet {
        let (width, mut work) = (self.guide.len(), Work::new(self, random));
        let mut retreats = 6 + width / self.strips.end();
        work.begin();
        loop {
            let (next, seam) = work.next();
            if seam > POOR_SEAM && retreats > 0 {
                retreats -= 1;
                work.strips.pop();
                if work.strips.is_empty() {
                    work.begin();
                }
                continue;
            }
            work.add(next);
            if work.reaches_the_end(next) {
                break;
            }
        }
        let mut sheet = Sheet::empty(work.guide.height);
        let ends = work.strips.iter().skip(1).map(|(strip, ..)| strip.x).chain([width]);
        for (&(Strip { source, first, x }, ..), end) in work.strips.iter().zip(ends) {
            sheet.cells.extend(self.sources[source].sheet.columns(first, end - x));
        }
        sheet
    }

    fn usual_strip(&self) -> usize {
        (self.strips.start() + self.strips.end()) / 2
    }
}

impl<'a> Work<'a> {
    fn new(stitcher: &'a Stitcher<'a>, random: &'a mut Random) -> Self {
        const PROBES: i64 = 24;
        let Stitcher { sources, guide, rates, .. } = *stitcher;
        let columns = guide.iter().flat_map(|&(source, x)| sources[source].sheet.column(x));
        let guide = Sheet { height: sources[0].sheet.height, cells: columns.copied().collect() };
        let (mut distance, mut variances) = (0, vec![PARTS; rates.len()]);
        for _ in 0..PROBES {
            let source = random.pick(sources);
            let count = stitcher.usual_strip().min(source.width());
            let first = random.below(source.width() - count + 1);
            let column = guide.column(random.below(guide.width()));
            distance += differing(column, source.sheet.column(first));
            for ((sum, rate), amount) in
                variances.iter_mut().zip(rates).zip(source.amounts(first, count))
            {
                *sum += (amount * PARTS - rate * count as i64).pow(2) / PARTS / PROBES;
            }
        }
        let usual_distance = PARTS / 4 + distance * PARTS / PROBES;
        Self { stitcher, random, guide, usual_distance, variances, strips: Vec::new() }
    }

    fn source(&self, strip: Strip) -> &'a Source {
        &self.stitcher.sources[strip.source]
    }

    /// The columns that it has left.
    fn room(&self, strip: Strip) -> usize {
        self.source(strip).width() - strip.first
    }

    fn reaches_the_end(&self, strip: Strip) -> bool {
        let left = self.guide.width() - strip.x;
        self.room(strip) == left && left <= *self.stitcher.strips.end()
    }

    fn begin(&mut self) {
        let nothing = vec![0; self.variances.len()];
        let firsts =
            (0..self.stitcher.sources.len()).map(|source| Strip { source, first: 0, x: 0 });
        let first = firsts.min_by_key(|&strip| self.content_cost(strip, &nothing));
        self.strips.extend(first.map(|strip| (strip, nothing, false)));
    }

    /// How much of each ingredient lies before a cut, and whether a player can be there.
    fn before(&self, x: usize) -> (Vec<i64>, bool) {
        let (last, earlier, _) = &self.strips[self.strips.len() - 1];
        let amounts = self.source(*last).amounts(last.first, x - last.x);
        (earlier.iter().zip(amounts).map(|(a, b)| a + b).collect(), self.has_begun(x))
    }

    fn has_begun(&self, x: usize) -> bool {
        let &(last, _, had_begun) = &self.strips[self.strips.len() - 1];
        let [first, end] = self.source(last).inside;
        had_begun || last.first <= end && last.first + x - last.x > first
    }

    fn add(&mut self, strip: Strip) {
        let (amounts, has_begun) = self.before(strip.x);
        self.strips.push((strip, amounts, has_begun));
    }

    /// The best of the strips that could follow, and the cost of its seam.
    fn next(&mut self) -> (Strip, u32) {
        let last = self.strips[self.strips.len() - 1].0;
        let mut best = (u32::MAX, last, 0);
        let candidates = self.candidates(last);
        let is_a_copy = |strip: &Strip| {
            self.source(*strip).origin == self.source(last).origin
                && strip.first + last.x == last.first + strip.x
        };
        let copies = Vec::from_iter(candidates.iter().map(is_a_copy));
        for (strip, is_a_copy) in candidates.into_iter().zip(copies) {
            let left = Place { source: self.source(last), x: last.first + strip.x - last.x - 1 };
            let right = Place { source: self.source(strip), x: strip.first };
            let seam = self.stitcher.seams.cost(left, right, self.has_begun(strip.x), best.0);
            let seam = seam + if is_a_copy { POOR_SEAM + 1 } else { 0 };
            if seam < best.0 {
                let cost = seam + self.content_cost(strip, &self.before(strip.x).0);
                if cost < best.0 {
                    best = (cost, strip, seam);
                }
            }
        }
        (best.1, best.2)
    }

    /// There is always one, and each begins further right than the last strip.
    fn candidates(&mut self, last: Strip) -> Vec<Strip> {
        let Stitcher { sources, guide, ref strips, samples, .. } = *self.stitcher;
        let (width, longest) = (guide.len(), *strips.end());
        let most = longest.min(self.room(last)).min(width - last.x - 1);
        let cuts = last.x + most.min(*strips.start())..=last.x + most;
        let mut candidates = Vec::new();
        // The end is near enough to reach with a strip of the usual width.
        if width - cuts.end() <= self.stitcher.usual_strip() {
            for x in (last.x + most.min(2)..=last.x + most).filter(|x| width - x <= longest) {
                let ending = |source: usize| {
                    Some(Strip {
                        source,
                        first: sources[source].width().checked_sub(width - x)?,
                        x,
                    })
                };
                candidates.extend((0..sources.len()).filter_map(ending));
            }
        }
        if !candidates.is_empty() {
            return candidates;
        }
        let mut offer = |source: usize, first: usize, x: usize| {
            let room = sources[source].width();
            let first = first.clamp(1, room - (*strips.start()).min(room - 1));
            candidates.push(Strip { source, first, x });
        };
        for x in cuts.clone() {
            let (source, column) = guide[x];
            (0..5).for_each(|shift| offer(source, (column + shift).saturating_sub(2), x));
        }
        for _ in 0..samples {
            let source = self.random.below(sources.len());
            let x = cuts.start() + self.random.below(cuts.end() + 1 - cuts.start());
            offer(source, self.random.below(sources[source].width()), x);
        }
        candidates
    }

    /// `before` is how much of each ingredient lies before it.
    fn content_cost(&mut self, strip: Strip, before: &[i64]) -> u32 {
        let Stitcher { faith, rates, .. } = *self.stitcher;
        let count = self.stitcher.usual_strip().min(self.room(strip));
        let (count, source) = (count.min(self.guide.width() - strip.x), self.source(strip));
        let distance =
            differing(source.sheet.columns(strip.first, count), self.guide.columns(strip.x, count));
        let mut cost = faith * distance * PARTS / (self.usual_distance * count as i64);

        let amounts = source.amounts(strip.first, count).zip(before);
        for (((amount, before), rate), variance) in amounts.zip(rates).zip(&self.variances) {
            // What is owed counts only so far, or one lack would outweigh every seam.
            let most = 3 * (variance * PARTS).isqrt();
            let owed = (rate * strip.x as i64 - before * PARTS).clamp(-most, most);
            let off = amount * PARTS - rate * count as i64 - owed;
            cost += RATE_WEIGHT * off * off / PARTS / variance;
        }
        cost.min(1 << 20) as u32 + self.random.int(0..=NOISE) as u32
    }
}

fn differing(a: &[u8], b: &[u8]) -> i64 {
    a.iter().zip(b).map(|(a, b)| i32::from(a != b)).sum::<i32>().into()
}
