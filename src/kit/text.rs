//! The one place that turns a file into text, however an editor spelled it.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{InFile, Result, invalid};
use super::file_kind::FileKind;
pub use super::spelling::suggestion;

/// Opens and closes a block of code in a chat or on a web page.
pub const FENCE: &str = "```";
pub const MEGABYTE: u64 = 1 << 20;
pub const LARGEST_FILE: u64 = 256 * MEGABYTE;

/// Reads a text file. Errors name it.
pub fn read(path: &Path) -> Result<String> {
    // A large file of another kind is refused before it fills the memory.
    if path.metadata().is_ok_and(|facts| facts.is_file() && facts.len() > MEGABYTE) {
        let mut head = Vec::new();
        File::open(path).and_then(|file| file.take(1024).read_to_end(&mut head)).in_file(path)?;
        check_is_text(&head).in_file(path)?;
    }
    read_bytes(path).and_then(|bytes| decode(&bytes)).in_file(path)
}

fn check_is_text(bytes: &[u8]) -> Result<()> {
    let head = &bytes[..bytes.len().min(1024)];
    glimpse(head).map(drop).ok_or_else(|| FileKind::of_bytes(head).mistaken_for("text"))
}

/// Reads a whole file, refusing one that is too large to be ours. Errors name it.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let too_large = || invalid!("larger than the limit of {} MB", LARGEST_FILE / MEGABYTE);
        let facts = path.metadata()?;
        if facts.is_dir() {
            return Err(invalid!("this is a folder, not a file"));
        }
        if facts.len() > LARGEST_FILE {
            return Err(too_large());
        }
        // A pipe or a device has no length to check beforehand.
        let mut bytes = Vec::with_capacity(facts.len() as usize);
        File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > LARGEST_FILE {
            return Err(too_large());
        }
        Ok(bytes)
    };
    read().in_file(path)
}

/// Decodes UTF-8, UTF-16 or else Windows-1252, drops a byte-order mark and a [`FENCE`] round it
/// all, and makes every line end a line feed.
pub fn decode(bytes: &[u8]) -> Result<String> {
    check_is_text(bytes)?;
    let (encoding, bytes) = encoding_of(bytes);
    let text = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => text,
        None if encoding == UTF_8 => windows_1252(bytes)?,
        None => return Err(invalid!("this starts as UTF-16 text, but is damaged or cut short")),
    };
    // DOS ended a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n"),
        false => text.to_owned(),
    };
    Ok(unfenced(&text).map(str::to_owned).unwrap_or(text))
}

/// The first line is left blank, so that the others keep their numbers.
fn unfenced(text: &str) -> Option<&str> {
    let within = text.strip_prefix(FENCE)?.trim_end().strip_suffix(FENCE)?;
    within.get(within.find('\n')?..).filter(|within| !within.contains(FENCE))
}

/// The start of a file as text, with any damage passed over. `None` if it is no text at all.
pub fn glimpse(head: &[u8]) -> Option<Cow<'_, str>> {
    let (encoding, head) = encoding_of(head);
    let (text, _) = encoding.decode_without_bom_handling(head);
    let is_binary = |letter| matches!(letter, '\0'..='\u{6}');
    (!text.chars().take(1024).any(is_binary)).then_some(text)
}

/// Whether [`decode`] has to guess at some letters.
#[cfg(feature = "cli")]
pub fn is_in_a_code_page(bytes: &[u8]) -> bool {
    encoding_of(bytes).0 == UTF_8 && str::from_utf8(bytes).is_err()
}

/// With the bytes that follow any byte-order mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, &[u8]) {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, length)), _) => (encoding, &bytes[length..]),
        // Without a mark, UTF-16 shows by the zero half of its first character.
        (None, [9..=0x7f, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 9..=0x7f, ..]) => (UTF_16BE, bytes),
        (None, _) => (UTF_8, bytes),
    }
}

/// What older Windows programs save. Text that is UTF-8 in part would be garbled, and is refused.
fn windows_1252(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let (mut in_utf8, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        in_utf8 += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if in_utf8 < stray {
        return Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0);
    }
    let sound = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let line = 1 + sound.matches('\n').count();
    Err(invalid!("line {line} is not UTF-8, though other lines are; save the file as UTF-8"))
}

/// The name itself if it is free, or else the name with the first number from 2 on that makes it so.
#[cfg(feature = "cli")]
pub fn first_free(name: &str, separator: char, is_free: impl FnMut(&String) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{name}{separator}{number}"));
    [name.to_owned()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
}

/// "1 level", "2 levels".
#[cfg(feature = "cli")]
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a, b and c".
#[cfg(feature = "cli")]
pub fn in_a_row(items: &[impl ToString]) -> String {
    let mut items = Vec::from_iter(items.iter().map(ToString::to_string));
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_text() {
        let windows = "aé\r\nb\r\n";
        let units = |mark: &str| format!("{mark}{windows}").encode_utf16().collect::<Vec<_>>();
        let spellings: [Vec<u8>; 7] = [
            b"a\xe9\r\nb\r\n\x1a".into(),
            windows.into(),
            "aé\rb\r".into(),
            format!("\u{feff}{windows}").into(),
            units("\u{feff}").into_iter().flat_map(u16::to_le_bytes).collect(),
            units("\u{feff}").into_iter().flat_map(u16::to_be_bytes).collect(),
            units("").into_iter().flat_map(u16::to_le_bytes).collect(),
        ];
        for bytes in spellings {
            assert_eq!(decode(&bytes).unwrap(), "aé\nb\n");
        }
    }

    #[test]
    fn a_fence_round_the_whole_text_is_dropped() {
        assert_eq!(decode(b"```toml\r\na = 1\r\n```\r\n").unwrap(), "\na = 1\n");
        for kept in ["```", "``````", "a\n```\nb\n```", "```\na\n```\n```\nb\n```"] {
            assert_eq!(decode(kept.as_bytes()).unwrap(), kept);
        }
    }

    #[test]
    fn mixed_encodings_are_refused_with_the_line_and_binary_files_by_their_kind() {
        let error = decode(b"caf\xc3\xa9\ncaf\xe9\n").unwrap_err().to_string();
        assert!(error.starts_with("line 2 "), "{error}");
        let error = decode(b"\x89PNG\r\n\x1a\n\0\0\0\r").unwrap_err().to_string();
        assert_eq!(error, "this is not text: it is a PNG picture");
    }
}
