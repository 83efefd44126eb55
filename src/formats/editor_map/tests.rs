//! Any legend and any name. The games' own exports are read back in `tests/all/editors.rs`.

use std::collections::HashSet;
use std::fs;

use image::{Rgba, RgbaImage};
use serde_json::Value;

use super::*;
use crate::model::generator::Address;
use crate::model::plan::ObjectKind;
use crate::model::toy_game::{Corridor, SIZE, generator};

const AWKWARD: &str = "<Étage> \"1\" & 'l’été' ]]>\t\n\r\\ 城";

/// A map of one row, with an item of each name.
fn with_map<T>(names: &[&str], look: impl FnOnce(&Map) -> T) -> T {
    let entry = |(name, symbol): (&&str, char)| {
        LegendEntry::new(symbol, name, (name, [9; 3])).with_object(Some(ObjectKind::Item))
    };
    let legend: Vec<_> = names.iter().zip("<\"城 &".chars()).map(entry).collect();
    let plan = Plan { width: names.len(), height: 1, cells: (0..names.len() as u8).collect() };
    let (generator, address) = (generator([0; 4]), Address::raw(SIZE, 0));
    let (level, credits) =
        (generator.level(address), Credits { title: names[0].into(), author: String::new() });
    look(&Map {
        objects: objects::of(&*level, &plan, &legend),
        sheet: TileSheet::new(&legend, |_| None),
        legend: &legend,
        plan,
        game_title: names[0],
        ..Map::new(&Corridor, &Origin::generated(&generator, address), &*level, &credits)
    })
}

fn read_tmx(names: &[&str]) -> ::tiled::Map {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("map.tmx");
    fs::write(&path, with_map(names, |map| map.to_text(TMX))).unwrap();
    ::tiled::Loader::new().load_tmx_map(path).unwrap()
}

fn read_json(names: &[&str], format: Format) -> Value {
    serde_json::from_str(&with_map(names, |map| map.to_text(format))).unwrap()
}

#[test]
fn names_survive_in_xml() {
    let text = |text: &str| ::tiled::PropertyValue::StringValue(text.to_owned());
    let map = read_tmx(&[AWKWARD, "bell\u{7}\0\u{ffff}"]);
    assert_eq!(map.properties["title"], text(AWKWARD));
    assert_eq!(map.tilesets()[0].name, AWKWARD);
    let tile = map.tilesets()[0].get_tile(0).unwrap();
    assert_eq!((&*tile.user_type, &tile.properties["symbol"]), (AWKWARD, &text("<")));
    let objects = map.get_layer(1).unwrap().as_object_layer().unwrap();
    let names: Vec<_> = objects.objects().map(|object| object.name.clone()).collect();
    assert_eq!(names, [AWKWARD, "bell␇␀\u{fffd}"]);
}

#[test]
fn names_survive_in_json() {
    let name = format!("{AWKWARD}\u{7}");
    let (tiled, ldtk) = (read_json(&[&name], TMJ), read_json(&[&name], LDTK));
    assert_eq!(tiled["properties"][0]["value"], name);
    assert_eq!(tiled["layers"][1]["objects"][0]["name"], name);
    assert_eq!(ldtk["levels"][0]["fieldInstances"][0]["__value"], name);
    assert_eq!(ldtk["defs"]["entities"][0]["doc"], name);
}

#[test]
fn ldtk_gets_identifiers_that_are_legal_and_differ() {
    let project = read_json(&["1 up", "鍵", "剣", "gold key", "Gold-Key"], LDTK);
    let entities = project["defs"]["entities"].as_array().unwrap();
    let names: Vec<_> = entities.iter().map(|entity| &entity["identifier"]).collect();
    assert_eq!(names, ["item_1_up", "item", "item_2", "gold_key", "Gold_Key_2"]);
    assert_eq!(project["levels"][0]["identifier"], "level_1_up");
}

#[test]
fn art_of_any_size_fills_its_tile_and_the_rest_are_plain() {
    let legend = ['a', 'b', 'c', 'd'].map(|symbol| LegendEntry::new(symbol, "it", ("it", [9; 3])));
    let red = Rgba([255, 0, 0, 255]);
    let sheet = TileSheet::new(&legend, |entry| match entry.symbol {
        'a' => Some(RgbaImage::from_pixel(24, 24, red)),
        'b' => Some(RgbaImage::from_pixel(5, 5, red)),
        'c' => Some(RgbaImage::new(0, 0)),
        _ => None,
    });
    assert_eq!((sheet.side, sheet.grid()), (24, [4, 1]));
    for (x, _, &pixel) in sheet.picture.enumerate_pixels() {
        assert_eq!(pixel, if x < 48 { red } else { Rgba([9, 9, 9, 255]) });
    }
}

#[test]
fn each_kind_of_object_has_a_sign_of_its_own() {
    use ObjectKind::*;
    let sheets = [None, Some(Start), Some(Goal), Some(Enemy), Some(Item)].map(|object| {
        let entry = LegendEntry::new('a', "it", ("it", [9; 3])).with_object(object);
        TileSheet::new(&[entry], |_| None).file_name
    });
    assert_eq!(HashSet::from(sheets).len(), 5);
}
