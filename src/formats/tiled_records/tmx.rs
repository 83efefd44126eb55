//! Tiled's XML, read into the records of its JSON.

use std::str::FromStr;

use roxmltree::{Document, Node, ParsingOptions};
use serde::de::IgnoredAny;

use super::layer_data::LayerData;
use super::{
    Chunk, Layer, Map, Object, Offset, Property, TileRecord, Tileset, WangColour, WangRecord,
    WangTile,
};
use crate::kit::error::{Error, Result, invalid};

/// A layer in Tiled's oldest encoding has two for each cell.
const MOST_NODES: u32 = 1 << 23;
const MOST_NESTED_GROUPS: usize = 60;

pub fn map(text: &str) -> Result<Map> {
    with_root(text, "map", |map| {
        Ok(Map {
            orientation: word(map, "orientation"),
            width: number(map, "width")?,
            height: number(map, "height")?,
            tilewidth: number(map, "tilewidth")?,
            tileheight: number(map, "tileheight")?,
            infinite: flag(map, "infinite") == Some(true),
            backgroundcolor: word(map, "backgroundcolor"),
            properties: properties(map),
            tilesets: children(map, "tileset").map(tileset_in).collect::<Result<_>>()?,
            layers: layers(map, 0)?,
        })
    })
}

pub fn tileset(text: &str) -> Result<Tileset> {
    with_root(text, "tileset", tileset_in)
}

pub fn template(text: &str) -> Result<(Object, Tileset)> {
    with_root(text, "template", |template| {
        let node =
            children(template, "object").next().ok_or_else(|| invalid!("it has no object"))?;
        let tileset = children(template, "tileset").next().map(tileset_in).transpose()?;
        Ok((object(node)?, tileset.unwrap_or_default()))
    })
}

pub fn with_root<T>(text: &str, tag: &str, read: impl FnOnce(Node) -> Result<T>) -> Result<T> {
    if text.contains("<!ENTITY") {
        return Err(invalid!("it defines XML entities, which Tiled never does"));
    }
    // Tiled can be set to name its DTD, which is not fetched.
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES, ..Default::default() };
    let document = Document::parse_with_options(text.trim_start(), options)
        .map_err(|cause| invalid!("its XML is damaged or cut short ({cause})"))?;
    match document.root_element() {
        root if root.has_tag_name(tag) => read(root),
        root => Err(invalid!("it holds a <{}>, not a <{tag}>", root.tag_name().name())),
    }
}

fn children<'a>(node: Node<'a, 'a>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn word(node: Node, name: &str) -> String {
    node.attribute(name).unwrap_or_default().to_owned()
}

fn flag(node: Node, name: &str) -> Option<bool> {
    node.attribute(name).map(|text| !matches!(text.trim(), "0" | "false"))
}

fn optional<T: FromStr>(node: Node, name: &str) -> Result<Option<T>> {
    let wrong = |text| {
        let line = node.document().text_pos_at(node.range().start).row;
        invalid!("line {line}: `{name}` cannot be {text:?}")
    };
    node.attribute(name).map(|text| text.trim().parse().map_err(|_| wrong(text))).transpose()
}

/// Tiled leaves out a number that is 0.
fn number<T: FromStr + Default>(node: Node, name: &str) -> Result<T> {
    optional(node, name).map(Option::unwrap_or_default)
}

/// All of it, though a comment may part it.
fn text_in(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect()
}

fn properties(owner: Node) -> Vec<Property> {
    let property = |node: Node| {
        let text = node.attribute("value").map_or_else(|| text_in(node), str::to_owned);
        Property { name: word(node, "name"), value: text.into() }
    };
    children(owner, "properties").flat_map(|all| children(all, "property")).map(property).collect()
}

fn source_of(owner: Node, tag: &'static str) -> Option<String> {
    children(owner, tag).next().map(|child| word(child, "source"))
}

fn has(owner: Node, tag: &'static str) -> Option<IgnoredAny> {
    children(owner, tag).next().map(|_| IgnoredAny)
}

