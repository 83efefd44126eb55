//! Files of a designer's levels, read under a definition.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;

use super::binding::Binding;
use super::dressing;
use crate::formats::project::Project;
use crate::formats::saved_map;
use crate::games::own::definition::{Definition, Tile};
use crate::games::own::grid::Grid;
use crate::games::own::level::OwnLevel;
use crate::games::own::{ends, sizes};
use crate::kit::error::{InFile, Result, check_range, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::named_files::{Allowance, beside};
use crate::kit::{folder, json, text, typed_rows};
use crate::methods::examples::{Example, MOST_EXAMPLES, Model, OUTSIDE, SHORTEST_SIDE};
use crate::model::game::OpenedLevel;
use crate::model::level::Level;
use crate::model::plan::Size;

/// Of a file, and again of all the files that it names.
pub(super) const MOST_BYTES: u64 = 128 << 20;
const MOST_FILES: usize = 200;
const MOST_TEXT_CELLS: usize = 1 << 20;

/// What some files hold, before any definition has given it a meaning.
#[derive(Default)]
pub struct Levels {
    /// All that came from LDtk or Tiled.
    pub project: Project,
    /// Text grids, and the plans of our own exports.
    pub texts: Vec<Example>,
    /// Every file that was looked for, even in vain.
    pub files: Vec<PathBuf>,
}

/// The files themselves, and for a folder the levels in it.
fn files_among(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let is_a_level = |file: &PathBuf| match FileKind::of(file) {
            Ok(FileKind::Text) => folder::extension(file) == "txt",
            Ok(FileKind::LdtkProject) => folder::extension(file) != "ldtkl",
            kind => matches!(kind, Ok(FileKind::TiledMap | FileKind::Level)),
        };
        let before = files.len();
        files.extend(
            folder::entries(path)?.into_iter().filter(|file| file.is_file() && is_a_level(file)),
        );
        if files.len() == before {
            return Err(invalid!("this folder holds no LDtk project, Tiled map or .txt grid"))
                .in_file(path);
        }
    }
    check_range("the number of files", files.len(), 1..=MOST_FILES).map(|()| files)
}

impl Levels {
    /// With a definition, our own exports are read by its symbols.
    pub fn read(paths: &[PathBuf], definition: Option<&Definition>) -> Result<Self> {
        let mut levels = Self::default();
        levels.add_all(paths, definition).map(|()| levels)
    }

    pub fn add_all(&mut self, paths: &[PathBuf], definition: Option<&Definition>) -> Result<()> {
        self.files.extend_from_slice(paths);
        files_among(paths)?.iter().try_for_each(|path| self.add(path, definition).in_file(path))?;
        let Project { maps, notes, .. } = &mut self.project;
        let small = maps.iter().filter(|map| map.width.min(map.height) < SHORTEST_SIDE);
        notes.extend(small.map(|map| format!("{} is too small to learn from", map.name)));
        notes.extend(
            (maps.len() > MOST_EXAMPLES)
                .then(|| format!("only the first {MOST_EXAMPLES} levels are learned from")),
        );
        Ok(())
    }

