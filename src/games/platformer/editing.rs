//! The platformer's genes as a designer edits them.

use super::genome::{FLOORS, PlatformerGenome};
use super::layout::Scenery;
use super::legend::LEGEND;
use super::recipes;
use super::tiles::TILES;
use crate::agents;
use crate::genes::{Choice, Gene, Section};

pub fn sections(genome: &PlatformerGenome) -> Vec<Section> {
    let world = [
        Gene::choice("scenery", "Scenery", Scenery::ALL.map(Choice::named))
            .tip("The look of its levels. It changes nothing in play"),
        Gene::number("floor", "Floor", FLOORS, "")
            .tip("Rows of ground that are laid before the agents start"),
    ];
    vec![
        Section::new("World", world),
        agents::section("agents", &genome.agents, &TILES, &LEGEND, recipes::new_agent),
    ]
}
