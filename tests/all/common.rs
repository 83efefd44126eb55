//! Runs the real binary in a scratch folder.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::TempDir;

pub struct Scratch(TempDir);

impl Scratch {
    /// A folder that holds a copy of each of these files from `tests/fixtures`.
    pub fn with(fixtures: &[&str]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        for fixture in fixtures {
            let from = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(fixture);
            fs::copy(&from, scratch.path(from.file_name().unwrap())).unwrap();
        }
        scratch
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// The text of the file that a result names.
    pub fn read(&self, path: &Value) -> String {
        fs::read_to_string(self.path(path.as_str().unwrap())).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(&name.into())).unwrap()
    }

    /// The program with these arguments, which are parted by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = cargo_bin_cmd!("levelbreeder");
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    /// The results of a command that must succeed.
    pub fn rows(&self, arguments: &str) -> Vec<Value> {
        let done = self.command(arguments).arg("--json").assert().success();
        let lines = std::str::from_utf8(&done.get_output().stdout).unwrap().lines();
        lines.map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn assert_refused(&self, arguments: &str, status: i32, cause: &str) {
        let refused = self.command(arguments).assert().code(status);
        let message = String::from_utf8_lossy(&refused.get_output().stderr);
        assert!(message.contains(cause), "{message}");
    }
}

/// FNV-1a: a short stand-in for a text that is too long to pin as it is.
pub fn fingerprint(text: &str) -> String {
    let hash = text.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    format!("{hash:016x}")
}
