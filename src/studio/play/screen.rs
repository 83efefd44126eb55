//! The play screen: a game's view between a bar of controls and a list of keys.

use egui::{
    Align, Align2, Area, Button, CentralPanel, Frame, Id, Key, Label, Layout, Panel, RichText, Ui,
};

use super::attempt::Attempt;
use super::{keys, layout};
use crate::kit::rules::Status;
use crate::studio::actions::{Action, star_button};
use crate::studio::command::{Command, Commands};
use crate::studio::panels::notice;
use crate::studio::state::{Screen, Studio};
use crate::studio::theme;
use crate::studio::widgets::{counted, level, primary_button};
use crate::studio::work::Choice;

const SPEEDS: [f32; 6] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0];
const NORMAL_SPEED: usize = 2;
/// Long enough to see what went wrong. R does not wait.
const SECONDS_BEFORE_RETRY: f32 = 1.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Play,
    Watch,
}

impl Mode {
    /// Keys go by their places only in play.
    fn labelled(self, ui: &Ui, keys: &str) -> String {
        match self {
            Self::Play => layout::labelled(ui.ctx(), keys),
            Self::Watch => keys.to_owned(),
        }
    }
}

/// Plays whichever level the studio is showing, so that the level just played is the one to export.
pub struct Session {
    mode: Mode,
    /// `None` while the level is being made.
    pub attempt: Option<Attempt>,
    tries: usize,
    is_paused: bool,
    speed: usize,
    last_time: Option<f64>,
}

impl Session {
    pub fn new(mode: Mode) -> Self {
        Self {
            mode,
            attempt: None,
            tries: 0,
            is_paused: false,
            speed: NORMAL_SPEED,
            last_time: None,
        }
    }

    /// By a person, and not watched.
    pub fn is_played(&self) -> bool {
        self.mode == Mode::Play
    }

    pub fn show(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        let answer = studio.shown_level();
        let shown = answer.clone().and_then(Result::ok);
        let is_same = self
            .attempt
            .as_ref()
            .zip(shown.as_ref())
            .is_some_and(|(attempt, shown)| std::sync::Arc::ptr_eq(&attempt.shown, shown));
        if !is_same {
            self.attempt = shown.and_then(|shown| Attempt::new(shown, self.mode == Mode::Watch));
            (self.tries, self.is_paused) = (1, false);
        }
        if self.attempt.is_some() {
            prepare_next_level(studio);
        }

        let has_keys = studio.dialog.is_none();
        if has_keys {
            keys::take_from_controls(ui.ctx());
        }
        Panel::top("play bar")
            .frame(theme::bar_frame())
            .show(ui, |ui| self.bar(ui, studio, commands));
        Panel::bottom("play keys").frame(theme::bar_frame()).show(ui, |ui| self.keys(ui));
        notice::show(ui, studio, commands);
        CentralPanel::default().frame(Frame::new().fill(theme::BACKGROUND)).show(ui, |ui| {
            let screen = ui.max_rect();
            self.run(ui, screen, has_keys);
            match &mut self.attempt {
                Some(attempt) => attempt.view.draw(&ui.painter_at(screen), screen, attempt.blend()),
                None => level::paint_missing(
                    ui.painter(),
                    screen,
                    answer.and_then(Result::err).as_deref(),
                ),
            }
        });
        if has_keys {
            self.banner(ui, studio, commands);
        }
    }

    fn run(&mut self, ui: &Ui, screen: egui::Rect, has_keys: bool) {
        let now = ui.input(|input| input.time);
        let frame_seconds = self.last_time.replace(now).map_or(0.0, |before| (now - before) as f32);
        let Some(attempt) = self.attempt.as_mut().filter(|_| has_keys && !self.is_paused) else {
            return;
        };
        if self.mode == Mode::Play {
            ui.input(|input| attempt.view.read_input(input, screen));
        }
        attempt.advance(frame_seconds, SPEEDS[self.speed]);
        if !attempt.is_still() {
            ui.ctx().request_repaint();
        }
        if self.mode == Mode::Play
            && attempt.view.status() == Status::Dead
            && attempt.seconds_since_end >= SECONDS_BEFORE_RETRY
        {
            self.retry();
        }
    }

