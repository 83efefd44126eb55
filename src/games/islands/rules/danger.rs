//! Ground that is about to be struck. Every attack shows one first, so that all can be dodged.

use crate::games::islands::space::Vector;

/// Everything within `radius` of the line between two points, which may be the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Danger {
    pub from: Vector,
    pub to: Vector,
    pub radius: f32,
    /// Ticks since it showed.
    pub age: u32,
    pub ticks_left: u32,
    /// Tells one attack from another within a fight.
    pub serial: u32,
}

impl Danger {
    /// How far inside a point is; negative outside.
    pub fn depth(&self, point: Vector) -> f32 {
        let line = self.to - self.from;
        let along = (point - self.from).dot(line) / line.dot(line).max(1e-6);
        self.radius - point.distance(self.from + line * along.clamp(0.0, 1.0))
    }
}
