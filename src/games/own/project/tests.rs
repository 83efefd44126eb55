use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::guessing::Guess;
use super::{Levels, Target};
use crate::formats::look::auto_rules::Values;
use crate::games::own::OwnGame;
use crate::games::own::definition::Role;
use crate::games::own::level::OwnLevel;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::kit::rect::Rect;
use crate::kit::rules::Status;
use crate::model::breeding::Breedable;
use crate::model::game::Game;
use crate::model::generator::{Address, Generator};
use crate::model::origin::Origin;
use crate::model::plan::Size;
use crate::model::proof::PlayedLevel;
use crate::store::Database;
use crate::store::write::Overwrite;

/// A copy of an example project, in a folder `project`.
struct Desk(TempDir);

impl Desk {
    fn with(example: &str) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        fs::create_dir(desk.path("project")).unwrap();
        for file in Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("assets/projects")
            .join(example)
            .read_dir()
            .unwrap()
            .flatten()
        {
            fs::copy(file.path(), desk.path("project").join(file.file_name())).unwrap();
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        self.text(name).parse().unwrap()
    }

    fn change(&self, name: &str, change: impl FnOnce(String) -> String) {
        fs::write(self.path(name), change(self.text(name))).unwrap();
    }

    fn change_json(&self, name: &str, change: impl FnOnce(&mut Value)) {
        let mut value = self.json(name);
        change(&mut value);
        fs::write(self.path(name), value.to_string()).unwrap();
    }

    fn import(&self, name: &str) -> Result<OwnGame> {
        Guess::of(&[self.path(name)])?.0.write(&self.path("game.toml"), Overwrite::Anything)?;
        OwnGame::open(&self.path("game.toml"))
    }

    /// Adds three levels, and checks that each is read back as it was made. Gives their files.
    fn add_levels(&self, game: &OwnGame, project: &str, size: Size) -> Vec<PathBuf> {
        let (project, out, job) = (self.path(project), self.path("out"), &Job::default());
        let origins = Vec::from_iter((0..3).map(|seed| {
            let generator = Generator::new(
                "New".to_owned(),
                Vec::new(),
                game.random_genome(&mut Random::new(seed)),
            );
            PlayedLevel::proved(&generator, size, seed, 1.0, job).unwrap().origin
        }));
        let target = Target::open(game, &project, &out, 3).unwrap();
        let (added, _) = target.write(&origins, true, Overwrite::OnlyOurs, job).unwrap();
        for (added, origin) in added.iter().zip(&origins) {
            let mut levels = Levels::read(std::slice::from_ref(&added.path), None)
                .unwrap()
                .opened(&game.definition)
                .unwrap();
            let read = levels.swap_remove(added.map.unwrap_or(0)).1.unwrap().level;
            assert_eq!(roles(read.as_type().unwrap()), roles(origin.level().as_type().unwrap()));
            let replay = fs::read_to_string(&added.proof.as_ref().unwrap().0).unwrap();
            assert_eq!(read.replay(&replay).unwrap().status, Status::Finished);
        }
        added.into_iter().map(|it| it.path).collect()
    }
}

fn roles(level: &OwnLevel) -> Vec<Role> {
    level.grid.all().map(|cell| level.grid.role(cell)).collect()
}

fn role_of(game: &OwnGame, name: &str) -> Role {
    game.definition.tiles.iter().find(|tile| tile.name == name).unwrap().role
}

const BURROW: &str = "project/burrow.ldtk";
const FORD: &str = "project/ford.tmx";

#[test]
fn the_view_and_the_roles_are_guessed() {
    let burrow = Desk::with("burrow").import(BURROW).unwrap();
    assert!(burrow.definition.is_side_view());
    let roles =
        ["earth", "ladder", "spikes", "Player", "Exit", "Gem"].map(|it| role_of(&burrow, it));
    assert_eq!(
        roles,
        [Role::Solid, Role::Ladder, Role::Deadly, Role::Start, Role::Goal, Role::Pickup]
    );
    let meadow = Desk::with("meadow").import("project").unwrap();
    assert!(!meadow.definition.is_side_view());
    assert_eq!(
        ["Water", "Path", "slime"].map(|it| role_of(&meadow, it)),
        [Role::Solid, Role::Open, Role::Enemy]
    );
}

