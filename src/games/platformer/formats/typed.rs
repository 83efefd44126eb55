//! Levels as people and other generators write them, brought to the framework's own spelling.

use crate::games::platformer::layout::{EMPTY, Layout, symbol_of};
use crate::kit::error::{Result, invalid};
use crate::kit::text::counted;
use crate::kit::typed_rows;

/// As in MarioGPT's levels and those of the Video Game Level Corpus.
const USUAL_PATH_MARK: char = 'x';
/// What people type for the sky.
const BLANKS: [char; 2] = [' ', '.'];
/// Blank lines part levels, where each part has at least so many rows.
const FEWEST_ROWS_OF_A_PART: usize = 10;
const MOST_LEVELS: usize = 2000;

#[derive(Clone)]
struct Row {
    text: String,
    line: usize,
}

impl Row {
    fn width(&self) -> usize {
        self.text.chars().count()
    }

    /// Whether it has words, where a level has runs of symbols.
    fn is_remark(&self) -> bool {
        let letters =
            || self.text.chars().filter(|it| !BLANKS.contains(it) && *it != USUAL_PATH_MARK);
        let mut unknown: Vec<char> = letters().filter(|&it| symbol_of(it).is_none()).collect();
        let is_mostly_unknown = 3 * unknown.len() > letters().count();
        unknown.sort_unstable();
        unknown.dedup();
        is_mostly_unknown && unknown.len() > 2
    }
}

/// Each level of the text, with notes on what was passed over or guessed.
pub fn read(text: &str) -> Result<Vec<(Layout, Vec<String>)>> {
    let listed = typed_rows::unlisted(text);
    let text = listed.as_deref().unwrap_or(text);
    let lines = text.lines().zip(1..).filter(|(line, _)| !typed_rows::is_fence(line));
    let row = |(text, line)| Row { text: typed_rows::unquoted(text).trim_end().to_owned(), line };
    let (mut remarks, mut rows): (Vec<Row>, Vec<Row>) = lines.map(row).partition(Row::is_remark);
    if rows.iter().filter(|row| !row.text.is_empty()).count() < 2 * remarks.len() {
        // This is prose, or all of it is in other symbols.
        rows.append(&mut remarks);
        rows.sort_by_key(|row| row.line);
    }
    strip_spacing(&mut rows);

    let parts = parts(&rows);
    if parts.len() > MOST_LEVELS {
        return Err(invalid!("it holds more than {MOST_LEVELS} levels"));
    }
    let mut levels = parts.into_iter().map(level).collect::<Result<Vec<_>>>()?;
    if let Some(Row { line, .. }) = remarks.first() {
        let count = counted(remarks.len(), "line");
        levels[0].1.push(format!("passed over {count} of words, from line {line} on"));
    }
    Ok(levels)
}

/// Takes out what all rows have before their symbols, or between each two.
fn strip_spacing(rows: &mut [Row]) {
    let mut rows: Vec<&mut Row> = rows.iter_mut().filter(|row| !row.text.is_empty()).collect();
    let unparted: Option<Vec<_>> = rows.iter().map(|row| typed_rows::unparted(&row.text)).collect();
    rows.iter_mut().zip(unparted.unwrap_or_default()).for_each(|(row, text)| row.text = text);
    let indent = |row: &&mut Row| row.text.bytes().take_while(|it| b" \t".contains(it)).count();
    let indent = rows.iter().map(indent).min().unwrap_or(0);
    rows.iter_mut().for_each(|row| _ = row.text.drain(..indent));
}

/// The rows of each level. There is at least one part.
fn parts(rows: &[Row]) -> Vec<&[Row]> {
    let parts = rows.split(|row| row.text.is_empty()).filter(|part| !part.is_empty());
    let parts: Vec<&[Row]> = parts.collect();
    if !parts.is_empty() && parts.iter().all(|part| part.len() >= FEWEST_ROWS_OF_A_PART) {
        return parts;
    }
    let first = rows.iter().position(|row| !row.text.is_empty()).unwrap_or(0);
    let end = rows.iter().rposition(|row| !row.text.is_empty()).map_or(0, |last| last + 1);
    vec![&rows[first..end]]
}

