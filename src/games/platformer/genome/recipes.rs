//! Where new genes come from: agents that are cut out for one job, and teams of them.
//!
//! Spawn times put the jobs in order: land, then gaps, then what stands on the land, and last
//! what floats or walks. Nothing here runs when a level is drawn, so it is free to change.

use std::ops::RangeInclusive;

use super::PlatformerGenome;
use crate::games::platformer::generate::tiles::TILES;
use crate::games::platformer::layout::Scenery;
use crate::kit::random::Random;
use crate::methods::agents::genes::{
    AGENTS, Action, Agent, Boundary, Direction, Movement, StairShape, Trigger,
};
use crate::methods::agents::variation::random_agent;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Hills,
    Treetops,
    Islands,
    Mesas,
    Roof,
    Gaps,
    Stairs,
    Pipes,
    Cannons,
    Blocks,
    Ledges,
    Coins,
    Enemies,
    /// The paper's shapes, at a steady beat through the sky.
    Ornament,
    /// Any of the paper's agents.
    Wild,
}

use Role::*;

const LAND: [Role; 4] = [Hills, Treetops, Islands, Mesas];
/// What fills a team once it has its land, with how common each is.
const DRESSING: [(Role, u32); 10] = [
    (Gaps, 4),
    (Stairs, 3),
    (Pipes, 3),
    (Cannons, 1),
    (Blocks, 4),
    (Ledges, 2),
    (Coins, 3),
    (Enemies, 1),
    (Ornament, 1),
    (Wild, 0),
];

/// The materials that a team's agents share, so that its levels hang together.
struct Palette {
    land: char,
    wall: char,
    enemies: [char; 2],
}

impl Palette {
    fn random(random: &mut Random) -> Self {
        Self {
            land: tile(random, "XXXXXXXXXXXX#S"),
            wall: tile(random, "##S"),
            enemies: [tile(random, "gggkr"), tile(random, "gkkrrryGKR")],
        }
    }
}

pub fn random_genome(random: &mut Random) -> PlatformerGenome {
    let palette = Palette::random(random);
    let is_strange = random.chance(0.3);
    let is_floorless = is_strange && random.chance(0.7);
    let is_cave = !is_strange && random.chance(0.12);
    let size = random.int(*AGENTS.start() as i32..=*AGENTS.end() as i32) as usize;
    let mut agents = Vec::new();

    // The level is cut into stretches, each with its own kind of land or with none.
    let kinds = [0, 1].map(|_| LAND[random.weighted(&[6, 3, 2, 2])]);
    let (coverage, mut x) = (random.between(0.0, 1.3), random.int(0..=8));
    while x < 90 && agents.len() < 6 {
        let length = random.int(14..=40);
        if random.chance(coverage) {
            let land = recruit(*random.pick(&kinds), &palette, random);
            agents.push(Agent { x, tokens: (length * 17 / 10).max(10), ..land });
        }
        x += length;
    }
    if is_cave {
        let roof = recruit(Roof, &palette, random);
        for x in [0, 33, 66] {
            let (salt, y) = (random.bits() as u16, random.int(5..=30));
            agents.push(Agent { salt, x, y, radius: 0, tokens: 62, ..roof.clone() });
        }
    }

    // With no floor, the paper's shapes are themselves the way across.
    if is_floorless {
        agents.clear();
        for x in [0, 14, 28, 42, 56, 70, 84] {
            agents
                .push(Agent { x, ..stepping_stones(recruit(Ornament, &palette, random), random) });
        }
    }

    // Something to meet, to strike and to collect in each half.
    for (role, x) in
        [(Enemies, 8), (Enemies, 50), (Blocks, random.int(2..=30)), (Coins, random.int(2..=60))]
    {
        agents.push(Agent { x, ..recruit(role, &palette, random) });
    }

    // A team is fond of a few jobs and has no time for others, which gives it a character.
    let mut weights = DRESSING.map(|(_, weight)| weight * random.pick(&[0, 0, 1, 1, 4]));
    weights[0] += 1;
    if is_strange {
        weights = weights.map(|weight| weight.min(2));
        weights[8..].copy_from_slice(&[14, 2]);
    }
    let motifs = [0, 1, 2].map(|_| recruit(Ornament, &palette, random));
    while agents.len() < size {
        let role = DRESSING[random.weighted(&weights)].0;
        let agent = recruit(role, &palette, random);
        let &Agent { action, tile, .. } =
            if role == Ornament { random.pick(&motifs) } else { &agent };
        agents.push(Agent { action, tile, ..agent });
    }

    let scenery = if is_cave {
        Scenery::Cavern
    } else {
        *random.pick(&[Scenery::Meadow, Scenery::Desert, Scenery::Snow, Scenery::Dusk])
    };
    let floor = if is_floorless { 0 } else { *random.pick(&[1, 2, 2, 2, 2, 3]) };
    PlatformerGenome { scenery, floor, agents }
}

