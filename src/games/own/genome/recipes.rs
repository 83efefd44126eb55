//! Agents and teams that make sense for a definition, from which the search starts.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{OwnGenome, Plain};
use crate::games::own::definition::{Definition, FEW, Role, Style};
use crate::kit::random::Random;
use crate::methods::agents::genes::{
    AGENTS, Action, Agent, Boundary, Direction, Movement, RoomShape, Trigger,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Trade {
    Rooms,
    Corridors,
    Caves,
    Tunnels,
    Hazards,
    Ornaments,
    Floors,
    Ledges,
    Ladders,
    Rocks,
    Hills,
    Pits,
}

pub fn random_genome(definition: &Arc<Definition>, random: &mut Random) -> OwnGenome {
    let mut plain = Plain { shifting: i32::from(!definition.is_side_view()), ..Plain::default() };
    for (_, value, limits) in plain.numbers() {
        *value = random.int(limits);
    }
    if let Some(jump) = definition.jump {
        (plain.start_y, plain.goal_y) = (random.int(60..=100), random.int(0..=30));
        if definition.is_a_run() {
            (plain.start_x, plain.goal_x) = (0, 100);
            plain.goal_y = random.int(30..=100);
        }
        if definition.usual(Role::Ladder).is_none() {
            plain.storey = plain.storey.min(jump.height).max(3);
        }
    }

    let mut maker = Maker::new(definition, random);
    let mut agents = Vec::new();
    for (trade, share) in maker.team() {
        // Each agent of a trade gets a part of the level to itself.
        let count = maker.random.int(share) as usize;
        let rows = match trade {
            Trade::Hills | Trade::Pits => 1,
            _ => (count * 2 / 3 + 1).isqrt() + usize::from(trade == Trade::Floors),
        };
        let columns = (count + 1).div_ceil(rows);
        let mut parts: Vec<usize> = (0..rows * columns).collect();
        maker.random.shuffle(&mut parts);
        for part in parts.into_iter().take(count) {
            let mut within =
                |part, parts| (100 * part as i32 + maker.random.int(15..=85)) / parts as i32;
            let (x, y) = (within(part % columns, columns), within(part / columns, rows));
            let agent = maker.agent(trade);
            // A hill's row is its height, and its work lies to the right of where it starts.
            let (x, y) = if trade == Trade::Hills { (x * 5 / 4 - 20, agent.y) } else { (x, y) };
            agents.push(Agent { x: x.clamp(0, 100), y, ..agent });
        }
    }
    agents.truncate(*AGENTS.end());
    while agents.len() < *AGENTS.start() {
        agents.push(maker.any_agent());
    }
    OwnGenome { definition: definition.clone(), plain, agents }
}

pub fn new_agent(definition: &Definition, random: &mut Random) -> Agent {
    Maker::new(definition, random).any_agent()
}

/// Holds the tastes that one team shares.
struct Maker<'a> {
    definition: &'a Definition,
    random: &'a mut Random,
    /// From 0, for small rooms and short floors, to 4.
    grandeur: i32,
    favourite_shape: RoomShape,
}

impl<'a> Maker<'a> {
    fn new(definition: &'a Definition, random: &'a mut Random) -> Self {
        Self {
            definition,
            grandeur: random.int(0..=4),
            favourite_shape: *random.pick(&RoomShape::ALL),
            random,
        }
    }

    fn any_agent(&mut self) -> Agent {
        let team = self.team();
        let weights: Vec<u32> = team.iter().map(|(_, share)| *share.end() as u32).collect();
        let trade = team[self.random.weighted(&weights)].0;
        self.agent(trade)
    }

