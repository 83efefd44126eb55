//! A generator that is learned from examples.

use std::sync::Arc;

use crate::games::own::definition::{Definition, Role, Tile};
use crate::games::own::generate;
use crate::games::own::level::OwnLevel;
use crate::methods::examples::{Alphabet, Host, Kind, Learned, Letter};
#[cfg(feature = "cli")]
use crate::model::breeding::NameWords;
#[cfg(feature = "cli")]
use crate::model::genome::Attachments;
use crate::model::level::Level;
#[cfg(feature = "cli")]
use crate::model::level::Metrics;
use crate::model::plan::Size;

#[derive(Clone)]
pub struct OwnHost(pub Arc<Definition>);

pub fn alphabet(definition: &Definition) -> Alphabet {
    let letter = |(number, tile): (u8, &Tile)| {
        let kind = match tile.role {
            _ if tile.is_a_prop() => Kind::Thing,
            Role::Open | Role::OneWay => Kind::Open,
            Role::Solid => Kind::Solid,
            Role::Deadly => Kind::Hazard,
            Role::Platform => Kind::Platform,
            Role::Ladder | Role::Rope => Kind::Climb,
            Role::Pickup | Role::Enemy if !definition.is_key(number) => Kind::Thing,
            _ => Kind::Placed,
        };
        Letter { symbol: tile.symbol, kind, family: tile.name.replace('_', " ") }
    };
    Alphabet {
        letters: definition.numbered().map(letter).collect(),
        blank: definition.floor,
        is_side_view: definition.is_side_view(),
        may_mirror: !definition.has(Role::OneWay),
    }
}

impl Host for OwnHost {
    fn level(genome: &Learned<Self>, size: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(OwnLevel::laid_out(generate::learned::grid(genome, size, seed), None))
    }

    fn edition(&self) -> Option<String> {
        Some(format!("{:016x}", self.0.edition))
    }

    #[cfg(feature = "cli")]
    fn usual_size(&self) -> Size {
        self.0.size
    }

    #[cfg(feature = "cli")]
    fn places_the_start(&self) -> bool {
        !self.0.tile(self.0.start).in_project.is_supplied && !self.0.is_a_puzzle()
    }

    #[cfg(feature = "cli")]
    fn attach(&self, attachments: &mut Attachments) {
        self.0.attach(attachments);
    }

    #[cfg(feature = "cli")]
    fn name_words(&self, metrics: &Metrics) -> NameWords {
        crate::games::own::names::in_general(&self.0, [0, 1, 0], metrics)
    }
}
