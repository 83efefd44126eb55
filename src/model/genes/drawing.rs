//! How agents drew one level, stroke by stroke.

use crate::model::plan::Plan;

pub struct Drawing {
    /// What was there before the first stroke. It has the size of the level's plan.
    pub ground: Plan,
    pub strokes: Vec<Stroke>,
}

/// One turn in which an agent changed something.
pub struct Stroke {
    pub agent: usize,
    /// Each as its place among the plan's cells, and its new index into the legend.
    pub cells: Vec<(usize, u8)>,
}

impl Drawing {
    /// For a level that has further columns, filled with `cell`, beside those of the agents.
    pub fn between(mut self, left: usize, right: usize, cell: u8) -> Self {
        let Plan { width, height, cells } = self.ground;
        let wider = left + width + right;
        let padded = |row: &[u8]| [&vec![cell; left][..], row, &vec![cell; right]].concat();
        let cells = cells.chunks(width).flat_map(padded).collect();
        self.ground = Plan { width: wider, height, cells };
        for (place, _) in self.strokes.iter_mut().flat_map(|stroke| &mut stroke.cells) {
            *place = *place / width * wider + left + *place % width;
        }
        self
    }

    /// The plan after so many strokes, and for each cell the agent that drew it last.
    pub fn after(&self, strokes: usize) -> (Plan, Vec<Option<usize>>) {
        let (mut plan, mut authors) = (self.ground.clone(), vec![None; self.ground.cells.len()]);
        for stroke in self.strokes.iter().take(strokes) {
            for &(place, cell) in &stroke.cells {
                (plan.cells[place], authors[place]) = (cell, Some(stroke.agent));
            }
        }
        (plan, authors)
    }
}
