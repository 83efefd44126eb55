//! Looking through folders, which may have come from a system that ignores letter case.

use std::path::{Path, PathBuf};

use super::error::{InFile, Result};

/// What a folder holds, without hidden files, in an order that does not depend on the file system.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let mut paths = Vec::new();
    for entry in listed.read_dir().in_file(listed)? {
        let name = entry.in_file(listed)?.file_name();
        paths.extend((!name.to_string_lossy().starts_with('.')).then(|| folder.join(name)));
    }
    paths.sort();
    Ok(paths)
}

/// The file of this name, in any letter case, in the same folder as `path`.
pub fn beside(path: &Path, name: &str) -> Option<PathBuf> {
    let is_it = |file: &PathBuf| file.file_name().is_some_and(|it| it.eq_ignore_ascii_case(name));
    let files = entries(path.parent()?).ok()?.into_iter().filter(is_it);
    files.filter(|file| file.is_file()).min_by_key(|file| !file.ends_with(name))
}

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
