//! The computer player's reflexes: shoot what is in sight, and otherwise get on with the objective.
//!
//! It turns no faster than the keyboard does, so that it is fit to watch.

use super::objective::{self, Objective, Purpose};
use crate::games::wolf3d::codes::Pickup;
use crate::games::wolf3d::grid::Cell;
use crate::games::wolf3d::route::Push;
use crate::games::wolf3d::rules::{
    Angle, Course, Enemy, Input, Notice, Point, RUNNING_TURN, Space, Weapon, World, between, gap,
    length,
};

/// Ticks without getting nearer, taking or hitting anything, after which it is at a loss.
const PATIENCE: u32 = 1400;
const SUPPLY_CHECK_TICKS: u32 = 24;
/// How many cells along the way it looks for a straight line.
const LOOK_AHEAD: usize = 7;
/// Before a boss it gathers supplies from so many times further off.
const BOSS_THRIFT: u16 = 100;

/// Ahead and aside, at a run.
pub type Footwork = [i8; 2];

#[derive(Clone)]
pub struct Pilot {
    /// Multiplies how far it goes for supplies.
    pub thrift: u8,
    pushes: Vec<Push>,
    main: Option<Objective>,
    detour: Option<Objective>,
    /// The cell that it was in when it chose a waypoint, and that waypoint.
    waypoint: Option<(Cell, Cell)>,
    /// Where it stood when it last tried to walk.
    pushed_off_from: Option<Point>,
    fewest_steps: u16,
    last_news: u32,
    has_nothing_to_do: bool,
}

impl Pilot {
    pub fn new(pushes: Vec<Push>) -> Self {
        let (main, detour, waypoint, pushed_off_from) = Default::default();
        let (thrift, fewest_steps, last_news, has_nothing_to_do) = (1, u16::MAX, 0, false);
        Self {
            thrift,
            pushes,
            main,
            detour,
            waypoint,
            pushed_off_from,
            fewest_steps,
            last_news,
            has_nothing_to_do,
        }
    }

    pub fn is_at_a_loss(&self, world: &World) -> bool {
        self.has_nothing_to_do || world.ticks > self.last_news + PATIENCE
    }

    /// `footwork` takes over the feet, and leaves the pilot the hands.
    pub fn decide(&mut self, course: &Course, world: &World, footwork: Option<Footwork>) -> Input {
        self.take_notice(world);
        let input = match target(course, world) {
            Some(enemy) => {
                self.pushed_off_from = None;
                fight(course, world, enemy)
            }
            None if world.slide.is_some() => Input::default(),
            None => self.travel(course, world),
        };
        footwork.map_or(input, |[ahead, aside]| Input { ahead, aside, runs: true, ..input })
    }

    fn take_notice(&mut self, world: &World) {
        for notice in &world.notices {
            match notice {
                Notice::Took(Pickup::Key(_)) | Notice::FoundSecret => {
                    (self.main, self.detour) = (None, None)
                }
                // A boss moves, or dies and leaves a key.
                Notice::Wounded { .. } => {
                    _ = self.main.take_if(|main| main.purpose == Purpose::Hunt)
                }
                Notice::Took(_) => {}
                _ => continue,
            }
            self.last_news = world.ticks;
        }
    }

    fn plan(&mut self, course: &Course, world: &World) {
        let here = world.hero.cell();
        let is_done =
            |main: &Objective| main.cell == here && !matches!(main.purpose, Purpose::Use(_));
        if self.main.as_ref().is_none_or(is_done) {
            self.main = Objective::main(course, world, &self.pushes)
                .or_else(|| Objective::last_resort(course, world));
            self.has_nothing_to_do = self.main.is_none();
            self.set_out();
        }

        let is_of_use = |pickup| objective::worth(pickup, &world.hero) > 0;
        let was_done = self
            .detour
            .take_if(|detour| !world.pickups[detour.cell].is_some_and(is_of_use))
            .is_some();
        if was_done {
            self.set_out();
        }
        if self.detour.is_none() && (was_done || world.ticks.is_multiple_of(SUPPLY_CHECK_TICKS)) {
            let stalks_boss = self.main.as_ref().is_some_and(|main| main.purpose == Purpose::Hunt)
                && !objective::is_boss_roused(world);
            let thrift = if stalks_boss { BOSS_THRIFT } else { self.thrift.into() };
            self.detour = Objective::for_supplies(course, world, thrift);
            if self.detour.is_some() {
                self.set_out();
            }
        }
    }

