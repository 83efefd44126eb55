//! A run as it is saved: every generation bred so far, and what the designer kept from it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::generator::Generator;
use super::origin::Origin;
use super::painting::Painting;
use crate::kit::error::{Result, check_range};

/// Generators in one generation.
pub const LITTER: usize = 12;

/// Cheap to clone, so that undo and saving can hold their own copies.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// In the order they were made; never empty.
    pub generations: Vec<Arc<Generation>>,
    pub current: usize,
    /// The parents of the next generation. They stay marked while the designer looks elsewhere.
    pub marked: Vec<Generator>,
    pub kept: Vec<Generator>,
    pub starred: Vec<Origin>,
    pub settings: Settings,
    /// The picks behind generations before this one teach nothing: the designer cleared them.
    pub taste_from: usize,
    /// The target that the designer is painting.
    pub painting: Option<Arc<Painting>>,
}

impl Run {
    pub fn members(&self) -> &[Generator] {
        &self.generations[self.current].members
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Generation {
    /// The generation that was on show when this one was made, or `None` for the first.
    pub from: Option<usize>,
    /// Empty for a generation drawn from a database.
    pub picks: Vec<Pick>,
    /// Never empty.
    pub members: Vec<Generator>,
    /// Known once the studio has rated every member.
    pub summary: Option<Summary>,
}

/// A generator chosen as a parent.
#[derive(Clone, Debug, PartialEq)]
pub struct Pick {
    /// The number by which its children's `parents` refer to it.
    pub index: usize,
    pub generator: Generator,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Summary {
    pub playability: f32,
    pub variety: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    /// How far children stray from their parents, from 0 to 1.
    pub strength: f32,
    /// Whether to turn away twins, mostly unplayable children and those above the cap.
    pub screen: bool,
    pub max_difficulty: f32,
    /// Whether screened children are also chosen by the taste learned from the picks.
    #[serde(default = "by_default")]
    pub steer: bool,
}

fn by_default() -> bool {
    Settings::default().steer
}

impl Default for Settings {
    fn default() -> Self {
        Self { strength: 0.3, screen: true, max_difficulty: 1.0, steer: true }
    }
}

impl Settings {
    pub fn check(&self) -> Result<()> {
        check_range("strength", self.strength, 0.0..=1.0)?;
        check_range("max_difficulty", self.max_difficulty, 0.0..=1.0)
    }
}
