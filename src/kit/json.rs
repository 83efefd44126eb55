//! JSON as our files spell it: errors that name the place, and a layout that diffs well.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::error::{Result, invalid};
use super::file_kind::FileKind;

/// An array or object no longer than this stays on one line, so that one agent is one line.
const LONGEST_LINE: usize = 320;

/// The two fields by which each of our JSON files says what it is.
pub struct Header {
    pub format: &'static str,
    /// The latest version, which is the one written.
    pub version: u64,
    pub noun: &'static str,
}

impl Header {
    /// Looks at these fields alone, so that a later version is refused as such, whatever it holds.
    pub fn check(&self, text: &str) -> Result<()> {
        #[derive(Deserialize)]
        struct Fields {
            format: Option<Value>,
            version: Option<Value>,
        }

        let Self { format, version: latest, noun } = *self;
        let kind = || FileKind::of_bytes(text.as_bytes());
        let mistaken = || kind().mistaken_for(&format!("a Levelbreeder {noun}"));
        if !text.trim_start().starts_with('{') {
            return Err(match kind() {
                FileKind::Database | FileKind::Level | FileKind::Campaign => {
                    invalid!("JSON must start with `{{`: delete the comment or other text above it")
                }
                _ => mistaken(),
            });
        }
        let fields: Fields = parse(text)?;
        match (fields.format, fields.version.as_ref().and_then(Value::as_u64)) {
            (other, _) if other.as_ref().and_then(Value::as_str) != Some(format) => Err(mistaken()),
            (_, None | Some(0)) => Err(invalid!("`version` must be a number from 1 to {latest}")),
            (_, Some(version)) if version > latest => Err(invalid!(
                "`version` is {version}, but this Levelbreeder reads up to {latest}: upgrade to open it"
            )),
            _ => Ok(()),
        }
    }
}

/// Parses a whole file. An error names the field, the line and the column.
pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    parse_with(text, in_plain_words)
}

/// Parses a piece of a file, in which line numbers would mislead. An error names the field.
pub fn parse_part<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    parse_with(text, |error| {
        let message = in_plain_words(error);
        message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).to_owned()
    })
}

/// Serde's message, with the names of Rust's types put as a designer would.
fn in_plain_words(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let Some((found, rest)) = message.rsplit_once(", expected ") else { return message };
    let (expected, place) = rest.split_at(rest.rfind(" at line ").unwrap_or(rest.len()));
    let expected = match expected {
        "u8" => "a whole number from 0 to 255",
        "u16" => "a whole number from 0 to 65535",
        "u32" | "u64" | "usize" => "a whole number that is not negative or huge",
        "i8" | "i16" | "i32" | "i64" => "a whole number that is not huge",
        "f32" | "f64" => "a number",
        "a sequence" => "a list",
        "a boolean" => "true or false",
        other if other.starts_with("struct ") || other == "a map" => "an object",
        other => other,
    };
    let found =
        ["invalid type: ", "invalid value: "].iter().fold(found.to_owned(), |found, jargon| {
            found.strip_prefix(jargon).map_or(found.clone(), |value| format!("found {value}"))
        });
    format!("{found}, expected {expected}{place}")
}

fn parse_with<'a, T: Deserialize<'a>>(
    text: &'a str,
    describe: impl Fn(&serde_json::Error) -> String,
) -> Result<T> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        let (place, cause) = (error.path().to_string(), error.inner());
        // A number that lacks its digits is called invalid, even where the text ends in it.
        let ends_in_a_number = text.ends_with(['.', '-']) && cause.line() == text.lines().count();
        if cause.is_eof() || ends_in_a_number && cause.to_string().starts_with("invalid number") {
            invalid!("the file is cut short at line {}", cause.line())
        } else if matches!(place.as_str(), "." | "?") {
            invalid!("{}", describe(cause))
        } else {
            invalid!("{place}: {}", describe(cause))
        }
    })?;
    reader.end().map_err(|error| invalid!("{}", describe(&error)))?;
    Ok(value)
}

/// A figure to four decimals, without the noise of widening it to `f64`.
pub fn rounded(figure: f32) -> f64 {
    (f64::from(figure) * 1e4).round() / 1e4
}

/// One line of JSON.
pub fn compact(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("our types have only string keys")
}

