//! A game that a designer defines in a TOML file. `docs/own-game.md` is its manual.

pub mod art;
mod build;
mod carrying;
pub mod definition;
mod demands;
mod editing;
mod fields;
mod genome;
pub mod grid;
pub mod level;
mod measures;
mod metrics;
mod player;
mod reading;
mod recipes;
pub mod replay;
pub mod rules;
mod shortest;
pub mod sprites;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use self::definition::Definition;
use self::genome::OwnGenome;
use self::level::OwnLevel;
use crate::error::{InFile, Result, invalid};
use crate::evolve::search::Search;
use crate::game::{
    Attachments, Format, Game, Genome, Level, Measure, Metrics, NameWords, NicheAxis, OpenedLevel,
    same_game,
};
use crate::generator::Generator;
use crate::genes::capitalised;
use crate::job::Job;
use crate::plan::{LegendEntry, Size, Sizes};
use crate::random::Random;
use crate::store::Database;
use crate::store::write::Overwrite;

/// Starts the name of every such game, so that none can be mistaken for a built-in one.
pub const PREFIX: &str = "own-";
const STARTERS: usize = 24;

pub struct Example {
    /// What stands for it on the command line.
    pub word: &'static str,
    pub summary: &'static str,
    text: &'static str,
}

pub const EXAMPLES: [Example; 3] = [
    Example {
        word: "dungeon",
        summary: "Dungeon: rooms, keys and doors, from above",
        text: include_str!("../../../assets/games/dungeon.toml"),
    },
    Example {
        word: "cave",
        summary: "Cave: lava, acid and crystals, from above",
        text: include_str!("../../../assets/games/cave.toml"),
    },
    Example {
        word: "climber",
        summary: "Climber: ladders, jumps and spikes, from the side",
        text: include_str!("../../../assets/games/climber.toml"),
    },
];

