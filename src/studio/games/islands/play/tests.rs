//! The view as the play screen drives it, without a window.

use egui::{Context, Key};

use super::*;
use crate::games::islands::dungeon::{Dungeon, Prize};
use crate::games::islands::kinds::{self, Monster, Reward};
use crate::games::islands::tests::{corridor, usual};
use crate::kit::job::Job;
use crate::model::level::{Effort, Level};
use crate::studio::play::testing::{SCREEN, frame, key_events, text_in};

struct Session {
    context: Context,
    view: IslandsView,
}

impl Session {
    fn new(dungeon: Dungeon) -> Self {
        Self { context: Context::default(), view: IslandsView::new(&IslandsLevel::new(dungeon)) }
    }

    /// One frame, in which these keys go down (`true`) or up. Gives all the text that it drew.
    fn frame(&mut self, keys: &[(Key, bool)]) -> String {
        text_in(&frame(&self.context, &mut self.view, SCREEN, key_events(keys)))
    }

    fn ticks(&mut self, count: usize) -> String {
        (0..count).for_each(|_| self.view.tick(None));
        self.frame(&[])
    }
}

#[test]
fn a_tap_between_two_ticks_is_not_lost() {
    let mut session = Session::new(corridor(&[], None));
    let before = session.view.world.hero.place;
    session.frame(&[(Key::S, true), (Key::S, false)]);
    session.frame(&[]);
    session.ticks(1);
    assert!(session.view.world.hero.place.y > before.y);
}

#[test]
fn holding_the_key_dashes_once() {
    let mut session = Session::new(corridor(&[], None));
    session.frame(&[(Key::X, true)]);
    session.ticks(20);
    assert!((60.0..80.0).contains(&session.view.world.hero.stamina));
}

#[test]
fn the_screen_says_what_to_do() {
    let prize = Prize { reward: Reward::Bolt, event: Some(kinds::Event::Survive) };
    let mut session = Session::new(corridor(&[], Some(prize)));
    session.frame(&[(Key::ArrowRight, true)]);
    assert!(session.ticks(60).contains("survive for 25 seconds to win the bolt"));
    assert!(session.ticks(30).contains("Survive: 25 s"));

    let mut session = Session::new(corridor(&[Monster::Warrior], None));
    session.frame(&[(Key::ArrowRight, true)]);
    assert!(session.ticks(60).contains("Beat the monsters"));
}

#[test]
fn watching_a_win_ends_in_a_win() {
    let mut session = Session::new(usual(2));
    let played = session.view.level.play_through(Effort::Quick, &Job::default());
    for (tick, line) in played.replay.lines().enumerate() {
        session.view.tick(Some(line));
        if tick % 7 == 0 {
            session.frame(&[]);
        }
    }
    assert_eq!((session.view.status(), session.view.progress()), (Status::Finished, 1.0));
}

#[test]
fn the_key_of_a_spell_is_greyed_until_it_is_found() {
    let mut session =
        Session::new(corridor(&[], Some(Prize { reward: Reward::Nova, event: None })));
    let greyed = |view: &IslandsView| {
        Vec::from_iter(view.controls().iter().filter(|it| view.lacks(it.1)).map(|it| it.0))
    };
    assert_eq!(greyed(&session.view), ["Q", "E"]);
    session.frame(&[(Key::D, true)]);
    session.ticks(200);
    assert_eq!(greyed(&session.view), ["E"]);
}
