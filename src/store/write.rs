//! Writing files so that nothing is lost: whole or not at all, and never over a stranger's.

use std::fs;
use std::io::Write;
use std::path::Path;

use crate::kit::error::{Error, InFile, Result, invalid};
use crate::kit::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    /// Only a file whose loss costs nothing. Each kind of output says which those are.
    OnlyOurs,
    Anything,
}

/// Fails if something is at `path` that may not be replaced.
pub fn check_free(
    path: &Path,
    overwrite: Overwrite,
    is_ours: impl Fn(&[u8]) -> bool,
) -> Result<()> {
    let Ok(facts) = path.metadata() else { return Ok(()) };
    if !facts.is_file() {
        let what = if facts.is_dir() { "a folder" } else { "a device or a pipe" };
        return Err(invalid!("this is {what}, where a file's name is needed")).in_file(path);
    }
    // An empty file has nothing to lose, and is what `mktemp` hands to a script.
    let replaceable = || text::read_bytes(path).is_ok_and(|old| old.is_empty() || is_ours(&old));
    if overwrite == Overwrite::Anything || replaceable() {
        Ok(())
    } else {
        Err(Error::WouldOverwrite(path.to_owned()))
    }
}

/// Writes a temporary file and renames it into place, making folders as needed.
pub fn atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes, false).in_file(path)
}

/// As [`atomically`], and waits for the disk: for work that cannot be made again.
pub fn durably(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes, true).in_file(path)
}

fn replace(path: &Path, bytes: &[u8], sync: bool) -> std::io::Result<()> {
    // Renaming onto a link would replace the link, not the file that the user means.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;

    // Opened here because `tempfile` would make the file private to its owner.
    let mut temporary = (tempfile::Builder::new().prefix(".levelbreeder-").suffix(".tmp"))
        .make_in(folder, |path| fs::File::create_new(path))?;
    let file = temporary.as_file_mut();
    file.write_all(bytes)?;
    if let Ok(old) = path.metadata() {
        file.set_permissions(old.permissions())?;
    }
    if sync {
        file.sync_all()?;
    }
    temporary.persist(&path)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writing_makes_folders_and_leaves_no_litter() {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("new/deep/file");
        durably(&path, b"old").unwrap();
        atomically(&path, b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    }

    #[test]
    fn a_strangers_file_needs_leave_and_a_folder_never_gets_it() {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("list");
        fs::write(&path, "milk").unwrap();
        let check = |path: &Path, overwrite| check_free(path, overwrite, |old| old == b"ours");
        assert!(matches!(check(&path, Overwrite::OnlyOurs), Err(Error::WouldOverwrite(_))));
        assert!(check(&path, Overwrite::Anything).is_ok());
        assert!(check(scratch.path(), Overwrite::Anything).is_err());
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link() {
        let scratch = tempfile::tempdir().unwrap();
        let (real, link) = (scratch.path().join("real"), scratch.path().join("link"));
        fs::write(&real, "old").unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        atomically(&link, b"new").unwrap();
        assert_eq!(fs::read(real).unwrap(), b"new");
    }
}
