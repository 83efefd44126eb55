//! From an LDtk project to our terms.

use serde::Deserialize;
use serde_json::Value;

use super::{MOST_LEVELS, by_uid, cell_side, figure, items, levels, parse, whole_level, word};
use crate::formats::look::auto_rules::{Rule, Rules};
use crate::formats::look::tileset::{FLIPPED_ACROSS, FLIPPED_DOWN, Figure, Tileset, tile_ref};
use crate::formats::project::{Entity, Layer, Loader, Map, Project, Thing, colour_in};
use crate::kit::error::{Result, check_range, invalid};

/// Each of a file's definitions by its `uid`, with its place in the project.
type Places<'a> = Vec<(&'a Value, usize)>;

struct Reader<'a> {
    project: &'a mut Project,
    definitions: &'a Value,
    tilesets: Places<'a>,
    layers: Places<'a>,
    entities: Places<'a>,
}

fn place_of(places: &Places, uid: &Value) -> Option<usize> {
    places.iter().find(|(it, _)| *it == uid).map(|&(_, place)| place)
}

pub fn read(project: &mut Project, text: &str, load: Loader) -> Result<()> {
    let file = parse(text)?;
    check_range(
        "the number of levels in this LDtk project",
        levels(&file).count(),
        1..=MOST_LEVELS,
    )?;
    let (definitions, mut levels) = (&file["defs"], levels(&file).map(|it| whole_level(it, load)));
    let Some(first) = levels.next().transpose()? else { return Ok(()) };
    if items(&first["layerInstances"]).is_empty() {
        return Err(invalid!("this LDtk project has no layers"));
    }
    project.set_cell([cell_side(definitions, &first); 2])?;
    project.background = project.background.or(colour_in(word(&first["__bgColor"])));

    let (tilesets, layers, entities) = Default::default();
    let mut reader = Reader { project, definitions, tilesets, layers, entities };
    reader.take_tilesets(load)?;
    reader.take_layers(&first)?;
    reader.take_entities()?;
    [Ok(first)].into_iter().chain(levels).try_for_each(|level| {
        let level = level?;
        reader
            .take_level(&level)
            .map_err(|cause| invalid!("{}: {cause}", word(&level["identifier"])))
    })
}

