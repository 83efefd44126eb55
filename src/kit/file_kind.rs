//! The one place that tells what a file is, by what it holds. Only its start is read.

use std::fmt;
#[cfg(feature = "cli")]
use std::io::Read;
#[cfg(feature = "cli")]
use std::path::Path;

use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};

#[cfg(feature = "cli")]
use super::error::InFile;
#[cfg(feature = "cli")]
use super::error::Result;
use super::error::{Error, invalid};
use super::text;

/// Enough to get past the comments of a definition.
const HEAD: usize = 256 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    #[cfg(feature = "cli")]
    Folder,
    Empty,
    Database,
    /// Our `json` export.
    Level,
    Campaign,
    Definition,
    Modules,
    #[cfg(feature = "cli")]
    Replay,
    TiledMap,
    LdtkProject,
    /// JSON whose start does not say what it is.
    Json,
    /// A `.zip` or a `.pk3`.
    Archive,
    Wad,
    /// Either half of a set of Wolfenstein 3D maps.
    GameMaps,
    Vox,
    /// Something that we have no reader for, and what to call it.
    Foreign(&'static str),
    Binary,
    Text,
}

/// The bytes that a kind of file starts with.
const SIGNATURES: [(&[u8], FileKind); 21] = [
    (b"PK\x03\x04", FileKind::Archive),
    (b"PK\x05\x06", FileKind::Archive),
    (b"PWAD", FileKind::Wad),
    (b"IWAD", FileKind::Wad),
    (b"TED5v1.0", FileKind::GameMaps),
    (b"\xcd\xab", FileKind::GameMaps),
    (b"VOX ", FileKind::Vox),
    (b"glTF", FileKind::Foreign("a glTF model")),
    (b"\x89PNG", FileKind::Foreign("a PNG picture")),
    (b"\xff\xd8\xff", FileKind::Foreign("a JPEG picture")),
    (b"GIF8", FileKind::Foreign("a GIF picture")),
    (b"BM", FileKind::Foreign("a BMP picture")),
    (b"RIFF", FileKind::Foreign("a picture, a sound or a film")),
    (b"7z\xbc\xaf", FileKind::Foreign("a 7-Zip archive, which must be unpacked first")),
    (b"Rar!", FileKind::Foreign("a RAR archive, which must be unpacked first")),
    (b"\x1f\x8b", FileKind::Foreign("a gzip archive, which must be unpacked first")),
    (b"\xfd7zXZ", FileKind::Foreign("an xz archive, which must be unpacked first")),
    (b"\x7fELF", FileKind::Foreign("a program")),
    (b"MZ", FileKind::Foreign("a program")),
    (b"\xd0\xcf\x11\xe0", FileKind::Foreign("an Office document")),
    (b"\0\x05\x16\x07", FileKind::Foreign("a note that macOS keeps about another file")),
];

impl FileKind {
    /// Errors name the file.
    #[cfg(feature = "cli")]
    pub fn of(path: &Path) -> Result<Self> {
        let facts = path.metadata().in_file(path)?;
        if facts.is_dir() {
            return Ok(Self::Folder);
        }
        let mut head = Vec::new();
        // What is read from a pipe is gone, so that is left to its reader.
        let kind = if facts.is_file() {
            let file = std::fs::File::open(path).in_file(path)?;
            file.take(HEAD as u64).read_to_end(&mut head).in_file(path)?;
            Self::of_bytes(&head)
        } else {
            Self::Text
        };
        // A replay has no mark of its own, and a definition with a mistake may have lost its.
        Ok(match (kind, &*super::folder::extension(path)) {
            (Self::Text, "keys") => Self::Replay,
            (Self::Text | Self::Empty, "toml") => Self::Definition,
            _ => kind,
        })
    }

    pub fn of_bytes(bytes: &[u8]) -> Self {
        let head = &bytes[..bytes.len().min(HEAD)];
        if head.starts_with(b"%PDF-") {
            return Self::Foreign("a PDF document");
        }
        let signed = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature));
        match (text::glimpse(head), signed) {
            // A row of a text level may spell a signature.
            (Some(text), _) => Self::of_text(after_preamble(&text)),
            (None, Some(&(_, kind))) => kind,
            (None, None) if head.get(257..262) == Some(b"ustar") => {
                Self::Foreign("a tar archive, which must be unpacked first")
            }
            (None, None) => Self::Binary,
        }
    }

    fn of_text(text: &str) -> Self {
        let is_json_object = |rest: &str| rest.trim_start().starts_with(['"', '}']);
        if text.is_empty() {
            Self::Empty
        } else if text.starts_with("{\\rtf") {
            Self::Foreign("a rich text document, which must be saved as plain text first")
        } else if text.strip_prefix('{').is_some_and(is_json_object) {
            let mut kind = Self::Json;
            // The head may end anywhere, and what was seen until then counts.
            _ = serde_json::Deserializer::from_str(text).deserialize_map(TellingField(&mut kind));
            kind
        } else if let Some(kind) = Self::of_markup(text) {
            kind
        } else if is_definition(text) {
            Self::Definition
        } else if ["module ", "theme ", "layers "]
            .iter()
            .all(|word| text.lines().any(|it| it.starts_with(word)))
        {
            Self::Modules
        } else {
            Self::Text
        }
    }

    fn of_markup(text: &str) -> Option<Self> {
        let start = text.chars().take(1000).collect::<String>().to_lowercase();
        let opening = ["<?xml", "<!doctype", "<html", "<map ", "<tileset "];
        opening.iter().any(|opening| start.starts_with(opening)).then(|| match start {
            _ if start.contains("<map ") => Self::TiledMap,
            _ if start.contains("<tileset ") => Self::Foreign("a Tiled tileset"),
            _ if start.contains("html") => Self::Foreign("a web page"),
            _ => Self::Foreign("an XML document"),
        })
    }

    /// Says what the file is, and that it is not `wanted`, such as "a level".
    pub fn mistaken_for(self, wanted: &str) -> Error {
        match self {
            Self::Empty => invalid!("the file is empty"),
            _ => invalid!("this is not {wanted}: it is {self}"),
        }
    }
}

