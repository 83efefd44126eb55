//! What makes a verdict on somebody's level doubtful: a guessed start, or another game's symbols.

use rustc_hash::FxHashSet;

use crate::games::platformer::layout::Layout;
use crate::games::platformer::legend::{is_enemy, is_footing, is_solid};
use crate::games::platformer::rules::{Cell, Course};

/// In cells.
const JUMP_HEIGHT: i32 = 4;
/// A start is walled in if no way leads so many columns from it.
const ELBOW_ROOM: i32 = 12;

/// Other games use the same letters, and show by what those would then have to mean.
pub fn signs_of_another_alphabet(layout: &Layout) -> Vec<String> {
    let (width, height) = (layout.width as i32, layout.height as i32);
    let places = |is_it: fn(u8) -> bool| {
        let all = (0..height).flat_map(|row| (0..width).map(move |column| (column, row)));
        Vec::from_iter(all.filter(|&(column, row)| is_it(layout.get(column, row))))
    };
    let are_mostly = |is_it: fn(u8) -> bool, is_odd: &dyn Fn(i32, i32) -> bool| {
        let places = places(is_it);
        let odd = places.iter().filter(|&&(column, row)| is_odd(column, row)).count();
        odd >= 6 && 3 * odd > 2 * places.len()
    };
    let is_pipe: fn(u8) -> bool = |symbol| matches!(symbol, b't' | b'T');
    let is_cannon: fn(u8) -> bool = |symbol| matches!(symbol, b'B' | b'b');
    let is_flat_and_afloat =
        |x, y| !is_pipe(layout.get(x, y - 1)) && !is_footing(layout.get(x, y + 1));
    let is_in_a_row = |x, y| is_cannon(layout.get(x - 1, y)) || is_cannon(layout.get(x + 1, y));
    let rarities = places(|symbol| is_enemy(symbol) || b"Bb*Q!@".contains(&symbol)).len();
    let (starts, flags) = (places(|it| it == b'M').len(), places(|it| it == b'F').len());

    let signs = [
        (starts > 1, format!("{starts} starts (M)")),
        (flags > 1, format!("{flags} flags (F)")),
        (are_mostly(is_pipe, &is_flat_and_afloat), "pipes (T) that lie flat in the air".to_owned()),
        (are_mostly(is_cannon, &is_in_a_row), "walls of cannons (B)".to_owned()),
        (
            rarities > 50 && 8 * rarities > layout.cells.len(),
            "enemies, cannons or prizes all over".to_owned(),
        ),
        (height > 16 && 2 * height > 3 * width, "far more rows than columns".to_owned()),
    ];
    signs.into_iter().filter_map(|(shows, sign)| shows.then_some(sign)).collect()
}

/// Where a missing start and flag are put, and what is wrong with that.
pub fn about_markers(layout: &Layout) -> Vec<String> {
    let mut notes = Vec::new();
    if !layout.cells.contains(&b'M') {
        let course = Course::new(layout);
        let start = course.start();
        let has_floor = (0..course.height()).any(|row| is_footing(layout.get(0, row)));
        let trouble = match has_floor {
            false => ", which has no floor. Put an M where play should begin",
            true if is_walled_in(layout, start, course.exit().column) => {
                ", where it is walled in. Put an M where play should begin"
            }
            true => "",
        };
        notes.push(format!("no start (M): it is put in the first column{trouble}"));
    }
    if !layout.cells.contains(&b'F') {
        notes.push("no flag (F): it is put in the last column".to_owned());
    }
    notes
}

/// Generous: the hero is taken to get anywhere below a jump from the highest footing so far.
fn is_walled_in(layout: &Layout, start: Cell, exit_column: i32) -> bool {
    let (mut reached, mut ceiling) = (vec![(start.column, start.row)], start.row - JUMP_HEIGHT);
    let (mut next, mut seen) = (0, FxHashSet::from_iter(reached.clone()));
    while let Some(&(column, row)) = reached.get(next) {
        if column >= ELBOW_ROOM.min(exit_column - 1) {
            return false;
        }
        next += 1;
        if is_footing(layout.get(column, row + 1)) && row - JUMP_HEIGHT < ceiling {
            (ceiling, next) = (row - JUMP_HEIGHT, 0);
        }
        for (x, y) in [(column + 1, row), (column, row - 1), (column, row + 1), (column - 1, row)] {
            let is_within = x >= 0 && (ceiling..layout.height as i32).contains(&y);
            if is_within && !is_solid(layout.get(x, y)) && seen.insert((x, y)) {
                reached.push((x, y));
            }
        }
    }
    true
}
