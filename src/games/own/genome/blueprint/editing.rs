//! A blueprint's genes as a designer reads and edits them.

use super::recipes::{self, DRESSINGS, SHAPES};
use super::{Blueprint, Chamber, DANGERS, Dial, ROOM_SIDES, ROOMS};
use crate::games::own::definition::{Definition, Role};
use crate::model::genes::{Choice, Control, Gene, Item, List, Section, capitalised, spelled};

pub fn sections(blueprint: &Blueprint) -> Vec<Section> {
    let (definition, mut genes) = (blueprint.definition.clone(), blueprint.genes.clone());
    let section = |title: &str, dials: Vec<Dial>| {
        let gene = |Dial { name, limits, words: [label, unit, tip], .. }| {
            Gene::number(format!("{}/{name}", title.to_lowercase()), label, limits, unit).tip(tip)
        };
        Section::new(
            title,
            dials.into_iter().filter(|it| is_of_use(it.name, &definition)).map(gene),
        )
    };
    let mut sections = Vec::new();
    sections.extend(genes.mission.as_mut().map(|mission| section("Mission", mission.dials())));
    sections.extend(genes.puzzle.as_mut().map(|puzzle| section("Puzzle", puzzle.dials())));
    sections.push(section("Placing", genes.placing.dials()));

    let items =
        Vec::from_iter(genes.rooms.iter().zip(0..).map(|(it, at)| item(it, at, &definition)));
    let new_room = move |random: &mut _| recipes::new_room(&definition, random);
    sections.push(Section::of_list("Rooms", List::new("rooms", "room", ROOMS, items, new_room)));
    sections
}

/// A gene that could change nothing in this game is not shown.
fn is_of_use(name: &str, definition: &Definition) -> bool {
    match name {
        "start_x" | "start_y" => !definition.is_a_puzzle(),
        "enemies" => definition.has(Role::Enemy),
        "loot" => definition.has(Role::Pickup),
        "locks" | "main_locks" | "key_detour" => definition.has(Role::Door),
        "shortcuts" => definition.has(Role::OneWay),
        "daring" => definition.is_side_view(),
        "winding" => !definition.is_side_view(),
        _ => true,
    }
}

fn item(room: &Chamber, place: usize, definition: &Definition) -> Item {
    let path = |field: &str| format!("rooms/{place}/{field}");
    let mut genes = vec![
        Gene::number(path("x"), "Across", 0..=100, "%").tip("Its middle, from the left edge"),
        Gene::number(path("y"), "Down", 0..=100, "%").tip("Its middle, from the top"),
        Gene::number(path("width"), "Width", ROOM_SIDES, " cells")
            .tip("Its neighbours may leave it less"),
        Gene::number(path("height"), "Height", ROOM_SIDES, " cells")
            .tip("Its neighbours may leave it less"),
    ];
    let words = match definition.is_side_view() {
        true => ["bare", "pillars", "floating stones", "high perch", "pits"],
        false => ["bare", "pillars", "pool", "carpet", "scattered blocks"],
    };
    let mut title = "Floor".to_owned();
    if !definition.is_a_puzzle() {
        let dressings = DRESSINGS.into_iter().zip(words).map(|(it, word)| Choice::new(it, word));
        genes.extend([
            Gene::choice(path("shape"), "Shape", SHAPES.map(Choice::named)).tip("Its outline"),
            Gene::choice(path("dressing"), "Dressing", dressings).tip("What stands in it"),
            Gene::number(path("danger"), "Danger", DANGERS, "")
                .tip("How strongly it draws enemies"),
            Gene::new(path("salt"), "Dice", Control::Dice).tip("Picks its tiles and its doorways"),
        ]);
        let shape = capitalised(spelled(room.shape).as_str().unwrap_or_default());
        title = format!("{shape}: {}", words[room.dressing as usize]);
    }
    let Chamber { x, y, width, height, .. } = room;
    let summary = format!("{width}×{height}, {x}% across and {y}% down");
    Item { title, summary, colour: definition.tile(definition.floor).colour, genes }
}

#[cfg(feature = "studio")]
pub fn sentences(blueprint: &Blueprint) -> Vec<(String, String)> {
    use crate::kit::text::counted;
    let super::Genes { placing, mission, puzzle, rooms, .. } = &blueprint.genes;
    let count = |number: i32, noun| counted(number as usize, noun);
    let mission = mission.map(|it| {
        let sentence = format!(
            "A main path of up to {} leads from {}% across and {}% down to {}% and {}%. It has up \
             to {} and {}.",
            count(it.path, "room"),
            placing.start_x,
            placing.start_y,
            placing.goal_x,
            placing.goal_y,
            count(it.branches, "side way"),
            count(it.cycles, "cycle"),
        );
        ("Mission".to_owned(), sentence)
    });
    let puzzle = puzzle.map(|it| {
        let sentence = format!(
            "The targets lie within {} of {}% across and {}% down, among {}. The puzzle is worked \
             backward from its solution.",
            count(it.spread + 1, "cell"),
            placing.goal_x,
            placing.goal_y,
            count(it.pillars, "pillar"),
        );
        ("Puzzle".to_owned(), sentence)
    });
    let rooms = rooms.iter().zip(0..).map(|(room, place)| item(room, place, &blueprint.definition));
    mission.into_iter().chain(puzzle).chain(rooms.map(|it| (it.title, it.summary))).collect()
}
