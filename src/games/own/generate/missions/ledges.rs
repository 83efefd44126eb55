//! A mission seen from the side: chambers, tunnels and shafts, with a way up each drop.

use super::footing::{Brink, descend, reach, shaft_width};
use super::plots::{middle, span};
use super::routes::Way;
use super::{Works, dressing, perils};
use crate::games::own::definition::Role;
use crate::games::own::generate::furnishing;
use crate::games::own::genome::blueprint::Shape;
use crate::kit::rect::Rect;

/// Gives the cells on which things may be put. `None` if a player could get stuck.
pub fn build(works: &mut Works) -> Option<Vec<usize>> {
    let (definition, used) = (works.grid.definition.clone(), works.used_plots());
    for &at in &used {
        let plot = &mut works.plots[at];
        let is_whole = plot.drawn.is_some() || definition.is_outdoors();
        // A row of ground is kept, for hazards to be sunk in.
        let bottom = plot.room.bottom.min(plot.area.bottom - 1).max(plot.area.top + 1);
        let top = plot.room.top.min(bottom - definition.headroom() - 2).max(plot.area.top);
        plot.room = match is_whole {
            true if plot.drawn.is_some() => Rect { bottom: plot.area.bottom - 1, ..plot.area },
            true if definition.is_a_run() => {
                let hill = (100 - plot.chamber.y)
                    * (plot.area.height() - definition.headroom() - 3).max(0)
                    / 180;
                Rect { bottom: bottom - hill, ..plot.area }
            }
            true => Rect { bottom, ..plot.area },
            false => Rect { top, bottom, ..plot.room },
        };
    }
    let ways = works.routes.ways.clone();
    let openings = Vec::from_iter(ways.iter().map(|&way| choose_opening(works, way)));
    let mut brinks = Vec::new();
    used.iter().for_each(|&plot| dig_chamber(works, plot));
    for (&way, &opening) in ways.iter().zip(&openings) {
        dig_passage(works, way, opening);
    }
    for &plot in &used {
        brinks.extend(set_drawn_room(works, plot)?);
    }
    for (way, &opening) in ways.iter().zip(&openings) {
        brinks.extend(brinks_of(works, way, opening));
    }
    place_start(works)?;
    let mut footholds = vec![works.grid.place(works.grid.start())];
    brinks.sort_by_key(|&((_, y), _)| -y);
    brinks
        .into_iter()
        .for_each(|brink| footholds.extend(descend(works, brink).into_iter().flatten()));
    let goal = choose_end(works, works.ends()[1]);
    footholds.extend(goal);
    perils::dress(works, &footholds);
    dressing::meet_counts(works, &[]);

    let spots = furnishing::footholds(&works.grid, true)?;
    if let Some(tile) = definition.goal.filter(|_| works.grid.goal().is_none()) {
        works.put(goal?, tile);
    }
    let (grid, goal) = (&works.grid, works.grid.goal()?);
    let is_spare = |&cell: &usize| {
        grid.cells[cell] == definition.floor
            || grid.role(cell) == Role::Open && !works.is_drawn[cell]
    };
    spots.contains(&goal).then(|| spots.into_iter().filter(is_spare).collect())
}

/// Both rooms grow until they lie in line with it.
fn choose_opening(works: &mut Works, way: Way) -> Rect {
    let (definition, line) = (works.grid.definition.clone(), way.border.line);
    let [first, second] = way.ends.map(|plot| works.plots[plot].room);
    let opening = if way.border.axis == 0 {
        let tall = definition.headroom();
        let bottom = first.bottom.min(second.bottom).clamp(line.top + tall, line.bottom);
        let height = match way.gate {
            Some(_) => tall,
            None if definition.is_outdoors() => line.height(),
            None => tall + works.random.int(1..=3),
        };
        Rect { top: (bottom - height).max(line.top), bottom, ..line }
    } else {
        let width = shaft_width(&definition);
        let (from, to) = (first.left.max(second.left), first.right.min(second.right));
        // At one end of the upper room, so that its floor stays whole.
        let is_left = works.plots[way.ends[0]].chamber.salt.is_multiple_of(2);
        let left = if is_left { from } else { to - width }.clamp(line.left, line.right - width);
        Rect { left, right: left + width, ..line }
    };
    for plot in way.ends {
        let plot = &mut works.plots[plot];
        let Rect { left, top, right, bottom } = plot.room;
        plot.room = match way.border.axis {
            0 => {
                Rect { top: top.min(opening.top), bottom: bottom.max(opening.bottom), ..plot.room }
            }
            _ => {
                Rect { left: left.min(opening.left), right: right.max(opening.right), ..plot.room }
            }
        };
    }
    works.doorways.push((middle(opening).0, opening.bottom - 1));
    opening
}

fn dig_chamber(works: &mut Works, plot: usize) {
    let (room, shape) = (works.plots[plot].room, works.plots[plot].chamber.shape);
    let definition = works.grid.definition.clone();
    let is_plain = works.plots[plot].drawn.is_some() || definition.is_outdoors();
    let spare = if is_plain { 0 } else { (room.height() - definition.headroom() - 3).clamp(0, 3) };
    let mut hanging = 0;
    for x in room.left..room.right {
        let from_end = (x - room.left).min(room.right - 1 - x);
        hanging = match shape {
            Shape::Hall => 0,
            Shape::Round => spare - from_end,
            Shape::Cross => {
                if 4 * from_end < room.width() - 2 {
                    spare
                } else {
                    0
                }
            }
            _ if x % 2 == 0 => hanging,
            _ => (hanging + works.random.int(-1..=1)).max(spare - from_end),
        }
        .clamp(0, spare);
        works.dig(Rect { left: x, right: x + 1, top: room.top + hanging, ..room });
    }
}

