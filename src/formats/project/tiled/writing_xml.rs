//! Changing a map that Tiled saved as XML. All that is not changed stays as it was, to the byte.

use std::ops::Range;

use roxmltree::Node;

use super::writing::{Changes, NewObject, packed};
use crate::formats::tiled::Attribute;
use crate::formats::tiled_records::tmx::with_root;
use crate::kit::error::Result;

struct Writer<'a> {
    text: &'a str,
    changes: &'a Changes<'a>,
    edits: Vec<(Range<usize>, String)>,
    /// How many of each have been passed.
    layers: usize,
    objects: usize,
}

pub fn map(text: &str, changes: &Changes) -> Result<String> {
    // Whatever it was read as, it is written as UTF-8.
    let text = text.trim_start();
    let mut writer = Writer { text, changes, edits: Vec::new(), layers: 0, objects: 0 };
    with_root(text, "map", |map| writer.change(map))?;
    let declaration =
        text.strip_prefix("<?xml").and_then(|_| text.find("?>")).map(|end| 0..end + 2);
    writer
        .edits
        .extend(declaration.map(|it| (it, r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned())));
    writer.edits.sort_by_key(|(span, _)| span.start);
    let (mut written, mut done) = (String::new(), 0);
    for (span, new) in writer.edits {
        written += &text[done..span.start];
        written += &new;
        done = span.end;
    }
    Ok(written + &text[done..])
}

impl Writer<'_> {
    fn change(&mut self, map: Node) -> Result<()> {
        let Changes { objects, .. } = self.changes;
        self.resize(map);
        self.set(map, "infinite", 0);
        self.set(map, "nextobjectid", objects.len() + 1);
        let tilesets = map.children().filter(|it| it.has_tag_name("tileset"));
        tilesets.flat_map(|it| it.descendants()).for_each(|node| self.relocate(node));
        self.fill(map)?;

        let plain = objects.iter().filter(|it| it.pattern.is_none()).map(|it| {
            let fields = it.fields.iter().map(|(key, figure)| format!(" {key}=\"{figure}\""));
            format!("  <object type=\"{}\"{}/>\n", Attribute(it.kind), String::from_iter(fields))
        });
        let (plain, end) = (String::from_iter(plain), self.text[..map.range().end].rfind("</"));
        if let Some(end) = end.filter(|_| !plain.is_empty() && map.has_children()) {
            let id =
                map.attribute("nextlayerid").and_then(|it| it.parse().ok()).unwrap_or(1000_u16);
            self.set(map, "nextlayerid", u32::from(id) + 1);
            self.edits.push((
                end..end,
                format!(" <objectgroup id=\"{id}\" name=\"Objects\">\n{plain} </objectgroup>\n"),
            ));
        }
        Ok(())
    }

    /// Only an attribute that is there is changed.
    fn set(&mut self, node: Node, name: &str, value: impl ToString) {
        let attribute = node.attribute_node(name);
        self.edits.extend(
            attribute
                .map(|it| (it.range(), format!("{name}=\"{}\"", Attribute(&value.to_string())))),
        );
    }

    fn resize(&mut self, node: Node) {
        self.set(node, "width", self.changes.width);
        self.set(node, "height", self.changes.height);
    }

    fn relocate(&mut self, node: Node) {
        if let Some(path) = node.attribute("source").and_then(|old| self.changes.paths.get(old)) {
            self.set(node, "source", path);
        }
    }

    fn fill(&mut self, holder: Node) -> Result<()> {
        for node in holder.children() {
            match node.tag_name().name() {
                "group" => self.fill(node)?,
                "imagelayer" => node.children().for_each(|image| self.relocate(image)),
                "layer" => self.fill_tiles(node)?,
                "objectgroup" => node
                    .children()
                    .filter(|it| it.has_tag_name("object"))
                    .for_each(|it| self.replace(it)),
                _ => {}
            }
        }
        Ok(())
    }

    fn fill_tiles(&mut self, layer: Node) -> Result<()> {
        self.resize(layer);
        self.layers += 1;
        let data = layer.children().find(|it| it.has_tag_name("data"));
        let Some((data, numbers)) = data.zip(self.changes.layers.get(self.layers - 1)) else {
            return Ok(());
        };
        let new = if data.attribute("encoding") == Some("base64") {
            let (text, compression) =
                packed(numbers, data.attribute("compression").unwrap_or_default())?;
            let compression = if compression.is_empty() {
                String::new()
            } else {
                format!(" compression=\"{compression}\"")
            };
            format!("<data encoding=\"base64\"{compression}>\n   {text}\n  </data>")
        } else {
            let row = |row: &[u32]| Vec::from_iter(row.iter().map(u32::to_string)).join(",");
            let rows = Vec::from_iter(numbers.chunks(self.changes.width).map(row));
            format!("<data encoding=\"csv\">\n{}\n</data>", rows.join(",\n"))
        };
        self.edits.push((data.range(), new));
        Ok(())
    }

    /// An old object gives way to the new ones that are copies of it.
    fn replace(&mut self, old: Node) {
        let copies = self.changes.objects.iter().filter(|it| it.pattern == Some(self.objects));
        let copies = String::from_iter(copies.map(|new| self.copy(old, new)));
        let start = self.text[..old.range().start].trim_end().len();
        self.edits.push((start..old.range().end, copies));
        self.objects += 1;
    }

    /// The text of a part of an object. What that pointed at is not in the new map.
    fn unlinked(&self, part: Node) -> String {
        let links = part.descendants().filter(|it| it.attribute("type") == Some("object"));
        let (mut text, start) = (self.text[part.range()].to_owned(), part.range().start);
        for link in links.filter_map(|it| it.attribute_node("value")).rev() {
            text.replace_range(link.range().start - start..link.range().end - start, "value=\"0\"");
        }
        text
    }

    fn copy(&self, old: Node, new: &NewObject) -> String {
        let mut text = "\n  <object".to_owned();
        for (key, figure) in &new.fields {
            text += &format!(" {key}=\"{figure}\"");
        }
        for it in old.attributes().filter(|it| new.fields.iter().all(|(key, _)| *key != it.name()))
        {
            let path = self.changes.paths.get(it.value()).filter(|_| it.name() == "template");
            text += &format!(
                " {}=\"{}\"",
                it.name(),
                Attribute(path.map_or(it.value(), String::as_str))
            );
        }
        let inside =
            String::from_iter(old.children().filter(Node::is_element).map(|it| self.unlinked(it)));
        if inside.is_empty() { text + "/>" } else { format!("{text}>\n   {inside}\n  </object>") }
    }
}
