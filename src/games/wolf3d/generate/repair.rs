//! Mending what a model gets wrong cell by cell: the border, doors, and specks.

use crate::games::wolf3d::grid::{Cell, Cells, Direction, SIDE};
use crate::games::wolf3d::search::Regions;
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::rect::Rect;

/// A walkable part of fewer cells is not worth a tunnel.
const LEAST_PART: usize = 9;

pub fn tidy(sketch: &mut Sketch) {
    let inside = Cells::of(Rect::new(0, 0, SIDE as i32, SIDE as i32).grown(-1));
    Cell::among(sketch.walkable() - inside).for_each(|cell| sketch[cell] = Ground::Wall);
    for cell in Cell::among(sketch.all(Ground::Door)) {
        if passage(sketch, cell).is_none() {
            let open = cell.beside().into_iter().filter(|&next| sketch[next].is_walkable());
            sketch[cell] = if open.count() >= 2 { Ground::Floor } else { Ground::Wall };
        }
    }
    let parts = Regions::of(sketch.walkable());
    for cell in Cell::among(parts.select(|part| parts.sizes[part] < LEAST_PART)) {
        sketch[cell] = Ground::Wall;
    }
}

/// Cuts each narrow passage that leads nowhere back to a niche.
pub fn trim_dead_ends(sketch: &mut Sketch) {
    let ways_out = |sketch: &Sketch, cell: Cell| {
        cell.beside().into_iter().filter(|&next| sketch[next].is_walkable()).count()
    };
    // Trimming stops short of a cell with three ways out, so that never becomes a dead end.
    let open = sketch.walkable();
    let [east, north, west, south] = Direction::ALL.map(|way| way.leading_into(open, 1));
    let roomy = east & west & (north | south) | north & south & (east | west);
    for mut cell in Cell::among(open - roomy) {
        while sketch[cell] == Ground::Floor && ways_out(sketch, cell) == 1 {
            let onward = cell.beside().into_iter().find(|&next| sketch[next].is_walkable());
            let Some(next) = onward.filter(|&next| ways_out(sketch, next) == 2) else { break };
            (sketch[cell], sketch[next], cell) = (Ground::Wall, Ground::Floor, next);
        }
    }
}

/// The way through a cell that could be a door: one with floor at both ends, and a wall each side.
pub fn passage(sketch: &Sketch, cell: Cell) -> Option<Direction> {
    let both = |way: Direction, ground| {
        sketch[cell.step(way)] == ground && sketch[cell.step(way.opposite())] == ground
    };
    Direction::AXES
        .into_iter()
        .find(|&way| both(way, Ground::Floor) && both(way.left(), Ground::Wall))
}

pub fn is_doorway(sketch: &Sketch, cell: Cell) -> bool {
    cell.beside().into_iter().any(|next| sketch[next] == Ground::Door)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::testing::sketch;

    #[test]
    fn a_passage_to_nowhere_becomes_a_niche() {
        let mut drawn = sketch(&["...", "...D...", "...###.", "#.#"]);
        trim_dead_ends(&mut drawn);
        assert!(drawn == sketch(&["...", "....", "...", "#.#"]));
    }

    #[test]
    fn doors_are_framed_or_removed_and_specks_are_filled() {
        let mut drawn = sketch(&["...#...##.", ".D.D...D#.", "...#...###"]);
        tidy(&mut drawn);
        assert!(drawn == sketch(&["...#...", "...D...", "...#..."]));
    }
}
