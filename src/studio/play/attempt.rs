//! One go at a level, played or watched.

use std::sync::Arc;

use super::clock::Clock;
use super::view::PlayView;
use crate::kit::rules::Status;
use crate::studio::games;
use crate::studio::work::ShownLevel;

/// How long closing animations run.
const EPILOGUE_SECONDS: f32 = 3.0;

pub struct Attempt {
    pub shown: Arc<ShownLevel>,
    pub view: Box<dyn PlayView>,
    /// The lines of the replay that are still to come, when watching.
    replay: Option<std::vec::IntoIter<String>>,
    clock: Clock,
    pub seconds_played: f32,
    pub seconds_since_end: f32,
}

impl Attempt {
    pub fn new(shown: Arc<ShownLevel>, is_watching: bool) -> Option<Self> {
        let lines =
            || shown.played.replay.lines().map(str::to_owned).collect::<Vec<_>>().into_iter();
        let (view, replay) = (games::play_view(&*shown.level)?, is_watching.then(lines));
        let clock = Clock::new(view.tick_seconds());
        Some(Self { shown, view, replay, clock, seconds_played: 0.0, seconds_since_end: 0.0 })
    }

    /// Whether a replay has run out with the game still going: the computer player was stuck here.
    pub fn is_stuck(&self) -> bool {
        self.view.status() == Status::Running
            && self.replay.as_ref().is_some_and(|lines| lines.len() == 0)
    }

    pub fn is_still(&self) -> bool {
        self.is_stuck() || self.seconds_since_end >= EPILOGUE_SECONDS
    }

    pub fn advance(&mut self, frame_seconds: f32, speed: f32) {
        let tick = self.clock.tick_seconds;
        self.clock.advance(frame_seconds, speed);
        while !self.is_still() && self.clock.take_tick() {
            match self.view.status() {
                Status::Running => self.seconds_played += tick,
                Status::Finished | Status::Dead => self.seconds_since_end += tick,
            }
            let line = self.replay.as_mut().and_then(Iterator::next);
            self.view.tick(line.as_deref());
        }
    }

    /// How far time has gone toward the next tick, from 0 to 1.
    pub fn blend(&self) -> f32 {
        self.clock.blend()
    }
}
