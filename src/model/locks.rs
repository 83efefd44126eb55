//! Genes and items that breeding must hand on unchanged.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

/// Paths into one genome. They change no level, so they are no part of a generator's id.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Locks(pub(super) BTreeSet<String>);

impl Locks {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
