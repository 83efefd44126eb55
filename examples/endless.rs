//! A game that never runs out of levels: it makes the next one while this one is played.
//!
//! ```sh
//! cargo run --release --example endless [DATABASE]
//! ```

use std::process::ExitCode;
use std::sync::mpsc::sync_channel;

use levelbreeder::{Database, Error, ErrorKind, Level, ObjectKind};

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<(), Error> {
    let database = match std::env::args_os().nth(1) {
        Some(path) => Database::open(path)?,
        None => Database::starters("platformer")?,
    };
    let (sender, levels) = sync_channel(1);
    std::thread::spawn(move || (0..).try_for_each(|seed| sender.send(database.level(seed)).ok()));

    for level in levels.iter().take(3) {
        match level {
            Ok(level) => play(&level),
            Err(error) if error.kind() == ErrorKind::Unproved => eprintln!("skipped: {error}"),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

/// Stands in for the game.
fn play(level: &Level) {
    for row in level.plan() {
        println!("{row}");
    }
    let enemies = level.objects().iter().filter(|object| object.kind == ObjectKind::Enemy).count();
    let (difficulty, ticks) = (level.difficulty(), level.replay().lines().count());
    println!("{enemies} enemies, difficulty {difficulty:.2}, won in {ticks} ticks\n");
}
