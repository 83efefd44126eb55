//! The database as JSON. `docs/file-format.md` describes it.
//!
//! Every generator is written once, in one table, and the run refers to rows of that table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::kit::json::Header;
use crate::model::campaign::Outline;
use crate::model::locks::Locks;
use crate::model::plan::Size;
use crate::model::playtest::Playtests;
use crate::model::run::Birth;
use crate::model::run::{Settings, Summary};
use crate::model::wish::{Topic, Wish};

/// A database with none of the fields that version 2 added is still written as version 1, which
/// every release opens.
pub const HEADER: Header = Header { format: "levelbreeder-database", version: 2, noun: "database" };

/// With the largest genomes this many still fit in a file that we will read.
pub const MOST_GENERATORS: usize = 30_000;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DatabaseRecord<Row> {
    pub format: String,
    pub version: u64,
    pub game: String,
    pub size: Size,
    /// They are nearly all of a long run, and can be read and written apart from the rest.
    pub generators: Vec<Row>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<RunRecord>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub attachments: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GeneratorRecord {
    pub name: String,
    #[serde(default)]
    pub parents: Vec<usize>,
    #[serde(default, skip_serializing_if = "Locks::is_empty")]
    pub locks: Locks,
    /// An id in hexadecimal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edited_from: Option<String>,
    pub genome: Box<RawValue>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RunRecord {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub settings: Settings,
    pub library: Vec<usize>,
    #[serde(default)]
    pub marked: Vec<usize>,
    pub kept: Vec<usize>,
    pub starred: Vec<StarRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stored: Vec<StoredRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub edited: Vec<EditedRecord>,
    #[serde(default, skip_serializing_if = "Playtests::is_empty")]
    pub playtests: Playtests,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub campaign: Option<CampaignRecord>,
    #[serde(default)]
    pub taste_from: usize,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dismissed: Vec<Topic>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub wishes: Vec<Wish>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub painting: Vec<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub drafts: BTreeMap<String, String>,
    pub current: usize,
    pub generations: Vec<GenerationRecord>,
}

#[cfg(feature = "cli")]
impl RunRecord {
    pub fn needs_version_2(&self) -> bool {
        self.name.is_some()
            || !self.stored.is_empty()
            || !self.edited.is_empty()
            || !self.playtests.is_empty()
            || self.campaign.is_some()
            || !self.dismissed.is_empty()
            || !self.wishes.is_empty()
            || !self.drafts.is_empty()
            || self.generations.iter().any(|generation| !generation.births.is_empty())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GenerationRecord {
    pub from: Option<usize>,
    pub picks: Vec<PickRecord>,
    pub members: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub births: Vec<Birth>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub summary: Option<Summary>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PickRecord {
    pub index: usize,
    pub generator: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StarRecord {
    pub generator: usize,
    pub size: Size,
    /// Text, because JSON tools round numbers of more than 53 bits.
    pub seed: String,
    pub attempt: u32,
}

/// A starred level that no generator makes.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredRecord {
    /// Among all the starred levels, from 0.
    pub place: usize,
    /// Its `json` export, which also holds its name and origin.
    pub level: Box<RawValue>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EditedRecord {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub generator: Option<usize>,
    /// The column, row, width and height of each.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pins: Vec<[u16; 4]>,
    /// Its `json` export.
    pub level: Box<RawValue>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CampaignRecord {
    pub outline: Outline,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reach: Option<[f32; 2]>,
    pub levels: Vec<StageRecord>,
}

/// It has either `generated` or `level`.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StageRecord {
    pub difficulty: Option<f32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub locked: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub generated: Option<StarRecord>,
    /// Its `json` export.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub level: Option<Box<RawValue>>,
}
