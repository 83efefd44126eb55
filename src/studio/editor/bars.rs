//! The editor's two rows of buttons: what to do with the level, and the tools.

use egui::{Align, Button, Id, Key, Layout, TextEdit, Ui};

use super::gesture::TOOLS;
use super::{Assistance, Editor, EditorCommand};
use crate::studio::actions::{Action, star_button};
use crate::studio::board::BoardCommand;
use crate::studio::command::{Command, Commands};
use crate::studio::state::Studio;
use crate::studio::theme;
use crate::studio::widgets::primary_button;

pub fn show(ui: &mut Ui, studio: &Studio, editor: &Editor, commands: &mut Commands) {
    ui.horizontal(|ui| level_row(ui, studio, editor, commands));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 7.0;
        tool_row(ui, studio, editor, commands)
    });
}

/// Greyed out where there is no command.
pub fn button(
    ui: &mut Ui,
    button: Button,
    tooltip: &str,
    command: Option<impl Into<Command>>,
    commands: &mut Commands,
) {
    let response = ui.add_enabled(command.is_some(), button.sense(egui::Sense::CLICK));
    if response.on_hover_text(tooltip).on_disabled_hover_text(tooltip).clicked() {
        commands.extend(command.map(Into::into));
    }
}

fn level_row(ui: &mut Ui, studio: &Studio, editor: &Editor, commands: &mut Commands) {
    let tooltip = "Leave the editor. The level is saved with the run, in the Levels tab  (Escape)";
    button(ui, Button::new(Action::Back.label()), tooltip, Some(EditorCommand::Close), commands);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        Action::ExportLevels.as_button(Button::new("Export…"), ui, studio, commands);
        let is_of_this_game = studio
            .document()
            .is_some_and(|it| it.game.legend() == editor.work.edited.level.game.legend());
        button(
            ui,
            Button::new("Breed from this"),
            "Find twelve generators whose levels are like this one",
            (is_of_this_game && studio.breeding.is_none()).then_some(EditorCommand::BreedFromThis),
            commands,
        );
        let is_proved = editor.shown().is_some_and(|shown| shown.difficulty.is_some());
        let origin = &editor.work.origin;
        let is_on_board = studio.document().is_some_and(|it| {
            it.run.campaign.stages.iter().any(|stage| stage.origin.is_same_level(origin))
        });
        button(
            ui,
            Button::new(if is_on_board { "In the campaign" } else { "Add to campaign" }),
            "Put this level on the campaign's board, where its difficulty fits. It must be proved",
            (is_proved && !is_on_board).then(|| Command::Board(BoardCommand::Add(origin.clone()))),
            commands,
        );
        Action::Star.as_button(star_button(studio), ui, studio, commands);
        Action::Watch.button(ui, studio, commands);
        Action::Play.as_button(primary_button("Play"), ui, studio, commands);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| name_field(ui, editor, commands));
    });
}

fn name_field(ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
    let (id, label) = (Id::unique("level name"), ui.weak("Name"));
    let typed = ui.data_mut(|data| data.remove_temp::<String>(id));
    let mut name = typed.unwrap_or_else(|| editor.work.edited.level.name.clone());
    let width = ui.available_width().min(280.0) - 8.0;
    let field = TextEdit::singleline(&mut name)
        .id(id)
        .desired_width(width)
        .margin(4.0)
        .text_color(theme::BRIGHT);
    let response = ui.add(field).labelled_by(label.id);
    if response.has_focus() && !response.clicked_elsewhere() {
        ui.data_mut(|data| data.insert_temp(id, name));
    } else if name != editor.work.edited.level.name {
        // Before a click on Back, which may be what has ended the typing.
        if !ui.input(|input| input.key_pressed(Key::Escape)) {
            commands.insert(0, EditorCommand::Rename(name).into());
        }
    }
}

fn tool_row(ui: &mut Ui, studio: &Studio, editor: &Editor, commands: &mut Commands) {
    use EditorCommand::*;
    for (tool, label, key, advice) in TOOLS {
        let choice = Button::selectable(editor.tool == tool, label);
        button(ui, choice, &format!("{advice}  ({})", key.name()), Some(UseTool(tool)), commands);
    }
    let (selection, pins) = (editor.selection, &editor.work.edited.pins);
    let generator = studio.generator_for(editor).map(|generator| &generator.name);
    let (reroll, part) = match (selection, pins.is_empty()) {
        (Some(_), _) => ("Re-roll part", "what is selected"),
        (None, false) => ("Re-roll the rest", "all that is not pinned"),
        (None, true) => ("Re-roll all", "the whole level"),
    };
    let how = format!(
        "Have {} make {part} anew, and prove the result  (G)",
        generator.map_or("a generator", |it| it)
    );
    let pin = if selection.is_some_and(|area| editor.is_pinned(area)) { "Unpin" } else { "Pin" };
    let middle = super::canvas::middle_of_view(ui.ctx());
    let groups: [&[(&str, &str, Option<EditorCommand>)]; 3] = [
        &[
            ("Undo", "Take back the last change  (Ctrl+Z)", editor.earlier.first().map(|_| Undo)),
            ("Redo", "Make it again  (Ctrl+Shift+Z)", editor.later.first().map(|_| Redo)),
        ],
        &[
            ("Copy", "Copy what is selected  (Ctrl+C, or Ctrl+X to cut)", selection.map(|_| Copy)),
            (
                "Paste",
                "Carry what was copied, and click to put it down  (Ctrl+V)",
                studio.clipboard.clip_for(editor).map(|_| Paste(middle)),
            ),
            ("Delete", "Clear what is selected  (Delete)", selection.map(|_| Delete)),
        ],
        &[
            (reroll, &how, generator.map(|_| Ask(Assistance::Reroll))),
            (
                pin,
                "Keep what is selected from re-rolls and repairs, or free it  (K)",
                selection.map(|_| TogglePin),
            ),
            ("Unpin all", "Take out every pin", pins.first().map(|_| ClearPins)),
        ],
    ];
    for group in groups {
        ui.separator();
        for (label, tooltip, command) in group {
            button(ui, Button::new(*label), tooltip, command.clone(), commands);
        }
    }
    crate::studio::games::own::menu::room_button(
        ui,
        studio,
        &**editor.level(),
        selection,
        commands,
    );
    ui.separator();
    let path = Button::selectable(!studio.view.hide_path, "Path");
    button(ui, path, "Show the computer player's path  (T)", Some(Command::TogglePath), commands);
}
