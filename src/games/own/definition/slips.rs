//! Slips in typing TOML. The parser often notices one lines later, and in its own words.

const CURLY: [char; 4] = ['“', '”', '‘', '’'];
const STRAIGHT: &str = "quotes must be straight, not curly";
const BARE_HASH: &str = "a # needs quotes around it, or it starts a comment";
const BARE_QUOTE: &str = r#"a quote as a symbol goes inside the other kind, as in '"' or "'""#;
const BACKSLASH: &str = r#"a backslash is written twice, as in "\\""#;

/// The line to blame for a complaint of the parser, and the cause.
pub fn explain<'a>(text: &str, noticed_at: usize, complaint: &'a str) -> (usize, &'a str) {
    let lines: Vec<&str> = text.lines().map(|line| line.trim_matches([' ', '\t'])).collect();
    let says_something = |line: &&&str| !line.is_empty() && !line.starts_with('#');
    let slip = |(line, number): (&&str, usize)| {
        let cause = match outside_quotes(Some(line).filter(says_something)?) {
            Ok(rest) => slip_in(&rest, lines[number..].iter().find(says_something).unwrap_or(&""))?,
            Err(cause) => cause,
        };
        Some((number, cause))
    };
    lines.iter().zip(1..=noticed_at).find_map(slip).unwrap_or_else(|| {
        let rest = lines.get(noticed_at - 1).and_then(|line| outside_quotes(line).ok());
        let is_bare = |value: &str| {
            let starts_a_value = |first: char| first.is_ascii_digit() || "\"[{".contains(first);
            value.trim_start().starts_with(|first| !starts_a_value(first))
        };
        let cause = if complaint.contains("date") {
            "a range is two numbers in brackets, as in [4, 7]"
        } else if rest.is_some_and(|rest| rest.split('=').skip(1).any(is_bare)) {
            "a word or a symbol needs quotes around it"
        } else {
            complaint
        };
        (noticed_at, cause)
    })
}

/// A line without its comment, and with each quoted text as one `"`. Or else the slip in such text.
fn outside_quotes(line: &str) -> Result<String, &'static str> {
    let (mut rest, mut outside) = (line, String::new());
    while let Some(at) = rest.find(['#', '"', '\'']) {
        let (before, from) = rest.split_at(at);
        outside += before;
        if from.starts_with('#') {
            return if outside.trim_end().ends_with('=') { Err(BARE_HASH) } else { Ok(outside) };
        }
        if from.strip_prefix(&from[..1].repeat(3)).is_some_and(follows_a_value) {
            return Err(BARE_QUOTE);
        }
        let unclosed = if line.contains(CURLY) { STRAIGHT } else { "a closing quote is missing" };
        rest = after_quote(from)?.ok_or(unclosed)?;
        outside.push('"');
    }
    Ok(outside + rest)
}

fn follows_a_value(rest: &str) -> bool {
    rest.trim_start().chars().next().is_none_or(|first| ",}#".contains(first))
}

/// What follows the quoted text at the start, if that ends.
fn after_quote(from: &str) -> Result<Option<&str>, &'static str> {
    let mut rest = &from[1..];
    if from.starts_with('\'') {
        return Ok(rest.split_once('\'').map(|(_, after)| after));
    }
    while let Some(at) = rest.find(['"', '\\']) {
        let after = &rest[at + 1..];
        if rest[at..].starts_with('"') {
            return Ok(Some(after));
        }
        let is_an_escape = match after.as_bytes() {
            [b'"', ..] => !follows_a_value(&after[1..]),
            [b'u' | b'U' | b'x', first, second, ..] => {
                first.is_ascii_hexdigit() && second.is_ascii_hexdigit()
            }
            [letter, ..] => b"\\befnrt".contains(letter),
            [] => false,
        };
        if !is_an_escape {
            return Err(BACKSLASH);
        }
        rest = &after[1..];
    }
    Ok(None)
}

/// `line` has lost its quoted text and its comment. `next` is the next that says anything.
fn slip_in(line: &str, next: &str) -> Option<&'static str> {
    let goes_on = line.trim_end().ends_with([',', '{', '[']) || next.starts_with([',', '}', ']']);
    let is_open = |open, close| line.matches(open).count() > line.matches(close).count();
    if line.contains(CURLY) {
        Some(STRAIGHT)
    } else if line.contains('\u{a0}') {
        Some("there is a no-break space, as in text from a web page")
    } else if is_open('[', ']') && !goes_on {
        Some("a closing ] is missing")
    } else if is_open('{', '}') && !goes_on {
        Some("a closing } is missing")
    } else {
        None
    }
}
