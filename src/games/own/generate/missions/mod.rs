//! Laying rooms and corridors out along a mission.

pub mod chart;
mod digging;
mod dressing;
mod footing;
mod halls;
mod ledges;
mod perils;
pub mod plots;
mod routes;

use self::chart::{Chart, Passage, Stop};
use self::plots::{Plot, Surveyor};
use self::routes::Routes;
use super::furnishing::Furnisher;
use crate::games::own::demands;
use crate::games::own::genome::blueprint::{Blueprint, Mission, Placing};
use crate::games::own::grid::Grid;
use crate::games::own::player::search;
use crate::kit::random::Random;
use crate::model::plan::Size;

/// Layouts that are tried, before one that falls short is let stand.
const TRIES: i32 = 10;

/// A level in the making.
pub struct Works<'a> {
    pub grid: Grid,
    pub plots: Vec<Plot>,
    pub routes: Routes,
    pub mission: Mission,
    pub random: &'a mut Random,
    /// For each way, a cell of its doorway.
    pub doorways: Vec<(i32, i32)>,
    /// For each cell, whether the designer drew it.
    pub is_drawn: Vec<bool>,
    /// Whether each piece of a side view is tried as it is built, which takes longer.
    pub is_careful: bool,
}

pub fn lay_out(blueprint: &Blueprint, size: Size, seed: u64) -> (Grid, Chart) {
    let (definition, random) = (&blueprint.definition, &mut Random::new(seed));
    let (mut mission, mut placing) =
        (blueprint.genes.mission.unwrap_or_default(), blueprint.genes.placing);
    let (rock, mut last) = (super::rock(definition, size), None);
    for tries in 1..=TRIES {
        let Some((grid, chart)) = attempt(blueprint, &rock, (mission, placing), tries > 1, random)
        else {
            mission.daring -= mission.daring / 5;
            mission.looseness = mission.looseness.max(tries / 3);
            continue;
        };
        let (least, most) = (definition.min_route, definition.later.max_route);
        let steps = search::at_least(&grid, most.map_or(least, |most| most + 1));
        if steps < least {
            // A longer path, keys further off it, and ends further apart.
            (mission.path, mission.cycles) = (mission.path + 2, mission.cycles / 2);
            mission.key_detour = (mission.key_detour + 30).min(100);
            if tries > 2 {
                let far = |place: i32| if place < 50 { 100 } else { 0 };
                (placing.goal_x, placing.goal_y) = (far(placing.start_x), far(placing.start_y));
            }
        } else if most.is_some_and(|most| steps > most) {
            (mission.path, mission.key_detour) = (mission.path * 2 / 3, mission.key_detour / 2);
            placing.goal_x += (placing.start_x - placing.goal_x) / 5;
            placing.goal_y += (placing.start_y - placing.goal_y) / 5;
        } else if demands::miscounts(&grid).is_empty()
            && demands::layout::too_few_fights(&grid).is_none()
        {
            return (grid, chart);
        }
        last = Some((grid, chart));
    }
    last.unwrap_or_else(|| (super::bare_level(rock), Chart::default()))
}

fn attempt(
    blueprint: &Blueprint,
    rock: &Grid,
    (mission, placing): (Mission, Placing),
    is_careful: bool,
    random: &mut Random,
) -> Option<(Grid, Chart)> {
    let definition = &*blueprint.definition;
    let surveyor = Surveyor { definition, bounds: super::diggable(rock), placing, mission };
    let plots = surveyor.plots(&blueprint.genes.rooms, random)?;
    let routes = routes::plan(definition, &plots, mission, random)?;
    let (grid, is_drawn) = (rock.clone(), vec![false; rock.cells.len()]);
    let mut works =
        Works { grid, plots, routes, mission, random, doorways: Vec::new(), is_drawn, is_careful };
    let spots = match definition.is_side_view() {
        true => ledges::build(&mut works)?,
        false => halls::build(&mut works, placing)?,
    };

    let mut chart = works.chart();
    let rooms = works.used_plots().into_iter().map(|at| &works.plots[at]);
    let rooms = Vec::from_iter(rooms.map(|plot| (plot.room, plot.chamber.danger)));
    let mut furnisher = Furnisher::new(works.grid, spots, &rooms, works.random);
    chart.keys = furnisher.hide_keys(mission.key_detour);
    furnisher.furnish(placing);
    Some((furnisher.grid, chart))
}

impl Works<'_> {
    pub fn used_plots(&self) -> Vec<usize> {
        (0..self.plots.len()).filter(|&at| self.routes.is_used[at]).collect()
    }

    /// The plots of the start and of the goal.
    pub fn ends(&self) -> [usize; 2] {
        [self.routes.path[0], self.routes.path[self.routes.path.len() - 1]]
    }

    /// It changes neither the border nor what the designer drew.
    pub fn put(&mut self, (x, y): (i32, i32), tile: u8) {
        if let Some(cell) = self.grid.at(x, y).filter(|&cell| !self.is_drawn[cell]) {
            self.grid.set(cell, tile);
        }
    }

    pub fn stamp(
        &mut self,
        pose: &crate::games::own::definition::rooms::Pose,
        (left, top): (i32, i32),
    ) {
        for ((x, y), tile) in pose.drawn() {
            if let Some(cell) = self.grid.at(left + x, top + y) {
                (self.grid.cells[cell], self.is_drawn[cell]) = (tile, true);
            }
        }
    }

    /// How many of a tile the generator has placed.
    pub fn placed(&self, tile: u8) -> usize {
        self.grid
            .all()
            .filter(|&cell| self.grid.cells[cell] == tile && !self.is_drawn[cell])
            .count()
    }

    /// How many more of a tile the level may have.
    pub fn allowance(&self, tile: u8) -> usize {
        match self.grid.definition.tile(tile).count {
            Some([_, most]) => most.saturating_sub(self.placed(tile)),
            None => usize::MAX,
        }
    }

    fn chart(&self) -> Chart {
        let used = self.used_plots();
        let stop = |&at: &usize| Stop {
            area: self.plots[at].room,
            on_path: self.routes.path.iter().position(|&it| it == at),
            drawn: self.plots[at].drawn,
        };
        let passages = self.routes.ways.iter().zip(&self.doorways).map(|(way, &doorway)| {
            let ends = way.ends.map(|plot| used.partition_point(|&it| it < plot));
            Passage { ends, doorway, purpose: way.purpose }
        });
        Chart {
            stops: used.iter().map(stop).collect(),
            passages: passages.collect(),
            keys: Vec::new(),
        }
    }
}
