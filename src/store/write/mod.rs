//! Writing files so that nothing is lost: whole or not at all, and never over a stranger's.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::{Builder, NamedTempFile};

use crate::kit::error::{Error, InFile, Result, invalid};
use crate::kit::text;

/// What is lost with a file that we know nothing about.
pub const ALL_OF_IT: &str = "what it holds";

/// How the name of a file that is being written begins and ends.
const TEMPORARY: [&str; 2] = [".levelbreeder-", ".tmp"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    /// Only a file whose loss costs nothing. Each kind of output says which those are.
    OnlyOurs,
    Anything,
}

/// Fails if no file can be written at `path`, or if one is there that may not be replaced. Call it
/// before long work.
pub fn check_free(
    path: &Path,
    overwrite: Overwrite,
    is_ours: impl Fn(&[u8]) -> bool,
) -> Result<()> {
    check_place(path)?;
    let is_ours = || text::read_bytes(path).is_ok_and(|old| is_ours(&old));
    check_replaceable(path, overwrite, || (!is_ours()).then(|| ALL_OF_IT.to_owned()))
}

/// Fails if a file is at `path` that may not be replaced. `loss` says what would go with it.
pub fn check_replaceable(
    path: &Path,
    overwrite: Overwrite,
    loss: impl Fn() -> Option<String>,
) -> Result<()> {
    let Some(facts) = facts_of(path)? else { return Ok(()) };
    if !facts.is_file() {
        let what = if facts.is_dir() { "a folder" } else { "a device or a pipe" };
        return Err(invalid!("this is {what}, where a file's name is needed")).in_file(path);
    }
    if overwrite == Overwrite::Anything {
        return Ok(());
    }
    if facts.permissions().readonly() {
        return Err(Error::in_the_way(path, "is read-only".to_owned()));
    }
    // An empty file has nothing to lose, and is what `mktemp` hands to a script.
    let loss = if facts.len() == 0 { None } else { loss() };
    loss.map_or(Ok(()), |loss| Err(would_lose(path, &loss)))
}

pub fn would_lose(path: &Path, loss: &str) -> Error {
    Error::in_the_way(path, format!("already exists, and {loss} would be lost"))
}

/// Fails if no file could be written at `path`, whatever is there now.
pub fn check_place(path: &Path) -> Result<()> {
    check_replaceable(path, Overwrite::Anything, || None)?;
    let typed = path.to_string_lossy();
    if matches!(typed.rsplit(std::path::is_separator).next(), Some("" | "." | "..")) {
        return Err(invalid!("this names a folder, where a file's name is needed")).in_file(path);
    }
    try_writing_in(folder_of(&behind_links(path).in_file(path)?)).in_file(path)
}

/// Fails if files could not be written into this folder, which need not exist yet.
pub fn check_folder(folder: &Path) -> Result<()> {
    if facts_of(folder)?.is_some_and(|facts| !facts.is_dir()) {
        return Err(invalid!("this is a file, where a folder is needed")).in_file(folder);
    }
    try_writing_in(&behind_links(folder).in_file(folder)?).in_file(folder)
}

/// `None` if nothing is there yet.
fn facts_of(path: &Path) -> Result<Option<fs::Metadata>> {
    if path == Path::new("-") {
        return Err(invalid!("`-` cannot stand for standard output here; name a file or a folder"));
    }
    match (path.metadata(), path.ancestors().skip(1).find(|above| above.exists())) {
        (Ok(facts), _) => Ok(Some(facts)),
        (_, Some(above)) if !above.is_dir() => {
            Err(invalid!("{} is a file, where a folder is needed", above.display())).in_file(path)
        }
        (Err(error), _) if error.kind() == ErrorKind::NotFound => Ok(None),
        (Err(error), _) => Err(error).in_file(path),
    }
}

/// Permissions do not tell of a read-only disk or a share, so this tries.
fn try_writing_in(folder: &Path) -> Result<()> {
    let nearest = folder.ancestors().find(|above| above.exists()).unwrap_or(folder);
    temporary_in(nearest).map(drop).map_err(|cause| {
        invalid!("nothing can be written in {} ({})", nearest.display(), Error::from(cause))
    })
}

