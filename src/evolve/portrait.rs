//! A generator in figures, from a few of its levels.

use std::hash::BuildHasher;

use super::features::Features;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator};
use crate::model::level::{Level, Metrics};
use crate::model::plan::{LegendEntry, Plan, Size};
use crate::model::wish::Region;

/// Levels in the portrait of a generator that is on a card, and in a glance at one that may be.
pub const PORTRAIT_LEVELS: usize = 10;
pub const GLANCE_LEVELS: usize = 4;
/// A plan is counted in this many blocks across, and as many down.
const BLOCKS: usize = 4;
/// About how many squares a plan's colours are averaged in, which takes out much of their noise.
const SHADED_SQUARES: usize = 500;

/// Sums over the levels seen so far.
#[derive(Clone, Debug, Default)]
pub struct Portrait {
    pub levels: usize,
    pub plan_size: [usize; 2],
    /// For each block, the cells of each legend entry.
    counts: Vec<u32>,
    /// For each legend entry, the levels that have any.
    sightings: Vec<u32>,
    metric_sums: Metrics,
    metric_squares: Vec<f32>,
    /// Small clouds of the even seeds and of the odd ones, a figure for each channel of a square.
    shades: [Vec<f32>; 2],
    plan_hashes: Vec<u64>,
}

impl Portrait {
    /// Takes in the generator's raw levels, in the order of their seeds, until it has `levels`.
    pub fn deepened(
        mut self,
        generator: &Generator,
        legend: &[LegendEntry],
        size: Size,
        levels: usize,
        job: &Job,
    ) -> Result<Self> {
        while self.levels < levels {
            job.check()?;
            self.add(&*generator.level(Address::raw(size, self.levels as u64)), legend);
        }
        Ok(self)
    }

    fn add(&mut self, level: &dyn Level, legend: &[LegendEntry]) {
        let (plan, metrics) = (level.plan(), level.metrics());
        let mut counts = vec![0; BLOCKS * BLOCKS * legend.len()];
        count_blocks(&plan, [BLOCKS; 2], &mut counts);
        self.counts.resize(counts.len(), 0);
        self.counts.iter_mut().zip(&counts).for_each(|(sum, count)| *sum += count);
        self.sightings.resize(legend.len(), 0);
        for (entry, sightings) in self.sightings.iter_mut().enumerate() {
            *sightings += u32::from(counts.chunks(legend.len()).any(|block| block[entry] > 0));
        }
        self.metric_squares.resize(metrics.0.len(), 0.0);
        self.metric_squares.iter_mut().zip(&metrics.0).for_each(|(sum, (_, it))| *sum += it * it);
        if self.levels == 0 {
            self.metric_sums = metrics;
        } else {
            let sums = self.metric_sums.0.iter_mut();
            sums.zip(metrics.0).for_each(|((_, sum), (_, value))| *sum += value);
        }
        shade(&plan, legend, &mut self.shades[self.levels % 2]);
        self.plan_hashes.push(rustc_hash::FxBuildHasher.hash_one(&plan.cells));
        self.plan_size = [plan.width, plan.height];
        self.levels += 1;
    }

    pub fn mean_metrics(&self) -> Metrics {
        Metrics(
            self.metric_sums
                .0
                .iter()
                .map(|&(name, sum)| (name, sum / self.levels as f32))
                .collect(),
        )
    }

    /// How far the mean of a metric may be out, from having seen so few levels.
    #[cfg(feature = "studio")]
    pub fn error_of(&self, metric: &str) -> f32 {
        let mut sums = self.metric_sums.0.iter().zip(&self.metric_squares);
        let levels = self.levels as f32;
        sums.find(|((name, _), _)| *name == metric).map_or(0.0, |((_, sum), squares)| {
            ((squares / levels - (sum / levels).powi(2)).max(0.0) / levels).sqrt()
        })
    }

    /// One for each feature. A cover is the square root of its share, as the eye makes much of the
    /// first few cells.
    pub fn figures(&self, features: &Features) -> Vec<f32> {
        let mut figures = Vec::with_capacity(features.all.len());
        for region in Region::ALL {
            let shares = self.shares(region);
            let cover =
                |entries: &[usize]| entries.iter().map(|&at| shares[at]).sum::<f32>().sqrt();
            figures.extend(features.ingredients.iter().map(|it| cover(&it.entries)));
        }
        figures.extend(self.metric_sums.0.iter().map(|(_, sum)| sum / self.levels as f32));
        figures
    }

