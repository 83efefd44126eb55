//! The public API, against the command line.

use std::fs;

use crate::common::Scratch;
use levelbreeder::{Database, Error, ErrorKind, Generator, Level};
use serde_json::{Value, json};

#[test]
fn every_game_gives_the_bytes_that_generate_writes() {
    let scratch = Scratch::with(&[]);
    for (game, own_format) in [
        ("platformer", "mario"),
        ("hotline", "hlm2"),
        ("wolf3d", "gamemaps"),
        ("islands", "glb"),
        ("labyrinth", "vox"),
    ] {
        let level = Database::starters(game).unwrap().level(101).unwrap();
        for format in [own_format, "tmx", "json"] {
            let rows =
                scratch.rows(&format!("generate {game} --seed 101 --format {format} --out ."));
            assert_eq!(level.replay(), scratch.read(&rows[0]["replay"]));
            assert!(
                (f64::from(level.difficulty()) - rows[0]["difficulty"].as_f64().unwrap()).abs()
                    < 1e-4
            );
            let files = level.export(format).unwrap();
            assert!(!files.is_empty());
            for file in files {
                assert!(
                    fs::read(scratch.path(&file.path)).unwrap() == file.bytes,
                    "{:?}",
                    file.path
                );
            }
        }

        let written: Value = level.to_json().unwrap().parse().unwrap();
        assert_eq!(written["plan"], json!(level.plan()));
        assert_eq!(written["metrics"].as_object().unwrap().len(), level.metrics().count());
        for (row, symbols) in level.plan().iter().enumerate() {
            let cells = (0..).map_while(|column| level.at(column, row));
            assert_eq!(*symbols, cells.map(|entry| entry.symbol).collect::<String>());
        }
        assert_eq!(level.at(0, level.height()).or(level.at(usize::MAX, usize::MAX)), None);
    }
}

#[test]
fn a_size_and_a_cap_act_as_the_flags_do() {
    let scratch = Scratch::with(&["version-1/run.json"]);
    let flags = "--index 2 --seed 9 --size 70x16 --max-difficulty 0.45 --format json";
    let rows = scratch.rows(&format!("generate run.json {flags} --out ."));
    let database = Database::open(scratch.path("run.json")).unwrap();
    let generator = database.generator(2).unwrap().with_size(&[70]).unwrap();
    let level = generator.with_max_difficulty(0.45).unwrap().level(9).unwrap();
    assert_eq!(level.to_json().unwrap(), scratch.read(&rows[0]["path"]));
}

#[test]
fn every_failure_is_an_error_of_its_kind() {
    let database = Database::starters("platformer").unwrap();
    let generator = database.generator(0).unwrap();
    let whole = include_bytes!("../../assets/islands/starters.json");
    let failures = [
        (Database::open("no such file").err(), ErrorKind::Io, "no such file: "),
        (Database::from_bytes(&whole[..999]).err(), ErrorKind::Invalid, "cut short"),
        (Database::from_bytes(&[0xff; 9]).err(), ErrorKind::Invalid, "not a Levelbreeder database"),
        (Database::starters("platfromer").err(), ErrorKind::Invalid, "did you mean platformer"),
        (database.generator(usize::MAX).err(), ErrorKind::Invalid, "there is no generator"),
        (generator.with_size(&[]).err(), ErrorKind::Invalid, "as in 180x16"),
        (generator.with_size(&[u32::MAX, 16]).err(), ErrorKind::Invalid, "the width"),
        (generator.with_max_difficulty(f32::NAN).err(), ErrorKind::Invalid, "from 0 to 1"),
        (generator.with_max_difficulty(0.0).unwrap().level(0).err(), ErrorKind::Unproved, "cap"),
        (generator.level(u64::MAX).unwrap().export("gif").err(), ErrorKind::Invalid, "mario"),
    ];
    for (error, kind, cause) in failures {
        let error = error.expect(cause);
        assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
    }
}

const _: () = {
    const fn can_be_shared<T: Send + Sync + Clone + std::fmt::Debug + 'static>() {}
    can_be_shared::<(Database, Generator, Level, Error)>();
};
