//! A Wolf3D generator: a learned model, and the genes that steer it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::genes::{Genes, Wing};
use super::learn::markov;
use super::learn::neural::architecture::Window;
use super::learn::shelf::{self, Shelf};
use super::learn::training::{Learner, Model, check_chain};
use super::level::WolfLevel;
use super::{build, editing};
use crate::error::{Result, invalid};
use crate::game::{Attachments, Genome, Level, same_game};
use crate::genes::Section;
use crate::json;
use crate::plan::Size;
use crate::random::Random;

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
    pub fn random(model: Model, random: &mut Random) -> Self {
        Self { genes: Genes::random(model.corpus.styles.len(), random), model }
    }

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
        let built = build::level(&self.model, &self.genes, seed);
        WolfLevel::new(built.map, built.repaired)
    }

    /// A wing's styles, the greatest share first.
    pub fn styles_of(&self, wing: &Wing) -> Vec<(&str, f32)> {
        let styles = &self.model.corpus.styles;
        let names = styles.iter().map(|style| style.name.as_str());
        let mut shares: Vec<_> = names.zip(wing.blend(styles.len())).collect();
        shares.retain(|&(_, share)| share > 0.0);
        shares.sort_by(|a, b| b.1.total_cmp(&a.1));
        shares
    }

    pub fn describe_wing(&self, wing: &Wing) -> (String, String) {
        let style = |(name, share): (&str, f32)| format!("{:.0}% {name}", 100.0 * share);
        let styles: Vec<String> = self.styles_of(wing).into_iter().map(style).collect();
        let (styles, walls, enemies) = (styles.join(" and "), wing.walls.name(), wing.population);
        let heading = match self.genes.wings.len() {
            1 => "One wing".to_owned(),
            _ => format!("Wing in the {}", wing.at.compass_point()),
        };
        (heading, format!("{styles}, walled in {walls}, with {enemies}% of the usual enemies."))
    }
}

impl Genome for WolfGenome {
    fn level(&self, _: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(self.build(seed))
    }

    fn steps(&self) -> usize {
        match self.model.learner {
            Learner::Markov(_) => 1_200,
            Learner::Network(_) => 12_000,
        }
    }

    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        let other: &Self = same_game(other);
        // The model comes with the larger part of the map, whose styles were chosen for it.
        let (main, minor) = if random.chance(0.5) { (self, other) } else { (other, self) };
        Arc::new(Self {
            model: main.model.clone(),
            genes: main.genes.crossed(&minor.genes, random),
        })
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        let mut child = self.clone();
        child.genes.mutate(strength, self.model.corpus.styles.len(), random);
        if let Learner::Markov(window) = &mut child.model.learner
            && random.chance(0.3 * strength)
        {
            // Order 1 sees too little to draw a room, so mutation does not stray there.
            let order = window.order.saturating_add_signed(*random.pick(&[-1, 1]));
            window.order = order.clamp(2, *markov::orders(window.context).end());
        }
        Arc::new(child)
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

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(json, &Shelf::of(&self.model))?))
    }

    fn describe(&self) -> Vec<(String, String)> {
        let Genes { temperature, doors, loops, secrets, locks, decoration, difficulty, .. } =
            self.genes;
        let (model, maps) = (self.model.label(), self.model.corpus.sketches().len());
        let (start, exit) = (self.genes.start.compass_point(), self.genes.exit.compass_point());
        let open = 100.0 * self.genes.footprint.open_share();
        let locks =
            ["no locked door", "a gold lock", "a silver and a gold lock"][usize::from(locks)];
        let general = [
            ("Model", format!("{model}, learned from {maps} maps, at {temperature}% temperature.")),
            ("Footprint", format!("Rooms open in {open:.0}% of the map.")),
            (
                "Way through",
                format!("From the {start} to an elevator in the {exit}, past {locks}."),
            ),
            (
                "Doors",
                format!("{doors}% of the usual number. {loops}% of neighbours get a spare one."),
            ),
            ("Secrets", format!("Up to {secrets} behind pushwalls.")),
            (
                "Contents",
                format!("Difficulty {difficulty}%, and {decoration}% of the usual decoration."),
            ),
        ];
        let wings = self.genes.wings.iter().map(|wing| self.describe_wing(wing));
        general.into_iter().map(|(heading, text)| (heading.to_owned(), text)).chain(wings).collect()
    }

    fn attach(&self, attachments: &mut Attachments) {
        let network = match &self.model.learner {
            Learner::Markov(_) => None,
            Learner::Network(network) => Some(&**network),
        };
        shelf::attach(&self.model.corpus, network, attachments);
    }
}
