//! Cutting a level into a plot for each room. A line of wall parts every two plots, so the only ways
//! between rooms are the doorways that the mission opens.

use crate::games::own::definition::rooms::{MOST_ROOMS, Place, Pose};
use crate::games::own::definition::{Definition, Role};
use crate::games::own::genome::blueprint::{Chamber, Mission, Placing};
use crate::kit::random::Random;
use crate::kit::rect::Rect;

#[derive(Clone, Debug)]
pub struct Plot {
    pub area: Rect,
    /// Where its room is wanted, and once the plot is cut, where it is.
    pub room: Rect,
    pub chamber: Chamber,
    pub duty: Duty,
    /// By its place among the definition's rooms.
    pub drawn: Option<usize>,
    /// The widths and heights that would do for it.
    needs: Vec<[i32; 2]>,
}

/// In the order in which the main path visits them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Duty {
    Start,
    OnTheWay(usize),
    Goal,
    Aside,
    Spare,
}

pub struct Surveyor<'a> {
    pub definition: &'a Definition,
    /// The cells that may be dug.
    pub bounds: Rect,
    pub placing: Placing,
    pub mission: Mission,
}

impl Surveyor<'_> {
    /// `None` if the drawn rooms do not fit. Plain rooms that do not fit are left out.
    pub fn plots(&self, chambers: &[Chamber], random: &mut Random) -> Option<Vec<Plot>> {
        let mut plots = Vec::from_iter(chambers.iter().map(|&it| self.wanted(it, random)));
        self.assign_duties(&mut plots, random);
        loop {
            let mut cut = Vec::new();
            let Err(crowd) = divide(self.bounds, plots.clone(), &mut cut) else { return Some(cut) };
            let may_go = |plot: &Plot| plot.duty == Duty::Spare;
            let rank = |plot: &Plot| (!crowd.contains(middle(plot.room)), plot.room.area());
            let spare = (0..plots.len()).filter(|&at| may_go(&plots[at]));
            let plain_goal =
                || plots.iter().position(|it| it.duty == Duty::Goal && it.drawn.is_none());
            let gone = spare.min_by_key(|&at| rank(&plots[at])).or_else(plain_goal)?;
            plots.remove(gone);
        }
    }

    fn spot(&self, x: i32, y: i32) -> (i32, i32) {
        let Rect { left, top, .. } = self.bounds;
        (left + x * self.bounds.width() / 100, top + y * self.bounds.height() / 100)
    }

    fn wanted(&self, chamber: Chamber, random: &mut Random) -> Plot {
        let (definition, loose) = (self.definition, self.mission.looseness);
        let least = match definition.is_side_view() {
            true if definition.is_a_run() => [6, self.bounds.height()],
            true => [6, definition.headroom() + 3],
            false => [definition.later.corridor_width.unwrap_or(1).max(2) + 1; 2],
        };
        let least = [least[0].min(self.bounds.width()), least[1].min(self.bounds.height())];
        let (x, y) = self.spot(chamber.x, chamber.y);
        let mut stray = |figure: i32, reach: i32| figure + random.int(-reach..=reach);
        let sides = [stray(chamber.width, (loose + 1) / 2), stray(chamber.height, (loose + 1) / 2)];
        let room = around((stray(x, loose), stray(y, loose)), sides);
        Plot {
            area: self.bounds,
            room,
            chamber,
            duty: Duty::Spare,
            drawn: None,
            needs: vec![least],
        }
    }

    fn assign_duties(&self, plots: &mut Vec<Plot>, random: &mut Random) {
        let (definition, placing) = (self.definition, self.placing);
        let mut drawn = Vec::new();
        for (number, room) in definition.rooms.iter().enumerate() {
            drawn.extend(vec![number; room.count[0]]);
        }
        let mut optional = Vec::from_iter(0..definition.rooms.len());
        random.shuffle(&mut optional);
        let place_of = |number: usize| definition.rooms[number].place;
        for number in optional {
            let [fewest, most] = definition.rooms[number].count;
            let extra = match place_of(number) {
                end @ (Place::First | Place::Last) => {
                    most.min(usize::from(drawn.iter().all(|&it| place_of(it) != end)))
                }
                _ => random.below(most - fewest + 1),
            };
            drawn.extend(vec![
                number;
                extra.min(
                    MOST_ROOMS.min(plots.len() * 2 / 3).saturating_sub(drawn.len())
                )
            ]);
        }
        // A first or last room that does not show its end of the level lies next to that end.
        let shows = |number: usize, role| {
            definition.with_role(role).any(|tile| definition.rooms[number].poses[0].shows(tile))
        };
        let [first, last] =
            [Role::Start, Role::Goal].map(|end| drawn.iter().copied().find(|&it| shows(it, end)));
        drawn.retain(|&it| ![first, last].contains(&Some(it)));
        random.shuffle(&mut drawn);
        drawn.sort_by_key(|&it| (place_of(it) != Place::First, place_of(it) == Place::Last));

        let (start, goal) = ((placing.start_x, placing.start_y), (placing.goal_x, placing.goal_y));
        self.appoint(plots, start, Duty::Start, first, random);
        if first != last || last.is_none() && plots.len() > 1 {
            self.appoint(plots, goal, Duty::Goal, last, random);
        }
        let (aside, on_the_way): (Vec<_>, Vec<_>) =
            drawn.into_iter().partition(|&it| place_of(it) == Place::Aside);
        for (&number, step) in on_the_way.iter().zip(1..) {
            let between =
                |from: i32, to: i32| from + (to - from) * step / (on_the_way.len() as i32 + 1);
            let place = (between(start.0, goal.0), between(start.1, goal.1));
            self.appoint(plots, place, Duty::OnTheWay(step as usize), Some(number), random);
        }
        for (number, turn) in aside.into_iter().zip(0..) {
            let side = if turn % 2 == 0 { 1 } else { -1 };
            let place = (50 + side * (goal.1 - start.1) / 2, 50 - side * (goal.0 - start.0) / 2);
            self.appoint(plots, place, Duty::Aside, Some(number), random);
        }
    }

    /// Gives a duty to the spare plot that is nearest to a place, which is in percent.
    fn appoint(
        &self,
        plots: &mut Vec<Plot>,
        (x, y): (i32, i32),
        duty: Duty,
        drawn: Option<usize>,
        random: &mut Random,
    ) {
        let distance = |plot: &Plot| (plot.chamber.x - x).pow(2) + (plot.chamber.y - y).pow(2);
        let spare = (0..plots.len()).filter(|&at| plots[at].duty == Duty::Spare);
        let place = spare.min_by_key(|&at| distance(&plots[at])).unwrap_or_else(|| {
            plots.push(self.wanted(Chamber { x, y, ..plots[0].chamber }, random));
            plots.len() - 1
        });
        let plot = &mut plots[place];
        (plot.duty, plot.drawn) = (duty, drawn);
        if let Some(room) = drawn.map(|number| &self.definition.rooms[number]) {
            let least = plot.needs[0];
            let need = |pose| {
                let [width, height] = self.room_for(pose);
                [width.max(least[0]), height.max(least[1])]
            };
            plot.needs = room.poses.iter().map(need).collect();
            plot.needs.dedup();
            plot.room = around(middle(plot.room), plot.needs[0]);
        }
    }

    /// A drawn room needs space for the corridors that lead to its ways in.
    fn room_for(&self, pose: &Pose) -> [i32; 2] {
        let wide = self.definition.later.corridor_width.unwrap_or(1);
        let has_own_margin = pose.cells[..pose.width as usize].iter().all(Option::is_none);
        let margins = match self.definition.is_side_view() {
            true => [8, self.definition.headroom() + 1],
            false if has_own_margin => [wide - 1; 2],
            false => [wide + 1; 2],
        };
        let Self { bounds, .. } = self;
        let side = |own: i32, margin: i32, all: i32| (own + margin).min(all).max(own);
        [
            side(pose.width, margins[0], bounds.width()),
            side(pose.height, margins[1], bounds.height()),
        ]
    }
}

