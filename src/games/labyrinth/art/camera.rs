//! Where a view is taken from. Angles are in radians; yaw runs from east toward south.

use crate::games::labyrinth::space::{Point, point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub place: Point,
    forward: Point,
    right: Point,
    up: Point,
    /// The distance to the picture, in picture heights.
    focal: f32,
}

impl Camera {
    pub fn eye(place: Point, yaw: f32, pitch: f32) -> Self {
        let ((south, east), (rise, level)) = (yaw.sin_cos(), pitch.sin_cos());
        Self {
            place,
            forward: point(east * level, south * level, rise),
            right: point(-south, east, 0.0),
            up: point(-east * rise, -south * rise, level),
            focal: 0.72,
        }
    }

    /// Looks at `target` through a long lens, and takes in `height` metres there.
    pub fn orbit(target: Point, yaw: f32, pitch: f32, height: f32) -> Self {
        const FOCAL: f32 = 2.6;
        let camera = Self::eye(target, yaw, pitch);
        Self { place: target - camera.forward * (FOCAL * height), focal: FOCAL, ..camera }
    }

    #[cfg(feature = "studio")]
    pub fn zoomed(self, factor: f32) -> Self {
        Self { focal: self.focal * factor, ..self }
    }

    /// Through a point of the picture, given in picture heights right of and below its middle.
    /// Its length makes distance along it equal to depth.
    pub fn ray(&self, [across, down]: [f32; 2]) -> Point {
        self.forward + (self.right * across - self.up * down) * (1.0 / self.focal)
    }

    pub fn depth(&self, place: Point) -> f32 {
        (place - self.place).dot(self.forward)
    }

    /// Where a place shows, as [`Self::ray`] counts, and how large a metre is there.
    pub fn project(&self, place: Point) -> Option<([f32; 2], f32)> {
        let (offset, depth) = (place - self.place, self.depth(place));
        let scale = self.focal / depth;
        (depth > 0.2)
            .then(|| ([offset.dot(self.right) * scale, -offset.dot(self.up) * scale], scale))
    }
}
