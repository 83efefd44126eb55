//! The controls above the view, and the list of keys below it.

use egui::{Align, Button, Color32, Key, Label, Layout, ProgressBar, Ui};

use super::hud::GHOST;
use super::screen::{Mode, Outset, SPEEDS, Session};
use crate::studio::actions::{Action, star_button};
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Screen, Studio};
use crate::studio::theme;
use crate::studio::widgets::level;

/// The way on from this level.
pub(super) struct Next {
    pub command: Command,
    pub tooltip: &'static str,
}

impl Next {
    pub fn of(studio: &Studio) -> Option<Self> {
        let tooltip = match studio.view.screen {
            Screen::Board => "Go on to the next level of the campaign",
            _ => "Go on to this generator's next seed, without end",
        };
        Some(Self { command: Action::LaterSeed.command(studio)?, tooltip })
    }
}

impl Session {
    pub(super) fn bar(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        ui.horizontal(|ui| {
            let back = ui.button(Action::Back.label()).on_hover_text("Go back  (Escape)");
            if back.clicked() {
                commands.push(Command::Back);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if self.attempt.is_some() && studio.document().is_some() {
                    self.level_controls(ui, studio, commands);
                }
                self.clock_controls(ui, commands);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.title(ui, studio));
            });
        });
    }

    /// Says whether it was clicked or one of its keys was pressed.
    pub(super) fn control(&self, ui: &mut Ui, button: Button, tooltip: &str, keys: &[Key]) -> bool {
        let key = self.labelled(ui, keys[0].symbol_or_name());
        let is_clicked = ui.add(button).on_hover_text(format!("{tooltip}  ({key})")).clicked();
        is_clicked || ui.is_enabled() && self.is_pressed(ui, keys)
    }

    fn level_controls(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        Action::ExportLevels.as_button(Button::new("Export…"), ui, studio, commands);
        Action::Star.as_button(star_button(studio), ui, studio, commands);
        if let Some(edit) = Action::Edit.command(studio) {
            let (button, tooltip) = (Button::new(Action::Edit.label()), Action::Edit.explanation());
            let is_asked = match self.mode {
                // Some games have a use for its key.
                Mode::Play => ui.add(button).on_hover_text(tooltip).clicked(),
                Mode::Watch => {
                    self.control(ui, button, tooltip, &[Action::Edit.shortcut().logical_key])
                }
            };
            if is_asked {
                commands.extend([Command::Back, edit]);
            }
        }
        if let Some(Next { command, tooltip }) = Next::of(studio) {
            let button = Button::new("Next level");
            if self.control(ui, button, tooltip, &[Key::N]) {
                commands.push(command);
            }
        }
    }

    fn clock_controls(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let tooltip = match (self.mode, self.outset) {
            (Mode::Watch, _) | (_, Outset::Start) => "Start this level again",
            (_, Outset::Spot(_)) => "Start again from the same spot",
            (_, Outset::Replay(_)) => "Start again from where you took over",
        };
        if self.control(ui, Button::new("Retry"), tooltip, &[Key::R]) {
            self.retry(commands);
        }
        let pause_keys: &[Key] = if self.is_played() { &[Key::P] } else { &[Key::P, Key::Space] };
        let pause = Button::new(if self.is_paused { "Resume" } else { "Pause" });
        self.is_paused ^= self.control(ui, pause, "Stop the clock, or start it", pause_keys);
        if self.mode == Mode::Watch {
            let faster = self.control(ui, Button::new("+"), "Faster", &[Key::Plus, Key::Equals]);
            ui.label(format!("{}×", SPEEDS[self.speed]));
            let slower = self.control(ui, Button::new("-"), "Slower", &[Key::Minus]);
            self.speed = (self.speed + usize::from(faster))
                .min(SPEEDS.len() - 1)
                .saturating_sub(slower.into());
        }
        if self.has_ghost() {
            let button = Button::new("Ghost").selected(self.wants_ghost);
            self.wants_ghost ^= self.control(ui, button, "Race the computer player", &[Key::H]);
        }
        if self.has_taken_over() && self.is_pressed(ui, &[Key::T]) {
            self.hand_back(commands);
            ui.ctx().request_repaint();
        } else if self.is_played()
            && self.outset != Outset::Start
            && self.is_pressed(ui, &[Key::Home])
        {
            self.begin_at_start(commands);
            ui.ctx().request_repaint();
        }
    }

    fn title(&self, ui: &mut Ui, studio: &Studio) {
        let Some((attempt, origin)) = self.attempt.as_ref().zip(studio.shown_origin()) else {
            return;
        };
        let mut parts = vec![
            origin.name().to_owned(),
            level::origin_in_words(&origin),
            match self.outset {
                Outset::Spot(_) if self.has_ghost() => "Proved from this spot".to_owned(),
                Outset::Spot(_) => "Not proved from this spot".to_owned(),
                Outset::Start | Outset::Replay(_) => level::verdict(&attempt.shown).0,
            },
        ];
        if let Some((place, document)) = studio.focus_on_board().zip(studio.document())
            && matches!(studio.view.screen, Screen::Board)
        {
            parts[0].insert_str(
                0,
                &format!("{} of {}: ", place + 1, document.run.campaign.stages.len()),
            );
        }
        match self.mode {
            Mode::Play => parts.push(format!("Try {}", self.tries)),
            Mode::Watch => parts[0].insert_str(0, "Watching "),
        }
        let progress = |ui: &mut Ui, share: f32, width: f32, colour: Color32| {
            ui.add(ProgressBar::new(share).desired_width(width).desired_height(8.0).fill(colour))
                .on_hover_text("Progress through the level");
        };
        let own = attempt.view().progress();
        match attempt.ghost().filter(|_| self.wants_ghost) {
            None => progress(ui, own, 90.0, theme::ACCENT),
            Some(ghost) => {
                for (name, share, colour) in
                    [("you", own, theme::ACCENT), ("ghost", ghost.progress(), GHOST)]
                {
                    ui.colored_label(colour, name);
                    progress(ui, share, 64.0, colour);
                }
            }
        }
        ui.add(Label::new(parts.join("  ·  ")).truncate());
    }

    /// The screen's own keys that do something just now.
    fn own_keys(&self, studio: &Studio) -> Vec<(&'static str, &'static str)> {
        let (is_watched, is_ready) = (!self.is_played(), self.attempt.is_some());
        let can = |action: Action| is_ready && action.command(studio).is_some();
        let next = Next::of(studio).filter(|_| is_ready);
        let keys = [
            (is_watched, "Left Right", "a second"),
            (is_watched, ", .", "a frame"),
            (is_watched, "+ -", "speed"),
            (is_watched && self.can_take_over(), "T", "take over"),
            (self.has_taken_over(), "T", "watch again"),
            (!is_watched && self.outset != Outset::Start, "Home", "from the start"),
            (self.has_ghost(), "H", "ghost"),
            (true, "P", "pause"),
            (true, "R", "retry"),
            (next.is_some(), "N", "next level"),
            (is_watched && can(Action::Edit), Action::Edit.shortcut().logical_key.name(), "edit"),
            (can(Action::Star), "L", "star"),
            (true, "Esc", "back"),
        ];
        keys.into_iter().filter_map(|(works, key, effect)| works.then_some((key, effect))).collect()
    }

    pub(super) fn keys(&self, ui: &mut Ui, studio: &Studio) {
        let view = self.attempt.as_ref().map(|attempt| attempt.view()).filter(|_| self.is_played());
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            if let Some(view) = view {
                ui.colored_label(theme::ACCENT, view.goal());
            }
            let controls = view.map_or(&[][..], |view| view.controls());
            for (key, effect) in controls.iter().chain(&self.own_keys(studio)) {
                // One label, so that a key is never parted from its effect at the end of a line.
                let mut text = egui::text::LayoutJob::default();
                let font = egui::FontId::proportional(13.0);
                let cap = egui::TextFormat {
                    background: theme::CONTROL,
                    expand_bg: 3.0,
                    ..egui::TextFormat::simple(font.clone(), theme::BRIGHT)
                };
                text.append(&self.labelled(ui, key), 8.0, cap);
                text.append(effect, 7.0, egui::TextFormat::simple(font, theme::QUIET));
                let is_lacking = view.is_some_and(|view| view.lacks(effect));
                ui.add_enabled(!is_lacking, Label::new(text))
                    .on_disabled_hover_text("Find it first");
            }
        });
    }
}
