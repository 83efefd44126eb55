//! The clock by which agents take turns.

use super::canvas::Canvas;
use super::genes::Agent;
use super::walker::{Walker, stretched};
use crate::kit::random::{Random, branch};
#[cfg(feature = "studio")]
use crate::model::genes::{Drawing, Stroke};
#[cfg(feature = "studio")]
use crate::model::plan::{LegendEntry, Plan};

/// More ticks than the longest period, so that one ring of lists holds every coming turn.
const RING: usize = 8;

/// Lets the agents draw until the last has stopped.
pub fn draw<'a>(agents: &'a [Agent], canvas: &mut Canvas<'a>, seed: u64) {
    take_turns(agents, canvas, seed, |_, _| {});
}

/// Draws as [`draw`] does, and tells how. `legend` has an entry for each tile's symbol.
#[cfg(feature = "studio")]
pub fn record<'a>(
    agents: &'a [Agent],
    canvas: &mut Canvas<'a>,
    seed: u64,
    legend: &[LegendEntry],
) -> Drawing {
    let mut entries = [0; 256];
    for tile in canvas.tiles.tiles() {
        let entry = legend.iter().position(|entry| entry.symbol == tile.symbol);
        entries[usize::from(tile.code)] = entry.unwrap_or(0) as u8;
    }
    let cells = canvas.rows().flatten().map(|&code| entries[usize::from(code)]).collect();
    let ground = Plan { width: canvas.width as usize, height: canvas.height as usize, cells };

    let mut strokes = Vec::new();
    canvas.journal = Some(Vec::new());
    take_turns(agents, canvas, seed, |canvas, agent| {
        let painted = canvas.journal.iter_mut().flat_map(|journal| journal.drain(..));
        let cells = Vec::from_iter(painted.map(|(at, code)| (at, entries[usize::from(code)])));
        if !cells.is_empty() {
            strokes.push(Stroke { agent, cells });
        }
    });
    canvas.journal = None;
    Drawing { ground, strokes }
}