/// One object with the fields of two, each written by [`compact`]. The first has some.
pub fn joined(mut first: String, second: String) -> String {
    if second != "{}" {
        first.pop();
        first.extend([",", &second[1..]]);
    }
    first
}

/// Indented JSON that ends with a line feed.
#[cfg(feature = "cli")]
pub fn indented(value: &impl Serialize) -> String {
    laid_out(&compact(value))
}

/// A value as [`indented`] lays it out within so many lists or objects.
#[cfg(feature = "cli")]
pub fn indented_by(depth: usize, value: &impl Serialize) -> String {
    lay_out(&compact(value), depth, short_container)
}

/// Indents what [`compact`] wrote.
pub fn laid_out(compact: &str) -> String {
    lay_out(compact, 0, short_container) + "\n"
}

/// The same for a map, whose long lists of numbers stay on one line each.
#[cfg(feature = "cli")]
pub fn laid_out_as_a_map(compact: &str) -> String {
    lay_out(compact, 0, |text| {
        let numbers = text[1..].iter().take_while(|it| it.is_ascii_digit() || **it == b',').count();
        (text.get(numbers + 1) == Some(&b']'))
            .then_some(numbers + 2)
            .or_else(|| short_container(text))
    }) + "\n"
}

/// `on_one_line` gives the length of a list or an object that is not to be broken up.
fn lay_out(compact: &str, mut depth: usize, on_one_line: fn(&[u8]) -> Option<usize>) -> String {
    let mut laid_out = String::with_capacity(compact.len() + compact.len() / 4);
    let mut rest = compact;
    let break_line = |text: &mut String, depth: usize| {
        text.push('\n');
        text.extend(std::iter::repeat_n("  ", depth));
    };
    while let Some(first) = rest.bytes().next() {
        let whole = match first {
            b'[' | b'{' if depth > 0 => on_one_line(rest.as_bytes()),
            b'"' => Some(string_length(rest.as_bytes())),
            _ => None,
        };
        let (token, after) = rest.split_at(whole.unwrap_or(1));
        rest = after;
        if matches!(token, "]" | "}") {
            depth -= 1;
            break_line(&mut laid_out, depth);
        }
        laid_out.push_str(token);
        match token {
            "[" | "{" => {
                depth += 1;
                break_line(&mut laid_out, depth);
            }
            "," => break_line(&mut laid_out, depth),
            ":" => laid_out.push(' '),
            _ => {}
        }
    }
    laid_out
}

/// The length of the array or object that `json` starts with, if it fits on a line.
fn short_container(json: &[u8]) -> Option<usize> {
    let (mut length, mut depth) = (0, 0);
    while length < LONGEST_LINE {
        match json[length] {
            b'"' => length += string_length(&json[length..]) - 1,
            b'[' | b'{' => depth += 1,
            b']' | b'}' if depth == 1 => return Some(length + 1),
            b']' | b'}' => depth -= 1,
            _ => {}
        }
        length += 1;
    }
    None
}

fn string_length(json: &[u8]) -> usize {
    let mut end = 1;
    while json[end] != b'"' {
        end += if json[end] == b'\\' { 2 } else { 1 };
    }
    end + 1
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn short_containers_stay_on_one_line() {
        let text = indented(&json!({"a": [1, {"b": 2}], "c": "x"}));
        assert_eq!(text, "{\n  \"a\": [1,{\"b\":2}],\n  \"c\": \"x\"\n}\n");
    }

    #[test]
    fn punctuation_inside_strings_stays_text() {
        let value = json!({"names": vec!["é\"],{\\"; 80], "empty": []});
        let text = indented(&value);
        assert_eq!(parse::<Value>(&text).unwrap(), value);
        assert_eq!(text.lines().count(), 85);
    }

    #[test]
    fn a_comment_above_a_file_of_ours_is_named_as_the_fault() {
        let header = Header { format: "levelbreeder-database", version: 1, noun: "database" };
        let text = r#"{"format": "levelbreeder-database", "version": 1}"#;
        header.check(text).unwrap();
        let error = header.check(&format!("// mine\n{text}")).unwrap_err().to_string();
        assert!(error.contains("delete the comment"), "{error}");
    }

    #[test]
    fn errors_name_the_place() {
        let error = parse::<Vec<Vec<u8>>>("[[1],\n[2, 300]]").unwrap_err().to_string();
        assert!(error.starts_with("[1][1]: ") && error.contains("line 2"), "{error}");
    }
}
