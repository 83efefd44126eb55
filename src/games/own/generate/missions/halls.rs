//! A mission seen from above: its rooms, its doorways and the corridors between them.

use super::digging::Corner;
use super::plots::{around, middle, moved_into, span, with_span};
use super::routes::Way;
use super::{Works, dressing};
use crate::games::own::definition::Role;
use crate::games::own::definition::rooms::Pose;
use crate::games::own::generate::diggable;
use crate::games::own::genome::blueprint::{Placing, Shape};
use crate::games::own::grid::STRAIGHT;
use crate::kit::rect::Rect;

/// Gives the cells on which things may be put.
pub fn build(works: &mut Works, placing: Placing) -> Option<Vec<usize>> {
    let definition = works.grid.definition.clone();
    let mut mouths = vec![Vec::new(); works.plots.len()];
    for way in works.routes.ways.clone() {
        let doorway = open_doorway(works, way);
        for plot in way.ends {
            let brush =
                moved_into(works.brush((doorway.left, doorway.top)), works.plots[plot].area);
            mouths[plot].push((brush.left, brush.top));
        }
    }
    for plot in works.used_plots() {
        match works.plots[plot].drawn {
            Some(room) => fit_drawn(works, plot, &definition.rooms[room].poses, &mouths[plot])?,
            None => dig_room(works, plot, &mouths[plot])?,
        }
    }
    wind(works);
    place_ends(works, placing)?;
    dressing::dress(works);
    let grid = &works.grid;
    let reached = grid.flood([grid.start()], |cell| grid.is_safe(cell, !0));
    let is_spare = |&cell: &usize| grid.role(cell) == Role::Open && !works.is_drawn[cell];
    let is_plain = |&cell: &usize| grid.cells[cell] == definition.floor;
    Some(reached.order.into_iter().filter(|cell| is_spare(cell) || is_plain(cell)).collect())
}

/// In line with both rooms if it can be, so that the corridor is straight.
fn open_doorway(works: &mut Works, way: Way) -> Rect {
    let (along, width) = (1 - way.border.axis, works.brush((0, 0)).width());
    let [[a, b], [c, d]] = way.ends.map(|plot| span(works.plots[plot].room, along));
    let ([from, to], shared) = (span(way.border.line, along), b.min(d) - a.max(c));
    let stray = works.random.int(-1..=1) * ((shared - width - 2) / 4).max(0);
    let first = ((a.max(c) + b.min(d) - width) / 2 + stray).clamp(from, to - width);
    let doorway = with_span(way.border.line, along, [first, first + width]);
    match way.gate {
        Some(gate) => works.put(middle(doorway), gate),
        None => works.dig(doorway),
    }
    works.doorways.push(middle(doorway));
    doorway
}

fn dig_room(works: &mut Works, plot: usize, mouths: &[Corner]) -> Option<()> {
    let (area, chamber) = (works.plots[plot].area, works.plots[plot].chamber);
    let is_yard = works.grid.definition.is_outdoors();
    let room = if is_yard { area } else { works.plots[plot].room };
    works.plots[plot].room = room;
    let width = works.brush((0, 0)).width();
    let heart = moved_into(around(middle(room), [width; 2]), area);
    if chamber.shape == Shape::Maze {
        let mut anywhere = |[from, to]: [i32; 2]| works.random.int(from..=to - width);
        let first = (anywhere(span(room, 0)), anywhere(span(room, 1)));
        works.dig(works.brush(first).within(area));
        works.wind(vec![first], room, i32::MAX);
    } else {
        let bites = Vec::from_iter(
            (0..2 * (room.width() + room.height())).map(|_| works.random.int(0..=2)),
        );
        let is_inside =
            |brush: Rect| brush.squares().all(|it| is_in_outline(chamber.shape, room, &bites, it));
        let floor = works.sweep((heart.left, heart.top), room, is_inside, |_| false).err()?;
        works.dig(heart);
        floor.into_iter().for_each(|corner| works.dig(works.brush(corner)));
    }
    for &mouth in mouths {
        let is_floor = |brush: Rect| brush.squares().all(|square| works.is_open(square));
        let corridor = works.sweep(mouth, area, |_| true, is_floor).ok()?;
        corridor.into_iter().for_each(|corner| works.dig(works.brush(corner)));
    }
    Some(())
}

