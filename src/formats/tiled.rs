//! A map for Tiled, as XML or as JSON: the plan as a tile layer, and a layer of objects.

use std::fmt::{self, Display, Write};

use serde_json::{Value, json};

use super::editor_map::{Map, Streamed, With};
use crate::kit::json::compact;
use crate::model::objects::Object;
use crate::model::plan::{LegendEntry, hex};

/// Later versions read it too, and only 1.9 spelled an object's `type` otherwise.
const VERSION: &str = "1.8";

pub fn tmx(map: &Map) -> String {
    let mut text = String::new();
    write_tmx(&mut text, map).expect("a string takes any text");
    text
}

fn write_tmx(out: &mut String, map: &Map) -> fmt::Result {
    let (sheet, side) = (&map.sheet, map.sheet.side as usize);
    let extent = format!(r#"width="{}" height="{}""#, map.plan.width, map.plan.height);
    let tile_size = format!(r#"tilewidth="{side}" tileheight="{side}""#);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<map version="{VERSION}" orientation="orthogonal" renderorder="right-down" {extent} {tile_size} infinite="0" backgroundcolor="{}" nextlayerid="3" nextobjectid="{}">"#,
        hex(map.background()),
        map.objects.len() + 1
    )?;
    write_properties(out, " ", map.properties())?;

    let ([columns, rows], (width, height)) = (sheet.grid(), sheet.picture.dimensions());
    writeln!(
        out,
        r#" <tileset firstgid="1" name="{}" {tile_size} tilecount="{}" columns="{columns}">"#,
        Attribute(map.game_title),
        columns * rows
    )?;
    writeln!(out, r#"  <image source="{}" width="{width}" height="{height}"/>"#, sheet.file_name)?;
    for (id, entry) in map.legend.iter().enumerate() {
        writeln!(out, r#"  <tile id="{id}" type="{}">"#, Attribute(&entry.name))?;
        write_properties(out, "   ", tile_properties(entry))?;
        writeln!(out, "  </tile>")?;
    }
    writeln!(out, " </tileset>")?;

    writeln!(out, r#" <layer id="1" name="plan" {extent}>"#)?;
    write!(out, r#"  <data encoding="csv">"#)?;
    for (place, value) in map.values().into_iter().enumerate() {
        let comma = if place == 0 { "" } else { "," };
        let line_feed = if place % map.plan.width == 0 { "\n" } else { "" };
        write!(out, "{comma}{line_feed}{value}")?;
    }
    writeln!(out, "\n</data>\n </layer>")?;

    writeln!(out, r#" <objectgroup id="2" name="objects">"#)?;
    for (object, id) in map.objects.iter().zip(1..) {
        let (name, kind, [x, y]) =
            (Attribute(&object.name), object.kind.name(), point(object, side));
        writeln!(out, r#"  <object id="{id}" name="{name}" type="{kind}" x="{x}" y="{y}">"#)?;
        if !map.rules_of(object).is_empty() {
            write_properties(out, "   ", map.rules_of(object).iter().cloned())?;
        }
        writeln!(out, "   <point/>\n  </object>")?;
    }
    writeln!(out, " </objectgroup>\n</map>")
}

/// The middle of its cell. Engines' importers would make a solid body of a rectangle.
fn point(object: &Object, side: usize) -> [Value; 2] {
    [object.column, object.row].map(|cells| match side % 2 {
        0 => json!(cells * side + side / 2),
        _ => json!((cells as f64 + 0.5) * side as f64),
    })
}

fn tile_properties(entry: &LegendEntry) -> impl Iterator<Item = (&'static str, String)> {
    [("symbol", entry.symbol.to_string())].into_iter().chain(entry.rules.iter().cloned())
}

fn write_properties(
    out: &mut String,
    indent: &str,
    properties: impl IntoIterator<Item = (&'static str, impl AsRef<str>)>,
) -> fmt::Result {
    writeln!(out, "{indent}<properties>")?;
    for (name, text) in properties {
        writeln!(
            out,
            r#"{indent} <property name="{name}" value="{}"/>"#,
            Attribute(text.as_ref())
        )?;
    }
    writeln!(out, "{indent}</properties>")
}

/// Any text, as the value of an XML attribute.
pub(super) struct Attribute<'a>(pub &'a str);

impl Display for Attribute<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            // Readers turn these into spaces unless they are spelled as numbers.
            '\t' | '\n' | '\r' | '\u{7f}'..='\u{9f}' | '\u{2028}' => {
                write!(out, "&#{};", u32::from(letter))
            }
            // XML has no spelling for the rest, so Unicode's picture of each stands in.
            '\0'..' ' => out.write_char(char::from_u32(0x2400 + u32::from(letter)).unwrap_or('?')),
            '\u{fffe}' | '\u{ffff}' => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(letter),
        })
    }
}

fn property((name, text): (&str, impl AsRef<str>)) -> Value {
    json!({ "name": name, "type": "string", "value": text.as_ref() })
}

pub fn tmj(map: &Map) -> String {
    let (sheet, side) = (&map.sheet, map.sheet.side as usize);
    let (width, height, [columns, rows]) = (map.plan.width, map.plan.height, sheet.grid());
    let tile = |(id, entry): (usize, &LegendEntry)| {
        let properties: Value = tile_properties(entry).map(property).collect();
        json!({ "id": id, "type": entry.name, "properties": properties })
    };
    let object = |(object, id): (&Object, usize)| {
        let [x, y] = point(object, side);
        let mut fields = json!({
            "id": id, "name": object.name, "type": object.kind.name(),
            "point": true, "x": x, "y": y, "width": 0, "height": 0,
            "rotation": 0, "visible": true,
        });
        if !map.rules_of(object).is_empty() {
            fields["properties"] = map.rules_of(object).iter().cloned().map(property).collect();
        }
        fields
    };
    let head = json!({
        "type": "map", "version": VERSION, "orientation": "orthogonal", "renderorder": "right-down",
        "width": width, "height": height, "tilewidth": side, "tileheight": side, "infinite": false,
        "backgroundcolor": hex(map.background()),
        "nextlayerid": 3, "nextobjectid": map.objects.len() + 1,
        "properties": map.properties().map(property).collect::<Value>(),
        "tilesets": [{
            "firstgid": 1, "name": map.game_title, "tilewidth": side, "tileheight": side,
            "tilecount": columns * rows, "columns": columns, "margin": 0, "spacing": 0,
            "image": sheet.file_name,
            "imagewidth": sheet.picture.width(), "imageheight": sheet.picture.height(),
            "tiles": map.legend.iter().enumerate().map(tile).collect::<Value>(),
        }],
    });
    let plan = json!({
        "id": 1, "name": "plan", "type": "tilelayer", "x": 0, "y": 0,
        "width": width, "height": height, "opacity": 1, "visible": true,
    });
    let objects = json!({
        "id": 2, "name": "objects", "type": "objectgroup", "x": 0, "y": 0,
        "draworder": "topdown", "opacity": 1, "visible": true,
    });
    let layers = (
        With(plan, "data", map.values()),
        With(objects, "objects", Streamed(|| map.objects.iter().zip(1..).map(object))),
    );
    compact(&With(head, "layers", layers)) + "\n"
}