#[test]
fn our_rules_give_the_tiles_that_a_project_has_stored() {
    let desk = Desk::with("burrow");
    let project = Levels::read(&[desk.path(BURROW)], None).unwrap().project;
    let (_, rules) = project.layers[0].rules.as_ref().unwrap();
    for (map, level) in project.maps.iter().zip(desk.json(BURROW)["levels"].as_array().unwrap()) {
        let layer = &level["layerInstances"][1];
        let ours = rules.run(
            &Values { width: map.width, cells: &map.layers[&0] },
            &[],
            layer["seed"].as_i64().unwrap(),
        );
        let stored = layer["autoLayerTiles"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| json!([it["px"], it["t"], it["f"]]));
        assert!(
            ours.len() > 300 && ours.iter().map(|it| json!([it.place, it.id, it.flips])).eq(stored)
        );
    }
}

#[test]
fn an_ldtk_copy_keeps_every_field_and_gives_entities_their_defaults() {
    let desk = Desk::with("burrow");
    desk.change_json(BURROW, |it| {
        (it["unheardOf"], it["levels"][0]["alsoNew"]) = (json!([1.5]), json!("é"))
    });
    let (before, game) = (desk.text(BURROW), desk.import(BURROW).unwrap());
    desk.add_levels(&game, BURROW, Size::flat(40, 20));
    assert_eq!(desk.text(BURROW), before);
    assert!(desk.path("out/burrow.png").is_file());

    let mut copy = desk.json("out/burrow.ldtk");
    let new = copy["levels"].as_array_mut().unwrap().split_off(5);
    copy["nextUid"] = json!(200);
    assert_eq!(copy, desk.json(BURROW));
    let entities = new
        .iter()
        .flat_map(|level| level["layerInstances"][0]["entityInstances"].as_array().unwrap());
    let gems = Vec::from_iter(entities.filter(|it| it["__identifier"] == "Gem"));
    assert!(!gems.is_empty() && gems.iter().all(|it| it["fieldInstances"][0]["__value"] == 10));
    assert!(new.iter().all(|level| level["worldX"].as_i64().unwrap() > 512));
}

#[test]
fn ends_that_a_project_lacks_are_the_same_when_read_back_from_separate_files() {
    let desk = Desk::with("burrow");
    desk.change_json(BURROW, |project| {
        project["defs"]["entities"].as_array_mut().unwrap().drain(..2);
        project["externalLevels"] = json!(true);
        for (number, level) in project["levels"].as_array_mut().unwrap().iter_mut().enumerate() {
            fs::write(desk.path(&format!("project/{number}.ldtkl")), level.to_string()).unwrap();
            (level["layerInstances"], level["externalRelPath"]) =
                (Value::Null, json!(format!("{number}.ldtkl")));
        }
    });
    let game = desk.import(BURROW).unwrap();
    assert_eq!(game.definition.tiles.iter().filter(|tile| tile.in_project.is_supplied).count(), 2);
    desk.add_levels(&game, BURROW, game.sizes().default);
    assert_eq!(desk.path("out/burrow").read_dir().unwrap().count(), 3);
}

#[test]
fn new_tiled_maps_have_no_broken_seam_and_only_whole_trees() {
    let desk = Desk::with("meadow");
    desk.change(FORD, |text| text.replace(" <tileset", " <novelty of=\"1999\"/>\n <tileset"));
    let game = desk.import("project").unwrap();
    let mut trees = 0;
    for path in desk.add_levels(&game, FORD, Size::flat(36, 24)) {
        assert!(fs::read_to_string(&path).unwrap().contains("<novelty of=\"1999\"/>"));
        let map = tiled::Loader::new().load_tmx_map(&path).unwrap();
        let id = |layer: usize, x: i32, y: i32| {
            Some(map.get_layer(layer)?.as_tile_layer()?.get_tile(x, y)?.id())
        };
        let corners =
            |x, y| map.tilesets()[0].wang_sets[0].wang_tiles[&id(0, x, y).unwrap()].wang_id.0;
        for (x, y) in Rect::new(0, 0, 35, 23).squares() {
            let (here, right, below) = (corners(x, y), corners(x + 1, y), corners(x, y + 1));
            assert_eq!(
                [here[1], here[3], here[3], here[5]],
                [right[7], right[5], below[1], below[7]]
            );
            let rest = [id(1, x + 1, y), id(1, x, y + 1), id(1, x + 1, y + 1)];
            assert_eq!(id(1, x, y) == Some(32), rest == [33, 40, 41].map(Some));
            trees += usize::from(id(1, x, y) == Some(32));
        }
    }
    assert!(trees > 10);
}