impl fmt::Display for FileKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            #[cfg(feature = "cli")]
            Self::Folder => "a folder",
            Self::Empty => "an empty file",
            Self::Database => "a database of generators",
            Self::Level => "a json level",
            Self::Campaign => "the list of a campaign's levels",
            Self::Definition => "a game's definition",
            Self::Modules => "a set of labyrinth modules",
            #[cfg(feature = "cli")]
            Self::Replay => "a replay",
            Self::TiledMap => "a Tiled map",
            Self::LdtkProject => "an LDtk project",
            Self::Json => "JSON with no `format` field of ours",
            Self::Archive => "a zip archive",
            Self::Wad => "a WAD of maps",
            Self::GameMaps => "a Wolfenstein 3D map file",
            Self::Vox => "a MagicaVoxel model",
            Self::Foreign(what) => what,
            Self::Binary => "binary data of an unknown kind",
            Self::Text => "plain text",
        })
    }
}

/// JSON is still JSON below a fence or a comment, and its reader can say what is wrong with it.
fn after_preamble(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with(text::FENCE) || rest.starts_with("//") {
        let Some((_, below)) = rest.split_once(['\n', '\r']) else { break };
        rest = below.trim_start();
    }
    if rest.starts_with('{') { rest } else { text.trim_start() }
}

/// Whether TOML has a table of tiles, with a key that is set.
fn is_definition(text: &str) -> bool {
    let mut lines = text.lines().map(|line| line.trim_start().trim_start_matches('['));
    lines.clone().any(|line| line.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("tiles")))
        && lines.any(|line| line.to_ascii_lowercase().starts_with("movement") && line.contains('='))
}

/// Goes through an object's fields until one tells whose file it is.
struct TellingField<'a>(&'a mut FileKind);

impl<'de> Visitor<'de> for TellingField<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(name) = fields.next_key::<String>()? {
            *self.0 = match name.as_str() {
                "format" => match fields.next_value::<String>()?.as_str() {
                    "levelbreeder-database" => FileKind::Database,
                    "levelbreeder-level" => FileKind::Level,
                    "levelbreeder-campaign" => FileKind::Campaign,
                    _ => FileKind::Json,
                },
                "compressionlevel" | "infinite" | "orientation" => FileKind::TiledMap,
                "tilecount" => FileKind::Foreign("a Tiled tileset"),
                "__header__" | "jsonVersion" => FileKind::LdtkProject,
                "accessors" | "asset" => FileKind::Foreign("a glTF model"),
                _ => {
                    fields.next_value::<IgnoredAny>()?;
                    continue;
                }
            };
            break;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::FileKind::*;
    use super::*;

    #[test]
    fn a_file_is_told_by_what_it_holds() {
        let in_utf16: Vec<u8> = "{\"jsonVersion\":".bytes().flat_map(|byte| [byte, 0]).collect();
        let files: [(&[u8], FileKind); 15] = [
            (b"module hall\ntheme temple\nlayers 0\n", Modules),
            (b"```json\n// Mine\n{\"format\": \"levelbreeder-database\"}", Database),
            (b" \r\n", Empty),
            (
                b"\xef\xbb\xbf{\"a\": [{\"format\": 1}], \"format\": \"levelbreeder-level\", \"cu",
                Level,
            ),
            (b"{\"layers\": [], \"orientation\": \"isometric\"}", TiledMap),
            (b"<?xml version=\"1.0\"?>\n<map version=\"1.10\">", TiledMap),
            (&in_utf16, LdtkProject),
            (b"{\"layers\": []}", Json),
            (b"# Caf\xe9\nMovement = 'top-down'\n[Tiles.wall]", Definition),
            (b"PWAD\x02\0\0\0", Wad),
            (b"glTF\x02\0\0\0", Foreign("a glTF model")),
            (b"\0\x01\x02\x03\0\0", Binary),
            // Rows of levels that start like something else.
            (b"MZ--\nXXXX\n", Text),
            (b"{--}\nXXXX\n", Text),
            (b"<>--\n[]XX\n", Text),
        ];
        for (bytes, kind) in files {
            assert_eq!(FileKind::of_bytes(bytes), kind, "{}", bytes.escape_ascii());
        }
    }
}
