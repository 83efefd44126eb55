//! From keyboard and mouse, read every frame, to the input of one tick.

use egui::{
    Context, CursorGrab, CursorIcon, Event, InputState, Key, PointerButton, Rect, ViewportCommand,
};

use crate::games::wolf3d::rules::{Angle, Input, RUNNING_TURN, Weapon};

pub const CONTROLS: &[(&str, &str)] = &[
    ("W A S D", "move"),
    ("Arrows", "turn"),
    ("Click", "mouse look"),
    ("Ctrl or F", "fire"),
    ("Space or E", "open, push"),
    ("Shift", "run"),
    ("1-4", "weapon"),
    ("M", "map"),
];

const WEAPON_KEYS: [Key; 4] = [Key::Num1, Key::Num2, Key::Num3, Key::Num4];
/// In quarters of a degree.
const TURN_A_POINT: f32 = 0.6;

#[derive(Default)]
pub struct Controls {
    pub shows_whole_map: bool,
    /// Its `turn` is the way that the keys point: -1, 0 or 1.
    held: Input,
    /// Pressed since the last tick, and perhaps let go again.
    tapped: Input,
    ticks_turning: i16,
    mouse_turn: f32,
    wants_pointer: bool,
    was_read: bool,
    grab: Option<Grab>,
}

impl Controls {
    pub fn read(&mut self, input: &InputState, screen: Rect) {
        let down = |keys: &[Key]| keys.iter().any(|&key| input.key_down(key));
        let pressed = |wanted: Key| {
            let is_it = |event: &Event| matches!(event, Event::Key { key, pressed: true, repeat: false, .. } if *key == wanted);
            input.events.iter().any(is_it)
        };
        let axis = |less: &[Key], more: &[Key]| i8::from(down(more)) - i8::from(down(less));
        let (pointer, has_mouse) = (&input.pointer, self.wants_pointer);
        self.held = Input {
            ahead: axis(&[Key::S, Key::ArrowDown], &[Key::W, Key::ArrowUp]),
            aside: axis(&[Key::A], &[Key::D]),
            turn: axis(&[Key::ArrowLeft], &[Key::ArrowRight]).into(),
            runs: input.modifiers.shift,
            fires: input.modifiers.ctrl || down(&[Key::F]) || has_mouse && pointer.primary_down(),
            uses: down(&[Key::Space, Key::E]),
            weapon: None,
        };
        self.tapped.fires |= pressed(Key::F) || has_mouse && pointer.primary_pressed();
        self.tapped.uses |= pressed(Key::Space)
            || pressed(Key::E)
            || pointer.button_pressed(PointerButton::Secondary);
        let chosen = WEAPON_KEYS.into_iter().zip(Weapon::ALL).find(|&(key, _)| pressed(key));
        self.tapped.weapon = chosen.map(|(_, weapon)| weapon).or(self.tapped.weapon);
        self.shows_whole_map ^= pressed(Key::M);

        if has_mouse {
            self.mouse_turn += TURN_A_POINT * pointer.motion().unwrap_or_default().x;
        }
        let is_clicked = pointer.primary_pressed()
            && pointer.latest_pos().is_some_and(|place| screen.contains(place));
        self.wants_pointer = input.focused && (has_mouse || is_clicked);
        self.was_read = true;
    }

    pub fn take(&mut self) -> Input {
        // A turn starts slowly, so that a tap of the key can aim at a distant guard.
        self.ticks_turning =
            if self.held.turn == 0 { 0 } else { self.ticks_turning.saturating_add(1) };
        let fastest = if self.held.runs { RUNNING_TURN } else { RUNNING_TURN * 3 / 4 };
        let by_keys = self.held.turn * (2 + self.ticks_turning / 2).min(fastest);
        let by_mouse = self.mouse_turn as i16;
        self.mouse_turn = self.mouse_turn.fract();

        let tapped = std::mem::take(&mut self.tapped);
        Input {
            turn: by_keys.saturating_add(by_mouse).clamp(-Angle::HALF_TURN, Angle::HALF_TURN),
            fires: self.held.fires || tapped.fires,
            uses: self.held.uses || tapped.uses,
            weapon: tapped.weapon,
            ..self.held
        }
    }

    /// Called once a frame. The pointer is given back in a pause, under a dialog and at the end.
    pub fn settle_pointer(&mut self, ctx: &Context, is_running: bool) {
        self.wants_pointer &= std::mem::take(&mut self.was_read) && is_running;
        if self.wants_pointer {
            self.grab.get_or_insert_with(|| Grab::new(ctx));
            ctx.set_cursor_icon(CursorIcon::None);
        } else {
            self.grab = None;
        }
    }
}

/// Keeps the pointer in the window until it is dropped.
struct Grab(Context);

impl Grab {
    fn new(ctx: &Context) -> Self {
        // X11 cannot lock the pointer and macOS cannot confine it; the last that works holds.
        for grab in [CursorGrab::Confined, CursorGrab::Locked] {
            ctx.send_viewport_cmd(ViewportCommand::CursorGrab(grab));
        }
        Self(ctx.clone())
    }
}

impl Drop for Grab {
    fn drop(&mut self) {
        self.0.send_viewport_cmd(ViewportCommand::CursorGrab(CursorGrab::None));
    }
}
