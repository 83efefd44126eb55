//! Every game's exports for Tiled and LDtk, read back and compared with its `json` level.

use std::collections::BTreeSet;

use crate::common::Scratch;
use serde_json::Value;

const GAMES: [&str; 5] = ["platformer", "hotline", "wolf3d", "islands", "labyrinth"];

/// A plan's symbols, and each object's kind, column and row.
type Reading = (String, Vec<(String, u64, u64)>);

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn number(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

fn size_of_png(path: &std::path::Path) -> (u32, u32) {
    let bytes = std::io::Cursor::new(std::fs::read(path).unwrap());
    png::Decoder::new(bytes).read_header_info().unwrap().size()
}

/// The cell that has this point in its middle.
fn cell_around(pixels: f64, side: u64) -> u64 {
    let cells = pixels / side as f64;
    assert_eq!(cells.fract(), 0.5);
    cells as u64
}

fn read_tmx(path: &std::path::Path) -> Reading {
    let map = tiled::Loader::new().load_tmx_map(path).unwrap();
    let image = map.tilesets()[0].image.as_ref().unwrap();
    assert_eq!(size_of_png(&image.source), (image.width as u32, image.height as u32));

    let (tiles, mut plan) = (map.get_layer(0).unwrap().as_tile_layer().unwrap(), String::new());
    for place in 0..map.width * map.height {
        let tile = tiles.get_tile((place % map.width) as i32, (place / map.width) as i32);
        match &tile.unwrap().get_tile().unwrap().properties["symbol"] {
            tiled::PropertyValue::StringValue(symbol) => plan += symbol,
            other => panic!("{other:?} is no symbol"),
        }
    }
    let cell = |pixels: f32| cell_around(pixels.into(), map.tile_width.into());
    let objects = Vec::from_iter(map.get_layer(1).unwrap().as_object_layer().unwrap().objects());
    assert!(objects.iter().all(|it| matches!(it.shape, tiled::ObjectShape::Point(..))));
    (plan, objects.iter().map(|it| (it.user_type.clone(), cell(it.x), cell(it.y))).collect())
}

fn read_tmj(map: &Value) -> Reading {
    let tiles = list(&map["tilesets"][0]["tiles"]);
    let symbol = |gid| text(&tiles[number(gid) as usize - 1]["properties"][0]["value"]);
    let cell = |pixels: &Value| cell_around(pixels.as_f64().unwrap(), number(&map["tilewidth"]));
    let objects = list(&map["layers"][1]["objects"]);
    assert!(objects.iter().all(|object| object["point"] == true));
    assert!(objects.iter().all(|object| number(&object["id"]) < number(&map["nextobjectid"])));
    (
        list(&map["layers"][0]["data"]).iter().map(symbol).collect(),
        objects
            .iter()
            .map(|it| (text(&it["type"]).into(), cell(&it["x"]), cell(&it["y"])))
            .collect(),
    )
}

/// The values of every field of this name, at any depth.
fn gather<'a>(value: &'a Value, name: &str) -> Vec<&'a Value> {
    let inside: Vec<_> = match value {
        Value::Object(fields) => fields.values().collect(),
        Value::Array(items) => items.iter().collect(),
        _ => Vec::new(),
    };
    inside.into_iter().flat_map(|each| gather(each, name)).chain(value.get(name)).collect()
}

fn read_ldtk(project: &Value) -> Reading {
    for name in ["uid", "iid"] {
        let ids = gather(project, name);
        assert_eq!(BTreeSet::from_iter(ids.iter().map(|id| id.to_string())).len(), ids.len());
    }
    let uids = gather(project, "uid");
    assert!(uids.iter().all(|uid| number(uid) < number(&project["nextUid"])));
    for name in ["defUid", "layerDefUid", "levelId", "tilesetUid", "tilesetDefUid"] {
        assert!(
            gather(project, name).iter().all(|uid| uid.is_null() || uids.contains(uid)),
            "{name}"
        );
    }
    // Loaders read these without asking whether they are there.
    for (owner, keys) in [
        ("/defs/tilesets/0", "tagsSourceEnumUid"),
        ("/defs/layers/0", "tilesetDefUid"),
        ("/defs/entities/0", "tileRect uiTileRect"),
        ("/levels/0", "bgRelPath"),
        ("/levels/0/layerInstances/0", "overrideTilesetUid __tilesetDefUid"),
        ("/levels/0/layerInstances/0/entityInstances/0", "__tile"),
    ] {
        for key in keys.split(' ') {
            assert_eq!(project.pointer(&format!("{owner}/{key}")), Some(&Value::Null), "{key}");
        }
    }

    let [entities, grid] = [0, 1].map(|layer| &project["levels"][0]["layerInstances"][layer]);
    let values: Vec<_> = list(&grid["intGridCsv"]).iter().map(|it| number(it) - 1).collect();
    let drawn: Vec<_> = list(&grid["autoLayerTiles"]).iter().map(|it| number(&it["t"])).collect();
    assert_eq!(values, drawn);
    let notes = list(&project["defs"]["tilesets"][0]["customData"]).iter();
    let notes: Vec<Value> = notes.map(|note| text(&note["data"]).parse().unwrap()).collect();
    let object = |it: &Value| {
        (text(&it["__tags"][0]).into(), number(&it["__grid"][0]), number(&it["__grid"][1]))
    };
    (
        values.iter().map(|&tile| text(&notes[tile as usize]["symbol"])).collect(),
        list(&entities["entityInstances"]).iter().map(object).collect(),
    )
}

#[test]
fn all_three_formats_hold_the_plan_and_the_same_objects() {
    let scratch = Scratch::with(&[]);
    for game in GAMES {
        let export = |format: &str| {
            let rows = scratch.rows(&format!("generate {game} --raw --format {format} --out out"));
            rows[0]["path"].clone()
        };
        let parsed = |format| scratch.read(&export(format)).parse::<Value>().unwrap();
        let tmx = read_tmx(&scratch.path(text(&export("tmx"))));
        assert_eq!(tmx.0, list(&parsed("json")["plan"]).iter().map(text).collect::<String>());
        assert!(tmx == read_tmj(&parsed("tmj")) && tmx == read_ldtk(&parsed("ldtk")), "{game}");

        let count = |kind| tmx.1.iter().filter(|object| object.0 == kind).count();
        assert_eq!(count("start"), 1, "{game}");
        assert!(count("goal") >= 1 && count("enemy") + count("item") > 1, "{game}");
    }
}

#[test]
fn a_batch_shares_its_sheets_and_can_be_written_again() {
    let scratch = Scratch::with(&[]);
    for _ in 0..2 {
        scratch.rows("generate islands --size 8x8 --raw --count 20 --format tmx --out out");
    }
    assert_eq!(scratch.path("out").read_dir().unwrap().count(), 21);
}
