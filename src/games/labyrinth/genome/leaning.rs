//! Changing the genes so that a part of the plan has more of one thing.

use super::{Genes, LIMIT, Map, Zone};
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::legend::LEGEND;
use crate::games::labyrinth::modules::CELL;
use crate::games::labyrinth::space::Voxel;
use crate::games::labyrinth::space::voxel;
use crate::kit::random::Random;
use crate::model::plan::{Patch, Size};

impl Genes {
    pub fn leaned_toward(&self, patch: &Patch, size: Size, random: &mut Random) -> Option<Self> {
        let (mut genes, symbol) = (self.clone(), LEGEND[patch.entry].symbol);
        let mut raise = |limit: &mut i32| *limit = (*limit + random.int(4..=16)).min(*LIMIT.end());
        match symbol {
            'e' => raise(&mut genes.enemies.limit),
            '^' => raise(&mut genes.traps.limit),
            '$' => raise(&mut genes.loot.limit),
            '.' | ',' | ':' => {
                genes.themes = ['.', ',', ':'].map(|floor| 100 * i32::from(floor == symbol))
            }
            '%' | '#' | '_' | 'H' => {}
            _ => return None,
        }
        let zone = match symbol {
            '%' => Zone::Solid,
            '_' | 'H' => Zone::Tall,
            '.' | ',' | ':' => Zone::Open,
            _ => Zone::Plain,
        };
        // The plan lays the floors side by side, each with its margin.
        let Voxel { x: across, y: down, .. } =
            voxel(size.width as i32, size.height as i32, 1).scaled(CELL) + Course::MARGIN * 2;
        for _ in 0..random.int(1..=8) {
            let [x, y] = [&patch.columns, &patch.rows]
                .map(|cells| (cells.start + random.below(cells.len())) as i32);
            let floor = x / across * Map::SIZE.z / size.depth as i32;
            let place = voxel(x % across * Map::SIZE.x / across, y * Map::SIZE.y / down, floor);
            if Map::SIZE.holds(place) {
                genes.map.set(place, zone);
            }
        }
        (genes != *self).then_some(genes)
    }
}
