//! A generator's genes in a designer's words.

use super::{OwnGenome, Plain};
use crate::methods::agents::describe_team;

pub fn sentences(genome: &OwnGenome) -> Vec<(String, String)> {
    let Plain { start_x, start_y, goal_x, goal_y, trail, storey, .. } = genome.plain;
    let mut summary = format!(
        "The start lies near {start_x}% across and {start_y}% down, and the goal far from it, \
             toward {goal_x}% and {goal_y}%. Plentiful pickups come in rows of {trail}."
    );
    if genome.definition.is_side_view() {
        summary += &format!(" Floors are {storey} rows apart.");
    }
    let agents = describe_team(&genome.agents, &genome.definition.terrain);
    [("Layout".to_owned(), summary)].into_iter().chain(agents).collect()
}
