//! Reading the keyboard in the same way in every game. Letters and digits stand for their places
//! on QWERTY: see [`super::layout`].

use egui::{Event, InputState, Key};

/// Enlarges the map, in every game that has one.
pub const MAP: &[Key] = &[Key::M];

pub const LEFT: &[Key] = &[Key::A, Key::ArrowLeft];
pub const RIGHT: &[Key] = &[Key::D, Key::ArrowRight];
pub const UP: &[Key] = &[Key::W, Key::ArrowUp];
pub const DOWN: &[Key] = &[Key::S, Key::ArrowDown];

pub fn is_down(input: &InputState, keys: &[Key]) -> bool {
    keys.iter().any(|&key| input.key_down(key))
}

/// Whether one of them went down in this frame, though it may be up again. Repeats do not count.
pub fn is_pressed(input: &InputState, keys: &[Key]) -> bool {
    input.events.iter().any(|event| {
        matches!(event, Event::Key { key, pressed: true, repeat: false, .. } if keys.contains(key))
    })
}

/// -1, 0 or 1.
pub fn axis(input: &InputState, less: &[Key], more: &[Key]) -> i8 {
    i8::from(is_down(input, more)) - i8::from(is_down(input, less))
}

/// Space and the arrows are for the game, so no control may hold the focus.
pub fn take_from_controls(ctx: &egui::Context) {
    ctx.memory_mut(|it| it.focused().into_iter().for_each(|id| it.surrender_focus(id)));
}
