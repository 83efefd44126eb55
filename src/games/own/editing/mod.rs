//! Editing a level, tile by tile.

mod digging;
mod splicing;
#[cfg(test)]
mod tests;
mod trials;

use std::sync::Arc;

use super::definition::{Definition, Role};
use super::grid::Grid;
use super::level::OwnLevel;
use super::{art, demands};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::rect::Rect;
use crate::methods::tiles::{Landmarks, Tiles};
use crate::model::editing::{Brush, Changed, Editable, Flaw, GridLevel, Stroke, same_game};
use crate::model::level::Level;
use crate::model::plan::{ObjectKind, Plan, Size};
use crate::model::region::{Region, Square};

type Cells = Tiles<u8, Arc<Definition>>;

impl Landmarks<u8> for Arc<Definition> {
    fn landmark(&self, tile: u8) -> Option<ObjectKind> {
        match self.tile(tile).role {
            Role::Start => Some(ObjectKind::Start),
            Role::Goal => Some(ObjectKind::Goal),
            _ => None,
        }
    }

    fn vacated(&self, _: u8) -> u8 {
        self.floor
    }
}

/// Terrain first, and then the things.
fn palette(definition: &Definition) -> Vec<u8> {
    let mut tiles = Vec::from_iter(definition.numbered().map(|(number, _)| number));
    tiles.sort_by_key(|&tile| !definition.tile(tile).role.is_terrain());
    tiles
}

impl OwnLevel {
    fn cells(&self) -> Cells {
        Tiles::new(self.grid.width as usize, self.grid.cells.clone(), self.grid.definition.clone())
    }

    fn with(&self, cells: Vec<u8>) -> Changed {
        let (width, height) = (self.grid.width as usize, self.grid.height as usize);
        self.with_plan(&Plan { width, height, cells })
    }

    /// Another level's tiles, which mean the same only under the same legend.
    fn cells_of(&self, other: &dyn Level) -> Result<Cells> {
        let other = same_game::<Self>(other)?;
        match other.grid.definition.legend == self.grid.definition.legend {
            true => Ok(other.cells()),
            false => Err(invalid!("the two levels were made under definitions with other tiles")),
        }
    }

    /// Brings each count back within its limits, by taking back changes since `self`.
    fn settle_counts(&self, grid: &mut Grid) {
        for failure in demands::miscounts(grid) {
            let demands::Demand::Count(tile) = failure.demand else { continue };
            let Some([fewest, most]) = grid.definition.tile(tile).count else { continue };
            let (before, mut count) = (&self.grid.cells, failure.figure);
            for cell in
                grid.all().filter(|&cell| grid.cells[cell] != before[cell]).collect::<Vec<_>>()
            {
                if count > most && grid.cells[cell] == tile {
                    (grid.cells[cell], count) = (grid.definition.floor, count - 1);
                } else if count < fewest && before[cell] == tile && grid.role(cell).is_terrain() {
                    (grid.cells[cell], count) = (tile, count + 1);
                }
            }
        }
    }
}

impl Editable for OwnLevel {
    fn size(&self) -> Size {
        Size::flat(self.grid.width as u32, self.grid.height as u32)
    }

    fn brushes(&self) -> Vec<Brush> {
        let definition = &self.grid.definition;
        let brush = |number: u8| {
            let tile = definition.tile(number);
            Brush {
                name: tile.name.replace('_', " "),
                group: if tile.role.is_terrain() { "Tiles" } else { "Things" },
                icon: art::on_floor(definition, number),
                hint: "",
                is_single: definition.landmark(number).is_some(),
            }
        };
        palette(definition).into_iter().map(brush).collect()
    }

    fn brush_at(&self, (x, y): Square) -> Option<usize> {
        let tile = self.grid.cells[self.grid.at(x, y)?];
        palette(&self.grid.definition).into_iter().position(|each| each == tile)
    }

    fn painted(&self, brush: usize, stroke: Stroke) -> Changed {
        let (mut cells, tile) = (self.cells(), palette(&self.grid.definition).get(brush).copied());
        match cells.paint(stroke.squares(), |_, _| tile) {
            0 => Err(invalid!("the start and the goal can be moved, but not painted over")),
            _ => self.with(cells.cells),
        }
    }

    fn erased(&self, squares: &[Square]) -> Changed {
        let (mut cells, grid) = (self.cells(), &self.grid);
        cells.paint(squares.iter().copied(), |(x, y), _| match grid.is_fixed(grid.at(x, y)?) {
            true => grid.definition.border,
            false => Some(grid.definition.floor),
        });
        self.with(cells.cells)
    }

    fn cleared(&self, area: Rect) -> Changed {
        self.erased(&Vec::from_iter(area.squares()))
    }

    fn pasted(&self, source: &dyn Level, area: Rect, corner: Square) -> Changed {
        let mut cells = self.cells();
        cells.paste(&self.cells_of(source)?, area, corner)?;
        self.with(cells.cells)
    }

    fn spliced(&self, donor: &dyn Level, region: &Region) -> Changed {
        let mut cells = self.cells();
        cells.splice(&self.cells_of(donor)?, region);
        let mut grid = Grid { cells: cells.cells, ..(*self.grid).clone() };
        self.settle_counts(&mut grid);
        digging::rejoin(&mut grid, &self.grid, region);
        if grid.definition.is_later {
            grid = splicing::piecemeal(&self.grid, grid, region);
        }
        self.with(grid.cells)
    }

    fn repaired(&self, free: &Region, job: &Job) -> Option<Arc<dyn Level>> {
        let repaired = match self.grid.definition.is_later {
            true => trials::repaired(&self.grid, free, job),
            false => digging::repaired(&self.grid, free, job),
        };
        self.with(repaired?.cells).ok()
    }

    fn flaws(&self) -> Vec<Flaw> {
        self.broken()
    }

    fn started_at(&self, (x, y): Square) -> Changed {
        let (mut cells, grid) = (self.cells(), &self.grid);
        let is_a_place = |&(x, y): &Square| {
            matches!(grid.role_at(x, y), Some(Role::Open | Role::Start)) && grid.holds_up(x, y)
        };
        let places = cells.bounds.squares().filter(is_a_place);
        let nearest = places.min_by_key(|&(column, row)| (column - x).abs() + (row - y).abs());
        cells.put(
            nearest.ok_or_else(|| invalid!("there is nothing to stand on"))?,
            grid.definition.start,
        );
        self.with(cells.cells)
    }

    fn as_grid(&self) -> Option<&dyn GridLevel> {
        Some(self)
    }
}

impl GridLevel for OwnLevel {
    fn blank_entry(&self) -> u8 {
        self.grid.definition.floor
    }

    fn with_plan(&self, plan: &Plan) -> Changed {
        let definition = &self.grid.definition;
        Ok(Arc::new(Self::from_rows(definition.clone(), &plan.rows(&definition.legend))?))
    }
}
