//! The fields of a new entity.

use serde_json::{Value, json};

use super::{figure, items, word};

/// A field with its default. One that must have a value and has no default takes that of an
/// example. `Err` holds a field that is left without, since only a designer can say what it links.
pub fn with_default(
    definition: &Value,
    definitions: &Value,
    examples: &[&Value],
) -> Result<Value, Value> {
    let (kind, given) = (word(&definition["__type"]), &definition["defaultOverride"]["params"][0]);
    // An enum's default may name a value that has since been renamed.
    let mut enums = ["enums", "externalEnums"].into_iter().flat_map(|key| items(&definitions[key]));
    let its_enum =
        enums.find(|it| kind.split_once("Enum.").is_some_and(|(_, name)| it["identifier"] == name));
    let is_known =
        its_enum.is_none_or(|it| items(&it["values"]).iter().any(|value| value["id"] == *given));
    let given = if is_known { given } else { &Value::Null };
    let may_be_null = definition["canBeNull"] == true;
    let value = match kind {
        _ if definition["isArray"] == true => json!([]),
        "Color" => json!(format!("#{:06X}", figure(given) as u32)),
        "Tile" | "Point" | "EntityRef" => Value::Null,
        _ if !given.is_null() || may_be_null => given.clone(),
        "Int" | "Float" => [&definition["min"], &definition["max"]]
            .into_iter()
            .zip([1.0, -1.0])
            .find(|(limit, side)| figure(limit) * side > 0.0)
            .map_or(json!(0), |(limit, _)| limit.clone()),
        "Bool" => json!(false),
        "String" | "Multilines" => json!(""),
        _ => Value::Null,
    };
    let is_lacking = match value.as_array() {
        Some(_) => figure(&definition["arrayMinLength"]) > 0.0,
        None => value.is_null() && !may_be_null,
    };
    let field = json!({
        "__identifier": definition["identifier"], "__type": kind, "__value": value, "__tile": null,
        "defUid": definition["uid"], "realEditorValues": [],
    });
    if !is_lacking {
        return Ok(field);
    }
    let theirs = examples.iter().flat_map(|entity| items(&entity["fieldInstances"]));
    let mut theirs =
        theirs.filter(|it| it["defUid"] == definition["uid"] && !it["__value"].is_null());
    theirs.find(|_| !is_a_link(&field)).cloned().ok_or(field)
}

/// Whether it points at something in the level that it is in.
pub fn is_a_link(field: &Value) -> bool {
    ["Point", "EntityRef"]
        .iter()
        .any(|kind| word(&field["__type"]).trim_start_matches("Array<").starts_with(kind))
}
