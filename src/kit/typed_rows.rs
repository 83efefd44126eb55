//! A grid's rows, as they come from a program's source, a chat or a spreadsheet.

/// Without the quotes and the comma that a row has in a list of strings.
pub fn unquoted(line: &str) -> &str {
    let item = line.trim().trim_end_matches([',', ';']);
    let within = |quote| item.strip_prefix(quote)?.strip_suffix(quote);
    within('"').or_else(|| within('\'')).unwrap_or(line)
}

/// A row on each line, for a list of strings that is all on one.
#[cfg(feature = "cli")]
pub fn unlisted(text: &str) -> Option<String> {
    let items = text.trim().strip_prefix('[')?.strip_suffix(']').filter(|it| !it.contains('\n'))?;
    items.trim_start().starts_with(['"', '\'']).then(|| items.replace(',', "\n"))
}

/// The symbols of a row that has the same separator between each two.
pub fn unparted(line: &str) -> Option<String> {
    const FEWEST_SYMBOLS: usize = 4;
    let line = line.trim();
    let separator = line.chars().nth(1).filter(|it| matches!(it, ' ' | '\t' | ',' | ';'))?;
    let is_parted = line.chars().skip(1).step_by(2).all(|it| it == separator);
    let symbols: String = line.chars().step_by(2).collect();
    (is_parted && symbols.len() >= FEWEST_SYMBOLS).then_some(symbols)
}

/// Whether the line only opens or closes a block of code or a list.
pub fn is_fence(line: &str) -> bool {
    line.trim().starts_with(super::text::FENCE) || matches!(line.trim(), "[" | "]" | "],")
}
