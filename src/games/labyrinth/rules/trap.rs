//! Traps. Each keeps a steady beat, so that a patient player is never hurt.

use crate::games::labyrinth::entity::{Entity, Spawn};
use crate::games::labyrinth::space::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trap(pub Spawn);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrapState {
    Resting,
    Warning,
    Sprung,
}

impl Trap {
    pub fn state(self, tick: u32) -> TrapState {
        let Spawn { kind, at } = self.0;
        let (period, sprung) = if kind == Entity::Flame { (96, 36) } else { (72, 20) };
        // Neighbours are a little out of step, which sends a wave along a row of them.
        match (tick + 3 * (at.x + at.y) as u32) % period {
            phase if phase >= period - sprung => TrapState::Sprung,
            phase if phase >= period - sprung - 12 => TrapState::Warning,
            _ => TrapState::Resting,
        }
    }

    /// Spikes can be jumped over, and a flame cannot.
    pub fn covers(self, feet: Point) -> bool {
        let height = if self.0.kind == Entity::Flame { 1.8 } else { 0.6 };
        let Point { x, y, z } = feet - self.0.at.foot();
        x.abs().max(y.abs()) < 0.55 && (-0.5..height).contains(&z)
    }
}
