//! Levels as files. Both formats put the plan's north-west corner at the origin, with x to the
//! east, y up and z to the south, in metres.

pub mod glb;
pub mod json;

use serde_json::{Map, Value};

/// The fields of a value that is known to be an object.
fn object(value: Value) -> Map<String, Value> {
    if let Value::Object(fields) = value { fields } else { Map::new() }
}
