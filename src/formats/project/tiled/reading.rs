//! From a Tiled map to our terms.

use std::collections::{BTreeMap, HashSet};

use crate::formats::look::tileset::{FLIPS, Figure, TileRef, Tileset, parts_of, tile_ref};
use crate::formats::look::wang::WangSet;
use crate::formats::project::{
    Entity, Layer, Loader, Map, Project, TerrainSet, Thing, beside, colour_in, whole,
};
use crate::formats::tiled_records::{self as records, Chunk, Object, TURNS};
use crate::kit::error::{Result, invalid};
use crate::kit::rect::Rect;
use crate::kit::text;

/// What writing needs to know of a map's file. Layers and objects are in the file's order.
#[derive(Default)]
pub struct Outline {
    /// By name, with the number of the first tile.
    pub tilesets: BTreeMap<String, u32>,
    /// Each file that the map names, with those that this names in turn.
    pub files: BTreeMap<String, Vec<String>>,
    /// Of tiles.
    pub layers: Vec<String>,
    /// Each with the offset of its layer. `None` for a shape that is no thing.
    pub objects: Vec<Option<(Thing, [f64; 2])>>,
}

struct Reader<'a> {
    project: &'a mut Project,
    load: Loader<'a>,
    outline: Outline,
    /// The number of each tileset's first tile, in order, and its place in the project.
    firsts: Vec<(u32, usize)>,
    chunks: Vec<(usize, Rect, Vec<u32>)>,
    names: HashSet<String>,
    /// The numbers of their tiles are those of this map.
    templates: BTreeMap<String, Object>,
    /// For the name of each tileset's file, the number of its first tile.
    sources: BTreeMap<String, u32>,
}

