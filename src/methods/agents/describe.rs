//! An agent in a designer's words.

use super::genes::{Action, Agent, Boundary, Direction, Movement, RoomShape, Trigger};
use super::tile_set::TileSet;

impl Agent {
    /// What it draws, and a sentence on where and when.
    pub fn describe(&self, tiles: &TileSet) -> (String, String) {
        let name = |symbol: char| tiles.of_gene(symbol).name.as_str();
        let Self { x, radius, spawn_time, tokens, .. } = self;
        let movement = match self.movement {
            Movement::Line { direction, step } => format!("heads {} by {step}", compass(direction)),
            Movement::Random => "wanders".to_owned(),
            Movement::Surface { altitude: 0, .. } => "follows the surface".to_owned(),
            Movement::Surface { altitude, .. } => format!("flies {altitude} above the surface"),
            Movement::Drift { .. } => format!("drifts {}% of the way up", 100 - self.y),
        };
        let trigger = match self.trigger {
            Trigger::Always => "at every move".to_owned(),
            Trigger::Hits { tile } => format!("on meeting {}", name(tile)),
            Trigger::AreaFull { tile, width, height } => {
                format!("where {width}×{height} is all {}", name(tile))
            }
            Trigger::AreaLacks { tile, width, height } => {
                format!("where {width}×{height} has no {}", name(tile))
            }
            Trigger::Chance { percent } => format!("at {percent}% of its moves"),
            Trigger::Interval { moves } => format!("every {moves} moves"),
        };
        let boundary = match self.boundary {
            Boundary::Bounce => "bounces off",
            Boundary::Restart => "starts again from",
            Boundary::RestartNear { .. } => "starts nearby again from",
            Boundary::Leave => "stops at",
        };
        let place = match tiles.is_for_sheets {
            true => format!("{x}% across and {}% down (±{radius}%)", self.y),
            false => format!("{x}% along (±{radius} cells)"),
        };
        let when = match spawn_time {
            ..67 => "early",
            67..134 => "midway",
            _ => "late",
        };
        let amount = match tokens {
            ..30 => "a little",
            30..60 => "a fair amount",
            _ => "a lot",
        };
        let sentence = format!(
            "Sets out {when} from {place}, {movement}, draws {trigger}, and {boundary} the edge. \
             It draws {amount} in all."
        );
        (self.heading(name(self.tile)), sentence)
    }

    fn heading(&self, tile: &str) -> String {
        match self.action {
            Action::Place => format!("Single tiles: {tile}"),
            Action::Outline { width, height } => format!("{width}×{height} frames: {tile}"),
            Action::Fill { width, height } => format!("{width}×{height} patches: {tile}"),
            Action::Circle { radius } => format!("Rings {} across: {tile}", 2 * radius + 1),
            Action::Line { length } => format!("Lines of {length}: {tile}"),
            Action::Cross { arm } => format!("Crosses {} across: {tile}", 2 * arm + 1),
            Action::Life { .. } => format!("Game of Life: {tile}"),
            Action::Raise { .. } => format!("Hills: {tile}"),
            Action::Roof { .. } => format!("Roof: {tile}"),
            Action::Gap { width } => format!("Gaps up to {width} wide"),
            Action::Island { depth: ..=4, .. } => format!("Islands: {tile}"),
            Action::Island { .. } => format!("Mesas: {tile}"),
            Action::Stairs { height, .. } => format!("Stairs up to {height} high: {tile}"),
            Action::Pillar { height } => format!("Pillars up to {height} high: {tile}"),
            Action::Row { length, .. } => format!("Rows of up to {length}: {tile}"),
            Action::Arc { .. } => format!("Arcs: {tile}"),
            Action::Room { width, height, shape, .. } => {
                let kind = match shape {
                    RoomShape::Plain => "Rooms",
                    RoomShape::Round => "Round rooms",
                    RoomShape::Pillared => "Pillared halls",
                    RoomShape::Centred => "Courts",
                    RoomShape::Moated => "Moated rooms",
                };
                format!("{kind} up to {width}×{height}: {tile}")
            }
            Action::Corridor { .. } => format!("Corridors: {tile}"),
            Action::Cave { radius: ..=2 } => format!("Pockets: {tile}"),
            Action::Cave { .. } => format!("Caves: {tile}"),
            Action::Floor { length } => format!("Floors up to {length} long: {tile}"),
            Action::Ladder { .. } => format!("Climbs: {tile}"),
            Action::Strew { .. } => format!("Strewn on floors: {tile}"),
        }
    }
}

fn compass(direction: Direction) -> &'static str {
    ["east", "south-east", "south", "south-west", "west", "north-west", "north", "north-east"]
        [direction as usize]
}

/// Each agent's heading and sentence, in the order that they start.
#[cfg(feature = "studio")]
pub fn describe_team(agents: &[Agent], tiles: &TileSet) -> Vec<(String, String)> {
    let mut agents = Vec::from_iter(agents);
    agents.sort_by_key(|agent| agent.spawn_time);
    agents.into_iter().map(|agent| agent.describe(tiles)).collect()
}
