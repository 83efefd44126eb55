//! Tiny maps drawn as text, for tests. The first symbol is at (1, 1), and all around is wall.

use super::codes::{DoorKind, Key, PUSHWALL, SWITCH};
use super::grid::{Cell, Direction, Grid};
use super::map::Map;
use super::sketch::Sketch;

/// Symbols are the legend's, with `B` for the boss that holds the key and `X` for a victory cell.
/// Doors are passed east or west, the start faces east, and enemies face west.
pub fn map(rows: &[&str]) -> Map {
    let codes = |cell: Cell| {
        let row = rows.get((cell.y() - 1) as usize);
        let door = |kind: DoorKind| (kind.code(Direction::East), 0);
        let on_floor = |thing| (108, thing);
        match row.and_then(|row| row.as_bytes().get((cell.x() - 1) as usize)) {
            None | Some(b'#') => (1, 0),
            Some(b'E') => (SWITCH, 0),
            Some(b'P') => (1, PUSHWALL),
            Some(b'D') => door(DoorKind::Plain),
            Some(b'G') => door(DoorKind::Locked(Key::Gold)),
            Some(b'V') => door(DoorKind::Locked(Key::Silver)),
            Some(symbol) => {
                let place = b".SkjgsdBXahoM".iter().position(|known| known == symbol).unwrap();
                on_floor([0, 20, 43, 44, 110, 128, 140, 214, 99, 49, 48, 24, 50][place])
            }
        }
    };
    let both = Grid::from_fn(codes);
    Map {
        name: "test".to_owned(),
        tiles: both.map(|codes| codes.0),
        things: both.map(|codes| codes.1),
    }
}

pub fn sketch(rows: &[&str]) -> Sketch {
    map(rows).sketch()
}

/// Property tests that run the same cases every time.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(0);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