fn level(rows: &[Row]) -> Result<(Layout, Vec<String>)> {
    let (mut rows, mut notes) = (rows.to_vec(), Vec::new());
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    Layout::check_size(width, rows.iter().filter(|row| !row.text.is_empty()).count())?;
    let short = rows.iter().filter(|row| row.width() < width);
    if let Some(Row { line, .. }) = short.clone().next() {
        // Where every other row is whole, a blank line is no row that lost its spaces.
        if short.clone().all(|row| row.text.is_empty())
            && !rows.iter().any(|it| it.text.contains(' '))
        {
            let count = counted(short.count(), "blank line");
            notes.push(format!("passed over {count} among the rows, from line {line} on"));
            rows.retain(|row| !row.text.is_empty());
        } else {
            let count = counted(short.count(), "short row");
            notes.push(format!("filled {count} with empty cells, from line {line} on"));
        }
    }

    let mut unknown: Vec<(char, usize, usize)> = Vec::new();
    for (row, (symbol, column)) in
        rows.iter().flat_map(|row| row.text.chars().zip(1..).map(move |it| (row, it)))
    {
        if symbol_of(symbol).is_none() && !unknown.iter().any(|&(seen, ..)| seen == symbol) {
            unknown.push((symbol, row.line, column));
        }
        if unknown.len() > 8 {
            break;
        }
    }
    let is_blank = |symbol| BLANKS.contains(&symbol);
    let is_ground =
        |symbol| rows.last().is_some_and(|row| 2 * row.text.matches(symbol).count() > width);
    let is_empty = |symbol| match symbol {
        USUAL_PATH_MARK => !is_ground(symbol),
        _ => is_blank(symbol) || is_path(&rows, symbol),
    };
    let foreign: Vec<_> = unknown.iter().filter(|&&(symbol, ..)| !is_empty(symbol)).collect();
    if let [(symbol, line, column), others @ ..] = &foreign[..] {
        let others: String = others.iter().map(|(other, ..)| format!(", nor {other:?}")).collect();
        return Err(invalid!(
            "line {line}, column {column}: {symbol:?} is not a level symbol{others}. The alphabet \
             that is read is the Mario AI Framework's, and another game's needs a definition"
        ));
    }
    notes.extend(unknown.iter().map(|&(symbol, ..)| match is_blank(symbol) {
        true => format!("{symbol:?} is read as empty"),
        false => format!("{symbol:?} is taken to mark a path, and is read as empty"),
    }));

    let is_common =
        |symbol| rows.iter().filter(|row| row.text.contains(symbol)).count() > rows.len() / 2;
    if is_common('.') && is_common('-') {
        notes.push("it has both '.' and '-' all over, so it may be in another alphabet".to_owned());
    }

    Layout::check_size(width, rows.len())?;
    let mut cells = vec![EMPTY; width * rows.len()];
    for (row, cells) in rows.iter().zip(cells.chunks_mut(width)) {
        row.text.chars().zip(cells).for_each(|(it, cell)| *cell = symbol_of(it).unwrap_or(EMPTY));
    }
    Ok((Layout { width, height: rows.len(), cells }, notes))
}

/// Whether the symbol runs as a thin line through most of the level, and above its ground. A line that
/// never rises is more likely a bridge or a bed of spikes.
fn is_path(rows: &[Row], symbol: char) -> bool {
    let columns_of = |row: &Row| {
        Vec::from_iter(row.text.chars().enumerate().filter(|it| it.1 == symbol).map(|it| it.0))
    };
    let mut columns: Vec<usize> = rows.iter().flat_map(columns_of).collect();
    let (cells, width) = (columns.len(), rows.iter().map(Row::width).max().unwrap_or(0));
    columns.sort_unstable();
    columns.dedup();
    let is_at_an_edge =
        |row: Option<&Row>| row.is_some_and(|row| 4 * columns_of(row).len() > width);
    4 * columns.len() >= 3 * width
        && cells <= 2 * width
        && rows.iter().filter(|row| row.text.contains(symbol)).count() > 1
        && rows.len() >= FEWEST_ROWS_OF_A_PART
        && !is_at_an_edge(rows.last())
        && !is_at_an_edge(rows.first())
}
