//! The platformer's genes as a designer edits them.

use super::{FLOORS, PlatformerGenome, recipes};
use crate::games::platformer::generate::tiles::TILES;
use crate::games::platformer::layout::Scenery;
use crate::games::platformer::legend::LEGEND;
use crate::methods::agents;
use crate::model::genes::{Choice, Gene, Section};

pub fn sections(genome: &PlatformerGenome) -> Vec<Section> {
    let world = [
        Gene::choice("scenery", "Scenery", Scenery::ALL.map(Choice::named))
            .tip("The look of its levels. It changes nothing in play"),
        Gene::number("floor", "Floor", FLOORS, " rows")
            .tip("Rows of ground that are laid before the agents start"),
    ];
    vec![
        Section::new("World", world),
        agents::section("agents", &genome.agents, &TILES, &LEGEND, recipes::new_agent),
    ]
}
