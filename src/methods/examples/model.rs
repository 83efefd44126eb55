//! The examples themselves, as a database carries them.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::kit::error::{Result, check_range, invalid};
use crate::kit::json;
use crate::kit::random::fingerprint;

/// Stands for floor that a player cannot get to. No legend has this symbol.
pub const OUTSIDE: char = '?';
pub const PREFIX: &str = "examples-";
pub const MOST_EXAMPLES: usize = 200;
const MOST_CELLS: usize = 1 << 20;
pub const SHORTEST_SIDE: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    pub name: String,
    /// In the symbols of the game's legend.
    pub rows: Vec<String>,
}

#[derive(Debug)]
pub struct Model {
    /// Of its attachment. It holds a checksum of the rest.
    pub name: String,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub text: Arc<str>,
    pub examples: Vec<Example>,
}

impl Model {
    pub fn new(examples: Vec<Example>) -> Result<Self> {
        check_range("the number of examples", examples.len(), 1..=MOST_EXAMPLES)?;
        let mut cells = 0;
        for Example { name, rows } in &examples {
            let width = rows.first().map_or(0, |row| row.chars().count());
            if rows.iter().any(|row| row.chars().count() != width) {
                return Err(invalid!("the rows of the example {name:?} differ in length"));
            }
            if width.min(rows.len()) < SHORTEST_SIDE {
                return Err(invalid!(
                    "the example {name:?} is {width}x{}, and too small to learn from",
                    rows.len()
                ));
            }
            cells += width * rows.len();
        }
        check_range("the number of cells in all the examples", cells, 1..=MOST_CELLS)?;
        let text = json::compact(&examples);
        let name = format!("{PREFIX}{:016x}", fingerprint(text.as_bytes()));
        Ok(Self { name, text: text.into(), examples })
    }

    pub fn read(name: &str, text: &str) -> Result<Self> {
        let model = json::parse(text).and_then(Self::new);
        let model = model.map_err(|cause| invalid!("{name}: {cause}"))?;
        match model.name == name {
            true => Ok(model),
            false => Err(invalid!(
                "{name}: the examples no longer match the checksum in their name; \
                 `levelbreeder learn` is the way to change them"
            )),
        }
    }
}
