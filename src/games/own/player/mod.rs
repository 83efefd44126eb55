//! The computer players: the search that plays every rule, and the gatherer of release 1.0.

pub mod difficulty;
pub mod gatherer;
pub mod search;
pub mod shortest;

use super::rules::Input;
use crate::model::level::Outcome;

pub struct Played {
    pub outcome: Outcome,
    /// The win, or else the way that gathered most.
    pub inputs: Vec<Input>,
}
