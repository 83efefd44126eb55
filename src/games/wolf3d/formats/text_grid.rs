//! Training maps as text: 64 lines of 64 symbols each.
//!
//! A line `style NAME` names the style of the maps after it, and one that starts with `;` is a
//! comment. Every symbol of a plan is understood, so a `json` level's plan can be pasted in.

use super::{Example, MOST_MAPS};
use crate::games::wolf3d::grid::{CELLS, Grid, SIDE};
use crate::games::wolf3d::legend;
use crate::games::wolf3d::sketch::{Ground, Mark, Prop};
use crate::kit::error::{Result, invalid};

/// `style` is for maps that the text gives none.
pub fn read(text: &str, style: &str) -> Result<Vec<Example>> {
    let (mut examples, mut marks) = (Vec::new(), Vec::new());
    let mut style = style;
    let unfinished = |marks: &[Mark], place: &str| {
        invalid!("{place}: a map ends after {} rows, but needs {SIDE}", marks.len() / SIDE)
    };
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        let named = line.strip_prefix("style ");
        if line.starts_with(';') {
            continue;
        } else if line.is_empty() || named.is_some() {
            if !marks.is_empty() {
                return Err(unfinished(&marks, &format!("line {number}")));
            }
            style = named.map_or(style, str::trim);
            continue;
        }
        read_row(line, &mut marks).map_err(|cause| invalid!("line {number}{cause}"))?;
        if marks.len() == CELLS {
            if examples.len() == MOST_MAPS {
                return Err(invalid!("line {number}: there are more than {MOST_MAPS} maps"));
            }
            let (name, style) = (format!("{style} {}", examples.len() + 1), style.to_owned());
            let marks = Grid::from_values(std::mem::take(&mut marks));
            examples.extend(marks.map(|marks| Example { name, style, marks }));
        }
    }
    match (marks.is_empty(), examples.is_empty()) {
        (false, _) => Err(unfinished(&marks, "the file is cut short")),
        (_, true) => Err(invalid!("it holds no map")),
        _ => Ok(examples),
    }
}

fn read_row(line: &str, marks: &mut Vec<Mark>) -> Result<()> {
    for (symbol, column) in line.chars().take(SIDE).zip(1..) {
        marks.push(mark(symbol).ok_or_else(|| {
            invalid!(
                ", column {column}: {symbol:?} is not in a text grid's symbols, such as # for \
                 wall, . for floor and D for a door"
            )
        })?);
    }
    match line.chars().count() {
        SIDE => Ok(()),
        length => Err(invalid!(": a row has {length} symbols, but needs {SIDE}")),
    }
}

fn mark(symbol: char) -> Option<Mark> {
    match symbol {
        '#' | 'E' => Some(Mark::WALL),
        'D' | 'G' | 'V' | 'P' => Some(Mark::DOOR),
        'S' | 'k' | 'j' => Some(Mark::FLOOR),
        _ if legend::is_floor_symbol(symbol) => Some(Mark::FLOOR),
        _ => Prop::ALL.into_iter().find(|prop| prop.symbol() == symbol).map(Mark::Prop),
    }
}

pub fn write(examples: &[Example]) -> String {
    let symbol = |mark: &Mark| match mark {
        Mark::Bare(Ground::Wall) => '#',
        Mark::Bare(Ground::Floor) => '.',
        Mark::Bare(Ground::Door) => 'D',
        Mark::Prop(prop) => prop.symbol(),
    };
    let mut text = String::new();
    for group in examples.chunk_by(|a, b| a.style == b.style) {
        text += &format!("style {}\n", group[0].style);
        for example in group {
            text.push('\n');
            for row in example.marks.values().chunks(SIDE) {
                text.extend(row.iter().map(symbol).chain(['\n']));
            }
        }
    }
    text
}
