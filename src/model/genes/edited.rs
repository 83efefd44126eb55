//! A generator as the studio's Genes tab changes it.

use super::{Drawing, Edit, GeneTable};
use crate::kit::error::Result;
use crate::kit::random::Random;
use crate::model::generator::{Address, Generator, LONGEST_NAME};

/// Tells an edited generator from the one that it was.
const EDITED: &str = " (edited)";

impl Generator {
    /// A copy with one edit made, or why its genome would not be valid.
    pub fn edited(&self, edit: &Edit) -> Result<Self> {
        let (mut locks, random) = (self.locks.clone(), &mut Random::new(self.id().0));
        let genome =
            GeneTable::of(self.genome()).edited(self.genome(), edit, &mut locks, random)?;
        let mut copy = Self::new(self.name.clone(), self.parents.clone(), genome);
        copy.locks = locks;
        copy.edited_from = Some(self.original()).filter(|&original| original != copy.id());
        let stem = self.name.strip_suffix(EDITED).filter(|stem| !stem.trim().is_empty());
        match (self.edited_from, copy.edited_from, stem) {
            (None, Some(_), None) if self.name.chars().count() + EDITED.len() <= LONGEST_NAME => {
                copy.name += EDITED
            }
            (Some(_), None, Some(stem)) => copy.name = stem.to_owned(),
            _ => {}
        }
        Ok(copy)
    }

    /// How agents draw that level, if agents do.
    pub fn drawing(&self, address: Address) -> Option<Drawing> {
        self.genome().drawing(address.size, address.genome_seed())
    }
}