fn is_in_outline(shape: Shape, room: Rect, bites: &[i32], (x, y): (i32, i32)) -> bool {
    let (width, height, column, row) = (room.width(), room.height(), x - room.left, y - room.top);
    // From the middle, where the edge is 100 away.
    let [across, down] =
        [(column, width), (row, height)].map(|(at, all)| (2 * at + 1 - all).abs() * 100 / all);
    let is_round = across * across + down * down <= 10_500;
    let bite = |side: i32, at: i32| {
        bites[(side + at / 2) as usize % bites.len()].min(width.min(height) / 4)
    };
    match shape {
        _ if width.min(height) < 5 => true,
        Shape::Round => is_round,
        Shape::Cross => across.min(down) <= 55,
        Shape::Cave => {
            across * across + down * down <= 13_000
                && (bite(0, row)..width - bite(height, row)).contains(&column)
                && (bite(2 * height, column)..height - bite(2 * height + width, column))
                    .contains(&row)
        }
        _ => true,
    }
}

/// Tries the room's poses in a few places, for the shortest corridors. Corridors that meet outside
/// the room would lead round it, so they are the last resort.
fn fit_drawn(works: &mut Works, plot: usize, poses: &[Pose], mouths: &[Corner]) -> Option<()> {
    let (area, wanted) = (works.plots[plot].area, middle(works.plots[plot].room));
    let mut places = Vec::new();
    for pose in poses.iter().filter(|it| it.width <= area.width() && it.height <= area.height()) {
        let anchors = [
            wanted,
            (area.left, area.top),
            (area.right, area.top),
            (area.left, area.bottom),
            (area.right, area.bottom),
        ];
        let at = |anchor| (pose, moved_into(around(anchor, [pose.width, pose.height]), area));
        places.extend(anchors.map(at));
    }
    let is_a_dead_end = mouths.len() < 2;
    let rated = places.into_iter().filter_map(|(pose, room)| {
        let corridors: Option<Vec<_>> =
            mouths.iter().map(|&it| approach(works, pose, room, area, it)).collect();
        let corridors = corridors?;
        let touch =
            |a: &[Rect], b: &[Rect]| a.iter().any(|a| b.iter().any(|b| a.grown(1).overlaps(*b)));
        let meet = (1..corridors.len())
            .any(|at| corridors[..at].iter().any(|it| touch(it, &corridors[at])));
        let (x, y) = middle(room);
        let stray = (x - wanted.0).abs() + (y - wanted.1).abs();
        let cost =
            2 * corridors.concat().len() as i32 + stray + 200 * i32::from(meet && !is_a_dead_end);
        Some((cost, pose, room, corridors))
    });
    let (_, pose, room, corridors) = rated.min_by_key(|it| it.0)?;
    works.stamp(pose, (room.left, room.top));
    works.dig(room.grown(-1));
    corridors.concat().into_iter().for_each(|brush| works.dig(brush));
    works.plots[plot].room = room;
    Some(())
}

