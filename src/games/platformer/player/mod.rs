//! The computer player, and how hard a level is for a person.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::rules::{Course, Keys, World, replay_text};
use crate::game::{Effort, Outcome, PlayThrough, Status};
use crate::job::Job;

const RUN: Keys = Keys::RIGHT.with(Keys::SPEED);
const BACK: Keys = Keys::LEFT.with(Keys::SPEED);

/// The computer player's attempt at a level.
pub fn play_through(course: &Course, effort: Effort, job: &Job) -> PlayThrough {
    let budget = if effort == Effort::Quick { 20_000 } else { 400_000 };
    let mut nodes = vec![(World::new(course), 0, Keys::NONE, 0)];
    let mut open = BinaryHeap::from([(0, 0)]);
    let mut seen = FxHashSet::default();
    let (mut outcome, mut best) = (Outcome::Blocked, 0);
    while let Some((_, index)) = open.pop() {
        if nodes[index].0.status() == Status::Finished {
            (outcome, best) = (Outcome::Finished, index);
            break;
        }
        if nodes.len() > budget || job.is_cancelled() {
            outcome = Outcome::GaveUp;
            break;
        }
        if nodes[index].0.progress(course) > nodes[best].0.progress(course) {
            best = index;
        }
        for keys in [BACK | Keys::JUMP, BACK, RUN | Keys::JUMP, RUN] {
            let (mut world, depth) = (nodes[index].0.clone(), nodes[index].3 + 1);
            world.step(course, keys);
            world.step(course, keys);
            let hero = world.hero();
            let ([x, y], [vx, vy]) = (hero.position(), hero.velocity());
            let state = [x / 6.0, y / 6.0, vx / 3.0, vy / 6.0].map(|value| value as i32);
            if world.status() != Status::Dead && seen.insert((state, hero.can_jump(), hero.boost()))
            {
                open.push((x as i32 - 8 * depth, nodes.len()));
                nodes.push((world, index, keys, depth));
            }
        }
    }
    let progress = nodes[best].0.progress(course);
    let mut replay = Vec::new();
    while best != 0 {
        replay.extend([nodes[best].2; 2]);
        best = nodes[best].1;
    }
    replay.reverse();
    let progress = if outcome == Outcome::Finished { 1.0 } else { progress.min(0.999) };
    PlayThrough { outcome, progress, replay: replay_text(&replay) }
}

/// How hard a level is for a person, from 0 to 1, given a winning replay.
pub fn difficulty(course: &Course, replay: &[Keys]) -> f32 {
    let is_jump = |pair: &[Keys]| !pair[0].contains(Keys::JUMP) && pair[1].contains(Keys::JUMP);
    let jumps = replay.windows(2).filter(|pair| is_jump(pair)).count();
    (3.0 * jumps as f32 / course.width() as f32).min(1.0)
}

/// Whether Right alone, or Right with Speed, wins the level.
pub fn holding_right_wins(course: &Course) -> bool {
    [RUN, Keys::RIGHT].into_iter().any(|keys| {
        let mut world = World::new(course);
        (0..4 * course.width() + 100).for_each(|_| world.step(course, keys));
        world.status() == Status::Finished
    })
}
