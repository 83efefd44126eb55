//! Generators in the style of a designer's levels, for the games that can learn.

use std::path::PathBuf;
use std::sync::Arc;

use super::own::OwnGame;
use super::own::project::Levels;
use super::platformer::{self, Platformer};
use super::{name_of_map, open_levels};
use crate::evolve::database_search::DatabaseSearch;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::job::Job;
use crate::methods::examples::likeness::Likeness;
use crate::methods::examples::{Example, Learned, Model, Style};
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::plan::Size;
use crate::store::Database;

/// Of each generator, for its likeness.
const MEASURED_LEVELS: usize = 8;

/// A game that has been given examples.
pub struct Pupil {
    game: Arc<dyn Game>,
    style: Arc<Style>,
    /// What the readers passed over.
    pub notes: Vec<String>,
}

pub fn can_learn(game: &dyn Game) -> bool {
    game.name() == platformer::NAME || OwnGame::of(game).is_some()
}

impl Pupil {
    pub fn of_files(game: &dyn Game, paths: &[PathBuf]) -> Result<Self> {
        // An export has a replay beside each level, which `levels/*` takes in too.
        let is_a_replay = |path: &&PathBuf| matches!(FileKind::of(path), Ok(FileKind::Replay));
        let paths = &Vec::from_iter(paths.iter().filter(|path| !is_a_replay(path)).cloned());
        if let Some(own) = OwnGame::of(game) {
            let levels = Levels::read(paths, Some(&own.definition))?;
            return Self::of_own(&levels, own).map(|it| Self { notes: levels.project.notes, ..it });
        }
        let (mut examples, mut notes) = (Vec::new(), Vec::new());
        for path in paths.iter().filter(|_| can_learn(game)) {
            let (its, levels) = open_levels(path)?;
            if !its.is(game) {
                return Err(invalid!(
                    "this is a level of {}, not of {}",
                    its.title(),
                    game.title()
                ))
                .in_file(path);
            }
            let count = levels.len();
            for (map, opened) in levels.into_iter().enumerate() {
                let name = name_of_map(path, game, (count > 1).then_some(map))
                    .replace(char::is_control, " ");
                examples.push(Example { name, rows: opened.level.plan().rows(game.legend()) });
                notes.extend(opened.notes.iter().map(|note| format!("{}: {note}", path.display())));
            }
        }
        Self::of_plans(game, examples).map(|it| Self { notes, ..it })
    }

    pub fn of_plans(game: &dyn Game, examples: Vec<Example>) -> Result<Self> {
        if let Some(own) = OwnGame::of(game) {
            return Self::of_own(&Levels { texts: examples, ..Levels::default() }, own);
        }
        if !can_learn(game) {
            return Err(invalid!(
                "the platformer and games of your own learn from examples, but {} does not",
                game.name()
            ));
        }
        let style =
            Arc::new(Style::new(Arc::new(Model::new(examples)?), platformer::learning::alphabet()));
        Ok(Self { game: Arc::new(Platformer::default()), style, notes: Vec::new() })
    }

    fn of_own(levels: &Levels, game: &OwnGame) -> Result<Self> {
        let definition = levels.teach(&game.definition)?;
        let style =
            definition.lessons.style.clone().ok_or_else(|| invalid!("there are no examples"))?;
        Ok(Self { game: Arc::new(OwnGame::new(definition)), style, notes: Vec::new() })
    }

    pub fn examples(&self) -> usize {
        self.style.originals.len()
    }

    pub fn learn(
        &self,
        count: usize,
        size: Size,
        (seed, max_difficulty): (u64, f32),
        job: &Job,
    ) -> Result<Database> {
        let Self { game, style, .. } = self;
        let search = DatabaseSearch { game: &**game, size, max_difficulty, seed, paper: None };
        let newcomer = |random: &mut _| match game.has_examples() {
            true => game.random_genome(random),
            false => {
                Arc::new(Learned::random(&platformer::learning::PlatformerHost, style, random)) as _
            }
        };
        Ok(Database {
            game: game.clone(),
            size,
            library: search.sift(&newcomer, count, job)?,
            run: None,
        })
    }

    pub fn likeness(&self, generators: &[Generator], size: Size) -> Likeness {
        let levels = generators
            .iter()
            .flat_map(|it| it.raw_levels(size, MEASURED_LEVELS.div_ceil(generators.len()).max(2)));
        Likeness::of(&self.style, &Vec::from_iter(levels.map(|level| level.plan())))
    }

    /// A sentence on what came of learning.
    pub fn report(&self, database: &Database) -> String {
        let Likeness { patterns, ingredients, copied } =
            self.likeness(&database.library, database.size);
        format!(
            "Learned from {}. {:.0}% of the new levels' patterns are in an example, their ingredients match by {:.0}%, and {:.0}% is copied in large pieces.",
            crate::kit::text::counted(self.examples(), "example"),
            100.0 * patterns,
            100.0 * ingredients,
            100.0 * copied
        )
    }
}
