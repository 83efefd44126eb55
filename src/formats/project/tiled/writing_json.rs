//! Changing a map that Tiled saved as JSON.

use serde_json::{Value, json};

use super::writing::{Changes, NewObject, packed};
use crate::kit::error::Result;
use crate::kit::json;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    /// How many of each have been passed.
    layers: usize,
    objects: usize,
}

pub fn map(text: &str, changes: &Changes) -> Result<String> {
    let mut map: Value = json::parse(text)?;
    let mut writer = Writer { changes, layers: 0, objects: 0 };
    for tileset in listed(&mut map, "tilesets") {
        writer.relocate(tileset);
        listed(tileset, "tiles").for_each(|tile| writer.relocate(tile));
    }
    listed(&mut map, "layers").try_for_each(|layer| writer.fill(layer))?;
    let plain = changes.objects.iter().filter(|it| it.pattern.is_none());
    let plain = Vec::from_iter(plain.map(|it| {
        object(it, &json!({ "name": "", "type": it.kind, "rotation": 0, "visible": true }))
    }));
    let id = map["nextlayerid"].as_u64().unwrap_or(1000).min(1 << 30);
    if let Some(layers) = map["layers"].as_array_mut().filter(|_| !plain.is_empty()) {
        layers.push(json!({
            "id": id, "name": "Objects", "type": "objectgroup", "draworder": "topdown", "opacity": 1,
            "visible": true, "x": 0, "y": 0, "objects": plain,
        }));
        map["nextlayerid"] = json!(id + 1);
    }
    (map["width"], map["height"]) = (json!(changes.width), json!(changes.height));
    (map["infinite"], map["nextobjectid"]) = (json!(false), json!(changes.objects.len() + 1));
    Ok(json::laid_out_as_a_map(&json::compact(&map)))
}

fn listed<'a>(holder: &'a mut Value, key: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    let items = holder.get_mut(key).and_then(Value::as_array_mut).into_iter().flatten();
    items.filter(|item| item.is_object())
}

fn object(new: &NewObject, pattern: &Value) -> Value {
    let mut object = pattern.clone();
    // What it pointed at is not in the new map.
    listed(&mut object, "properties")
        .filter(|it| it["type"] == "object")
        .for_each(|it| it["value"] = json!(0));
    for &(key, figure) in &new.fields {
        object[key] = if figure.fract() == 0.0 { json!(figure as i64) } else { json!(figure) };
    }
    object
}

impl Writer<'_> {
    fn relocate(&self, holder: &mut Value) {
        for key in ["source", "image", "template"] {
            if let Some(path) = holder[key].as_str().and_then(|old| self.changes.paths.get(old)) {
                holder[key] = json!(path);
            }
        }
    }

    fn fill(&mut self, layer: &mut Value) -> Result<()> {
        self.relocate(layer);
        if let Some(numbers) =
            self.changes.layers.get(self.layers).filter(|_| layer["type"] == "tilelayer")
        {
            self.layers += 1;
            layer["data"] = json!(numbers);
            if layer["encoding"] == "base64" {
                let (data, compression) =
                    packed(numbers, layer["compression"].as_str().unwrap_or_default())?;
                (layer["data"], layer["compression"]) = (json!(data), json!(compression));
            }
            (layer["width"], layer["height"]) =
                (json!(self.changes.width), json!(self.changes.height));
            if let Some(fields) = layer.as_object_mut() {
                fields.retain(|key, _| !["chunks", "startx", "starty"].contains(&&**key));
            }
        }
        if let Some(Value::Array(objects)) = layer.get_mut("objects") {
            let (first, old) = (self.objects, std::mem::take(objects));
            self.objects += old.len();
            objects.extend(self.changes.objects.iter().filter_map(|new| {
                let pattern =
                    old.get(new.pattern?.checked_sub(first)?).filter(|it| it.is_object())?;
                Some(object(new, pattern))
            }));
            objects.iter_mut().for_each(|object| self.relocate(object));
        }
        listed(layer, "layers").try_for_each(|layer| self.fill(layer))
    }
}
