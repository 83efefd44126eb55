//! Joining strips of some sheets, side by side, into one of any width.
//!
//! Each next strip is the best of a sample: by its seam, by how like the guide it is, and by how
//! near it brings the ingredients to their rates. The sample has a fixed size, so the time grows
//! with the area.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::seams::{Place, Seams, Source};
use super::sheet::Sheet;
use crate::kit::random::{Random, branch};

/// Of the candidates with the best seams, so many are judged by what they hold.
const SHORT_LIST: usize = 24;
/// A seam that costs so much more than the best is not worth judging.
const HOPELESS: u32 = 160;
const NO_PASSAGE: u32 = 40;
/// So many columns at the end may be closed off.
const MARGIN: usize = 5;
/// For a strip that is wholly among the last few, mirrored or not.
const REPEAT: usize = 45;
const REMEMBERED_STRIPS: usize = 8;
const NOISE: i32 = 24;
/// What a lump of an ingredient is worth while a lump of it is owed, and all of them at most.
const RATE_WEIGHT: i64 = 9;
const MOST_RELIEF: i64 = 70;
/// Rates are in these parts of a cell.
pub const PARTS: i64 = 1024;

/// What is wanted of one ingredient, in [`PARTS`].
#[derive(Clone, Copy)]
pub struct Rate {
    pub in_a_column: i64,
    /// How much one strip can differ from the next.
    pub lump: i64,
}

pub struct Stitcher<'a> {
    pub seams: Seams<'a>,
    /// All of one height.
    pub sources: &'a [Arc<Source>],
    /// For each column that is to be made, the source and the column that it should be like.
    pub guide: &'a [(usize, usize)],
    /// The cost of having nothing of what the guide has.
    pub faith: i64,
    pub rates: &'a [Rate],
    /// The widths of a strip.
    pub strips: RangeInclusive<usize>,
    pub samples: usize,
    /// A seam that costs more is worth going back for.
    pub poor_seam: u32,
}

/// Columns of a source, from `first` on, that lie from `x` on until the next strip begins.
#[derive(Clone, Copy)]
struct Strip {
    source: usize,
    first: usize,
    x: usize,
}

/// A strip that has been taken.
struct Laid {
    strip: Strip,
    /// How much of each ingredient lies before it.
    before: Vec<i64>,
    /// For each cell of its first columns, whether it is joined to where the level began. It is
    /// empty while there has been no place to be in.
    is_joined: Vec<bool>,
}

struct Work<'a> {
    stitcher: &'a Stitcher<'a>,
    random: &'a mut Random,
    guide: Sheet,
    /// A strip of nothing but the commonest tile of each of the guide's rows.
    plain: Sheet,
    laid: Vec<Laid>,
}

impl Stitcher<'_> {
    /// Unless the style is unbounded, it begins as one of the sources begins, and ends as one ends.
    pub fn stitch(&self, random: &mut Random) -> Sheet {
        self.sheet_of(&self.columns(random, &[]))
    }

    /// For each column, its source and its place there. With a salt for each source of the guide,
    /// the chances at each cut go by the place, so that a change to one part leaves most others.
    pub fn columns(&self, random: &mut Random, salts: &[u16]) -> Vec<(usize, usize)> {
        let (width, mut work) = (self.guide.len(), Work::new(self, random));
        let (mut retreats, mut failures) =
            (2 + width * if self.seams.style.is_a_run { 3 } else { 1 } / self.strips.end(), 0);
        work.begin();
        loop {
            let x = work.last().strip.x;
            if let Some(&salt) = salts.get(self.guide[x].0) {
                *work.random = Random::new(branch(salt.into(), 4 * x as u64 + failures % 4));
            }
            let (next, seam) = work.next();
            if seam > self.poor_seam && retreats > 0 {
                (retreats, failures) = (retreats - 1, failures + 1);
                // The strip before may be what leads here again and again.
                work.laid
                    .truncate(work.laid.len().saturating_sub(1 + usize::from(failures % 3 == 0)));
                if work.laid.is_empty() {
                    work.begin();
                }
                continue;
            }
            work.add(next);
            if work.reaches_the_end(next) {
                break;
            }
        }
        let ends = work.laid.iter().skip(1).map(|it| it.strip.x).chain([width]);
        let strips = work.laid.iter().map(|it| it.strip).zip(ends);
        strips
            .flat_map(|(it, end)| (it.first..it.first + end - it.x).map(move |x| (it.source, x)))
            .collect()
    }

    fn sheet_of(&self, columns: &[(usize, usize)]) -> Sheet {
        let mut sheet = Sheet::empty(self.sources[0].sheet.height);
        columns
            .iter()
            .for_each(|&(source, x)| sheet.cells.extend(self.sources[source].sheet.column(x)));
        sheet
    }

    fn usual_strip(&self) -> usize {
        (self.strips.start() + self.strips.end()) / 2
    }
}

