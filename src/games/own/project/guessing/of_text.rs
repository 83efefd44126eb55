//! The roles of a text grid's symbols: by custom, and else by how each is used.

use std::collections::BTreeMap;

use super::Guessed;
use super::writing::usual_colour;
use crate::games::own::definition::Role;
use crate::methods::examples::Example;

const CUSTOMS: [(Role, &str, &str); 10] = [
    (Role::Solid, "wall", "#XW█"),
    (Role::Open, "floor", " .-_"),
    (Role::Ladder, "ladder", "H"),
    (Role::Platform, "platform", "="),
    (Role::Deadly, "hazard", "^~"),
    (Role::Pickup, "key", "kK"),
    (Role::Pickup, "coin", "o$*c"),
    (Role::Door, "door", "D+"),
    (Role::Enemy, "enemy", "eEgm"),
    (Role::Solid, "block", "%"),
];
const STARTS: &str = "@PSMA<{";
const GOALS: &str = ">GEFX}";

#[derive(Default)]
struct Use {
    /// In each example.
    counts: Vec<usize>,
    /// How many of its cells lie beside another of it.
    joined: usize,
    /// The sum of its columns.
    columns: usize,
}

pub fn tiles(examples: &[Example]) -> Vec<Guessed> {
    let mut uses = BTreeMap::<char, Use>::new();
    for (number, example) in examples.iter().enumerate() {
        let rows = Vec::from_iter(example.rows.iter().map(|row| Vec::from_iter(row.chars())));
        for (x, y, &symbol) in rows
            .iter()
            .enumerate()
            .flat_map(|(y, row)| row.iter().enumerate().map(move |(x, it)| (x, y, it)))
        {
            let its = uses.entry(symbol).or_default();
            its.counts.resize(examples.len(), 0);
            let near = [(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))];
            its.joined += usize::from(
                near.iter().any(|&(x, y)| rows.get(y).and_then(|row| row.get(x)) == Some(&symbol)),
            );
            its.counts[number] += 1;
            its.columns += x;
        }
    }
    let total = |its: &Use| its.counts.iter().sum::<usize>();
    let mut singles =
        Vec::from_iter(uses.iter().filter(|(_, its)| its.counts.iter().all(|&it| it == 1)));
    singles.sort_by_key(|(_, its)| its.columns);
    let mut take = |customs: &str, is_last: bool| {
        let by_custom =
            customs.chars().find_map(|custom| singles.iter().position(|it| *it.0 == custom));
        let is_unknown = |it: &(&char, _)| {
            !GOALS.contains(*it.0) && CUSTOMS.iter().all(|custom| !custom.2.contains(*it.0))
        };
        let by_place = if is_last {
            singles.iter().rposition(is_unknown)
        } else {
            singles.iter().position(is_unknown)
        };
        by_custom.or(by_place).map(|place| *singles.remove(place).0)
    };
    let (start, goal) = (take(STARTS, false), take(GOALS, true));
    let counts_of = |symbol| uses.get(&symbol).map(|its| &its.counts);
    let is_sokoban =
        counts_of('$').is_some() && counts_of('$') == counts_of('.') && uses.contains_key(&' ');
    let is_customary = |symbol: &char| CUSTOMS.iter().any(|it| it.2.contains(*symbol));
    let has_a_floor = CUSTOMS[1].2.chars().any(|it| uses.contains_key(&it));
    let commonest =
        uses.iter().filter(|it| !is_customary(it.0) && !has_a_floor).max_by_key(|it| total(it.1));
    let has_a_key = "kK".chars().any(|it| uses.contains_key(&it));

    let tile = |(&symbol, its): (&char, &Use)| {
        let custom =
            CUSTOMS.iter().find(|it| it.2.contains(symbol) && (it.0 != Role::Door || has_a_key));
        let (role, name, why) = match custom {
            _ if Some(symbol) == start => (Role::Start, "start", "Each level has one"),
            _ if Some(symbol) == goal => (Role::Goal, "goal", "Each level has one"),
            _ if is_sokoban && symbol == '$' => {
                (Role::Pushable, "crate", "There are as many as targets")
            }
            _ if is_sokoban && symbol == '.' => {
                (Role::Target, "target", "There are as many as crates")
            }
            Some(&(role, name, _)) => (role, name, "This symbol usually is"),
            None if commonest.is_some_and(|it| *it.0 == symbol) => {
                (Role::Open, "floor", "It is the commonest")
            }
            None if 2 * its.joined >= total(its) || "[]<>?QS!".contains(symbol) => {
                (Role::Solid, "block", "It is built with")
            }
            None => (Role::Pickup, "item", "It stands alone"),
        };
        let mut tile = Guessed::new(name, role, why);
        // Tiles of one role must be told apart on a card.
        let tint = if custom.is_some() { 0 } else { symbol as u32 };
        tile.colour = [0, 1, 2].map(|at| {
            usual_colour(role)[at] ^ (tint.wrapping_mul(37 + 26 * at as u32) & 0x3f) as u8
        });
        (tile.symbol, tile.cells) = (Some(symbol).filter(|&it| it != '?'), total(its));
        tile.in_project.from.extend((symbol == '?').then(|| "?".to_owned()));
        tile.counts =
            [its.counts.iter().min(), its.counts.iter().max()].map(|it| it.copied().unwrap_or(0));
        tile
    };
    uses.iter().map(tile).collect()
}
