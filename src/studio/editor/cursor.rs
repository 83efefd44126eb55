//! Drawing without a mouse: the arrows move a cursor, and D stands for the left button.

use egui::{Context, Event, Id, Key, Ui};

use super::camera::Camera;
use super::{Editor, EditorCommand, canvas};
use crate::model::region::Square;
use crate::studio::command::Commands;

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    /// Known from a key's using it until the mouse moves.
    pub square: Option<Square>,
    /// Whether D is down. The mouse then has no say.
    pub is_held: bool,
}

fn id() -> Id {
    Id::unique("editor cursor")
}

pub fn forget(ctx: &Context) {
    ctx.data_mut(|data| data.remove::<Cursor>(id()));
}

/// Takes in this frame's keys. A new cursor sets out from `start`.
pub fn follow(
    ui: &Ui,
    editor: &Editor,
    (camera, start): (&Camera, Square),
    takes_keys: bool,
    commands: &mut Commands,
) -> Cursor {
    let mut cursor: Cursor = ui.data(|data| data.get_temp(id())).unwrap_or_default();
    // Nothing is drawn where it cannot be seen.
    cursor.square.take_if(|it| !cursor.is_held && !camera.room.intersects(camera.of_square(*it)));
    for event in ui.input(|input| input.events.clone()) {
        match event {
            Event::PointerMoved(_) if !cursor.is_held => cursor.square = None,
            Event::Key { key: Key::D, pressed: false, .. } => cursor.let_go(commands),
            Event::Key { key: Key::D, repeat: true, .. } => {}
            Event::Key { key, pressed: true, modifiers, .. }
                if takes_keys && modifiers.is_none() =>
            {
                cursor.press(key, start, editor, ui.ctx(), commands)
            }
            _ => {}
        }
    }
    // A dialog or another window may get the release.
    if !takes_keys || !ui.input(|input| input.key_down(Key::D)) {
        cursor.let_go(commands);
    }
    ui.data_mut(|data| data.insert_temp(id(), cursor));
    cursor
}

impl Cursor {
    fn press(
        &mut self,
        key: Key,
        start: Square,
        editor: &Editor,
        ctx: &Context,
        commands: &mut Commands,
    ) {
        let square @ (x, y) = self.square.unwrap_or(start);
        if key == Key::D {
            commands.push(EditorCommand::Press { square, tool: editor.tool, erases: false }.into());
            *self = Self { square: Some(square), is_held: true };
        }
        // Otherwise the arrows move what is selected.
        let is_free = self.is_held || editor.gesture.is_some() || editor.selection.is_none();
        if let Some((east, south)) = way_of(key).filter(|_| is_free) {
            let next = Some((x + east, y + south)).filter(|&it| editor.plan.bounds().contains(it));
            let square = *self.square.insert(next.unwrap_or(square));
            canvas::look_at(ctx, square);
            commands.push(EditorCommand::PointAt(square).into());
        }
    }

    fn let_go(&mut self, commands: &mut Commands) {
        if std::mem::take(&mut self.is_held) {
            commands.push(EditorCommand::Release.into());
        }
    }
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
