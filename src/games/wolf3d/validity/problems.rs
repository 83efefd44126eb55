//! What is wrong with a map, in words.

use crate::games::wolf3d::codes::{
    self, AREAS, DEAD_GUARD, MOST_ACTORS, MOST_DOORS, MOST_STATICS, STATICS, Thing, Tile,
};
use crate::games::wolf3d::grid::Cell;
use crate::games::wolf3d::map::Map;

/// The codes that the original game does not have, and what we make of them.
pub fn guesses(map: &Map) -> Vec<String> {
    let undrawn = map.undrawn();
    let is_undrawn = |cell: Cell| undrawn.contains(cell.x(), cell.y());
    found(&[
        ("an unknown tile, read as wall", &|cell| map.tile(cell) == Tile::Unknown),
        ("tile 0, read as floor", &|cell| map.tiles[cell] == 0 && !is_undrawn(cell)),
        ("tile 0 outside its rooms, scored and learned as wall", &is_undrawn),
        ("a tile above the original's last, read as floor", &|cell| map.tiles[cell] > *AREAS.end()),
        ("an unknown thing, which is passed over", &|cell| {
            map.things[cell] != 0 && map.thing(cell) == Thing::Nothing
        }),
    ])
}

/// What is wrong with anybody's map, in words for its maker. It may still be played here.
pub fn problems(map: &Map) -> Vec<String> {
    let is_unframed = |door: Cell| {
        let side = codes::way_through(map.tiles[door]).left();
        let is_wall = |by| door.offset(side, by, 0).is_some_and(|cell| map.tile(cell).is_wall());
        map.tile(door).is_door() && !(is_wall(-1) && is_wall(1))
    };
    let mut problems = guesses(map);
    problems.extend(found(&[
        ("a door that is not between two walls", &is_unframed),
        ("a start that is not on floor", &|cell| {
            matches!(map.thing(cell), Thing::Start(_)) && !map.is_floor(cell)
        }),
        ("an enemy that is not on floor, which is passed over", &|cell| {
            matches!(map.thing(cell), Thing::Enemy(_)) && !map.is_floor(cell)
        }),
    ]));

    let is_actor = |code| matches!(Thing::of(code), Thing::Enemy(_)) || code == DEAD_GUARD;
    for (what, count, most) in [
        ("doors", map.tiles.count(|code| Tile::of(code).is_door()), MOST_DOORS),
        ("objects", map.things.count(|code| STATICS.contains(&code)), MOST_STATICS),
        ("enemies", map.things.count(is_actor), MOST_ACTORS),
        ("starts", map.starts().count(), 1),
    ] {
        problems.extend(
            (count > most).then(|| format!("{count} {what}, where the engine allows {most}")),
        );
    }
    if map.start().is_none() {
        problems.push("no start, so play begins on the first floor cell".to_owned());
    }
    if !Cell::all().any(|cell| map.is_exit(cell)) {
        problems.push(
            "no exit: no switch that can be thrown from its east or west, and no other ending"
                .to_owned(),
        );
    }
    problems
}

type Fault<'a> = (&'a str, &'a dyn Fn(Cell) -> bool);

pub(super) fn found(faults: &[Fault]) -> Vec<String> {
    let describe = |(fault, is_at): &Fault| {
        let mut cells = Cell::all().filter(|&cell| is_at(cell));
        Some(match (cells.next()?, cells.count()) {
            (first, 0) => format!("{fault}, at {first}"),
            (first, more) => format!("{fault}, at {first} and {more} more"),
        })
    };
    faults.iter().filter_map(describe).collect()
}