/// Writes a temporary file and renames it into place, making folders as needed.
pub fn atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    Draft::of(path, |out| Ok(out.write_all(bytes)?)).in_file(path)?.put_in_place().in_file(path)
}

/// As [`atomically`], and waits for the disk: for work that cannot be made again.
pub fn durably(path: &Path, bytes: &[u8]) -> Result<()> {
    durably_unless(path, |out| Ok(out.write_all(bytes)?), || Ok(()))
}

/// As [`durably`], with what `fill` writes. If a file is there, `objection` is asked at the last
/// moment, when no other Levelbreeder can come between the answer and the change.
pub fn durably_unless(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    objection: impl Fn() -> Result<()>,
) -> Result<()> {
    let Draft { file, target } = Draft::of(path, fill).in_file(path)?;
    file.as_file().sync_all().in_file(path)?;
    let _turn = take_turn(folder_of(&target));
    let Err(refused) = file.persist_noclobber(&target) else { return Ok(()) };
    objection()?;
    Draft { file: refused.file, target }.put_in_place().in_file(path)
}

/// Makes a new folder with all of these files in it, or no folder. Their paths lie inside it.
pub fn whole_folder(folder: &Path, files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let write = || -> io::Result<()> {
        let target = behind_links(folder)?;
        make_folder(folder_of(&target))?;
        let scratch = temporary_name().tempdir_in(folder_of(&target))?;
        let draft = scratch.path().join("new");
        for (path, bytes) in files {
            let path = draft.join(path.strip_prefix(folder).map_err(io::Error::other)?);
            fs::create_dir_all(folder_of(&path))?;
            fs::write(path, bytes)?;
        }
        fs::rename(draft, target)
    };
    write().in_file(folder)
}

/// A file that is written, and not yet in its place.
struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    fn of(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Self> {
        let target = behind_links(path)?;
        make_folder(folder_of(&target))?;
        let file = temporary_in(folder_of(&target))?;
        let mut out = io::BufWriter::with_capacity(1 << 16, file.as_file());
        fill(&mut out)?;
        out.into_inner().map_err(io::IntoInnerError::into_error)?;
        if let Ok(old) = target.metadata() {
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self { file, target })
    }

    fn put_in_place(self) -> io::Result<()> {
        self.file.persist(&self.target).map(drop).map_err(|refused| refused.error)
    }
}

/// Renaming onto a link would replace the link, and not the file that the user means.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const LONGEST_CHAIN: usize = 40;
    let mut path: PathBuf = std::path::absolute(path)?.components().collect();
    for _ in 0..LONGEST_CHAIN {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path = folder_of(&path).join(target);
    }
    Err(io::Error::other("this link leads back to itself"))
}

/// Also makes the folders that links on the way lead to.
fn make_folder(folder: &Path) -> io::Result<()> {
    if folder.metadata().is_err_and(|error| error.kind() == ErrorKind::NotFound) {
        let folder = behind_links(folder)?;
        folder.parent().map_or(Ok(()), make_folder)?;
        return fs::create_dir_all(folder);
    }
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

fn temporary_name() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(TEMPORARY[0]).suffix(TEMPORARY[1]);
    builder
}

/// Removes the drafts that a program was killed over. A recent one may be another studio's.
#[cfg(feature = "studio")]
pub fn remove_leftovers(folder: &Path) {
    const LONGEST_WRITE: Duration = Duration::from_secs(600);
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let age =
            entry.metadata().and_then(|it| it.modified()).ok().and_then(|it| it.elapsed().ok());
        if name.starts_with(TEMPORARY[0])
            && name.ends_with(TEMPORARY[1])
            && age > Some(LONGEST_WRITE)
        {
            _ = fs::remove_file(entry.path());
        }
    }
}

fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    // Opened here because `tempfile` would make the file private to its owner.
    temporary_name().make_in(folder, |path| File::create_new(path))
}

/// Locks a folder, where the system can. A lock that is held for long is a stranger's.
fn take_turn(folder: &Path) -> Option<File> {
    let folder = File::open(folder).ok()?;
    for _ in 0..500 {
        match folder.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(10)),
            _ => break,
        }
    }
    Some(folder)
}

#[cfg(test)]
mod tests;
