//! The one place that turns a file into text, however an editor spelled it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::{InFile, Result, invalid};

const MEGABYTE: u64 = 1 << 20;
const LARGEST_FILE: u64 = 256 * MEGABYTE;

/// Reads a text file. Errors name it.
pub fn read(path: &Path) -> Result<String> {
    read_bytes(path).and_then(|bytes| decode(&bytes)).in_file(path)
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
        let mut bytes = Vec::new();
        File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > LARGEST_FILE {
            return Err(too_large());
        }
        Ok(bytes)
    };
    read().in_file(path)
}

/// Decodes UTF-8 or UTF-16, drops a byte-order mark, and makes every line end a line feed.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        // Without a mark, UTF-16 shows by the zero half of its first character.
        [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8(bytes)?,
    };
    let text = text.trim_start_matches('\u{feff}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The choice that a mistyped word is likeliest to mean, if any is near.
pub fn nearest<'a, T: AsRef<str>>(word: &str, choices: &'a [T]) -> Option<&'a str> {
    let word = word.to_lowercase();
    let likeness = |choice: &str| match choice.to_lowercase() {
        choice if word.len() >= 3 && choice.starts_with(&word) => 1.0,
        choice => strsim::normalized_damerau_levenshtein(&word, &choice),
    };
    let rated = choices.iter().map(|choice| (likeness(choice.as_ref()), choice.as_ref()));
    rated.filter(|it| it.0 >= 0.6).min_by(|a, b| b.0.total_cmp(&a.0)).map(|it| it.1)
}

/// " (did you mean …?)" if a choice is near, to follow the word in a message.
pub fn suggestion(word: &str, choices: &[impl AsRef<str>]) -> String {
    nearest(word, choices).map_or(String::new(), |choice| format!(" (did you mean {choice}?)"))
}

fn utf8(bytes: &[u8]) -> Result<String> {
    std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
        invalid!(
            "line {line} is not UTF-8 or UTF-16 text; if this is a text file, save it as UTF-8"
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok()
        .filter(|_| odd_byte.is_empty())
        .ok_or_else(|| invalid!("this starts as UTF-16 text, but is damaged or cut short"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_text() {
        let windows = "aé\r\nb\r\n";
        let units = |mark: &str| format!("{mark}{windows}").encode_utf16().collect::<Vec<_>>();
        let spellings: [Vec<u8>; 6] = [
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
    fn a_legacy_code_page_is_refused_with_its_line() {
        let error = decode(b"one\ncaf\xe9\n").unwrap_err().to_string();
        assert!(error.starts_with("line 2 "), "{error}");
    }
}
