//! Figures that tell one kind of level from another. None grows with the width.

use super::layout::Layout;
use super::legend::{is_enemy, is_footing};
#[cfg(feature = "cli")]
use crate::model::breeding::MetricWords::{self, Rate, Scale};
use crate::model::level::Metrics;
#[cfg(feature = "studio")]
use crate::model::metric_label::{MetricLabel, Unit};

#[cfg(feature = "cli")]
pub const WORDS: &[(&str, MetricWords)] = &[
    ("pits", Rate("pits")),
    ("roof", Scale("less roof", "more roof")),
    ("ground_height", Scale("lower ground", "higher ground")),
    ("slope", Scale("more downhill", "more uphill")),
    ("floating", Rate("floating blocks")),
    ("platforms", Rate("platforms")),
    ("masonry", Scale("less masonry", "more masonry")),
    ("prizes", Rate("prizes")),
    ("coins", Rate("coins")),
    ("enemies", Rate("enemies")),
    ("pipes", Rate("pipes")),
    ("cannons", Rate("cannons")),
];

#[cfg(feature = "studio")]
#[rustfmt::skip]
pub const LABELS: &[MetricLabel] = &[
    MetricLabel::new("pits", "pits", Unit::Share("columns"), "Columns with nothing to stand on in the bottom row"),
    MetricLabel::new("roof", "roof", Unit::Share("columns"), "Columns with a block in the top row"),
    MetricLabel::new("ground_height", "ground", Unit::Measure("cells"), "The mean height of the ground"),
    MetricLabel::new("slope", "rise", Unit::Measure("cells"), "How much higher the ground is in the right half than in the left"),
    MetricLabel::new("floating", "floating blocks", Unit::Per("100 columns"), "Blocks that are joined to neither the bottom nor the top"),
    MetricLabel::new("platforms", "platforms", Unit::Per("100 columns"), "Tiles that can be jumped through from below"),
    MetricLabel::new("masonry", "masonry", Unit::Per("100 columns"), "Bricks and stone blocks"),
    MetricLabel::new("prizes", "prizes", Unit::Per("100 columns"), "Question blocks"),
    MetricLabel::new("coins", "coins", Unit::Per("100 columns"), "Coins in the open"),
    MetricLabel::new("enemies", "enemies", Unit::Per("100 columns"), "Enemies of every kind, without flowers and cannons"),
    MetricLabel::new("pipes", "pipes", Unit::Per("100 columns"), "Whole pipes, with or without a flower"),
    MetricLabel::new("cannons", "cannons", Unit::Per("100 columns"), "Whole cannons"),
];

pub fn of(layout: &Layout) -> Metrics {
    let (width, height) = (layout.width as i32, layout.height as i32);
    let pile = |x: i32| (0..height).rev().take_while(|&y| is_footing(layout.get(x, y))).count();
    let piles: Vec<usize> = (0..width).map(pile).collect();
    let hanging = |x: i32| (0..height).take_while(|&y| is_footing(layout.get(x, y))).count();
    let attached: usize =
        (0..width).zip(&piles).map(|(x, pile)| (hanging(x) + pile).min(layout.height)).sum();
    let (left, right) = piles.split_at(piles.len() / 2);
    let mean = |piles: &[usize]| piles.iter().sum::<usize>() as f32 / piles.len().max(1) as f32;

    let mut counts = [0usize; 256];
    layout.cells.iter().for_each(|&symbol| counts[symbol as usize] += 1);
    let count = |wanted: &dyn Fn(u8) -> bool| -> usize {
        (0..=u8::MAX).filter(|&symbol| wanted(symbol)).map(|symbol| counts[symbol as usize]).sum()
    };
    let of = |symbols: &[u8]| symbols.iter().map(|&symbol| counts[symbol as usize]).sum::<usize>();
    // The top left cell of each run of these symbols.
    let structures = |symbols: &[u8]| {
        let holds = |x, y| symbols.contains(&layout.get(x, y));
        let cells = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        cells.filter(|&(x, y)| holds(x, y) && !holds(x - 1, y) && !holds(x, y - 1)).count()
    };
    let share = |columns: usize| columns as f32 / width as f32;
    let per_hundred_columns = |things: usize| 100.0 * share(things);

    Metrics(vec![
        ("pits", share(piles.iter().filter(|&&pile| pile == 0).count())),
        ("roof", share((0..width).filter(|&x| is_footing(layout.get(x, 0))).count())),
        ("ground_height", mean(&piles)),
        ("slope", mean(right) - mean(left)),
        ("floating", per_hundred_columns(count(&is_footing) - attached)),
        ("platforms", per_hundred_columns(of(b"%"))),
        ("masonry", per_hundred_columns(of(b"#DSCUL"))),
        ("prizes", per_hundred_columns(of(b"Q!@"))),
        ("coins", per_hundred_columns(of(b"o"))),
        ("enemies", per_hundred_columns(count(&is_enemy))),
        ("pipes", per_hundred_columns(structures(b"tT<>[]"))),
        ("cannons", per_hundred_columns(structures(b"*Bb"))),
    ])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_level_is_measured() {
        let layout = Layout::parse("SS--------\n--o-S-tt--\n-g----tt-*\nXXX--XXXXX").unwrap();
        let metrics = of(&layout);
        let expected = [
            ("pits", 0.2),
            ("roof", 0.2),
            ("ground_height", 1.3),
            ("floating", 10.0),
            ("pipes", 10.0),
            ("enemies", 10.0),
        ];
        for (name, value) in expected {
            assert!((metrics.get(name) - value).abs() < 1e-4, "{name} is {}", metrics.get(name));
        }
    }
}
