//! A generator's genes in a designer's words.

use super::{OwnGenome, Plain};
use crate::methods::agents::genes::Agent;

pub fn sentences(genome: &OwnGenome) -> Vec<(String, String)> {
    let Plain { start_x, start_y, goal_x, goal_y, trail, storey } = genome.plain;
    let mut summary = format!(
        "The start lies near {start_x}% across and {start_y}% down, and the goal far from it, \
             toward {goal_x}% and {goal_y}%. Plentiful pickups come in rows of {trail}."
    );
    if genome.definition.is_side_view() {
        summary += &format!(" Floors are {storey} rows apart.");
    }
    let mut agents: Vec<&Agent> = genome.agents.iter().collect();
    agents.sort_by_key(|agent| agent.spawn_time);
    let agents = agents.into_iter().map(|agent| agent.describe(&genome.definition.terrain));
    [("Layout".to_owned(), summary)].into_iter().chain(agents).collect()
}
