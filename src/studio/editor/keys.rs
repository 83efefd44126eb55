//! The editor's keys. Those for playing, starring and exporting are the studio's own.

use egui::{Event, Key, Modifiers, Ui};

use super::gesture::TOOLS;
use super::{Assistance, Editor, EditorCommand, cursor};
use crate::model::region::Square;
use crate::studio::command::{Command, Commands};
use crate::studio::play::PlayCommand;

/// For the guide.
pub const KEYS: [(&str, &str); 15] = [
    ("B R F E I S", "Brush, rectangle, fill, eraser, pick, select"),
    ("Comma, Period", "The brush before, and the next"),
    ("Arrows", "Move the cursor, or what is selected"),
    ("D", "Draw at the cursor. Hold it to drag"),
    ("Shift+arrows", "Pan, as does a drag with Space"),
    ("+ - 0", "Zoom in, out, and to fit"),
    ("Ctrl+A", "Select all"),
    ("Ctrl+C, X, V", "Copy, cut and paste"),
    ("Delete", "Clear what is selected"),
    ("G, K", "Re-roll, and pin against it"),
    ("Enter", "Repair, and then take the repair"),
    ("T", "Show the computer player's path"),
    ("P, W", "Play, and watch"),
    ("Shift+P", "Play from the pointer"),
    ("Ctrl+Z, Ctrl+Y", "Undo and redo"),
];

/// `pointed` is the square under the pointer, or else in the middle of the view.
pub fn read(ui: &Ui, editor: &Editor, pointed: Square, commands: &mut Commands) {
    for event in ui.input(|input| input.events.clone()) {
        match event {
            Event::Copy => commands.push(EditorCommand::Copy.into()),
            Event::Cut => {
                commands.extend([EditorCommand::Copy.into(), EditorCommand::Delete.into()])
            }
            Event::Paste(_) => commands.push(EditorCommand::Paste(pointed).into()),
            Event::Key { key, modifiers, pressed: true, repeat, .. } => {
                commands.extend(command_for(key, modifiers, repeat, editor, pointed))
            }
            _ => {}
        }
    }
}

fn command_for(
    key: Key,
    held: Modifiers,
    is_repeat: bool,
    editor: &Editor,
    pointed: Square,
) -> Option<Command> {
    use EditorCommand::*;
    let command = match (key, held.command, held.shift) {
        (Key::Z, true, false) => Undo,
        (Key::Z, true, true) | (Key::Y, true, false) => Redo,
        // An arrow may come in the frame that ends a drag by keys, and belongs to that.
        (_, false, false)
            if editor.gesture.is_none()
                && let Some(way) = cursor::way_of(key) =>
        {
            Nudge(way)
        }
        (Key::Comma | Key::Period, false, _) => {
            let count = editor.palette.brushes().len();
            let step = if key == Key::Period { 1 } else { count.checked_sub(1)? };
            UseBrush((editor.brush + step).checked_rem(count)?)
        }
        _ if is_repeat => return None,
        (Key::A, true, false) => SelectAll,
        (Key::Delete | Key::Backspace, false, false) => Delete,
        (Key::Escape, ..) => Cancel,
        (Key::Enter, false, false) if editor.proposal.is_some() => TakeProposal,
        (Key::Enter, false, false) if editor.needs_repair() => Ask(Assistance::Repair),
        (Key::G, false, false) => Ask(Assistance::Reroll),
        (Key::K, false, false) => TogglePin,
        (Key::T, false, false) => return Some(Command::TogglePath),
        (Key::P, false, true) => return Some(Command::Playtest(PlayCommand::From(pointed))),
        (_, false, false) => UseTool(TOOLS.iter().find(|tool| tool.2 == key)?.0),
        _ => return None,
    };
    Some(command.into())
}
