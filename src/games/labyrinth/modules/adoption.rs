//! Having a database's generators build from another set of modules.

use std::sync::Arc;

use super::ModuleSet;
use crate::games::labyrinth::Labyrinth;
use crate::games::labyrinth::genome::LabyrinthGenome;
use crate::model::generator::Generator;
use crate::model::genome::same_game;
use crate::store::{Database, Stars};

impl ModuleSet {
    /// The set from which a generator of this game builds.
    pub fn of(generator: &Generator) -> &Arc<Self> {
        &same_game::<LabyrinthGenome>(generator.genome()).modules
    }

    /// The same database, with this set in the place of each that it `replaces`. A run keeps its
    /// whole history, and its starred levels keep the modules that they were built from.
    pub fn adopted_by(
        self: &Arc<Self>,
        mut database: Database,
        replaces: impl Fn(&Self) -> bool,
    ) -> Database {
        database.carry(Stars::Stay, |generator| {
            let LabyrinthGenome { genes, modules } = same_game(generator.genome());
            let modules = if replaces(modules) { self } else { modules };
            Arc::new(LabyrinthGenome::new(genes.clone(), modules.clone()))
        });
        Database { game: Arc::new(Labyrinth { attached: vec![self.clone()] }), ..database }
    }
}
