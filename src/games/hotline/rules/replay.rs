//! The rules as the replay driver runs them, and the trace that they leave.

use super::{Input, State};
use crate::games::hotline::geometry::TILE;
use crate::games::hotline::level::HotlineLevel;
use crate::kit::rules::{Rules, Status};

impl Rules for HotlineLevel {
    type Input = Input;
    type World = State;

    const TRACE_COLUMNS: &str = "tick,x,y,aim,weapon,shots,enemies";

    fn start(&self) -> State {
        State::new(&self.scene, self.arena())
    }

    fn step(&self, state: &mut State, input: Input) {
        state.step(self.arena(), input);
    }

    fn status(&self, state: &State) -> Status {
        state.status
    }

    fn progress(&self, state: &State) -> f32 {
        state.progress()
    }

    fn place(&self, state: &State) -> [f32; 2] {
        [state.player.at.x, state.player.at.y].map(|pixels| pixels / TILE as f32)
    }

    fn trace_row(&self, state: &State, _: usize, _: Input) -> String {
        let (at, aim) = (state.player.at, state.player.aim.degrees());
        let (weapon, shots) =
            state.player.arms.map_or(("none", 0), |arms| (arms.weapon.name(), arms.shots));
        format!(
            "{},{:.2},{:.2},{aim},{weapon},{shots},{}",
            state.tick,
            at.x,
            at.y,
            state.enemies_left()
        )
    }
}