/// `after_turn` is told the agent's number.
fn take_turns<'a>(
    agents: &'a [Agent],
    canvas: &mut Canvas<'a>,
    seed: u64,
    mut after_turn: impl FnMut(&mut Canvas, usize),
) {
    let spawn_tick = |agent: &Agent| stretched(agent.spawn_time, canvas) as usize;
    let heard = agents.iter().enumerate().filter(|(_, agent)| !agent.muted);
    let mut waiting: Vec<(usize, usize)> =
        heard.map(|(owner, agent)| (spawn_tick(agent), owner)).collect();
    waiting.sort_by_key(|&(tick, _)| tick);
    let mut waiting = waiting.into_iter().peekable();

    let mut walkers: Vec<Walker> = Vec::with_capacity(agents.len());
    let mut owners = Vec::with_capacity(agents.len());
    let mut turns: [Vec<usize>; RING] = Default::default();
    let (mut tick, mut at_work) = (0, 0);
    loop {
        if at_work == 0 {
            let Some(&(next_spawn, _)) = waiting.peek() else { return };
            tick = next_spawn;
        }
        while let Some((_, owner)) = waiting.next_if(|&(spawn, _)| spawn == tick) {
            let agent = &agents[owner];
            let stream = branch(seed, agent.salt.into());
            for copy in 0..agent.copies(canvas) {
                turns[tick % RING].push(walkers.len());
                walkers.push(Walker::spawn(
                    agent,
                    canvas,
                    Random::new(branch(stream, copy as u64)),
                ));
                owners.push(owner);
                at_work += 1;
            }
        }

        for place in 0..turns[tick % RING].len() {
            let number = turns[tick % RING][place];
            if walkers[number].take_turn(canvas) {
                turns[(tick + walkers[number].period()) % RING].push(number);
            } else {
                at_work -= 1;
            }
            after_turn(canvas, owners[number]);
        }
        turns[tick % RING].clear();
        tick += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::agents::TileSet;
    use crate::methods::agents::genes::{Action, Boundary, Direction, Movement, Trigger};

    /// Walks east along the top row from the left edge, placing ten gems.
    fn liner() -> Agent {
        Agent {
            salt: 0,
            spawn_time: 0,
            period: 1,
            tokens: 10,
            x: 0,
            y: 0,
            radius: 0,
            movement: Movement::Line { direction: Direction::East, step: 1 },
            trigger: Trigger::Always,
            boundary: Boundary::Leave,
            action: Action::Place,
            tile: '*',
            muted: false,
        }
    }

    fn drawn_at(width: i32, agents: &[Agent]) -> Vec<String> {
        let tiles = TileSet::for_tests();
        let mut canvas = Canvas::new(&tiles, width, 3);
        draw(agents, &mut canvas, 1);
        canvas.lines()
    }

    fn drawn(agents: &[Agent]) -> Vec<String> {
        drawn_at(170, agents).iter().map(|row| row.trim_end_matches('.').to_owned()).collect()
    }

    fn gems(rows: &[String]) -> usize {
        rows.concat().matches('*').count()
    }

    #[test]
    fn a_token_pays_for_a_tile_and_the_last_shape_is_finished() {
        assert_eq!(drawn(&[liner()])[0], ".**********");
        let movement = Movement::Line { direction: Direction::East, step: 5 };
        let bars = Agent { movement, action: Action::Line { length: 3 }, ..liner() };
        assert_eq!(drawn(&[bars])[0], "....***..***..***..***");
    }

    #[test]
    fn spawn_time_and_period_decide_who_draws_last() {
        let eraser = Agent { tile: '.', ..liner() };
        assert_eq!(drawn(&[Agent { spawn_time: 1, ..eraser.clone() }, liner()])[0], "");
        let slow = Agent { period: 2, ..liner() };
        assert_eq!(drawn(&[Agent { spawn_time: 4, ..eraser }, slow])[0], "......*****");
    }

    #[test]
    fn each_trigger_fires_when_it_should() {
        let wall = Agent {
            tile: '=',
            movement: Movement::Line { direction: Direction::East, step: 2 },
            ..liner()
        };
        let after_wall = |trigger| {
            drawn(&[wall.clone(), Agent { spawn_time: 50, trigger, tile: '#', ..liner() }])
        };
        assert_eq!(after_wall(Trigger::Hits { tile: '=' })[0], "..#.#.#.#.#.#.#.#.#.#");
        assert_eq!(
            after_wall(Trigger::Interval { moves: 3 })[0],
            "..=#=.#.=#=.#.=#=.#.=#..#..#..#"
        );
        let lacks = Trigger::AreaLacks { tile: '=', width: 3, height: 1 };
        assert_eq!(after_wall(lacks)[0], "..=.=.=.=.=.=.=.=.=.=.##########");
        let full = Trigger::AreaFull { tile: '.', width: 3, height: 1 };
        assert_eq!(after_wall(full)[0], "..=.=.=.=.=.=.=.=.=.=.#.#.#.#.#.#.#.#.#.#");
        let sparse = drawn(&[Agent { trigger: Trigger::Chance { percent: 20 }, ..liner() }]);
        assert!(gems(&sparse) == 10 && sparse[0].len() > 20, "{sparse:?}");
    }

    #[test]
    fn each_boundary_rule_goes_its_own_way() {
        let movement = Movement::Line { direction: Direction::SouthEast, step: 1 };
        let diver = |boundary| drawn(&[Agent { movement, boundary, ..liner() }]);
        assert_eq!(diver(Boundary::Bounce), ["....*...*", ".*.*.*.*.*", "..*...*...*"]);
        assert_eq!(diver(Boundary::Restart), ["*", ".*", "..*"]);
        assert_eq!(diver(Boundary::Leave), ["", ".*", "..*"]);
        let near = diver(Boundary::RestartNear { width: 21, height: 1 });
        assert!(gems(&near) > 3 && near[0].len() <= 11, "{near:?}");
    }

    #[test]
    fn a_wider_level_is_as_densely_drawn() {
        assert_eq!(gems(&drawn_at(1700, &[liner()])), 100);
        let movement = Movement::Random;
        let stroller =
            [Agent { movement, x: 50, radius: 40, boundary: Boundary::Bounce, ..liner() }];
        assert!((50..=100).contains(&gems(&drawn_at(1700, &stroller))));
    }
}
