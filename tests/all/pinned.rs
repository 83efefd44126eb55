//! A generator and a seed make the level that they made when they were released.
//!
//! Each `fixtures/version-1/pinned/GAME.json` holds four starters and eight of their descendants.
//! Beside it, `GAME.txt` lists `generate` commands, each with the levels that release 1.0 wrote:
//! the file's name, which has the generator's id and the attempt, and a fingerprint of the plan.
//! A proved level also has a fingerprint of its replay, and its difficulty, since that chooses the
//! attempt under a cap.
//!
//! `fixtures/version-2/pinned` does the same for generators with the genes that came later.
//!
//! If a test here fails, mend the code. These files never change.

use std::path::Path;

use crate::common::{Scratch, fingerprint};
use serde_json::Value;

fn line_of(scratch: &Scratch, row: &Value) -> String {
    let short = |text: &str| fingerprint(text)[..10].to_owned();
    let level: Value = scratch.read(&row["path"]).parse().unwrap();
    let plan = level["plan"].as_array().unwrap().iter().map(|line| line.as_str().unwrap());
    let name = Path::new(row["path"].as_str().unwrap()).file_stem().unwrap().display();

    let mut line = format!("{name} {}", short(&Vec::from_iter(plan).join("\n")));
    if let Some(difficulty) = row["difficulty"].as_f64() {
        line += &format!(" {} {difficulty:.3}", short(&scratch.read(&row["replay"])));
    }
    line
}

fn check(version: u32, game: &str) {
    let [database, table] =
        ["json", "txt"].map(|end| format!("version-{version}/pinned/{game}.{end}"));
    let scratch = Scratch::with(&[&database, &table]);
    let table = scratch.read(&format!("{game}.txt").into());

    let mut levels = 0;
    for section in table.split("$ ").skip(1) {
        let (flags, pinned) = section.split_once('\n').unwrap();
        let rows = scratch.rows(&format!("generate {game}.json {flags} --format json --out out"));
        let made: Vec<String> = rows.iter().map(|row| line_of(&scratch, row)).collect();
        assert_eq!(made, Vec::from_iter(pinned.lines()), "{game}, {flags}");
        levels += made.len();
    }
    assert!(levels > 250, "only {levels} levels of {game} are pinned");
}

macro_rules! pinned {
    ($($game:ident),*) => {$(
        #[test]
        fn $game() {
            check(1, stringify!($game));
        }
    )*};
}

pinned!(platformer, hotline, wolf3d, islands, labyrinth, dungeon, cave, climber);

#[test]
fn composed_wolf3d() {
    check(2, "wolf3d");
}

#[test]
fn composed_hotline() {
    check(2, "hotline");
}

#[test]
fn platformer_in_sections() {
    check(2, "platformer");
}

#[test]
fn islands_as_arenas() {
    check(2, "islands");
}

#[test]
fn labyrinth_with_a_quest() {
    check(2, "labyrinth");
}

#[test]
fn missions_from_above() {
    check(2, "quest");
}

#[test]
fn missions_with_physics() {
    check(2, "summit");
}

#[test]
fn pushing_puzzles() {
    check(2, "depot");
}

#[test]
fn learned_runs() {
    check(2, "learned");
}

#[test]
fn learned_from_ldtk() {
    check(2, "burrow");
}

#[test]
fn learned_from_tiled() {
    check(2, "meadow");
}
