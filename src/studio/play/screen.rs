//! The play screen: a game's view between a bar of controls and a list of keys.

use std::sync::Arc;

use egui::{CentralPanel, Frame, Id, Key, Panel, Ui};

use super::attempt::Attempt;
use super::script::Script;
use super::{PlayCommand, keys, layout};
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::rules::Status;
use crate::model::level::{Effort, Level, PlayThrough};
use crate::model::region::Square;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::panels::notice;
use crate::studio::state::{Screen, Studio};
use crate::studio::theme;
use crate::studio::widgets::level;
use crate::studio::work::{Choice, Pending, ShownLevel};

pub(super) const SPEEDS: [f32; 6] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0];
const NORMAL_SPEED: usize = 2;
/// Long enough to see what went wrong. R does not wait.
const SECONDS_BEFORE_RETRY: f32 = 1.2;
/// To find the keys on taking over, and to take a breath before a retry there or a race.
pub(super) const SECONDS_TO_TAKE_OVER: f32 = 1.5;
const SECONDS_TO_GET_READY: f32 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Play,
    Watch,
}

/// Where the level on show is begun.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outset {
    Start,
    Spot(Square),
    /// At this tick of the replay.
    Replay(usize),
}

/// A level that starts at another spot, and what the computer player makes of it from there.
type Moved = (Arc<dyn Level>, PlayThrough);

/// Plays whichever level the studio is showing, so that the level just played is the one to export.
pub struct Session {
    pub(super) mode: Mode,
    /// `None` while the level is being made.
    pub attempt: Option<Attempt>,
    pub(super) outset: Outset,
    moving: Option<Pending<Moved>>,
    pub(super) tries: usize,
    pub(super) is_paused: bool,
    pub(super) speed: usize,
    /// Whether the ghost is wanted. That outlasts the session, in egui's memory.
    pub(super) wants_ghost: bool,
    /// False under a dialog.
    pub(super) has_keys: bool,
    last_time: Option<f64>,
}

impl Session {
    pub fn new(mode: Mode) -> Self {
        Self {
            mode,
            attempt: None,
            outset: Outset::Start,
            moving: None,
            tries: 0,
            is_paused: false,
            speed: NORMAL_SPEED,
            wants_ghost: false,
            has_keys: true,
            last_time: None,
        }
    }

    pub(super) fn from_square(square: Square) -> Self {
        Self { outset: Outset::Spot(square), ..Self::new(Mode::Play) }
    }

    pub(super) fn from_tick(tick: usize) -> Self {
        Self { outset: Outset::Replay(tick), ..Self::new(Mode::Watch) }
    }

    /// By a person, and not watched.
    pub fn is_played(&self) -> bool {
        self.mode == Mode::Play
    }

    pub fn show(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        let ghost_id = Id::unique("wants the ghost");
        self.wants_ghost = ui.data(|data| data.get_temp(ghost_id)).unwrap_or(false);
        self.has_keys = studio.dialog.is_none();
        let answer = studio.shown_level();
        self.follow(answer.clone().and_then(Result::ok), studio, commands);
        if self.attempt.is_some() {
            prepare_next_level(studio);
        }

        if self.has_keys {
            keys::take_from_controls(ui.ctx());
        }
        // Decided first, or the key that hands back to the replay would take over again at once.
        let (has_timeline, frame) = (self.mode == Mode::Watch, theme::bar_frame());
        Panel::top("play bar").frame(frame).show(ui, |ui| self.bar(ui, studio, commands));
        Panel::bottom("play keys").frame(frame).show(ui, |ui| self.keys(ui, studio));
        let mut is_held = false;
        if has_timeline {
            is_held = Panel::bottom("timeline")
                .frame(frame)
                .show(ui, |ui| self.timeline(ui, studio))
                .inner;
        }
        notice::show(ui, studio, commands);
        CentralPanel::default().frame(Frame::new().fill(theme::BACKGROUND)).show(ui, |ui| {
            let screen = ui.max_rect();
            self.run(ui, screen, is_held, commands);
            match &mut self.attempt {
                Some(attempt) => attempt.draw(&ui.painter_at(screen), screen, self.wants_ghost),
                None => level::paint_missing(
                    ui.painter(),
                    screen,
                    answer.and_then(Result::err).as_deref(),
                ),
            }
        });
        if self.has_keys {
            self.banner(ui, studio, commands);
        }
        ui.data_mut(|data| data.insert_temp(ghost_id, self.wants_ghost));

        // The try under way is recorded first, before an edit gives the level another key.
        if commands.iter().any(|command| matches!(command, Command::Back | Command::Quit)) {
            let asked = std::mem::take(commands);
            self.record(commands);
            commands.extend(asked);
        }
    }

