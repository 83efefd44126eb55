//! A copy of an LDtk project, with new levels after its own.

use std::collections::{BTreeSet, HashSet};

use serde_json::{Value, json};

use super::{by_uid, cell_side, fields, figure, items, levels, parse, whole_level, word};
use crate::formats::ldtk::{identifier, iid};
use crate::formats::look::Dressed;
use crate::formats::look::tileset::{FLIPPED_ACROSS, FLIPPED_DOWN, parts_of};
use crate::formats::project::{Copy, Loader, NewLevel, NewThing, Relocate, Thing};
use crate::kit::error::{Result, invalid};
use crate::kit::random::{branch, fingerprint};
use crate::kit::{json, text};

/// New levels lie to the right of the old ones, in rows of so many.
const LEVELS_IN_A_ROW: usize = 4;

struct Writer<'a> {
    project: &'a Value,
    /// With their layers. The first is the pattern for the new ones.
    old: &'a [std::borrow::Cow<'a, Value>],
    side: u32,
    /// What the ids of this copy are made from, and how many have been.
    ids: (u64, usize),
    notes: BTreeSet<String>,
    /// For the table of contents: the name of an entity, and its entry.
    contents: Vec<(String, Value)>,
}

/// `name` is that of the project's file. The first of the files is the project.
pub fn with_levels(
    name: &str,
    text: &str,
    new: &[NewLevel],
    load: Loader,
    relocate: Relocate,
) -> Result<Copy> {
    let project = parse(text)?;
    let old = levels(&project).map(|level| whole_level(level, load)).collect::<Result<Vec<_>>>()?;
    let first = old.first().ok_or_else(|| invalid!("it has no level to take the layers from"))?;
    let names = new.iter().map(|level| fingerprint(level.name.as_bytes()));
    let mut writer = Writer {
        project: &project,
        old: &old,
        side: cell_side(&project["defs"], first).max(1),
        ids: (names.fold(fingerprint(text.as_bytes()), branch), 0),
        notes: BTreeSet::new(),
        contents: Vec::new(),
    };
    let (mut copy, mut files) = (project.clone(), Vec::new());
    let mut taken =
        HashSet::<_>::from_iter(old.iter().map(|it| word(&it["identifier"]).to_lowercase()));
    let (mut added, first_uid) = (Vec::new(), figure(&project["nextUid"]) as u32 as u64);
    for (number, level) in new.iter().enumerate() {
        let title = text::first_free(&identifier(&level.name, "Level"), '_', |it| {
            taken.insert(it.to_lowercase())
        });
        let mut written =
            writer.level(level, &title, first_uid + number as u64, writer.place(new, number))?;
        relocate_art(&mut written, relocate);
        if project["externalLevels"] == true {
            let file = format!("{}/{title}.ldtkl", name.rsplit_once('.').map_or(name, |it| it.0));
            let header = [("__header__".to_owned(), project["__header__"].clone())];
            let whole = Value::from_iter(
                header.into_iter().chain(written.as_object().cloned().unwrap_or_default()),
            );
            files.push((file.clone(), as_text(&whole)));
            (written["layerInstances"], written["externalRelPath"]) = (Value::Null, json!(file));
        }
        added.push(written);
    }

    relocate_files(&mut copy, relocate);
    for (entry, whole) in
        levels(&project).zip(&old).filter(|(it, _)| it["layerInstances"].is_null())
    {
        let (file, mut moved) = (word(&entry["externalRelPath"]), (**whole).clone());
        relocate_art(&mut moved, relocate);
        if moved != **whole && relocate(file, &[]) == file {
            files.push((file.to_owned(), as_text(&moved)));
        }
    }
    copy["nextUid"] = json!(first_uid + new.len() as u64);
    let last_world = items(&project["worlds"]).len().checked_sub(1);
    let list = last_world.map_or("/levels".to_owned(), |world| format!("/worlds/{world}/levels"));
    let list = copy.pointer_mut(&list).and_then(Value::as_array_mut);
    list.ok_or_else(|| invalid!("its last world has no list of levels"))?.extend(added);
    list_contents(&mut copy, &writer.contents);
    files.insert(0, (name.to_owned(), as_text(&copy)));
    Ok(Copy { files, notes: writer.notes.into_iter().collect() })
}

fn as_text(value: &Value) -> Vec<u8> {
    json::laid_out_as_a_map(&json::compact(value)).into_bytes()
}

fn items_mut<'a>(
    holder: &'a mut Value,
    pointer: &str,
) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    holder.pointer_mut(pointer).and_then(Value::as_array_mut).into_iter().flatten()
}