#[test]
fn an_infinite_json_map_without_a_wang_set_is_dressed_as_its_example_is() {
    let desk = Desk::with("meadow");
    let is_wall = |x: u32, y: u32| {
        [0, 15].contains(&y) || [0, 15].contains(&x) || [5, 10].contains(&x) && y % 7 > 1
    };
    // A wall with floor below it has a face, which is drawn flipped.
    let tile = |x, y| {
        if !is_wall(x, y) {
            0
        } else if y < 15 && !is_wall(x, y + 1) {
            3 | 1 << 31
        } else {
            2_u32
        }
    };
    let chunk = json!({ "x": -16, "y": 16, "width": 16, "height": 16, "data": Vec::from_iter((0..256).map(|it| tile(it % 16, it / 16))) });
    let map = json!({
        "type": "map", "orientation": "orthogonal", "infinite": true, "width": 4, "height": 4, "tilewidth": 16, "tileheight": 16,
        "tilesets": [{ "firstgid": 1, "name": "art", "image": "../project/meadow.png", "tilewidth": 16, "tileheight": 16 }],
        "layers": [{ "type": "group", "name": "All", "layers": [{ "type": "tilelayer", "name": "Walls", "chunks": [chunk] }] }],
    });
    fs::create_dir(desk.path("maps")).unwrap();
    fs::write(desk.path("maps/rooms.tmj"), map.to_string()).unwrap();
    let game = desk.import("maps/rooms.tmj").unwrap();
    for path in desk.add_levels(&game, "maps/rooms.tmj", Size::flat(24, 20)) {
        let map: Value = fs::read_to_string(&path).unwrap().parse().unwrap();
        assert!(desk.path("out").join(map["tilesets"][0]["image"].as_str().unwrap()).is_file());
        let tiles: Vec<u32> =
            serde_json::from_value(map["layers"][0]["layers"][0]["data"].clone()).unwrap();
        let faces = Vec::from_iter(
            tiles.iter().zip(&tiles[24..]).filter(|&(&it, &below)| it != 0 && below == 0),
        );
        assert!(
            faces.len() > 10
                && 10 * faces.iter().filter(|it| *it.0 == 3 | 1 << 31).count() > 9 * faces.len()
        );
    }
}

#[test]
fn what_cannot_be_used_is_named() {
    let desk = Desk::with("meadow");
    desk.change(FORD, |text| text.replace("orthogonal", "isometric"));
    assert!(desk.import(FORD).err().unwrap().to_string().contains("is isometric"));
    fs::remove_file(desk.path("project/meadow.png")).unwrap();
    assert!(
        Guess::of(&[desk.path("project/ponds.tmx")]).unwrap().0.notes[0]
            .contains("\"meadow\" is not shown")
    );
    fs::remove_file(desk.path("project/meadow.tsx")).unwrap();
    assert!(
        desk.import("project/ponds.tmx")
            .err()
            .unwrap()
            .to_string()
            .contains("its tileset meadow.tsx")
    );
}

#[test]
fn the_copy_never_takes_the_place_of_the_original() {
    let desk = Desk::with("burrow");
    let (game, project, folder) =
        (desk.import(BURROW).unwrap(), desk.path(BURROW), desk.path("project/new/.."));
    assert!(
        Target::open(&game, &project, &folder, 1)
            .err()
            .unwrap()
            .to_string()
            .contains("the original")
    );
}

