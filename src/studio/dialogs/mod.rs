//! Dialogs. One is open at a time, and holds its own fields until they are submitted.

mod export_draft;
mod export_form;
mod exporting;
mod file;
mod file_tasks;
mod help;
pub mod own_levels;
mod runs;

use egui::{Align, Context, Id, Key, Layout, Modal, RichText, TextEdit, Ui};

pub use self::exporting::show_folder;
pub use self::file::{FileDialog, FileTask};
pub use self::file_tasks::{Done, check_storable, open};
pub use self::runs::RunsDialog;
use super::board::LevelChooser;
use super::command::{Command, Commands};
use super::games::Tool;
use super::games::own::form::Form;
use super::state::Studio;
use super::{theme, widgets};
use crate::model::generator::{Generator, check_name};

pub enum Dialog {
    File(Box<FileDialog>),
    /// Of a generator, or else of the run.
    Rename {
        name: String,
        typed: String,
        generator: Option<Generator>,
    },
    Runs(RunsDialog),
    Chooser(LevelChooser),
    Help,
    Tool(&'static str, Box<dyn Tool>),
    Definition(Box<Form>),
}

impl Dialog {
    pub fn fills_window(&self) -> bool {
        matches!(self, Self::Definition(_))
            || matches!(self, Self::Tool(_, tool) if tool.fills_window())
    }

    /// Whether a game is being played in it, whose keys go by their places.
    pub fn is_played(&self) -> bool {
        match self {
            Self::Tool(_, tool) => tool.is_played(),
            Self::Definition(form) => form.is_played(),
            _ => false,
        }
    }

    pub fn show(&mut self, ctx: &Context, studio: &Studio, commands: &mut Commands) {
        let (title, width) = match self {
            Self::File(dialog) => (dialog.task.title(), 560.0),
            Self::Rename { generator: None, .. } => ("Rename the run", 380.0),
            Self::Rename { .. } => ("Rename the generator", 380.0),
            Self::Runs(_) => ("Runs", 760.0),
            Self::Chooser(chooser) => (chooser.title(), LevelChooser::WIDTH),
            Self::Definition(_) => ("Rules", 0.0),
            Self::Help => ("Guide and keys", 900.0),
            Self::Tool(title, tool) => (title.trim_end_matches('…'), tool.width()),
        };
        let fills_window = self.fills_window();
        let mut frame = egui::Frame::window(&ctx.global_style());
        if fills_window {
            frame = frame.inner_margin(11).corner_radius(0);
        }
        let modal = Modal::new(Id::unique(("dialog", title))).frame(frame).show(ctx, |ui| {
            if fills_window {
                let size = ctx.content_rect().size() - frame.total_margin().sum();
                ui.set_width(size.x);
                ui.set_height(size.y);
                super::panels::notice::show(ui, studio, commands);
            } else {
                ui.set_width(width);
                ui.label(RichText::new(title).heading().color(theme::BRIGHT));
                ui.add_space(4.0);
            }
            match self {
                Self::File(dialog) => dialog.show(ui, studio, commands),
                Self::Rename { name, typed, generator } => {
                    rename(ui, name, typed, generator.as_ref(), commands)
                }
                Self::Runs(dialog) => dialog.show(ui, studio, commands),
                Self::Chooser(chooser) => {
                    chooser.show(ui, studio, commands);
                    button_row(ui, "Cancel", commands, |_| {});
                }
                Self::Definition(form) => form.show(ui, studio, commands),
                Self::Help => help::show(ui, studio, commands),
                Self::Tool(_, tool) => {
                    let made = studio
                        .document()
                        .and_then(|document| tool.show(ui, document, &studio.workers));
                    commands.extend(made.map(|database| {
                        Command::Finish(Box::new(Done::Made(tool.news(&database), database)))
                    }));
                    commands.extend(tool.take_commands());
                    if !fills_window {
                        button_row(ui, "Close", commands, |_| {});
                    }
                }
            }
        });
        // A stray click beside a dialog must not cancel its work, so only Escape closes it.
        if modal.is_top_modal
            && !modal.any_popup_open
            // The form decides for itself, as it may hold changes.
            && !matches!(self, Self::Definition(_))
            && ctx.input(|input| input.key_pressed(Key::Escape))
        {
            commands.push(Command::CloseDialog);
        }
    }
}

/// The foot of a dialog: its own buttons at the right, then the one that closes it.
fn button_row(ui: &mut Ui, close: &str, commands: &mut Commands, buttons: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.allocate_ui_with_layout(
        [ui.available_width(), 28.0].into(),
        Layout::right_to_left(Align::Center),
        |ui| {
            buttons(ui);
            if ui.button(close).on_hover_text("Close this dialog  (Escape)").clicked() {
                commands.push(Command::CloseDialog);
            }
        },
    );
}

/// Whether Enter was pressed in a text field or with no control in focus.
fn is_submitted(ui: &Ui) -> bool {
    let is_fresh_enter = |event: &egui::Event| {
        matches!(event, egui::Event::Key { key: Key::Enter, pressed: true, repeat: false, .. })
    };
    ui.input(|input| input.events.iter().any(is_fresh_enter))
        && ui.memory(|memory| memory.focused().is_none())
}

fn rename(
    ui: &mut Ui,
    before: &str,
    name: &mut String,
    generator: Option<&Generator>,
    commands: &mut Commands,
) {
    let label = ui.weak("Name");
    let is_untouched = name == before && ui.memory(|memory| memory.focused().is_none());
    let was_submitted =
        ui.ctx().text_edit_focused() && ui.input(|input| input.key_pressed(Key::Enter));
    let field = TextEdit::singleline(name).desired_width(f32::INFINITY).margin(4.0);
    widgets::focused_at_first(ui, field, is_untouched).labelled_by(label.id);
    let checked = check_name(name.trim());
    if let Err(problem) = &checked {
        ui.colored_label(theme::BAD, widgets::sentence(problem));
    }
    let mut is_clicked = false;
    button_row(ui, "Cancel", commands, |ui| {
        is_clicked = ui
            .add_enabled(checked.is_ok(), widgets::primary_button("Use this name"))
            .on_hover_text("Rename it  (Enter)")
            .clicked();
    });
    if checked.is_ok() && (is_clicked || was_submitted) {
        let name = name.trim().to_owned();
        commands.push(match generator {
            Some(generator) => Command::Rename(generator.clone(), name),
            None => Command::RenameRun(name),
        });
    }
}
