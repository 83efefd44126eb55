//! The files that another file names, such as a map's tilesets. They are as little to be trusted
//! as that file, so they are read within a limit.

use std::cell::Cell;
use std::path::{Path, PathBuf};

use super::error::{Result, invalid};
use super::text::MEGABYTE;

/// Where `holder` means by `file`, which may have been written on Windows.
pub fn beside(holder: &Path, file: &str) -> PathBuf {
    holder.parent().unwrap_or(Path::new("")).join(file.replace('\\', "/"))
}

/// So many bytes, for all the files that are read with it.
pub struct Allowance {
    whole: u64,
    left: Cell<u64>,
}

impl Allowance {
    pub fn of(bytes: u64) -> Self {
        Self { whole: bytes, left: Cell::new(bytes) }
    }

    /// Refuses a pipe or a device, which might never end.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>> {
        let facts = path.metadata()?;
        if !facts.is_file() {
            return Err(invalid!("it is not a plain file"));
        }
        let Some(left) = self.left.get().checked_sub(facts.len()) else {
            let limit = match self.whole / MEGABYTE {
                ..8 => format!("{} KB", self.whole >> 10),
                megabytes => format!("{megabytes} MB"),
            };
            let others = if facts.len() > self.whole { "" } else { ", with the other files" };
            return Err(invalid!("it is larger than the limit of {limit}{others}"));
        };
        self.left.set(left);
        Ok(std::fs::read(path)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_share_an_allowance() {
        let folder = tempfile::tempdir().unwrap();
        let sheet = beside(&folder.path().join("map.tmx"), ".\\sheet.tsx");
        std::fs::write(&sheet, [b' '; 600]).unwrap();
        let allowance = Allowance::of(1024);
        assert_eq!(allowance.read(&sheet).unwrap().len(), 600);
        let refusal = allowance.read(&sheet).unwrap_err().to_string();
        assert_eq!(refusal, "it is larger than the limit of 1 KB, with the other files");
        assert!(Allowance::of(1024).read(folder.path()).is_err());
    }
}
