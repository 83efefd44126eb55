//! A game of your own, from its definition to an editor's files and back.

use std::fs;

use serde_json::Value;

use crate::common::Scratch;

const ROOM: [&str; 5] = ["#####", "#I.I#", "#.,.#", "#I.I#", "##.##"];

#[test]
fn a_room_that_was_drawn_in_tiled_or_ldtk_is_in_every_level_and_outlives_its_file() {
    let scratch = Scratch::with(&[]);
    scratch.rows("own new quest --out mine.toml");
    let text = scratch.read(&"mine.toml".into());
    let path = scratch.rows("generate quest --format json --out first")[0]["path"].clone();
    let mut level: Value = scratch.read(&path).parse().unwrap();
    // A level needs its two ends, so they are drawn beside the room and erased in the editor's file.
    let ends = ["@", "X", "#", "#", "#"];
    level["plan"] = ROOM.iter().zip(ends).map(|(row, end)| format!("{row}{end}")).collect();
    fs::write(scratch.path("room.json"), level.to_string()).unwrap();

    for (format, layer, field) in
        [("tmj", "/layers/0", "data"), ("ldtk", "/levels/0/layerInstances/1", "intGridCsv")]
    {
        let rows = scratch.rows(&format!("convert room.json --raw --format {format} --out maps"));
        let (file, mut map) =
            (&rows[0]["path"], scratch.read(&rows[0]["path"]).parse::<Value>().unwrap());
        let cells = map.pointer_mut(layer).unwrap()[field].as_array_mut().unwrap();
        cells.iter_mut().skip(5).step_by(6).for_each(|cell| *cell = 0.into());
        fs::write(scratch.path(file.as_str().unwrap()), map.to_string()).unwrap();
        let room = format!("\n[[rooms]]\nwhere = \"aside\"\nfile = {file}\n");
        fs::write(scratch.path("mine.toml"), text.clone() + &room).unwrap();

        scratch.rows(&format!("init mine.toml --count 2 --out {format}.json"));
        fs::remove_file(scratch.path(file.as_str().unwrap())).unwrap();
        scratch.assert_refused("own check mine.toml", 1, "rooms.file");
        for row in
            scratch.rows(&format!("generate {format}.json --count 4 --format json --out out"))
        {
            let level: Value = scratch.read(&row["path"]).parse().unwrap();
            assert!(level["definition"].as_str().unwrap().contains(&ROOM.join("\n")), "{format}");
            let rows = level["plan"].as_array().unwrap().iter().map(|row| row.as_str().unwrap());
            let has_pillars = |row: &&str| {
                row.as_bytes().windows(5).any(|it| it[..2] == *b"#I" && it[3..] == *b"I#")
            };
            assert!(rows.filter(has_pillars).count() >= 2, "{format}");
        }
    }
}

#[test]
fn every_enemy_is_an_object_with_its_properties() {
    let scratch = Scratch::with(&[]);
    let export = |format: &str| -> Value {
        let rows = scratch.rows(&format!("generate quest --format {format} --out out"));
        scratch.read(&rows[0]["path"]).parse().unwrap()
    };
    let slimes = export("json")["plan"].to_string().matches('m').count();
    let patrols = |objects: &Value, [name, fields, key, value]: [&str; 4]| {
        let is_a_patrol = |field: &Value| field[key] == "moves" && field[value] == "patrol";
        let slimes = objects.as_array().unwrap().iter().filter(|object| object[name] == "slime");
        slimes.filter(|slime| slime[fields].as_array().unwrap().iter().any(is_a_patrol)).count()
    };
    assert!(slimes >= 2);
    let tiled = &export("tmj")["layers"][1]["objects"];
    assert_eq!(patrols(tiled, ["name", "properties", "name", "value"]), slimes);
    let ldtk = &export("ldtk")["levels"][0]["layerInstances"][0]["entityInstances"];
    assert_eq!(
        patrols(ldtk, ["__identifier", "fieldInstances", "__identifier", "__value"]),
        slimes
    );
}

#[test]
fn a_project_is_imported_learned_from_and_added_to() {
    let scratch = Scratch::with(&[
        "../../assets/projects/burrow/burrow.ldtk",
        "../../assets/projects/burrow/burrow.png",
    ]);
    scratch.rows("own import burrow.ldtk --out game.toml");
    assert_eq!(scratch.rows("init game.toml --count 3 --out db.json").len(), 3);
    let added = scratch.rows("generate db.json --count 2 --into burrow.ldtk --out more");
    let (map, replay) = (&added[1]["map"], added[1]["replay"].as_str().unwrap());
    let played =
        scratch.rows(&format!("replay more/burrow.ldtk {replay} --map {map} --game game.toml"));
    assert_eq!(played[0]["outcome"], "finished");
    assert_eq!(scratch.rows("solve more/burrow.ldtk --game game.toml").len(), 7);
    scratch.assert_refused(
        "generate db.json --into burrow.ldtk --format tmx --out b",
        1,
        "its own format",
    );
    scratch.assert_refused("generate platformer --into burrow.ldtk --out b", 1, "is built in");

    // The database is enough to write the definition out again, with its examples.
    scratch.rows("own new db.json --out elsewhere/again.toml");
    scratch.rows("own update db.json elsewhere/again.toml --out carried.json");
    assert_eq!(
        scratch.rows("learn game.toml elsewhere/again-examples --count 2 --out two.json").len(),
        2
    );
}

#[test]
fn learned_generators_breed_with_any_others() {
    let scratch = Scratch::with(&[]);
    scratch.rows("generate platformer --count 3 --out three");
    let learned = scratch.rows("learn platformer three --out learned.json");
    assert!(learned.len() == 12 && learned.iter().all(|row| row["copied"] == 0.0));
    scratch.rows("merge learned.json platformer --out both.json");
    assert_eq!(scratch.rows("breed both.json --parents 0,20 --out run.json").len(), 12);
    assert_eq!(scratch.rows("generate run.json --count 12 --out levels").len(), 12);
    scratch.assert_refused("learn hotline three --out no.json", 1, "hotline does not");
}