fn dig_passage(works: &mut Works, way: Way, opening: Rect) {
    let axis = way.border.axis;
    let [[a, b], [c, d]] = way.ends.map(|plot| span(works.plots[plot].room, axis));
    // It cuts on through a rough ceiling.
    let ends = match axis {
        0 => [b.min(d) - 3, a.max(c) + 3],
        _ => [b.min(d) - 1, a.max(c) + 3],
    };
    works.dig(super::plots::with_span(opening, axis, ends));
    if let Some(gate) = way.gate {
        opening.squares().for_each(|square| works.put(square, gate));
    }
}

/// It stands on the floor of its chamber. Gives the ledges at its sides, and at its roof's if it
/// cannot be walked through.
fn set_drawn_room(works: &mut Works, plot: usize) -> Option<Vec<Brink>> {
    let (definition, hall) = (works.grid.definition.clone(), works.plots[plot].room);
    let Some(room) = works.plots[plot].drawn else { return Some(Vec::new()) };
    let poses = &definition.rooms[room].poses;
    let is_open_at = |pose: usize, x: i32| {
        let cells = poses[pose].cells.chunks(poses[pose].width as usize).map(|row| row[x as usize]);
        cells.into_iter().any(|cell| cell.is_none_or(|it| !definition.tile(it).role.is_barrier()))
    };
    let entry =
        works.routes.ways.iter().zip(&works.doorways).find(|(way, _)| way.ends.contains(&plot));
    let comes_from_left = entry.is_some_and(|(_, doorway)| doorway.0 < hall.left);
    let side = if comes_from_left { 0 } else { poses[0].width - 1 };
    let pose = (0..poses.len()).rev().max_by_key(|&pose| is_open_at(pose, side))?;
    let is_a_passage = is_open_at(pose, 0) && is_open_at(pose, poses[0].width - 1);
    let pose = &poses[pose];
    let last_row = &pose.cells[((pose.height - 1) * pose.width) as usize..];
    let has_floor =
        last_row.iter().any(|it| it.is_none_or(|it| definition.tile(it).role.is_barrier()));
    let bottom = (hall.bottom + i32::from(has_floor)).min(works.plots[plot].area.bottom);
    let area = Rect::new(
        hall.left + (hall.width() - pose.width) / 2,
        bottom - pose.height,
        pose.width,
        pose.height,
    );
    if area.within(works.plots[plot].area) != area {
        return None;
    }
    works.stamp(pose, (area.left, area.top));
    works.plots[plot].room = area;
    let rows = area.top - i32::from(!is_a_passage)..area.bottom;
    let edges = rows.flat_map(|y| [((area.left, y), -1), ((area.right - 1, y), 1)]);
    Some(edges.filter(|&(square, _)| works.can_stand(square)).collect())
}

fn brinks_of(works: &Works, way: &Way, opening: Rect) -> Vec<Brink> {
    let last_on = |(mut x, y): (i32, i32), side: i32| {
        while works.can_stand((x + side, y)) {
            x += side;
        }
        ((x, y), side)
    };
    if way.border.axis == 0 {
        return [1, -1].map(|side| last_on((opening.left, opening.bottom - 1), side)).into();
    }
    let y = way.ends.map(|plot| works.plots[plot].room.bottom - 1).into_iter().min().unwrap_or(0);
    let upper = way.ends.map(|plot| works.plots[plot].room).into_iter().min_by_key(|room| room.top);
    let is_left = upper.is_some_and(|room| middle(room).0 < opening.left);
    let mut lips = [((opening.left - 1, y), 1), ((opening.right, y), -1)];
    lips.rotate_left(usize::from(!is_left));
    // The far lip is a jump from the near one, if the hero can jump so far.
    let needed = if reach(&works.grid.definition, 0) > opening.width() { 1 } else { 2 };
    lips.into_iter().filter(|&(square, _)| works.can_stand(square)).take(needed).collect()
}

/// On the ground of a plot, as far from its doorway as can be.
fn choose_end(works: &Works, plot: usize) -> Option<(i32, i32)> {
    let entry =
        works.routes.ways.iter().zip(&works.doorways).find(|(way, _)| way.ends.contains(&plot));
    let start = works.grid.find(works.grid.definition.start).map(|cell| works.grid.place(cell));
    let from = entry.map(|(_, &doorway)| doorway).or(start).map_or(works.grid.width, |it| it.0);
    let elbow_room = works.grid.definition.elbow_room();
    let is_roomy = |&(x, y): &(i32, i32)| {
        let is_free = works
            .grid
            .at(x, y)
            .is_some_and(|it| works.grid.role(it) == Role::Open && !works.is_drawn[it]);
        is_free && (-1 - elbow_room..=1 + elbow_room).all(|east| works.can_stand((x + east, y)))
    };
    let plot = &works.plots[plot];
    let squares = if plot.drawn.is_some() { plot.area } else { plot.room }.squares();
    squares.filter(is_roomy).max_by_key(|&(x, y)| (x - from).abs() + 2 * y)
}

fn place_start(works: &mut Works) -> Option<()> {
    let start = works.grid.definition.start;
    if works.grid.find(start).is_none() {
        works.put(choose_end(works, works.ends()[0])?, start);
    }
    Some(())
}