fn relocate_one(holder: &mut Value, key: &str, relocate: Relocate) {
    if let Some(Value::String(path)) = holder.get_mut(key) {
        *path = relocate(path, &[]);
    }
}

fn relocate_art(level: &mut Value, relocate: Relocate) {
    relocate_one(level, "bgRelPath", relocate);
    items_mut(level, "/layerInstances")
        .for_each(|it| relocate_one(it, "__tilesetRelPath", relocate));
}

fn relocate_files(project: &mut Value, relocate: Relocate) {
    items_mut(project, "/defs/tilesets").for_each(|it| relocate_one(it, "relPath", relocate));
    items_mut(project, "/defs/externalEnums")
        .for_each(|it| relocate_one(it, "externalRelPath", relocate));
    let mut in_world = |world: &mut Value| {
        for level in items_mut(world, "/levels") {
            relocate_one(level, "externalRelPath", relocate);
            relocate_art(level, relocate);
        }
    };
    in_world(project);
    items_mut(project, "/worlds").for_each(in_world);
}

fn list_contents(project: &mut Value, contents: &[(String, Value)]) {
    let has_old_lists = items(&project["flags"]).contains(&json!("ExportOldTableOfContentData"));
    for heading in items_mut(project, "/toc") {
        let name = word(&heading["identifier"]).to_owned();
        let entries = || contents.iter().filter(|it| it.0 == name).map(|it| it.1.clone());
        if let Some(Value::Array(list)) = heading.get_mut("instancesData") {
            list.extend(entries());
        }
        if let Some(Value::Array(list)) = heading.get_mut("instances").filter(|_| has_old_lists) {
            list.extend(entries().map(|entry| entry["iids"].clone()));
        }
    }
}

/// A copy of an object, with these fields in place of its own.
fn changed(pattern: &Value, changes: Value) -> Value {
    let Value::Object(mut changes) = changes else { return changes };
    let kept = pattern.as_object().into_iter().flatten();
    let kept = kept
        .map(|(key, old)| (key.clone(), changes.shift_remove(key).unwrap_or_else(|| old.clone())));
    Value::from_iter(Vec::from_iter(kept).into_iter().chain(changes))
}

