//! Saving when the program is killed or the disk refuses.

use std::fs;
use std::process::{Command, Stdio};

use crate::common::Scratch;

fn temporary_files(scratch: &Scratch) -> Vec<std::path::PathBuf> {
    let paths = scratch.path("").read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|it| it == "tmp")).collect()
}

/// `KILLS=200 cargo test --test faults` is the long form.
#[test]
fn a_kill_in_the_middle_of_saving_leaves_the_old_file_or_the_new() {
    let kills = std::env::var("KILLS").map_or(10, |kills| kills.parse().unwrap());
    let scratch = Scratch::with(&["version-1/database.json"]);
    scratch.rows("merge database.json platformer --out new.json");
    let [old, new] =
        ["database.json", "new.json"].map(|name| fs::read(scratch.path(name)).unwrap());

    let (mut in_the_middle, mut tries) = (0, 0);
    // A kill may come too late. On a very quick disk all do, and the limit ends the test.
    while in_the_middle < kills && tries < 10 * kills {
        fs::write(scratch.path("database.json"), &old).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_levelbreeder"));
        command.args(["merge", "database.json", "platformer", "--out", "database.json"]);
        let mut child =
            command.current_dir(scratch.path("")).stdout(Stdio::null()).spawn().unwrap();
        // An empty one only tries whether the folder can be written.
        let has_begun = |path: &std::path::PathBuf| path.metadata().is_ok_and(|it| it.len() > 0);
        while !temporary_files(&scratch).iter().any(has_begun)
            && child.try_wait().unwrap().is_none()
        {}
        child.kill().unwrap();
        child.wait().unwrap();

        let left = fs::read(scratch.path("database.json")).unwrap();
        assert!(left == old || left == new);
        for temporary in temporary_files(&scratch) {
            in_the_middle += 1;
            fs::remove_file(temporary).unwrap();
        }
        tries += 1;
    }
    println!("{in_the_middle} of {tries} kills came between the first byte and the renaming");
}

/// A limit on the size of files stands in for a full disk.
#[cfg(unix)]
#[test]
fn a_write_that_fails_names_its_cause_and_leaves_the_old_file() {
    let scratch = Scratch::with(&["version-1/database.json"]);
    let old = fs::read(scratch.path("database.json")).unwrap();
    let script = r#"trap '' XFSZ; ulimit -f 8; exec "$0" merge database.json platformer --out database.json"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_levelbreeder")]).current_dir(scratch.path(""));
    let done = shell.output().unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&done.stderr).contains("database.json: File too large"));
    assert_eq!(fs::read(scratch.path("database.json")).unwrap(), old);
    assert!(temporary_files(&scratch).is_empty());
}
