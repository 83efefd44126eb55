//! A level's mission, as it came to be laid out. Inspect draws it over the level.

use crate::kit::rect::Rect;

#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "studio"), expect(dead_code))]
pub struct Chart {
    pub stops: Vec<Stop>,
    pub passages: Vec<Passage>,
    /// The cell of each key or switch, and that of the door that it was placed for.
    pub keys: Vec<[usize; 2]>,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "studio"), expect(dead_code))]
pub struct Stop {
    pub area: Rect,
    /// Its place along the main path, counting from 0.
    pub on_path: Option<usize>,
    /// By its place among the definition's rooms.
    pub drawn: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "studio"), expect(dead_code))]
pub struct Passage {
    /// Places among the stops.
    pub ends: [usize; 2],
    pub doorway: (i32, i32),
    pub purpose: Purpose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    MainPath,
    Branch,
    Cycle,
    ShortcutBack,
}
