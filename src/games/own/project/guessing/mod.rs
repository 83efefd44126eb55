//! Guessing a definition from a designer's levels: the view, and a role for all that is in them.

mod of_project;
mod of_text;
mod view;
pub mod words;
mod writing;

use std::path::{Path, PathBuf};
use std::sync::Arc;

#[cfg(feature = "studio")]
pub use self::writing::usual_colour;
use super::reading::Levels;
use super::writing::path_from;
use crate::games::own::definition::reading::{LONGEST_NAME, LONGEST_SIDE, SHORTEST_SIDE};
use crate::games::own::definition::tiles::InProject;
use crate::games::own::definition::{Definition, MOST_TILES, Role};
use crate::games::own::{OwnGame, is_definition};
use crate::kit::error::{InFile, Result, invalid};
use crate::model::genes::capitalised;
use crate::model::plan::Colour;
use crate::store::write::{self, Overwrite};

/// Room is left for a floor, a wall, a start and a goal.
const MOST_GUESSED: usize = MOST_TILES - 4;

#[derive(Clone)]
pub struct Guess {
    pub name: String,
    pub size: [usize; 2],
    pub is_side_view: bool,
    pub why_that_view: String,
    /// In rows, for a side view.
    pub jump: i32,
    pub tiles: Vec<Guessed>,
    /// What could not be used.
    pub notes: Vec<String>,
    pub files: Vec<PathBuf>,
}

#[derive(Clone)]
pub struct Guessed {
    pub name: String,
    /// That of a text grid. Any other tile is given one.
    symbol: Option<char>,
    pub colour: Colour,
    /// It may be one that the view lacks, and the tile is then open.
    pub role: Role,
    pub why: String,
    in_project: InProject,
    /// The fewest and the most that an example has.
    counts: [usize; 2],
    /// In all the examples.
    cells: usize,
    patrols: bool,
    /// It is swum through from the side, and walked round from above.
    is_water: bool,
}

impl Guessed {
    fn new(name: &str, role: Role, why: &str) -> Self {
        let name = String::from_iter(
            name.replace(char::is_control, " ").trim().chars().take(LONGEST_NAME - 4),
        );
        Self {
            name: if name.is_empty() { "tile".to_owned() } else { name.trim().to_owned() },
            symbol: None,
            colour: writing::usual_colour(role),
            role,
            why: why.to_owned(),
            in_project: InProject::default(),
            counts: [0; 2],
            cells: 0,
            patrols: false,
            is_water: false,
        }
    }

    /// Whether it could be a thing, and not only terrain.
    #[cfg(feature = "studio")]
    pub fn is_placed_singly(&self) -> bool {
        const MOST_THINGS: usize = 100;
        self.is_an_entity() || self.cells <= MOST_THINGS
    }

    fn is_an_entity(&self) -> bool {
        self.in_project.entity.is_some()
    }
}

impl Guess {
    pub fn of(files: &[PathBuf]) -> Result<(Self, Levels)> {
        let levels = Levels::read(files, None)?;
        let mut notes = levels.project.notes.clone();
        let mut tiles = match (levels.texts.is_empty(), levels.project.maps.is_empty()) {
            (true, _) => of_project::tiles(&levels.project, &mut notes).in_file(&files[0])?,
            (_, true) => of_text::tiles(&levels.texts),
            _ => {
                return Err(invalid!(
                    "text grids and the files of an editor cannot be imported together"
                ));
            }
        };
        if tiles.len() > MOST_GUESSED && !levels.texts.is_empty() {
            return Err(invalid!(
                "it has {} different symbols, but a game has room for {MOST_GUESSED}",
                tiles.len()
            ))
            .in_file(&files[0]);
        }
        let spare = tiles.split_off(tiles.len().min(MOST_GUESSED));
        notes.extend(spare.iter().map(|it| {
            format!("{} is passed over: a game has at most {MOST_TILES} tiles", it.name)
        }));

        let maps = levels.project.maps.iter().map(|map| [map.width, map.height]);
        let mut sizes =
            Vec::from_iter(maps.chain(
                levels.texts.iter().map(|it| {
                    [it.rows.first().map_or(0, |row| row.chars().count()), it.rows.len()]
                }),
            ));
        sizes.sort_by_key(|[width, height]| width * height);
        let stem =
            files[0].file_stem().unwrap_or_default().to_string_lossy().replace(['_', '-'], " ");
        let stem = Some(stem.trim_end_matches(|it: char| it.is_ascii_digit() || it == ' '))
            .filter(|it| !it.is_empty());
        let mut guess = Self {
            name: Guessed::new(&capitalised(stem.unwrap_or("My game")), Role::Open, "").name,
            // That of a level of theirs, and one of the larger.
            size: sizes[2 * sizes.len() / 3].map(|side| side.clamp(SHORTEST_SIDE, LONGEST_SIDE)),
            is_side_view: false,
            why_that_view: String::new(),
            jump: 3,
            tiles,
            notes,
            files: files.to_vec(),
        };
        let (is_side_view, why) = view::of(&guess, &levels)?;
        guess.set_view(is_side_view, &levels);
        guess.why_that_view = why;
        guess.game(&levels).in_file(&files[0])?;
        Ok((guess, levels))
    }

    pub fn set_view(&mut self, is_side_view: bool, levels: &Levels) {
        (self.is_side_view, self.why_that_view) = (is_side_view, "You chose it".to_owned());
        let water = self.tiles.iter_mut().filter(|tile| tile.is_water);
        water.for_each(|tile| tile.role = if is_side_view { Role::Open } else { Role::Solid });
        if is_side_view {
            self.jump = view::jump(self, levels);
        }
    }

    /// Only one tile is the start or the goal, so any other gives way.
    #[cfg(feature = "studio")]
    pub fn set_role(&mut self, tile: usize, role: Role) {
        let rivals = self
            .tiles
            .iter_mut()
            .filter(|it| it.role == role && matches!(role, Role::Start | Role::Goal));
        rivals.for_each(|it| (it.role, it.why) = (Role::Open, "You chose another".to_owned()));
        let tile = &mut self.tiles[tile];
        (tile.role, tile.why, tile.is_water) = (role, "You chose it".to_owned(), false);
    }

    /// Its rules alone.
    fn rules(&self) -> Result<Arc<Definition>> {
        Definition::without_sprites(&writing::text(self, &[])).map(Arc::new)
    }

    /// With its examples and their art.
    pub fn game(&self, levels: &Levels) -> Result<OwnGame> {
        levels.teach(&self.rules()?).map(OwnGame::new)
    }

    /// The guessed tile that a tile of [`Self::game`] is, unless that one was added.
    #[cfg(feature = "studio")]
    pub fn tile_behind(&self, number: usize) -> Option<usize> {
        writing::settled(self).get(number)?.0
    }

    /// As the definition has it, which cannot grant every role.
    #[cfg(feature = "studio")]
    pub fn role_of(&self, tile: usize) -> Role {
        writing::settled(self)
            .into_iter()
            .find(|it| it.0 == Some(tile))
            .map_or(Role::Open, |it| it.1.role)
    }

    pub fn write(&self, path: &Path, overwrite: Overwrite) -> Result<()> {
        if !is_definition(path) {
            return Err(invalid!("a definition's name ends in .toml")).in_file(path);
        }
        let folder = path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
        let text = writing::text(
            self,
            &Vec::from_iter(self.files.iter().map(|file| path_from(folder, file))),
        );
        write::check_free(path, overwrite, |old| old == text.as_bytes())?;
        write::durably(path, text.as_bytes())
    }
}
