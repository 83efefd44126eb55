//! The view as the play screen drives it, without a window.

use egui::{Context, Key};

use super::*;
use crate::games::own::OwnGame;
use crate::games::own::level::OwnLevel;
use crate::kit::job::Job;
use crate::model::level::{Effort, Level};
use crate::studio::play::testing::{SCREEN, frame, key_events, text_in};

struct Session {
    context: Context,
    level: OwnLevel,
    view: OwnView,
}

impl Session {
    fn new(example: &str, rows: [&str; 5]) -> Self {
        let definition = OwnGame::example(example).unwrap().definition;
        let level = OwnLevel::from_rows(definition, &rows).unwrap();
        Self { context: Context::default(), view: OwnView::new(level.grid.clone()), level }
    }

    fn dungeon() -> Self {
        Self::new("dungeon", ["#######", "#@..k*#", "#.###K#", "#.~#>.#", "#######"])
    }

    /// A sixtieth of a second, in which these keys go down (`true`) or up.
    fn frame(&mut self, keys: &[(Key, bool)]) -> String {
        text_in(&frame(&self.context, &mut self.view, SCREEN, key_events(keys)))
    }

    fn tick_after(&mut self, frames: usize) -> (i32, i32) {
        (0..frames).for_each(|_| _ = self.frame(&[]));
        self.view.tick(None);
        (self.view.now.world.hero.x, self.view.now.world.hero.y)
    }
}

#[test]
fn a_tap_that_outlasts_a_tick_is_one_step_and_holding_walks_on() {
    let mut session = Session::dungeon();
    session.frame(&[(Key::D, true)]);
    assert_eq!([1, 6, 6, 6].map(|frames| session.tick_after(frames).0), [2, 2, 3, 4]);
}

#[test]
fn with_two_keys_down_the_hero_turns_at_the_first_opening() {
    let mut session = Session::dungeon();
    session.frame(&[(Key::D, true)]);
    session.tick_after(1);
    session.frame(&[(Key::S, true)]);
    assert_eq!([20; 5].map(|frames| session.tick_after(frames))[4], (5, 3));
}

#[test]
fn a_jump_goes_the_way_of_a_key_pressed_with_it() {
    let mut session =
        Session::new("climber", ["#######", "#.....#", "#.....#", "#@^^^F#", "#######"]);
    session.frame(&[(Key::ArrowRight, true), (Key::Space, true)]);
    (0..4).for_each(|_| _ = session.tick_after(1));
    assert_eq!(session.view.status(), Status::Finished);
}

#[test]
fn watching_a_win_gathers_what_is_needed() {
    let mut session = Session::dungeon();
    assert!(session.frame(&[]).contains("relic 0/1, needed"));
    let played = session.level.play_through(Effort::Quick, &Job::default());
    played.replay.lines().for_each(|line| session.view.tick(Some(line)));
    assert!(session.frame(&[]).contains("relic 1/1"));
    assert_eq!((session.view.status(), session.view.progress()), (Status::Finished, 1.0));
}

#[test]
fn a_push_can_be_taken_back() {
    let mut session = Session::new("depot", ["######", "#@o..#", "#...x#", "#....#", "######"]);
    session.frame(&[(Key::D, true), (Key::D, false)]);
    assert_eq!((session.tick_after(1), session.view.now.world.things.crates[0]), ((2, 1), 9));
    session.frame(&[(Key::Z, true), (Key::Z, false)]);
    assert_eq!((session.tick_after(1), session.view.now.world.things.crates[0]), ((1, 1), 8));
}

#[test]
fn with_physics_a_held_key_jumps_higher_than_a_tap() {
    let highest = |keys: &[(Key, bool)]| {
        let mut session = Session::new("summit", [".....", ".....", ".....", "@...F", "#####"]);
        session.frame(keys);
        (0..40).map(|_| session.tick_after(1).1).min()
    };
    assert_eq!(highest(&[(Key::Space, true)]), Some(1));
    assert_eq!(highest(&[(Key::Space, true), (Key::Space, false)]), Some(2));
}