    /// Keeps to the level that the studio shows.
    fn follow(&mut self, shown: Option<Arc<ShownLevel>>, studio: &Studio, commands: &mut Commands) {
        if let Some(attempt) = &mut self.attempt {
            // A later verdict on the same level is no reason to end a person's try.
            let is_same = |shown: &Arc<ShownLevel>| match self.mode {
                Mode::Play => Arc::ptr_eq(&attempt.shown.level, &shown.level),
                Mode::Watch => Arc::ptr_eq(&attempt.shown, shown),
            };
            if let Some(shown) = shown.clone().filter(is_same) {
                attempt.shown = shown;
                return;
            }
            self.begin_at_start(commands);
        }
        let Some((shown, origin)) = shown.zip(studio.shown_origin()) else { return };
        let script = match self.outset {
            Outset::Start | Outset::Replay(_) => Script::new(&*shown.level, &shown.played),
            Outset::Spot(square) => {
                let level = shown.level.clone();
                let start = || studio.workers.start(move |job| moved(&*level, square, job));
                match self.moving.get_or_insert_with(start).take() {
                    None => return,
                    Some(Ok((level, played))) => Script::new(&*level, &played),
                    Some(Err(cause)) => {
                        let words = format!("The level cannot be played from there: {cause}.");
                        return commands.push(Command::Playtest(PlayCommand::Refuse(words)));
                    }
                }
            }
        };
        let Some(script) = script else { return };
        let is_from_spot = matches!(self.outset, Outset::Spot(_));
        let attempt = self.attempt.insert(Attempt::new(shown, origin.key(), script, is_from_spot));
        match (self.mode, self.outset) {
            (Mode::Play, _) => attempt.take_over(),
            (Mode::Watch, Outset::Replay(tick)) => attempt.seek(tick),
            (Mode::Watch, _) => {}
        }
        self.tries = 0;
        self.begin_try();
    }

    fn run(&mut self, ui: &Ui, screen: egui::Rect, is_held: bool, commands: &mut Commands) {
        let now = ui.input(|input| input.time);
        let frame_seconds = self.last_time.replace(now).map_or(0.0, |before| (now - before) as f32);
        let Some(attempt) = &mut self.attempt else { return };
        if attempt.wind() {
            return ui.ctx().request_repaint();
        }
        if !self.has_keys || self.is_paused || is_held {
            return;
        }
        if self.mode == Mode::Play {
            ui.input(|input| attempt.read_input(input, screen));
        }
        attempt.advance(frame_seconds, SPEEDS[self.speed]);
        if !attempt.is_still() {
            ui.ctx().request_repaint();
        }
        match attempt.view().status() {
            _ if self.mode == Mode::Watch => {}
            Status::Running => {}
            Status::Dead if attempt.seconds_since_end >= SECONDS_BEFORE_RETRY => {
                self.retry(commands)
            }
            Status::Dead | Status::Finished => self.record(commands),
        }
    }

    fn record(&mut self, commands: &mut Commands) {
        let ended = self.attempt.as_mut().and_then(Attempt::take_try);
        commands.extend(ended.map(|one| Command::Playtest(PlayCommand::Record(one))));
    }

    pub(super) fn retry(&mut self, commands: &mut Commands) {
        self.record(commands);
        self.attempt.iter_mut().for_each(Attempt::retry);
        self.begin_try();
    }

    fn begin_try(&mut self) {
        (self.tries, self.is_paused) = (self.tries + 1, false);
        let needs_time = self.is_racing() || self.has_taken_over();
        if let Some(attempt) = &mut self.attempt {
            attempt.seconds_to_get_ready = if needs_time { SECONDS_TO_GET_READY } else { 0.0 };
        }
    }

    /// The next frame takes up the level on show afresh.
    pub(super) fn begin_at_start(&mut self, commands: &mut Commands) {
        self.record(commands);
        (self.attempt, self.outset, self.moving) = (None, Outset::Start, None);
    }

    pub(super) fn take_over(&mut self) {
        let Some(attempt) = &mut self.attempt else { return };
        attempt.take_over();
        attempt.seconds_to_get_ready = SECONDS_TO_TAKE_OVER;
        (self.mode, self.outset) = (Mode::Play, Outset::Replay(attempt.now.tick));
        (self.tries, self.is_paused, self.speed) = (1, false, NORMAL_SPEED);
    }

    pub(super) fn hand_back(&mut self, commands: &mut Commands) {
        self.record(commands);
        self.attempt.iter_mut().for_each(Attempt::hand_back);
        (self.mode, self.is_paused) = (Mode::Watch, true);
    }

    pub(super) fn has_taken_over(&self) -> bool {
        self.is_played() && matches!(self.outset, Outset::Replay(_))
    }

    pub(super) fn has_ghost(&self) -> bool {
        self.attempt.as_ref().is_some_and(|attempt| attempt.ghost().is_some())
    }

    pub(super) fn is_racing(&self) -> bool {
        self.wants_ghost && self.has_ghost()
    }

    pub(super) fn is_pressed(&self, ui: &Ui, keys: &[Key]) -> bool {
        self.has_keys && ui.input(|input| keys::is_pressed(input, keys))
    }

    /// Keys go by their places only in play.
    pub(super) fn labelled(&self, ui: &Ui, keys: &str) -> String {
        match self.mode {
            Mode::Play => layout::labelled(ui.ctx(), keys),
            Mode::Watch => keys.to_owned(),
        }
    }
}

fn moved(level: &dyn Level, square: Square, job: &Job) -> Result<Moved> {
    if !level.plan().bounds().contains(square) {
        return Err(invalid!("that is outside it"));
    }
    let level = level.started_at(square)?;
    // A view may count on what drawing the picture works out, such as a labyrinth's light.
    drop(crate::studio::work::picture_for_a_screen(&*level));
    let played = level.play_through(Effort::Quick, job);
    Ok((level, played))
}

/// Asks for the next seed's level while this one is played, so that endless play has no waits.
fn prepare_next_level(studio: &Studio) {
    use Screen::{Canvas, Cards, Compare, Family, Inspect, Range};
    if matches!(studio.view.screen, Cards | Inspect | Canvas | Range | Compare(_) | Family)
        && let Some(Command::ShowSample(seed, _)) = Action::LaterSeed.command(studio)
        && let Some((document, generator)) = studio.document().zip(studio.subject())
    {
        let cap = document.run.settings.max_difficulty;
        studio.gallery.shown_level(generator, Choice::Proved(document.size, seed), cap);
    }
}
