//! What a search for generators aims at, and how near some levels come to it.

use super::painting::stretched;
use super::portrait::count_blocks;
use super::rating::Verdict;
use super::wording::DIFFICULTY;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::methods::examples::likeness::nearness;
use crate::model::level::Level;
use crate::model::painting::Painting;
use crate::model::plan::{LegendEntry, Patch, Plan};

pub enum Aim {
    Painted(Painted),
    Like(Likeness),
    #[cfg_attr(not(feature = "studio"), expect(dead_code, reason = "only the window has a plot"))]
    Spot(Spot),
}

/// What some levels of a generator show.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    /// The means of two figures, which say how near it is.
    pub figures: [f32; 2],
    /// The share of cells, in and beside what is painted, that differ from one level to the next.
    pub variety: f32,
}

/// A painting is a sketch. Matching more of it than this is worth less than levels that differ.
const FAITHFUL: f32 = 0.8;
const ENOUGH_VARIETY: f32 = 0.25;

pub struct Painted {
    patches: Vec<Patch>,
    /// What a painted cell of each legend entry is worth. All painted cells add up to 1.
    worths: Vec<f32>,
    /// For each entry that was painted, a wide rectangle around all of it.
    surroundings: Vec<Patch>,
    /// The painted cells of a plan and those beside them, where levels should still differ.
    loose: Vec<usize>,
}

pub struct Likeness {
    cells: Vec<u8>,
    worths: Vec<f32>,
    blocks: [usize; 2],
    amounts: Vec<f32>,
    /// For each legend entry, the first of its family.
    families: Vec<usize>,
    ingredients: Vec<f32>,
    /// Where the model has each of its rarer entries.
    rarities: Vec<Patch>,
}

/// A place on the axes of two metrics.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub metrics: [&'static str; 2],
    pub values: [f32; 2],
    /// The lengths of the axes, which make the two comparable.
    pub spans: [f32; 2],
}

impl Aim {
    /// `plan` is any plan of the size that is searched at.
    pub fn painted(painting: &Painting, plan: &Plan, legend: &[LegendEntry]) -> Result<Self> {
        let patches = painting.patches(plan, legend);
        if patches.is_empty() {
            return Err(invalid!("nothing is painted, so every level would match"));
        }
        let mut counts = vec![0; legend.len()];
        patches.iter().for_each(|patch| counts[patch.entry] += patch.area() as u32);
        let around = |entry: usize| {
            let own = || patches.iter().filter(|patch| patch.entry == entry);
            let widened = |start: usize, end: usize, length: usize| {
                start.saturating_sub(length / 8)..(end + length / 8).min(length)
            };
            let (left, right) =
                (own().map(|p| p.columns.start).min()?, own().map(|p| p.columns.end).max()?);
            let (top, bottom) =
                (own().map(|p| p.rows.start).min()?, own().map(|p| p.rows.end).max()?);
            let (columns, rows) =
                (widened(left, right, plan.width), widened(top, bottom, plan.height));
            Some(Patch { entry, columns, rows })
        };
        let surroundings = (0..legend.len()).filter_map(around).collect();
        let mut is_loose = vec![false; plan.cells.len()];
        for Patch { columns, rows, .. } in &patches {
            for row in is_loose
                .chunks_mut(plan.width)
                .take(rows.end + 1)
                .skip(rows.start.saturating_sub(1))
            {
                row[columns.start.saturating_sub(1)..plan.width.min(columns.end + 1)].fill(true);
            }
        }
        let loose = (0..is_loose.len()).filter(|&at| is_loose[at]).collect();
        Ok(Self::Painted(Painted { patches, worths: worths(&counts), surroundings, loose }))
    }

    pub fn like(model: &Plan, plan: &Plan, legend: &[LegendEntry]) -> Self {
        let first_of = |entry: &LegendEntry| legend.iter().position(|it| it.family == entry.family);
        let families = Vec::from_iter(legend.iter().filter_map(first_of));
        // Before it is stretched, which would drop or double what is one cell wide.
        let (ingredients, rarities) =
            (ingredients(model, &families), rarities(model, plan, legend.len()));
        let cells = stretched(&model.cells, model.width, [plan.width, plan.height]);
        let model = Plan { cells, ..plan.clone() };
        let mut counts = vec![0; legend.len()];
        count_blocks(&model, [1, 1], &mut counts);
        let blocks = if plan.width > 2 * plan.height { [12, 3] } else { [5, 5] };
        let amounts = amounts(&model, blocks, legend.len());
        Self::Like(Likeness {
            cells: model.cells,
            worths: worths(&counts),
            blocks,
            amounts,
            families,
            ingredients,
            rarities,
        })
    }

    pub fn patches(&self) -> &[Patch] {
        if let Self::Painted(painted) = self { &painted.patches } else { &[] }
    }

    /// Of which a generator is likely to need more.
    pub fn rarities(&self) -> &[Patch] {
        if let Self::Like(model) = self { &model.rarities } else { &[] }
    }

    pub fn variety(&self, a: &Plan, b: &Plan) -> f32 {
        let Self::Painted(Painted { loose, .. }) = self else { return 0.0 };
        loose.iter().filter(|&&at| a.cells[at] != b.cells[at]).count() as f32 / loose.len() as f32
    }

