//! Finding the two files of a set of maps, and reading them.

use std::path::{Path, PathBuf};

use super::SLOTS;
use crate::games::wolf3d::formats::bytes::{NAME_BYTES, Reader};
use crate::games::wolf3d::formats::compression;
use crate::games::wolf3d::map::Map;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::{folder, text};

const HEAD: &str = "MAPHEAD";
/// The second is how editors keep the maps: as a rule, without Carmack's compression.
const BODIES: [&str; 2] = ["GAMEMAPS", "MAPTEMP"];

const EMPTY_SLOTS: [usize; 2] = [0, u32::MAX as usize];

/// The two files of one set of maps.
#[derive(PartialEq, Eq)]
pub struct Set {
    head: PathBuf,
    pub body: PathBuf,
}

fn upper_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_ascii_uppercase()
}

/// A copy such as `gamemaps (2).wl6` counts too.
pub fn is_named_as_half(path: &Path) -> bool {
    let name = upper_name(path);
    BODIES.iter().chain([&HEAD]).any(|word| name.contains(word))
}

impl Set {
    /// Given either file. The other lies beside it, and its name differs by one word.
    pub fn of(path: &Path) -> Result<Self> {
        let name = upper_name(path);
        let sibling = |own, other| folder::beside(path, &name.replacen(own, other, 1));
        if name.contains(HEAD) {
            let body = BODIES.into_iter().find_map(|body| sibling(HEAD, body));
            let body = body.ok_or_else(|| invalid!("there is no GAMEMAPS file to go with it"))?;
            return Ok(Self { head: path.to_owned(), body });
        }
        let word = BODIES.into_iter().find(|word| name.contains(word)).ok_or_else(|| {
            invalid!("this is half of a set of maps; name the two files GAMEMAPS and {HEAD}")
        })?;
        let lacking = || invalid!("it needs the {HEAD} file of the same extension beside it");
        Ok(Self { head: sibling(word, HEAD).ok_or_else(lacking)?, body: path.to_owned() })
    }

    /// Each map, or why it cannot be read.
    pub fn read(&self) -> Result<Vec<Result<Map>>> {
        let index = Index::read(&text::read_bytes(&self.head)?).in_file(&self.head)?;
        Ok(index.maps(&text::read_bytes(&self.body)?))
    }

    /// Whether this is the shareware's copy of the full game's set, as our exports have one.
    pub fn is_spare(&self) -> bool {
        let has_twin = |path: &PathBuf| {
            let name = upper_name(path).strip_suffix(".WL1").map(|stem| format!("{stem}.WL6"));
            name.and_then(|name| folder::beside(path, &name)).is_some_and(|twin| {
                matches!((text::read_bytes(path), text::read_bytes(&twin)), (Ok(a), Ok(b)) if a == b)
            })
        };
        [&self.head, &self.body].into_iter().all(has_twin)
    }
}

/// What a MAPHEAD holds.
pub struct Index {
    tag: u16,
    /// Of each distinct map header, in slot order.
    positions: Vec<usize>,
}

impl Index {
    pub fn read(head: &[u8]) -> Result<Self> {
        let mut reader = Reader::at(head, 0);
        let tag = reader.word()?;
        let mut positions = Vec::new();
        for position in std::iter::from_fn(|| reader.long().ok()).take(SLOTS) {
            if !EMPTY_SLOTS.contains(&position) && !positions.contains(&position) {
                positions.push(position);
            }
        }
        if positions.is_empty() {
            return Err(invalid!("it lists no map"));
        }
        Ok(Self { tag, positions })
    }

    pub fn maps(&self, body: &[u8]) -> Vec<Result<Map>> {
        let read = |(number, &position)| {
            self.map(body, position)
                .map_err(|cause| invalid!("map {number}, at byte {position}: {cause}"))
        };
        self.positions.iter().enumerate().map(read).collect()
    }

    fn map(&self, body: &[u8], position: usize) -> Result<Map> {
        let mut header = Reader::at(body, position);
        let starts = [header.long()?, header.long()?, header.long()?];
        let lengths = [header.word()?, header.word()?, header.word()?];
        header.check_map_size()?;
        let expand = |plane: usize| {
            let stored = Reader::at(body, starts[plane]).take(lengths[plane].into())?;
            compression::expand(stored, self.tag)
        };
        let plane = |plane| expand(plane).map_err(|cause| invalid!("plane {plane}: {cause}"));
        Ok(Map { name: header.name(NAME_BYTES)?, tiles: plane(0)?, things: plane(1)? })
    }
}