fn tileset_in(node: Node) -> Result<Tileset> {
    let tile = |tile| {
        Ok(TileRecord {
            id: number(tile, "id")?,
            r#type: word(tile, "type"),
            class: word(tile, "class"),
            probability: optional(tile, "probability")?,
            image: source_of(tile, "image"),
            objectgroup: has(tile, "objectgroup"),
            properties: properties(tile),
        })
    };
    let offset = |it| Ok::<_, Error>(Offset { x: number(it, "x")?, y: number(it, "y")? });
    let wang_sets = children(node, "wangsets").flat_map(|all| children(all, "wangset"));
    Ok(Tileset {
        firstgid: number(node, "firstgid")?,
        source: optional(node, "source")?,
        name: word(node, "name"),
        image: source_of(node, "image"),
        transparentcolor: children(node, "image").map(|image| word(image, "trans")).collect(),
        tilewidth: number(node, "tilewidth")?,
        tileheight: number(node, "tileheight")?,
        margin: number(node, "margin")?,
        spacing: number(node, "spacing")?,
        tileoffset: children(node, "tileoffset")
            .next()
            .map(offset)
            .transpose()?
            .unwrap_or_default(),
        tiles: children(node, "tile").map(tile).collect::<Result<_>>()?,
        wangsets: wang_sets.map(wang_set).collect::<Result<_>>()?,
    })
}

fn wang_set(node: Node) -> Result<WangRecord> {
    let colour = |it| WangColour { name: word(it, "name"), color: word(it, "color") };
    let tile = |it| {
        let wangid = word(it, "wangid")
            .split(',')
            .filter_map(|part| part.trim().parse::<u8>().ok())
            .collect();
        Ok(WangTile { tileid: number(it, "tileid")?, wangid })
    };
    Ok(WangRecord {
        name: word(node, "name"),
        colors: children(node, "wangcolor").map(colour).collect(),
        wangtiles: children(node, "wangtile").map(tile).collect::<Result<_>>()?,
    })
}

fn layers(owner: Node, depth: usize) -> Result<Vec<Layer>> {
    if depth > MOST_NESTED_GROUPS {
        return Err(invalid!("its groups are nested more than {MOST_NESTED_GROUPS} deep"));
    }
    let tags = ["layer", "objectgroup", "imagelayer", "group"];
    let nodes = owner.children().filter(|node| tags.contains(&node.tag_name().name()));
    nodes.map(|node| layer(node, depth)).collect()
}

fn layer(node: Node, depth: usize) -> Result<Layer> {
    let mut layer = Layer {
        r#type: if node.has_tag_name("layer") { "tilelayer" } else { node.tag_name().name() }
            .to_owned(),
        name: word(node, "name"),
        visible: flag(node, "visible"),
        opacity: optional(node, "opacity")?,
        offsetx: number(node, "offsetx")?,
        offsety: number(node, "offsety")?,
        width: number(node, "width")?,
        height: number(node, "height")?,
        objects: children(node, "object").map(object).collect::<Result<_>>()?,
        image: source_of(node, "image"),
        layers: layers(node, depth + 1)?,
        ..Layer::default()
    };
    let Some(data) = children(node, "data").next() else { return Ok(layer) };
    let tiles_in = |holder| {
        let tiles = tiles(holder, data.attribute("encoding"));
        tiles.map_err(|cause| invalid!("the layer {:?}: {cause}", word(node, "name")))
    };
    for chunk in children(data, "chunk") {
        let (x, y, data) = (number(chunk, "x")?, number(chunk, "y")?, tiles_in(chunk)?);
        let (width, height) = (number(chunk, "width")?, number(chunk, "height")?);
        layer.chunks.push(Chunk { x, y, width, height, data });
    }
    // In an infinite map, an empty layer has neither chunks nor tiles.
    let is_infinite = flag(node.document().root_element(), "infinite") == Some(true);
    let is_empty = data.first_element_child().is_none() && text_in(data).trim().is_empty();
    if layer.chunks.is_empty() && !(is_infinite && is_empty) {
        layer.data = Some(tiles_in(data)?);
    }
    Ok(Layer { compression: word(data, "compression"), ..layer })
}

fn tiles(holder: Node, encoding: Option<&str>) -> Result<LayerData> {
    match encoding {
        Some("csv") => LayerData::from_csv(&text_in(holder)),
        Some("base64") => Ok(LayerData::Base64(text_in(holder))),
        Some(other) => Err(invalid!("its encoding is {other:?}, not csv or base64")),
        None => {
            let numbers = children(holder, "tile").map(|tile| number(tile, "gid"));
            numbers.collect::<Result<_>>().map(LayerData::Numbers)
        }
    }
}

fn object(node: Node) -> Result<Object> {
    Ok(Object {
        name: word(node, "name"),
        r#type: word(node, "type"),
        class: word(node, "class"),
        gid: optional(node, "gid")?,
        x: number(node, "x")?,
        y: number(node, "y")?,
        width: number(node, "width")?,
        height: number(node, "height")?,
        visible: flag(node, "visible"),
        polygon: has(node, "polygon"),
        polyline: has(node, "polyline"),
        text: has(node, "text"),
        template: optional(node, "template")?,
    })
}
