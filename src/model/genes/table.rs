//! One genome laid open: its genes with their values, and the edits that can be made to them.

use std::sync::Arc;

use serde_json::Value;

use super::{Gene, List, SALT, Section, get, set};
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::random::Random;
use crate::model::genome::Genome;
use crate::model::locks::Locks;

pub struct GeneTable {
    pub sections: Vec<Section>,
    pub(super) json: Value,
}

/// Lists are named by their paths, and items by their places.
#[derive(Clone, Debug)]
pub enum Edit {
    Set(String, Value),
    Add(String),
    /// The copy comes right after the item.
    Duplicate(String, usize),
    Remove(String, usize),
}

/// How an item stands to those of another genome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kinship {
    None,
    Changed,
    Same,
}

impl GeneTable {
    pub fn of(genome: &dyn Genome) -> Self {
        let json = serde_json::from_str(&genome.to_json()).unwrap_or_default();
        Self { sections: genome.genes(), json }
    }

    pub fn value(&self, path: &str) -> &Value {
        get(&self.json, path)
    }

    pub fn lists(&self) -> impl Iterator<Item = &List> {
        self.sections.iter().filter_map(|section| section.list.as_ref())
    }

    /// The genes that are in no list.
    pub fn plain_genes(&self) -> impl Iterator<Item = &Gene> {
        self.sections.iter().flat_map(|section| &section.genes)
    }

    pub fn genes(&self) -> impl Iterator<Item = &Gene> {
        let items = self.lists().flat_map(|list| &list.items);
        self.plain_genes().chain(items.flat_map(|item| &item.genes))
    }

    /// Every path that can be locked, some more than once.
    pub fn lockable(&self) -> impl Iterator<Item = String> {
        let items = self.lists().flat_map(|list| (0..list.items.len()).map(|at| list.path_of(at)));
        self.plain_genes().map(|gene| gene.lock.clone()).chain(items)
    }

    /// The genome that this table is of, edited, and `locks` moved along with their items.
    pub fn edited(
        &self,
        genome: &dyn Genome,
        edit: &Edit,
        locks: &mut Locks,
        random: &mut Random,
    ) -> Result<Arc<dyn Genome>> {
        let mut json = self.json.clone();
        match edit {
            Edit::Set(path, value) => {
                set(&mut json, path, value.clone());
                let gene = self.genes().find(|gene| gene.path == *path);
                gene.iter().filter_map(|gene| gene.fit.as_ref()).for_each(|fit| fit(&mut json));
            }
            Edit::Add(path) | Edit::Duplicate(path, _) | Edit::Remove(path, _) => {
                let list = self.lists().find(|list| list.path == *path);
                let list = list.ok_or_else(|| invalid!("{path} is no list"))?;
                let mut items = self.items(list).to_vec();
                change_list(list, &mut items, edit, locks, random)?;
                set(&mut json, path, items.into());
            }
        }
        genome.with_genes(&json.to_string())
    }

    pub(super) fn items(&self, list: &List) -> &[Value] {
        self.value(&list.path).as_array().map_or(&[], Vec::as_slice)
    }

    pub fn kinship(&self, list: &List, item: usize, other: &GeneTable) -> Kinship {
        let ours = self.value(&list.path_of(item));
        let kinship = |theirs: &Value| match theirs {
            _ if theirs == ours => Kinship::Same,
            _ if list.likeness(ours, theirs) > 0 => Kinship::Changed,
            _ => Kinship::None,
        };
        other.items(list).iter().map(kinship).max().unwrap_or(Kinship::None)
    }
}

impl List {
    /// How surely two items are versions of one: 0 if they are not, and most if they are equal.
    pub(super) fn likeness(&self, a: &Value, b: &Value) -> usize {
        let Some(fields) = a.as_object().filter(|_| a != b) else {
            return if a == b { usize::MAX } else { 0 };
        };
        let shared = fields.iter().filter(|(key, value)| b[key] == **value).count();
        let is_kin =
            if self.holds_agents { a[SALT] == b[SALT] } else { 2 * shared >= fields.len() };
        if is_kin { shared } else { 0 }
    }
}

fn change_list(
    list: &List,
    items: &mut Vec<Value>,
    edit: &Edit,
    locks: &mut Locks,
    random: &mut Random,
) -> Result<()> {
    if let Edit::Duplicate(_, place) | Edit::Remove(_, place) = *edit {
        check_range(&format!("the {}'s number", list.noun), place + 1, 1..=items.len())?;
    }
    let (place, mut item) = match *edit {
        Edit::Remove(_, gone) => {
            items.remove(gone);
            locks.renumber(list, |at| (at != gone).then(|| at - usize::from(at > gone)));
            return Ok(());
        }
        Edit::Duplicate(_, original) => (original + 1, items[original].clone()),
        _ => (items.len(), (list.new_item)(random)),
    };
    // Two agents of one salt would draw on top of each other, and crossover would drop one.
    while list.holds_agents && items.iter().any(|other| other[SALT] == item[SALT]) {
        item[SALT] = (random.bits() as u16).into();
    }
    items.insert(place, item);
    locks.renumber(list, |at| Some(at + usize::from(at >= place)));
    Ok(())
}
