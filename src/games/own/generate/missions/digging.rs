//! Digging from above with a square brush as wide as a corridor, so that no passage is narrower.

use std::collections::VecDeque;

use super::Works;
use crate::games::own::definition::Heading;
use crate::games::own::grid::STRAIGHT;
use crate::kit::random::branch;
use crate::kit::rect::Rect;

/// The brush's top left cell.
pub type Corner = (i32, i32);

impl Works<'_> {
    pub fn brush(&self, (x, y): Corner) -> Rect {
        let width = self.grid.definition.later.corridor_width.unwrap_or(1);
        Rect::new(x, y, width, width)
    }

    pub fn dig(&mut self, area: Rect) {
        let floor = self.grid.definition.floor;
        area.squares().for_each(|square| self.put(square, floor));
    }

    pub fn is_open(&self, (x, y): (i32, i32)) -> bool {
        self.grid.role_at(x, y).is_some_and(|role| !role.is_barrier())
    }

    /// Moves the brush within `bounds`, over the places that `allows` it, until one `is_end`. Gives
    /// the way there, which has few bends, or else all that was reached.
    pub fn sweep(
        &self,
        from: Corner,
        bounds: Rect,
        allows: impl Fn(Rect) -> bool,
        is_end: impl Fn(Rect) -> bool,
    ) -> Result<Vec<Corner>, Vec<Corner>> {
        let slot = |(x, y): Corner| ((y - bounds.top) * bounds.width() + x - bounds.left) as usize;
        let fits = |corner: Corner| {
            let brush = self.brush(corner);
            brush.within(bounds) == brush && allows(brush)
        };
        let mut before = vec![None; bounds.area() as usize];
        let (mut reached, mut waiting) = (Vec::new(), VecDeque::from([(from, from)]));
        while let Some((corner, last)) = waiting.pop_front() {
            if !bounds.contains(corner) || before[slot(corner)].is_some() || !fits(corner) {
                continue;
            }
            before[slot(corner)] = Some(last);
            if is_end(self.brush(corner)) {
                let back = |&it: &Corner| before[slot(it)].filter(|_| it != from);
                return Ok(std::iter::successors(Some(corner), back).collect());
            }
            reached.push(corner);
            waiting.extend(
                STRAIGHT.map(|(east, south)| ((corner.0 + east, corner.1 + south), corner)),
            );
        }
        Err(reached)
    }

    /// Grows passages from these places into the rock. They touch nothing that is open, so they join
    /// nothing, and they keep to no lattice.
    pub fn wind(&mut self, mut tips: Vec<Corner>, bounds: Rect, mut budget: i32) {
        let salt = self.random.bits();
        while let Some(&corner) = tips.last().filter(|_| budget > 0) {
            let mut headings = STRAIGHT;
            self.random.shuffle(&mut headings);
            // An edge leaves a passage no choice, so without this each maze would be ringed by one.
            let shuns_edges = |&(east, south): &Heading| {
                let brush = self.brush((corner.0 + east, corner.1 + south));
                let luck = branch(salt, (brush.top * self.grid.width + brush.left) as u64);
                brush.grown(1).within(bounds) == brush.grown(1) || luck % 100 >= 25
            };
            let fresh = |&heading: &Heading| self.is_virgin(corner, heading, bounds);
            match headings.into_iter().filter(shuns_edges).find(fresh) {
                Some(heading) => {
                    let next = (corner.0 + heading.0, corner.1 + heading.1);
                    self.dig(self.brush(next));
                    budget -= self.brush(next).width();
                    tips.push(next);
                }
                None => _ = tips.pop(),
            }
        }
    }

    /// Whether a step of the brush would cut only rock, and leave rock on three sides.
    fn is_virgin(&self, (x, y): Corner, (east, south): Heading, bounds: Rect) -> bool {
        let (old, new) = (self.brush((x, y)), self.brush((x + east, y + south)));
        let is_ahead = |&(x, y): &(i32, i32)| match (east, south) {
            (1, _) => x >= old.right,
            (-1, _) => x < old.left,
            (_, 1) => y >= old.bottom,
            _ => y < old.top,
        };
        let is_rock = |(x, y)| {
            !self.is_open((x, y)) && self.grid.at(x, y).is_none_or(|cell| !self.is_drawn[cell])
        };
        new.within(bounds) == new && new.grown(1).squares().filter(is_ahead).all(is_rock)
    }
}
