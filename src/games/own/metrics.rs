//! Figures of a level, and the names that they suggest.

use super::definition::Role;
use super::genome::OwnGenome;
use super::grid::Grid;
use crate::agents::genes::Action;
use crate::game::{Metrics, NameWords, NicheAxis};

/// Which of them vary depends on the game, so there are many.
pub const NICHE_AXES: [NicheAxis; 10] = [
    NicheAxis { metric: "open", step: 0.05 },
    NicheAxis { metric: "narrow", step: 0.08 },
    NicheAxis { metric: "hazards", step: 0.025 },
    NicheAxis { metric: "climbs", step: 0.02 },
    NicheAxis { metric: "pits", step: 0.06 },
    NicheAxis { metric: "open_x", step: 0.025 },
    NicheAxis { metric: "start_x", step: 0.3 },
    NicheAxis { metric: "start_y", step: 0.3 },
    NicheAxis { metric: "goal_x", step: 0.3 },
    NicheAxis { metric: "goal_y", step: 0.3 },
];

pub fn of(grid: &Grid) -> Metrics {
    let count =
        |roles: &[Role]| grid.all().filter(|&cell| roles.contains(&grid.role(cell))).count() as f32;
    let is_safe = |cell| grid.is_safe(cell, !0);
    let exits: Vec<usize> = (grid.all().filter(|&cell| is_safe(cell)))
        .map(|cell| grid.beside(cell).filter(|&other| is_safe(other)).count())
        .collect();
    let with_exits = |most| exits.iter().filter(|&&count| count <= most).count() as f32;
    let [start, goal] =
        [grid.definition.start, grid.definition.goal].map(|tile| grid.find(tile).unwrap_or(0));
    let shares = |(x, y): (i32, i32)| (x as f32 / grid.width as f32, y as f32 / grid.height as f32);
    let ((start_x, start_y), (goal_x, goal_y)) =
        (shares(grid.place(start)), shares(grid.place(goal)));
    let cells = grid.cells.len() as f32;
    let is_pit = |&x: &i32| !grid.holds_up(x, grid.height - 2);
    let pits = (0..grid.width).filter(is_pit).count() as f32 / grid.width as f32;
    let columns: i32 =
        grid.all().filter(|&cell| is_safe(cell)).map(|cell| grid.place(cell).0).sum();
    Metrics(vec![
        ("open", exits.len() as f32 / cells),
        ("narrow", with_exits(2) / exits.len().max(1) as f32),
        ("dead_ends", with_exits(1)),
        ("hazards", count(&[Role::Deadly]) / cells),
        ("climbs", count(&[Role::Ladder, Role::Platform]) / cells),
        ("pits", pits),
        ("pickups", count(&[Role::Pickup])),
        ("doors", count(&[Role::Door])),
        ("open_x", columns as f32 / (exits.len().max(1) as i32 * grid.width) as f32),
        ("start_x", start_x),
        ("start_y", start_y),
        ("goal_x", goal_x),
        ("goal_y", goal_y),
    ])
}

/// The noun tells what most agents draw, and the adjective what stands out in the levels.
pub fn name_words(genome: &OwnGenome, metrics: &Metrics) -> NameWords {
    let agents = |draws: fn(&Action) -> bool| {
        genome.agents.iter().filter(|agent| draws(&agent.action)).count()
    };
    let caves = agents(|action| matches!(action, Action::Cave { .. }));
    let rooms = agents(|action| matches!(action, Action::Room { .. }));
    let corridors = agents(|action| matches!(action, Action::Corridor { .. }));
    let definition = &genome.definition;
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
