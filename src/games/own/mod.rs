//! A game that a designer defines in a TOML file. `docs/own-game.md` is its manual.

pub mod art;
#[cfg(feature = "cli")]
mod bench;
#[cfg(feature = "cli")]
mod databases;
pub mod definition;
mod demands;
#[cfg(feature = "cli")]
mod editing;
mod ends;
mod examples;
#[cfg(feature = "cli")]
mod feasibility;
#[cfg(feature = "cli")]
mod files;
pub mod formats;
pub mod generate;
mod genome;
pub mod grid;
mod judging;
mod legend;
pub mod level;
mod metrics;
#[cfg(feature = "cli")]
mod names;
mod player;
#[cfg(feature = "studio")]
pub mod practice;
#[cfg(feature = "cli")]
pub mod project;
pub mod rules;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::path::Path;
use std::sync::Arc;

use self::definition::Definition;
#[cfg(feature = "studio")]
pub use self::examples::EXAMPLES;
#[cfg(feature = "studio")]
pub use self::examples::Example;
pub use self::examples::example_words;
use self::level::OwnLevel;
use crate::kit::error::Result;
use crate::methods::examples::Shelf;
#[cfg(feature = "cli")]
use crate::model::game::BenchFigure;
use crate::model::game::{Format, Game};
#[cfg(feature = "cli")]
use crate::model::generator::Generator;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Level;
use crate::model::plan::{LegendEntry, Size, Sizes};

/// Starts the name of every such game, so that none can be mistaken for a built-in one.
pub const PREFIX: &str = "own-";

#[derive(Clone)]
pub struct OwnGame {
    pub definition: Arc<Definition>,
    name: String,
    /// The examples that the database in hand carries.
    shelf: Shelf,
}

/// Whether a file is a definition, going by its name.
pub fn is_definition(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

impl OwnGame {
    pub fn new(definition: Definition) -> Self {
        let words = definition.name.split(|letter: char| !letter.is_alphanumeric());
        let words: Vec<_> = words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect();
        let name = if words.is_empty() { "game".to_owned() } else { words.join("-") };
        let shelf = Shelf(definition.lessons.style.iter().cloned().collect());
        Self { name: format!("{PREFIX}{name}"), definition: Arc::new(definition), shelf }
    }

    /// The game whose definition a database carries.
    pub fn attached(attachments: &Attachments) -> Result<Self> {
        let game = Self::new(Definition::attached(attachments)?);
        let mut others = attachments.clone();
        game.shelf.0.iter().for_each(|style| _ = others.remove(&style.model.name));
        let Shelf(styles) =
            Shelf::attached(&others, || genome::learned::alphabet(&game.definition))?;
        Ok(Self { shelf: Shelf([game.shelf.0, styles].concat()), ..game })
    }

    pub fn of(game: &dyn Game) -> Option<&Self> {
        (game as &dyn Any).downcast_ref()
    }
}

fn sizes(definition: &Definition) -> Sizes {
    let square = |side: usize| Size::flat(side as u32, side as u32);
    Sizes {
        default: definition.size,
        least: square(definition::reading::SHORTEST_SIDE),
        most: square(definition::reading::LONGEST_SIDE),
    }
}

impl Game for OwnGame {
    fn name(&self) -> &str {
        &self.name
    }

    fn title(&self) -> &str {
        &self.definition.name
    }

    fn legend(&self) -> &[LegendEntry] {
        &self.definition.legend
    }

    fn sizes(&self) -> Sizes {
        sizes(&self.definition)
    }

    fn formats(&self) -> &[Format] {
        &[]
    }

    fn take_in(&self, level: &dyn Level) -> Option<Arc<dyn Level>> {
        let old: &OwnLevel = (level as &dyn Any).downcast_ref()?;
        let rows = old.plan().rows(&old.grid.definition.legend);
        Some(Arc::new(OwnLevel::from_rows(self.definition.clone(), &rows).ok()?))
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        let learned = self.shelf.read(&genome::learned::OwnHost(self.definition.clone()), json);
        learned.unwrap_or_else(|| genome::read(&self.definition, json))
    }

    #[cfg(feature = "cli")]
    fn bench_figures(&self, _: &[Generator], _: &[Generator]) -> Vec<BenchFigure> {
        bench::figures(self).unwrap_or_default()
    }
}
