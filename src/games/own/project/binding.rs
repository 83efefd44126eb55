//! Which tile of a definition each value, tile and entity of a project stands for.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::formats::look::tileset::TileRef;
use crate::formats::project::marks::{Mark, Marks};
use crate::formats::project::{Map, NewThing, Project};
use crate::games::own::definition::{Definition, Role, Tile};
use crate::games::own::grid::Grid;
use crate::kit::error::{Result, invalid};
use crate::kit::rect::Rect;
use crate::kit::spelling::is_same_word;

pub struct Binding<'a> {
    project: &'a Project,
    definition: &'a Arc<Definition>,
    pub marks: Marks<'a>,
    /// In the order of the marks.
    pub terrain: Vec<(Mark, u8)>,
    tiles: FxHashMap<Mark, u8>,
    /// For each of the project's entities.
    pub entities: Vec<Option<u8>>,
}

/// Whether an entity of this tile covers several cells, where the project lets it.
pub fn stretches(tile: &Tile) -> bool {
    tile.role.is_terrain() && !tile.is_a_prop()
        || tile.role == Role::Door
        || tile.looks_like_a_door()
}

impl<'a> Binding<'a> {
    /// A tile that names nothing with `from` or `entity` goes by its own name.
    pub fn new(project: &'a Project, definition: &'a Arc<Definition>) -> Result<Self> {
        let marks = Marks::of(project);
        let by_name = |titles: &[&str]| {
            let mut tiles = definition.numbered().filter(|(_, tile)| tile.in_project.is_plain());
            tiles
                .find(|(_, tile)| titles.iter().any(|it| is_same_word(it, &tile.name)))
                .map(|it| it.0)
        };
        let mut named = FxHashMap::default();
        for (number, tile) in definition.numbered().rev() {
            named.extend(tile.in_project.from.iter().map(|it| (it.as_str(), number)));
        }
        let tile_of = |mark: Mark| {
            named.get(&*marks.spelled(mark)).copied().or_else(|| by_name(&marks.titles(mark)))
        };
        let all = marks.counted().into_keys().chain([Mark::Nothing]);
        let terrain = Vec::from_iter(all.filter_map(|mark| Some((mark, tile_of(mark)?))));
        let entities = project.entities.iter().map(|entity| {
            let mut tiles = definition.numbered();
            let named =
                tiles.find(|(_, tile)| tile.in_project.entity.as_ref() == Some(&entity.name));
            named.map(|it| it.0).or_else(|| by_name(&[&entity.name]))
        });
        let (entities, tiles) = (Vec::from_iter(entities), terrain.iter().copied().collect());
        let has_walls =
            entities.iter().flatten().any(|&it| definition.tile(it).role == Role::Solid);
        if !has_walls && terrain.iter().all(|&(mark, _)| mark == Mark::Nothing) {
            return Err(invalid!(
                "nothing in these levels is a tile of {}; `levelbreeder own import` writes a definition for them",
                definition.name
            ));
        }

        Ok(Self { project, definition, marks, terrain, tiles, entities })
    }

    /// The layer that tells a cell's terrain, and that terrain. What is not open hides what is.
    pub fn terrain_at(&self, map: &'a Map, cell: usize) -> (Option<usize>, u8) {
        let (mut open, mut told_by) = (None, None);
        for (layer, mark) in self.marks.at(map, cell) {
            let Some(&tile) = self.tiles.get(&mark).filter(|_| told_by != Some(layer)) else {
                continue;
            };
            if self.definition.tile(tile).role != Role::Open {
                return (Some(layer), tile);
            }
            (open, told_by) = (open.or(Some((Some(layer), tile))), Some(layer));
        }
        open.unwrap_or((
            None,
            self.tiles.get(&Mark::Nothing).copied().unwrap_or(self.definition.floor),
        ))
    }

    /// An entity in a wall is passed over, but for an end, which takes the nearest open cell.
    pub fn grid(&self, map: &'a Map) -> Grid {
        let (definition, cell) = (self.definition, self.project.cell);
        let cells = (0..map.width * map.height).map(|cell| self.terrain_at(map, cell).1).collect();
        let mut grid = Grid {
            definition: definition.clone(),
            width: map.width as i32,
            height: map.height as i32,
            cells,
        };
        let mut things = Vec::from_iter(
            map.things.iter().filter_map(|it| Some((self.entities[it.entity]?, it))),
        );
        let is_an_end = |tile: u8| matches!(definition.tile(tile).role, Role::Start | Role::Goal);
        things.sort_by_key(|&(tile, _)| !is_an_end(tile));
        for (tile, thing) in things {
            let (x, y) = thing.square(cell);
            let is_free =
                |&cell: &usize| grid.role(cell) == Role::Open && !grid.tile(cell).is_a_prop();
            let mut area = Rect::new(x, y, 1, 1).grown(2 * i32::from(is_an_end(tile)));
            let is_stretched = self.project.entities[thing.entity].is_resizable
                && stretches(definition.tile(tile));
            if is_stretched {
                area = thing.area(cell).within(Rect::new(0, 0, grid.width, grid.height));
            }
            let mut cells =
                Vec::from_iter(area.squares().filter_map(|(x, y)| grid.at(x, y)).filter(is_free));
            if !is_stretched {
                cells
                    .sort_by_key(|&it| grid.place(it).0.abs_diff(x) + grid.place(it).1.abs_diff(y));
                cells.truncate(1);
            }
            cells.into_iter().for_each(|cell| grid.cells[cell] = tile);
        }
        grid
    }

    /// The entities of a level, and the name of each tile in it that the project has no way to hold.
    pub fn things_in(
        &self,
        grid: &Grid,
        tile_of: impl Fn(u8) -> TileRef,
    ) -> (Vec<NewThing>, Vec<String>) {
        let (mut things, mut lost, mut is_done) =
            (Vec::new(), Vec::new(), vec![false; grid.cells.len()]);
        for cell in grid.all() {
            let (number, tile) = (grid.cells[cell], grid.tile(cell));
            let known = self
                .entities
                .iter()
                .position(|&it| it == Some(number))
                .map(|it| &self.project.entities[it]);
            let Some(entity) = known.map(|it| &it.name).or(tile.in_project.entity.as_ref()) else {
                let is_held =
                    tile.role.is_terrain() || self.terrain.iter().any(|it| it.1 == number);
                if !is_held
                    && !matches!(tile.role, Role::Start | Role::Goal)
                    && !lost.contains(&tile.name)
                {
                    lost.push(tile.name.clone());
                }
                continue;
            };
            let (x, y) = grid.place(cell);
            let is_all_of_it = |area: &Rect| {
                area.squares().all(|(x, y)| {
                    grid.at(x, y).is_some_and(|it| grid.cells[it] == number && !is_done[it])
                })
            };
            let (mut area, is_stretched) =
                (Rect::new(x, y, 1, 1), known.is_some_and(|it| it.is_resizable) && stretches(tile));
            if !is_all_of_it(&area) {
                continue;
            }
            while is_stretched && is_all_of_it(&Rect::new(x, area.bottom, 1, 1)) {
                area.bottom += 1;
            }
            while is_stretched && is_all_of_it(&Rect::new(area.right, y, 1, area.height())) {
                area.right += 1;
            }
            area.squares().filter_map(|(x, y)| grid.at(x, y)).for_each(|cell| is_done[cell] = true);
            things.push(NewThing {
                entity: entity.clone(),
                area,
                is_stretched,
                tile: tile_of(number),
            });
        }
        (things, lost)
    }
}
