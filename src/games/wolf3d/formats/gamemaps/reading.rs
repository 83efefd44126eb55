//! Finding the two files of a set of maps, and reading them.

use std::path::{Path, PathBuf};

use super::SLOTS;
use crate::games::wolf3d::formats::bytes::{NAME_BYTES, Reader};
use crate::games::wolf3d::formats::compression;
use crate::games::wolf3d::formats::reading::entries;
use crate::games::wolf3d::map::Map;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::text;

const HEAD: &str = "MAPHEAD";

const BODY: &str = "GAMEMAPS";

/// The body as editors keep it, without Carmack's compression.
const EDITORS_BODY: &str = "MAPTEMP";

const EMPTY_SLOTS: [usize; 2] = [0, u32::MAX as usize];

pub fn claims(path: &Path) -> bool {
    if path.is_dir() {
        return entries(path).is_ok_and(|files| files.iter().any(|file| is_body(file)));
    }
    is_body(path) || is_named(path, HEAD)
}

fn is_named(path: &Path, stem: &str) -> bool {
    path.file_stem().is_some_and(|own| own.eq_ignore_ascii_case(stem))
}

fn is_body(path: &Path) -> bool {
    is_named(path, BODY) || is_named(path, EDITORS_BODY)
}

/// The file beside `path` that has this stem and the same extension, in any letter case.
fn sibling(path: &Path, stem: &str) -> Option<PathBuf> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let extension = |path: &Path| path.extension().map(|end| end.to_ascii_uppercase());
    let files = entries(folder.unwrap_or(Path::new("."))).ok()?;
    files.into_iter().find(|file| is_named(file, stem) && extension(file) == extension(path))
}

/// The file of maps that goes with `path`, if that is a MAPHEAD.
pub fn body_for_head(path: &Path) -> Option<PathBuf> {
    is_named(path, HEAD).then(|| sibling(path, BODY).or_else(|| sibling(path, EDITORS_BODY)))?
}

/// Opens the pair, given either file or their folder.
pub fn open(path: &Path) -> Result<Vec<Map>> {
    let body = if path.is_dir() {
        // Of several, WL6 sorts last, and holds the most.
        entries(path)?.into_iter().rfind(|file| is_body(file))
    } else if is_body(path) {
        Some(path.to_owned())
    } else {
        body_for_head(path)
    };
    let body = body.ok_or_else(|| invalid!("there is no {BODY} file to go with it"))?;
    let lacking = || invalid!("it needs the {HEAD} file of the same extension beside it");
    let head = sibling(&body, HEAD).ok_or_else(lacking).in_file(&body)?;
    let index = Index::read(&text::read_bytes(&head)?).in_file(&head)?;
    index.maps(&text::read_bytes(&body)?, is_named(&body, BODY)).in_file(&body)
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

    pub fn maps(&self, body: &[u8], has_carmack: bool) -> Result<Vec<Map>> {
        let read = |(number, &position)| {
            self.map(body, position, has_carmack)
                .map_err(|cause| invalid!("map {number}, at byte {position}: {cause}"))
        };
        self.positions.iter().enumerate().map(read).collect()
    }

    fn map(&self, body: &[u8], position: usize, has_carmack: bool) -> Result<Map> {
        let mut header = Reader::at(body, position);
        let starts = [header.long()?, header.long()?, header.long()?];
        let lengths = [header.word()?, header.word()?, header.word()?];
        header.check_map_size()?;
        let expand = |plane: usize| {
            let stored = Reader::at(body, starts[plane]).take(lengths[plane].into())?;
            let runs = has_carmack.then(|| compression::expand_carmack(stored)).transpose()?;
            compression::expand_rlew(runs.as_deref().unwrap_or(stored), self.tag)
        };
        let plane = |plane| expand(plane).map_err(|cause| invalid!("plane {plane}: {cause}"));
        Ok(Map { name: header.name(NAME_BYTES)?, tiles: plane(0)?, things: plane(1)? })
    }
}
