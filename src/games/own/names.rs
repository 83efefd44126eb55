//! Words for the names of generators.

use super::definition::{Definition, Role};
use super::genome::OwnGenome;
use super::genome::blueprint::{Blueprint, Shape};
use crate::methods::agents::genes::Action;
use crate::model::breeding::NameWords;
use crate::model::level::Metrics;

/// The noun tells what most agents draw, and the adjective what stands out in the levels.
pub fn words(genome: &OwnGenome, metrics: &Metrics) -> NameWords {
    let agents = |draws: fn(&Action) -> bool| {
        genome.agents.iter().filter(|agent| draws(&agent.action)).count()
    };
    let caves = agents(|action| matches!(action, Action::Cave { .. }));
    let rooms = agents(|action| matches!(action, Action::Room { .. }));
    let corridors = agents(|action| matches!(action, Action::Corridor { .. }));
    in_general(&genome.definition, [caves, rooms, corridors], metrics)
}

pub fn of_blueprint(blueprint: &Blueprint, metrics: &Metrics) -> NameWords {
    let of = |shapes: &[Shape]| {
        blueprint.genes.rooms.iter().filter(|it| shapes.contains(&it.shape)).count()
    };
    let counts =
        [of(&[Shape::Cave]), of(&[Shape::Hall, Shape::Round, Shape::Cross]), of(&[Shape::Maze])];
    let mut words = in_general(&blueprint.definition, counts, metrics);
    if blueprint.genes.puzzle.is_some() {
        words.nouns =
            "Depot Store Dock Loft Shed Yard Hold Larder Wharf Attic".split(' ').collect();
    }
    words
}

pub fn in_general(
    definition: &Definition,
    [caves, rooms, corridors]: [usize; 3],
    metrics: &Metrics,
) -> NameWords {
    let is_side_view = definition.is_side_view();
    let is_outdoors = definition.is_outdoors();
    let is_at_sea = definition.tile(definition.fill).role == Role::Deadly;
    let nouns = match (is_side_view, is_outdoors) {
        (false, _) if is_at_sea => "Isle Shoals Reach Keys Spit Holm Strand Atoll Causeway Skerry",
        (true, false) => "Mine Shafts Diggings Burrow Galleries Seam Workings Pit Levels Adit",
        (true, true) if metrics.get("climbs") > 0.13 => {
            "Scaffold Rigging Gantry Rafters Trellis Perch Loft Derrick Rungs Frame"
        }
        (true, true) => "Tower Terraces Ledges Heights Stair Spire Decks Ascent Balcony Cliffs",
        (false, true) if caves > rooms.max(corridors) => {
            "Moor Heath Wilds Fells Glade Scrub Downs Marsh Barrens Thicket"
        }
        (false, true) if rooms > corridors => {
            "Hamlet Yards Ruins Market Camp Quarter Commons Square Village Outpost"
        }
        (false, true) => "Hedges Gardens Lanes Fences Paddocks Rows Alleys Pens Walks Plots",
        _ if caves > rooms.max(corridors) => {
            "Cavern Grotto Hollow Den Depths Chasm Lair Gulch Pocket Sink"
        }
        _ if rooms > corridors => {
            "Halls Vaults Chambers Keep Court Cells Cloister Temple Cellars Tombs"
        }
        _ => "Maze Warren Passages Tangle Catacomb Knot Tunnels Coil Alleys Web",
    };
    let (open, narrow) = (metrics.get("open"), metrics.get("narrow"));
    let perilous = if is_side_view { 0.012 } else { 0.05 };
    let adjectives = if !is_at_sea && metrics.get("hazards") > perilous {
        "Perilous Cruel Grim Wicked Dire Savage Baleful Fierce Risky Dread"
    } else if narrow > 0.4 {
        "Winding Narrow Crooked Twisted Knotted Cramped Sly Tangled Thin Secret"
    } else if open > 0.5 {
        "Wide Grand Airy Vast Open Lofty Broad Great Echoing Bright"
    } else {
        "Quiet Old Lost Hidden Still Dim Lonely Sunken Hushed Forgotten"
    };
    NameWords { adjectives: adjectives.split(' ').collect(), nouns: nouns.split(' ').collect() }
}
