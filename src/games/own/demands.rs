//! What a definition demands of a level, and which demand its levels fail most.

use super::grid::Grid;
use super::player::shortest;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    Count(u8),
    Win,
    MinRoute,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Failure {
    pub demand: Demand,
    /// The level's own count, or its shortest win.
    pub figure: usize,
    /// How near it came, from 0 to 1.
    pub nearness: f32,
}

pub fn miscounts(grid: &Grid) -> impl Iterator<Item = Failure> {
    grid.definition.numbered().filter_map(|(number, tile)| {
        let [fewest, most] = tile.count?;
        let figure = grid.count(number);
        let wanted = figure.clamp(fewest, most);
        let nearness = figure.min(wanted) as f32 / figure.max(wanted).max(1) as f32;
        (figure != wanted).then_some(Failure { demand: Demand::Count(number), figure, nearness })
    })
}

pub fn too_short(grid: &Grid) -> Option<Failure> {
    let wanted = grid.definition.min_route;
    let steps = shortest::at_least(grid, wanted);
    let nearness = steps as f32 / wanted.max(1) as f32;
    (steps < wanted).then_some(Failure {
        demand: Demand::MinRoute,
        figure: steps as usize,
        nearness,
    })
}

/// The rules that a level from a file breaks, in the definition's own words.
#[cfg(feature = "cli")]
pub fn broken(grid: &Grid) -> Vec<String> {
    let definition = &grid.definition;
    let in_words = |Failure { demand, figure, .. }| match demand {
        Demand::Count(tile) => {
            let tile = definition.tile(tile);
            Some(format!("count = {:?} of `{}`: it has {figure}", tile.count?, tile.name))
        }
        Demand::MinRoute => Some(format!(
            "min_route = {}: a win may take only {figure} steps",
            definition.min_route
        )),
        Demand::Win => None,
    };
    let border = definition.border.and_then(|border| {
        let gaps = grid.all().filter(|&cell| grid.is_fixed(cell) && grid.cells[cell] != border);
        let (name, gaps) = (&definition.tile(border).name, gaps.count());
        (gaps > 0).then(|| format!("border = {name:?}: its edge has other tiles, {gaps} in all"))
    });
    let rules = miscounts(grid).chain(too_short(grid)).filter_map(in_words).chain(border);
    rules.map(|rule| format!("it breaks its definition's rule {rule}")).collect()
}