#[test]
fn names_from_a_project_stay_text_in_its_definition() {
    let desk = Desk::with("burrow");
    desk.change(BURROW, |text| text.replace("\"earth\"", r#""a\"]\nname = 1 # \\""#));
    assert_eq!(role_of(&desk.import(BURROW).unwrap(), "a\"] name = 1 # \\"), Role::Solid);
}

#[test]
fn a_text_grid_may_use_any_symbol() {
    let desk = Desk::with("burrow");
    let rows = [
        "--------------------",
        "-----Q?Q------------",
        "-P------------o---F-",
        "XXXXXXXXX--XXXXXXXXX",
        "XXXXXXXXX--XXXXXXXXX",
    ];
    fs::write(desk.path("run.txt"), rows.join("\r\n")).unwrap();
    let game = desk.import("run.txt").unwrap();
    let level = Levels::read(&[desk.path("run.txt")], None)
        .unwrap()
        .opened(&game.definition)
        .unwrap()
        .remove(0)
        .1
        .unwrap()
        .level;
    let roles = roles(level.as_type().unwrap());
    assert!(game.definition.is_side_view());
    assert_eq!(
        [26, 41, 54, 58].map(|cell| roles[cell]),
        [Role::Solid, Role::Start, Role::Pickup, Role::Goal]
    );
}

#[test]
fn a_database_carries_the_examples_and_the_art() {
    for (example, file) in [("burrow", BURROW), ("meadow", "project")] {
        let game = Desk::with(example).import(file).unwrap();
        let library = vec![Generator::new(
            "It".to_owned(),
            Vec::new(),
            game.random_genome(&mut Random::new(1)),
        )];
        let database =
            Database { size: game.sizes().default, game: Arc::new(game), library, run: None };
        let read = Database::parse(&database.to_text().unwrap(), &crate::games::Registry).unwrap();
        let picture = |it: &Database| {
            Origin::generated(&it.library[0], Address::raw(it.size, 3)).level().picture()
        };
        assert!(read.library == database.library && picture(&read) == picture(&database));
    }
}

#[test]
fn levels_are_added_after_those_of_the_last_world() {
    let desk = Desk::with("burrow");
    desk.change_json(BURROW, |project| {
        let mut first = std::mem::take(project["levels"].as_array_mut().unwrap());
        let second = first.split_off(2);
        let world =
            |levels| json!({ "iid": "w", "worldLayout": "LinearVertical", "levels": levels });
        project["worlds"] = json!([world(first), world(second)]);
    });
    let game = desk.import(BURROW).unwrap();
    desk.add_levels(&game, BURROW, game.sizes().default);
}

#[test]
fn maps_may_differ_in_their_layers_names_and_in_their_objects() {
    let desk = Desk::with("meadow");
    desk.change(FORD, |text| {
        let lines = text.lines().filter(|line| !line.contains("gid=\"39\""));
        Vec::from_iter(lines).join("\n").replace("\"Ground\"", "\"Tile Layer 1\"")
    });
    let game = desk.import("project").unwrap();
    let maps = desk.add_levels(&game, FORD, game.sizes().default);
    assert!(maps.iter().any(|map| fs::read_to_string(map).unwrap().contains("gid=\"39\"")));
}

#[test]
fn plain_rectangles_in_a_collision_layer_are_walls() {
    let desk = Desk::with("meadow");
    let rectangle =
        |at: u32| format!(r#"<object id="{at}" x="{at}" y="32" width="32" height="96"/>"#);
    let layer = format!(
        "<objectgroup name=\"Collision\">{}</objectgroup></map>",
        [64, 352].map(rectangle).concat()
    );
    desk.change(FORD, |text| text.replace("</map>", &layer));
    let game = desk.import(FORD).unwrap();
    assert_eq!(role_of(&game, "Collision"), Role::Solid);
    let maps = desk.add_levels(&game, FORD, game.sizes().default);
    assert!(maps.iter().any(|map| fs::read_to_string(map).unwrap().contains("width=\"32\"")));
}
