//! No command drops a designer's work in silence, or finds out too late that it cannot write.

use std::fs;

use serde_json::{Value, json};

use crate::common::Scratch;

const BREED: &str = "breed database.json --parents 0,1 --plain --out run.json";

fn change(scratch: &Scratch, name: &str, change: impl FnOnce(&mut Value)) -> Vec<u8> {
    let mut run: Value = serde_json::from_slice(&fs::read(scratch.path(name)).unwrap()).unwrap();
    change(&mut run);
    fs::write(scratch.path(name), run.to_string()).unwrap();
    run.to_string().into()
}

#[test]
fn breeding_again_onto_a_run_that_has_gained_something_is_refused() {
    let scratch = Scratch::with(&["version-1/database.json"]);
    let star = json!([{ "generator": 0, "size": "100x16", "seed": "4", "attempt": 0 }]);
    for (owner, field, value, loss) in [
        ("/run", "kept", json!([0, 1]), "2 kept generators"),
        ("/run", "starred", star, "1 starred level"),
        ("/run", "marked", json!([0]), "1 marked parent"),
        ("/run", "name", json!("Caves"), "the run's name"),
        ("/run", "wishes", json!([{ "about": "difficulty", "way": "more" }]), "1 wish"),
        ("/run", "drafts", json!({ "modules": "half" }), "1 draft"),
        ("/run/settings", "max_difficulty", json!(0.5), "its settings"),
        ("/generators/0", "name", json!("Mine"), "1 name"),
    ] {
        scratch.rows(&format!("{BREED} --force"));
        scratch.rows(BREED);
        let worked_on = change(&scratch, "run.json", |run| {
            run["version"] = json!(2);
            run.pointer_mut(owner).unwrap()[field] = value;
        });
        scratch.assert_refused(BREED, 1, &format!("and {loss} would be lost"));
        assert_eq!(fs::read(scratch.path("run.json")).unwrap(), worked_on);
        scratch
            .rows("breed run.json --parents 2 --plain --no-wishes --strength 0.9 --out run.json");
    }
}

#[test]
fn a_merge_brings_the_generators_behind_stars_and_says_what_stays_behind() {
    let scratch = Scratch::with(&["version-1/database.json"]);
    scratch.rows(BREED);
    change(&scratch, "run.json", |run| {
        run["generators"][0]["name"] = json!("Behind a star");
        run["run"]["starred"] =
            json!([{ "generator": 0, "size": run["size"], "seed": "4", "attempt": 0 }]);
    });
    let merged = scratch.command("merge run.json --out merged.json").assert().success();
    assert!(
        String::from_utf8_lossy(&merged.get_output().stderr).contains("starred levels stay behind")
    );
    assert_eq!(scratch.rows("list merged.json")[12]["name"], "Behind a star");

    scratch.assert_refused(
        "merge database.json merged.json --out merged.json",
        1,
        "1 name would be lost",
    );
    let merged = scratch.command("merge database.json run.json --out all.json").assert().success();
    assert!(
        String::from_utf8_lossy(&merged.get_output().stderr)
            .contains("Behind a star is there already")
    );
}

/// Each of these would work for hours, or fail for another cause, if it did not look first.
#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_work() {
    let scratch = Scratch::with(&["version-1/level.json"]);
    fs::write(scratch.path("file"), "").unwrap();
    for command in [
        "init labyrinth --count 5000 --out",
        "breed platformer --parents 0 --out",
        "steer platformer --like level.json --out",
        "merge missing.json --out",
        "cloud platformer --out",
        "generate wolf3d --max-difficulty 0 --out",
        "campaign wolf3d --out",
        "solve missing.txt --replays",
    ] {
        scratch.assert_refused(
            &format!("{command} file/out"),
            1,
            "file is a file, where a folder is needed",
        );
        scratch.assert_refused(&format!("{command} -"), 1, "standard output");
    }
    assert_eq!(scratch.path("").read_dir().unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn an_interrupted_batch_leaves_whole_levels_and_nothing_else() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    let scratch = Scratch::with(&[]);
    let mut batch = Command::new(env!("CARGO_BIN_EXE_levelbreeder"));
    batch.args("generate hotline --format hlm2 --raw --count 1000000 --out out".split(' '));
    let mut batch = batch.current_dir(scratch.path("")).stdout(Stdio::null()).spawn().unwrap();
    let written = || Vec::from_iter(scratch.path("out").read_dir().into_iter().flatten().flatten());
    while written().len() < 20 && batch.try_wait().unwrap().is_none() {}
    Command::new("sh").args(["-c", &format!("kill -INT {}", batch.id())]).status().unwrap();
    assert_eq!(batch.wait().unwrap().signal(), Some(2));
    let sizes =
        Vec::from_iter(written().iter().map(|level| level.path().read_dir().unwrap().count()));
    assert!(sizes.iter().all(|&files| files >= 4 && files == sizes[0]), "{sizes:?}");
}

#[test]
fn a_databases_size_and_an_exported_picture_are_kept() {
    let scratch = Scratch::with(&["version-1/database.json"]);
    scratch.rows("merge database.json --out wide.json");
    change(&scratch, "wide.json", |database| database["size"] = json!("321x16"));
    scratch.assert_refused("merge database.json --out wide.json", 1, "the size of its levels");

    let level = scratch.rows("generate database.json --raw --format png --out out");
    let cloud = |path: &str| format!("cloud database.json --index 0 --out {path}");
    scratch.assert_refused(&cloud(level[0]["path"].as_str().unwrap()), 1, "--force");
    (0..2).for_each(|_| _ = scratch.rows(&cloud("cloud-seed0.png")));
}
