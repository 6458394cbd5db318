//! Points and rectangles, in pixels, with `y` growing downwards.

use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Vector {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Vector {
    Vector { x, y }
}

impl Vector {
    /// One pixel from the origin, clockwise from the right.
    pub(super) fn towards(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub(super) fn unit(self) -> Self {
        self * self.x.hypot(self.y).recip()
    }

    pub(super) fn transposed(self) -> Self {
        point(self.y, self.x)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Vector {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:.1},{:.1}", self.x, self.y)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rectangle {
    pub centre: Vector,
    pub size: Vector,
}

impl Rectangle {
    pub(super) fn at(centre: Vector) -> Self {
        Self { centre, size: Vector::default() }
    }

    pub(super) fn top_left(self) -> Vector {
        self.centre - self.size * 0.5
    }

    pub(super) fn bottom_right(self) -> Vector {
        self.centre + self.size * 0.5
    }

    pub(super) fn padded(self, by: f64) -> Self {
        Self { size: self.size + point(by, by) * 2.0, ..self }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        let (apart, room) = (self.centre - other.centre, (self.size + other.size) * 0.5);
        apart.x.abs() < room.x && apart.y.abs() < room.y
    }

    pub(super) fn union(self, other: Self) -> Self {
        let ([a, b], [c, d]) = ([self, other].map(Self::top_left), [self, other].map(Self::bottom_right));
        let (start, end) = (point(a.x.min(b.x), a.y.min(b.y)), point(c.x.max(d.x), c.y.max(d.y)));
        Self { centre: (start + end) * 0.5, size: end - start }
    }
}
