//! From the keyboard, read every frame, to the input of one tick.

use egui::{InputState, Key};

use crate::games::own::definition::{Definition, Role};
use crate::games::own::grid::Grid;
use crate::games::own::rules::{Input, Phase, World};
use crate::studio::play::keys::{DOWN, LEFT, MAP, RIGHT, UP, is_down, is_pressed};

const WAYS: [(Input, &[Key]); 4] = [
    (Input::toward(-1, 0), LEFT),
    (Input::toward(1, 0), RIGHT),
    (Input::toward(0, -1), UP),
    (Input::toward(0, 1), DOWN),
];
const JUMP: &[Key] = &[Key::Space, Key::Z];
const DASH: &[Key] = &[Key::X];
const UNDO: &[Key] = &[Key::Z, Key::Backspace];
/// A key that is let go sooner is one step, though a tap often lasts longer than a tick.
const SECONDS_TO_REPEAT: f64 = 0.17;
/// A jump pressed this many ticks before landing still counts.
const JUMP_TICKS: u8 = 2;

pub fn controls(definition: &Definition) -> &'static [(&'static str, &'static str)] {
    match definition.jump {
        Some(_) if definition.gait.as_ref().is_some_and(|gait| gait.dash.is_some()) => &[
            ("W A S D or arrows", "run and climb"),
            ("Space", "jump"),
            ("X", "dash"),
            ("M", "map"),
        ],
        None if definition.has(Role::Pushable) => {
            &[("W A S D or arrows", "move and push"), ("Z", "step back"), ("M", "map")]
        }
        None => &[("W A S D or arrows", "move"), ("M", "map")],
        Some(_) if !definition.can_jump() => {
            &[("W A S D or arrows", "walk and climb"), ("M", "map")]
        }
        Some(_) => &[("W A S D or arrows", "walk and climb"), ("Space", "jump"), ("M", "map")],
    }
}

#[derive(Clone, Default)]
pub struct Keyboard {
    pub shows_all: bool,
    /// Each way that is held, with when it was pressed. The latest comes first.
    held: Vec<(Input, f64)>,
    /// Pressed since the last tick, and perhaps let go again.
    tapped: Option<Input>,
    jump_ticks: u8,
    /// The jump and the dash: whether each is down, and whether it was pressed since the last tick.
    buttons: [[bool; 2]; 2],
    /// Presses of the key that takes a step back, its repeats included.
    undos: usize,
    now: f64,
}

impl Keyboard {
    pub fn read(&mut self, input: &InputState) {
        self.now = input.time;
        self.shows_all ^= is_pressed(input, MAP);
        if is_pressed(input, JUMP) {
            self.jump_ticks = JUMP_TICKS;
        }
        for (button, keys) in self.buttons.iter_mut().zip([JUMP, DASH]) {
            *button = [is_down(input, keys), button[1] || is_pressed(input, keys)];
        }
        self.undos =
            (self.undos + UNDO.iter().map(|&key| input.num_presses(key)).sum::<usize>()).min(2);
        for (way, keys) in WAYS {
            let (is_new, is_held) = (is_pressed(input, keys), is_down(input, keys));
            self.held.retain(|&(each, _)| each != way || (is_held && !is_new));
            if is_held && !self.held.iter().any(|&(each, _)| each == way) {
                self.held.insert(0, (way, self.now));
            }
            self.tapped = is_new.then_some(way).or(self.tapped);
        }
    }

    pub fn takes_back(&mut self) -> bool {
        let is_asked = self.undos > 0;
        self.undos -= usize::from(is_asked);
        is_asked
    }

    pub fn input(&mut self, grid: &Grid, world: &World) -> Input {
        if world.body.is_some() { self.as_held() } else { self.by_cells(grid, world) }
    }

    /// Of two opposed keys, the later counts.
    fn as_held(&mut self) -> Input {
        let ways = Vec::from_iter(
            self.tapped.take().into_iter().chain(self.held.iter().map(|held| held.0)),
        );
        let along = |axis: fn(&Input) -> i8| ways.iter().map(axis).find(|&it| it != 0).unwrap_or(0);
        let [jump, dash] =
            self.buttons.each_mut().map(|[is_down, is_new]| std::mem::take(is_new) || *is_down);
        Input { east: along(|it| it.east), south: along(|it| it.south), jump, dash }
    }

    fn by_cells(&mut self, grid: &Grid, world: &World) -> Input {
        let hero = world.hero;
        let can_jump = matches!(hero.phase, Phase::Resting | Phase::Teetering);
        let jump = self.jump_ticks > 0 && can_jump && grid.definition.is_side_view();
        self.jump_ticks = if jump { 0 } else { self.jump_ticks.saturating_sub(1) };

        let is_flying = jump || hero.phase != Phase::Resting;
        let counts = |since: f64| is_flying || self.now - since >= SECONDS_TO_REPEAT;
        let held = self.held.iter().filter(|held| counts(held.1)).map(|held| held.0);
        let mut ways = self.tapped.take().into_iter().chain(held);
        // With two keys down, a wall in the way of the later leaves the turn to the earlier.
        let leads_on = |&way: &Input| match is_flying {
            true => way.east != 0,
            false => {
                let mut tried = world.clone();
                tried.step(grid, way, |_| {});
                tried.hero.cell(grid) != hero.cell(grid) || tried.hero.is_lost
            }
        };
        Input { jump, ..ways.find(leads_on).unwrap_or(Input::NONE) }
    }
}