    fn retry(&mut self) {
        self.attempt =
            self.attempt.take().and_then(|old| Attempt::new(old.shown, self.mode == Mode::Watch));
        (self.tries, self.is_paused) = (self.tries + 1, false);
    }

    fn bar(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        let has_keys = studio.dialog.is_none();
        let mode = self.mode;
        let control = |ui: &mut Ui, label: &str, tooltip: &str, keys: &[Key]| {
            let key = mode.labelled(ui, keys[0].symbol_or_name());
            let is_clicked =
                ui.button(label).on_hover_text(format!("{tooltip}  ({key})")).clicked();
            is_clicked || (has_keys && is_pressed(ui, keys))
        };
        let address = self.attempt.as_ref().and_then(|attempt| attempt.shown.address);
        ui.horizontal(|ui| {
            if ui
                .button(Action::Back.label())
                .on_hover_text(Action::Back.tooltip(ui.ctx()))
                .clicked()
            {
                commands.push(Command::Back);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if self.attempt.is_some() && studio.document().is_some() {
                    Action::ExportLevels.as_button(Button::new("Export…"), ui, studio, commands);
                    Action::Star.as_button(star_button(studio), ui, studio, commands);
                    if address.is_some()
                        && control(
                            ui,
                            "Next level",
                            "Go on to this generator's next seed, without end",
                            &[Key::N],
                        )
                    {
                        commands.extend(Action::LaterSeed.command(studio));
                    }
                }
                if control(ui, "Retry", "Start this level again", &[Key::R]) {
                    self.retry();
                }
                let pause_keys: &[Key] =
                    if self.mode == Mode::Watch { &[Key::P, Key::Space] } else { &[Key::P] };
                self.is_paused ^= control(
                    ui,
                    if self.is_paused { "Resume" } else { "Pause" },
                    "Stop the clock, or start it",
                    pause_keys,
                );
                if self.mode == Mode::Watch {
                    let faster = control(ui, "+", "Faster", &[Key::Plus, Key::Equals]);
                    ui.label(format!("{}×", SPEEDS[self.speed]));
                    let slower = control(ui, "-", "Slower", &[Key::Minus]);
                    self.speed = (self.speed + usize::from(faster))
                        .min(SPEEDS.len() - 1)
                        .saturating_sub(slower.into());
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.title(ui, studio));
            });
        });
    }

    fn title(&self, ui: &mut Ui, studio: &Studio) {
        let name = match &studio.view.screen {
            Screen::File(file) => &file.name,
            _ => studio.subject().map_or("", |generator| &generator.name),
        };
        let mut parts = vec![name.to_owned()];
        if let Some(attempt) = &self.attempt {
            parts.extend(attempt.shown.address.map(level::address_in_words));
            parts.push(level::verdict(&attempt.shown).0);
            match self.mode {
                Mode::Play => parts.push(format!("Try {}", self.tries)),
                Mode::Watch => parts[0].insert_str(0, "Watching "),
            }
            let progress = egui::ProgressBar::new(attempt.view.progress())
                .desired_width(90.0)
                .desired_height(8.0)
                .fill(theme::ACCENT);
            ui.add(progress).on_hover_text("Progress through the level");
        }
        ui.add(Label::new(parts.join("  ·  ")).truncate());
    }

    fn keys(&self, ui: &mut Ui) {
        const WATCHING: &[(&str, &str)] = &[("+ -", "speed")];
        const ALWAYS: &[(&str, &str)] =
            &[("P", "pause"), ("R", "retry"), ("N", "next level"), ("L", "star"), ("Esc", "back")];
        let view =
            self.attempt.as_ref().map(|attempt| &attempt.view).filter(|_| self.mode == Mode::Play);
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            if let Some(view) = view {
                ui.colored_label(theme::ACCENT, view.goal());
            }
            for (key, effect) in view.map_or(WATCHING, |view| view.controls()).iter().chain(ALWAYS)
            {
                // One label, so that a key is never parted from its effect at the end of a line.
                let mut text = egui::text::LayoutJob::default();
                let font = egui::FontId::proportional(13.0);
                let cap = egui::TextFormat {
                    background: theme::CONTROL,
                    expand_bg: 3.0,
                    ..egui::TextFormat::simple(font.clone(), theme::BRIGHT)
                };
                text.append(&self.mode.labelled(ui, key), 8.0, cap);
                text.append(effect, 7.0, egui::TextFormat::simple(font, theme::QUIET));
                let is_lacking = view.is_some_and(|view| view.lacks(effect));
                ui.add_enabled(!is_lacking, Label::new(text))
                    .on_disabled_hover_text("Find it first");
            }
        });
    }

    fn banner(&mut self, ui: &Ui, studio: &Studio, commands: &mut Commands) {
        let Some(attempt) = &self.attempt else { return };
        let seconds = attempt.seconds_played;
        let (headline, detail) = match (attempt.view.status(), self.mode) {
            (Status::Finished, Mode::Play) if self.tries == 1 => {
                ("Finished!", format!("{seconds:.1} seconds, at the first try"))
            }
            (Status::Finished, Mode::Play) => (
                "Finished!",
                format!("{seconds:.1} seconds, after {}", counted(self.tries - 1, "restart")),
            ),
            (Status::Finished, Mode::Watch) => {
                ("Finished", format!("The computer player took {seconds:.1} seconds."))
            }
            (Status::Dead, Mode::Watch) => {
                ("Lost", "The computer player got no further than this.".to_owned())
            }
            (Status::Dead, Mode::Play) => {
                return show_banner(ui, "Lost", |ui| {
                    _ = ui.label(layout::labelled(ui.ctx(), "Trying again. R does not wait."))
                });
            }
            _ if attempt.is_stuck() => {
                ("Stuck", "The computer player found no way on from here.".to_owned())
            }
            _ if self.is_paused && self.mode == Mode::Play => return paused_banner(ui),
            _ => return,
        };
        show_banner(ui, headline, |ui| {
            ui.label(detail);
            ui.add_space(6.0);
            if let Some(next) = Action::LaterSeed.command(studio) {
                let button = ui
                    .add(primary_button("On to the next level"))
                    .on_hover_text("The next seed of this generator  (Enter)");
                if button.clicked() || is_pressed(ui, &[Key::Enter]) {
                    commands.push(next);
                }
            }
        });
    }
}