    /// How many agents of each trade a team has.
    fn team(&mut self) -> Vec<(Trade, RangeInclusive<i32>)> {
        use Trade::*;
        let weights: &[u32] = match self.definition.style {
            Style::Mixed | Style::Missions => &[3, 2, 2, 2],
            Style::Rooms => &[5, 0, 1, 0],
            Style::Caves => &[0, 1, 0, 0],
            Style::Mazes => &[0, 0, 1, 0],
        };
        let mut team = match self.random.weighted(weights) {
            _ if self.definition.is_a_run() => {
                vec![
                    (Hills, 3..=7),
                    (Ledges, 3..=6),
                    (Hazards, 2..=4),
                    (Pits, 2..=5),
                    (Floors, 0..=2),
                ]
            }
            kind if self.definition.is_side_view() => {
                let rocks = if kind == 1 { 2..=4 } else { 0..=1 };
                vec![
                    (Floors, 8..=12),
                    (Hazards, 2..=4),
                    (Ledges, 2..=5),
                    (Rocks, rocks),
                    (Ladders, 1..=3),
                    (Pits, 1..=3),
                ]
            }
            0 => vec![(Rooms, 8..=13), (Corridors, 2..=5), (Hazards, 0..=2)],
            1 => vec![(Caves, 6..=10), (Tunnels, 3..=6), (Hazards, 3..=6)],
            2 => vec![(Rooms, 2..=5), (Corridors, 10..=15), (Hazards, 0..=1)],
            _ => vec![(Rooms, 5..=8), (Caves, 2..=4), (Corridors, 2..=4), (Hazards, 1..=3)],
        };
        team.push((Ornaments, 1..=3));
        team.retain(|(trade, _)| match trade {
            Hazards => !self.plentiful(&[Role::Deadly]).is_empty(),
            Ornaments => !self.ornaments().is_empty(),
            Ladders => !self.plentiful(&[Role::Ladder]).is_empty(),
            Pits => {
                let game = self.definition;
                let can_leap = game.can_jump() && game.jump.is_some_and(|it| it.length > 1);
                can_leap && game.border.is_none() && game.is_outdoors()
            }
            _ => true,
        });
        team
    }

    /// The tiles of these roles that there may be enough of to draw with, other than the fill.
    fn plentiful(&self, roles: &[Role]) -> Vec<u8> {
        let Definition { floor, .. } = self.definition;
        let tiles = self.definition.numbered().filter(|(number, tile)| {
            roles.contains(&tile.role)
                && *number != self.definition.fill
                && (tile.most() >= FEW || number == floor)
        });
        tiles.map(|(number, _)| number).collect()
    }

    fn ornaments(&self) -> Vec<u8> {
        let mut tiles = self.plentiful(&[Role::Open, Role::Solid]);
        tiles.retain(|&tile| tile != self.definition.floor && Some(tile) != self.definition.wall);
        tiles
    }

    fn one_of(&mut self, tiles: Vec<u8>, otherwise: u8) -> u8 {
        if tiles.is_empty() { otherwise } else { *self.random.pick(&tiles) }
    }

    /// What stands out against the fill: floor in rock, or walls on open ground.
    fn ink(&mut self) -> u8 {
        let Definition { floor, wall, .. } = *self.definition;
        if !self.definition.is_outdoors() {
            return floor;
        }
        let others = self.plentiful(&[Role::Open, Role::Platform]);
        wall.unwrap_or_else(|| self.one_of(others, floor))
    }

