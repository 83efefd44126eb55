//! Playing and watching a level of a designer's own game.

mod holdings;
mod keyboard;
mod scene;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use egui::{InputState, Painter, Pos2, Rect};

use self::keyboard::Keyboard;
use self::scene::{Art, Moment, Zoom};
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::replay::Progress;
use crate::games::own::rules::{Input, World};
use crate::kit::rules::Status;
use crate::studio::play::view::PlayView;

/// Where the hero moves by whole cells.
const TICK_SECONDS: f32 = 0.11;
const MOST_UNDONE: usize = 2000;

#[derive(Clone)]
pub struct OwnView {
    grid: Arc<Grid>,
    now: State,
    /// The world a tick ago.
    before: World,
    /// Where things are pushed, a person can take steps back.
    earlier: Vec<State>,
    progress: Progress,
    faces_west: bool,
    /// Runs on after the game has ended.
    ticks: u32,
    ended_at: Option<u32>,
    hurt_at: Option<u32>,
    keyboard: Keyboard,
    is_always_whole: bool,
    /// Copies share it, so that going back in a replay paints nothing anew.
    art: Rc<RefCell<Art>>,
}

#[derive(Clone)]
struct State {
    world: World,
    /// Each pickup taken, enemy beaten and door passed, with its tick.
    used: Vec<(usize, u32)>,
    /// The tile of each pushable, in the order of their cells.
    crates: Vec<u8>,
}

impl OwnView {
    pub fn new(grid: Arc<Grid>) -> Self {
        let world = World::new(&grid);
        let crates = grid.with_role(Role::Pushable).map(|cell| grid.cells[cell]).collect();
        Self {
            progress: Progress::new(&grid, &world),
            before: world.clone(),
            now: State { world, used: Vec::new(), crates },
            earlier: Vec::new(),
            faces_west: false,
            ticks: 0,
            ended_at: None,
            hurt_at: None,
            keyboard: Keyboard::default(),
            is_always_whole: false,
            art: Rc::default(),
            grid,
        }
    }

    /// It never scrolls.
    pub fn whole(self) -> Self {
        Self { is_always_whole: true, ..self }
    }

    fn hero(&self, blend: f32) -> Pos2 {
        Pos2::from(self.before.place(&self.grid))
            .lerp(self.now.world.place(&self.grid).into(), blend)
    }

    fn step(&mut self, input: Input, can_be_undone: bool) {
        let earlier = (can_be_undone && input != Input::NONE).then(|| self.now.clone());
        let State { world, used, crates } = &mut self.now;
        world.step(&self.grid, input, |cell| {
            used.extend(used.iter().all(|it| it.0 != cell).then_some((cell, self.ticks)))
        });
        let (old, new) = (&self.before.things.crates, &world.things.crates);
        let lone = |these: &[u16], those: &[u16]| these.iter().position(|it| !those.contains(it));
        if let Some((from, to)) = lone(old, new).zip(lone(new, old)) {
            let tile = crates.remove(from);
            crates.insert(to, tile);
        }
        if world.things.health < self.before.things.health {
            self.hurt_at = Some(self.ticks);
        }
        if self.earlier.len() == MOST_UNDONE {
            self.earlier.remove(0);
        }
        self.earlier.extend(earlier);
    }
}

impl PlayView for OwnView {
    fn controls(&self) -> &'static [(&'static str, &'static str)] {
        keyboard::controls(&self.grid.definition)
    }

    fn goal(&self) -> &'static str {
        let World { things, setup, .. } = &self.now.world;
        match (self.grid.definition.goal, setup.targets.is_empty()) {
            (None, _) => "Push something onto every target.",
            (_, false) => "Push something onto every target, then reach the goal.",
            _ if things.lacking > 0 => "Gather what the goal needs, then reach it.",
            _ => "Reach the goal.",
        }
    }

    fn tick_seconds(&self) -> f32 {
        self.grid.definition.gait.as_ref().map_or(TICK_SECONDS, |gait| 1000.0 / gait.rate as f32)
    }

    fn read_input(&mut self, input: &InputState, _: Rect) {
        self.keyboard.read(input);
    }

    fn tick(&mut self, replay_line: Option<&str>) {
        let input = match replay_line {
            Some(line) => line.parse().unwrap_or(Input::NONE),
            None => self.keyboard.input(&self.grid, &self.now.world),
        };
        (self.before, self.ticks) = (self.now.world.clone(), self.ticks + 1);
        let has_undo =
            replay_line.is_none() && !self.now.crates.is_empty() && self.ended_at.is_none();
        match (has_undo && self.keyboard.takes_back()).then(|| self.earlier.pop()) {
            Some(Some(earlier)) => self.now = earlier,
            _ => self.step(input, has_undo),
        }
        self.progress.follow(&self.grid, &self.now.world);
        let facing = self.now.world.body.map_or(input.east, |body| body.facing);
        if facing != 0 && self.ended_at.is_none() {
            self.faces_west = facing < 0;
        }
        if self.now.world.status != Status::Running {
            self.ended_at.get_or_insert(self.ticks);
        }
    }

    fn status(&self) -> Status {
        self.now.world.status
    }

    fn progress(&self) -> f32 {
        self.progress.best
    }

    fn place(&self) -> [f32; 2] {
        self.now.world.place(&self.grid)
    }

    fn draw_race(
        &mut self,
        painter: &Painter,
        screen: Rect,
        blend: f32,
        ghost: Option<&dyn PlayView>,
    ) {
        let ghost = ghost.and_then(<dyn PlayView>::as_type::<Self>);
        let moment = Moment {
            grid: &self.grid,
            world: &self.now.world,
            before: &self.before,
            blend,
            tick_seconds: self.tick_seconds(),
            crates: &self.now.crates,
            hurt_at: self.hurt_at,
            hero: self.hero(blend),
            ghost: ghost.map(|ghost| (ghost.hero(blend), ghost.faces_west)),
            faces_west: self.faces_west,
            time: self.ticks as f32 + blend,
            ended_at: self.ended_at,
            used: &self.now.used,
        };
        let zoom = match self.keyboard.shows_all {
            _ if self.is_always_whole => Zoom::Whole,
            true => Zoom::Other,
            false => Zoom::Usual,
        };
        if screen.is_positive() {
            moment.draw(painter, screen, &mut self.art.borrow_mut(), zoom);
        }
    }
}
