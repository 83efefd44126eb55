//! Doors fly open ahead of whoever walks into them, and drift shut again.

use super::walls::{Edge, Walls};
use super::{Arena, BODY, ticks};
use crate::games::hotline::geometry::Point;
use crate::games::hotline::scene::Slot;

/// How near the middle of the wall a body must come to push. A body that slides along the wall
/// stays just beyond this.
const TOUCH: f32 = BODY + 3.5;
const HOLD: u16 = ticks(1.2);

#[derive(Clone, Copy, Debug, Default)]
pub struct Door {
    /// From -1 to 1: 0 is shut, and 1 is wide open into the slot's own cell.
    pub swing: f32,
    /// The swing that it is heading for while it is held.
    goal: f32,
    held_ticks: u16,
}

impl Door {
    pub fn is_shut(&self) -> bool {
        self.swing.abs() < 0.3
    }

    /// Pushes it open to one side, or holds it. Tells whether it was flung from shut.
    pub(super) fn push(&mut self, side: f32) -> bool {
        let is_flung = self.held_ticks == 0 && self.is_shut();
        if self.held_ticks == 0 {
            self.goal = if is_flung { side } else { self.swing.signum() };
        }
        self.held_ticks = HOLD;
        is_flung
    }

    pub(super) fn step(&mut self) {
        if self.held_ticks == 0 && self.swing == 0.0 {
            return;
        }
        self.held_ticks = self.held_ticks.saturating_sub(1);
        let (goal, pace) = if self.held_ticks > 0 { (self.goal, 0.25) } else { (0.0, 0.06) };
        self.swing += (goal - self.swing).max(-pace).min(pace);
    }
}

/// The door that a body touches, and the side to which it would push it.
pub(super) fn touched(arena: &Arena, body: Point) -> Option<(usize, f32)> {
    let cell = Walls::cell_of(body);
    if !arena.walls.may_be_by_door(cell) {
        return None;
    }
    Slot::around(cell).into_iter().find_map(|slot| {
        let Edge::Door(index) = arena.walls.edge(slot) else { return None };
        let ahead = (slot.centre() - body).dot(slot.2.through().direction());
        (ahead.abs() < TOUCH).then(|| (index.into(), ahead.signum()))
    })
}