pub fn read(project: &mut Project, name: &str, text: &str, load: Loader) -> Result<Outline> {
    let map = records::map(text)?;
    if map.orientation != "orthogonal" {
        return Err(invalid!(
            "this Tiled map is {}, and only orthogonal maps can be used",
            map.orientation
        ));
    }
    project.set_cell([map.tilewidth, map.tileheight])?;
    project.background = project.background.or(colour_in(&map.backgroundcolor));
    let (outline, firsts, chunks, names, templates, sources) = Default::default();
    let mut reader = Reader { project, load, outline, firsts, chunks, names, templates, sources };
    map.tilesets.into_iter().try_for_each(|tileset| reader.take_tileset(tileset))?;
    reader.firsts.sort_unstable();
    map.layers.into_iter().try_for_each(|layer| reader.take_layer(layer, [0.0; 2], 1.0))?;

    let filled = reader.chunks.iter().flat_map(|(_, area, tiles)| area.squares().zip(tiles));
    let filled = filled.filter(|(_, tile)| **tile != 0).map(|((x, y), _)| Rect::new(x, y, 1, 1));
    let bounds = match map.infinite {
        true => {
            filled.reduce(Rect::union).ok_or_else(|| invalid!("this Tiled map has no tiles"))?
        }
        false => Rect::new(0, 0, whole(map.width.into()), whole(map.height.into())),
    };
    let (width, height) = (bounds.width() as usize, bounds.height() as usize);
    reader.project.make_room(width, height)?;
    let mut level = Map { name: name.to_owned(), width, height, ..Map::default() };
    for (layer, area, tiles) in std::mem::take(&mut reader.chunks) {
        let cells = level.layers.entry(layer).or_default();
        if cells.is_empty() {
            cells.resize(reader.project.make_room(width, height)?, 0);
        }
        for ((x, y), number) in area.squares().zip(tiles).filter(|(it, _)| bounds.contains(*it)) {
            cells[(y - bounds.top) as usize * width + (x - bounds.left) as usize] =
                reader.tile(number);
        }
    }
    let corner = [
        f64::from(bounds.left) * f64::from(map.tilewidth),
        f64::from(bounds.top) * f64::from(map.tileheight),
    ];
    level.things.extend(reader.outline.objects.iter().flatten().map(|&(thing, offset)| Thing {
        place: [0, 1].map(|axis| thing.place[axis] + offset[axis] - corner[axis]),
        ..thing
    }));
    reader.project.maps.push(level);
    Ok(reader.outline)
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

impl Reader<'_> {
    fn other_file<T>(&self, noun: &str, file: &str, parse: fn(&str) -> Result<T>) -> Result<T> {
        let read = (self.load)(file).and_then(|bytes| parse(&text::decode(&bytes)?));
        read.map_err(|error| invalid!("its {noun} {file} cannot be read: {}", error.cause()))
    }

    fn take_tileset(&mut self, named: records::Tileset) -> Result<()> {
        let (first, source) = (named.firstgid, named.source.clone());
        let it = source
            .as_ref()
            .map_or(Ok(named), |file| self.other_file("tileset", file, records::tileset))?;
        let holder = source.as_deref().unwrap_or_default();
        let pictures =
            it.image.iter().chain(it.tiles.iter().filter_map(|tile| tile.image.as_ref()));
        let pictures = pictures.map(|file| beside(holder, file));
        match &source {
            Some(file) => _ = self.outline.files.insert(file.clone(), pictures.collect()),
            None => self.outline.files.extend(pictures.map(|file| (file, Vec::new()))),
        }
        let picture = it.image.as_ref().ok_or_else(|| invalid!("it is a collection of pictures"));
        let picture = picture.and_then(|file| (self.load)(&beside(holder, file)));
        // Two tilesets of one map may have the same name.
        let name =
            text::first_free(&it.name, ' ', |name| !self.outline.tilesets.contains_key(name));
        let tileset = Tileset {
            name: name.clone(),
            clear_colour: colour_in(&it.transparentcolor),
            tile: [it.tilewidth, it.tileheight],
            margin: it.margin,
            spacing: it.spacing,
            offset: [it.tileoffset.x, it.tileoffset.y],
            ..Tileset::default()
        };
        let (known, place) =
            (self.project.tilesets.len(), self.project.add_tileset(tileset, picture)?);
        self.firsts.push((first, place));
        self.sources.insert(file_name(holder).to_owned(), first);
        self.outline.tilesets.insert(name, first);
        if place == known {
            self.take_tiles_of(&it, place);
        }
        Ok(())
    }

    fn take_tiles_of(&mut self, tileset: &records::Tileset, place: usize) {
        let mut weights = BTreeMap::new();
        for tile in &tileset.tiles {
            let set = tile.properties.iter().filter(|it| it.value == true || it.value == "true");
            let words = [&tile.r#type, &tile.class].into_iter().chain(set.map(|it| &it.name));
            let words = words.cloned().chain(tile.objectgroup.map(|_| "collision".to_owned()));
            let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
            self.project
                .tile_words
                .extend((!words.is_empty()).then(|| (tile_ref(place, tile.id), words)));
            weights.extend(tile.probability.map(|it| (tile.id, (100.0 * it).min(1e6) as u32)));
        }
        for set in &tileset.wangsets {
            let tiles = set.wangtiles.iter().filter_map(|it| {
                let weight = weights.get(&it.tileid).copied().unwrap_or(100);
                Some((it.wangid[..].try_into().ok()?, tile_ref(place, it.tileid), weight))
            });
            let tiles = WangSet::new(tiles.collect());
            let terrains = set
                .colors
                .iter()
                .map(|it| (it.name.clone(), colour_in(&it.color).unwrap_or([128; 3])));
            let set = TerrainSet { name: set.name.clone(), terrains: terrains.collect(), tiles };
            self.project
                .terrain_sets
                .extend((set.tiles.is_sound() && !set.terrains.is_empty()).then_some(set));
        }
    }

    fn tile(&self, number: u32) -> TileRef {
        let plain = number & !TURNS;
        let first = self.firsts.iter().rev().find(|&&(first, _)| first <= plain && plain != 0);
        first.map_or(0, |&(first, tileset)| tile_ref(tileset, plain - first) | number & FLIPS)
    }

    /// `offset` and `opacity` are those of the groups that it is in.
    fn take_layer(&mut self, layer: records::Layer, offset: [f64; 2], opacity: f64) -> Result<()> {
        let records::Layer { name, width, height, mut chunks, .. } = layer;
        let offset = [offset[0] + layer.offsetx, offset[1] + layer.offsety];
        let opacity =
            if layer.visible == Some(false) { 0.0 } else { opacity * layer.opacity.unwrap_or(1.0) };
        chunks.extend(layer.data.map(|data| Chunk { x: 0, y: 0, width, height, data }));
        if layer.r#type == "tilelayer" {
            let name = text::first_free(&name, ' ', |it| self.names.insert(it.clone()));
            self.outline.layers.push(name.clone());
            let (opacity, offset) = ((255.0 * opacity) as u8, offset.map(|it| it as i32));
            let place = self.project.add_layer(Layer {
                name: name.clone(),
                opacity,
                offset,
                values: None,
                rules: None,
            })?;
            for Chunk { x, y, width, height, data } in chunks {
                let count = self.project.make_room(width as usize, height as usize)?;
                let tiles = data.into_numbers(&layer.compression, count);
                let [x, y, width, height] =
                    [x.into(), y.into(), width.into(), height.into()].map(whole);
                let tiles = tiles.map_err(|cause| invalid!("the layer {name:?}: {cause}"))?;
                self.chunks
                    .extend((count > 0).then(|| (place, Rect::new(x, y, width, height), tiles)));
            }
        }
        if let Some(file) = layer.image.filter(|file| !file.is_empty()) {
            self.project.note(format!(
                "the picture layer {name:?} is not shown here, though new maps keep it"
            ));
            self.outline.files.insert(file, Vec::new());
        }
        for object in layer.objects {
            let thing = self.thing(object, &name)?;
            self.outline.objects.push(thing.map(|thing| (thing, offset)));
        }
        layer.layers.into_iter().try_for_each(|layer| self.take_layer(layer, offset, opacity))
    }

    fn thing(&mut self, object: Object, layer: &str) -> Result<Option<Thing>> {
        let mut template = &Object::default();
        if let Some(file) = &object.template {
            if !self.templates.contains_key(file) {
                let (mut object, tileset) = self.other_file("template", file, records::template)?;
                let first =
                    tileset.source.as_deref().and_then(|it| self.sources.get(file_name(it)));
                let in_this_map = |number: u32| {
                    first?.checked_add((number & !TURNS).checked_sub(tileset.firstgid)?)
                };
                object.gid = object.gid.map(|number| in_this_map(number).unwrap_or(0));
                self.outline.files.insert(
                    file.clone(),
                    Vec::from_iter(tileset.source.map(|it| beside(file, &it))),
                );
                self.templates.insert(file.clone(), object);
            }
            template = &self.templates[file];
        }
        let tile = object.gid.or(template.gid).and_then(|number| parts_of(self.tile(number)));
        let of_tile = tile.and_then(|(set, id)| {
            self.project.tile_words.get(&tile_ref(set, id))?.first().cloned()
        });
        let numbered = tile.map(|(set, id)| format!("{}#{id}", self.project.tilesets[set].name));
        let file = object.template.as_deref().and_then(|it| file_name(it).split('.').next());
        let kinds = [&*object.r#type, &object.class, &template.r#type, &template.class];
        let kinds = kinds.into_iter().chain(of_tile.as_deref()).filter(|it| *it != "collision");
        let names =
            [&*object.name, &template.name].into_iter().chain(file).chain(numbered.as_deref());
        // A type such as "Location" says less than a name such as "player-start".
        let tells_an_end = |name: &&str| {
            ["start", "exit", "goal"].iter().any(|end| name.to_lowercase().contains(end))
        };
        let mut words = kinds
            .clone()
            .chain(names.clone())
            .filter(tells_an_end)
            .chain(kinds)
            .chain(names)
            .chain([layer]);
        let name = words
            .find(|word| !word.is_empty())
            .map(|word| String::from_iter(word.chars().take(200)));

        let is_drawn = |it: &Object| it.polygon.or(it.polyline).or(it.text).is_some();
        let Some(name) = name.clone().filter(|_| !is_drawn(&object) && !is_drawn(template)) else {
            let what = name.map_or("that have no name or type".to_owned(), |name| {
                format!("{name:?}, which are lines, polygons or text,")
            });
            self.project.note(format!("the objects {what} are passed over"));
            return Ok(None);
        };
        let size = [object.width.max(template.width), object.height.max(template.height)];
        let is_a_tile = object.gid.or(template.gid).is_some();
        let figure = tile.and_then(|(tileset, id)| {
            Some(Figure { tileset, area: self.project.tilesets[tileset].area_of(id)? })
        });
        let is_resizable = !is_a_tile && size != [0.0; 2];
        let entity =
            self.project.add_entity(Entity { name, figure, is_resizable, ..Entity::default() })?;
        // A tile stands on its lower corner, and any other shape hangs from its upper one.
        Ok(Some(Thing {
            entity,
            place: [object.x, object.y],
            size,
            pivot: [0.0, f64::from(is_a_tile)],
        }))
    }
}
