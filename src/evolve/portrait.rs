//! A generator in figures: its mean metrics, and how much of each legend entry lies where.

use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::{Address, Generator};
use crate::model::level::{Level, Metrics};
use crate::model::plan::{Plan, Size};

/// A plan is counted in this many blocks across, and as many down.
const BLOCKS: usize = 4;

/// A coarse part of a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    Everywhere,
    Left,
    Right,
    Top,
    Bottom,
    Middle,
}

impl Region {
    const ALL: [Self; 6] =
        [Self::Everywhere, Self::Left, Self::Right, Self::Top, Self::Bottom, Self::Middle];

    fn holds(self, block: usize) -> bool {
        let (column, row) = (block % BLOCKS, block / BLOCKS);
        match self {
            Self::Everywhere => true,
            Self::Left => column < 2,
            Self::Right => column >= 2,
            Self::Top => row < 2,
            Self::Bottom => row >= 2,
            Self::Middle => (1..3).contains(&column) && (1..3).contains(&row),
        }
    }
}

/// What one figure of a portrait measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The share of a region that a legend entry covers.
    Cover(usize, Region),
    Metric(&'static str),
}

/// Sums over the levels seen so far.
#[derive(Clone, Debug)]
pub struct Portrait {
    entries: usize,
    /// For each block, the cells of each legend entry.
    counts: Vec<u32>,
    metric_sums: Metrics,
    levels: usize,
}

impl Portrait {
    /// Of no level yet, for a legend of this many entries.
    pub fn blank(entries: usize) -> Self {
        let counts = vec![0; BLOCKS * BLOCKS * entries];
        Self { entries, counts, metric_sums: Metrics::default(), levels: 0 }
    }

    /// Takes in the generator's raw levels, in the order of their seeds, until it has `levels`.
    pub fn deepened(
        mut self,
        generator: &Generator,
        size: Size,
        levels: usize,
        job: &Job,
    ) -> Result<Self> {
        while self.levels < levels {
            job.check()?;
            self.add(&*generator.level(Address::raw(size, self.levels as u64)));
        }
        Ok(self)
    }

    fn add(&mut self, level: &dyn Level) {
        count_blocks(&level.plan(), [BLOCKS; 2], &mut self.counts);
        let metrics = level.metrics();
        if self.levels == 0 {
            self.metric_sums = metrics;
        } else {
            let sums = self.metric_sums.0.iter_mut();
            sums.zip(metrics.0).for_each(|((_, sum), (_, value))| *sum += value);
        }
        self.levels += 1;
    }

    /// What each of [`Self::figures`] measures.
    pub fn features(&self) -> Vec<Feature> {
        let covers = Region::ALL
            .into_iter()
            .flat_map(|region| (0..self.entries).map(move |entry| Feature::Cover(entry, region)));
        covers.chain(self.metric_sums.0.iter().map(|&(name, _)| Feature::Metric(name))).collect()
    }

    /// A cover is the square root of its share, as the eye makes much of the first few cells.
    pub fn figures(&self) -> Vec<f32> {
        let mut figures = Vec::new();
        for region in Region::ALL {
            let mut cells = vec![0; self.entries];
            let blocks = self.counts.chunks(self.entries).enumerate();
            for (_, counts) in blocks.filter(|&(block, _)| region.holds(block)) {
                cells.iter_mut().zip(counts).for_each(|(sum, &count)| *sum += u64::from(count));
            }
            let all = cells.iter().sum::<u64>().max(1) as f32;
            figures.extend(cells.iter().map(|&count| (count as f32 / all).sqrt()));
        }
        figures.extend(self.metric_sums.0.iter().map(|(_, sum)| sum / self.levels as f32));
        figures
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
    use crate::model::toy_game::{SIZE, generator};

    #[test]
    fn a_portrait_knows_what_lies_where() {
        let portrait =
            Portrait::blank(2).deepened(&generator([100, 100, 0, 0]), SIZE, 3, &Job::default());
        let portrait = portrait.unwrap();
        let figure = |wanted| {
            let place = portrait.features().iter().position(|&feature| feature == wanted);
            portrait.figures()[place.unwrap()]
        };
        assert_eq!(figure(Feature::Cover(1, Region::Left)), 1.0);
        assert_eq!(figure(Feature::Cover(1, Region::Right)), 0.0);
        assert_eq!(figure(Feature::Metric("walls")), 0.5);
    }
}
