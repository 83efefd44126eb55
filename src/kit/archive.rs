//! Zip archives, such as `.pk3` packs. One is unpacked, and then read like any folder.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Component, Path};

use tempfile::TempDir;
use zip::ZipArchive;
use zip::result::ZipError;

use super::error::{Error, InFile, Result, invalid};

const MOST_ENTRIES: usize = 20_000;
/// A download is often a `.pk3` inside a `.zip`.
const MOST_NESTED: usize = 2;
const MOST_MEGABYTES: u64 = 512;
/// A pack is mostly art and sound, which can be left packed.
const NEVER_LEVELS: [&str; 12] =
    ["png", "jpg", "jpeg", "gif", "bmp", "ogg", "wav", "mp3", "flac", "mid", "exe", "dll"];

/// An archive's files, in a temporary folder that lasts as long as this does.
pub struct Unpacked {
    folder: TempDir,
    archive: String,
    /// What could not be unpacked.
    pub notes: Vec<String>,
}

impl Unpacked {
    /// `depth` is how many other archives it lies within. Errors name the archive.
    pub fn within(path: &Path, depth: usize) -> Result<Self> {
        let unpack = || {
            if depth >= MOST_NESTED {
                return Err(invalid!("it is an archive within {depth} others"));
            }
            let damaged = |cause| invalid!("this zip archive is damaged or cut short ({cause})");
            let mut archive =
                ZipArchive::new(BufReader::new(File::open(path)?)).map_err(damaged)?;
            if archive.len() > MOST_ENTRIES {
                return Err(invalid!("this archive holds more than {MOST_ENTRIES} files"));
            }
            let folder = tempfile::Builder::new().prefix("levelbreeder-").tempdir()?;
            let (mut notes, mut room) = (Vec::new(), MOST_MEGABYTES << 20);
            for number in 0..archive.len() {
                let name = archive
                    .by_index_raw(number)
                    .map_err(damaged)?
                    .name()
                    .map_err(damaged)?
                    .replace('\\', "/");
                if !may_hold_levels(&name) {
                    continue;
                }
                let entry = archive.by_index(number).map_err(in_plain_words);
                match entry.and_then(|entry| copy(entry, folder.path(), &name, &mut room)) {
                    _ if room == 0 => {
                        return Err(invalid!("this archive unpacks to over {MOST_MEGABYTES} MB"));
                    }
                    Ok(()) => {}
                    Err(cause) => notes.push(format!("{name} is passed over: {cause}")),
                }
            }
            Ok(Self { folder, archive: path.display().to_string(), notes })
        };
        unpack().in_file(path)
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// A message that speaks of the archive where it spoke of the temporary folder.
    pub fn retold(&self, message: &str) -> String {
        message.replace(&self.folder().display().to_string(), &self.archive)
    }

    /// The same for an error, which also says what could not be unpacked.
    pub fn retold_error(&self, error: &Error) -> Error {
        let (path, cause) = match error {
            Error::File { path, cause } => (path.as_path(), &**cause),
            cause => (self.folder(), cause),
        };
        let notes: String = self.notes.iter().take(3).map(|note| format!("; {note}")).collect();
        let cause = self.retold(&cause.to_string()).replace("this folder", "this archive");
        Error::File {
            path: self.retold(&path.display().to_string()).into(),
            cause: Box::new(invalid!("{cause}{notes}")),
        }
    }
}

fn may_hold_levels(name: &str) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    !name.ends_with('/')
        && !name.starts_with("__MACOSX/")
        && !NEVER_LEVELS.iter().any(|it| it.eq_ignore_ascii_case(extension))
}

fn in_plain_words(error: ZipError) -> Error {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => invalid!("it has a password"),
        other => invalid!("it cannot be unpacked here ({other})"),
    }
}

/// `room` is how many more bytes may be written, whatever the archive claims of its sizes.
fn copy(entry: impl Read, folder: &Path, name: &str, room: &mut u64) -> Result<()> {
    let is_plain = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    if !Path::new(name).components().all(is_plain) {
        return Err(invalid!("its name leads out of the archive"));
    }
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap_or(folder))?;
    let mut entry = entry.take(*room);
    let copied = io::copy(&mut entry, &mut File::create_new(&path)?);
    *room = entry.limit();
    Ok(copied.map(drop).inspect_err(|_| _ = fs::remove_file(&path))?)
}

/// An archive of these names and contents.
#[cfg(any(test, fuzzing))]
pub fn packed(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        io::Write::write_all(&mut archive, bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_are_unpacked_inside_the_folder_or_not_at_all() {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("pack.bin");
        let bytes = packed(&[("maps\\a.wad", b"map"), ("../b.wad", b""), ("title.PNG", b"")]);
        fs::write(&path, &bytes).unwrap();

        let unpacked = Unpacked::within(&path, 0).unwrap();
        assert_eq!(fs::read(unpacked.folder().join("maps/a.wad")).unwrap(), b"map");
        assert_eq!(unpacked.folder().read_dir().unwrap().count(), 1);
        assert_eq!(unpacked.notes, ["../b.wad is passed over: its name leads out of the archive"]);

        fs::write(&path, &bytes[..40]).unwrap();
        assert!(
            Unpacked::within(&path, 0).err().unwrap().to_string().contains("archive is damaged")
        );
    }
}
