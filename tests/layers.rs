//! Imports point one way, as `docs/architecture.md` says.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn src() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

#[track_caller]
fn assert_none_mentions(files: impl IntoIterator<Item = PathBuf>, words: &[&str]) {
    for file in files {
        let text = fs::read_to_string(&file).unwrap();
        for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
            assert!(!words.iter().any(|word| line.contains(word)), "{}: {line}", file.display());
        }
    }
}

#[test]
fn only_the_studio_imports_egui() {
    let others = sources(&src()).into_iter().filter(|file| !file.starts_with(src().join("studio")));
    assert_none_mentions(others, &["egui", "eframe"]);
}

#[test]
fn shared_code_and_the_panels_know_no_game() {
    let shared = [
        "evolve",
        "store",
        "export",
        "agents",
        "kit",
        "game.rs",
        "studio/panels",
        "studio/widgets",
    ];
    assert_none_mentions(
        shared.iter().flat_map(|part| sources(&src().join(part))),
        &["games::", "latformer"],
    );
}

#[test]
fn no_game_imports_another() {
    let entries = fs::read_dir(src().join("games")).unwrap().map(|entry| entry.unwrap().path());
    let games: Vec<PathBuf> = entries.filter(|path| path.is_dir()).collect();
    for game in &games {
        for other in games.iter().filter(|other| *other != game) {
            assert_none_mentions(
                sources(game),
                &[&format!("::{}::", other.file_name().unwrap().display())],
            );
        }
    }
}