    /// Whether it takes a play-through to read a level.
    pub fn is_about_difficulty(&self) -> bool {
        matches!(self, Self::Spot(spot) if spot.metrics.contains(&DIFFICULTY))
    }

    /// Whether there is nothing left to gain.
    pub fn is_met(&self, reading: Reading) -> bool {
        match self {
            Self::Painted(_) => {
                self.closeness(reading) >= FAITHFUL && reading.variety >= ENOUGH_VARIETY
            }
            _ => self.closeness(reading) >= 0.97,
        }
    }

    pub fn read(&self, level: &dyn Level, plan: &Plan, job: &Job) -> Result<[f32; 2]> {
        Ok(match self {
            Self::Painted(Painted { patches, worths, surroundings, .. }) => {
                let matched =
                    patches.iter().map(|each| worths[each.entry] * each.found_in(plan) as f32);
                let near = |each: &Patch| (each.found_in(plan) as f32 / each.area() as f32).sqrt();
                [
                    matched.sum(),
                    surroundings.iter().map(near).sum::<f32>() / surroundings.len() as f32,
                ]
            }
            Self::Like(model) => {
                let same = model.cells.iter().zip(&plan.cells).filter(|(a, b)| a == b);
                let own = amounts(plan, model.blocks, model.worths.len());
                let pairs = || own.iter().zip(&model.amounts);
                let shared: f32 = pairs().map(|(a, b)| a.min(*b)).sum();
                let either: f32 = pairs().map(|(a, b)| a.max(*b)).sum();
                let look = 0.4 * same.map(|(&cell, _)| model.worths[cell as usize]).sum::<f32>()
                    + 0.6 * shared / either;
                let own = ingredients(plan, &model.families);
                [look, nearness(own.into_iter().zip(&model.ingredients).map(|(a, &b)| [a, b]))]
            }
            Self::Spot(spot) => {
                let mut metrics = level.metrics();
                if self.is_about_difficulty() {
                    metrics
                        .0
                        .push((DIFFICULTY, Verdict::of(level, job)?.difficulty.unwrap_or(1.0)));
                }
                spot.metrics.map(|name| metrics.get(name))
            }
        })
    }

    /// From 0 to 1, where 1 is a perfect match.
    pub fn closeness(&self, Reading { figures: [first, second], .. }: Reading) -> f32 {
        match self {
            Self::Painted(_) => first.min(1.0),
            Self::Like(_) => first.midpoint(second),
            Self::Spot(Spot { values: [x, y], spans, .. }) => {
                1.0 / (1.0 + 4.0 * ((first - x) / spans[0]).hypot((second - y) / spans[1]))
            }
        }
    }

    /// What the search climbs. Where nothing matches yet, the right thing nearby shows the way.
    pub fn merit(&self, reading: Reading) -> f32 {
        let closeness = self.closeness(reading);
        if !matches!(self, Self::Painted(_)) {
            return closeness;
        }
        let hint = 0.3 * reading.figures[1] * (1.0 - closeness).powi(2);
        let freedom = 0.25 * closeness.min(FAITHFUL) * (reading.variety / ENOUGH_VARIETY).min(1.0);
        closeness - 0.8 * (closeness - FAITHFUL).max(0.0) + hint + freedom
    }
}

/// Each entry counts as the square root of its area, so that a few enemies matter beside a hill.
fn worths(counts: &[u32]) -> Vec<f32> {
    let whole: f32 = counts.iter().map(|&count| (count as f32).sqrt()).sum();
    counts.iter().map(|&count| 1.0 / ((count.max(1) as f32).sqrt() * whole)).collect()
}

/// The share of cells of each family, and last that of the columns that end in the background, which
/// in a side view are pits.
fn ingredients(plan: &Plan, families: &[usize]) -> Vec<f32> {
    let mut shares = vec![0.0; families.len()];
    plan.cells
        .iter()
        .for_each(|&cell| shares[families[usize::from(cell)]] += 1.0 / plan.cells.len() as f32);
    let background = (0..shares.len()).max_by(|&a, &b| shares[a].total_cmp(&shares[b]));
    let last_row = plan.cells.iter().rev().take(plan.width);
    let pits = last_row.filter(|&&cell| Some(families[usize::from(cell)]) == background).count();
    shares.push(pits as f32 / plan.width as f32);
    shares
}

/// Each is as wide as the plan, and has the rows in which the model holds that entry.
fn rarities(model: &Plan, plan: &Plan, entries: usize) -> Vec<Patch> {
    let patch = |entry: usize| {
        let cells = || (0..model.cells.len()).filter(|&at| usize::from(model.cells[at]) == entry);
        let row = |at: usize| at / model.width * plan.height / model.height;
        let rows = row(cells().next()?)..row(cells().next_back()?) + 1;
        (10 * cells().count() < model.cells.len()).then_some(Patch {
            entry,
            columns: 0..plan.width,
            rows,
        })
    };
    (0..entries).filter_map(patch).collect()
}

fn amounts(plan: &Plan, blocks: [usize; 2], entries: usize) -> Vec<f32> {
    let mut counts = vec![0; blocks[0] * blocks[1] * entries];
    count_blocks(plan, blocks, &mut counts);
    counts.into_iter().map(|count| (count as f32).sqrt()).collect()
}
