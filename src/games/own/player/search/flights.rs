//! The moves of a hero with physics: walks, climbs, and the definition's jumps laid over a level.

use smallvec::SmallVec;

use super::moves::{How, JUMP_COST, Moves, NOWHERE, Stance, is_a_danger, is_of_note};
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::leaps::{Leaps, Mark, Node};

type Touches = SmallVec<[usize; 4]>;

/// What a jump needs to know of a cell.
#[derive(Clone, Copy, Default)]
struct Spot {
    is_clear: bool,
    is_door: bool,
    is_of_note: bool,
    /// The hero has room in it.
    fits: bool,
    /// There is something under it to stand on.
    has_ground: bool,
    /// That, or it is a ladder or a rope.
    has_footing: bool,
}

/// A move of the stance in hand.
struct Found {
    stance: Stance,
    cost: u16,
    how: How,
    touches: Touches,
}

struct Builder<'a> {
    grid: &'a Grid,
    leaps: &'a Leaps,
    spots: Vec<Spot>,
    /// For each cell, where a fall from it ends safely.
    landings: Vec<u32>,
    strides: u16,
    elbow_room: i32,
    found: Vec<Found>,
    /// For each cell, one more than the place in `found` of a move to it that touches nothing.
    plain: Vec<u32>,
}

pub fn moves(grid: &Grid, leaps: &Leaps) -> Moves {
    let mut builder = Builder::new(grid, leaps);
    let (mut moves, mut numbers) = (Moves::default(), vec![[NOWHERE; 3]; grid.cells.len()]);
    numbers[grid.start()][1] = moves.add_stance(Stance::at(grid.start(), 0));
    while let Some(from) = moves.begin_next() {
        let from = moves.stances[from as usize];
        builder.find_moves(from);
        for Found { stance, cost, how, touches } in builder.found.drain(..) {
            builder.plain[stance.cell] = 0;
            let to = &mut numbers[stance.cell][(stance.wall + 1) as usize];
            if *to == NOWHERE {
                *to = moves.add_stance(stance);
            }
            if stance != from || !touches.is_empty() {
                moves.add(*to, [cost, cost], how, &touches);
            }
        }
    }
    moves
}

impl<'a> Builder<'a> {
    fn new(grid: &'a Grid, leaps: &'a Leaps) -> Self {
        let gait = grid.definition.gait.as_ref();
        let (strides, elbow_room) = gait.map_or((1, 0), |it| (it.strides, it.elbow_room()));
        let is_clear = |cell: usize| grid.role(cell) != Role::Solid && !is_a_danger(grid, cell);
        let headroom = grid.definition.headroom();
        let spot = |cell: usize| {
            if !is_clear(cell) {
                return Spot::default();
            }
            let ((x, y), role) = (grid.place(cell), grid.role(cell));
            let has_ground = match grid.role_at(x, y + 1) {
                Some(Role::Ladder) => role != Role::Ladder,
                below => matches!(below, Some(Role::Solid | Role::Platform)),
            };
            let is_clear_at = |x, y| grid.at(x, y).is_some_and(is_clear);
            Spot {
                is_clear: true,
                is_door: role == Role::Door,
                is_of_note: is_of_note(grid, cell),
                fits: (x - elbow_room..=x + elbow_room)
                    .all(|x| (0..headroom).all(|up| is_clear_at(x, y - up))),
                has_ground,
                has_footing: has_ground || matches!(role, Role::Ladder | Role::Rope),
            }
        };
        let spots = Vec::from_iter(grid.all().map(spot));
        let mut landings = vec![NOWHERE; spots.len()];
        for cell in grid.all().rev().filter(|&cell| spots[cell].fits && !spots[cell].is_door) {
            let further = landings.get(cell + grid.width as usize).copied().unwrap_or(NOWHERE);
            landings[cell] = if spots[cell].has_footing { cell as u32 } else { further };
        }
        let (found, plain) = (Vec::new(), vec![0; spots.len()]);
        Self { grid, leaps, spots, landings, strides: strides as u16, elbow_room, found, plain }
    }

    fn spot(&self, x: i32, y: i32) -> Spot {
        self.grid.at(x, y).map_or(Spot::default(), |cell| self.spots[cell])
    }

    fn find_moves(&mut self, Stance { cell, wall, .. }: Stance) {
        let ((x, y), here, leaps) = (self.grid.place(cell), self.spots[cell], self.leaps);
        if wall != 0 {
            self.fly(&leaps.off_a_wall, (x, y), -wall, true);
            self.catch_wall((x, y + 1), wall, 1, How::Steer, &[]);
            return self.fall((x, y + 1), 1, How::Steer, &[]);
        }
        let is_ladder = |y| self.grid.role_at(x, y) == Some(Role::Ladder);
        let (may_rise, may_sink) = (is_ladder(y), is_ladder(y + 1) || !here.has_ground);
        if may_rise && self.spot(x, y - 1).has_footing {
            self.fall((x, y - 1), 1, How::Steer, &[]);
        }
        if may_sink {
            self.fall((x, y + 1), 1, How::Steer, &[]);
        }
        for side in [1, -1] {
            let next = self.spot(x + i32::from(side), y);
            if next.has_footing {
                self.fall((x + i32::from(side), y), 1, How::Steer, &[]);
            }
            self.fly(&leaps.standing, (x, y), side, true);
            if here.has_ground && next.is_clear && !next.has_ground {
                self.fly(&leaps.running, (x, y), side, true);
                self.fly(&leaps.desperate, (x, y), side, false);
            }
        }
    }

