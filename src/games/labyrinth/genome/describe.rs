//! A genome in words: for the Genes panel, and for names.

#[cfg(feature = "studio")]
use super::{Genes, LabyrinthGenome, Map, Prescription, Zone};
#[cfg(feature = "studio")]
use crate::games::labyrinth::material::Theme;
#[cfg(feature = "studio")]
use crate::games::labyrinth::modules::Role;

/// In the order of [`Role::PRESCRIBED`].
pub const ROOM_HEADINGS: [&str; 7] =
    ["Start", "Exit", "Set piece", "Hero room", "Shop", "Bank", "Shrine"];
/// In the order of `Group::ALL`.
pub const GROUP_HEADINGS: [&str; 3] = ["Enemies", "Traps", "Loot"];

#[cfg(feature = "studio")]
pub fn sentences(genome: &LabyrinthGenome) -> Vec<(String, String)> {
    let genes = &genome.genes;
    let share = |zone| 100 * genes.map.places_of(zone).count() / Map::SIZE.volume();
    let total = genes.themes.iter().sum::<i32>().max(1);
    let themes = Theme::ALL.into_iter().zip(genes.themes).filter(|&(_, weight)| weight > 0);
    let themes: Vec<_> = themes
        .map(|(theme, weight)| format!("{} {}%", theme.name(), 100 * weight / total))
        .collect();
    let themes = if themes.is_empty() { "temple".to_owned() } else { themes.join(", ") };

    let maze = format!(
        "Grows from its newest cell {}% of the time and sideways {}%, then loses {}% of its walls.",
        genes.follow_newest, genes.sideways, genes.knock_down
    );
    let shape = format!(
        "{}% solid rock, {}% open halls and {}% tall shafts. A cell keeps to this {}% of the time.",
        share(Zone::Solid),
        share(Zone::Open),
        share(Zone::Tall),
        genes.firmness
    );
    let election = format!("Elects {themes}, whose modules are {} times likelier.", genes.loyalty);
    let mut lines = vec![("Maze", maze), ("Shape", shape), ("Theme", election)];
    lines.extend(quest(genes));

    for ((role, heading), room) in
        Role::PRESCRIBED.into_iter().zip(ROOM_HEADINGS).zip(genes.prescriptions())
    {
        match room.chance {
            _ if role.is_required() => {
                lines.push((heading, format!("Lies {}.", whereabouts(room))))
            }
            0 => {}
            chance => lines.push((heading, format!("{chance}% likely, {}.", whereabouts(room)))),
        }
    }
    for (heading, group) in GROUP_HEADINGS.into_iter().zip(genes.populations()) {
        let (limit, distance) = (group.limit, group.distance);
        lines.push((
            heading,
            format!("Up to {limit} in 48 cells, {distance} m or more from the start."),
        ));
    }
    let source = if genome.modules.is_shipped() { "built-in" } else { "database's own" };
    lines.push(("Modules", format!("The {source} set of {}.", genome.modules.modules().len())));
    lines.into_iter().map(|(heading, sentence)| (heading.to_owned(), sentence)).collect()
}

#[cfg(feature = "studio")]
fn quest(genes: &Genes) -> Vec<(&'static str, String)> {
    let [quest, second_errand, levers, upward, reach, shortcuts, guards, build_up] =
        genes.quest_genes();
    if quest == 0 {
        return vec![("Quest", "None. The way out is never locked.".to_owned())];
    }
    let locks = format!(
        "{quest}% of levels lock the way out, which is to cross {reach}% of the rooms. A lever \
         comes before a key {levers}% of the time, and {second_errand}% have both."
    );
    let errands =
        format!("{upward}% lead up and the rest down, and {shortcuts}% open a shortcut back.");
    let guards = ["No guard", "One guard", "Two guards", "Three guards"][guards as usize];
    let spread = match build_up {
        ..20 => "is spread evenly",
        20..55 => "grows toward the end",
        _ => "is saved for the end",
    };
    let pacing = format!("{guards} at each key or lever. Danger {spread}.");
    vec![("Quest", locks), ("Errands", errands), ("Pacing", pacing)]
}

#[cfg(feature = "studio")]
fn whereabouts(room: Prescription) -> String {
    let third = |[low, high]: [i32; 2]| ((low + high) * 3 / 201) as usize;
    let quarter = [
        ["north-west", "north", "north-east"],
        ["west", "middle", "east"],
        ["south-west", "south", "south-east"],
    ];
    let height = ["low down", "half-way up", "high up"][third(room.z)];
    format!("{height} in the {}", quarter[third(room.y)][third(room.x)])
}
