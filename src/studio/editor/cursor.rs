//! Drawing without a mouse: the arrows move a cursor, and D stands for the left button.

use egui::{Event, Id, Key, Ui};

use super::{Editor, EditorCommand, canvas};
use crate::model::region::Square;
use crate::studio::command::Commands;

fn id() -> Id {
    Id::unique("editor cursor")
}

pub fn forget(ctx: &egui::Context) {
    ctx.data_mut(|data| data.remove::<Square>(id()));
}

/// The cursor's square, from a key's moving it until the mouse moves. It sets out from `start`.
pub fn follow(ui: &Ui, editor: &Editor, start: Square, commands: &mut Commands) -> Option<Square> {
    let (bounds, mut is_drawing) = (editor.plan.bounds(), editor.gesture.is_some());
    let mut cursor = ui.data(|data| data.get_temp::<Square>(id()));
    for event in ui.input(|input| input.events.clone()) {
        match event {
            Event::PointerMoved(_) => cursor = None,
            Event::Key { key: Key::D, pressed: false, .. } if cursor.is_some() => {
                commands.push(EditorCommand::Release.into());
                is_drawing = false;
            }
            Event::Key { key, pressed: true, repeat, modifiers, .. } if modifiers.is_none() => {
                let square @ (x, y) = cursor.unwrap_or(start);
                if key == Key::D && !repeat {
                    let press = EditorCommand::Press { square, tool: editor.tool, erases: false };
                    commands.push(press.into());
                    (cursor, is_drawing) = (Some(square), true);
                }
                // Otherwise the arrows move what is selected.
                let way = way_of(key).filter(|_| is_drawing || editor.selection.is_none());
                if let Some((east, south)) = way {
                    let next = Some((x + east, y + south)).filter(|&it| bounds.contains(it));
                    let square = *cursor.insert(next.unwrap_or(square));
                    canvas::look_at(ui.ctx(), square);
                    commands.push(EditorCommand::PointAt(square).into());
                }
            }
            _ => {}
        }
    }
    match cursor {
        Some(square) => _ = ui.data_mut(|data| data.insert_temp(id(), square)),
        None => forget(ui.ctx()),
    }
    cursor
}

pub fn way_of(key: Key) -> Option<Square> {
    match key {
        Key::ArrowLeft => Some((-1, 0)),
        Key::ArrowRight => Some((1, 0)),
        Key::ArrowUp => Some((0, -1)),
        Key::ArrowDown => Some((0, 1)),
        _ => None,
    }
}