    /// How much of a region each legend entry covers.
    pub fn shares(&self, region: Region) -> Vec<f32> {
        let (entries, [columns, rows]) = (self.sightings.len(), region.quarters());
        let mut cells = vec![0; entries];
        for block in rows.flat_map(|row| columns.clone().map(move |column| row * BLOCKS + column)) {
            cells.iter_mut().zip(&self.counts[block * entries..]).for_each(|(sum, it)| *sum += it);
        }
        let all = cells.iter().map(|&count| count as f32).sum::<f32>().max(1.0);
        cells.into_iter().map(|count| count as f32 / all).collect()
    }

    /// The square root of each entry's count in each block, column by column from the left.
    #[cfg(feature = "studio")]
    pub fn quarter_covers(&self) -> Vec<f32> {
        let blocks = (0..BLOCKS).flat_map(|column| {
            self.counts.chunks(self.sightings.len()).skip(column).step_by(BLOCKS)
        });
        blocks.flatten().map(|&count| (count as f32).sqrt()).collect()
    }

    /// The share of the levels that have any of a legend entry.
    pub fn frequency(&self, entry: usize) -> f32 {
        self.sightings[entry] as f32 / self.levels as f32
    }

    /// The two small clouds. There must have been an even number of levels.
    pub fn half_clouds(&self) -> [impl Iterator<Item = f32>; 2] {
        let scale = 2.0 / self.levels as f32;
        self.shades.each_ref().map(|half| half.iter().map(move |sum| sum * scale))
    }

    /// Whether some seed gives both the same plan.
    pub fn is_twin_of(&self, other: &Self) -> bool {
        self.plan_hashes.iter().zip(&other.plan_hashes).any(|(a, b)| a == b)
    }
}

fn shade(plan: &Plan, legend: &[LegendEntry], shades: &mut Vec<f32>) {
    let side = plan.cells.len().div_ceil(SHADED_SQUARES).isqrt().max(1);
    let across = plan.width.div_ceil(side);
    shades.resize(3 * across * plan.height.div_ceil(side), 0.0);
    let colours = super::cloud::packed_colours(legend);
    let mut columns = vec![0; plan.width];
    for (rows, shades) in plan.cells.chunks(side * plan.width).zip(shades.chunks_mut(3 * across)) {
        columns.fill(0);
        for row in rows.chunks(plan.width) {
            columns.iter_mut().zip(row).for_each(|(sum, &cell)| *sum += colours[usize::from(cell)]);
        }
        for (square, shades) in columns.chunks(side).zip(shades.chunks_mut(3)) {
            let channels = super::cloud::channels(square.iter().sum());
            shades.iter_mut().zip(channels).for_each(|(shade, sum)| *shade += sum as f32);
        }
    }
}

/// Adds a plan's cells to `counts`, which holds a count for each legend entry in each block.
pub fn count_blocks(plan: &Plan, [across, down]: [usize; 2], counts: &mut [u32]) {
    let entries = counts.len() / (across * down);
    for (y, row) in plan.cells.chunks(plan.width).enumerate() {
        for column in 0..across {
            let block = y * down / plan.height * across + column;
            let counts = &mut counts[block * entries..][..entries];
            let cells = &row[column * plan.width / across..(column + 1) * plan.width / across];
            cells.iter().for_each(|&cell| counts[cell as usize] += 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::game::Game;
    use crate::model::toy_game::{Corridor, SIZE, generator};
    use crate::model::wish::Topic;

    #[test]
    fn a_portrait_knows_what_lies_where() {
        let walled = generator([100, 100, 0, 0]);
        let portrait = Portrait::default()
            .deepened(&walled, Corridor.legend(), SIZE, 4, &Job::default())
            .unwrap();
        let features = Features::of(&Corridor, &portrait.mean_metrics());
        let figure = |topic| portrait.figures(&features)[features.place_of(&topic).unwrap()];
        assert_eq!(figure(Topic::Cover { of: "wall".into(), region: Region::Left }), 1.0);
        assert_eq!(figure(Topic::Cover { of: "wall".into(), region: Region::Right }), 0.0);
        assert_eq!(figure(Topic::of_metric("walls")), 0.5);
    }
}
