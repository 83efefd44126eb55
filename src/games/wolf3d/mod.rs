//! First-person levels for the Wolfenstein 3D engine, from models learned on maps.
//!
//! A model in [`learn`] draws a sketch of walls, floor and doors, steered by [`genes`]. [`build`]
//! makes a whole level of it, the [`player`] wins it under the [`rules`], and [`formats`] writes it.

pub mod art;
mod build;
pub mod codes;
pub mod comparison;
pub mod criteria;
pub mod drafts;
mod editing;
pub mod episode;
mod footprint;
pub mod formats;
pub mod founding;
mod genes;
pub mod genome;
pub mod grid;
pub mod learn;
pub mod legend;
mod legend_tile;
pub mod level;
pub mod map;
mod measures;
mod names;
mod player;
mod route;
pub mod rules;
mod search;
pub mod sketch;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod validity;

use std::path::Path;
use std::sync::Arc;

use self::genome::WolfGenome;
use self::grid::SIDE;
use self::learn::Context;
use self::learn::corpus::Corpus;
use self::learn::neural::architecture::Window;
use self::learn::shelf::Shelf;
use self::learn::training::{Learner, Model};
use self::level::WolfLevel;
use self::map::Map;
use crate::error::Result;
use crate::game::{
    Attachments, Format, Game, Genome, Level, Measure, Metrics, NameWords, NicheAxis, OpenedLevel,
    same_game,
};
use crate::plan::{LegendEntry, Size, Sizes};
use crate::random::Random;

pub const NAME: &str = "wolf3d";
const SIZE: Size = Size::flat(SIDE as u32, SIDE as u32);

#[derive(Default)]
pub struct Wolf3d {
    /// The models that the open database carries.
    shelf: Shelf,
}

impl Game for Wolf3d {
    fn name(&self) -> &str {
        NAME
    }

    fn title(&self) -> &str {
        "Wolf3D"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        Sizes { default: SIZE, least: SIZE, most: SIZE }
    }

    fn formats(&self) -> &[Format] {
        &[formats::GAMEMAPS, formats::ECWOLF]
    }

    fn starters(&self) -> &str {
        include_str!("../../../assets/wolf3d/starters.json")
    }

    fn with_attachments(&self, attachments: &Attachments) -> Result<Option<Arc<dyn Game>>> {
        Ok(Some(Arc::new(Self { shelf: Shelf::read(attachments)? })))
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        let window = Window { context: Context::Wide, order: *random.pick(&[3, 4, 4, 5]) };
        let model = Model { corpus: Corpus::starter().clone(), learner: Learner::Markov(window) };
        Arc::new(WolfGenome::random(model, random))
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(WolfGenome::read(json, &self.shelf)?))
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &[
            NicheAxis { metric: "walkable", step: 0.05 },
            NicheAxis { metric: "room_size", step: 15.0 },
            NicheAxis { metric: "middle_x", step: 0.06 },
            NicheAxis { metric: "middle_y", step: 0.06 },
        ]
    }

    fn name_words(&self, genome: &dyn Genome, _: &Metrics) -> NameWords {
        names::words(same_game(genome))
    }

    fn claims(&self, path: &Path) -> bool {
        formats::claims(path)
    }

    fn open_levels(&self, path: &Path) -> Result<Vec<OpenedLevel>> {
        let opened = |map: Map| {
            let note = |problem| format!("{:?} has {problem}", map.name);
            let notes = validity::problems(&map).into_iter().map(note).collect();
            OpenedLevel { level: Arc::new(WolfLevel::new(map, 0.0)), notes }
        };
        Ok(formats::open_maps(path)?.into_iter().map(opened).collect())
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(WolfLevel::read(json)?))
    }

    fn own_measures(&self) -> Vec<Measure> {
        measures::all()
    }
}
