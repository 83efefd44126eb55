//! The genes of a generator that lays rooms out: along a mission, or as a pushing puzzle.

#[cfg(feature = "cli")]
mod breeding;
#[cfg(feature = "cli")]
mod editing;
#[cfg(feature = "cli")]
pub mod recipes;

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::games::own::definition::Definition;
use crate::games::own::generate::{missions, puzzle};
use crate::games::own::level::OwnLevel;
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::json;
use crate::model::genome::Genome;
use crate::model::level::Level;
use crate::model::plan::Size;

pub const ROOMS: RangeInclusive<usize> = 1..=64;
pub const ROOM_SIDES: RangeInclusive<i32> = 1..=64;
pub const DANGERS: RangeInclusive<i32> = 0..=9;

/// A gene that is one number.
pub struct Dial<'a> {
    pub name: &'static str,
    pub value: &'a mut i32,
    pub limits: RangeInclusive<i32>,
    /// Its label, its unit and its tooltip.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub words: [&'static str; 3],
}

macro_rules! dials {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $limits:expr, $words:expr;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            $(pub $field: i32,)*
        }

        impl $name {
            pub fn dials(&mut self) -> Vec<Dial<'_>> {
                vec![$(Dial {
                    name: stringify!($field),
                    value: &mut self.$field,
                    limits: $limits,
                    words: $words,
                }),*]
            }
        }
    };
}

dials! {
    /// Where things lie, and how many there are.
    Placing {
        start_x: 0..=100, ["Start across", "%", "Where the start lies, from the left edge"];
        start_y: 0..=100, ["Start down", "%", "Where the start lies, from the top"];
        goal_x: 0..=100, ["Goal across", "%", "Where the goal or the targets lie, from the left edge"];
        goal_y: 0..=100, ["Goal down", "%", "Where the goal or the targets lie, from the top"];
        enemies: 0..=100, ["Enemies", "%", "From the fewest that the definition allows to the most"];
        loot: 0..=100, ["Pickups", "%", "From the fewest that the definition allows to the most"];
    }
}

dials! {
    Mission {
        path: 1..=40, ["Main path", " rooms", "From the start to the goal, where there are rooms enough"];
        branches: 0..=20, ["Branches", "", "Side ways, at whose ends keys and rewards lie"];
        branch_length: 1..=3, ["Branch length", " rooms", "The most rooms on one side way"];
        cycles: 0..=8, ["Cycles", "", "Extra doorways that make a loop, and never lead round a lock"];
        shortcuts: 0..=4, ["Shortcuts back", "", "One-way passages from late rooms to early ones"];
        locks: 0..=100, ["Locks", "%", "From the fewest that the definition allows to the most"];
        main_locks: 0..=100, ["Locks on the main path", "%", "The others guard the ends of branches"];
        key_detour: 0..=100, ["Detours for keys", "%", "How far from the main path a key lies"];
        winding: 0..=100, ["Winding passages", "%", "How much of the spare rock is dug into dead ends"];
        daring: 0..=100, ["Daring jumps", "%", "How much of the hero's reach a jump asks for"];
        looseness: 1..=4, ["Looseness", " cells", "How far a room may stray from its place in each level"];
    }
}

dials! {
    Puzzle {
        crates: 0..=100, ["Things to push", "%", "From the fewest that the definition allows to the most"];
        spread: 0..=6, ["Spread of targets", " cells", "How far apart the targets lie"];
        depth: 0..=100, ["Length", "%", "How far beyond the shortest allowed the solution goes"];
        pillars: 0..=5, ["Pillars", "", "Single walls that stand in the way"];
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Chamber {
    /// Picks its tiles, and its turn among equals.
    pub salt: u16,
    /// Its middle, in percent of the level.
    pub x: i32,
    pub y: i32,
    /// In cells.
    pub width: i32,
    pub height: i32,
    pub shape: Shape,
    pub dressing: Dressing,
    /// How strongly it draws enemies.
    pub danger: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    Hall,
    Round,
    Cross,
    Cave,
    Maze,
}

/// In a side view: pillars or floating stones over hazards, a high perch, and pits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Dressing {
    Bare,
    Pillars,
    Pool,
    Ornament,
    Scatter,
}

/// It has either a mission or a puzzle.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Genes {
    /// The definition's edition, so that the same genes under another are another generator.
    definition: String,
    pub placing: Placing,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mission: Option<Mission>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub puzzle: Option<Puzzle>,
    pub rooms: Vec<Chamber>,
}

#[derive(Clone)]
pub struct Blueprint {
    pub definition: Arc<Definition>,
    pub genes: Genes,
}

impl Genes {
    pub fn dials(&mut self) -> Vec<Dial<'_>> {
        let mut dials = self.placing.dials();
        dials.extend(self.mission.iter_mut().flat_map(Mission::dials));
        dials.extend(self.puzzle.iter_mut().flat_map(Puzzle::dials));
        dials
    }
}

impl Blueprint {
    pub fn new(definition: &Arc<Definition>, genes: Genes) -> Self {
        let genes = Genes { definition: format!("{:016x}", definition.edition), ..genes };
        Self { definition: definition.clone(), genes }
    }

    pub fn read(definition: &Arc<Definition>, json: &str) -> Result<Self> {
        let mut genes: Genes = json::parse_part(json)?;
        let is_a_puzzle = definition.is_a_puzzle();
        if (genes.puzzle.is_some(), genes.mission.is_some()) != (is_a_puzzle, !is_a_puzzle) {
            let kind = if is_a_puzzle { "puzzle" } else { "mission" };
            return Err(invalid!("a generator of this game has a `{kind}`, and only that"));
        }
        for Dial { name, value, limits, .. } in genes.dials() {
            check_range(name, *value, limits)?;
        }
        check_range("the number of rooms", genes.rooms.len(), ROOMS)?;
        for room in &genes.rooms {
            check_range("a room's x", room.x, 0..=100)?;
            check_range("a room's y", room.y, 0..=100)?;
            check_range("a room's width", room.width, ROOM_SIDES)?;
            check_range("a room's height", room.height, ROOM_SIDES)?;
            check_range("a room's danger", room.danger, DANGERS)?;
        }
        Ok(Self::new(definition, genes))
    }
}

impl Genome for Blueprint {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(match self.genes.puzzle {
            Some(genes) => OwnLevel::laid_out(puzzle::grid(self, genes, size, seed), None),
            None => {
                let (grid, chart) = missions::lay_out(self, size, seed);
                OwnLevel::laid_out(grid, Some(chart))
            }
        })
    }

    fn to_json(&self) -> String {
        json::compact(&self.genes)
    }
}