impl<'a> Work<'a> {
    fn new(stitcher: &'a Stitcher<'a>, random: &'a mut Random) -> Self {
        let guide = stitcher.sheet_of(stitcher.guide);
        let commonest = Vec::from_iter((0..guide.height).map(|y| {
            let mut counts = [0_u32; 256];
            (0..guide.width()).for_each(|x| counts[usize::from(guide.at(x, y))] += 1);
            (0..=u8::MAX).max_by_key(|&tile| counts[usize::from(tile)]).unwrap_or(0)
        }));
        let plain = Sheet::from_fn(stitcher.usual_strip(), guide.height, |_, y| commonest[y]);
        Self { stitcher, random, guide, plain, laid: Vec::new() }
    }

    fn source(&self, strip: Strip) -> &'a Source {
        &self.stitcher.sources[strip.source]
    }

    fn last(&self) -> &Laid {
        &self.laid[self.laid.len() - 1]
    }

    /// The columns that it has left.
    fn room(&self, strip: Strip) -> usize {
        self.source(strip).width() - strip.first
    }

    fn reaches_the_end(&self, strip: Strip) -> bool {
        let left = self.guide.width() - strip.x;
        let is_unbounded = self.stitcher.seams.style.is_unbounded;
        (self.room(strip) == left || is_unbounded && self.room(strip) > left)
            && left <= *self.stitcher.strips.end()
    }

    fn begin(&mut self) {
        // A debt at random makes what comes in rare lumps come in its share of levels.
        let debt = |rate: &Rate| rate.lump * i64::from(self.random.int(-50..=50)) / 100 / PARTS;
        let before = Vec::from_iter(self.stitcher.rates.iter().map(debt));
        let &Stitcher { sources, guide, seams, .. } = self.stitcher;
        let column = if seams.style.is_unbounded { guide[0].1 } else { 0 };
        let firsts = (0..sources.len()).map(|source| Strip {
            source,
            first: column % sources[source].width(),
            x: 0,
        });
        if let Some(strip) = firsts.min_by_key(|&strip| self.content_cost(strip, &before)) {
            self.laid.push(Laid { strip, before, is_joined: self.joined(strip, None) });
        }
    }

    fn add(&mut self, strip: Strip) {
        let is_joined = self.joined(strip, self.joined_before(strip.x));
        self.laid.push(Laid { strip, before: self.before(strip.x), is_joined });
    }

    /// How much of each ingredient lies before a cut.
    fn before(&self, x: usize) -> Vec<i64> {
        let Laid { strip, before, .. } = self.last();
        let amounts = self.source(*strip).amounts(strip.first, x - strip.x);
        before.iter().zip(amounts).map(|(a, b)| a + b).collect()
    }

    /// The column before a cut, unless the level has not begun by then.
    fn joined_before(&self, x: usize) -> Option<&[bool]> {
        let (Laid { strip, is_joined, .. }, height) = (self.last(), self.guide.height);
        let so_far = is_joined.get(..(x - strip.x) * height)?;
        let has_begun = self.laid.len() > 1 && !self.laid[self.laid.len() - 2].is_joined.is_empty();
        (has_begun || so_far.contains(&true)).then(|| &so_far[so_far.len() - height..])
    }

    /// As [`Laid::is_joined`]. Where nothing leads in, all of its first open column counts.
    fn joined(&self, strip: Strip, entry: Option<&[bool]>) -> Vec<bool> {
        let (style, height) = (self.stitcher.seams.style, self.guide.height);
        if style.is_a_run {
            return Vec::new();
        }
        let cells = self
            .source(strip)
            .sheet
            .columns(strip.first, self.room(strip).min(*self.stitcher.strips.end()));
        let is_open = |at: &usize| cells.get(*at).is_some_and(|&it| style.kind(it).is_passable());
        let mut waiting =
            Vec::from_iter((0..height).filter(|&y| entry.is_some_and(|it| it[y])).filter(is_open));
        if waiting.is_empty() {
            let Some(first) = (0..cells.len()).find(is_open) else { return Vec::new() };
            waiting.extend(first..(first / height + 1) * height);
        }
        let mut is_joined = vec![false; cells.len()];
        while let Some(at) = waiting.pop() {
            if is_open(&at) && !std::mem::replace(&mut is_joined[at], true) {
                waiting.extend([at + height, at.wrapping_sub(height)]);
                waiting.extend(
                    [(at % height > 0).then(|| at - 1), ((at + 1) % height > 0).then_some(at + 1)]
                        .into_iter()
                        .flatten(),
                );
            }
        }
        is_joined
    }

    /// The best of the strips that could follow, and the cost of its seam.
    fn next(&mut self) -> (Strip, u32) {
        let (last, &Stitcher { seams, guide, faith, .. }) = (self.last().strip, self.stitcher);
        let (mut enough, mut listed) = (u32::MAX, Vec::new());
        for strip in self.candidates(last) {
            let left = Place { source: self.source(last), x: last.first + strip.x - last.x - 1 };
            let right = Place { source: self.source(strip), x: strip.first };
            // Rows that go on as they were are no copy yet, since their columns will be cut.
            let is_a_copy = !seams.is_turned
                && right.source.origin == left.source.origin
                && right.x.abs_diff(left.x + 1) <= if seams.style.is_a_run { 0 } else { 2 };
            let mut seam = if is_a_copy { self.stitcher.poor_seam + 1 } else { 0 };
            seam += if self.is_shut_off(strip) { NO_PASSAGE + self.stitcher.poor_seam } else { 0 };
            seam += seams.cost(left, right, enough.saturating_sub(seam));
            if seam < enough {
                enough = enough.min(seam + HOPELESS);
                let is_guided = guide[strip.x] == (strip.source, strip.first);
                let rank = i64::from(seam)
                    - if is_guided { faith } else { self.random.int(0..=30).into() };
                listed.push((rank, strip, seam));
            }
        }
        listed.sort_by_key(|&(rank, ..)| rank);
        let cost = |&(_, strip, seam): &(i64, Strip, u32)| {
            seam + self.content_cost(strip, &self.before(strip.x))
        };
        let best = listed.into_iter().take(SHORT_LIST).min_by_key(cost);
        best.map_or((last, 0), |(_, strip, seam)| (strip, seam))
    }

    /// Whether there is no way into it from what has been laid, though more is to come.
    fn is_shut_off(&self, strip: Strip) -> bool {
        let (source, Seams { style, is_turned }) = (self.source(strip), self.stitcher.seams);
        let is_over = strip.first > source.last_inside
            && (is_turned || self.guide.width() - strip.x <= MARGIN);
        let leads_in =
            |(&is_joined, &tile): (&bool, &u8)| is_joined && style.kind(tile).is_passable();
        !is_over
            && self
                .joined_before(strip.x)
                .is_some_and(|it| !it.iter().zip(source.sheet.column(strip.first)).any(leads_in))
    }

    /// There is always one, and each begins further right than the last strip.
    fn candidates(&mut self, last: Strip) -> Vec<Strip> {
        let Stitcher { sources, guide, ref strips, samples, .. } = *self.stitcher;
        let (width, longest) = (guide.len(), *strips.end());
        let most = longest.min(self.room(last)).min(width - last.x - 1);
        let cuts = last.x + most.min(*strips.start())..=last.x + most;
        let mut candidates = Vec::new();
        // The end is near enough to reach with a strip of the usual width.
        if width - cuts.end() <= self.stitcher.usual_strip()
            && !self.stitcher.seams.style.is_unbounded
        {
            for x in (last.x + 1..=last.x + most).filter(|x| width - x <= longest) {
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
            // Most are taken from among those that are known to fit.
            let fitting =
                sources[source].followers(self.source(last).keys[last.first + x - last.x - 1]);
            let first = match fitting.is_empty() || self.random.chance(0.3) {
                true => self.random.below(sources[source].width()),
                false => self.random.pick(fitting).1,
            };
            offer(source, first, x);
        }
        candidates
    }

    /// `before` is how much of each ingredient lies before it.
    fn content_cost(&mut self, strip: Strip, before: &[i64]) -> u32 {
        let Stitcher { faith, rates, .. } = *self.stitcher;
        let count = self.stitcher.usual_strip().min(self.room(strip));
        let (count, source) = (count.min(self.guide.width() - strip.x), self.source(strip));
        // Only what the guide has and the strip lacks counts, or the plainest strip would always win.
        let (own, wanted) =
            (source.sheet.columns(strip.first, count), self.guide.columns(strip.x, count));
        let features = differing(wanted, &self.plain.cells);
        let missed = differing(own, wanted) - differing(own, &self.plain.cells) + features;
        let mut cost = MOST_RELIEF + faith * (missed + 4) / (2 * features + 4);

        let amounts = source.amounts(strip.first, count).zip(before);
        for ((amount, before), &Rate { in_a_column, lump }) in amounts.zip(rates) {
            // Each counts only so far, or one lack would outweigh every seam.
            let owed = (16 * (in_a_column * strip.x as i64 - before * PARTS) / lump).clamp(-48, 48);
            let brought =
                (16 * (amount * PARTS - in_a_column * count as i64) / lump).clamp(-32, 32);
            cost -= RATE_WEIGHT * owed * brought / 256;
        }
        let repeats = REPEAT * self.repeated(strip, count).min(count) / count;
        (cost.max(0) + i64::from(self.random.int(0..=NOISE))) as u32 + repeats as u32
    }

    /// How many of its first columns the last few strips have shown already.
    fn repeated(&self, strip: Strip, count: usize) -> usize {
        let examples = self.stitcher.seams.style.originals.len();
        let in_its_example = |strip: Strip, count: usize| {
            let Source { origin, .. } = *self.source(strip);
            let first = if origin < examples { strip.first } else { self.room(strip) - count };
            (origin % examples, first, first + count)
        };
        let (example, first, end) = in_its_example(strip, count);
        let ends = [strip.x].into_iter().chain(self.laid.iter().rev().map(|it| it.strip.x));
        let earlier = self.laid.iter().rev().zip(ends).take(REMEMBERED_STRIPS);
        let earlier = earlier.map(|(it, end)| in_its_example(it.strip, end - it.strip.x));
        earlier
            .filter(|it| it.0 == example)
            .map(|it| end.min(it.2).saturating_sub(first.max(it.1)))
            .sum()
    }
}

fn differing(a: &[u8], b: &[u8]) -> i64 {
    a.iter().zip(b).fold(0_u32, |count, (a, b)| count.wrapping_add(u32::from(a != b))).into()
}