/// What must be dug from a doorway to the nearest way into a drawn room.
fn approach(
    works: &Works,
    pose: &Pose,
    room: Rect,
    area: Rect,
    mouth: Corner,
) -> Option<Vec<Rect>> {
    let drawn = |(x, y): (i32, i32)| {
        let at = (y - room.top) * pose.width + x - room.left;
        room.contains((x, y)).then(|| pose.cells[at as usize]).flatten()
    };
    let is_inside = |square: (i32, i32)| match drawn(square) {
        Some(tile) => !works.grid.definition.tile(tile).role.is_barrier(),
        None => room.grown(-1).contains(square),
    };
    let beside = |(x, y): (i32, i32)| STRAIGHT.map(|(east, south)| (x + east, y + south));
    let is_at_the_door = |brush: Rect| brush.squares().flat_map(beside).any(is_inside);
    // A `?` in a drawn wall is narrower than the brush.
    let gap = |brush: Rect| {
        let is_a_gap = |&it: &(i32, i32)| {
            room.contains(it) && drawn(it).is_none() && beside(it).into_iter().any(is_inside)
        };
        brush.squares().flat_map(beside).find(is_a_gap)
    };
    let is_free = |brush: Rect| brush.squares().all(|square| drawn(square).is_none());
    let has_ring = pose.cells[..pose.width as usize].iter().all(Option::is_none);
    let is_end = |brush: Rect| {
        brush.grown(2).overlaps(room)
            && (is_at_the_door(brush) || !has_ring && gap(brush).is_some())
    };
    let way = works.sweep(mouth, area, is_free, is_end).ok()?;
    let last = works.brush(way[0]);
    let gap = gap(last).filter(|_| !is_at_the_door(last)).map(|(x, y)| Rect::new(x, y, 1, 1));
    Some(way.into_iter().map(|corner| works.brush(corner)).chain(gap).collect())
}

fn wind(works: &mut Works) {
    let (bounds, winding) = (diggable(&works.grid), works.mission.winding);
    if winding == 0 {
        return;
    }
    let is_floor = |&corner: &Corner| {
        let is_own = |(x, y)| {
            works
                .grid
                .at(x, y)
                .is_some_and(|it| works.grid.role(it) == Role::Open && !works.is_drawn[it])
        };
        works.brush(corner).squares().all(is_own)
    };
    let mut tips = Vec::from_iter(bounds.squares().filter(is_floor));
    works.random.shuffle(&mut tips);
    let rock = bounds.area() - tips.len() as i32;
    works.wind(tips, bounds, if winding == 100 { i32::MAX } else { rock * winding / 200 });
}

/// In the middles of the first and the last room, or as far into a maze as can be.
fn place_ends(works: &mut Works, placing: Placing) -> Option<()> {
    let (definition, [first, last]) = (works.grid.definition.clone(), works.ends());
    let mut from = works.grid.find(definition.start);
    if from.is_none() {
        let (grid, plot) = (&works.grid, &works.plots[first]);
        let wanted = (placing.start_x * grid.width / 100, placing.start_y * grid.height / 100);
        let is_lost_in = plot.chamber.shape == Shape::Maze || first == last;
        let (x, y) = if is_lost_in { wanted } else { middle(plot.room) };
        let exits = |cell| {
            if is_lost_in {
                grid.beside(cell).filter(|&it| grid.is_safe(it, !0)).count()
            } else {
                0
            }
        };
        let cost = |&cell: &usize| {
            grid.place(cell).0.abs_diff(x) + grid.place(cell).1.abs_diff(y) + 3 * exits(cell) as u32
        };
        let start = free_cells(works, first).min_by_key(cost)?;
        (works.grid.cells[start], from) = (definition.start, Some(start));
    }
    if let Some(goal) = definition.goal.filter(|_| works.grid.goal().is_none()) {
        let (grid, plot) = (&works.grid, &works.plots[last]);
        let flood = grid.flood(from, |cell| grid.is_safe(cell, !0));
        let cells = free_cells(works, last).filter(|&cell| flood.has(cell));
        let (x, y) = middle(plot.room);
        let cell = match plot.chamber.shape == Shape::Maze || first == last || plot.drawn.is_some()
        {
            true => cells.max_by_key(|&cell| flood.distance[cell])?,
            false => cells.min_by_key(|&cell| {
                grid.place(cell).0.abs_diff(x) + grid.place(cell).1.abs_diff(y)
            })?,
        };
        works.grid.cells[cell] = goal;
    }
    Some(())
}

fn free_cells<'a>(works: &'a Works, plot: usize) -> impl Iterator<Item = usize> + 'a {
    let cells = works.plots[plot].area.squares().filter_map(|(x, y)| works.grid.at(x, y));
    cells.filter(|&cell| works.grid.role(cell) == Role::Open && !works.is_drawn[cell])
}
