//! Trying a module in first person, with a plain room behind each of its exits.

use egui::{Align2, Rect, Ui, vec2};

use super::edits;
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::entity::{Entity, Spawn};
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::level::LabyrinthLevel;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::{CELL, Exit, GROUND, Module, Role};
use crate::games::labyrinth::rules::TICK;
use crate::games::labyrinth::space::{Voxel, voxel};
use crate::kit::error::{Result, invalid};
use crate::kit::rules::Status;
use crate::studio::games::labyrinth::play::LabyrinthView;
use crate::studio::play::clock::Clock;
use crate::studio::play::view::PlayView;
use crate::studio::play::{hud, keys, layout};
use crate::studio::theme;

pub struct Walk {
    level: LabyrinthLevel,
    view: LabyrinthView,
    clock: Clock,
}

impl Walk {
    pub fn through(module: &Module) -> Result<Self> {
        let level = LabyrinthLevel::new(course_round(module)?);
        Ok(Self { view: LabyrinthView::new(&level), level, clock: Clock::new(TICK) })
    }

    pub fn restart(&mut self) {
        self.view = LabyrinthView::new(&self.level);
    }

    /// The keys, in one line.
    pub fn keys(&self, ui: &Ui) -> String {
        let keys = self.view.controls().iter().map(|(key, effect)| format!("{key}: {effect}"));
        layout::labelled(ui.ctx(), &Vec::from_iter(keys).join("     "))
    }

    pub fn show(&mut self, ui: &Ui, screen: Rect) {
        keys::take_from_controls(ui.ctx());
        ui.input(|input| self.view.read_input(input, screen));
        self.clock.advance(ui.input(|input| input.stable_dt), 1.0);
        while self.clock.take_tick() {
            self.view.tick(None);
        }
        let painter = ui.painter_at(screen);
        self.view.draw(&painter, screen, self.clock.blend());
        let end = match self.view.status() {
            Status::Running => return ui.ctx().request_repaint(),
            Status::Finished => "You reached the portal. R walks it again, and Escape goes back.",
            Status::Dead => "You lost your last heart. R walks it again, and Escape goes back.",
        };
        let place = screen.center() - vec2(0.0, 60.0);
        let end = layout::labelled(ui.ctx(), end);
        hud::label(&painter, place, Align2::CENTER_CENTER, &end, 18.0, theme::BRIGHT);
    }
}

/// The walk starts behind the first exit and ends behind the last, unless the module has a start
/// or a portal of its own. Each spawner places its likeliest entity.
pub fn course_round(module: &Module) -> Result<Course> {
    let home = voxel(1, 1, 1);
    let size = (home * (module.role.span() + 2)).scaled(CELL) + Course::MARGIN * 2;
    let (mut grid, corner) = (Grid::filled(size, Material::Bedrock), Course::corner_of(home));
    grid.stamp(corner, &module.grid);
    let behind = |exit: &Exit| Course::corner_of(home + exit.cell + exit.side.step());
    for exit in &module.exits {
        grid.stamp(behind(exit), &anteroom(module, exit));
    }

    let spawns = module.spawners.iter().map(|it| Spawn { kind: it.usual(), at: corner + it.at });
    let mut spawns: Vec<_> = spawns.collect();
    let mut own = |kind| spawns.extract_if(.., |it| it.kind == kind).last().map(|it| it.at);
    let (start, portal) = (own(Entity::Start), own(Entity::Exit));
    // The player will face the room's first way out, which is the one to the module.
    let before = |exit: &Exit| match exit.side.is_level() {
        true => behind(exit) + voxel(5, 5, GROUND),
        false => behind(exit) + voxel(2, 5, GROUND),
    };
    let has_room = |&at: &Voxel| {
        [at, at.above(1)].iter().all(|&it| grid.at(it).is_open()) && grid.at(at.below()).is_solid()
    };
    let inside = || module.grid.size().places().map(|at| corner + at).find(has_room);
    let start = start.or(module.exits.first().map(before)).or_else(inside);
    let start = start.ok_or_else(|| invalid!("there is nowhere to stand in this room"))?;
    let beyond = module.exits.last().map(|exit| behind(exit) + voxel(9, 9, GROUND));
    let portal = portal.or(beyond).unwrap_or_default();
    Course::from_voxels(grid, &[], module.theme, [start, portal], spawns)
}

fn anteroom(module: &Module, exit: &Exit) -> Grid {
    let mut room = Module::blank(String::new(), module.theme, Role::Ordinary);
    edits::toggle_exit(&mut room, Exit::of_one_cell(exit.side.opposite()));
    for (x, y) in [(2, 0), (9, 11), (0, 9), (11, 2)] {
        room.grid.set(voxel(x, y, GROUND + 2), Material::Lamp);
    }
    room.grid
}
