//! The genes as a designer edits them.

use serde_json::Value;

use super::{OwnGenome, recipes};
use crate::kit::random::Random;
use crate::methods::agents;
use crate::model::genes::{Choice, Gene, Section};

/// In the order of [`super::Plain::numbers`]: a label, a unit and a tooltip.
const PLAIN: [(&str, &str, &str); 6] = [
    ("Start across", "%", "Where the start lies, from the left edge"),
    ("Start down", "%", "Where the start lies, from the top"),
    ("Goal across", "%", "Which far place the goal leans toward, from the left edge"),
    ("Goal down", "%", "Which far place the goal leans toward, from the top"),
    ("Pickups in a row", "", "How many plentiful pickups lie in a row"),
    ("Storey height", " rows", "From one floor to the next"),
];

pub fn sections(genome: &OwnGenome) -> Vec<Section> {
    let (definition, mut plain) = (&genome.definition, genome.plain);
    let genes = (plain.numbers().into_iter().zip(PLAIN))
        .filter(|((name, ..), _)| *name != "storey" || definition.is_side_view())
        .map(|((name, _, limits), (label, unit, tip))| {
            Gene::number(format!("plain/{name}"), label, limits, unit).tip(tip)
        });
    let lines = [
        Choice::new(Value::Null, "The same in all levels"),
        Choice::new(1, "Shifted in each level"),
    ];
    let shifting = Gene::choice("plain/shifting", "Room grid", lines)
        .tip("The lines that rooms and corridors lie on. If all levels share them, the cloud shows a plaid");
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