impl<'a> Writer<'a> {
    /// The last, so that the new levels come after all others.
    fn world(&self) -> &'a Value {
        items(&self.project["worlds"]).last().unwrap_or(self.project)
    }

    fn next_iid(&mut self) -> String {
        self.ids.1 += 1;
        iid(self.ids.0, self.ids.1)
    }

    /// Apart from all others, so that no level has a new neighbour. `None` where LDtk lines them up.
    fn place(&self, new: &[NewLevel], number: usize) -> Option<[i64; 2]> {
        let (world, side) = (self.world(), i64::from(self.side));
        let steps = match word(&world["worldLayout"]) {
            "GridVania" => ["worldGridWidth", "worldGridHeight"]
                .map(|key| i64::from(figure(&world[key]) as i32).max(1)),
            "Free" => [2 * side; 2],
            _ => return None,
        };
        let after = |end: i64, axis: usize| ((end - 1).div_euclid(steps[axis]) + 2) * steps[axis];
        let right = self
            .old
            .iter()
            .map(|it| (figure(&it["worldX"]) + figure(&it["pxWid"])) as i32)
            .max()?;
        let widest = new.iter().map(|it| it.width as i64 * side).max()?;
        let highest = new.iter().map(|it| it.height as i64 * side).max()?;
        let (column, row) = ((number % LEVELS_IN_A_ROW) as i64, (number / LEVELS_IN_A_ROW) as i64);
        Some([after(right.into(), 0) + column * after(widest, 0), row * after(highest, 1)])
    }

    fn level(
        &mut self,
        new: &NewLevel,
        title: &str,
        uid: u64,
        place: Option<[i64; 2]>,
    ) -> Result<Value> {
        let (pattern, world, level_iid) = (&*self.old[0], self.world(), self.next_iid());
        let pixels = [new.width, new.height].map(|cells| cells as u64 * u64::from(self.side));
        let steps =
            ["worldGridWidth", "worldGridHeight"].map(|key| (figure(&world[key]) as u64).max(1));
        if world["worldLayout"] == "GridVania"
            && (pixels[0] % steps[0], pixels[1] % steps[1]) != (0, 0)
        {
            let [wide, high] = steps.map(|step| step / u64::from(self.side));
            self.notes.insert(format!(
                "LDtk will resize the new levels to a multiple of its world grid, {wide}x{high} \
                 cells"
            ));
        }
        let mut layers = Vec::new();
        for instance in items(&pattern["layerInstances"]) {
            layers.push(self.layer(instance, new, uid, pixels)?);
        }
        for (number, thing) in new.things.iter().enumerate() {
            self.add_entity(&mut layers, thing, (&level_iid, place), uid as usize + number)?;
        }
        let unlinked = |field: &Value| match fields::is_a_link(field) {
            true => {
                let definition = by_uid(&self.project["defs"]["levelFields"], &field["defUid"]);
                fields::with_default(definition, &self.project["defs"], &[])
                    .unwrap_or_else(|lacking| lacking)
            }
            false => field.clone(),
        };
        let [x, y] = place.unwrap_or([-1; 2]);
        let mut level = changed(
            pattern,
            json!({
                "identifier": title, "iid": level_iid, "uid": uid, "worldX": x, "worldY": y,
                "pxWid": pixels[0], "pxHei": pixels[1], "useAutoIdentifier": false,
                "bgRelPath": null, "bgPos": null, "__bgPos": null, "externalRelPath": null,
                "fieldInstances": Vec::from_iter(items(&pattern["fieldInstances"]).iter().map(unlinked)),
                "layerInstances": layers, "__neighbours": [],
            }),
        );
        // A level from a file of its own has one.
        level.as_object_mut().and_then(|fields| fields.shift_remove("__header__"));
        Ok(level)
    }

    fn layer(
        &mut self,
        pattern: &Value,
        new: &NewLevel,
        level_uid: u64,
        pixels: [u64; 2],
    ) -> Result<Value> {
        let side = figure(&pattern["__gridSize"]) as u64;
        if side < (u64::from(self.side) / 16).max(1) {
            return Err(invalid!(
                "the grid of the layer {:?} is too fine",
                word(&pattern["__identifier"])
            ));
        }
        let [columns, rows] = pixels.map(|pixels| pixels.div_ceil(side));
        let nothing = Dressed {
            cells: Vec::new(),
            auto_tiles: Vec::new(),
            seed: figure(&pattern["seed"]) as i64,
        };
        let dressed =
            new.layers.get(word(&pattern["__identifier"])).filter(|_| side == u64::from(self.side));
        let Dressed { cells, auto_tiles, seed } = dressed.unwrap_or(&nothing);

        let tileset = by_uid(&self.project["defs"]["tilesets"], &pattern["__tilesetDefUid"]);
        let [across, tile_side, spacing, padding] =
            ["__cWid", "tileGridSize", "spacing", "padding"]
                .map(|key| u64::from(figure(&tileset[key]) as u16));
        let tile = |place: Value, id: u32, flips: u8, notes: Value, alpha: f64| {
            let (id, across) = (u64::from(id), across.max(1));
            let source = [id % across, id / across].map(|at| padding + at * (tile_side + spacing));
            let alpha = if alpha == 1.0 { json!(1) } else { json!(alpha) };
            json!({ "px": place, "src": source, "f": flips, "t": id, "d": notes, "a": alpha })
        };
        let auto_tiles = auto_tiles
            .iter()
            .map(|it| tile(json!(it.place), it.id, it.flips, json!([it.rule, it.cell]), it.alpha));
        let laid = cells.iter().zip(0..).filter(|_| pattern["__type"] == "Tiles").filter_map(
            |(&held, cell)| {
                let is_its_own = |(set, _): &(usize, u32)| {
                    new.tilesets.get(*set).is_some_and(|it| tileset["identifier"] == **it)
                };
                let flips =
                    u8::from(held & FLIPPED_ACROSS != 0) + 2 * u8::from(held & FLIPPED_DOWN != 0);
                let place = json!([cell % columns * side, cell / columns * side]);
                Some(tile(place, parts_of(held).filter(is_its_own)?.1, flips, json!([cell]), 1.0))
            },
        );
        let mut values = if pattern["__type"] == "IntGrid" { cells.clone() } else { Vec::new() };
        values
            .resize(if pattern["__type"] == "IntGrid" { (columns * rows) as usize } else { 0 }, 0);
        Ok(changed(
            pattern,
            json!({
                "__cWid": columns, "__cHei": rows, "iid": self.next_iid(), "levelId": level_uid,
                "intGridCsv": values, "autoLayerTiles": Vec::from_iter(auto_tiles), "seed": seed,
                "gridTiles": Vec::from_iter(laid), "entityInstances": [],
            }),
        ))
    }

    /// `turn` picks the example that lends it any field that has no default.
    fn add_entity(
        &mut self,
        layers: &mut [Value],
        new: &NewThing,
        (level_iid, level_place): (&str, Option<[i64; 2]>),
        turn: usize,
    ) -> Result<()> {
        let (definitions, name) = (&self.project["defs"], &new.entity);
        let definition =
            items(&definitions["entities"]).iter().find(|it| it["identifier"] == **name);
        let definition = definition.ok_or_else(|| invalid!("it has no entity {name:?}"))?;
        let (mut examples, mut usual_layer) = (Vec::new(), None);
        for layer in self.old.iter().flat_map(|level| items(&level["layerInstances"])) {
            for entity in items(&layer["entityInstances"])
                .iter()
                .filter(|it| it["defUid"] == definition["uid"])
            {
                usual_layer.get_or_insert(&layer["layerDefUid"]);
                examples.push(entity);
            }
        }
        let first = turn % examples.len().max(1);
        examples.rotate_left(first);
        let takes_it = |layer: &&mut Value| {
            let its = by_uid(&definitions["layers"], &layer["layerDefUid"]);
            let shares = |key: &str| {
                items(&its[key]).iter().any(|tag| items(&definition["tags"]).contains(tag))
            };
            let is_allowed = (items(&its["requiredTags"]).is_empty() || shares("requiredTags"))
                && !shares("excludedTags");
            layer["__type"] == "Entities"
                && usual_layer.map_or(is_allowed, |uid| layer["layerDefUid"] == *uid)
        };
        let layer = layers
            .iter_mut()
            .find(takes_it)
            .ok_or_else(|| invalid!("no layer takes the entity {name:?}"))?;

        let pair = |keys: [&str; 2]| keys.map(|key| figure(&definition[key]));
        let usual = Thing {
            entity: 0,
            place: [0.0; 2],
            size: pair(["width", "height"]),
            pivot: pair(["pivotX", "pivotY"]),
        };
        let is_resizable = ["resizableX", "resizableY"].map(|key| definition[key] == true);
        let Thing { place, size, .. } = usual.moved_to(new, [self.side; 2], is_resizable);
        let offset = ["__pxTotalOffsetX", "__pxTotalOffsetY"].map(|key| figure(&layer[key]));
        let (px, size) =
            ([0, 1].map(|axis| (place[axis] - offset[axis]) as i32), size.map(|it| it as i32));
        let fields = Vec::from_iter(items(&definition["fieldDefs"]).iter().map(|field| {
            fields::with_default(field, definitions, &examples).unwrap_or_else(|lacking| {
                self.notes.insert(format!(
                    "each new {name} still needs its `{}`",
                    word(&field["identifier"])
                ));
                lacking
            })
        }));
        if figure(&definition["maxCount"]) > 0.0 && definition["limitScope"] == "PerWorld" {
            let most = &definition["maxCount"];
            self.notes.insert(format!(
                "the new levels have their own {name}, although the project allows {most} in a \
                 world"
            ));
        }

        let (own_iid, grid) = (self.next_iid(), (figure(&layer["__gridSize"]) as i32).max(1));
        let in_world = [0, 1].map(|axis| level_place.map(|it| it[axis] + i64::from(px[axis])));
        let world_iid = self.world().get("dummyWorldIid").unwrap_or(&self.world()["iid"]);
        let listed = items(&definition["fieldDefs"])
            .iter()
            .zip(&fields)
            .filter(|(it, _)| it["exportToToc"] == true);
        self.contents.push((name.clone(), json!({
            "iids": { "worldIid": world_iid, "levelIid": level_iid, "layerIid": layer["iid"], "entityIid": own_iid },
            "worldX": in_world[0].unwrap_or(px[0].into()), "worldY": in_world[1].unwrap_or(px[1].into()),
            "widPx": size[0], "heiPx": size[1],
            "fields": Value::from_iter(listed.map(|(_, it)| (word(&it["__identifier"]), it["__value"].clone()))),
        })));
        let entity = json!({
            "__identifier": name, "__grid": px.map(|pixels| pixels / grid),
            "__pivot": [definition["pivotX"], definition["pivotY"]], "__tags": definition["tags"],
            "__tile": definition["tileRect"], "__smartColor": definition["color"], "iid": own_iid,
            "width": size[0], "height": size[1], "defUid": definition["uid"], "px": px,
            "fieldInstances": fields, "__worldX": in_world[0], "__worldY": in_world[1],
        });
        layer["entityInstances"]
            .as_array_mut()
            .into_iter()
            .for_each(|list| list.push(entity.clone()));
        Ok(())
    }
}
