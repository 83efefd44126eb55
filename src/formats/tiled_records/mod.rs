//! A map as Tiled saves it. The records are those of its JSON, which `tmx.rs` fills from XML.

mod layer_data;
pub mod tmx;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use self::layer_data::LayerData;
use crate::kit::error::{Result, invalid};
use crate::kit::json;

/// The top four bits of a tile's number, which flip and turn it.
pub const TURNS: u32 = 0xf000_0000;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Map {
    pub orientation: String,
    pub width: u32,
    pub height: u32,
    pub tilewidth: u32,
    pub tileheight: u32,
    pub infinite: bool,
    pub backgroundcolor: String,
    pub properties: Vec<Property>,
    pub tilesets: Vec<Tileset>,
    pub layers: Vec<Layer>,
}

#[derive(Deserialize)]
pub struct Property {
    pub name: String,
    #[serde(default)]
    pub value: Value,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Tileset {
    pub firstgid: u32,
    /// The file that holds the rest.
    pub source: Option<String>,
    pub name: String,
    pub image: Option<String>,
    pub transparentcolor: String,
    pub tilewidth: u32,
    pub tileheight: u32,
    pub margin: u32,
    pub spacing: u32,
    pub tileoffset: Offset,
    pub tiles: Vec<TileRecord>,
    pub wangsets: Vec<WangRecord>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Offset {
    pub x: i32,
    pub y: i32,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct TileRecord {
    pub id: u32,
    pub r#type: String,
    pub class: String,
    pub probability: Option<f64>,
    /// In a collection of pictures.
    pub image: Option<String>,
    /// Its collision shapes.
    pub objectgroup: Option<IgnoredAny>,
    pub properties: Vec<Property>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct WangRecord {
    pub name: String,
    pub colors: Vec<WangColour>,
    pub wangtiles: Vec<WangTile>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct WangColour {
    pub name: String,
    pub color: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct WangTile {
    pub tileid: u32,
    pub wangid: Vec<u8>,
}

/// A layer of tiles or of objects, a picture, or a group of layers.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Layer {
    pub r#type: String,
    pub name: String,
    pub visible: Option<bool>,
    pub opacity: Option<f64>,
    pub offsetx: f64,
    pub offsety: f64,
    pub width: u32,
    pub height: u32,
    pub compression: String,
    pub data: Option<LayerData>,
    pub chunks: Vec<Chunk>,
    pub objects: Vec<Object>,
    pub image: Option<String>,
    pub layers: Vec<Layer>,
}

#[derive(Deserialize)]
pub struct Chunk {
    pub x: i32,
    pub y: i32,
    pub width: u32,
    pub height: u32,
    pub data: LayerData,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Object {
    pub name: String,
    pub r#type: String,
    /// What Tiled 1.9 calls the type.
    pub class: String,
    pub gid: Option<u32>,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
    pub visible: Option<bool>,
    pub polygon: Option<IgnoredAny>,
    pub polyline: Option<IgnoredAny>,
    pub text: Option<IgnoredAny>,
    /// The file that holds whatever is left out here.
    pub template: Option<String>,
}

impl Property {
    pub fn text(&self) -> String {
        self.value.as_str().map_or_else(|| self.value.to_string(), str::to_owned)
    }
}

pub fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

pub fn map(text: &str) -> Result<Map> {
    let map = if is_xml(text) { tmx::map(text) } else { json::parse(text) };
    map.map_err(|cause| invalid!("this is a Tiled map that cannot be read: {cause}"))
}

pub fn tileset(text: &str) -> Result<Tileset> {
    if is_xml(text) { tmx::tileset(text) } else { json::parse(text) }
}

/// Its object, and the tileset that this names.
pub fn template(text: &str) -> Result<(Object, Tileset)> {
    #[derive(Deserialize)]
    struct Template {
        object: Object,
        #[serde(default)]
        tileset: Tileset,
    }

    match is_xml(text) {
        true => tmx::template(text),
        false => json::parse(text).map(|it: Template| (it.object, it.tileset)),
    }
}
