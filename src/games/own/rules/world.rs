//! A level in play.

use std::sync::Arc;

use super::body::{Body, Surroundings};
use super::gait::Gait;
use super::things::{Entry, Setup, Things};
use super::walkers::{self, Walker, Walkers};
use super::{Hero, Input, Phase};
use crate::games::own::definition::{Heading, Role};
use crate::games::own::grid::Grid;
use crate::kit::rules::Status;

#[derive(Clone, Debug)]
pub struct World {
    pub setup: Arc<Setup>,
    /// With physics, it is the cell of the body's feet.
    pub hero: Hero,
    pub body: Option<Body>,
    pub things: Things,
    pub walkers: Walkers,
    pub status: Status,
    /// Cells moved through.
    pub steps: u32,
    pub ticks: u32,
    /// With physics: the ticks after a hurt in which nothing hurts again.
    pub mercy: u8,
}

impl World {
    pub fn new(grid: &Grid) -> Self {
        let (setup, start) = (Setup::new(grid), grid.start());
        Self {
            hero: Hero::at(grid, start, 0),
            body: grid.definition.gait.as_ref().map(|gait| Body::at(gait, grid.place(start))),
            things: Things::new(grid, &setup),
            walkers: walkers::of(grid),
            setup: Arc::new(setup),
            status: Status::Running,
            steps: 0,
            ticks: 0,
            mercy: 0,
        }
    }

    pub fn is_used(&self, cell: usize) -> bool {
        self.things.is_used(&self.setup, cell)
    }

    /// The middle of the hero, in cells.
    pub fn place(&self, grid: &Grid) -> [f32; 2] {
        match self.body.zip(grid.definition.gait.as_ref()) {
            Some((body, gait)) => {
                [body.x, body.y - gait.height / 2].map(|at| at as f32 / gait.cell as f32)
            }
            None => [self.hero.x as f32 + 0.5, self.hero.y as f32 + 0.5],
        }
    }

    /// Runs a tick. `met` hears of each pickup taken, enemy beaten, switch entered and door passed.
    pub fn step(&mut self, grid: &Grid, input: Input, mut met: impl FnMut(usize)) {
        if self.status != Status::Running {
            return;
        }
        self.ticks += 1;
        match self.body.zip(grid.definition.gait.as_ref()) {
            Some((body, gait)) => self.move_body(grid, gait, body, input, &mut met),
            None => self.move_hero(grid, input, &mut met),
        }
        self.hero.keys = self.things.keys;
        if self.ticks.is_multiple_of(walkers::period(grid)) && self.status == Status::Running {
            walkers::advance(&mut self.walkers, grid, &self.things, self.hero.cell(grid));
        }
        self.meet_walkers(grid, self.hero.cell(grid));
        self.hero.is_lost = self.status == Status::Dead;
    }

    fn move_hero(&mut self, grid: &Grid, input: Input, met: &mut impl FnMut(usize)) {
        let hero = self.hero;
        self.hero = hero.moved(grid, input, |cell, heading| {
            if self.status != Status::Running {
                return Entry::Barred;
            }
            let entry = self.enter(grid, cell, heading, met);
            if entry == Entry::Entered {
                self.steps += 1;
                self.meet_walkers(grid, cell);
            }
            entry
        });
        match self.status {
            Status::Finished => self.hero = Hero::at(grid, self.hero.cell(grid), 0),
            _ if self.hero.is_lost => self.status = Status::Dead,
            _ => {}
        }
    }

    fn enter(
        &mut self,
        grid: &Grid,
        cell: usize,
        heading: Heading,
        met: &mut impl FnMut(usize),
    ) -> Entry {
        let role = grid.role(cell);
        let is_news = role == Role::Door || !self.things.is_idle(grid, &self.setup, cell);
        let entry = self.things.enter(grid, &self.setup, cell, heading);
        let may_win = role == Role::Goal || grid.definition.goal.is_none();
        match entry {
            Entry::Barred => return entry,
            Entry::Lost => self.status = Status::Dead,
            _ if may_win && self.things.is_complete(&self.setup) => self.status = Status::Finished,
            _ => {}
        }
        if is_news && matches!(role, Role::Pickup | Role::Door | Role::Enemy | Role::Switch) {
            met(cell);
        }
        entry
    }