pub fn middle(rect: Rect) -> (i32, i32) {
    ((rect.left + rect.right - 1).div_euclid(2), (rect.top + rect.bottom - 1).div_euclid(2))
}

pub fn around((x, y): (i32, i32), [width, height]: [i32; 2]) -> Rect {
    let (width, height) = (width.max(1), height.max(1));
    Rect::new(x - (width - 1) / 2, y - (height - 1) / 2, width, height)
}

/// The rectangle, moved into `bounds`, and cut down to them if it is larger.
pub fn moved_into(rect: Rect, bounds: Rect) -> Rect {
    let (width, height) = (rect.width().min(bounds.width()), rect.height().min(bounds.height()));
    let left = rect.left.clamp(bounds.left, bounds.right - width);
    Rect::new(left, rect.top.clamp(bounds.top, bounds.bottom - height), width, height)
}

/// Along an axis: 0 is across, and 1 is down.
pub fn span(rect: Rect, axis: usize) -> [i32; 2] {
    [[rect.left, rect.right], [rect.top, rect.bottom]][axis]
}

pub fn with_span(rect: Rect, axis: usize, [from, to]: [i32; 2]) -> Rect {
    match axis {
        0 => Rect { left: from, right: to, ..rect },
        _ => Rect { top: from, bottom: to, ..rect },
    }
}

