//! Driving a view as the play screen does, without a window.

use egui::{Context, Event, Key, Modifiers, RawInput, Rect, Shape, pos2};

use super::view::PlayView;

pub const SCREEN: Rect = Rect::from_min_max(pos2(0.0, 40.0), pos2(1024.0, 600.0));

/// These keys going down (`true`) or up.
pub fn key_events(keys: &[(Key, bool)]) -> Vec<Event> {
    let modifiers = Modifiers::NONE;
    let event =
        |&(key, pressed)| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
    keys.iter().map(event).collect()
}

/// One frame with these events. Gives what the view drew.
pub fn frame(
    ctx: &Context,
    view: &mut dyn PlayView,
    screen: Rect,
    events: Vec<Event>,
) -> Vec<Shape> {
    let mut output = ctx.run_ui(RawInput { events, ..RawInput::default() }, |ui| {
        ui.input(|input| view.read_input(input, screen));
        view.draw(ui.painter(), screen, 0.37);
    });
    output.textures_delta.clear();
    output.shapes.drain(..).map(|clipped| clipped.shape).collect()
}

pub fn text_in(shapes: &[Shape]) -> String {
    let texts = shapes.iter().filter_map(|shape| match shape {
        Shape::Text(text) => Some(text.galley.text()),
        _ => None,
    });
    texts.collect()
}