    fn move_body(
        &mut self,
        grid: &Grid,
        gait: &Gait,
        mut body: Body,
        input: Input,
        met: &mut impl FnMut(usize),
    ) {
        body.step(gait, input, &mut Walls { grid, world: self, met });
        (self.body, self.mercy) = (Some(body), self.mercy.saturating_sub(1));
        let (x, y) = body.square(gait);
        if y - gait.headroom() >= grid.height {
            self.status = Status::Dead;
        }
        let Some(feet) = grid.at(x, y) else { return };
        let moved = grid.apart(feet, self.hero.cell(grid));
        let phase =
            if body.is_standing || body.is_holding { Phase::Resting } else { Phase::Falling };
        (self.hero, self.steps) = (Hero { x, y, phase, ..self.hero }, self.steps + moved as u32);

        for row in body.rows(gait) {
            for (column, cell) in body.columns(gait).filter_map(|x| Some((x, grid.at(x, row)?))) {
                let is_touched = match grid.role(cell) {
                    Role::Pickup | Role::Goal => column == x,
                    Role::Switch => cell == feet && moved > 0,
                    Role::Deadly | Role::Enemy => {
                        !self.things.is_idle(grid, &self.setup, cell)
                            && self.is_hit(gait, gait.middle(column), row)
                    }
                    _ => false,
                };
                if is_touched && self.status == Status::Running {
                    let health = self.things.health;
                    self.enter(grid, cell, (0, 0), met);
                    self.mercy =
                        if self.things.health < health { gait.ticks(100) } else { self.mercy };
                }
            }
        }
    }

    /// Whether the body touches a danger in this row. It hurts in less than its cell, as a player
    /// expects, while a proof keeps out of the whole cell.
    fn is_hit(&self, gait: &Gait, middle: i32, row: i32) -> bool {
        let (top, bottom) = (row * gait.cell + gait.percent(40), (row + 1) * gait.cell);
        self.mercy == 0
            && self.body.is_some_and(|body| {
                (body.x - middle).abs() < gait.half_width + gait.percent(30)
                    && body.y > top
                    && body.y - gait.height < bottom - gait.percent(15)
            })
    }

    fn meet_walkers(&mut self, grid: &Grid, hero: usize) {
        let gait = grid.definition.gait.as_ref();
        let touches = |walker: &Walker| match gait {
            None => usize::from(walker.cell) == hero,
            Some(gait) => {
                let [from, to] = [walker.from, walker.cell].map(|cell| grid.place(cell.into()));
                let period = walkers::period(grid);
                let way = gait.cell / period as i32 * (self.ticks % period) as i32;
                self.is_hit(gait, gait.middle(from.0) + (to.0 - from.0) * way, to.1)
            }
        };
        let met = self.walkers.iter().position(touches).filter(|_| self.status == Status::Running);
        let Some(walker) = met.map(|number| self.walkers[number]) else { return };
        match self.things.hurt(grid.definition.damage(grid.tile(walker.post.into()))) {
            Entry::Lost => self.status = Status::Dead,
            _ => {
                self.walkers.retain(|other| *other != walker);
                self.mercy = gait.map_or(0, |gait| gait.ticks(100));
            }
        }
    }
}

/// A level as a body meets it. Its sides and its top are walls, and below it is a fall.
struct Walls<'a, Met> {
    grid: &'a Grid,
    world: &'a mut World,
    met: &'a mut Met,
}

impl<Met: FnMut(usize)> Surroundings for Walls<'_, Met> {
    fn role(&self, column: i32, row: i32) -> Role {
        let outside = if row >= self.grid.height { Role::Open } else { Role::Solid };
        self.grid.role_at(column, row).unwrap_or(outside)
    }

    fn stops(&mut self, column: i32, row: i32) -> bool {
        match (self.role(column, row), self.grid.at(column, row)) {
            (Role::Door, Some(door)) => {
                self.world.enter(self.grid, door, (0, 0), self.met) == Entry::Barred
            }
            (role, _) => role == Role::Solid,
        }
    }
}
