//! The genes as a designer edits them.

use super::{OwnGenome, recipes};
use crate::kit::random::Random;
use crate::methods::agents;
use crate::model::genes::Absence;
use crate::model::genes::{Gene, Section};

/// In the order of [`super::Plain::numbers`]: a label, a unit and a tooltip.
const PLAIN: [(&str, &str, &str); 6] = [
    ("Start along", "%", "Where the start lies, from the left edge"),
    ("Start down", "%", "Where the start lies, from the top"),
    ("Goal along", "%", "Which far place the goal leans toward, from the left edge"),
    ("Goal down", "%", "Which far place the goal leans toward, from the top"),
    ("Trail", "", "How many plentiful pickups lie in a row"),
    ("Storey", "", "Rows from one floor to the next"),
];

pub fn sections(genome: &OwnGenome) -> Vec<Section> {
    let (definition, mut plain) = (&genome.definition, genome.plain);
    let genes = (plain.numbers().into_iter().zip(PLAIN))
        .filter(|((name, ..), _)| *name != "storey" || definition.is_side_view())
        .map(|((name, _, limits), (label, unit, tip))| {
            Gene::number(format!("plain/{name}"), label, limits, unit).tip(tip)
        });
    let shifting = Gene::number("plain/shifting", "Shifting lines", 0..=1, "").when_absent(Absence::Zero)
.tip("At 1 each level has its rooms and corridors on lines of its own. At 0 all levels share them, which shows as a plaid in the cloud");
    let genes = genes.chain((!definition.is_side_view()).then_some(shifting));
    let shared = definition.clone();
    let new_agent = move |random: &mut Random| recipes::new_agent(&shared, random);
    vec![
        Section::new("Layout", genes),
        agents::section(
            "agents",
            &genome.agents,
            &definition.terrain,
            &definition.legend,
            new_agent,
        ),
    ]
}
