//! A generator's genes in a designer's words.

use super::PlatformerGenome;
use crate::games::platformer::generate::tiles::TILES;
use crate::methods::agents::describe_team;

pub fn sentences(genome: &PlatformerGenome) -> Vec<(String, String)> {
    let floor = match genome.floor {
        0 => "no floor".to_owned(),
        rows => format!("a floor {rows} deep"),
    };
    let summary = format!(
        "{} agents, listed in the order that they start, draw on {floor}.",
        genome.agents.len()
    );
    let agents = describe_team(&genome.agents, &TILES);
    [(format!("{:?}", genome.scenery), summary)].into_iter().chain(agents).collect()
}
