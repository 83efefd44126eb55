//! How hard a level is for a person.

use super::{Goal, Run};
use crate::games::hotline::cast::Kind;
use crate::games::hotline::rules::{Arena, CLEARING_SHARE, Enemy, State};
use crate::kit::job::Job;

/// The runs that difficulty is measured on, and the most ticks that each may take.
const HUMAN_RUNS: u64 = 2;

const HUMAN_TICKS: u32 = 2_400;

/// The deaths a run that make a difficulty of one half.
const MIDDLING_DEATHS: f32 = 5.0;

/// From how often a player with a person's reactions and aim dies on the way through.
pub fn of(arena: &Arena, start: &State) -> f32 {
    let deaths = (1..=HUMAN_RUNS).map(|seed| {
        let run = Run::play(arena, start, Goal::CountDeaths, HUMAN_TICKS, seed, &Job::default());
        // A run that is cut short would have gone on dying at the same rate.
        run.deaths as f32 / (run.progress / CLEARING_SHARE).clamp(0.1, 1.0)
    });
    // Deaths are whole and few, so what the enemies would cost on average counts as one more run.
    let usual: f32 = start.enemies.iter().map(usual_deaths).sum();
    let deaths = (deaths.sum::<f32>() + usual) / (HUMAN_RUNS + 1) as f32;
    deaths / (deaths + MIDDLING_DEATHS)
}

/// The gunman's and the heavy's are those runs' own means over the starters. The runs hardly ever
/// lose to the other two, as a person sometimes does.
fn usual_deaths(enemy: &Enemy) -> f32 {
    match enemy.kind {
        _ if enemy.has_gun() => 1.0,
        Kind::Heavy => 0.3,
        Kind::Dog => 0.2,
        Kind::Armed(_) => 0.1,
    }
}
