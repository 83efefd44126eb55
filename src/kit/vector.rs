//! Places and steps in the plane. x grows to the east and y to the south.

use std::ops::{Add, AddAssign, Mul, Sub};

/// Uses only arithmetic and square roots, which every platform rounds alike.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector {
    pub x: f32,
    pub y: f32,
}

impl Vector {
    pub const ZERO: Self = Self::new(0.0, 0.0);

    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f32 {
        (other - self).length()
    }

    /// The same direction at length 1; zero stays zero.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self * (1.0 / length) } else { self }
    }

    /// The direction of `other`, of length 1. East, if the two are the same point.
    pub fn towards(self, other: Self) -> Self {
        let distance = self.distance(other);
        if distance < 1e-4 { Self::new(1.0, 0.0) } else { (other - self) * (1.0 / distance) }
    }

    /// Turned by a right angle.
    pub fn sideways(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// Turned as far as `direction`, which has length 1, is turned from the east.
    pub fn turned(self, direction: impl Into<Self>) -> Self {
        let Self { x: cosine, y: sine } = direction.into();
        Self::new(self.x * cosine - self.y * sine, self.x * sine + self.y * cosine)
    }

    /// The point of the line from `from` to `to` that is nearest to this one.
    pub fn nearest_between(self, from: Self, to: Self) -> Self {
        let line = to - from;
        from + line * ((self - from).dot(line) / line.dot(line).max(f32::EPSILON)).clamp(0.0, 1.0)
    }

    /// The nearest whole coordinates.
    pub fn pixel(self) -> [i32; 2] {
        // Without SSE4, `round` is a library call. In an `f64` the sum is exact.
        [self.x, self.y].map(|part| (f64::from(part) + 0.5_f64.copysign(part.into())) as i32)
    }
}

impl From<[f32; 2]> for Vector {
    fn from([x, y]: [f32; 2]) -> Self {
        Self { x, y }
    }
}

impl From<[i32; 2]> for Vector {
    fn from([x, y]: [i32; 2]) -> Self {
        Self::new(x as f32, y as f32)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Vector {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Vector {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}
