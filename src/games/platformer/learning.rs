//! Levels in the style of a designer's examples.

use std::sync::Arc;

use super::layout::{EMPTY, Layout, Scenery};
use super::legend::{self, LEGEND};
use super::level::PlatformerLevel;
use crate::kit::random::Random;
use crate::methods::examples::{Alphabet, Host, Kind, Learned, Letter, Loom};
#[cfg(feature = "cli")]
use crate::model::breeding::NameWords;
use crate::model::level::Level;
#[cfg(feature = "cli")]
use crate::model::level::Metrics;
use crate::model::plan::{LegendEntry, ObjectKind, Size};

#[derive(Clone)]
pub struct PlatformerHost;

pub fn alphabet() -> Alphabet {
    let letter = |entry: &LegendEntry| {
        let kind = match (entry.object, entry.symbol as u8) {
            (Some(ObjectKind::Start | ObjectKind::Goal), _) => Kind::Placed,
            (Some(_), _) => Kind::Thing,
            (_, symbol) if legend::is_solid(symbol) => Kind::Solid,
            (_, symbol) if legend::is_footing(symbol) => Kind::Platform,
            _ => Kind::Open,
        };
        Letter { symbol: entry.symbol, kind, family: entry.family.clone() }
    };
    let letters = LEGEND.iter().map(letter).collect();
    Alphabet { letters, blank: 0, is_side_view: true, may_mirror: false }
}

impl Host for PlatformerHost {
    fn level(
        Learned { style, genes, .. }: &Learned<Self>,
        size: Size,
        seed: u64,
    ) -> Arc<dyn Level> {
        let (width, height) = (size.width as usize, size.height as usize);
        let random = &mut Random::new(seed);
        let sheet = Loom::new(style, genes, [width, height], random).weave(random);
        let symbol = |tile: u8| LEGEND.get(usize::from(tile)).map_or(EMPTY, |it| it.symbol as u8);
        let mut layout =
            Layout { width, height, cells: sheet.by_rows().into_iter().map(symbol).collect() };
        put_on_the_ground(&mut layout, b'M', 1..width / 2);
        put_on_the_ground(&mut layout, b'F', (width / 2..width - 1).rev());
        let top_row = layout.cells[..width].iter().filter(|&&it| legend::is_solid(it));
        let scenery = if 3 * top_row.count() > width { Scenery::Cavern } else { Scenery::Meadow };
        Arc::new(PlatformerLevel::new(layout, scenery))
    }

    #[cfg(feature = "cli")]
    fn usual_size(&self) -> Size {
        super::USUAL_SIZE
    }

    #[cfg(feature = "cli")]
    fn name_words(&self, metrics: &Metrics) -> NameWords {
        super::names::words(Scenery::Meadow, metrics)
    }
}

/// On the lowest ledge of the first of these columns that has one.
fn put_on_the_ground(layout: &mut Layout, symbol: u8, mut columns: impl Iterator<Item = usize>) {
    let Layout { width, height, ref cells } = *layout;
    let ledge = |x: usize| {
        let is_a_ledge = |&at: &usize| cells[at] == EMPTY && legend::is_footing(cells[at + width]);
        (0..height - 1).rev().map(|y| y * width + x).find(is_a_ledge)
    };
    if let Some(cell) = columns.find_map(ledge) {
        layout.cells[cell] = symbol;
    }
}
