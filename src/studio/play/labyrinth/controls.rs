//! From keys and mouse, read every frame, to the input of one tick. Looking up and down is no part
//! of the rules, so it is kept here.

use egui::viewport::CursorGrab;
use egui::{Context, CursorIcon, Event, InputState, Key, Rect, ViewportCommand};

use crate::games::labyrinth::rules::{Button, Heading, Input, World};

pub const CONTROLS: &[(&str, &str)] = &[
    ("WASD", "move"),
    ("Mouse, arrows", "look"),
    ("Space", "jump"),
    ("C", "down"),
    ("Click, F", "strike"),
    ("Shift", "run"),
    ("G", "guide"),
];

const BINDINGS: [(Button, &[Key]); 7] = [
    (Button::Forward, &[Key::W, Key::ArrowUp]),
    (Button::Back, &[Key::S, Key::ArrowDown]),
    (Button::Left, &[Key::A]),
    (Button::Right, &[Key::D]),
    (Button::Jump, &[Key::Space]),
    (Button::Descend, &[Key::C]),
    (Button::Strike, &[Key::F]),
];

/// Radians for each point that the mouse moves.
const SENSITIVITY: f32 = 0.002;
const STEPS_A_RADIAN: f32 = Heading::STEPS as f32 / std::f32::consts::TAU;
const KEY_TURN: f32 = 60.0;
const KEY_TILT: f32 = 0.06;
const STEEPEST: f32 = 1.45;
/// Looking further up or down than this, walking on a ladder climbs it.
const LADDER_GAZE: f32 = 0.45;

#[derive(Default)]
pub struct Controls {
    pub wants_guide: bool,
    held: Input,
    /// Pressed since the last tick, and perhaps let go again.
    tapped: Vec<Button>,
    /// From the keys: to the right, and up.
    spin: [f32; 2],
    /// It gathers speed, so that a tap aims finely.
    key_turn: f32,
    mouse_turn: f32,
    /// A tick ago, and now.
    pitches: [f32; 2],
    uses_mouse: bool,
    wants_pointer: bool,
    /// False in a frame that is paused or watched.
    was_read: bool,
    is_played: bool,
    grab: Option<Grab>,
}

/// The pointer, hidden and kept in the window until this is dropped.
struct Grab(Context);

impl Grab {
    fn new(ctx: &Context) -> Self {
        // Each system has only one of the two.
        let kind =
            if cfg!(target_os = "macos") { CursorGrab::Locked } else { CursorGrab::Confined };
        ctx.send_viewport_cmd(ViewportCommand::CursorGrab(kind));
        Self(ctx.clone())
    }
}

impl Drop for Grab {
    fn drop(&mut self) {
        self.0.send_viewport_cmd(ViewportCommand::CursorGrab(CursorGrab::None));
    }
}

impl Controls {
    pub fn read(&mut self, input: &InputState, screen: Rect) {
        let is_pressed = |keys: &[Key]| {
            input.events.iter().any(|event| {
                matches!(event, Event::Key { key, pressed: true, repeat: false, .. } if keys.contains(key))
            })
        };
        self.held = Input::default().with(Button::Sprint, input.modifiers.shift);
        for (button, keys) in BINDINGS {
            self.held = self.held.with(button, keys.iter().any(|&key| input.key_down(key)));
            self.tapped.extend(is_pressed(keys).then_some(button));
        }
        let axis = |plus, minus| f32::from(input.key_down(plus)) - f32::from(input.key_down(minus));
        self.spin = [axis(Key::ArrowRight, Key::ArrowLeft), axis(Key::PageUp, Key::PageDown)];
        self.wants_guide ^= is_pressed(&[Key::G]);
        self.was_read = true;

        let pointer = &input.pointer;
        if self.grab.is_some() {
            let motion = pointer.motion().unwrap_or_default() * SENSITIVITY;
            self.mouse_turn += motion.x * STEPS_A_RADIAN;
            self.pitches = self.pitches.map(|pitch| (pitch - motion.y).clamp(-STEEPEST, STEEPEST));
            self.tapped.extend(
                (pointer.primary_down() || pointer.primary_pressed()).then_some(Button::Strike),
            );
        }
        if pointer.primary_clicked() && pointer.latest_pos().is_some_and(|at| screen.contains(at)) {
            (self.wants_pointer, self.uses_mouse) = (true, true);
        }
        self.wants_pointer &= input.focused && !pointer.secondary_pressed();
    }

    /// Called each frame. The pointer is given back whenever the game is paused or over.
    pub fn hold_pointer(&mut self, ctx: &Context, screen: Rect, is_running: bool) {
        self.is_played = std::mem::take(&mut self.was_read) && is_running;
        self.wants_pointer &= self.is_played;
        if !self.wants_pointer {
            self.grab = None;
            return;
        }
        self.grab.get_or_insert_with(|| Grab::new(ctx));
        ctx.set_cursor_icon(CursorIcon::None);
        // Unseen, it must not stray onto the buttons around the view.
        let middle = screen.shrink2(screen.size() / 4.0);
        if ctx.pointer_latest_pos().is_some_and(|at| !middle.contains(at)) {
            ctx.send_viewport_cmd(ViewportCommand::CursorPosition(screen.center()));
        }
    }

    pub fn hint(&self) -> Option<&'static str> {
        self.is_played.then_some(match self.grab {
            Some(_) => "Right-click frees the mouse",
            None => "Click to look with the mouse",
        })
    }

    /// The input of the next tick, and how much of its turn came from the mouse.
    pub fn input(&mut self, world: &World) -> (Input, i32) {
        self.key_turn = self.spin[0] * (self.key_turn.abs() + KEY_TURN / 4.0).min(KEY_TURN);
        let mouse_turn = self.mouse_turn as i32;
        self.mouse_turn = self.mouse_turn.fract();
        let mut input =
            self.tapped.drain(..).fold(self.held, |input, button| input.with(button, true));
        input.turn = Input::turning(mouse_turn + self.key_turn as i32).turn;

        let is_walking = input.holds(Button::Forward);
        let pitch = (self.pitches[1] + self.spin[1] * KEY_TILT).clamp(-STEEPEST, STEEPEST);
        // Without a mouse, the view levels itself as one walks on.
        let settles = is_walking && !self.uses_mouse && self.spin[1] == 0.0;
        self.pitches = [self.pitches[1], if settles { 0.9 * pitch } else { pitch }];

        let is_on_ladder = world.body.is_on_ladder(&world.grid);
        let goes_down = pitch < -LADDER_GAZE && world.body.is_over_ladder(&world.grid);
        if is_walking && (goes_down || (is_on_ladder && pitch > LADDER_GAZE)) {
            let button = if goes_down { Button::Descend } else { Button::Jump };
            input = input.with(Button::Forward, false).with(button, true);
        }
        (input, mouse_turn)
    }

    /// For a replay: glances up a ladder and down a drop, as a person would.
    pub fn look_where_going(&mut self, world: &World) {
        let wanted = (0.16 * world.body.velocity.z).clamp(-0.7, 0.55);
        self.pitches = [self.pitches[1], egui::lerp(self.pitches[1]..=wanted, 0.1)];
    }

    /// In steps of a heading. It is shown before the rules have heard of it.
    pub fn unsent_turn(&self) -> f32 {
        self.mouse_turn
    }

    pub fn pitch(&self, blend: f32) -> f32 {
        egui::lerp(self.pitches[0]..=self.pitches[1], blend)
    }
}
