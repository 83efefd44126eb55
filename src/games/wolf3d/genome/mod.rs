//! A Wolf3D generator: a learned model, and the genes that steer it.

#[cfg(feature = "cli")]
mod breeding;
#[cfg(feature = "cli")]
mod describe;
#[cfg(feature = "cli")]
pub mod editing;
pub mod footprint;
pub mod genes;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::genes::Genes;
use super::generate;
use super::learn::model::{Learner, Model, check_chain};
use super::learn::neural::architecture::Window;
use super::learn::shelf::Shelf;
use super::level::WolfLevel;
use crate::kit::error::{Result, invalid};
use crate::kit::json;
use crate::model::genome::Genome;
use crate::model::level::Level;
use crate::model::plan::Size;

#[derive(Clone)]
pub struct WolfGenome {
    pub model: Model,
    pub genes: Genes,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    maps: String,
    model: LearnerRecord,
    genes: Genes,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LearnerRecord {
    Markov(Window),
    Network(String),
}

impl WolfGenome {
    pub fn read(json: &str, shelf: &Shelf) -> Result<Self> {
        let record: Record = json::parse_part(json)?;
        let corpus = shelf.corpus(&record.maps).map_err(|cause| invalid!("maps: {cause}"))?;
        let learner = match record.model {
            LearnerRecord::Markov(window) => check_chain(window).map(|()| Learner::Markov(window)),
            LearnerRecord::Network(name) => shelf.network(&name).map(Learner::Network),
        };
        let learner = learner.map_err(|cause| invalid!("model: {cause}"))?;
        let genes = record.genes.check().map_err(|cause| invalid!("genes: {cause}"))?;
        Ok(Self { model: Model { corpus, learner }, genes })
    }

    pub fn build(&self, seed: u64) -> WolfLevel {
        let built = generate::level(&self.model, &self.genes, seed);
        WolfLevel::new(built.map, built.repaired)
    }
}

impl Genome for WolfGenome {
    fn level(&self, _: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(self.build(seed))
    }

    fn to_json(&self) -> String {
        let model = match &self.model.learner {
            Learner::Markov(window) => LearnerRecord::Markov(*window),
            Learner::Network(network) => LearnerRecord::Network(network.name.clone()),
        };
        json::compact(&Record {
            maps: self.model.corpus.name.clone(),
            model,
            genes: self.genes.clone(),
        })
    }
}
