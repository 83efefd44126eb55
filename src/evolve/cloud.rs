//! A generator's face: the mean legend colour of many of its plans.

use super::cloud_marks::{Mark, Sightings};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::model::generator::Generator;
use crate::model::plan::{Colour, LegendEntry, Plan, Size};

/// Levels in the cloud of a card.
pub const CLOUD_LEVELS: usize = 100;

/// A change in a colour channel that is plain to see.
const VISIBLE_STEP: u8 = 16;
/// Sums of the three channels share one word, which makes adding a plan three times as fast.
const CHANNEL_BITS: u32 = 21;

#[derive(Clone, Debug, PartialEq)]
pub struct Cloud {
    pub width: usize,
    pub height: usize,
    pub colours: Vec<Colour>,
    pub marks: Vec<Mark>,
}

impl Cloud {
    /// The mean of the first `levels` raw levels: from 1 to 8,000 of them.
    pub fn of(
        generator: &Generator,
        legend: &[LegendEntry],
        size: Size,
        levels: usize,
        job: &Job,
    ) -> Result<Self> {
        let mut sum = CloudSum::new(legend);
        for level in generator.raw_levels(size, levels) {
            job.check()?;
            sum.add(&level.plan());
        }
        Ok(sum.mean())
    }

    /// The share of cells in which two clouds of one size look different.
    pub fn difference(&self, other: &Cloud) -> f32 {
        let differs =
            |(a, b): &(&Colour, &Colour)| (0..3).any(|c| a[c].abs_diff(b[c]) >= VISIBLE_STEP);
        let differing = self.colours.iter().zip(&other.colours).filter(differs).count();
        differing as f32 / self.colours.len() as f32
    }
}

/// A cloud in the making.
pub struct CloudSum {
    packed_colours: [u64; 256],
    /// A larger plan is averaged in squares.
    most_cells: usize,
    width: usize,
    sums: Vec<u64>,
    sightings: Sightings,
    plans: usize,
}

impl CloudSum {
    pub fn new(legend: &[LegendEntry]) -> Self {
        Self {
            packed_colours: packed_colours(legend),
            most_cells: usize::MAX,
            width: 0,
            sums: Vec::new(),
            sightings: Sightings::new(legend),
            plans: 0,
        }
    }

    /// For a cloud that is only looked at, and so needs no more cells than a screen can show.
    #[cfg(feature = "studio")]
    pub fn for_a_screen(legend: &[LegendEntry]) -> Self {
        Self { most_cells: 1 << 17, ..Self::new(legend) }
    }

    pub fn add(&mut self, plan: &Plan) {
        let side = (plan.cells.len().div_ceil(self.most_cells) - 1).isqrt() + 1;
        self.width = plan.width.div_ceil(side);
        self.plans += 1;
        self.sightings.add(plan, side);
        self.sums.resize(self.width * plan.height.div_ceil(side), 0);
        let colour = |&cell: &u8| self.packed_colours[usize::from(cell)];
        if side == 1 {
            return self.sums.iter_mut().zip(&plan.cells).for_each(|(sum, it)| *sum += colour(it));
        }
        let bands = plan.cells.chunks(side * plan.width);
        for (band, sums) in bands.zip(self.sums.chunks_mut(self.width)) {
            let mut columns = vec![0; plan.width];
            for row in band.chunks(plan.width) {
                columns.iter_mut().zip(row).for_each(|(sum, cell)| *sum += colour(cell));
            }
            for (square, sum) in columns.chunks(side).zip(sums) {
                let cells = (square.len() * band.len() / plan.width) as u32;
                *sum += packed(channels(square.iter().sum()).map(|total| (total / cells) as u8));
            }
        }
    }

    #[cfg(feature = "studio")]
    pub fn plans(&self) -> usize {
        self.plans
    }

    /// At least one plan must have been added.
    pub fn mean(&self) -> Cloud {
        let mean = |total: u32| ((total as usize + self.plans / 2) / self.plans) as u8;
        let colours = self.sums.iter().map(|&sum| channels(sum).map(mean));
        Cloud {
            width: self.width,
            height: self.sums.len() / self.width,
            colours: colours.collect(),
            marks: self.sightings.marks(self.width, self.plans),
        }
    }
}

/// How unlike each other some clouds are: the mean difference over all pairs.
#[cfg(feature = "studio")]
pub fn variety(clouds: &[&Cloud]) -> f32 {
    let pairs =
        clouds.iter().enumerate().flat_map(|(i, a)| clouds[..i].iter().map(move |b| (a, b)));
    let differences: Vec<f32> = pairs.map(|(a, b)| a.difference(b)).collect();
    differences.iter().sum::<f32>() / differences.len().max(1) as f32
}

/// Each legend entry's colour as one word. Up to 8,000 of them can be added up.
pub fn packed_colours(legend: &[LegendEntry]) -> [u64; 256] {
    let mut words = [0; 256];
    for (word, entry) in words.iter_mut().zip(legend) {
        *word = packed(entry.colour);
    }
    words
}

fn packed(colour: Colour) -> u64 {
    colour.iter().rfold(0, |word, &channel| word << CHANNEL_BITS | u64::from(channel))
}

pub fn channels(sum: u64) -> [u32; 3] {
    [0, 1, 2].map(|channel| (sum >> (channel * CHANNEL_BITS)) as u32 & ((1 << CHANNEL_BITS) - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::game::Game;
    use crate::model::toy_game::{Corridor, SIZE, generator};

    fn cloud(walls: [u8; 4]) -> Cloud {
        Cloud::of(&generator(walls), Corridor.legend(), SIZE, 400, &Job::default()).unwrap()
    }

    #[test]
    fn a_cell_is_the_mean_of_its_colours() {
        let colours = cloud([0, 100, 50, 0]).colours;
        assert_eq!((colours[0], colours[10]), ([0, 0, 0], [200, 100, 255]));
        assert!((80..120).contains(&colours[20][0]), "{:?}", colours[20]);
    }

    #[test]
    fn a_plan_too_large_for_a_screen_is_averaged_in_squares() {
        let mut sum = CloudSum::for_a_screen(Corridor.legend());
        let stripes = (0..501 * 400).map(|at| (at % 501 % 2) as u8).collect();
        sum.add(&Plan { width: 501, height: 400, cells: stripes });
        let Cloud { width, height, colours, .. } = sum.mean();
        assert_eq!((width, height), (251, 200));
        assert_eq!((colours[0], colours[250]), ([100, 50, 127], [0, 0, 0]));
    }

    #[test]
    fn variety_counts_the_cells_that_look_different() {
        let (a, b) = (cloud([0, 0, 0, 0]), cloud([100, 0, 0, 0]));
        assert_eq!(variety(&[&a, &a]), 0.0);
        assert_eq!(variety(&[&a, &b]), 0.25);
    }
}
