//! Agents made to order, to draw one tile in one rectangle.

use super::canvas::Area;
use super::genes::{AGENTS, Action, Agent, Boundary, Direction, Movement, Number, Trigger};
use super::tile_set::{Tile, TileSet};
use super::walker::{USUAL_AREA, USUAL_WIDTH};
use crate::kit::random::Random;

/// Adds an agent that draws `tile` in `area`, or in as much of it as one agent can, on a canvas of
/// this size. Chance varies the result, for a search to choose from.
pub fn add_painter(
    team: &mut Vec<Agent>,
    (tiles, tile): (&TileSet, &Tile),
    area: &Area,
    [width, height]: [i32; 2],
    random: &mut Random,
) {
    let (columns, rows) = (area.columns.len() as i32, area.rows.len() as i32);
    let tall = rows.min(5);
    // An agent's tokens are stretched by the first over the second.
    let (extent, usual) = match tiles.is_for_sheets {
        true => (USUAL_AREA.min(width * height), USUAL_AREA),
        false => (width, USUAL_WIDTH),
    };
    let long = columns.min(80 / tall * extent / usual).max(1);
    // The ends of an area are as likely as all the rest, so that a few agents cover it.
    let mut offset = |room: i32| random.int(-room / 2..=room + room / 2).clamp(0, room);
    let (left, top) =
        (area.columns.start + offset(columns - long), area.rows.start + offset(rows - tall));
    let percent = |cell: i32, length: i32| (200 * cell + length - 1) / (2 * (length - 1)).max(1);
    let tokens = |cells: i32| cells * usual / extent;

    // An agent moves before it acts.
    let walker = Agent {
        salt: random.bits() as u16,
        spawn_time: if random.chance(0.7) { random.int(170..=200) } else { random.int(0..=170) },
        period: 1,
        tokens: tokens(long * tall),
        x: percent(left - 1, width) + random.int(-1..=1) * i32::from(random.chance(0.3)),
        y: percent(top + tall / 2, height),
        radius: i32::from(random.chance(0.3)),
        movement: Movement::Line { direction: Direction::East, step: 1 },
        trigger: Trigger::Always,
        boundary: Boundary::Leave,
        action: Action::Fill { width: 1, height: tall },
        tile: tile.symbol,
        muted: false,
    };
    let mut painter = match tile.pillar_width {
        Some(wide) => Agent {
            movement: Movement::Surface { stride: 1, altitude: 0 },
            action: Action::Pillar { height: rows },
            tokens: tokens(columns.max(wide) * rows),
            ..walker
        },
        // It steps off the canvas and starts again, so it draws on one spot only.
        None if columns <= 8 && height <= 40 => Agent {
            x: percent(area.columns.start + columns / 2, width),
            tokens: 0,
            movement: Movement::Line {
                direction: if 2 * top < height { Direction::North } else { Direction::South },
                step: 20,
            },
            boundary: Boundary::Restart,
            action: Action::Fill { width: columns, height: tall },
            ..walker
        },
        None => walker,
    };
    if tile.pillar_width.is_none() && random.chance(0.7) {
        painter = loosened(painter, (tiles, tile), area, height, random);
    }
    for Number { value, limits, .. } in painter.numbers() {
        *value = (*value).clamp(*limits.start(), *limits.end());
    }
    if team.len() >= *AGENTS.end() {
        team.remove(random.below(team.len()));
    }
    team.push(painter);
}

/// The painter with a freer hand, so that each level has the painted thing in a shape of its own.
fn loosened(
    painter: Agent,
    (tiles, tile): (&TileSet, &Tile),
    area: &Area,
    height: i32,
    random: &mut Random,
) -> Agent {
    let row = |row: i32| 100 * row / (height - 1).max(1);
    let (drift, width) =
        (Movement::Drift { stride: 1, sway: random.int(1..=2) }, random.int(3..=8));
    let is_land = tile.footing && !tiles.is_for_sheets && area.columns.len() > 8;
    let land = |y, action| Agent {
        y,
        action,
        movement: drift,
        radius: 1,
        tokens: area.columns.len() as i32 + 4,
        ..painter.clone()
    };
    match random.below(3) {
        0 | 1 if is_land && area.rows.start <= 1 => {
            land(row(area.rows.end - 1), Action::Roof { width })
        }
        0 | 1 if is_land && area.rows.end >= height - 2 => Agent {
            spawn_time: random.int(0..=50),
            ..land(row(area.rows.start), Action::Raise { width })
        },
        0 if tiles.is_for_sheets => {
            let radius = (area.rows.len() as i32 / 2 + 1).min(4);
            Agent { action: Action::Cave { radius }, radius: random.int(2..=5), ..painter }
        }
        0 if painter.boundary == Boundary::Leave => Agent { movement: drift, ..painter },
        1 if painter.boundary == Boundary::Leave => {
            Agent { trigger: Trigger::Chance { percent: random.int(75..=92) }, ..painter }
        }
        _ => Agent { radius: random.int(1..=3), ..painter },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::agents::{Canvas, draw};

    #[test]
    fn some_painter_fills_a_rectangle_and_little_else() {
        let (tiles, random) = (TileSet::for_tests(), &mut Random::new(1));
        for area in [Area { columns: 50..62, rows: 4..7 }, Area { columns: 90..93, rows: 10..12 }] {
            let is_close = |_| {
                let mut team = Vec::new();
                add_painter(&mut team, (&tiles, tiles.of_gene('=')), &area, [170, 16], random);
                let mut canvas = Canvas::new(&tiles, 170, 16);
                draw(&team, &mut canvas, 0);
                let drawn = canvas.rows().flatten().filter(|&&cell| cell == b'=').count();
                canvas.is_all(&area, b'=') && drawn == area.cells().count()
            };
            assert!((0..20).any(is_close), "{area:?}");
        }
    }
}
