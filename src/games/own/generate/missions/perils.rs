//! What is set along the floors of a side view: pits, stones over hazards, perches and tufts.

use super::Works;
use super::footing::{descend, reach};
use super::plots::Plot;
use crate::games::own::definition::Role;
use crate::games::own::demands::layout::steps_from_start;
use crate::games::own::genome::blueprint::Dressing;
use crate::kit::rect::Rect;

/// A stretch of flat ground with room to jump over it.
#[derive(Clone, Copy)]
struct Run {
    left: i32,
    right: i32,
    /// The row in which the hero stands.
    y: i32,
    /// Rows of air to spare over all of it.
    height: i32,
}

/// `footholds` are the places that must stay as they are.
pub fn dress(works: &mut Works, footholds: &[(i32, i32)]) {
    let (definition, mut footholds) = (works.grid.definition.clone(), footholds.to_vec());
    let plots = works.used_plots().into_iter().map(|at| works.plots[at].clone());
    let plots = Vec::from_iter(plots.filter(|plot| plot.drawn.is_none()));
    let is_lofty =
        |plot: &Plot| plot.room.height() > 8 + definition.headroom() && !definition.is_outdoors();
    for plot in plots.iter().filter(|it| it.chamber.dressing == Dressing::Ornament || is_lofty(it))
    {
        footholds.extend(perch(works, plot));
    }
    let steps = steps_from_start(&works.grid);
    let safe = definition.later.safe_start.unwrap_or(2);
    let near = steps.order.iter().take_while(|&&cell| steps.distance[cell] < safe);
    footholds.extend(near.map(|&cell| works.grid.place(cell)));

    let lacks_hazards = |works: &Works| {
        definition
            .with_role(Role::Deadly)
            .find(|&it| works.placed(it) < definition.tile(it).fewest())
    };
    for plot in &plots {
        let hazard = works.ornament(Role::Deadly, plot.chamber.salt);
        for run in runs(works, plot, &footholds) {
            set_along(works, run, |works| match (plot.chamber.dressing, hazard) {
                (_, Some(_)) if !definition.can_jump() => gauntlet(works, run, hazard, false),
                (Dressing::Pillars, _) => gauntlet(works, run, hazard, true),
                (Dressing::Pool, Some(_)) => gauntlet(works, run, hazard, false),
                (Dressing::Scatter | Dressing::Ornament, Some(hazard)) => pits(works, run, hazard),
                _ => {}
            });
        }
    }
    for run in Vec::from_iter(plots.iter().flat_map(|plot| runs(works, plot, &footholds))) {
        if let Some(hazard) = lacks_hazards(works) {
            set_along(works, run, |works| gauntlet(works, run, Some(hazard), false));
        }
    }
    for plot in &plots {
        let Some(tuft) = works.ornament(Role::Open, plot.chamber.salt) else { continue };
        for square in plot.room.squares() {
            let is_bare = works.grid.role_at(square.0, square.1) == Some(Role::Open)
                && works.grid.role_at(square.0, square.1 + 1) == Some(Role::Solid);
            if is_bare && works.random.chance(0.25) && works.allowance(tuft) > 0 {
                works.put(square, tuft);
            }
        }
    }
}

/// Builds on a run, and takes that back if it parts the run's two banks.
fn set_along(works: &mut Works, run: Run, build: impl FnOnce(&mut Works)) {
    let (before, bank) = (works.grid.cells.clone(), 1 + works.grid.definition.elbow_room());
    build(works);
    if before != works.grid.cells
        && !works.joins((run.left - bank, run.y), (run.right - 1 + bank, run.y), run.height)
    {
        works.grid.cells = before;
    }
}

/// Each leaves a cell of ground at both its ends.
fn runs(works: &Works, plot: &Plot, footholds: &[(i32, i32)]) -> Vec<Run> {
    let (room, tall) = (plot.room, works.grid.definition.headroom());
    let (y, bank) = (room.bottom - 1, 1 + 2 * works.grid.definition.elbow_room());
    let is_ground =
        |x: i32| works.grid.role_at(x, y + 1) == Some(Role::Solid) && works.can_stand((x, y));
    let height = |x: i32| (0..12).take_while(|up| works.is_open((x, y - up))).count() as i32 - tall;
    let is_free = |x: i32| {
        (-bank..=bank).all(|east| is_ground(x + east) && height(x + east) >= 2)
            && works.grid.role_at(x, y) == Some(Role::Open)
            && !footholds.contains(&(x, y))
    };
    let columns = Vec::from_iter((room.left..room.right).filter(|&x| is_free(x)));
    let run = |columns: &[i32]| Run {
        left: columns[0],
        right: columns[columns.len() - 1] + 1,
        y,
        height: columns.iter().map(|&x| height(x)).min().unwrap_or(0),
    };
    columns.chunk_by(|a, b| a + 1 == *b).map(run).collect()
}

