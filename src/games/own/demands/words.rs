//! Failures in the definition's own words: of one level, and of all the levels tried.

use super::{Demand, Failure};
use crate::games::own::definition::{Definition, Moves, Role};
use crate::games::own::grid::Grid;
use crate::kit::text::counted;
use crate::model::editing::Flaw;

pub fn flaws(grid: &Grid, failures: Vec<Failure>) -> Vec<Flaw> {
    let definition = &grid.definition;
    let border = definition.border.and_then(|border| {
        let gaps = grid.all().filter(|&cell| grid.is_fixed(cell) && grid.cells[cell] != border);
        let (name, gaps) = (&definition.tile(border).name, Vec::from_iter(gaps));
        let rule = format!("border = {name:?}: its edge has other tiles, {} in all", gaps.len());
        (!gaps.is_empty()).then(|| (breaking(&rule), gaps))
    });
    let told =
        failures.into_iter().filter_map(|it| Some((of_one_level(definition, &it)?, it.cells)));
    let flaw = |(words, cells): (String, Vec<usize>)| Flaw {
        words,
        places: cells.into_iter().map(|cell| grid.place(cell)).collect(),
    };
    told.chain(border).map(flaw).collect()
}

fn breaking(rule: &str) -> String {
    format!("it breaks its definition's rule {rule}")
}

fn of_one_level(definition: &Definition, failure: &Failure) -> Option<String> {
    let (figure, rule) = (failure.figure, rule(definition, failure.demand));
    let cause = match failure.demand {
        Demand::Count(number) => {
            let tile = definition.tile(number);
            let rule = format!("count = {:?} of `{}`: it has {figure}", tile.count?, tile.name);
            return Some(breaking(&rule));
        }
        Demand::Room(_) => format!("it has {figure}"),
        Demand::MinRoute => format!("a win may take only {figure} steps"),
        Demand::MaxRoute => format!("the shortest win found takes {figure} steps"),
        Demand::SafeStart => format!("it has {} nearer", counted(figure, "danger")),
        Demand::CorridorWidth => format!("it is narrower in {}", counted(figure, "cell")),
        Demand::Fights => format!("a win can do with {figure}"),
        Demand::EnemiesApart => return Some("enemies stand side by side".to_owned()),
        Demand::NoSkippedLock => return Some("a lock can be skipped".to_owned()),
        Demand::AllInReach => {
            return Some(format!("{} cannot be reached", counted(figure, "pickup")));
        }
        Demand::NoStranding => {
            return Some("a player can be stranded with no way to win".to_owned());
        }
        Demand::Win | Demand::Searchable => return None,
    };
    Some(breaking(&format!("{rule}: {cause}")))
}

/// For the level that came nearest, with advice.
pub fn of_all_levels(definition: &Definition, failure: &Failure) -> String {
    let (figure, rule) = (failure.figure, rule(definition, failure.demand));
    let advice = match failure.demand {
        Demand::NoSkippedLock if definition.wall.is_none() => {
            ". Add a solid tile, for the walls that doors stand in".to_owned()
        }
        Demand::Count(_) => {
            format!(": the nearest miss had {figure}. Widen the count, or change the size")
        }
        Demand::Room(_) => format!(
            ": the nearest miss had {figure}. Make the levels larger, or the room smaller or more \
             distinct"
        ),
        Demand::MinRoute => format!(
            ": the nearest miss was sure to take only {figure} steps. Lower it, or make the levels \
             larger"
        ),
        Demand::MaxRoute => {
            format!(": the nearest miss took {figure} steps. Raise it, or make the levels smaller")
        }
        Demand::Fights => format!(
            ": the nearest miss had {figure}. Allow more enemies that stand still, and more healing"
        ),
        Demand::Win | Demand::AllInReach => match definition.is_side_view() {
            _ if definition.is_a_puzzle() => ". Allow fewer things, or make the levels larger",
            true => ". Allow more keys, fewer doors or hazards, a ladder or a higher jump",
            false => ". Allow more keys, or fewer doors or hazards",
        }
        .to_owned(),
        Demand::NoStranding => ". Allow a key for each door that uses one up".to_owned(),
        Demand::Searchable => format!(". {}", costliest_rule(definition)),
        _ => ". Ask for less, or make the levels larger".to_owned(),
    };
    rule + &advice
}

fn rule(definition: &Definition, demand: Demand) -> String {
    let later = definition.later;
    match demand {
        Demand::Count(tile) => {
            let tile = definition.tile(tile);
            format!("the count of `{}`, {:?}", tile.name, tile.count.unwrap_or_default())
        }
        Demand::Room(room) => {
            let room = &definition.rooms[usize::from(room)];
            format!("count = {:?} of the room {:?}", room.count, room.name)
        }
        Demand::MinRoute => format!("min_route = {}", definition.min_route),
        Demand::MaxRoute => format!("max_route = {}", later.max_route.unwrap_or(0)),
        Demand::SafeStart => format!("safe_start = {}", later.safe_start.unwrap_or(0)),
        Demand::CorridorWidth => format!("corridor_width = {}", later.corridor_width.unwrap_or(1)),
        Demand::Fights => format!("min_fights = {}", later.min_fights.unwrap_or(0)),
        Demand::Win if definition.goal.is_none() => "that every target can be covered".to_owned(),
        Demand::Win => "that the goal can be reached with all that it needs".to_owned(),
        Demand::EnemiesApart => "that enemies stand apart".to_owned(),
        Demand::NoSkippedLock => "that no lock can be skipped".to_owned(),
        Demand::AllInReach => "that every pickup can be reached".to_owned(),
        Demand::NoStranding => "that no order of play strands the player".to_owned(),
        Demand::Searchable => "that a level is small enough to search".to_owned(),
    }
}

/// The rule that multiplies the states of a search most.
fn costliest_rule(definition: &Definition) -> String {
    let cost = |number: u8| {
        let tile = definition.tile(number);
        let (states, rule) = match tile.role {
            Role::Pushable => (5, "that are pushed"),
            Role::Pickup if tile.traits.is_spent => (2, "that are used up"),
            Role::Enemy if tile.traits.moves != Moves::Still => (1, "that move"),
            Role::Enemy if definition.later.health.is_some() => (1, "that can be fought"),
            Role::Switch | Role::Pickup if definition.is_key(number) => (1, "that open doors"),
            Role::Pickup if tile.traits.heals > 0 => (1, "that heal"),
            _ => return None,
        };
        tile.count.map(|[fewest, _]| (states * fewest.max(1), &tile.name, rule))
    };
    match definition.numbered().filter_map(|(number, _)| cost(number)).max() {
        Some((_, name, rule)) => {
            format!("Tiles {rule} make too many states: lower the count of `{name}`")
        }
        None => "Make the levels smaller".to_owned(),
    }
}
