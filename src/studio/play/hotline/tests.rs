//! The view as the play screen drives it, without a window.

use egui::{Context, Event, Key, Modifiers, PointerButton, Pos2, RawInput, Shape, pos2, vec2};

use super::*;
use crate::game::{Effort, Game, Level};
use crate::games::hotline::Hotline;
use crate::games::hotline::geometry::Angle;
use crate::job::Job;

const SCREEN: Rect = Rect::from_min_max(pos2(0.0, 40.0), pos2(1024.0, 600.0));

struct Session {
    context: Context,
    view: HotlineView,
}

impl Session {
    fn new() -> Self {
        let level = Hotline.presets()[7].1.level(Hotline.sizes().default, 1);
        let level = (&*level as &dyn std::any::Any).downcast_ref().unwrap();
        Self { context: Context::default(), view: HotlineView::new(level) }
    }

    /// One frame with these events. Returns the text that it drew.
    fn frame(&mut self, events: Vec<Event>) -> String {
        let mut output = self.context.run_ui(RawInput { events, ..RawInput::default() }, |ui| {
            ui.input(|input| self.view.read_input(input, SCREEN));
            self.view.draw(ui.painter(), SCREEN, 0.4);
        });
        output.textures_delta.clear();
        let texts = output.shapes.iter().filter_map(|clipped| match &clipped.shape {
            Shape::Text(text) => Some(text.galley.text()),
            _ => None,
        });
        texts.collect()
    }

    fn click(&mut self, pos: Pos2) {
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        let event = |pressed| Event::PointerButton { pos, button, pressed, modifiers };
        self.frame(vec![Event::PointerMoved(pos), event(true), event(false)]);
        self.frame(Vec::new());
    }

    /// How many blows start in so many ticks.
    fn blows(&mut self, ticks: usize) -> usize {
        let starts_a_blow = |_: &usize| {
            self.view.tick(None);
            self.view.state.player.swing > self.view.before.player.swing
        };
        (0..ticks).filter(starts_a_blow).count()
    }
}

#[test]
fn a_click_between_two_ticks_strikes_once_toward_the_pointer() {
    let mut session = Session::new();
    let player = session.view.camera.lens(SCREEN, 1.0).on_screen(session.view.state.player.at);
    session.click(player + vec2(-80.0, -80.0));
    assert_eq!((session.blows(1), session.view.state.player.aim), (1, Angle::from(135)));
    assert_eq!(session.blows(40), 0);
}

#[test]
fn a_click_on_the_bar_above_is_no_blow() {
    let mut session = Session::new();
    session.click(pos2(500.0, 10.0));
    assert_eq!(session.blows(10), 0);
}

#[test]
fn without_a_mouse_the_aim_follows_the_walk() {
    let mut session = Session::new();
    let (key, modifiers) = (Key::D, Modifiers::NONE);
    session.frame(vec![Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers,
    }]);
    session.view.tick(None);
    let (before, now) = (session.view.before.player, session.view.state.player);
    assert!(now.at.x > before.at.x && now.aim == Angle::RIGHT);
}

#[test]
fn a_winning_replay_is_shown_to_its_end_with_what_is_left_to_do() {
    let mut session = Session::new();
    let replay = session.view.level.play_through(Effort::Quick, &Job::default()).replay;
    let mut shown = String::new();
    for line in replay.lines() {
        session.view.tick(Some(line));
        shown += &session.frame(Vec::new());
    }
    assert_eq!(session.view.status(), Status::Finished);
    let places = ["enemies left", "Back to the car", "Got away"].map(|text| shown.find(text));
    assert!(places[0].is_some() && places.is_sorted(), "{places:?}");
}