/// Cuts where that takes least from the rooms, so that a small change of genes moves few of them.
/// The error is an area that is too crowded.
fn divide(area: Rect, mut plots: Vec<Plot>, cut: &mut Vec<Plot>) -> Result<(), Rect> {
    let sides = [area.width(), area.height()];
    if let [plot] = &plots[..] {
        let need = plot.needs.iter().find(|need| need[0] <= sides[0] && need[1] <= sides[1]);
        let [width, height] = *need.ok_or(area)?;
        let kept = plot.room.within(area);
        let room = around(middle(kept), [kept.width().max(width), kept.height().max(height)]);
        cut.push(Plot { area, room: moved_into(room, area), ..plot.clone() });
        return Ok(());
    }
    let along = |plot: &Plot, axis: usize| span(plot.room, axis).into_iter().sum::<i32>();
    let mut best: Option<(i32, usize, usize, i32)> = None;
    for axis in 0..2 {
        plots.sort_by_key(|plot| (along(plot, axis), plot.chamber.salt));
        let ([from, to], across) = (span(area, axis), sides[1 - axis]);
        let least = |group: &[Plot]| {
            let fitting = |plot: &Plot| {
                let needs = plot.needs.iter().filter(|need| need[1 - axis] <= across);
                needs.map(|need| need[axis]).min().unwrap_or(sides[axis] + 1)
            };
            let cells: i32 =
                group.iter().map(|it| (it.needs[0][0] + 1) * (it.needs[0][1] + 1)).sum();
            let shared = if group.len() > 1 { cells * 5 / 4 / (across + 1) } else { 0 };
            group.iter().map(fitting).fold(shared, i32::max)
        };
        for count in 1..plots.len() {
            let (before, after) = plots.split_at(count);
            let (lowest, highest) = (from + least(before), to - 1 - least(after));
            if lowest > highest {
                continue;
            }
            let end = before.iter().map(|it| span(it.room, axis)[1]).max().unwrap_or(from);
            let start = after.iter().map(|it| span(it.room, axis)[0]).min().unwrap_or(to);
            let line = ((end + start - 1) / 2).clamp(lowest, highest);
            let lost = before.iter().map(|it| span(it.room, axis)[1] - line);
            let lost = lost.chain(after.iter().map(|it| line + 1 - span(it.room, axis)[0]));
            let lost: i32 = lost.map(|cells| cells.max(0).pow(2)).sum();
            let cost = 64 * (lost + 1) / count.min(plots.len() - count) as i32 - sides[axis];
            best = Some(
                best.map_or((cost, axis, count, line), |it| it.min((cost, axis, count, line))),
            );
        }
    }
    let (_, axis, count, line) = best.ok_or(area)?;
    plots.sort_by_key(|plot| (along(plot, axis), plot.chamber.salt));
    let (after, [from, to]) = (plots.split_off(count), span(area, axis));
    divide(with_span(area, axis, [from, line]), plots, cut)?;
    divide(with_span(area, axis, [line + 1, to]), after, cut)
}

/// The line of wall between two plots.
#[derive(Clone, Copy, Debug)]
pub struct Border {
    pub line: Rect,
    /// The axis along which it is crossed.
    pub axis: usize,
}

impl Border {
    pub fn between(first: Rect, second: Rect) -> Option<Self> {
        (0..2).find_map(|axis| {
            let ([a, b], [c, d]) = (span(first, axis), span(second, axis));
            let line = if b + 1 == c { b } else { (d + 1 == a).then_some(d)? };
            let ([a, b], [c, d]) = (span(first, 1 - axis), span(second, 1 - axis));
            let line =
                with_span(with_span(first, axis, [line, line + 1]), 1 - axis, [a.max(c), b.min(d)]);
            (a.max(c) < b.min(d)).then_some(Self { line, axis })
        })
    }

    pub fn length(self) -> i32 {
        self.line.area()
    }
}
