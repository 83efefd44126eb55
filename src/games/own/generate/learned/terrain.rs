//! From a woven sheet to terrain that can be got round in.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::rooms;
use crate::games::own::definition::{Definition, Role};
use crate::games::own::demands::layout;
use crate::games::own::ends::{self, Reach};
use crate::games::own::generate::{counts, joining, with_border};
use crate::games::own::grid::Grid;
use crate::kit::random::Random;
use crate::kit::rect::Rect;
use crate::methods::examples::{Kind, Loom, Style};
use crate::model::plan::Plan;

/// Sheets that are woven, before the best is joined up by force.
const SHEETS: RangeInclusive<usize> = 2..=6;
/// In all of them. A large sheet is seldom whole, so more of those would only cost time.
const CELLS_WOVEN: usize = 6000;
/// In percent of the ground. With so much in reach, a sheet is taken as it is.
const ENOUGH_REACHED: usize = 72;
/// With less, passages and ladders are added.
const LEAST_REACHED: usize = 50;
/// In cells. Seen from above, so much that is sealed off gets a way in, and less is filled.
const SMALLEST_ROOM: usize = 25;
const DEEPEST_TRAP: usize = 6;

pub struct Terrain {
    /// Without things. What is outside is walled up for now.
    pub grid: Grid,
    outside: Vec<usize>,
    /// The things that came along with the strips.
    pub things: Vec<(usize, u8)>,
    /// The cells of the designer's rooms, with their things.
    pub drawn: Vec<(usize, u8)>,
}

/// How a hero fares in some terrain.
pub struct Survey {
    pub start: usize,
    pub reach: Reach,
    /// The ground from which there is no way on to the farthest place.
    traps: Vec<usize>,
    /// The ground that is reached, less twice the traps: in percent of a fifth more than there is,
    /// or of what the examples lead one to expect.
    merit: usize,
}

impl Survey {
    /// `None` if there is no ground for a start and a goal.
    pub fn of(grid: &Grid, style: &Style, start: Option<usize>) -> Option<Self> {
        let (start, mut trial) = (start.or_else(|| ends::usual_start(grid))?, grid.clone());
        trial.cells[start] = grid.definition.start;
        let reach = Reach::of(&trial);
        let is_stranded = reach.stranded_from(reach.farthest(&trial)?);
        let traps = Vec::from_iter(grid.all().filter(|&cell| is_stranded[cell]));
        let ground = grid.all().filter(|&cell| ends::is_a_foothold(grid, cell)).count();
        let merit = 100 * reach.footholds(grid).len().saturating_sub(2 * traps.len())
            / (ground * 6 / 5).max(style.ground * grid.cells.len() / style.cells).max(1);
        Some(Self { start, reach, traps, merit })
    }
}

impl Terrain {
    pub fn woven(
        definition: &Arc<Definition>,
        style: &Style,
        loom: &Loom,
        random: &mut Random,
    ) -> Self {
        let sheet = loom.weave(random);
        let (width, height, woven) = (sheet.width(), sheet.height, sheet.by_rows());
        let of_kind =
            |kind| Vec::from_iter((0..woven.len()).filter(|&cell| style.kind(woven[cell]) == kind));
        let things =
            Vec::from_iter(of_kind(Kind::Thing).into_iter().map(|cell| (cell, woven[cell])));
        let (mut outside, mut cells) = (of_kind(Kind::Outside), woven.clone());
        outside.iter().for_each(|&cell| cells[cell] = definition.floor);

        let grid = Grid {
            definition: definition.clone(),
            width: width as i32,
            height: height as i32,
            cells,
        };
        let mut plan = Plan { width, height, cells: woven };
        let bare = |cell: usize| {
            if style.kind(grid.cells[cell]).is_a_thing() {
                grid.terrain_under(cell)
            } else {
                grid.cells[cell]
            }
        };
        plan.cells = grid.all().map(bare).collect();
        definition.look().into_iter().for_each(|look| look.round_off(&mut plan));
        let mut grid = with_border(Grid { cells: plan.cells, ..grid });
        counts::thin_out(&mut grid, random);
        outside.retain(|&cell| grid.cells[cell] == definition.floor && definition.wall.is_some());
        outside
            .iter()
            .for_each(|&cell| grid.cells[cell] = definition.wall.unwrap_or(definition.floor));

        let drawn = rooms::choose(&grid, random);
        for &(cell, tile) in &drawn {
            let role = definition.tile(tile).role;
            grid.cells[cell] = if role.is_terrain() { tile } else { definition.floor };
        }
        Self { grid, outside, things, drawn }
    }

