//! What a designer can ask of the next generations outright.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wish {
    pub about: Topic,
    pub way: Way,
}

/// Something that levels can have more or less of. It goes by name, so that it outlasts a change
/// to a game's definition. One that the game no longer knows steers nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Topic {
    Metric(String),
    /// A legend entry or a family of them, in a region of the plan.
    Cover {
        of: String,
        region: Region,
    },
    Difficulty,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Way {
    More,
    Less,
    /// The lowest and the highest mean that will do.
    Between([f32; 2]),
}

/// A coarse part of a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Region {
    #[default]
    Anywhere,
    Left,
    Right,
    Top,
    Bottom,
    Middle,
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
}