/// The agent that a mutation adds.
pub fn new_agent(random: &mut Random) -> Agent {
    let role = match random.weighted(&[12, 6, 1, 1]) {
        0 => DRESSING[random.weighted(&DRESSING.map(|(_, weight)| weight))].0,
        1 => *random.pick(&LAND),
        2 => Roof,
        _ => Wild,
    };
    recruit(role, &Palette::random(random), random)
}

fn recruit(role: Role, palette: &Palette, random: &mut Random) -> Agent {
    let plain = Agent {
        salt: random.bits() as u16,
        spawn_time: 0,
        period: 1,
        tokens: random.int(25..=70),
        x: random.int(0..=80),
        y: 80,
        radius: random.int(2..=14),
        movement: Movement::Random,
        trigger: Trigger::Always,
        boundary: Boundary::Leave,
        action: Action::Place,
        tile: palette.land,
        muted: false,
    };
    match role {
        Hills | Treetops | Islands | Mesas | Roof | Gaps => earthworker(role, plain, random),
        Stairs | Pipes | Cannons | Blocks | Ledges | Coins | Enemies => {
            dresser(role, plain, palette, random)
        }
        Ornament => ornament(plain, random),
        Wild => random_agent(&TILES, random),
    }
}

fn earthworker(role: Role, plain: Agent, random: &mut Random) -> Agent {
    let drift = Movement::Drift { stride: 1, sway: random.int(1..=3) };
    let island = |width: RangeInclusive<i32>, depth, tile, random: &mut Random| Agent {
        spawn_time: random.int(25..=45),
        y: random.int(40..=82),
        movement: drift,
        action: Action::Island { width: random.int(width), depth, gap: random.int(2..=4) },
        tile,
        ..plain.clone()
    };
    match role {
        Treetops => island(6..=11, 1, '%', random),
        Islands => island(7..=15, random.int(1..=4), plain.tile, random),
        Mesas => island(5..=12, 16, plain.tile, random),
        Hills => Agent {
            spawn_time: random.int(0..=10),
            y: random.int(42..=78),
            movement: Movement::Drift {
                stride: *random.pick(&[1, 1, 1, 6]),
                sway: random.int(1..=3),
            },
            action: Action::Raise { width: random.int(5..=16) },
            ..plain
        },
        Roof => Agent {
            spawn_time: random.int(105..=115),
            y: random.int(5..=30),
            movement: drift,
            action: Action::Roof { width: random.int(3..=10) },
            ..plain
        },
        _ => Agent {
            spawn_time: random.int(60..=70),
            tokens: random.int(10..=24),
            movement: Movement::Surface { stride: random.int(10..=24), altitude: 0 },
            action: Action::Gap { width: random.int(3..=5) },
            tile: '-',
            ..plain
        },
    }
}

