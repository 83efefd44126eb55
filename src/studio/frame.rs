//! One frame: take in results and keys, draw, then apply what was asked for.

use egui::{CentralPanel, Modifiers, Panel, Ui};

use super::actions::Action;
use super::command::{Command, Commands};
use super::dialogs::Dialog;
use super::play::{Session, layout};
use super::state::{Screen, Studio};
use super::{panels, theme};

impl Studio {
    pub fn frame(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        theme::fit_zoom(&ctx);
        self.collect_results();

        let mut commands = Commands::new();
        let dropped = ctx.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>()
        });
        if !dropped.is_empty() {
            // A game's own tool may hold unsaved work, which a stray drop must not throw away.
            if !matches!(self.dialog, Some(Dialog::Tool(..) | Dialog::Definition(_))) {
                commands.extend([Command::CloseDialog, Command::OpenFiles(dropped)]);
            }
        }
        commands.extend(self.pressed_actions(&ctx).filter_map(|action| action.command(self)));

        // The game in play and a dialog's fields are theirs to change.
        if let Some(mut session) = self.playing.take() {
            session.show(ui, self, &mut commands);
            self.playing = Some(session);
        } else if let Some(editor) = &self.editor {
            super::editor::show(ui, self, editor, &mut commands);
        } else if !self.dialog.as_ref().is_some_and(Dialog::fills_window) {
            self.show_panels(ui, &mut commands);
        }
        if let Some(mut dialog) = self.dialog.take() {
            dialog.show(&ctx, self, &mut commands);
            self.dialog = Some(dialog);
        }

        self.breed_ahead();
        self.set_title(&ctx);
        self.gallery.end_frame();
        self.insights.end_frame();
        self.keyboard_was_taken = ctx.egui_wants_keyboard_input() || ctx.any_popup_open();
        for command in commands {
            self.apply(command);
            ctx.request_repaint();
        }
    }

    /// Works on the input that is about to make a frame.
    pub fn prepare_keys(&mut self, ctx: &egui::Context, events: &mut Vec<egui::Event>) {
        let is_playing = self.playing.as_ref().is_some_and(Session::is_played);
        let is_tried = self.dialog.as_ref().is_some_and(Dialog::is_played);
        layout::read_by_place(ctx, events, is_playing && self.dialog.is_none() || is_tried);
        self.pace_keys(ctx, events);
    }

    /// Lets one key press through in a frame. Commands take effect as a frame ends, so Space,
    /// Right, Space in one slow frame would otherwise mark one card and not two.
    pub fn pace_keys(&mut self, ctx: &egui::Context, events: &mut Vec<egui::Event>) {
        self.held_events.append(events);
        std::mem::swap(events, &mut self.held_events);
        let is_press = |event: &egui::Event| {
            matches!(event, egui::Event::Key { pressed: true, repeat: false, .. })
        };
        let second = events.iter().enumerate().filter(|(_, event)| is_press(event)).nth(1);
        if let Some((place, _)) = second.filter(|_| self.playing.is_none() && self.dialog.is_none())
        {
            self.held_events = events.split_off(place);
            ctx.request_repaint();
        }
    }

    fn set_title(&mut self, ctx: &egui::Context) {
        let run = self.document().map_or(String::new(), |it| format!("{} – ", it.run.title()));
        let title = format!("{run}{} – Levelbreeder", self.tab().game.title());
        if title != self.title {
            ctx.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// Whether plain keys are for the screen, and not for a control, a menu or a dialog.
    pub fn keys_are_free(&self) -> bool {
        self.dialog.is_none() && !self.keyboard_was_taken
    }

    fn pressed_actions(&self, ctx: &egui::Context) -> impl Iterator<Item = Action> {
        let is_typing = ctx.text_edit_focused();
        let is_editing = self.editor.is_some() && self.playing.is_none();
        let is_allowed = move |action: &Action| match action {
            _ if self.dialog.is_some() => false,
            Action::Play | Action::Watch | Action::Star if is_editing => !is_typing,
            Action::ExportLevels | Action::Save | Action::SaveAs | Action::Quit | Action::Help
                if is_editing =>
            {
                true
            }
            _ if is_editing => false,
            Action::Back => self.keys_are_free(),
            Action::Star | Action::ExportLevels | Action::Quit | Action::Help
                if self.playing.is_some() =>
            {
                true
            }
            _ if self.playing.is_some() => false,
            // A control that has the focus is worked with these keys.
            Action::Mark | Action::Breed => self.keys_are_free(),
            Action::Undo | Action::Redo => !is_typing,
            _ => !is_typing || action.shortcut().modifiers.contains(Modifiers::COMMAND),
        };
        Action::all().filter(|action| action.is_pressed(ctx)).filter(is_allowed)
    }

    fn show_panels(&self, ui: &mut Ui, commands: &mut Commands) {
        Panel::top("top bar")
            .frame(theme::bar_frame())
            .show(ui, |ui| panels::top_bar::show(ui, self, commands));
        let stage = CentralPanel::default().frame(theme::stage_frame());
        if let Screen::File(file) = &self.view.screen {
            panels::notice::show(ui, self, commands);
            stage.show(ui, |ui| panels::opened_file::show(ui, self, file, commands));
            return;
        }
        let Some(document) = self.document() else {
            panels::notice::show(ui, self, commands);
            stage.show(ui, |ui| panels::waiting::show(ui, self, commands));
            return;
        };

        if matches!(self.view.screen, Screen::Board) {
            panels::notice::show(ui, self, commands);
            stage.show(ui, |ui| super::board::show(ui, self, document, commands));
            return;
        }
        Panel::bottom("footer")
            .frame(theme::bar_frame())
            .show(ui, |ui| panels::footer::show(ui, self, document, commands));
        let side_width = (ui.available_width() * 0.25).clamp(320.0, 440.0).round();
        let side =
            Panel::right("side").resizable(false).exact_size(side_width).frame(theme::bar_frame());
        let side = side.show(ui, |ui| panels::side::show(ui, self, document, commands));
        panels::hints::show(ui, side.response.rect, self, document, commands);
        panels::notice::show(ui, self, commands);
        stage.show(ui, |ui| match &self.view.screen {
            Screen::Compare(pair) => panels::compare::show(ui, self, document, pair, commands),
            Screen::Family => panels::family::show(ui, self, document, commands),
            Screen::Inspect => panels::inspect::show(ui, self, document, commands),
            Screen::Canvas => panels::steering::canvas::show(ui, self, document, commands),
            Screen::Range => panels::steering::range::show_large(ui, self, document, commands),
            Screen::Genome => panels::genes::stage::show(ui, self, document, commands),
            _ => panels::cards::show(ui, self, document, commands),
        });
    }
}
