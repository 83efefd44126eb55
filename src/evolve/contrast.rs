//! A few words on what sets a generator apart from others, such as "twice the enemies, two keys".

use std::sync::Arc;

use super::features::{Feature, Features};
use super::portrait::Portrait;
use super::statistics::{correlation, means_and_spreads};
use crate::model::breeding::MetricWords;
use crate::model::game::Game;
use crate::model::wish::{Region, Way, Wish};

const NUMBERS: [&str; 5] = ["no", "one", "two", "three", "four"];

/// For each generator, up to `most` phrases, the most telling first. Each is measured against the
/// median of the rest, and a difference that the few levels cannot vouch for is left unsaid.
pub fn phrases(portraits: &[Arc<Portrait>], game: &dyn Game, most: usize) -> Vec<Vec<String>> {
    let [first, _, ..] = portraits else { return vec![Vec::new(); portraits.len()] };
    let features = Features::of(game, &first.mean_metrics());
    let figures = Vec::from_iter(portraits.iter().map(|portrait| portrait.figures(&features)));
    let (_, spreads) = means_and_spreads(&figures);
    let table = Table { game, features, portraits, figures, spreads };
    (0..portraits.len()).map(|card| table.phrases(card, most)).collect()
}

/// For each generator, the quarter of the plan in which it is least like the others: 0 for the
/// leftmost, up to 1 for the rightmost.
pub fn stretches(portraits: &[Arc<Portrait>]) -> Vec<f32> {
    let quarters = Vec::from_iter(portraits.iter().map(|portrait| portrait.quarter_covers()));
    let (usual, _) = means_and_spreads(&quarters);
    let stretch = |own: &Vec<f32>| {
        let gaps = Vec::from_iter(own.iter().zip(&usual).map(|(own, usual)| (own - usual).powi(2)));
        let quarters = gaps.chunks(gaps.len() / 4).map(|gaps| gaps.iter().sum::<f32>()).enumerate();
        quarters.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |(quarter, _)| quarter as f32 / 3.0)
    };
    quarters.iter().map(stretch).collect()
}

struct Table<'a> {
    game: &'a dyn Game,
    features: Features,
    portraits: &'a [Arc<Portrait>],
    figures: Vec<Vec<f32>>,
    spreads: Vec<f32>,
}

impl Table<'_> {
    fn phrases(&self, card: usize, most: usize) -> Vec<String> {
        let differences =
            (0..self.spreads.len()).filter_map(|at| Some((at, self.difference(card, at)?)));
        let mut differences = Vec::from_iter(differences);
        differences.sort_by(|a, b| b.1.0.total_cmp(&a.1.0));
        let mut said: Vec<(usize, String)> = Vec::new();
        for (at, (_, usual)) in differences {
            let repeats = |&(other, _): &(usize, String)| {
                let together = correlation(self.figures.iter().map(|row| (row[at], row[other])));
                self.features.are_akin(at, other)
                    || (self.figures.len() > 2 && together.abs() > 0.8)
            };
            if said.len() < most && !said.iter().any(repeats) {
                said.push((at, self.phrase(at, self.figures[card][at], usual)));
            }
        }
        said.into_iter().map(|(_, phrase)| phrase).collect()
    }

    /// How telling a figure is, and what is usual for it, if it stands out.
    fn difference(&self, card: usize, at: usize) -> Option<(f32, f32)> {
        let rest = self.figures.iter().enumerate().filter(|&(other, _)| other != card);
        let mut rest = Vec::from_iter(rest.map(|(_, row)| row[at]));
        rest.sort_by(f32::total_cmp);
        let (own, usual) = (self.figures[card][at], rest[rest.len() / 2]);
        let (gap, larger) = ((own - usual).abs(), own.abs().max(usual.abs()));
        // How a level plays comes before how it looks, which the card shows anyway.
        let (weight, least_gap) = match self.features.all[at] {
            Feature::Metric(name, Some(words)) => {
                let least = if matches!(words, MetricWords::Count(..)) { 0.6 } else { 0.0 };
                (1.0, (2.0 * self.portraits[card].error_of(name)).max(least))
            }
            Feature::Cover(it, _) if self.features.ingredients[it].is_variant => return None,
            Feature::Cover(_, Region::Anywhere) => (0.55, 0.04),
            Feature::Cover(_, Region::Left | Region::Right | Region::Top | Region::Bottom) => {
                (0.35, 0.08)
            }
            _ => return None,
        };
        let is_extreme = own < rest[0] || own > rest[rest.len() - 1];
        let standing = (gap / self.spreads[at]).min(2.5) + f32::from(is_extreme) + gap / larger;
        (gap > least_gap.max(0.12 * larger)).then_some((weight * standing, usual))
    }

    fn phrase(&self, at: usize, own: f32, usual: f32) -> String {
        let way = if own > usual { Way::More } else { Way::Less };
        let plain = Wish { about: self.features.topic(at), way }.in_words(self.game);
        let things = match self.features.all[at] {
            Feature::Metric(_, Some(MetricWords::Count(thing, things))) => {
                let count = own.round() as usize;
                if (1..NUMBERS.len()).contains(&count)
                    && (own - count as f32).abs() < 0.25
                    && usual < 6.0
                {
                    return format!(
                        "{} {}",
                        NUMBERS[count],
                        if count == 1 { thing } else { things }
                    );
                }
                things
            }
            Feature::Metric(_, Some(MetricWords::Rate(things))) => things,
            Feature::Cover(..) if own == 0.0 => {
                return format!("no {}", self.features.topic(at).in_words());
            }
            _ => return plain,
        };
        match own / usual {
            0.0 => format!("no {things}"),
            ..0.25 => format!("few {things}"),
            0.4..0.6 => format!("half the {things}"),
            1.75..2.5 => format!("twice the {things}"),
            2.5..3.5 => format!("triple the {things}"),
            3.5..f32::INFINITY => format!("far more {things}"),
            _ => plain,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evolve::observer::{Memory, Observer};
    use crate::kit::job::Job;
    use crate::model::toy_game::{Corridor, SIZE, generator};

    #[test]
    fn the_odd_one_out_is_named_and_noise_is_not() {
        let observer = Observer {
            game: &Corridor,
            size: SIZE,
            memory: &Memory::default(),
            job: &Job::default(),
        };
        let litter = [40, 41, 39, 40, 82, 0].map(|walls| generator([walls; 4]));
        let said = phrases(&observer.portraits(&litter, 10).unwrap(), &Corridor, 1);
        assert_eq!(said[..4].concat(), [""; 0]);
        assert_eq!(said[4..].concat(), ["twice the walls", "no walls"]);
    }
}