fn dresser(role: Role, plain: Agent, palette: &Palette, random: &mut Random) -> Agent {
    let (time, tokens, stride, altitude, action, tile) = match role {
        Stairs => {
            let shape = *random.pick(&[StairShape::Up, StairShape::Peak, StairShape::Split]);
            (
                75,
                30..=80,
                4..=12,
                0,
                Action::Stairs { height: random.int(3..=6), shape },
                palette.wall,
            )
        }
        Pipes => (
            90,
            14..=40,
            5..=14,
            0,
            Action::Pillar { height: random.int(2..=4) },
            tile(random, "ttT"),
        ),
        Cannons => (95, 10..=14, 10..=20, 0, Action::Pillar { height: random.int(1..=3) }, '*'),
        Blocks => {
            let (tile, accent) =
                *random.pick(&[('S', 'Q'), ('S', 'Q'), ('S', 'Q'), ('S', 'S'), ('Q', 'Q')]);
            let length = if tile == 'Q' { random.int(1..=3) } else { random.int(4..=9) };
            (125, 14..=45, 5..=14, 3, Action::Row { length, accent }, tile)
        }
        Ledges => (
            125,
            20..=60,
            2..=9,
            random.int(2..=3),
            Action::Row { length: random.int(5..=9), accent: '%' },
            '%',
        ),
        Coins => {
            let arc = Action::Arc { width: random.int(5..=9), height: random.int(1..=3) };
            let row = Action::Row { length: random.int(3..=7), accent: 'o' };
            (165, 18..=50, 4..=14, random.int(1..=5), *random.pick(&[arc, arc, row]), 'o')
        }
        _ => {
            let tile = *random.pick(&palette.enemies);
            let pair = Action::Row { length: 2, accent: tile };
            let action = if tile == 'g' && random.chance(0.4) { pair } else { Action::Place };
            (190, 10..=12, 8..=16, *random.pick(&[0, 0, 5]), action, tile)
        }
    };
    Agent {
        spawn_time: time + random.int(0..=10),
        tokens: random.int(tokens),
        movement: Movement::Surface { stride: random.int(stride), altitude },
        action,
        tile,
        ..plain
    }
}

fn ornament(plain: Agent, random: &mut Random) -> Agent {
    let (width, height) = (random.int(3..=7), random.int(3..=5));
    let (action, span, tiles) = match random.weighted(&[3, 3, 3, 2, 2, 2]) {
        0 => (Action::Circle { radius: height - 2 + random.int(0..=1) }, 2 * height - 1, "ooS#"),
        1 => (Action::Cross { arm: random.int(1..=2) }, 5, "oS##"),
        2 => (Action::Outline { width, height }, width, "oSS#"),
        3 => (Action::Life { width: width | 1, height: height + 1 }, width, "oS#"),
        4 => (Action::Fill { width: width - 1, height: random.int(2..=3) }, width, "oooS#"),
        _ => (Action::Line { length: width }, width - 2, "%%S#"),
    };
    let zigzag = random.chance(0.25);
    let direction = if zigzag {
        *random.pick(&[Direction::NorthEast, Direction::SouthEast])
    } else {
        Direction::East
    };
    let movement = if zigzag || random.chance(0.5) {
        Movement::Line {
            direction,
            step: if zigzag { random.int(2..=4) } else { random.int(1..=3) },
        }
    } else {
        Movement::Drift { stride: random.int(1..=3), sway: random.int(1..=3) }
    };
    Agent {
        spawn_time: random.int(130..=160),
        tokens: random.int(45..=80),
        y: random.int(26..=62),
        radius: random.int(0..=3),
        movement,
        trigger: Trigger::AreaFull {
            tile: '-',
            width: (span + 4).min(11),
            height: (height + 3).min(9),
        },
        boundary: if zigzag { Boundary::Bounce } else { Boundary::Leave },
        action,
        tile: tile(random, tiles),
        ..plain
    }
}

fn stepping_stones(plain: Agent, random: &mut Random) -> Agent {
    let width = random.int(5..=7);
    let (action, span, tiles) = *random.pick(&[
        (Action::Cross { arm: 2 }, 5, "#S"),
        (Action::Circle { radius: 2 }, 5, "#S"),
        (Action::Outline { width, height: 3 }, width, "#SX"),
        (Action::Fill { width, height: 2 }, width, "#X"),
        (Action::Line { length: width }, width, "%#S"),
    ]);
    Agent {
        spawn_time: random.int(0..=50),
        tokens: random.int(60..=80),
        y: random.int(66..=80),
        radius: random.int(0..=1),
        movement: Movement::Drift { stride: 2, sway: random.int(1..=2) },
        trigger: Trigger::AreaFull { tile: '-', width: (span + 4).min(11), height: 5 },
        boundary: Boundary::Leave,
        action,
        tile: tile(random, tiles),
        ..plain
    }
}

/// One of some symbols; a repeated one is more likely.
fn tile(random: &mut Random, symbols: &str) -> char {
    char::from(*random.pick(symbols.as_bytes()))
}