fn is_pressed(ui: &Ui, keys: &[Key]) -> bool {
    ui.input(|input| keys::is_pressed(input, keys))
}

/// Asks for the next seed's level while this one is played, so that endless play has no waits.
fn prepare_next_level(studio: &Studio) {
    if let (Some(document), Some(generator), Some(seed)) =
        (studio.document(), studio.subject(), studio.view.sample_seed.checked_add(1))
    {
        studio.gallery.shown_level(
            generator,
            Choice::Proved(document.size, seed),
            document.run.settings.max_difficulty,
        );
    }
}

fn paused_banner(ui: &Ui) {
    show_banner(ui, "Paused", |ui| _ = ui.label(layout::labelled(ui.ctx(), "Press P to go on.")));
}

fn show_banner(ui: &Ui, headline: &str, contents: impl FnOnce(&mut Ui)) {
    Area::new(Id::unique(("banner", headline))).anchor(Align2::CENTER_TOP, [0.0, 90.0]).show(
        ui.ctx(),
        |ui| {
            Frame::window(ui.style()).show(ui, |ui| {
                ui.set_width(340.0);
                ui.vertical_centered(|ui| {
                    ui.label(RichText::new(headline).size(30.0).color(theme::BRIGHT));
                    contents(ui);
                });
            });
        },
    );
}