    fn add(&mut self, path: &Path, definition: Option<&Definition>) -> Result<()> {
        #[derive(Deserialize)]
        struct Export {
            plan: Vec<String>,
        }

        let (kind, room) = (FileKind::of(path)?, Allowance::of(MOST_BYTES));
        if !matches!(
            kind,
            FileKind::Text | FileKind::Level | FileKind::TiledMap | FileKind::LdtkProject
        ) {
            return Err(kind.mistaken_for("an LDtk project, a Tiled map or a text grid"));
        }
        let files = RefCell::new(&mut self.files);
        let load = |file: &Path| {
            files.borrow_mut().push(file.to_owned());
            room.read(file)
        };
        let (text, name) =
            (text::decode(&load(path)?)?, path.file_stem().unwrap_or_default().to_string_lossy());
        let example =
            |name: &str, rows| Example { name: name.replace(char::is_control, " "), rows };
        match kind {
            FileKind::Text => self.texts.push(example(&name, rows_in(&text)?)),
            FileKind::Level => self.texts.push(example(&name, json::parse::<Export>(&text)?.plan)),
            _ => {
                let load = |file: &str| load(&beside(path, file));
                let is_ours = |(_, map): &(_, Result<saved_map::SavedMap>)| {
                    map.as_ref().is_ok_and(|it| it.is_ours())
                };
                let saved = definition.and_then(|_| {
                    saved_map::read(&text, kind, &|it| text::decode(&load(it)?)).ok()
                });
                let Some((definition, maps)) =
                    definition.zip(saved.filter(|maps| maps.iter().any(is_ours)))
                else {
                    return self.project.add(&name, &text, kind, &load);
                };
                for (_, map) in maps {
                    let rows =
                        map?.rows(&definition.legend, definition.tile(definition.floor).symbol)?;
                    self.texts.push(example(&name, rows));
                }
            }
        }
        Ok(())
    }

    /// Each with its name. They have the ends that their files have, and no others.
    pub fn grids(&self, definition: &Arc<Definition>) -> Result<Vec<(String, Grid)>> {
        let mut grids = Vec::new();
        if !self.project.maps.is_empty() {
            let binding = Binding::new(&self.project, definition)?;
            grids.extend(self.project.maps.iter().map(|map| (map.name.clone(), binding.grid(map))));
        }
        for Example { name, rows } in &self.texts {
            let grid = grid_of(rows, definition).map_err(|cause| invalid!("{name}: {cause}"))?;
            grids.push((name.clone(), grid));
        }
        Ok(grids)
    }

    /// The definition with these as its examples.
    pub fn teach(&self, definition: &Arc<Definition>) -> Result<Definition> {
        let grids = self.grids(definition)?;
        let example = |(name, grid): &(String, Grid)| {
            let mut symbols = Vec::from_iter(grid.all().map(|cell| grid.tile(cell).symbol));
            let mut is_outside =
                Vec::from_iter(grid.cells.iter().map(|&it| it == definition.floor));
            ends::home(grid).into_iter().for_each(|cell| is_outside[cell] = false);
            symbols.iter_mut().zip(is_outside).filter(|it| it.1).for_each(|(it, _)| *it = OUTSIDE);
            Example {
                name: name.clone(),
                rows: symbols.chunks(grid.width.max(1) as usize).map(String::from_iter).collect(),
            }
        };
        // A level that is still blank has nothing to teach.
        let is_drawn = |(_, grid): &&(String, Grid)| {
            grid.width.min(grid.height) as usize >= SHORTEST_SIDE
                && grid.cells.iter().any(|&it| it != grid.cells[0])
        };
        let examples =
            Vec::from_iter(grids.iter().filter(is_drawn).take(MOST_EXAMPLES).map(example));
        if examples.is_empty() {
            return Err(invalid!("its levels are blank or tiny, so there is nothing to learn"));
        }
        let (model, has_art) = (Model::new(examples)?, !self.project.maps.is_empty());
        let look = has_art.then(|| dressing::look(&self.project, definition)).transpose()?;
        Ok(definition.taught(model, look))
    }

    #[cfg(feature = "studio")]
    pub fn names(&self) -> Vec<&str> {
        let maps = self.project.maps.iter().map(|map| &*map.name);
        maps.chain(self.texts.iter().map(|text| &*text.name)).collect()
    }

    /// One of them, with any end that it lacks and has room for.
    #[cfg(feature = "studio")]
    pub fn to_look_at(&self, definition: &Arc<Definition>, level: usize) -> Result<Grid> {
        let (_, mut grid) = self.grids(definition)?.swap_remove(level);
        check_range("the number of cells of a level to show", grid.cells.len(), 1..=1 << 16)?;
        ends::supply(&mut grid);
        Ok(grid)
    }

