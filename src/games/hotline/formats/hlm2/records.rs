//! Cuts the files of a level folder into records.

use std::path::Path;

use super::ids;
use crate::kit::error::{InFile, Result, invalid};
use crate::kit::text;

/// Far more than a floor full of tiles, several deep.
const MOST_VALUES: usize = 2_000_000;
/// No number in a level is near this, and sums of such numbers cannot overflow.
const LARGEST_VALUE: f64 = 1e7;

pub type Record = Vec<i32>;

/// The two lines of `level.hlm` that matter to play.
pub struct Header {
    pub last_floor: i32,
    pub character: i32,
}

pub fn header(path: &Path) -> Result<Header> {
    // The title and the author may be in any code page, and are not needed.
    let bytes = text::read_bytes(path)?;
    let text =
        text::decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into_owned());
    let on_line = |line: usize| {
        let value = text.lines().nth(line - 1);
        number(value.ok_or_else(|| invalid!("the file is cut short before line {line}"))?, line)
    };
    Ok(Header { last_floor: on_line(2).in_file(path)?, character: on_line(6).in_file(path)? })
}

pub fn objects(path: &Path) -> Result<Vec<Record>> {
    cut(&text::read(path)?, |record| match *record {
        [ids::RAIN] => 2,
        [ids::RAIN, patches, ..] => 2 + 4 * patches.max(0) as usize,
        _ => ids::object_lines(record[0]),
    })
    .in_file(path)
}

/// A file whose records all have so many lines.
pub fn uniform(path: &Path, lines: usize) -> Result<Vec<Record>> {
    cut(&text::read(path)?, |_| lines).in_file(path)
}

/// `length` tells from the start of a record how long it is. Blank lines are passed over.
fn cut(text: &str, length: impl Fn(&[i32]) -> usize) -> Result<Vec<Record>> {
    let values = text.lines().zip(1..).filter(|(value, _)| !value.trim().is_empty());
    let (mut records, mut record, mut first_line) = (Vec::new(), Vec::new(), 0);
    for (count, (value, line)) in values.enumerate() {
        if count == MOST_VALUES {
            return Err(invalid!("there are more than the limit of {MOST_VALUES} values"));
        }
        if record.is_empty() {
            first_line = line;
        }
        record.push(number(value, line)?);
        if record.len() == length(&record) {
            records.push(std::mem::take(&mut record));
        }
    }
    if !record.is_empty() {
        let needed = length(&record);
        return Err(invalid!("line {first_line}: the file ends within a record of {needed} lines"));
    }
    Ok(records)
}

/// The editor writes some angles and places with decimals, which are rounded.
fn number(value: &str, line: usize) -> Result<i32> {
    let start = || value.chars().take(24).collect::<String>();
    match value.trim().replace(',', ".").parse::<f64>() {
        Ok(number) if number.abs() <= LARGEST_VALUE => Ok(number.round() as i32),
        Ok(_) => Err(invalid!("line {line}: {:?} is too large", start())),
        Err(_) => Err(invalid!("line {line}: {:?} is not a number", start())),
    }
}