#[derive(Clone)]
pub struct OwnGame {
    pub definition: Arc<Definition>,
    name: String,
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
        Self { name: format!("{PREFIX}{name}"), definition: Arc::new(definition) }
    }

    pub fn open(path: &Path) -> Result<Self> {
        Self::open_noting(path, &mut Vec::new())
    }

    /// As [`Self::open`], and notes the files of the sprites.
    pub fn open_noting(path: &Path, sprite_files: &mut Vec<PathBuf>) -> Result<Self> {
        Definition::open(path, sprite_files).map(Self::new)
    }

    /// By its word, with or without the prefix.
    pub fn example(name: &str) -> Option<Self> {
        let word = name.strip_prefix(PREFIX).unwrap_or(name);
        let example = EXAMPLES.iter().find(|example| example.word.eq_ignore_ascii_case(word))?;
        Definition::without_sprites(example.text).ok().map(Self::new)
    }

    /// An example as the start of a new game, with the name of the file that it is going to.
    pub fn named_after(&self, path: &Path) -> Self {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().replace(['-', '_'], " ");
        let line = |name: String| format!("name = {}", toml::Value::String(name));
        let Definition { text, .. } = &*self.definition;
        let text =
            text.replacen(&line(self.definition.name.clone()), &line(capitalised(stem.trim())), 1);
        Definition::without_sprites(&text).map_or_else(|_| self.clone(), Self::new)
    }

    pub fn write_out(&self, path: &Path, overwrite: Overwrite) -> Result<()> {
        if !is_definition(path) {
            return Err(invalid!("a definition's name ends in .toml")).in_file(path);
        }
        self.definition.write_out(path, overwrite)
    }

    pub fn of(game: &dyn Game) -> Option<&Self> {
        (game as &dyn Any).downcast_ref()
    }

    pub fn of_level(level: &dyn Level) -> Option<Self> {
        let level: &OwnLevel = (level as &dyn Any).downcast_ref()?;
        Definition::without_sprites(&level.grid.definition.text).ok().map(Self::new)
    }

    /// The generators that `init` finds unless it is told otherwise.
    pub fn find_starters(&self, job: &Job) -> Result<Database> {
        let size = self.definition.size;
        let library =
            Search { game: self, size, max_difficulty: 1.0, seed: 0 }.find(STARTERS, job)?;
        Ok(Database { game: Arc::new(self.clone()), size, library, run: None })
    }

    /// A database of another edition of this game, with every generator carried over to this one.
    pub fn adopt(&self, mut database: Database) -> Result<Database> {
        let Some(old) = Self::of(&*database.game) else {
            return Err(invalid!("it is for {}, not for a game of your own", database.game.name()));
        };
        let carried = |generator: &Generator| {
            let genome = same_game::<OwnGenome>(generator.genome()).carried_to(&self.definition);
            Generator::new(generator.name.clone(), generator.parents.clone(), Arc::new(genome))
        };
        // An edited generator names its original by a fingerprint, which changes too.
        let originals =
            HashSet::<_>::from_iter(database.everything().filter_map(|it| it.edited_from));
        let originals = database.everything().filter(|it| originals.contains(&it.id()));
        let new_ids: HashMap<_, _> = originals.map(|it| (it.id(), carried(it).id())).collect();
        let carry = |generator: &mut Generator| {
            let mut new = carried(generator);
            new.locks = generator.locks.within(new.genome());
            new.edited_from = generator.edited_from.map(|id| *new_ids.get(&id).unwrap_or(&id));
            *generator = new;
        };
        database.library.iter_mut().for_each(carry);
        if let Some(run) = &mut database.run {
            for generation in run.generations.iter_mut().map(Arc::make_mut) {
                generation.summary = None;
                generation.members.iter_mut().for_each(carry);
                generation.picks.iter_mut().for_each(|pick| carry(&mut pick.generator));
            }
            run.marked.iter_mut().chain(&mut run.kept).for_each(carry);
            run.starred.iter_mut().for_each(|level| carry(&mut level.generator));
        }
        let is_resized = old.definition.size != self.definition.size;
        let size = if is_resized { self.definition.size } else { database.size };
        Ok(Database { game: Arc::new(self.clone()), size, ..database })
    }
}

fn sizes(definition: &Definition) -> Sizes {
    let square = |side: usize| Size::flat(side as u32, side as u32);
    Sizes {
        default: definition.size,
        least: square(reading::SHORTEST_SIDE),
        most: square(reading::LONGEST_SIDE),
    }
}

impl Game for OwnGame {
    fn name(&self) -> &str {
        &self.name
    }

    fn title(&self) -> &str {
        &self.definition.name
    }

    fn edition(&self) -> u64 {
        self.definition.edition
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

    /// None are shipped: [`OwnGame::find_starters`] finds them.
    fn starters(&self) -> &str {
        ""
    }

    fn with_attachments(&self, attachments: &Attachments) -> Result<Option<Arc<dyn Game>>> {
        Ok(Some(Arc::new(Self::new(Definition::attached(attachments)?))))
    }

    fn random_genome(&self, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(recipes::random_genome(&self.definition, random))
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(OwnGenome::read(&self.definition, json)?))
    }

    fn niche_axes(&self) -> &[NicheAxis] {
        &metrics::NICHE_AXES
    }

    fn survey(&self, size: Size, job: &Job) -> Result<Option<String>> {
        demands::survey(&self.definition, size, job)
    }

    fn name_words(&self, genome: &dyn Genome, metrics: &Metrics) -> NameWords {
        metrics::name_words(same_game(genome), metrics)
    }

    fn claims(&self, _: &Path) -> bool {
        false
    }

    fn open_levels(&self, _: &Path) -> Result<Vec<OpenedLevel>> {
        Err(invalid!("levels of a game of your own are read from their `json` export"))
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(OwnLevel::read(json)?))
    }

    fn own_measures(&self) -> Vec<Measure> {
        measures::of(self).unwrap_or_default()
    }
}