/// Short pits, with plain ground between them.
fn pits(works: &mut Works, Run { left, right, y, height }: Run, hazard: u8) {
    let widest = (reach(&works.grid.definition, 0) - 1).min(height).min(3);
    let mut x = left + works.random.int(0..=2);
    while x < right && widest > 0 {
        let gap = works.random.int(1..=widest).min(right - x);
        if works.allowance(hazard) >= gap as usize {
            (x..x + gap).for_each(|x| sink(works, (x, y), hazard));
        }
        x += gap + works.random.int(3..=6);
    }
}

/// A bed of hazards, crossed along a rope, or from stone to stone. The stones rise and fall by what
/// a jump allows in both directions, and are pillars or else float.
fn gauntlet(works: &mut Works, run: Run, hazard: Option<u8>, has_pillars: bool) {
    let (definition, Run { left, right, y, height }) = (works.grid.definition.clone(), run);
    let rise = definition.jump.map_or(0, |jump| jump.height);
    let can_hold = |works: &Works, tile: u8, cells: i32| works.allowance(tile) >= cells as usize;
    let rope = definition.usual(Role::Rope).filter(|&it| can_hold(works, it, right - left));
    if let Some((rope, hazard)) = rope.zip(hazard).filter(|_| !has_pillars && right - left > 3)
        && can_hold(works, hazard, right - left)
    {
        for x in left..right {
            sink(works, (x, y), hazard);
            works.put((x, y - rise.min(1)), rope);
        }
        return;
    }
    let narrowest = 1 + definition.elbow_room();
    // The first column after the last stone, and that stone's height.
    let (mut x, mut level) = (left, 0);
    while x < right && rise > 0 {
        let daring = works.mission.daring + works.random.int(0..=30);
        let width = narrowest + works.random.int(0..=2 - daring / 60);
        // A low ceiling cuts a jump short.
        let widest = |from: i32, to: i32| {
            let air = height - from.max(to);
            (reach(&definition, (from - to).abs()) - 1).min(if air >= rise { 8 } else { air })
        };
        let step = (rise - 1).max(1);
        let next = works.random.int((level - step).max(1)..=level + step).min(height - 2);
        // The way down to the far bank must be one that can be climbed too.
        let next = next.min(step * (1 + (right - x - 4).max(0) / 6));
        let wanted = 1 + (widest(level, next) - 1) * (20 + daring) / 150;
        let gap = if hazard.is_some() { wanted } else { wanted.min(works.random.int(0..=2)) };
        let gap = gap.min(right - x - width - 1);
        let is_last = gap < 1 && hazard.is_some() || x + width + 1 > right;
        let (gap, width) =
            if is_last { ((right - x).min(widest(level, 0)), 0) } else { (gap, width) };
        let floats = !has_pillars && next > 0;
        let bare = gap + if floats { width } else { 0 };
        if let Some(hazard) = hazard.filter(|&it| can_hold(works, it, bare)) {
            (x..x + bare).for_each(|x| sink(works, (x, y), hazard));
        }
        let (tile, rows) = if floats { (works.footing(width), 1) } else { (definition.wall, next) };
        let stone = Rect::new(x + gap, y + 1 - next, width, rows);
        stone
            .squares()
            .zip(tile.into_iter().cycle())
            .for_each(|(square, tile)| works.put(square, tile));
        (x, level) = (if is_last { right } else { x + gap + width }, next);
    }
}

/// Where the ground is too thin, it is set on top.
fn sink(works: &mut Works, (x, y): (i32, i32), hazard: u8) {
    let is_thick = works.grid.role_at(x, y + 2) == Some(Role::Solid);
    works.put((x, y + i32::from(is_thick || !works.grid.definition.can_jump())), hazard);
}

/// A ledge high on a wall, and the climb to it.
fn perch(works: &mut Works, plot: &Plot) -> Vec<(i32, i32)> {
    let (room, tall) = (plot.room, works.grid.definition.headroom());
    let side = if plot.chamber.salt.is_multiple_of(2) { 1 } else { -1 };
    for side in [side, -side] {
        let wall = if side > 0 { room.left } else { room.right - 1 };
        let is_clear = |&y: &i32| {
            let mut columns = (0..4).map(|east| wall + side * east);
            columns.all(|x| (y - tall..=y + tall + 1).all(|y| works.is_air((x, y))))
                && (y..=y + tall + 1).all(|y| !works.is_open((wall - side, y)))
        };
        if let Some((y, tile)) = (room.top..room.bottom).find(is_clear).zip(works.footing(2)) {
            let (before, length) =
                (works.grid.cells.clone(), 2 + works.grid.definition.elbow_room());
            (0..length).for_each(|east| works.put((wall + side * east, y + 1), tile));
            match descend(works, ((wall + side * (length - 1), y), side)) {
                Some(grounds) => return grounds,
                None => works.grid.cells = before,
            }
        }
    }
    Vec::new()
}