impl Reader<'_> {
    fn take_tilesets(&mut self, load: Loader) -> Result<()> {
        // LDtk's own icons are in no file. Entities that have them get our figures.
        for it in
            items(&self.definitions["tilesets"]).iter().filter(|it| it["embedAtlas"].is_null())
        {
            let [side, margin, spacing] =
                ["tileGridSize", "padding", "spacing"].map(|key| figure(&it[key]) as u32);
            let name = word(&it["identifier"]).to_owned();
            let tileset = Tileset { name, tile: [side; 2], margin, spacing, ..Tileset::default() };
            let place = self.project.add_tileset(tileset, load(word(&it["relPath"])))?;
            self.tilesets.push((&it["uid"], place));
            for tag in items(&it["enumTags"]) {
                for id in items(&tag["tileIds"]) {
                    let words = self.project.tile_words.entry(tile_ref(place, figure(id) as u32));
                    words.or_default().push(word(&tag["enumValueId"]).to_owned());
                }
            }
        }
        Ok(())
    }

    /// New levels have the optional rules and the biome of the first.
    fn take_layers(&mut self, first: &Value) -> Result<()> {
        // LDtk lists the topmost first.
        let instances =
            items(&first["layerInstances"]).iter().rev().filter(|it| it["__type"] != "Entities");
        let (definitions, known) = (self.definitions, self.project.layers.len());
        for instance in instances.clone() {
            let definition = by_uid(&definitions["layers"], &instance["layerDefUid"]);
            let name = word(&definition["identifier"]).to_owned();
            if figure(&definition["gridSize"]) != f64::from(self.project.cell[0]) {
                self.project
                    .note(format!("the layer {name:?} stays empty: its grid is of another size"));
                continue;
            }
            let value = |it: &Value| {
                let colour = colour_in(word(&it["color"])).unwrap_or([128; 3]);
                (figure(&it["value"]) as u32, word(&it["identifier"]).to_owned(), colour)
            };
            let values = items(&definition["intGridValues"]).iter().map(value);
            let is_visible = instance["visible"] != false;
            let place = self.project.add_layer(Layer {
                name,
                opacity: if is_visible {
                    (255.0 * figure(&instance["__opacity"])) as u8
                } else {
                    0
                },
                offset: ["__pxTotalOffsetX", "__pxTotalOffsetY"]
                    .map(|key| figure(&instance[key]) as i32),
                values: (instance["__type"] == "IntGrid").then(|| values.collect()),
                rules: None,
            })?;
            self.layers.push((&definition["uid"], place));
        }
        for instance in instances {
            let definition = by_uid(&definitions["layers"], &instance["layerDefUid"]);
            let source =
                if instance["__type"] == "IntGrid" { "uid" } else { "autoSourceLayerDefUid" };
            let places =
                [&definition["uid"], &definition[source]].map(|uid| place_of(&self.layers, uid));
            let tileset = place_of(&self.tilesets, &instance["__tilesetDefUid"]);
            if let ([Some(layer), Some(source)], Some(tileset)) = (places, tileset)
                && layer >= known
            {
                let killed_by =
                    place_of(&self.layers, &definition["autoTilesKilledByOtherLayerUid"]);
                let rules = Rules { tileset, killed_by, ..rules_of(definitions, first, instance)? };
                self.project.layers[layer].rules = Some((source, rules));
            }
        }
        Ok(())
    }

    fn take_entities(&mut self) -> Result<()> {
        for it in items(&self.definitions["entities"]) {
            let fields = items(&it["fieldDefs"]).iter().map(|field| &field["identifier"]);
            let rect = &it["tileRect"];
            let area = ["x", "y", "w", "h"].map(|key| figure(&rect[key]) as u32);
            let place = self.project.add_entity(Entity {
                name: word(&it["identifier"]).to_owned(),
                hints: items(&it["tags"])
                    .iter()
                    .chain(fields)
                    .map(|it| word(it).to_owned())
                    .collect(),
                colour: colour_in(word(&it["color"])),
                figure: place_of(&self.tilesets, &rect["tilesetUid"])
                    .map(|tileset| Figure { tileset, area }),
                is_resizable: it["resizableX"] == true || it["resizableY"] == true,
                is_single: it["maxCount"] == 1,
            })?;
            self.entities.push((&it["uid"], place));
        }
        Ok(())
    }

    fn take_level(&mut self, level: &Value) -> Result<()> {
        let side = f64::from(self.project.cell[0]);
        let [width, height] =
            ["pxWid", "pxHei"].map(|key| (figure(&level[key]) / side).ceil() as usize);
        self.project.make_room(width, height)?;
        let mut map =
            Map { name: word(&level["identifier"]).to_owned(), width, height, ..Map::default() };
        for instance in items(&level["layerInstances"]) {
            let pair = |it: &Value| [figure(&it[0]), figure(&it[1])];
            let offset = ["__pxTotalOffsetX", "__pxTotalOffsetY"].map(|key| figure(&instance[key]));
            for it in items(&instance["entityInstances"]) {
                let Some(entity) = place_of(&self.entities, &it["defUid"]) else { continue };
                let place = [0, 1].map(|axis| pair(&it["px"])[axis] + offset[axis]);
                let size = [figure(&it["width"]), figure(&it["height"])];
                map.things.push(Thing { entity, place, size, pivot: pair(&it["__pivot"]) });
            }
            let Some(layer) = place_of(&self.layers, &instance["layerDefUid"]) else { continue };
            let (values, tiles) = (items(&instance["intGridCsv"]), items(&instance["gridTiles"]));
            if self.project.layers[layer].values.is_some() {
                let cells = self.project.make_room(width, height)?;
                if values.len() != cells {
                    let name = &self.project.layers[layer].name;
                    return Err(invalid!(
                        "the layer {name:?} has {} values, but {cells} cells",
                        values.len()
                    ));
                }
                map.layers.insert(layer, values.iter().map(|it| figure(it) as u32).collect());
            } else if let Some(tileset) = place_of(&self.tilesets, &instance["__tilesetDefUid"])
                && !tiles.is_empty()
            {
                let mut cells = vec![0; self.project.make_room(width, height)?];
                // Of a pile, the lowest is kept.
                for tile in tiles.iter().rev() {
                    let [x, y] = pair(&tile["px"]).map(|pixels| (pixels / side) as usize);
                    let flips = [0, FLIPPED_ACROSS, FLIPPED_DOWN, FLIPPED_ACROSS | FLIPPED_DOWN];
                    if x < width && y < height {
                        cells[y * width + x] = tile_ref(tileset, figure(&tile["t"]) as u32)
                            | flips[figure(&tile["f"]) as usize % 4];
                    }
                }
                map.layers.insert(layer, cells);
            }
        }
        self.project.maps.push(map);
        Ok(())
    }
}

