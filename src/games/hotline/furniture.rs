//! The pieces of furniture whose numbers and sizes in the game are known. All are solid.

use serde::{Deserialize, Serialize};

use super::cast::Ids;
use super::generate::layout::Rect;
use super::geometry::{Angle, Pixel, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Piece {
    Counter,
    Cupboard,
    Fridge,
    Stove,
    Sink,
    Toilet,
    Bath,
    Armchair,
    Chair,
    Sofa,
    Television,
    Bookshelf,
    Bed,
    Desk,
    Boxes,
    Aquarium,
    Arcade,
    Table,
}

pub struct PieceFacts {
    pub name: &'static str,
    pub ids: Ids,
    pub shape: Shape,
    /// The way it faces when it is not turned. This is our reading of its size and pivot.
    pub front: Angle,
}

/// A sprite's rectangle, and the point within it that files place and turn it by.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub size: Pixel,
    pub pivot: Pixel,
}

/// Where something stands, and how far it is turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pose {
    pub at: Pixel,
    pub angle: Angle,
}

/// The Fans' van. The sizes of the other cars are not on record, so it stands for them all.
pub const CAR: Shape = Shape { size: [133, 57], pivot: [70, 30] };

impl Piece {
    #[cfg(feature = "cli")]
    pub const ALL: [Self; 18] = {
        use Piece::*;
        [
            Counter, Cupboard, Fridge, Stove, Sink, Toilet, Bath, Armchair, Chair, Sofa,
            Television, Bookshelf, Bed, Desk, Boxes, Aquarium, Arcade, Table,
        ]
    };

    pub fn facts(self) -> PieceFacts {
        let (right, down) = (Angle::RIGHT, Angle::DOWN);
        let (name, ids, size, pivot, front) = match self {
            Self::Counter => ("counter", (71, 125), [30, 30], [15, 12], down),
            Self::Cupboard => ("cupboard", (72, 147), [30, 30], [15, 12], down),
            Self::Fridge => ("fridge", (74, 149), [24, 40], [12, 12], down),
            Self::Stove => ("stove", (853, 1376), [22, 23], [11, 11], down),
            Self::Sink => ("sink", (73, 148), [24, 24], [6, 12], right),
            Self::Toilet => ("toilet", (134, 247), [24, 24], [12, 12], right),
            Self::Bath => ("bath", (836, 1356), [69, 29], [34, 14], down),
            Self::Armchair => ("armchair", (104, 178), [24, 30], [12, 15], right),
            Self::Chair => ("chair", (103, 179), [20, 28], [10, 14], right),
            Self::Sofa => ("sofa", (114, 221), [81, 24], [40, 12], down),
            Self::Television => ("television", (215, 374), [24, 30], [12, 15], right),
            Self::Bookshelf => ("bookshelf", (1901, 3303), [16, 52], [8, 26], right),
            Self::Bed => ("bed", (1942, 3360), [51, 34], [25, 17], right),
            Self::Desk => ("desk", (113, 220), [60, 50], [30, 28], down),
            Self::Boxes => ("boxes", (96, 170), [22, 17], [11, 8], down),
            Self::Aquarium => ("aquarium", (1180, 1973), [19, 56], [9, 28], right),
            Self::Arcade => ("arcade", (1932, 3341), [32, 32], [16, 14], down),
            Self::Table => ("table", (1551, 2722), [160, 46], [80, 23], down),
        };
        PieceFacts { name, ids, shape: Shape { size, pivot }, front }
    }
}

impl Shape {
    /// The least upright rectangle around the shape.
    pub fn bounds(self, pose: Pose) -> Rect {
        let [width, height] = self.size;
        let corner = |corner: Pixel| {
            let from_pivot = Point::from(corner) - Point::from(self.pivot);
            let [x, y] = (Point::from(pose.at) + from_pivot.turned(pose.angle)).pixel();
            Rect::new(x, y, 0, 0)
        };
        [[width, 0], [0, height], self.size]
            .map(corner)
            .into_iter()
            .fold(corner([0, 0]), Rect::union)
    }

    /// A point of the level, measured from the top left corner of the unturned sprite.
    pub fn local(self, pose: Pose, point: Point) -> Point {
        (point - pose.at.into()).turned(Angle::from(-pose.angle.degrees())) + self.pivot.into()
    }

    /// The squares of a grid whose centres the shape covers.
    pub fn squares(self, pose: Pose, side: i32) -> impl Iterator<Item = (i32, i32)> {
        let size = Point::from(self.size);
        self.bounds(pose).coarsened(side).squares().filter(move |&(x, y)| {
            let local = self.local(pose, [x * side + side / 2, y * side + side / 2].into());
            (0.0..size.x).contains(&local.x) && (0.0..size.y).contains(&local.y)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shape_turns_about_its_pivot() {
        let pose = Pose { at: [920, 268], angle: Angle::UP };
        assert_eq!(CAR.bounds(pose), Rect::new(890, 205, 57, 133));
        assert!(CAR.squares(pose, 8).any(|square| square == (115, 26)));
    }
}
