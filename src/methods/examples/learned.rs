//! The genome of a learned generator, in any game.

use std::sync::Arc;

use serde::Deserialize;

use super::genes::Genes;
use super::model::{Model, PREFIX};
use super::style::{Alphabet, Style};
use crate::kit::error::{Result, invalid};
use crate::kit::json;
#[cfg(feature = "cli")]
use crate::model::breeding::NameWords;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Level;
#[cfg(feature = "cli")]
use crate::model::level::Metrics;
use crate::model::plan::Size;

/// What a game adds to learning.
pub trait Host: Clone + Send + Sync + 'static {
    /// As [`Genome::level`].
    fn level(genome: &Learned<Self>, size: Size, seed: u64) -> Arc<dyn Level>;

    /// As [`Genes::definition`].
    fn edition(&self) -> Option<String> {
        None
    }

    /// The size that the number of parts should suit.
    #[cfg(feature = "cli")]
    fn usual_size(&self) -> Size;

    /// Whether the start goes where the genes say.
    #[cfg(feature = "cli")]
    fn places_the_start(&self) -> bool {
        false
    }

    #[cfg(feature = "cli")]
    fn attach(&self, _attachments: &mut Attachments) {}

    #[cfg(feature = "cli")]
    fn name_words(&self, metrics: &Metrics) -> NameWords;
}

#[derive(Clone)]
pub struct Learned<H> {
    pub host: H,
    pub style: Arc<Style>,
    pub genes: Genes,
}

/// The styles that a database carries.
#[derive(Clone, Default)]
pub struct Shelf(pub Vec<Arc<Style>>);

impl Shelf {
    pub fn attached(attachments: &Attachments, alphabet: impl Fn() -> Alphabet) -> Result<Self> {
        let models = attachments.iter().filter(|(name, _)| name.starts_with(PREFIX));
        let style = |(name, text): (&String, &Arc<str>)| {
            Ok(Arc::new(Style::new(Arc::new(Model::read(name, text)?), alphabet())))
        };
        models.map(style).collect::<Result<_>>().map(Self)
    }

    /// `None` for a genome of another kind.
    pub fn read<H: Host>(&self, host: &H, json: &str) -> Option<Result<Arc<dyn Genome>>> {
        #[derive(Deserialize)]
        struct Kind {
            examples: String,
        }

        let name =
            json.contains("\"examples\"").then(|| json::parse_part::<Kind>(json).ok())??.examples;
        let read = || -> Result<Arc<dyn Genome>> {
            let style = self.0.iter().find(|style| style.model.name == name);
            let style = style.ok_or_else(|| invalid!("examples: {name:?} is not attached"))?;
            let genes: Genes = json::parse_part(json)?;
            genes.check(style)?;
            Ok(Arc::new(Learned::new(host.clone(), style.clone(), genes)))
        };
        Some(read())
    }
}

impl<H: Host> Learned<H> {
    pub fn new(host: H, style: Arc<Style>, genes: Genes) -> Self {
        Self { genes: Genes { definition: host.edition(), ..genes }, host, style }
    }
}

impl<H: Host> Genome for Learned<H> {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        H::level(self, size, seed)
    }

    fn to_json(&self) -> String {
        json::compact(&self.genes)
    }
}