    /// To be played: each with a start and a goal, or with why it cannot be.
    pub fn opened(
        &self,
        definition: &Arc<Definition>,
    ) -> Result<Vec<(String, Result<OpenedLevel>)>> {
        Ok(self.grids(definition)?.into_iter().map(|(name, grid)| (name, playable(grid))).collect())
    }
}

pub(super) fn playable(mut grid: Grid) -> Result<OpenedLevel> {
    let definition = grid.definition.clone();
    sizes(&definition).check(Size::flat(grid.width as u32, grid.height as u32))?;
    let mut notes = Vec::new();
    for end in [definition.start].into_iter().chain(definition.goal) {
        let others = Vec::from_iter(grid.all().filter(|&cell| grid.cells[cell] == end).skip(1));
        notes.extend(
            (!others.is_empty())
                .then(|| format!("only its first {} counts", definition.tile(end).name)),
        );
        others.into_iter().for_each(|cell| grid.cells[cell] = grid.terrain_under(cell));
    }
    let ends = [Some(definition.start), definition.goal].into_iter().zip(ends::supply(&mut grid));
    for end in ends.filter_map(|(end, was_lacking)| end.filter(|_| was_lacking)) {
        let tile = definition.tile(end);
        let role = tile.role.word();
        let (x, y) =
            grid.place(grid.find(end).ok_or_else(|| invalid!("it has no ground for a {role}"))?);
        notes.extend((!tile.in_project.is_supplied).then(|| {
            format!("it has no {}, so the {role} is taken to be at ({x}, {y})", tile.name)
        }));
    }
    let rows = OwnLevel::free(grid).plan().rows(&definition.legend);
    Ok(OpenedLevel { level: Arc::new(OwnLevel::from_rows(definition, &rows)?), notes })
}

/// Short rows are filled up with spaces, which editors often trim.
fn rows_in(text: &str) -> Result<Vec<String>> {
    let lines = text.lines().filter(|line| !typed_rows::is_fence(line)).map(typed_rows::unquoted);
    let mut rows = Vec::from_iter(lines.skip_while(|line| line.is_empty()).map(str::to_owned));
    rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
    // Only if every row is parted, as a spreadsheet's are, and not by the spaces of a floor.
    let unparted = rows.iter().map(|row| typed_rows::unparted(row).filter(|_| !row.contains(' ')));
    let rows = unparted.collect::<Option<Vec<String>>>().unwrap_or(rows);
    let width = rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
    check_range("the number of its cells", width.saturating_mul(rows.len()), 1..=MOST_TEXT_CELLS)?;
    match rows.iter().position(|row| row.contains(char::is_control)) {
        Some(row) => Err(invalid!("row {} holds a tab or another control character", row + 1)),
        None => Ok(rows.into_iter().map(|row| format!("{row:width$}")).collect()),
    }
}

fn grid_of(rows: &[String], definition: &Arc<Definition>) -> Result<Grid> {
    let width = rows.first().map_or(0, |row| row.chars().count());
    let mut cells = Vec::new();
    for (row, number) in rows.iter().zip(1..) {
        if row.chars().count() != width {
            return Err(invalid!("row {number} is not {width} symbols long, as the first is"));
        }
        for symbol in row.chars() {
            let is_it = |tile: &Tile| {
                tile.symbol == symbol
                    || tile.in_project.from.iter().any(|it| it.chars().eq([symbol]))
            };
            let tile = definition.tiles.iter().position(is_it).map(|tile| tile as u8);
            let tile = tile.or((symbol == ' ').then_some(definition.floor));
            cells.push(
                tile.ok_or_else(|| invalid!("row {number}: {symbol:?} is no tile's symbol"))?,
            );
        }
    }
    Ok(Grid {
        definition: definition.clone(),
        width: width as i32,
        height: rows.len() as i32,
        cells,
    })
}