    /// Tries every jump of a tree.
    fn fly(&mut self, nodes: &[Node], (left, top): (i32, i32), side: i8, is_sure: bool) {
        // What the jump has touched so far, and the node at which each ceases to count.
        let (mut touches, mut ends) = (Touches::new(), SmallVec::<[u32; 4]>::new());
        let mut at = 0;
        while let Some(node) = nodes.get(at as usize) {
            while ends.last().is_some_and(|&end| end <= at) {
                ends.pop();
                touches.pop();
            }
            let (x, y) =
                (left + i32::from(side) * i32::from(node.east), top + i32::from(node.south));
            let Some(cell) = self.grid.at(x, y) else {
                at = node.end;
                continue;
            };
            let (spot, Node { script, ticks, .. }) = (self.spots[cell], *node);
            let how = if is_sure { How::Leap { script, ticks, side } } else { How::Mishap };
            let cost = || JUMP_COST + ticks / self.strides;
            let (goes_on, is_touched) = match node.mark {
                Mark::Clear => (spot.is_clear, spot.is_door),
                Mark::Enter => {
                    // A bump or a slip of the finger can end any jump here.
                    if self.landings[cell] != NOWHERE {
                        self.offer((self.landings[cell] as usize, 0), 0, How::Mishap, &touches);
                    }
                    (true, spot.is_of_note && !spot.is_door)
                }
                Mark::Land { .. } | Mark::Drop if spot.has_footing || node.mark == Mark::Drop => {
                    self.fall((x, y), cost(), how, &touches);
                    (false, false)
                }
                Mark::Land { is_centred: true } => {
                    let cost = cost() + 1;
                    for wall in [1, -1] {
                        self.catch_wall((x, y + 1), wall, cost, how, &touches);
                    }
                    (true, false)
                }
                Mark::Graze if spot.has_footing => {
                    self.fall((x, y), 0, How::Mishap, &touches);
                    (self.grid.role(cell) == Role::Ladder && !spot.has_ground, false)
                }
                _ => (true, false),
            };
            if is_touched && goes_on {
                touches.push(cell);
                ends.push(node.end);
            }
            at = if goes_on { at + 1 } else { node.end };
        }
    }

    /// Ends a move in this cell, or straight below it.
    fn fall(&mut self, (x, top): (i32, i32), cost: u16, how: How, before: &[usize]) {
        let mut touches = Touches::from_slice(before);
        for (y, cost) in (top..).zip(cost..) {
            let Some(cell) = self.grid.at(x, y).filter(|&cell| self.spots[cell].fits) else {
                return;
            };
            self.touch(cell, &mut touches);
            if self.spots[cell].has_footing {
                return self.offer((cell, 0), cost, how, &touches);
            }
        }
    }

    fn catch_wall(&mut self, (x, y): (i32, i32), wall: i8, cost: u16, how: How, before: &[usize]) {
        let column = x + i32::from(wall) * (1 + self.elbow_room);
        let is_free = |&cell: &usize| self.spots[cell].fits && !self.spots[cell].has_footing;
        let is_there = self.grid.role_at(column, y) == Some(Role::Solid);
        if let Some(cell) = self.grid.at(x, y).filter(|cell| is_there && is_free(cell)) {
            let mut touches = Touches::from_slice(before);
            self.touch(cell, &mut touches);
            self.offer((cell, wall), cost, how, &touches);
        }
    }

    /// Adds what a hero in this cell meets: a door at any height, and the rest at its feet.
    fn touch(&self, cell: usize, touches: &mut Touches) {
        for row in 0..self.grid.definition.headroom() as usize {
            let part = cell - row * self.grid.width as usize;
            let spot = self.spots[part];
            if (spot.is_door || spot.is_of_note && row == 0) && !touches.contains(&part) {
                touches.push(part);
            }
        }
    }

    /// Of the moves that come to the same, the best is kept.
    fn offer(&mut self, (cell, wall): (usize, i8), cost: u16, how: How, touches: &[usize]) {
        let (stance, is_plain) = (Stance::at(cell, wall), wall == 0 && touches.is_empty());
        let known = match is_plain {
            true => (self.plain[cell] as usize).checked_sub(1),
            false => {
                self.found.iter().position(|it| it.stance == stance && *it.touches == *touches)
            }
        };
        let rank = |how, cost| (how == How::Mishap, cost);
        match known.map(|place| &mut self.found[place]) {
            Some(old) if rank(how, cost) < rank(old.how, old.cost) => {
                (old.how, old.cost) = (how, cost)
            }
            Some(_) => {}
            None => {
                self.found.push(Found { stance, cost, how, touches: touches.into() });
                if is_plain {
                    self.plain[cell] = self.found.len() as u32;
                }
            }
        }
    }
}
