//! The search's sense of direction: how far the exit is from every cell, in a rough model of jumps.
//!
//! The model moves one cell a step. A jump rises four rows, drifts four columns and then falls, and
//! may go one column sideways with each row up or down, which is close to the real arc at full
//! speed. It knows nothing of momentum, enemies or struck blocks, so it only orders the search and
//! never rules anything out.

use std::collections::VecDeque;

use crate::games::platformer::legend;
use crate::games::platformer::rules::{CELL, Cell, Course, HALF_WIDTH, Hero};

/// How far a jump has come. From 1 to [`APEX`] it is the number of rows risen.
type Phase = usize;
const STANDING: Phase = 0;
const APEX: Phase = 4;
const FALLING: Phase = 8;
const PHASES: usize = FALLING + 1;
/// The phase that follows each on a step sideways. Cutting a jump short also shortens its drift.
const AFTER_DRIFT: [Phase; FALLING] = [7, 7, 7, 6, 5, 6, 7, 8];

/// A set of phases, as bits.
type Phases = u16;
const IN_THE_AIR: Phases = (1 << PHASES) - 1 - (1 << STANDING);

/// The rows above the grid that a jump can reach.
const SKY_ROWS: i32 = 6;
/// Where the model finds no way to the exit, it leads to the furthest ledge that it can reach, and
/// counts this many steps from there for each column that is left.
const STEPS_PER_MISSING_COLUMN: u32 = 4;
const STEPS_FOR_NO_WAY: u32 = 16;
/// Speed is worth the ground that it covers in this many ticks.
const MOMENTUM_TICKS: f32 = 3.0;

pub struct Guide {
    /// The level as far as the exit, column by column, with sky above and a solid border.
    spaces: Vec<Space>,
    rows: usize,
    ways: Vec<[Way; PHASES]>,
    sees_exit: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Space {
    Solid,
    Air,
    /// Open, with footing below. Whoever comes here is [`STANDING`].
    Ledge,
}

/// The number of steps to the goal, and in the lowest bit whether they begin leftwards.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Way(u32);

/// A breadth-first search backwards from goals.
struct Flood {
    /// For each place, the phases that occur there and have no way yet.
    unreached: Vec<Phases>,
    queue: VecDeque<(usize, Phases, Way)>,
}

impl Guide {
    pub fn new(course: &Course) -> Self {
        let rows = (SKY_ROWS + course.height() + 2) as usize;
        let exit_column = course.exit().column as usize + 1;
        let mut spaces = vec![Space::Solid; rows * (exit_column + 2)];
        for (column, spaces) in (0..=course.exit().column).zip(spaces.chunks_mut(rows).skip(1)) {
            for (row, space) in (-SKY_ROWS..course.height()).zip(&mut spaces[1..]) {
                *space = Space::at(course, column, row);
            }
        }
        let unreached = spaces.iter().map(|space| space.phases()).collect();
        let mut flood = Flood { unreached, queue: VecDeque::new() };
        let ways = vec![[Way::NONE; PHASES]; spaces.len()];
        let mut guide = Self { spaces, rows, ways, sees_exit: false };

        for place in rows * exit_column..rows * (exit_column + 1) {
            flood.reach(place, Phases::MAX, Way::new(0, false));
        }
        guide.spread(&mut flood);
        let [x, y] = course.start().point(CELL / 2.0, CELL / 2.0);
        guide.sees_exit = guide.way(x, y, FALLING).is_some();

        for place in (0..rows * exit_column).rev() {
            let missing = (exit_column - place / rows) as u32;
            let steps = STEPS_FOR_NO_WAY + STEPS_PER_MISSING_COLUMN * missing;
            flood.reach(place, 1 << STANDING, Way::new(steps, false));
            guide.spread(&mut flood);
        }
        guide
    }

    /// Whether the model has a way from the start to the exit.
    pub fn sees_exit(&self) -> bool {
        self.sees_exit
    }

    /// About how many pixels the hero has yet to go, or `None` if it seems to be lost.
    pub fn distance(&self, hero: &Hero) -> Option<i32> {
        let ([x, y], [vx, _]) = (hero.position(), hero.velocity());
        let phase = phase_in_the_air(hero);
        // Either foot may be the one that is on a ledge.
        let by_foot = [x - HALF_WIDTH, x + HALF_WIDTH].into_iter().filter_map(|foot| {
            let way = self.way(foot, y, phase)?;
            let [middle, _] = Cell::at(foot, y).point(CELL / 2.0, 0.0);
            let ahead = x - middle + MOMENTUM_TICKS * vx;
            let gained = if way.is_leftwards() { -ahead } else { ahead };
            Some((way.steps() as f32 * CELL - gained) as i32)
        });
        by_foot.min()
    }

