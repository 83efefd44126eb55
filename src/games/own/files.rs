//! A designer's game as a file on disk.

use std::path::{Path, PathBuf};

use super::definition::{Definition, reading};
use super::{OwnGame, is_definition};
use crate::kit::error::{InFile, Result, invalid};
use crate::model::genes::capitalised;
use crate::store::write::Overwrite;

impl OwnGame {
    pub fn open(path: &Path) -> Result<Self> {
        Self::open_noting(path, &mut Vec::new())
    }

    /// As [`Self::open`], and notes the files of the sprites.
    pub fn open_noting(path: &Path, sprite_files: &mut Vec<PathBuf>) -> Result<Self> {
        Definition::open(path, sprite_files).map(Self::new)
    }

    /// An example as the start of a new game, with the name of the file that it is going to.
    pub fn named_after(&self, path: &Path) -> Self {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().replace(['-', '_'], " ");
        let line = |name: String| format!("name = {}", toml::Value::String(name));
        let Definition { text, .. } = &*self.definition;
        let text =
            text.replacen(&line(self.definition.name.clone()), &line(capitalised(stem.trim())), 1);
        self.with_text(&text).unwrap_or_else(|_| self.clone())
    }

    /// The game of a changed text, with the pictures and the examples that this one has.
    pub fn with_text(&self, text: &str) -> Result<Self> {
        let find_sprite = |file: &str| {
            let sprite = self.definition.sprites().find(|sprite| sprite.file == file);
            Ok(sprite.map(|sprite| sprite.png.to_vec()))
        };
        reading::read(text, &find_sprite).map(|it| Self::new(it.taught_like(&self.definition)))
    }

    pub fn write_out(&self, path: &Path, overwrite: Overwrite) -> Result<()> {
        if !is_definition(path) {
            return Err(invalid!("a definition's name ends in .toml")).in_file(path);
        }
        self.definition.write_out(path, overwrite)
    }
}