/// The rules that are in force in one layer of one level.
fn rules_of(definitions: &Value, level: &Value, instance: &Value) -> Result<Rules> {
    let layer = by_uid(&definitions["layers"], &instance["layerDefUid"]);
    let tileset = by_uid(&definitions["tilesets"], &instance["__tilesetDefUid"]);
    let source = match layer["type"] == "IntGrid" {
        true => layer,
        false => by_uid(&definitions["layers"], &layer["autoSourceLayerDefUid"]),
    };
    let biome =
        items(&level["fieldInstances"]).iter().find(|it| it["defUid"] == layer["biomeFieldUid"]);
    let is_in_force = |group: &&Value| match (items(&group["requiredBiomeValues"]), biome) {
        (required @ [_, ..], Some(biome)) if group["active"] == true => {
            let has = |it: &Value| biome["__value"] == *it || items(&biome["__value"]).contains(it);
            match group["biomeRequirementMode"] == 1 {
                true => required.iter().all(has),
                false => required.iter().any(has),
            }
        }
        _ => {
            group["active"] == true && group["isOptional"] != true
                || items(&instance["optionalRules"]).contains(&group["uid"])
        }
    };
    let damaged = |cause: &dyn std::fmt::Display| {
        invalid!("a rule of the layer {:?} cannot be read: {cause}", word(&layer["identifier"]))
    };
    let mut list = Vec::new();
    for rule in items(&layer["autoRuleGroups"])
        .iter()
        .filter(is_in_force)
        .flat_map(|it| items(&it["rules"]))
    {
        let mut rule = Rule::deserialize(rule).map_err(|cause| damaged(&cause))?;
        if let Some(ids) = rule.tile_ids.take().filter(|_| rule.tile_rects_ids.is_empty()) {
            let at_once = if rule.tile_mode == "Stamp" { ids.len().max(1) } else { 1 };
            rule.tile_rects_ids = ids.chunks(at_once).map(<[u32]>::to_vec).collect();
        }
        list.extend(rule.active.then_some(rule));
    }
    let group = |it: &Value| (figure(&it["value"]) as u32, figure(&it["groupUid"]) as i64);
    let rules = Rules {
        list,
        groups: items(&source["intGridValues"]).iter().map(group).collect(),
        columns: figure(&tileset["__cWid"]) as u32,
        opaque: word(&tileset["cachedPixelData"]["opaqueTiles"]).to_owned(),
        side: figure(&layer["gridSize"]) as i32,
        pivot: [figure(&layer["tilePivotX"]), figure(&layer["tilePivotY"])],
        ..Rules::default()
    };
    rules.are_sound().then_some(rules).ok_or_else(|| damaged(&"its pattern is not of its size"))
}
