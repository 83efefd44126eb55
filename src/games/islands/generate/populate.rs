//! Themes, monsters and props.

use crate::games::islands::dungeon::{Dungeon, Island, MOST_MONSTERS, Role};
use crate::games::islands::genome::IslandsGenome;
use crate::games::islands::kinds::{Monster, TIERS, Tier};
use crate::games::islands::space::{TILES_PER_CELL, Tile};
use crate::kit::random::Random;
use crate::kit::search::WayToRoot;

/// An island of this many cells has the fiercest monsters that size alone can give.
const LARGE_AREA: f32 = 12.0;

pub fn populate(
    dungeon: &mut Dungeon,
    ways_to_roots: &[WayToRoot],
    main_path_length: usize,
    genome: &IslandsGenome,
    random: &mut Random,
) {
    for (island, way_to_root) in dungeon.islands.iter_mut().zip(ways_to_roots) {
        // A side path keeps the theme of the island that it leaves from.
        island.theme = genome.themes[way_to_root.root * genome.themes.len() / main_path_length];
        add_props(island, genome.props, random);
        if island.role != Role::Start {
            let progress = way_to_root.root as f32 / (main_path_length - 1) as f32;
            add_monsters(island, progress, genome, random);
        }
    }
}

/// A larger island has more monsters, and stronger ones. They also grow along the way.
fn add_monsters(island: &mut Island, progress: f32, genome: &IslandsGenome, random: &mut Random) {
    let area = island.cells.area() as f32;
    let has_guardian = island.role == Role::End && genome.monsters > 0.0;
    let count = (area * genome.monsters + random.unit()) as usize + usize::from(has_guardian);
    let menace = (0.6 * (area / LARGE_AREA).min(1.0) + 0.6 * progress) * (0.4 + genome.ferocity);

    for number in 0..count.min(MOST_MONSTERS) {
        let tier = match number {
            0 if has_guardian => TIERS,
            _ => (1 + (f32::from(TIERS) * menace * random.unit()) as Tier).min(TIERS),
        };
        let kind = Monster::of_tier(tier, random.chance(island.theme.keeping_away()));
        let tile = free_tile(island, random);
        island.monsters.push((kind, tile));
    }
}

/// There is always one: a cell has eight besides its middle, for four props and two monsters.
fn free_tile(island: &Island, random: &mut Random) -> Tile {
    let is_free = |tile: Tile| {
        tile != island.cells.middle_tile()
            && island.monsters.iter().all(|&(_, taken)| taken != tile)
            && island.props.iter().all(|&(_, taken)| taken != tile)
    };
    loop {
        let tile = island.cells.tiles().map(|tiles| {
            // Away from the shore where there is room, so that nobody steps into an ambush.
            let shore = u16::from(tiles.len() > TILES_PER_CELL.into());
            random.int((tiles.start() + shore).into()..=(tiles.end() - shore).into()) as u16
        });
        if is_free(tile) {
            return tile;
        }
    }
}

/// Props stand on the rim, at the corners of cells, where no bridge lands.
fn add_props(island: &mut Island, density: f32, random: &mut Random) {
    let [columns, rows] = island.cells.tiles();
    for row in rows.clone().step_by(2) {
        let is_shore = row == *rows.start() || row == *rows.end();
        for column in columns.clone().step_by(if is_shore { 2 } else { columns.len() - 1 }) {
            if random.chance(density) {
                island.props.push((random.weighted(&[3, 2, 1]) as u8, [column, row]));
            }
        }
    }
}
