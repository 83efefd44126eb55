//! Reading back a map that we wrote for Tiled.

use rustc_hash::FxHashMap;

use super::layers::{Tile, symbol_in};
use super::markers::Marker;
use super::{Loader, Room, SavedMap, not_ours, whole};
use crate::formats::tiled_records::{
    self as records, Chunk, Layer, Object, TURNS, TileRecord, Tileset,
};
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::file_kind::FileKind;
use crate::kit::text::counted;

const MOST_TILESETS: usize = 1000;

pub fn read(text: &str, load: Loader) -> Result<SavedMap> {
    let map = records::map(text)?;
    let saved = SavedMap {
        properties: map.properties.iter().map(|it| (it.name.clone(), it.text())).collect(),
        size: [map.width, map.height].map(|cells| whole(cells.into())),
        is_infinite: map.infinite,
        ..SavedMap::default()
    };
    if !saved.names_a_game() {
        return Err(not_ours(FileKind::TiledMap));
    }
    if map.orientation != "orthogonal" {
        let orientation = map.orientation;
        return Err(invalid!("this Tiled map's orientation is {orientation:?}, not orthogonal"));
    }
    check_range("the width of a tile", map.tilewidth, 1..=1 << 16)?;
    check_range("the height of a tile", map.tileheight, 1..=1 << 16)?;
    check_range("the number of tilesets", map.tilesets.len(), 0..=MOST_TILESETS)?;

    let mut reader = Reader {
        saved,
        load,
        side: [map.tilewidth, map.tileheight].map(f64::from),
        symbols: FxHashMap::default(),
        templates: FxHashMap::default(),
        room: Room::new(),
        turned: 0,
    };
    reader.take_tilesets(map.tilesets);
    map.layers.into_iter().try_for_each(|layer| reader.take_layer(layer, [0.0; 2], true))?;
    if reader.turned > 0 {
        let tiles = counted(reader.turned, "tile");
        reader.saved.notes.push(format!("passed over the flipping or turning of {tiles}"));
    }
    Ok(reader.saved)
}

struct Reader<'a> {
    saved: SavedMap,
    load: Loader<'a>,
    /// Of a cell, in pixels.
    side: [f64; 2],
    /// By the tile's number in the map.
    symbols: FxHashMap<u32, char>,
    /// The name and the type that each file gives.
    templates: FxHashMap<String, [String; 2]>,
    room: Room,
    turned: usize,
}

impl Reader<'_> {
    fn take_tilesets(&mut self, mut tilesets: Vec<Tileset>) {
        // A tileset's numbers end where the next one's begin.
        tilesets.sort_by_key(|tileset| tileset.firstgid);
        let ends = Vec::from_iter(tilesets.iter().skip(1).map(|it| it.firstgid).chain([u32::MAX]));
        for (Tileset { firstgid, source, mut tiles, .. }, end) in tilesets.into_iter().zip(ends) {
            if let Some(file) = source {
                tiles = self.other_file("tileset", &file, |text| records::tileset(&text)).tiles;
            }
            for TileRecord { id, properties, .. } in tiles {
                let symbol = properties.iter().find(|property| property.name == "symbol");
                let number = firstgid.checked_add(id).filter(|&number| number < end);
                self.symbols.extend(number.zip(symbol.and_then(|it| symbol_in(&it.text()))));
            }
        }
    }

    /// One that cannot be read gets a note, since it may be only the designer's own art.
    fn other_file<T: Default>(
        &mut self,
        noun: &str,
        file: &str,
        parse: impl FnOnce(String) -> Result<T>,
    ) -> T {
        (self.load)(file).and_then(parse).unwrap_or_else(|error| {
            self.saved.notes.push(format!("the {noun} {file} cannot be read: {}", error.cause()));
            T::default()
        })
    }

    fn tile(&self, number: u32) -> Tile {
        self.symbols.get(&(number & !TURNS)).copied()
    }

    /// `offset` and `is_visible` are those of the groups that it is in.
    fn take_layer(&mut self, layer: Layer, offset: [f64; 2], is_visible: bool) -> Result<()> {
        let Layer { name, width, height, mut chunks, .. } = layer;
        let offset = [offset[0] + layer.offsetx, offset[1] + layer.offsety];
        let is_visible = is_visible && layer.visible != Some(false) && layer.opacity != Some(0.0);
        chunks.extend(layer.data.map(|data| Chunk { x: 0, y: 0, width, height, data }));
        if !chunks.is_empty() {
            self.take_tiles(&name, chunks, &layer.compression, offset, is_visible)
                .map_err(|cause| invalid!("the layer {name:?}: {cause}"))?;
        }
        if layer.image.is_some() {
            self.saved.pass_over(&name, "it is a picture");
        }
        layer.objects.into_iter().for_each(|object| self.take_object(object, offset, is_visible));
        layer.layers.into_iter().try_for_each(|layer| self.take_layer(layer, offset, is_visible))
    }

    fn take_tiles(
        &mut self,
        name: &str,
        chunks: Vec<Chunk>,
        compression: &str,
        offset: [f64; 2],
        is_visible: bool,
    ) -> Result<()> {
        let [across, down] = self.saved.offset_in_cells(name, offset, self.side);
        let mut tiles = Vec::new();
        for Chunk { x, y, width, height, data } in chunks {
            let count = self.room.take(width as usize, height as usize)?;
            let (left, top, width) =
                (whole(x.into()) + across, whole(y.into()) + down, width as i32);
            let numbers = data.into_numbers(compression, count)?.into_iter().zip(0..);
            for (number, place) in numbers.filter(|(number, _)| number & !TURNS != 0) {
                let tile = self.tile(number);
                self.turned += usize::from(number & TURNS != 0 && tile.is_some() && is_visible);
                tiles.push(((left + place % width, top + place / width), tile));
            }
        }
        self.saved.add_layer(name, is_visible, tiles);
        Ok(())
    }

    fn take_object(&mut self, object: Object, offset: [f64; 2], is_visible: bool) {
        // A tile stands on its lower corner, and any other shape hangs from its upper one.
        let height = if object.gid.is_some() { -object.height } else { object.height };
        let middle = [object.x + object.width / 2.0, object.y + height / 2.0];
        let [x, y] = [0, 1].map(|axis| whole((middle[axis] + offset[axis]) / self.side[axis]));
        let [name, kind] = object.template.map(|file| self.template(file)).unwrap_or_default();
        let words = [object.name, name, object.r#type, object.class, kind];
        let marker = Marker {
            words: words.into_iter().filter(|word| !word.is_empty()).collect(),
            tile: object.gid.and_then(|number| self.tile(number)),
            square: (x, y),
            is_visible: is_visible && object.visible != Some(false),
        };
        self.saved.markers.push(marker);
    }

    fn template(&mut self, file: String) -> [String; 2] {
        if !self.templates.contains_key(&file) {
            let (object, _) = self.other_file("template", &file, |text| records::template(&text));
            let words = [object.name, object.r#type + &object.class];
            // Every object that uses it gets a copy.
            self.templates.insert(file.clone(), words.map(|it| it.chars().take(200).collect()));
        }
        self.templates[&file].clone()
    }
}