    fn agent(&mut self, trade: Trade) -> Agent {
        let (definition, grandeur, ink) = (self.definition, self.grandeur, self.ink());
        let symbol = |tile: u8| definition.tile(tile).symbol;
        let (is_dug, is_side_view) = (!definition.is_outdoors(), definition.is_side_view());
        let on_floor = Trigger::Hits { tile: symbol(definition.floor) };
        let direction = *self.random.pick(&Direction::ALL);
        let mut agent = Agent {
            salt: self.random.bits() as u16,
            muted: false,
            spawn_time: 0,
            period: 1,
            tokens: 10,
            x: self.random.int(5..=95),
            y: self.random.int(5..=95),
            radius: self.random.int(3..=8),
            movement: Movement::Random,
            trigger: Trigger::Always,
            boundary: Boundary::Bounce,
            action: Action::Place,
            tile: symbol(ink),
        };
        let mut int = |range| self.random.int(range);
        // Trades follow one another, so that each finds the work that it adds to.
        let (turn, action) = match trade {
            Trade::Rooms => {
                let (width, height) = (int(5..=8) + 3 * grandeur / 2, int(4..=6) + grandeur);
                agent.tokens = int(10..=14);
                let shape = *self.random.pick(&RoomShape::ALL);
                let shape = *self.random.pick(&[shape, self.favourite_shape, self.favourite_shape]);
                let mut accents = self.plentiful(&[Role::Deadly, Role::Solid, Role::Open]);
                accents.retain(|&tile| tile != definition.floor);
                accents.extend(definition.wall.filter(|_| shape == RoomShape::Pillared));
                if shape == RoomShape::Pillared {
                    accents.retain(|&tile| {
                        Some(definition.tile(tile).role)
                            == definition.wall.map(|wall| definition.tile(wall).role)
                    });
                }
                let accent = symbol(self.one_of(accents, definition.fill));
                (0, Action::Room { width, height, shape, accent })
            }
            Trade::Corridors => {
                agent.tokens = if is_dug { int(14..=40) } else { int(10..=24) };
                (2, Action::Corridor { length: int(3..=12) })
            }
            Trade::Caves => {
                agent.tokens = if is_dug { int(10..=20) } else { 10 };
                agent.movement = Movement::Line { direction, step: int(2..=3) };
                (1, Action::Cave { radius: int(2..=3) + i32::from(is_dug) * grandeur / 4 })
            }
            Trade::Tunnels => {
                agent.tokens = int(15..=35);
                agent.movement =
                    *self.random.pick(&[Movement::Random, Movement::Line { direction, step: 1 }]);
                (1, Action::Cave { radius: 1 })
            }
            Trade::Hazards | Trade::Ornaments => {
                let tiles = if trade == Trade::Hazards {
                    self.plentiful(&[Role::Deadly])
                } else {
                    self.ornaments()
                };
                agent.tile = symbol(self.one_of(tiles, ink));
                if let Some(jump) = definition.jump {
                    let longest =
                        if trade == Trade::Hazards { (jump.length - 2).clamp(1, 3) } else { 2 };
                    agent.tokens = self.random.int(15..=40);
                    agent.movement = Movement::Line { direction, step: self.random.int(2..=5) };
                    (4, Action::Strew { length: longest })
                } else {
                    agent.tokens = self.random.int(10..=16);
                    agent.trigger = on_floor;
                    (3, Action::Cave { radius: self.random.int(1..=2) })
                }
            }
            Trade::Floors => {
                let length = int(8..=14) + 2 * grandeur;
                agent.tile = symbol(if is_dug { ink } else { self.footing(0.2) });
                (0, Action::Floor { length })
            }
            Trade::Ledges => {
                let length = int(3..=6);
                agent.tokens = int(10..=30);
                agent.movement = Movement::Line { direction, step: int(5..=7) };
                agent.tile = symbol(self.footing(0.9));
                (2, Action::Floor { length })
            }
            Trade::Rocks if is_dug => (1, Action::Cave { radius: int(2..=4) }),
            Trade::Rocks => {
                let (width, height) = (int(3..=8), int(2..=5));
                agent.tile = symbol(self.footing(0.0));
                (1, Action::Fill { width, height })
            }
            Trade::Hills => {
                let width = int(4..=6) + grandeur;
                (agent.tokens, agent.y) = (int(14..=36), int(45..=90));
                agent.movement = Movement::Drift { stride: int(1..=2), sway: int(1..=3) };
                agent.boundary = Boundary::Leave;
                agent.tile = symbol(self.footing(0.0));
                (0, Action::Raise { width })
            }
            Trade::Pits => {
                agent.movement = Movement::Surface { stride: int(6..=12), altitude: 0 };
                agent.boundary = Boundary::Leave;
                (
                    3,
                    Action::Gap {
                        width: definition.jump.map_or(2, |jump| (jump.length - 1).clamp(2, 6)),
                    },
                )
            }
            Trade::Ladders => {
                let height = int(5..=12);
                agent.tile = symbol(definition.usual(Role::Ladder).unwrap_or(ink));
                (3, Action::Ladder { height })
            }
        };
        if is_side_view {
            agent.radius += 2;
        }
        Agent { spawn_time: 40 * turn + self.random.int(0..=20), action, ..agent }
    }

    /// Something to stand on, which is a platform so often.
    fn footing(&mut self, platforms: f32) -> u8 {
        let (platform, wall) = (self.definition.usual(Role::Platform), self.definition.wall);
        let chosen =
            if self.random.chance(platforms) { platform.or(wall) } else { wall.or(platform) };
        chosen.unwrap_or(self.definition.fill)
    }
}