    /// The best of a few, with its survey if it has any ground.
    pub fn playable(
        definition: &Arc<Definition>,
        style: &Style,
        loom: &Loom,
        random: &mut Random,
    ) -> (Self, Option<Survey>) {
        let merit = |survey: &Option<Survey>| survey.as_ref().map_or(0, |it| it.merit);
        let mut next = || {
            let terrain = Self::woven(definition, style, loom, random);
            let survey = Survey::of(&terrain.grid, style, None);
            (terrain, survey)
        };
        let (mut terrain, mut survey) = next();
        for _ in 1..(CELLS_WOVEN / terrain.grid.cells.len()).clamp(*SHEETS.start(), *SHEETS.end()) {
            if merit(&survey) >= ENOUGH_REACHED {
                break;
            }
            let other = next();
            if merit(&other.1) > merit(&survey) {
                (terrain, survey) = other;
            }
        }
        let is_cut_off = |&(cell, tile): &(usize, u8)| {
            !definition.tile(tile).role.is_terrain()
                && survey.as_ref().is_none_or(|it| !it.reach.has(cell))
        };
        // Steps and ladders are laid for a hero of one cell, and would only clutter a level with physics.
        let is_too_little =
            merit(&survey) < LEAST_REACHED && (definition.gait.is_none() || survey.is_none());
        let strays = |it: &Survey| {
            terrain
                .grid
                .all()
                .filter(|&cell| !it.reach.has(cell) && ends::is_a_foothold(&terrain.grid, cell))
                .count()
        };
        let has_a_sealed_room = !definition.is_side_view()
            && survey.as_ref().is_some_and(|it| strays(it) >= SMALLEST_ROOM);
        if is_too_little || has_a_sealed_room || terrain.drawn.iter().any(is_cut_off) {
            joining::join(&mut terrain.grid, random);
            survey = Survey::of(&terrain.grid, style, None);
        }
        if terrain.widen() {
            survey = Survey::of(&terrain.grid, style, None);
        }
        for _ in 0..DEEPEST_TRAP {
            let Some(Survey { start, traps, .. }) =
                survey.as_ref().filter(|it| !it.traps.is_empty())
            else {
                break;
            };
            terrain.raise(traps);
            survey =
                Survey::of(&terrain.grid, style, Some(*start).filter(|it| !traps.contains(it)));
        }
        survey.iter().for_each(|survey| terrain.fill_all_but(survey.start));
        (terrain, survey)
    }

    /// For a puzzle, which has one floor and nothing else.
    pub fn into_one_floor(mut self) -> Grid {
        ends::home(&self.grid).first().into_iter().for_each(|&cell| self.fill_all_but(cell));
        self.grid
    }

    /// Takes down the walls that stood in for what is outside, wherever that lets nobody out.
    pub fn open_outside(&self, grid: &mut Grid) {
        let is_sealed = |&&cell: &&usize| {
            grid.beside(cell).chain([cell]).all(|it| grid.role(it).is_barrier())
                && self.drawn.iter().all(|&(it, _)| it != cell)
        };
        let sealed = Vec::from_iter(self.outside.iter().filter(is_sealed));
        sealed.into_iter().for_each(|&cell| grid.cells[cell] = grid.definition.floor);
    }

    /// Digs out each place that is narrower than the definition allows. Says whether there was any.
    fn widen(&mut self) -> bool {
        let (grid, drawn) = (&mut self.grid, &self.drawn);
        let Some(width) = grid.definition.later.corridor_width else { return false };
        let mut is_kept = Vec::from_iter(grid.all().map(|cell| grid.is_fixed(cell)));
        drawn.iter().for_each(|&(cell, _)| is_kept[cell] = true);
        let narrows = layout::narrows(grid, &Default::default());
        for &cell in narrows.iter().filter(|&&cell| !is_kept[cell]) {
            let (x, y) = grid.place(cell);
            let walls = |(left, top)| -> Option<Vec<usize>> {
                let cells =
                    Rect::new(left, top, width, width).squares().map(|(x, y)| grid.at(x, y));
                let mut cells: Vec<usize> = cells.collect::<Option<_>>()?;
                cells.retain(|&it| grid.role(it).is_barrier());
                cells.iter().all(|&it| !is_kept[it]).then_some(cells)
            };
            let corners = Rect::new(x - width + 1, y - width + 1, width, width).squares();
            let fewest = corners.filter_map(walls).min_by_key(Vec::len).unwrap_or_default();
            fewest.into_iter().for_each(|cell| grid.cells[cell] = grid.definition.floor);
        }
        !narrows.is_empty()
    }

    /// Fills a pit by one row, with what it is made of.
    fn raise(&mut self, traps: &[usize]) {
        let grid = &mut self.grid;
        for &cell in traps.iter().rev() {
            let below = grid.ahead(cell, (0, 1)).filter(|&it| grid.role(it) == Role::Solid);
            grid.set(
                cell,
                below.map(|it| grid.cells[it]).or(grid.definition.wall).unwrap_or(grid.cells[cell]),
            );
        }
    }

    /// A room with no way in is filled with what is round it, and so is a hazard that is walled in.
    fn fill_all_but(&mut self, kept: usize) {
        let grid = &mut self.grid;
        for space in ends::spaces(grid, |role| role != Role::Solid)
            .into_iter()
            .filter(|space| !space.contains(&kept))
        {
            let around = space.iter().flat_map(|&cell| grid.beside(cell));
            let wall =
                around.filter(|&it| grid.role(it) == Role::Solid).map(|it| grid.cells[it]).min();
            let is_bare = space.iter().any(|&cell| {
                grid.cells[cell] == grid.definition.floor || grid.role(cell) == Role::Deadly
            });
            if let Some(wall) = wall.filter(|_| is_bare) {
                space.into_iter().for_each(|cell| grid.set(cell, wall));
            }
        }
    }
}
