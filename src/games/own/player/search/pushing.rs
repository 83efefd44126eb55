//! What can be told of a pushing puzzle without playing it.

use smallvec::SmallVec;

use crate::games::own::definition::Role;
use crate::games::own::grid::{Flood, Grid, STRAIGHT};

pub struct Pushing {
    /// For each cell, the fewest pushes from it to a target, were nothing else in the way.
    pub pushes: Vec<i32>,
    targets: usize,
}

impl Pushing {
    pub fn new(grid: &Grid, targets: &[usize]) -> Self {
        let mut flood = Flood::new(grid.cells.len());
        targets.iter().for_each(|&target| flood.reach(target, target, 0));
        let mut next = 0;
        while let Some(&cell) = flood.order.get(next) {
            next += 1;
            for heading in STRAIGHT {
                let open =
                    |cell| grid.ahead(cell, heading).filter(|&it| grid.role(it) != Role::Solid);
                if let Some(before) = open(cell).filter(|&before| open(before).is_some()) {
                    flood.reach(before, cell, flood.distance[cell] + 1);
                }
            }
        }
        Self { pushes: flood.distance, targets: targets.len() }
    }

    /// No fewer pushes cover the targets. `None` if too many pushables are stuck for good.
    pub fn at_least(&self, crates: &[u16]) -> Option<u32> {
        let each = crates.iter().map(|&cell| self.pushes[usize::from(cell)]);
        let mut pushes = SmallVec::<[i32; 16]>::from_iter(each.filter(|&it| it != Flood::FAR));
        if pushes.len() > self.targets {
            pushes.sort_unstable();
        }
        Some(pushes.get(..self.targets)?.iter().sum::<i32>() as u32)
    }
}