    fn way(&self, x: f32, y: f32, phase: Phase) -> Option<Way> {
        let row = Some(rows_from_sky(y) + 1).filter(|&row| row < self.rows)?;
        let place = ((x / CELL) as usize + 1) * self.rows + row;
        let phase = if *self.spaces.get(place)? == Space::Ledge { STANDING } else { phase };
        Some(self.ways[place][phase]).filter(|&way| way != Way::NONE)
    }

    fn spread(&mut self, flood: &mut Flood) {
        while let Some((place, phases, way)) = flood.queue.pop_front() {
            let mut sources = Sources::NONE;
            for phase in each_of(phases) {
                self.ways[place][phase] = way;
                sources.add(SOURCES[phase]);
            }

            let is_open = |place: usize| self.spaces[place] != Space::Solid;
            let (left, right) = (place - self.rows, place + self.rows);
            for (beside, leftwards) in [(left, false), (place, way.is_leftwards()), (right, true)] {
                let way = Way::new(way.steps() + 1, leftwards);
                if beside != place {
                    flood.reach(beside, sources.drifting, way);
                }
                // A diagonal step needs a way round one side of the corner or the other.
                if is_open(beside) || is_open(place + 1) {
                    flood.reach(beside + 1, sources.rising, way);
                }
                if is_open(beside) || self.spaces[place - 1] == Space::Air {
                    flood.reach(beside - 1, sources.falling, way);
                }
            }
        }
    }
}

impl Flood {
    fn reach(&mut self, place: usize, phases: Phases, way: Way) {
        let new = phases & self.unreached[place];
        if new != 0 {
            self.unreached[place] &= !new;
            self.queue.push_back((place, new, way));
        }
    }
}

impl Space {
    fn at(course: &Course, column: i32, row: i32) -> Self {
        // The rules round towards zero, which makes the top row two cells high.
        let symbol = |row| course.symbol(Cell { column, row: if row == -1 { 0 } else { row } });
        if legend::is_solid(symbol(row)) {
            Self::Solid
        } else if legend::is_footing(symbol(row + 1)) {
            Self::Ledge
        } else {
            Self::Air
        }
    }

    fn phases(self) -> Phases {
        match self {
            Self::Solid => 0,
            Self::Ledge => 1 << STANDING,
            Self::Air => IN_THE_AIR,
        }
    }
}

impl Way {
    const NONE: Self = Self(u32::MAX);

    fn new(steps: u32, leftwards: bool) -> Self {
        Self(steps << 1 | u32::from(leftwards))
    }

    fn steps(self) -> u32 {
        self.0 >> 1
    }

    fn is_leftwards(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The phases from which each kind of step leads to some phase.
#[derive(Clone, Copy)]
struct Sources {
    rising: Phases,
    drifting: Phases,
    falling: Phases,
}

impl Sources {
    const NONE: Self = Self { rising: 0, drifting: 0, falling: 0 };

    fn add(&mut self, other: Self) {
        self.rising |= other.rising;
        self.drifting |= other.drifting;
        self.falling |= other.falling;
    }
}

const SOURCES: [Sources; PHASES] = {
    let mut sources = [Sources::NONE; PHASES];
    sources[FALLING].falling = IN_THE_AIR;
    let mut from = STANDING;
    while from < FALLING {
        if from < APEX {
            sources[from + 1].rising = 1 << from;
        }
        sources[AFTER_DRIFT[from]].drifting |= 1 << from;
        from += 1;
    }
    // Any step at all can end on a ledge.
    sources[STANDING] =
        Sources { rising: (1 << APEX) - 1, drifting: (1 << FALLING) - 1, falling: IN_THE_AIR };
    sources
};

fn each_of(mut phases: Phases) -> impl Iterator<Item = Phase> {
    std::iter::from_fn(move || {
        let phase = (phases != 0).then(|| phases.trailing_zeros() as Phase);
        phases &= phases.wrapping_sub(1);
        phase
    })
}

fn rows_from_sky(y: f32) -> usize {
    (y / CELL + SKY_ROWS as f32) as usize
}

fn phase_in_the_air(hero: &Hero) -> Phase {
    let ([_, y], [_, vy]) = (hero.position(), hero.velocity());
    if hero.boost() > 0 {
        let rows_left = rows_from_sky(y) - rows_from_sky(y - hero.rise_left());
        return APEX - rows_left.min(APEX - 1);
    }
    match vy {
        ..2.0 => FALLING - 3,
        ..6.0 => FALLING - 2,
        ..10.0 => FALLING - 1,
        _ => FALLING,
    }
}
