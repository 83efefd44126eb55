//! What is usual in a database: the yardstick for looks, sizes and ingredients.

use std::sync::Arc;

use crate::evolve::features::Features;
use crate::evolve::look::Look;
use crate::evolve::observer::Observer;
use crate::evolve::portrait::{GLANCE_LEVELS, Portrait};
use crate::evolve::statistics::correlation;
use crate::evolve::statistics::{mean, means_and_spreads};
use crate::kit::error::Result;
use crate::kit::random::Random;
use crate::model::generator::Generator;
use crate::model::run::LITTER;
use crate::model::wish::Region;

const MOST_SURVEYED: usize = 72;
/// An ingredient is a staple if this share of the generators often have it.
const STAPLE: f32 = 0.3;
/// An ingredient is on offer in a generator whose [`Survey::showings`] give it at least this.
pub const OFFERED: f32 = 0.75;
/// A generator builds largely in a style if it has this many times the usual share of it.
const LARGELY: f32 = 1.5;

pub struct Survey {
    /// Spread evenly over the database. Those that make up for a small one have no name.
    pub sample: Vec<(Generator, Arc<Portrait>)>,
    pub features: Features,
    /// How much each figure varies between generators.
    pub spreads: Vec<f32>,
    /// The legend entries that a litter must always offer.
    pub staples: Vec<usize>,
    pub usual_strength: f32,
    /// The mean and the spread of [`Self::bulk`].
    pub usual_bulk: [f32; 2],
    /// The commonest legend entry.
    pub background: usize,
    pub plan_size: [usize; 2],
    usual_cloud: Vec<f32>,
    /// The legend entries that are the game's styles, each with its usual share of a plan.
    styles: Vec<(usize, f32)>,
}

impl Survey {
    /// It looks at no more than about `levels` levels, unless that is too few to tell anything.
    pub fn of(library: &[Generator], levels: usize, observer: &Observer) -> Result<Self> {
        let count = (levels / GLANCE_LEVELS).clamp(LITTER, MOST_SURVEYED).min(library.len());
        let mut generators =
            Vec::from_iter((0..count).map(|at| library[at * library.len() / count].clone()));
        let random = &mut Random::new(0);
        generators.resize_with(count.max(LITTER), || {
            Generator::new(String::new(), Vec::new(), observer.game.random_genome(random))
        });
        let portraits = observer.portraits(&generators, GLANCE_LEVELS)?;
        let features = Features::of(observer.game, &portraits[0].mean_metrics());
        let columns = |row: &dyn Fn(&Portrait) -> Vec<f32>| {
            means_and_spreads(&Vec::from_iter(portraits.iter().map(|it| row(it))))
        };

        let (means, mut spreads) = columns(&|portrait| portrait.figures(&features));
        spreads.iter_mut().enumerate().for_each(|(at, it)| *it += features.grain(at, means[at]));
        let (usual_cloud, _) = columns(&|portrait| {
            let [even, odd] = portrait.half_clouds();
            even.zip(odd).map(|(even, odd)| even.midpoint(odd)).collect()
        });
        let (shares, _) = columns(&|portrait| portrait.shares(Region::Anywhere));
        let entries = 0..shares.len();
        let background =
            entries.clone().max_by(|&a, &b| shares[a].total_cmp(&shares[b])).unwrap_or(0);
        let is_staple = |&entry: &usize| {
            let often = portraits.iter().filter(|portrait| portrait.frequency(entry) >= 0.5);
            often.count() as f32 >= STAPLE * portraits.len() as f32
        };
        let (bulk, bulk_spread) = columns(&|portrait| vec![bulk(portrait, background)]);
        let strengths = portraits.iter().map(|portrait| Look::of(portrait, &usual_cloud).strength);
        let is_style = |&entry: &usize| {
            shares[entry] > 0.0
                && observer.game.styles().contains(&observer.game.legend()[entry].symbol)
        };
        Ok(Self {
            styles: entries.clone().filter(is_style).map(|entry| (entry, shares[entry])).collect(),
            plan_size: portraits[0].plan_size,
            staples: entries.filter(is_staple).collect(),
            usual_strength: mean(strengths).unwrap_or(1.0),
            usual_bulk: [bulk[0], bulk_spread[0]],
            sample: generators.into_iter().zip(portraits).collect(),
            features,
            spreads,
            usual_cloud,
            background,
        })
    }

    /// For each legend entry, from 0 to 1: how surely a generator's levels show it.
    pub fn showings(&self, portrait: &Portrait) -> Vec<f32> {
        let shares = portrait.shares(Region::Anywhere);
        let mut showings = Vec::from_iter((0..shares.len()).map(|entry| portrait.frequency(entry)));
        for &(style, usual) in &self.styles {
            showings[style] = (shares[style] / (LARGELY * usual)).min(1.0);
        }
        showings
    }

    /// Whether a legend entry rises and falls with a figure, as coins do with their count.
    pub fn is_counted_by(&self, entry: usize, figure: usize) -> bool {
        let Some(family) =
            self.features.ingredients.iter().position(|it| it.entries.contains(&entry))
        else {
            return false;
        };
        let rows = Vec::from_iter(self.sample.iter().map(|(_, it)| it.figures(&self.features)));
        let own = self
            .features
            .ingredients
            .iter()
            .rposition(|it| it.entries == [entry])
            .unwrap_or(family);
        [family, own]
            .into_iter()
            .any(|cover| correlation(rows.iter().map(|row| (row[cover], row[figure]))) > 0.8)
    }

    pub fn look(&self, portrait: &Portrait) -> Look {
        Look::of(portrait, &self.usual_cloud)
    }

    /// How much of the plan is built on, as a logarithm: 0.1 more is a tenth larger.
    pub fn bulk(&self, portrait: &Portrait) -> f32 {
        bulk(portrait, self.background)
    }
}

fn bulk(portrait: &Portrait, background: usize) -> f32 {
    (1.01 - portrait.shares(Region::Anywhere)[background]).ln()
}
