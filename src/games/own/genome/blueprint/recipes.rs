//! Blueprints that make sense for a definition, from which the search starts.

use std::sync::Arc;

use super::{Blueprint, Chamber, DANGERS, Dressing, Genes, Mission, Placing, Puzzle, ROOMS, Shape};
use crate::games::own::definition::{Definition, Role, Style};
use crate::kit::random::Random;

pub const SHAPES: [Shape; 5] = [Shape::Hall, Shape::Round, Shape::Cross, Shape::Cave, Shape::Maze];
pub const DRESSINGS: [Dressing; 5] =
    [Dressing::Bare, Dressing::Pillars, Dressing::Pool, Dressing::Ornament, Dressing::Scatter];

pub fn random_blueprint(definition: &Arc<Definition>, random: &mut Random) -> Blueprint {
    let is_a_puzzle = definition.is_a_puzzle();
    let mut genes = Genes {
        definition: String::new(),
        placing: Placing::default(),
        mission: (!is_a_puzzle).then(Mission::default),
        puzzle: is_a_puzzle.then(Puzzle::default),
        rooms: if is_a_puzzle { yards(definition, random) } else { rooms(definition, random) },
    };
    genes.dials().into_iter().for_each(|dial| *dial.value = random.int(dial.limits));
    let count = genes.rooms.len() as i32;
    if let Some(mission) = &mut genes.mission {
        let is_a_maze = definition.style == Style::Mazes && !definition.is_side_view();
        *mission = Mission {
            path: (count * random.int(45..=75) / 100).clamp(1, 40),
            branches: (count * random.int(20..=50) / 100).min(20),
            cycles: random.int(0..=(count / 4).min(8)),
            winding: if is_a_maze { 100 } else { random.int(-150..=30).max(0) },
            looseness: random.int(1..=2),
            ..*mission
        };
        let placing = &mut genes.placing;
        // The two ends lie across the level from each other.
        let edge = *random.pick(&[0, 100]);
        match definition.is_a_run() || random.chance(0.6) {
            true => placing.start_x = if definition.is_a_run() { 0 } else { edge },
            false => placing.start_y = edge,
        }
        let mut across = |place: i32| (100 - place + random.int(-20..=20)).clamp(0, 100);
        (placing.goal_x, placing.goal_y) = (across(placing.start_x), across(placing.start_y));
        if definition.is_a_run() {
            placing.goal_x = 100;
        }
    }
    Blueprint::new(definition, genes)
}

pub fn new_room(definition: &Definition, random: &mut Random) -> Chamber {
    let sides = match definition.is_a_puzzle() {
        true => 2..=4,
        false => 4..=9,
    };
    let shapes: &[u32] = match definition.style {
        _ if definition.is_a_puzzle() => &[1],
        Style::Caves => &[0, 1, 0, 6],
        Style::Mazes => &[1, 0, 0, 0, 7],
        Style::Mixed | Style::Missions if definition.is_side_view() => &[1, 2, 1, 4],
        Style::Mixed | Style::Missions => &[7, 2, 2, 1],
        Style::Rooms => &[7, 2, 2],
    };
    let dressings = match definition.is_side_view() {
        _ if definition.is_a_puzzle() => [1, 0, 0, 0, 0],
        true => [0, 4, 4, 3, 1],
        false => [1, 3, 2, 3, 2],
    };
    Chamber {
        salt: random.bits() as u16,
        x: random.int(5..=95),
        y: random.int(5..=95),
        width: random.int(sides.clone()),
        height: random.int(sides),
        shape: SHAPES[random.weighted(shapes)],
        dressing: DRESSINGS[random.weighted(&dressings)],
        danger: random.int(DANGERS),
    }
}

/// Overlapping rectangles, whose union is a puzzle's floor.
fn yards(definition: &Definition, random: &mut Random) -> Vec<Chamber> {
    let crates: usize =
        definition.with_role(Role::Pushable).map(|it| definition.tile(it).fewest()).sum();
    let count = random.int(0..=1) as usize + crates.clamp(3, 12);
    (0..count).map(|_| new_room(definition, random)).collect()
}

/// The level is cut up unevenly, and each part gets a room that fills much of it.
fn rooms(definition: &Definition, random: &mut Random) -> Vec<Chamber> {
    let (width, height) = (definition.size.width as i32, definition.size.height as i32);
    let is_a_maze = definition.style == Style::Mazes && !definition.is_side_view();
    let wide = definition.later.corridor_width.unwrap_or(1);
    let cells_each = match definition.is_side_view() {
        true if !definition.can_jump() => random.int(55..=85),
        true => random.int(95..=170) + 10 * definition.headroom(),
        false if is_a_maze => random.int(150..=260),
        false => random.int(55..=105) + 10 * wide,
    };
    let locks: usize =
        definition.with_role(Role::Door).map(|it| definition.tile(it).fewest().max(1)).sum();
    let count = ((width * height / cells_each) as usize).max(locks + 1).clamp(1, *ROOMS.end());
    let count = if definition.is_a_run() { (width / 14).clamp(2, 40) as usize } else { count };

    // Left, top, width and height.
    let mut parts = vec![[0, 0, width, height]];
    while parts.len() < count {
        parts.sort_by_key(|part| part[2] * part[3]);
        let mut part = parts.pop().unwrap_or_default();
        let flatness = if definition.is_side_view() { 17 } else { 11 };
        let axis = usize::from(10 * part[2] < flatness * part[3] && !definition.is_a_run());
        let (mut other, first) = (part, part[axis + 2] * random.int(33..=67) / 100);
        (part[axis + 2], other[axis], other[axis + 2]) =
            (first, part[axis] + first, part[axis + 2] - first);
        parts.extend([part, other]);
    }
    let fullness = random.int(55..=85);
    let room = |[left, top, across, down]: [i32; 4]| {
        let mut room = new_room(definition, random);
        room.shape = if is_a_maze && count == 1 { Shape::Maze } else { room.shape };
        let is_whole = room.shape == Shape::Maze && !definition.is_side_view();
        let mut side = |whole: i32| match is_whole || count == 1 {
            true => whole.clamp(1, 64),
            false => ((whole - 1) * (fullness + random.int(0..=30)).min(100) / 100).clamp(3, 24),
        };
        (room.width, room.height) = (side(across), side(down));
        let mut middle = |from: i32, whole: i32, own: i32, all: i32| {
            (100 * (from + random.int(0..=whole - own)) + 50 * own).min(100 * all) / all
        };
        room.x = middle(left, across, room.width, width);
        room.y = middle(top, down, room.height, height);
        if definition.is_a_run() {
            room.y = random.int(0..=100);
        }
        room
    };
    parts.into_iter().map(room).collect()
}