    fn set_out(&mut self) {
        (self.waypoint, self.fewest_steps) = (None, u16::MAX);
    }

    fn travel(&mut self, course: &Course, world: &World) -> Input {
        self.plan(course, world);
        let (hero, here) = (&world.hero, world.hero.cell());
        let Some(objective) = self.detour.as_ref().or(self.main.as_ref()) else {
            return Input::default();
        };
        if objective.steps[here] < self.fewest_steps {
            // The first look at a new objective is no news, or dithering between two would never end.
            self.last_news =
                if self.fewest_steps == u16::MAX { self.last_news } else { world.ticks };
            self.fewest_steps = objective.steps[here];
        }
        if let (true, Purpose::Use(way)) = (here == objective.cell, objective.purpose) {
            let turn = turn_towards(world, here.step(way).centre());
            return Input {
                turn,
                uses: hero.angle.turned(turn).nearest_direction() == way,
                ..Input::default()
            };
        }

        // Caught on a corner, it makes for the very next cell.
        let is_caught = self.pushed_off_from.is_some_and(|from| gap(from, hero.position) < 0.04);
        let waypoint = match self.waypoint {
            Some((from, waypoint)) if from == here && !is_caught => waypoint,
            _ => waypoint(world, objective, if is_caught { 1 } else { LOOK_AHEAD }),
        };
        self.waypoint = Some((here, waypoint));

        let turn = turn_towards(world, waypoint.centre());
        let angle = hero.angle.turned(turn);
        let [ahead, right] = angle.ahead_and_right(between(hero.position, waypoint.centre()));
        let is_shut = !world.can_walk(course, waypoint);
        // Pressed against a door, there would be nothing else to see.
        let walks = ahead > right.abs() && !is_shut;
        self.pushed_off_from = walks.then_some(hero.position);
        let uses = is_shut && here.step(angle.nearest_direction()) == waypoint;
        Input { ahead: walks.into(), runs: walks, turn, uses, ..Input::default() }
    }
}

/// The furthest cell on the way that has only open floor between it and the hero.
fn waypoint(world: &World, objective: &Objective, look_ahead: usize) -> Cell {
    let here = world.hero.cell();
    let next = |&cell: &Cell| {
        let nearer =
            cell.beside().into_iter().filter(|&next| objective.steps[next] < objective.steps[cell]);
        // Of two equal steps, the one that keeps nearer to the straight line.
        nearer.min_by_key(|next| next.distance(objective.cell))
    };
    let is_open_up_to = |far: &Cell| {
        let columns = here.x().min(far.x())..=here.x().max(far.x());
        let mut rows = here.y().min(far.y())..=here.y().max(far.y());
        let is_open = |cell| cell == here || world.spaces[cell] == Space::Open;
        rows.all(|y| columns.clone().all(|x| is_open(Cell::nearest(x, y))))
    };
    let mut way = std::iter::successors(next(&here), next).take(look_ahead);
    let first = way.next().unwrap_or(here);
    way.take_while(is_open_up_to).last().unwrap_or(first)
}

/// The nearest enemy in sight that is worth stopping for.
fn target<'a>(course: &Course, world: &'a World) -> Option<&'a Enemy> {
    let place = world.hero.position;
    let range = |enemy: &Enemy| match world.hero.weapon() {
        Weapon::Knife => 1.45,
        _ if enemy.is_hunting() => 8.0,
        _ => 6.0,
    };
    let in_range =
        world.stirring().filter(|enemy| gap(place, enemy.position) <= 8.0 && enemy.can_be_shot());
    let measured = in_range.map(|enemy| (length(between(place, enemy.position)), enemy));
    let visible = measured.filter(|&(distance, enemy)| {
        distance <= range(enemy) && world.is_in_sight(course, place, enemy.position)
    });
    visible.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, enemy)| enemy)
}

fn fight(course: &Course, world: &World, enemy: &Enemy) -> Input {
    let turn = turn_towards(world, enemy.position);
    let fires = turn.abs() < RUNNING_TURN && world.hero.recoil <= 1 && world.aim(course).is_some();
    Input { turn, fires, ..Input::default() }
}

fn turn_towards(world: &World, place: Point) -> i16 {
    let line = between(world.hero.position, place);
    let [ahead, right] = world.hero.angle.ahead_and_right(line);
    // For so small a turn, the sine will do for the angle.
    let sine = if ahead > 0.0 { right / length(line) } else { right.signum() };
    ((sine * Angle::STEPS_A_RADIAN) as i16).clamp(-RUNNING_TURN, RUNNING_TURN)
}
