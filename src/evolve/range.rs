//! Expressive range: where levels, or generators, lie on the axes of two metrics.

/// Levels in the range of one generator.
pub const RANGE_LEVELS: usize = 1000;
const BINS: usize = 24;

pub type Point = [f32; 2];

/// A level that was lost has no difficulty, and so no place on that axis.
pub fn is_known(point: &Point) -> bool {
    !point.iter().any(|figure| figure.is_nan())
}

/// An axis cut into equal bins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub start: f32,
    pub step: f32,
    pub bins: usize,
}

impl Axis {
    /// Whole numbers get whole bins, or some bins would hold more values than others.
    pub fn over(values: impl Iterator<Item = f32>) -> Self {
        let (mut least, mut most, mut are_whole) = (f32::INFINITY, f32::NEG_INFINITY, true);
        for value in values.filter(|value| !value.is_nan()) {
            (least, most) = (least.min(value), most.max(value));
            are_whole &= value.fract() == 0.0;
        }
        if least >= most {
            let middle = if least.is_finite() { least } else { 0.0 };
            return Self { start: middle - 2.5, step: 1.0, bins: 5 };
        }
        let step = (most - least) / (BINS - 1) as f32;
        let step = if are_whole { step.ceil() } else { step };
        let start = least - if are_whole { 0.5 } else { step / 2.0 };
        Self { start, step, bins: ((most - start) / step) as usize + 1 }
    }

    pub fn edge(&self, bin: usize) -> f32 {
        self.start + bin as f32 * self.step
    }

    fn bin(&self, value: f32) -> usize {
        (((value - self.start) / self.step) as usize).min(self.bins - 1)
    }
}

pub struct Density {
    axes: [Axis; 2],
    counts: Vec<usize>,
}

impl Density {
    pub fn of(points: &[Point], axes: [Axis; 2]) -> Self {
        let mut counts = vec![0; axes[0].bins * axes[1].bins];
        for &[x, y] in points.iter().filter(|point| is_known(point)) {
            counts[axes[1].bin(y) * axes[0].bins + axes[0].bin(x)] += 1;
        }
        Self { axes, counts }
    }

    /// Each bin that holds anything: two opposite corners, and its count against the fullest's.
    pub fn bins(&self) -> impl Iterator<Item = ([Point; 2], f32)> {
        let fullest = self.counts.iter().copied().max().unwrap_or(1) as f32;
        let filled = self.counts.iter().enumerate().filter(|(_, count)| **count > 0);
        filled.map(move |(at, &count)| {
            let (x, y) = (at % self.axes[0].bins, at / self.axes[0].bins);
            ([self.corner(x, y), self.corner(x + 1, y + 1)], count as f32 / fullest)
        })
    }

    /// Line segments around the fullest bins, which together hold `share` of the points.
    pub fn outline(&self, share: f32) -> Vec<[Point; 2]> {
        let mut counts = self.counts.clone();
        counts.sort_unstable_by(|a, b| b.cmp(a));
        let mut left = share * counts.iter().sum::<usize>() as f32;
        let last = counts.into_iter().find(|&count| {
            left -= count as f32;
            left <= 0.0
        });
        let [across, down] = self.axes.map(|axis| axis.bins);
        let is_in = |x: usize, y: usize| {
            x < across && y < down && self.counts[y * across + x] >= last.unwrap_or(1).max(1)
        };
        let mut segments = Vec::new();
        for (x, y) in (0..=down).flat_map(|y| (0..=across).map(move |x| (x, y))) {
            if is_in(x, y) != is_in(x.wrapping_sub(1), y) {
                segments.push([self.corner(x, y), self.corner(x, y + 1)]);
            }
            if is_in(x, y) != is_in(x, y.wrapping_sub(1)) {
                segments.push([self.corner(x, y), self.corner(x + 1, y)]);
            }
        }
        segments
    }

    fn corner(&self, x: usize, y: usize) -> Point {
        [self.axes[0].edge(x), self.axes[1].edge(y)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_get_a_bin_each_and_one_value_gets_an_axis_too() {
        assert_eq!(Axis::over([3.0, 7.0].into_iter()), Axis { start: 2.5, step: 1.0, bins: 5 });
        assert_eq!(Axis::over([0.25; 2].into_iter()).bin(0.25), 2);
        assert_eq!(Axis::over([0.0, 0.5].into_iter()).bins, BINS);
    }

    #[test]
    fn an_outline_leaves_out_the_strays() {
        let mut points = vec![[1.0, 1.0]; 19];
        points.push([4.0, 3.0]);
        let axes = [0, 1].map(|axis| Axis::over(points.iter().map(|point| point[axis])));
        let density = Density::of(&points, axes);
        assert_eq!(density.bins().next(), Some(([[0.5, 0.5], [1.5, 1.5]], 1.0)));
        assert_eq!((density.outline(0.9).len(), density.outline(1.0).len()), (4, 8));
    }
}
