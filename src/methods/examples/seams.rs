//! How badly two strips would meet.

use super::copying::hash;
use super::sheet::Sheet;
use super::style::{Kind, Style};

/// A longer run of rigid tiles is a wall or a floor, and may be cut.
const LONGEST_STRUCTURE: usize = 12;
const UNKNOWN_PATTERN: u32 = 60;
const BROKEN_STRUCTURE: u32 = 60;
/// For each row or column by which the ledge before a gap differs.
const OTHER_LEAP: u32 = 30;

/// A sheet that strips are cut from, with what is known of each of its columns.
pub struct Source {
    pub sheet: Sheet,
    /// Its place among the style's sheets.
    pub origin: usize,
    /// For each column, the structures that a cut before it would break.
    breaks: Vec<u32>,
    /// In a run: how many columns back the last footing was, and the row of its lowest ledge.
    leaps: Vec<[u32; 2]>,
    /// For each column, what it is like to the one that follows it.
    pub keys: Vec<u64>,
    /// Each column that a strip may begin with, by the key of the one before it.
    followers: Vec<(u64, usize)>,
    /// The last column in which a player can be.
    pub last_inside: usize,
    /// For each column and one more, how much of each ingredient lies before it.
    sums: Vec<i32>,
    ingredients: usize,
}

/// A column of a source.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub source: &'a Source,
    pub x: usize,
}

impl Source {
    pub fn new(style: &Style, sheet: Sheet, origin: usize, is_turned: bool) -> Self {
        let (width, ingredients) = (sheet.width(), style.ingredients.len());
        let mut sums = vec![0; (width + 1) * ingredients];
        let (mut leaps, mut leap) = (Vec::new(), [0; 2]);
        for x in 0..width {
            let (column, at) = (sheet.column(x), (x + 1) * ingredients);
            sums.copy_within(at - ingredients..at, at);
            for ingredient in column.iter().filter_map(|&it| style.ingredient_of[it as usize]) {
                sums[at + ingredient as usize] += 1;
            }
            if style.is_a_run && !is_turned {
                sums[at + ingredients - 1] += i32::from(style.is_a_pit(column));
                let is_a_ledge = |pair: &[u8]| {
                    style.kind(pair[1]).is_footing() && style.kind(pair[0]).is_passable()
                };
                let ledge = column.windows(2).rposition(is_a_ledge);
                leap = ledge.map_or([leap[0] + 1, leap[1]], |row| [0, row as u32]);
                leaps.push(leap);
            }
        }
        let is_inside = |&x: &usize| sheet.column(x).iter().any(|&it| style.kind(it).is_passable());
        let (breaks, last_inside) =
            (breaks(style, &sheet), (0..width).rfind(is_inside).unwrap_or(0));
        let key = |x: usize| match leaps.get(x) {
            Some(&[gap, row]) => u64::from(gap) << 32 | u64::from(row),
            None => {
                hash(sheet.column(x).iter().map(|&it| style.kind(style.plain[it as usize]) as u64))
            }
        };
        let keys = Vec::from_iter((0..width).map(key));
        let mut followers =
            Vec::from_iter((1..width).filter(|&x| breaks[x] == 0).map(|x| (keys[x - 1], x)));
        followers.sort_unstable();
        Self { sheet, origin, breaks, keys, followers, leaps, last_inside, sums, ingredients }
    }

    pub fn width(&self) -> usize {
        self.breaks.len()
    }

    /// The columns that come after one with this key.
    pub fn followers(&self, key: u64) -> &[(u64, usize)] {
        let from_there = &self.followers[self.followers.partition_point(|it| it.0 < key)..];
        &from_there[..from_there.partition_point(|it| it.0 == key)]
    }

    /// How much of each ingredient some columns hold.
    pub fn amounts(&self, first: usize, count: usize) -> impl Iterator<Item = i64> {
        let before = |x: usize| &self.sums[x * self.ingredients..][..self.ingredients];
        before(first + count).iter().zip(before(first)).map(|(end, start)| i64::from(end - start))
    }
}

fn breaks(style: &Style, sheet: &Sheet) -> Vec<u32> {
    let (width, mut breaks) = (sheet.width(), vec![0; sheet.width()]);
    for y in 0..sheet.height {
        let mut start = 0;
        for x in 0..=width {
            let tile = (x < width).then(|| sheet.at(x, y));
            if !tile.is_some_and(|it| style.is_rigid[it as usize] && it != style.alphabet.blank) {
                if (2..=LONGEST_STRUCTURE).contains(&(x - start)) {
                    breaks[start + 1..x].iter_mut().for_each(|count| *count += 1);
                }
                start = x + 1;
            }
        }
    }
    breaks
}

#[derive(Clone, Copy)]
pub struct Seams<'a> {
    pub style: &'a Style,
    /// Whether the sheets' columns are the level's rows.
    pub is_turned: bool,
}

impl Seams<'_> {
    /// Of `right` coming after `left`. It may stop counting at `enough`.
    pub fn cost(&self, left: Place, right: Place, enough: u32) -> u32 {
        let broken =
            left.source.breaks.get(left.x + 1).unwrap_or(&0) + right.source.breaks[right.x];
        let mut cost = BROKEN_STRUCTURE * broken;
        let (a, b) = (left.source.sheet.column(left.x), right.source.sheet.column(right.x));
        let before = right.x.saturating_sub(1);
        if let Some((ours, theirs)) =
            left.source.leaps.get(left.x).zip(right.source.leaps.get(before))
            && ours[0] + theirs[0] > 0
        {
            cost += OTHER_LEAP * (ours[0].abs_diff(theirs[0]) + ours[1].abs_diff(theirs[1]));
        }
        if cost >= enough {
            return cost;
        }

        // If either has the neighbour that it had in its example, nothing new arises.
        let after = (left.x + 1).min(left.source.width() - 1);
        let unlike = [
            self.unlike(a, right.source.sheet.column(before)),
            self.unlike(left.source.sheet.column(after), b),
        ];
        let (least, most) = (unlike[0].min(unlike[1]), unlike[0].max(unlike[1]));
        cost += 2 * least + most / 2 + if self.style.is_a_run { least * least / 4 } else { 0 };
        if cost >= enough {
            return cost;
        }
        cost + if least == 0 { 0 } else { UNKNOWN_PATTERN * self.unknown_patterns(a, b) }
    }

    fn unlike(&self, a: &[u8], b: &[u8]) -> u32 {
        let Style { plain, kinds, .. } = self.style;
        let apart = |(&a, &b): (&u8, &u8)| match [a, b].map(|tile| plain[tile as usize] as usize) {
            [a, b] if a == b => 0,
            [a, b] if kinds[a] == kinds[b] => 1,
            [a, b] if kinds[a] == Kind::Climb || kinds[b] == Kind::Climb => 8,
            _ => 4,
        };
        a.iter().zip(b).filter(|(a, b)| a != b).map(apart).sum()
    }

    fn unknown_patterns(&self, a: &[u8], b: &[u8]) -> u32 {
        let is_unknown = |(a, b): &(&[u8], &[u8])| {
            let window =
                if self.is_turned { [a[0], b[0], a[1], b[1]] } else { [a[0], a[1], b[0], b[1]] };
            !self.style.patterns.contains(&window.map(|tile| self.style.plain[tile as usize]))
        };
        a.windows(2).zip(b.windows(2)).filter(is_unknown).count() as u32
    }
}
